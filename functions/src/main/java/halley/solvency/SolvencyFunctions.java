package halley.solvency;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.rates.CurveArgument;
import halley.rates.YieldCurve;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import halley.sheet.read.Series;
import halley.sheet.read.SquareMatrix;
import halley.sheet.read.internal.Headers;
import halley.simulation.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts of the standard formula, as worksheet functions. */
final class SolvencyFunctions {
  private static final String CATEGORY = "Company models";
  private static final int FLAT_HORIZON = 30;

  private SolvencyFunctions() {}

  @SheetFunction(
      name = "SII_RULES",
      category = CATEGORY,
      summary =
          "The shocks, correlations and factors of the standard formula, to read or to change.",
      details =
          "Each row is a name and its values. Paste any rows as values, change them, and give them"
              + " as the `rules` of another function.",
      example = "=TABLE_PICK(SII_RULES(), \"equity_type1\")")
  static Grid rules(
      @Arg(
              name = "edition",
              byDefault = "2016",
              help = "The year from which the rules apply: 2016 or 2027.")
          @Within(Span.ANY)
          int edition) {
    Rulebook rules = Rulebook.of(edition);
    List<List<Cell>> rows =
        new ArrayList<>(
            List.of(
                List.of(Cell.of("name"), Cell.of("value")),
                List.of(Cell.of("edition"), Cell.of(edition))));
    rules
        .names()
        .forEach(
            name ->
                rows.add(
                    Stream.concat(
                            Stream.of(Cell.of(name)),
                            Arrays.stream(rules.row(name)).mapToObj(Cell::of))
                        .toList()));
    return Grid.view(
        rows.size(),
        rows.stream().mapToInt(List::size).max().orElseThrow(),
        (row, column) -> column < rows.get(row).size() ? rows.get(row).get(column) : Cell.BLANK);
  }

  record ShockOptions(
      @Arg(
              name = "horizon",
              optional = true,
              help =
                  "Gives every year up to this one. By default the curve's own maturities, or 30"
                      + " years of a flat one.")
          @Within(Span.COUNT)
          @Nullable Integer horizon,
      @Arg(
              name = "curve_va",
              byDefault = "0",
              rate = true,
              help = "The volatility adjustment that the curve holds, which is not shocked.")
          @Within(Span.CONTINUOUS_RATE)
          double adjustment,
      CurveArgument.Reading reading) {}

  @SheetFunction(
      name = "SII_CURVE_SHOCK",
      category = CATEGORY,
      summary = "A risk-free curve after the standard formula's upward and downward shocks.",
      details = "The result is `maturity, base, up, down`, as annual zero rates.",
      example = "=SII_CURVE_SHOCK({1,0.03;10,0.02;30,0.025})")
  static Table curveShock(
      @Arg(name = "curve", help = CurveArgument.HELP) Range curve,
      @Arg(name = "options", optional = true, help = "For example \"curve_va=0.19%\".")
          ShockOptions options,
      @Arg(name = "rules", optional = true, help = RulesArgument.HELP) @Nullable Range rules,
      Notes notes) {
    Rulebook book = RulesArgument.readForRates(rules, notes);
    YieldCurve zeros = CurveArgument.read(curve, options.reading(), notes);
    int horizon = Objects.requireNonNullElse(options.horizon(), FLAT_HORIZON);
    Limits.checkResult("horizon", Check.atLeastOne("horizon", horizon), 4, "");
    double[] maturities =
        options.horizon() == null && !curve.grid().isSingle()
            ? IntStream.range(0, zeros.zeros().size())
                .mapToDouble(zeros.zeros()::maturity)
                .toArray()
            : IntStream.rangeClosed(1, horizon).asDoubleStream().toArray();
    CurveArgument.noteExtrapolation(zeros, maturities[maturities.length - 1], notes);
    double adjustment = RateShock.checkAdjustment(options.adjustment());
    IntToDoubleFunction base = row -> zeros.annualRate(0, maturities[row]);
    Table.Builder table =
        Table.withRows(maturities.length).stored("maturity", maturities).numbers("base", base);
    for (RateShock shock : RateShock.values()) {
      table.numbers(
          shock.name().toLowerCase(Locale.ROOT),
          row ->
              shock.of(base.applyAsDouble(row) - adjustment, maturities[row], book) + adjustment);
    }
    return table.build();
  }

  @SheetFunction(
      name = "SII_SPREAD_FACTOR",
      category = CATEGORY,
      summary =
          "The share of its value that a bond or loan loses in the standard formula's spread"
              + " shock.",
      example = "=SII_SPREAD_FACTOR({\"AA\";\"BBB-\";\"unrated\"}, 7.5)")
  static double spreadFactor(
      @Arg(
              name = "rating",
              help =
                  "A credit quality step from 0 to 6, a rating such as BBB+ or Baa1, unrated, or"
                      + " sovereign for a state of the EEA in its own currency.")
          Cell rating,
      @Arg(name = "duration", help = "The modified duration. One below 1 counts as 1.")
          @Within(Span.NOT_NEGATIVE)
          double duration,
      @Arg(name = "rules", optional = true, help = RulesArgument.HELP) @Nullable Range rules,
      Notes notes) {
    return RulesArgument.read(rules, notes)
        .spreadFactor(RulesArgument.step(rating, () -> "rating"), years(duration));
  }

  private static double years(double duration) {
    if (Check.notNegative("duration", duration) > 100) {
      throw new DomainException(
          "duration", "must be at most 100 years, but is " + Decimals.brief(duration));
    }
    return duration;
  }

  @SheetFunction(
      name = "SII_AGGREGATE",
      category = CATEGORY,
      summary = "Capital charges combined by the square-root rule.",
      details =
          "The risks of `bscr` are `market, default, life, health, non_life`; of `market_up` and"
              + " `market_down`, `interest, equity, property, spread, concentration, currency`; of"
              + " `life`, `mortality, longevity, disability, expense, revision, lapse,"
              + " catastrophe`. Charges with names may come in any order, and any may be left out.",
      example = "=SII_AGGREGATE({\"interest\",50;\"equity\",100;\"spread\",80}, \"market_down\")")
  static double aggregate(
      @Arg(name = "charges", help = "The charges, perhaps with their names beside them.")
          Range charges,
      @Arg(name = "correlations", help = "A matrix, or bscr, market_up, market_down or life.")
          Range correlations,
      @Arg(name = "rules", optional = true, help = RulesArgument.HELP) @Nullable Range rules,
      Notes notes) {
    Series given = Series.read(charges, Headers.CHARGE, true, notes);
    if (correlations.grid().isSingle()
        && !correlations.looksNumeric(0, correlations.filledRows()[0])) {
      String name =
          Rulebook.MATRICES.stream()
              .filter(
                  matrix ->
                      Words.name(matrix).equals(Words.name(correlations.cell(0, 0).display())))
              .findFirst()
              .orElseThrow(
                  () ->
                      SheetException.wrongInput(
                          "correlations: %s is not a matrix, or one of %s"
                              .formatted(
                                  Words.quote(correlations.cell(0, 0)),
                                  Words.list(Rulebook.MATRICES))));
      Rulebook book = RulesArgument.read(rules, notes);
      return Aggregation.of(
          inOrder(given, book.risks(name), book.risks(name).size()), book.matrix(name));
    }
    SquareMatrix matrix = SquareMatrix.read(correlations);
    double[][] figures = matrix.orderedAs(List.of(), correlations.name());
    Aggregation.check("correlations", figures);
    return Aggregation.of(
        inOrder(
            given,
            matrix.labels().stream().map(label -> label.cell().display()).toList(),
            matrix.size()),
        figures);
  }

  private static double[] inOrder(Series given, List<String> risks, int size) {
    if (given.labels().isEmpty() || risks.isEmpty()) {
      if (given.size() != size || given.hasGaps()) {
        throw SheetException.wrongInput(
            "charges: has %d; expected %d with no gap, or their names beside them"
                .formatted(given.size(), size));
      }
      return given.values();
    }
    List<String> keys = risks.stream().map(Words::name).toList();
    Map<Integer, Double> found = new HashMap<>();
    for (int k = 0; k < given.size(); k++) {
      Cell name = given.labels().get(k).cell();
      int index = keys.indexOf(Words.name(name.display()));
      if (index < 0 || found.put(index, given.at(k)) != null) {
        throw SheetException.wrongInput(
            "%s: %s %s"
                .formatted(
                    given.place(k),
                    Words.quote(name),
                    index < 0 ? "is not one of " + Words.list(risks) : "is given twice"));
      }
    }
    return IntStream.range(0, size).mapToDouble(index -> found.getOrDefault(index, 0.0)).toArray();
  }

  record TreeOptions(
      @Arg(
              name = "discretionary",
              optional = true,
              help =
                  "Future discretionary benefits, less any surplus funds: the most that profit"
                      + " sharing can absorb. It is required with net charges.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Double discretionary,
      @Arg(
              name = "provisions",
              byDefault = "0",
              help = "For operational risk: the Best Estimate, unit-linked business aside.")
          @Within(Span.ANY)
          double provisions,
      @Arg(
              name = "unit_expenses",
              byDefault = "0",
              help = "The last twelve months' expenses of unit-linked business.")
          @Within(Span.NOT_NEGATIVE)
          double unitExpenses,
      VolumesArgument volumes,
      @Arg(name = "tax", byDefault = "0", help = "The rate of tax.") @Within(Span.SHARE) double tax,
      @Arg(
              name = "deferred_tax",
              byDefault = "0",
              help = "The net deferred tax liability: the most that tax can absorb.")
          @Within(Span.ANY)
          double deferredTax,
      @Arg(name = "own_funds", optional = true, help = "Eligible own funds, for the coverage.")
          @Within(Span.ANY)
          @Nullable Double ownFunds) {}

  @SheetFunction(
      name = "SII_SCR",
      category = CATEGORY,
      summary = "The solvency capital requirement, from the charge of each shock.",
      details = {
        "The charges are `rate_up, rate_down, equity_type1, equity_type2, infrastructure,"
            + " infrastructure_corporate, property, spread, concentration, currency, mortality,"
            + " longevity, disability, expense, revision, lapse_up, lapse_down, mass_lapse,"
            + " catastrophe, default, health, non_life`. One that is left out is 0.",
        "The result is `item, value, net`, for `interest, equity, market, lapse, life,"
            + " diversification, bscr, provisions_adjustment, operational, tax_adjustment, scr`,"
            + " and with `own_funds` the `coverage`."
      },
      example =
          "=SII_SCR({\"rate_down\",50,20;\"equity_type1\",100,45;\"mass_lapse\",40,35},"
              + " \"discretionary=300; provisions=2000; own_funds=180\")")
  static Table scr(
      @Arg(
              name = "charges",
              help =
                  "A row for each: its name, the gross loss, and perhaps the loss net of profit"
                      + " sharing.")
          Range charges,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"provisions=2000; own_funds=180\".")
          TreeOptions options,
      @Arg(name = "rules", optional = true, help = RulesArgument.HELP) @Nullable Range rules,
      Notes notes) {
    Map<RiskCharge, StandardFormula.Loss> losses = ChargeReader.read(charges, notes);
    if (options.discretionary() == null
        && losses.values().stream().anyMatch(loss -> loss.net() != loss.gross())) {
      throw SheetException.wrongInput("options, discretionary: is blank, but net charges need it");
    }
    if (options.provisions() == 0
        && options.volumes().premiums() == 0
        && options.unitExpenses() == 0) {
      notes.add("with no provisions, premiums or unit_expenses, operational risk is 0");
    }
    if ((options.tax() > 0) != (options.deferredTax() > 0)) {
      notes.add("tax absorbs nothing unless both tax and deferred_tax are given");
    }
    StandardFormula formula =
        new StandardFormula(
            losses,
            options
                .volumes()
                .with(
                    Objects.requireNonNullElse(options.discretionary(), 0.0),
                    options.provisions(),
                    options.unitExpenses()),
            RulesArgument.read(rules, notes));
    List<List<Cell>> rows = new ArrayList<>();
    formula
        .tree(options.tax(), options.deferredTax())
        .forEach(
            (item, loss) ->
                rows.add(
                    List.of(
                        Cell.of(item),
                        Cell.of(loss.gross()),
                        Double.isNaN(loss.net()) ? Cell.BLANK : Cell.of(loss.net()))));
    double scr = formula.scr(options.tax(), options.deferredTax());
    if (options.ownFunds() != null) {
      rows.add(
          List.of(
              Cell.of("coverage"),
              Table.estimate(scr > 0 ? options.ownFunds() / scr : Double.NaN)));
    }
    return Table.ofRows(List.of("item", "value", "net"), rows).build();
  }

  @SheetFunction(
      name = "SII_RISK_MARGIN",
      category = CATEGORY,
      summary = "The risk margin: the cost of the capital that the run-off needs.",
      details =
          "With one `scr`, give either `run_off`, to which later ones are taken as proportional, or"
              + " `duration`. The capital should leave out market risk that can be hedged.",
      example = "=SII_RISK_MARGIN(100, 0.03, {1000,800,550,250})")
  static double riskMargin(
      @Arg(name = "scr", help = "The requirement today, or in each year from today.") Range scr,
      @Arg(name = "curve", help = CurveArgument.HELP) Range curve,
      @Arg(name = "run_off", optional = true, help = "The Best Estimate in each year from today.")
          @Nullable Range runOff,
      @Arg(name = "duration", optional = true, help = "The modified duration of the liabilities.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Double duration,
      @Arg(name = "rules", optional = true, help = RulesArgument.HELP) @Nullable Range rules,
      Notes notes) {
    Rulebook book = RulesArgument.read(rules, notes);
    YieldCurve zeros = CurveArgument.read(curve, notes);
    double[] capital = ChargeReader.yearly(scr, Headers.SCR, notes);
    if ((runOff == null ? 0 : 1) + (duration == null ? 0 : 1) != (capital.length == 1 ? 1 : 0)) {
      throw SheetException.wrongInput(
          "scr: expected one for each year, or one with either run_off or duration; end a single"
              + " year with 0");
    }
    if (duration != null) {
      if (book.number("margin_decay") != 1 && book.number("margin_least_weight") != 1) {
        notes.add(
            "a duration cannot give later years their lower weight, so this margin is too high");
      }
      return years(duration) * book.riskMargin(capital, zeros);
    }
    if (runOff != null) {
      double[] estimates = ChargeReader.yearly(runOff, Headers.BEST_ESTIMATE, notes);
      if (estimates.length == 1) {
        throw SheetException.wrongInput(
            "run_off: is one number; give one for each year, or leave it blank and give the"
                + " duration after it");
      }
      double perUnit = capital[0] / Check.positive("run_off", estimates[0]);
      capital =
          Arrays.stream(estimates)
              .map(estimate -> perUnit * Check.notNegative("run_off", estimate))
              .toArray();
    }
    CurveArgument.noteExtrapolation(zeros, capital.length, notes);
    return book.riskMargin(capital, zeros);
  }
}
