package halley.alm;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.internal.Ties;
import halley.rates.CurveArgument;
import halley.scenarios.internal.ScenarioArgument;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.PathTables;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import halley.simulation.Execution;
import halley.simulation.Sample;
import halley.solvency.RiskCharge;
import halley.solvency.RulesArgument;
import halley.solvency.StandardFormula.Loss;
import halley.solvency.VolumesArgument;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The worksheet function of a fund's capital requirement. */
final class ScrFunctions {
  private ScrFunctions() {}

  record OtherCharges(
      @Arg(
              name = "concentration",
              byDefault = "0",
              help = "The charge for concentration, which is not projected.")
          @Within(Span.NOT_NEGATIVE)
          double concentration,
      @Arg(name = "default", byDefault = "0", help = "That of the module of counterparty default.")
          @Within(Span.NOT_NEGATIVE)
          double counterparty,
      @Arg(name = "health", byDefault = "0", help = "That of health.") @Within(Span.NOT_NEGATIVE)
          double health,
      @Arg(name = "non_life", byDefault = "0", help = "That of non-life.")
          @Within(Span.NOT_NEGATIVE)
          double nonLife) {

    Map<RiskCharge, Double> read() {
      Map<RiskCharge, Double> charges =
          new EnumMap<>(
              Map.of(
                  RiskCharge.CONCENTRATION,
                  concentration,
                  RiskCharge.DEFAULT,
                  counterparty,
                  RiskCharge.HEALTH,
                  health,
                  RiskCharge.NON_LIFE,
                  nonLife));
      charges.forEach((charge, amount) -> Check.notNegative(charge.label(), amount));
      return charges;
    }
  }

  record ScrOptions(
      @Arg(
              name = "symmetric_adjustment",
              byDefault = "0",
              help = "What is added to the equity shocks at the valuation date.")
          @Within(Span.ANY)
          double symmetric,
      @Arg(
              name = "curve_va",
              byDefault = "0",
              help = "The volatility adjustment that the curve holds, which is not shocked.")
          @Within(Span.CONTINUOUS_RATE)
          double adjustment,
      @Arg(
              name = "surplus_funds",
              byDefault = "0",
              help =
                  "The part of the profit-sharing reserve that counts as own funds, and so does not"
                      + " absorb losses as a discretionary benefit too.")
          @Within(Span.NOT_NEGATIVE)
          double surplus,
      OtherCharges charges,
      VolumesArgument volumes,
      @Arg(
              name = "unit_expenses",
              optional = true,
              help =
                  "The last twelve months' expenses of unit-linked business. By default those of"
                      + " the first year projected.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Double unitExpenses,
      CaseOptions variant) {}

  @SheetFunction(
      name = "ALM_SCR",
      category = AlmFunctions.CATEGORY,
      summary =
          "A savings fund's solvency capital requirement and coverage, by a full rerun for each"
              + " shock of the standard formula.",
      details = {
        "The result is `item, value, net, se, net_se, leakage, leakage_se`. `value` is gross of"
            + " profit sharing, where a row has a `net`. The leakage is that of the row's own run.",
        "The shocks are `rate_up, rate_down, equity_type1, equity_type2, infrastructure,"
            + " infrastructure_corporate, property, spread, currency, mortality, longevity,"
            + " expense, lapse_up, lapse_down, mass_lapse, catastrophe`. The rows of SII_SCR"
            + " follow, down to `scr`. Last come `assets, best_estimate, discretionary,"
            + " risk_margin, deferred_tax, own_funds, coverage`, and future profits less own funds"
            + " over the capital: `return_on_capital` over its present value in all years, and"
            + " `return_on_scr` over today's."
      },
      example = "=TABLE_PICK(ALM_SCR(" + AlmFunctions.EXAMPLE + ", 256), \"coverage\")")
  static Work scr(
      @Arg(name = "model_points", help = ContractReader.HELP) Range points,
      @Arg(name = "assets", help = HoldingReader.HELP) Range assets,
      @Arg(name = "assumptions", help = AlmOptions.HELP) AlmOptions assumptions,
      @Arg(name = "mortality", help = AlmFunctions.MORTALITY) Range mortality,
      @Arg(name = "lapses", help = AlmFunctions.LAPSES) Range lapses,
      @Arg(name = "curve", help = CurveArgument.HELP) Range curve,
      @Arg(name = "paths", byDefault = "1000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"symmetric_adjustment=-3%; default=12\".")
          ScrOptions options,
      @Arg(name = "rules", optional = true, help = RulesArgument.HELP) @Nullable Range rules,
      @Arg(name = "scenarios", optional = true, help = ScenarioArgument.HELP)
          @Nullable Range scenarios,
      @Arg(name = "segments", optional = true, help = BookReader.SEGMENTS_HELP)
          @Nullable Range segments,
      Notes notes) {
    AlmModel model =
        new FundReader(
                new FundReader.Ranges(
                    points, assets, mortality, lapses, curve, scenarios, segments),
                assumptions,
                new BookReader.Request(options.variant(), null, 1),
                notes)
            .model;
    int count = model.markets().paths(paths);
    Shocks shocks =
        new Shocks(
            RulesArgument.readForRates(rules, notes), options.symmetric(), options.adjustment());
    model.checkSize(count, Reruns.RUNS);
    Map<RiskCharge, Double> charges = options.charges().read();
    options.volumes().with(0, 0, Objects.requireNonNullElse(options.unitExpenses(), 0.0));
    double ppb = model.insurer().reserves().ppb();
    if (Check.notNegative("surplus_funds", options.surplus()) > ppb * (1 + 1e-12)) {
      throw new DomainException(
          "surplus_funds", "must be at most the ppb of " + Decimals.brief(ppb));
    }
    DoubtTables.noteExpenseShock(model.cohorts.costs, notes);
    if (model.business().hasPremiums() && options.volumes().premiums() == 0) {
      notes.add(
          "the policies pay premiums, but operational risk was taken on provisions alone; give last"
              + " year's with the option premiums");
    }
    if (options.charges().health() > 0 || options.charges().nonLife() > 0) {
      notes.add(
          "risk_margin is the savings fund's alone: health and non_life count in the scr, but the"
              + " risk margin of that business is not taken from own_funds");
    }
    return execution -> {
      Reruns runs = new Reruns(model, shocks, count, seed, execution);
      DoubtTables.noteRun(runs.central, notes);
      double unitExpenses =
          Objects.requireNonNullElseGet(
              options.unitExpenses(),
              () -> model.certain().path(0, 1, seed, execution).get(1).unitExpenses);
      SolvencyPosition.Given given =
          new SolvencyPosition.Given(
              charges,
              (discretionary, provisions) ->
                  options.volumes().with(discretionary, provisions, unitExpenses),
              options.surplus());
      noteSurplus(options.surplus(), runs.central, notes);
      return table(new SolvencyPosition(model, runs, shocks, given), runs, notes, execution);
    };
  }

  private static void noteSurplus(double surplus, AlmPaths run, Notes notes) {
    double discretionary = run.sample(path -> run.at(Measure.DISCRETIONARY, path)).moments().mean();
    if (surplus > Math.max(0, discretionary) * (1 + Ties.WIDTH)) {
      notes.add(
          "surplus_funds of %s are more than the discretionary benefits of %s that they are part of, so own_funds are too high; give their present value"
              .formatted(Decimals.brief(surplus), Decimals.rounded(discretionary, 4)));
    }
  }

  private static Table table(
      SolvencyPosition position, Reruns runs, Notes notes, Execution execution) {
    Map<String, AlmPaths> own = new HashMap<>(Map.of("best_estimate", runs.central));
    runs.shocked.forEach((charge, run) -> own.put(charge.label(), run));
    List<List<Cell>> rows = new ArrayList<>();
    position.tree.forEach(
        (item, loss) -> {
          execution.checkCancelled();
          boolean hasNet = !Double.isNaN(loss.net());
          List<Cell> row =
              new ArrayList<>(
                  List.of(
                      Cell.of(item),
                      Table.estimate(loss.gross()),
                      hasNet ? Cell.of(loss.net()) : Cell.BLANK,
                      Table.estimate(position.error(item, Loss::gross)),
                      hasNet ? Table.estimate(position.error(item, Loss::net)) : Cell.BLANK));
          AlmPaths run = own.get(item);
          if (run != null) {
            Sample leakage = run.sample(run::leakage);
            row.addAll(
                List.of(
                    Cell.of(leakage.moments().mean()), Table.estimate(leakage.standardError())));
            if (run.overdrawn() > runs.central.overdrawn()) {
              notes.add(
                  "under "
                      + item
                      + ", "
                      + Words.count(run.overdrawn(), "path")
                      + " ran out of assets");
            }
          }
          rows.add(row);
        });
    return Table.ofRows(
            List.of("item", "value", "net", "se", "net_se", "leakage", "leakage_se"), rows)
        .build();
  }
}
