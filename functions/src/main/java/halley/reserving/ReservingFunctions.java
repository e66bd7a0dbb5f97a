package halley.reserving;

import halley.reserving.TriangleReader.Labelled;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import org.jspecify.annotations.Nullable;

/** The worksheet functions for claims reserving. */
final class ReservingFunctions {
  static final String CATEGORY = "Claims reserving";
  static final String TRIANGLE =
      "Cumulative claims: one origin period a row, or in long form the columns origin, development"
          + " and value.";

  private ReservingFunctions() {}

  enum Output {
    ORIGINS,
    TOTAL,
    FACTORS,
    TRIANGLE,
    PATTERN,
    CASHFLOWS
  }

  record ChainLadderOptions(
      @Arg(name = "output", byDefault = "origins", help = "Which result to show.") Output output,
      FactorOptions factors,
      DiscountOptions discounting,
      TriangleOptions layout) {}

  @SheetFunction(
      name = "CHAINLADDER",
      category = CATEGORY,
      summary = "Ultimates and reserves by the chain ladder method.",
      details = {
        "The result is `origin, latest, factor, ultimate, reserve` with a last row `total`."
            + " `factor` leads from the latest amount to the ultimate, in the total row too.",
        "`output=total` gives the total reserve alone. `factors` gives `development, factor,"
            + " to_ultimate`, each factor leading from that period to the next. `triangle` gives"
            + " the completed cumulative triangle. `pattern` gives `development, cumulative,"
            + " incremental` as shares of the ultimate. `cashflows` gives `period, cashflow` for"
            + " each future period, undiscounted, with a total.",
        "With `curve`, the table gains `present_value`, and the cash flows gain `time, discount,"
            + " present_value`.",
        "A tail adds a row `tail` to the factors and the pattern, and a column `ultimate` to the"
            + " triangle. A fitted tail is paid along its curve, and a typed one in equal parts"
            + " over `tail_payments` periods. A factor is blank where claims grow from a sum of 0."
      },
      example = "=CHAINLADDER({100,150,165;110,168,\"\";120,\"\",\"\"}, \"tail=1.05\")")
  static Grid chainLadder(
      @Arg(name = "triangle", help = TRIANGLE) Range triangle,
      @Arg(name = "options", optional = true, help = "For example \"tail=1.05; output=factors\".")
          ChainLadderOptions options,
      Notes notes) {
    Labelled claims = TriangleReader.read(triangle, options.layout(), notes);
    if (options.output() == Output.TOTAL && options.discounting().yieldCurve().isPresent()) {
      throw SheetException.wrongInput(
          "options: output=total is never discounted; pick the total present_value from the table");
    }
    DiscountOptions discounting = options.discounting().forTriangle(claims, notes);
    ChainLadder fit = options.factors().fit(claims.triangle());
    notes.addAll(fit.notes());
    if (fit.tail() != 1
        && options.factors().leavesTailUntimed()
        && discounting.yieldCurve().isPresent()) {
      notes.add(
          "tail: it is discounted as one payment in the period after the last development, which"
              + " overstates the present value of a longer tail; tail_payments says over how many"
              + " periods it is paid");
    }
    return switch (options.output()) {
      case ORIGINS -> ReserveTables.byOrigin(fit, claims, discounting);
      case TOTAL -> Grid.of(Cell.of(fit.totalReserve()));
      case FACTORS -> ReserveTables.factors(fit, claims).build();
      case TRIANGLE -> ReserveTables.completed(fit, claims);
      case PATTERN -> ReserveTables.pattern(fit, claims);
      case CASHFLOWS -> ReserveTables.cashFlows(fit, discounting);
    };
  }

  enum Method {
    BF,
    CAPE_COD,
    BENKTANDER
  }

  record ExpectedLossOptions(
      @Arg(
              name = "method",
              byDefault = "bf",
              help =
                  "Bornhuetter-Ferguson, which with no loss ratio is Cape Cod, or Benktander's"
                      + " second round of it.")
          Method method,
      FactorOptions factors,
      TriangleOptions layout) {}

  @SheetFunction(
      name = "RESERVE_BF",
      category = CATEGORY,
      summary =
          "Reserves from premiums and a loss ratio: Bornhuetter-Ferguson, Cape Cod or Benktander.",
      details =
          "The result is `origin, latest, ultimate, reserve, premium, loss_ratio`, with a total."
              + " `loss_ratio` is the expected one. Premiums and loss ratios are matched to origins"
              + " by label if both have labels, and otherwise in order.",
      example = "=RESERVE_BF({100,150,165;110,168,\"\";120,\"\",\"\"}, {220;240;270}, 0.75)")
  static Table expectedLosses(
      @Arg(name = "triangle", help = TRIANGLE) Range triangle,
      @Arg(
              name = "premiums",
              help = "The premium of each origin: a column or row, with or without labels.")
          Range premiums,
      @Arg(
              name = "loss_ratio",
              optional = true,
              help =
                  "The expected loss ratio: one, or one for each origin. By default Cape Cod's,"
                      + " from the data.")
          @Nullable Range lossRatio,
      @Arg(name = "options", optional = true, help = "For example \"method=benktander\".")
          ExpectedLossOptions options,
      Notes notes) {
    if (options.method() == Method.CAPE_COD && lossRatio != null) {
      throw SheetException.wrongInput("loss_ratio: must be left out, since Cape Cod estimates it");
    }
    Labelled claims = TriangleReader.read(triangle, options.layout(), notes);
    ChainLadder pattern = options.factors().pattern(claims.triangle());
    notes.addAll(pattern.notes());
    double[] earned = OriginValuesReader.read(premiums, Headers.EARNED_PREMIUM, claims, notes);
    BornhuetterFerguson fit =
        lossRatio == null
            ? BornhuetterFerguson.capeCod(pattern, earned)
            : BornhuetterFerguson.of(
                pattern,
                earned,
                OriginValuesReader.read(lossRatio, Headers.LOSS_RATIO, claims, notes));
    notes.addAll(fit.notes());
    return ReserveTables.expectedLosses(
        options.method() == Method.BENKTANDER ? fit.iterated() : fit, earned, claims);
  }

  record BuildOptions(
      @Arg(
              name = "period",
              byDefault = "year",
              help = "The length of the origin and development periods.")
          Period period,
      @Arg(
              name = "cumulative",
              byDefault = "true",
              help = "Whether to give cumulative amounts, or increments.")
          boolean cumulative,
      TextFormat format) {}

  @SheetFunction(
      name = "TRIANGLE_BUILD",
      category = CATEGORY,
      summary = "A run-off triangle from a list of dated payments.",
      details =
          "`claims` has the columns `origin_date` (or `accident date`), `payment_date` and"
              + " `amount`, or is those three in order with no header. For a yearly triangle, years"
              + " may stand for dates. The result has a row for every calendar period from the"
              + " first claim's to that of `as_of`, and goes straight into the other reserving"
              + " functions.",
      example =
          "=TRIANGLE_BUILD({\"2022-07-15\",\"2022-09-01\",100;\"2022-07-15\",\"2023-02-10\",50;\"2023-03-02\",\"2023-11-30\",80},"
              + " \"2023-12-31\")")
  static Table build(
      @Arg(
              name = "claims",
              help =
                  "One payment a row: the date of the claim's origin, the date paid, and the"
                      + " amount.")
          Range claims,
      @Arg(name = "as_of", help = "The valuation date. Later payments are left out.") Cell asOf,
      @Arg(name = "options", optional = true, help = "For example \"period=quarter\".")
          BuildOptions options,
      Notes notes) {
    return ReserveTables.built(
        PaymentReader.read(claims, asOf, options.period(), options.format(), notes),
        options.cumulative());
  }
}
