package halley.alm;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.rates.CurveArgument;
import halley.rates.YieldCurve;
import halley.scenarios.Economy;
import halley.scenarios.Variable;
import halley.scenarios.internal.ScenarioArgument;
import halley.scenarios.internal.ScenarioTable;
import halley.scenarios.internal.YearlyBlock;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.Range;
import halley.sheet.read.internal.OptionalTable;
import halley.simulation.Execution;
import halley.simulation.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the arguments that describe a fund. */
final class FundReader {
  /** Those arguments. */
  record Ranges(
      Range points,
      Range assets,
      Range mortality,
      Range lapses,
      Range curve,
      @Nullable Range scenarios,
      @Nullable Range segments) {
    Ranges withPoints(Range other) {
      return new Ranges(other, assets, mortality, lapses, curve, scenarios, segments);
    }
  }

  final BookReader book;
  final HoldingReader assets;
  final AlmModel model;

  FundReader(Ranges ranges, AlmOptions assumed, BookReader.Request request, Notes notes) {
    CaseOptions variant = request.variant();
    book = new BookReader(ranges, assumed, request, notes);
    assets = new HoldingReader(ranges.assets(), book.units(), variant.table().decimal(), notes);
    Insurer insurer = book.insurer(book.contracts, assets.holdings, assumed.reserves().read());
    YieldCurve curve = CurveArgument.read(ranges.curve(), notes);
    CurveArgument.noteExtrapolation(curve, assumed.horizon(), notes);
    DoubtTables.noteCoupons(insurer.holdings(), curve, notes);
    model =
        new AlmModel(
            insurer,
            book.business,
            markets(ranges.scenarios(), curve, assumed, variant, notes),
            curve,
            assumed.horizon());
    checkScenarios(ranges.scenarios(), model, assumed, notes);
  }

  /** Returns the scenarios of a table if one is given, and else those of the assumptions. */
  static Markets markets(
      @Nullable Range scenarios,
      YieldCurve curve,
      AlmOptions assumed,
      CaseOptions variant,
      Notes notes) {
    if (!assumed.economy().fitsTheCurve() || !assumed.economy().isRiskNeutral()) {
      throw SheetException.wrongInput(
          "assumptions: a Best Estimate needs a risk-neutral economy that fits the curve; use"
              + " rate_model=hull_white or g2pp, with no premiums");
    }
    Economy economy = assumed.economy().economy(curve, notes);
    Range own = OptionalTable.of(scenarios);
    Double vol = variant.vol();
    if (own == null) {
      return new Markets(
          vol == null ? economy : economy.withEquityVol(Check.notNegative("stress_vol", vol)),
          null);
    }
    if (vol != null) {
      throw SheetException.wrongInput(
          "options, stress_vol: cannot change the volatility of "
              + own.name()
              + "; give another table");
    }
    ScenarioTable table = ScenarioArgument.read(own, curve, variant.table().decimal(), notes);
    notes.add(
        "%s: takes the place of the assumptions' economy, of which only %s were used"
            .formatted(
                own.name(),
                (table.has(Variable.INFLATION) ? "" : "the mean inflation, ")
                    + "equity_dividend, property_rent and draws"));
    return new Markets(
        economy,
        table.has(Variable.INFLATION)
            ? table
            : table.withInflation(inflation(economy, curve, table.years())));
  }

  private static IntToDoubleFunction inflation(Economy economy, YieldCurve curve, int years) {
    YearlyBlock block =
        new Markets(economy, null)
            .certainOn(curve)
            .blocks(Math.max(1, years), 1, 1, Execution.sequential())
            .apply(0);
    double[] rates = new double[years + 1];
    double[] paths = new double[RandomStream.BLOCK];
    for (int year = 1; year <= years; year++) {
      block.nextYear();
      block.fill(Variable.INFLATION, 0, paths);
      rates[year] = paths[0];
    }
    return year -> rates[year];
  }

  /** Checks that a model's table of scenarios, if it has one, can value it. */
  static void checkScenarios(
      @Nullable Range scenarios, AlmModel model, AlmOptions assumed, Notes notes) {
    ScenarioTable table = model.markets().table();
    if (table == null || scenarios == null) {
      return;
    }
    List<Holding> holdings = model.insurer().holdings();
    List<Contract> contracts = model.insurer().contracts();
    List<Variable> needed = new ArrayList<>(List.of(Variable.DEFLATOR, Variable.BOND));
    if (holdings.stream().anyMatch(Holding::isEquity)
        || IntStream.range(0, contracts.size())
            .anyMatch(
                i ->
                    contracts.get(i).terms().unitEquity()
                            * (contracts.get(i).fund() + model.business().premium(i).toUnits())
                        > 0)) {
      needed.add(Variable.EQUITY);
    }
    if (holdings.stream().anyMatch(holding -> holding.kind() == Holding.Kind.PROPERTY)) {
      needed.add(Variable.PROPERTY);
    }
    ScenarioArgument.check(
        scenarios.name(),
        table,
        needed,
        model.years(),
        model.longestBond(),
        assumed.testing(),
        notes);
    if (table.longestMaturity() < Math.max(Scenarios.BENCHMARK, model.longestBond() - 1)) {
      notes.add(
          "%s: its zero rates end at %s years; longer ones keep the same spread over the curve's forward rates"
              .formatted(scenarios.name(), Decimals.brief(table.longestMaturity())));
    }
  }
}
