package halley.rates;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Parameter;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.ParameterTables;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Input;
import halley.sheet.read.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that build and read yield curves. */
final class CurveFunctions {
  static final String CATEGORY = "Curves and scenarios";
  private static final String MATURITIES = "In years, or tenors such as 3M and 10Y, in any order.";
  private static final String RESULT =
      "The result is `maturity, zero, discount, forward`, where `forward` runs from the maturity"
          + " before. Rates compound annually.";
  private static final int EIOPA_HORIZON = 150;

  private CurveFunctions() {}

  enum Kind {
    @Alias({"actuarial", "actuariel", "effective", "yearly"})
    ANNUAL,
    @Alias("continu")
    CONTINUOUS,
    SEMIANNUAL,
    QUARTERLY,
    MONTHLY,
    @Alias({"money", "monétaire", "act360"})
    MONEY_MARKET,
    @Alias("act365")
    SIMPLE,
    DISCOUNT
  }

  @SheetFunction(
      name = "RATE_CONVERT",
      category = CATEGORY,
      summary = "The same rate of interest, quoted another way.",
      details = {
        "`semiannual`, `quarterly` and `monthly` are nominal yearly rates. `money_market` is simple"
            + " interest on actual/360, `simple` the same on actual/365, and `discount` is deducted"
            + " in advance on actual/360; these three need `days`. A year has 365 days."
      },
      example = "=RATE_CONVERT(0.0233, \"money_market\", \"annual\", 91)")
  static double convert(
      @Arg(name = "rate", rate = true, help = "The rate.") @Within(Span.ANY) double rate,
      @Arg(name = "from", help = "How it is quoted.") Kind from,
      @Arg(name = "to", help = "How to quote it.") Kind to,
      @Arg(name = "days", optional = true, help = "The term of a simple rate.")
          @Within(Span.POSITIVE)
          @Nullable Double days) {
    RateKind given = RateKind.valueOf(from.name());
    RateKind wanted = RateKind.valueOf(to.name());
    if (days == null && (given.needsDays() || wanted.needsDays())) {
      throw SheetException.wrongInput("days: is blank, but a simple rate needs its term");
    }
    double term = days == null ? RateKind.DAYS_A_YEAR : days;
    return wanted.fromContinuous(given.toContinuous(rate, term), term);
  }

  enum Figure {
    ZERO,
    DISCOUNT,
    FORWARD,
    CONTINUOUS,
    PAR
  }

  record RateOptions(
      @Arg(
              name = "output",
              byDefault = "zero",
              help =
                  "The annual zero rate, the discount factor, the annual forward rate, the"
                      + " continuous zero rate or the annual par coupon.")
          Figure output,
      @Arg(
              name = "from",
              optional = true,
              help = "When the forward rate starts. By default a year before the maturity.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Double from,
      CurveArgument.Reading curve) {}

  @SheetFunction(
      name = "CURVE_RATE",
      category = CATEGORY,
      summary = "A zero rate, discount factor or forward rate of a curve, at any maturity.",
      details = {"Before the first maturity and after the last, the zero rate is constant."},
      example = "=CURVE_RATE({1,0.02;5,0.03}, {2;10}, \"output=discount\")")
  static double rate(
      @Arg(name = "curve", help = CurveArgument.HELP) Range curve,
      @Arg(name = "maturity", help = "In years.") @Within(Span.NOT_NEGATIVE) double maturity,
      @Arg(name = "options", optional = true, help = "For example \"output=forward; from=5\".")
          RateOptions options,
      Notes notes) {
    YieldCurve read = CurveArgument.read(curve, options.curve(), notes);
    CurveArgument.noteExtrapolation(read, maturity, notes);
    double from = options.from() == null ? Math.max(0, maturity - 1) : options.from();
    if (options.from() != null && (options.output() != Figure.FORWARD || from > maturity)) {
      throw new DomainException(
          "from", "needs output=forward, and a maturity that is not before it");
    }
    return switch (options.output()) {
      case ZERO -> read.annualRate(0, maturity);
      case DISCOUNT -> read.discount(maturity);
      case FORWARD -> read.annualRate(from, maturity);
      case CONTINUOUS -> read.continuousRate(0, maturity);
      case PAR -> par(read, maturity);
    };
  }

  private static double par(YieldCurve curve, double maturity) {
    if (maturity < 1 || maturity > Quotes.LONGEST || maturity != Math.rint(maturity)) {
      throw new DomainException(
          "maturity",
          "must be 1 to 200 whole years for a par coupon, but is " + Decimals.brief(maturity));
    }
    return -StrictMath.expm1(curve.logDiscount(maturity))
        / IntStream.rangeClosed(1, (int) maturity).mapToDouble(curve::discount).sum();
  }

  record BootstrapOptions(
      @Arg(
              name = "horizon",
              optional = true,
              help =
                  "The last year to show. By default the last whole year quoted; after it the zero"
                      + " rate is constant.")
          @Within(Span.COUNT)
          @Nullable Integer horizon,
      @Arg(
              name = "frequency",
              byDefault = "1",
              help = "The coupons a year of the par yields: 2 for US Treasuries.")
          @Within(value = Span.COUNT, max = 12)
          int frequency,
      QuoteReader.Options quotes) {}

  @SheetFunction(
      name = "CURVE_BOOTSTRAP",
      category = CATEGORY,
      summary = "A zero curve from money-market rates and par yields.",
      details = {
        "A quote under a year is simple interest on actual/360. Later ones are annual par coupons,"
            + " interpolated linearly to every whole year. With `frequency` above 1 they are"
            + " interpolated to every coupon date, and a quote before the first is simple interest"
            + " on actual/365.",
        RESULT
      },
      example = "=CURVE_BOOTSTRAP({\"13W\";\"2Y\";\"5Y\"}, {0.023;0.026;0.029})")
  static Table bootstrap(
      @Arg(name = "maturities", help = MATURITIES) Range maturities,
      @Arg(name = "quotes", help = "The rate of each.") Range quotes,
      @Arg(name = "options", optional = true, help = "For example \"horizon=100\".")
          BootstrapOptions options,
      Notes notes) {
    Quotes given = positive(QuoteReader.read(maturities, quotes, options.quotes(), notes), notes);
    int frequency = options.frequency();
    if (broken(given)
        .map(years -> years * frequency)
        .anyMatch(coupons -> coupons > 1 && Math.abs(coupons - Math.rint(coupons)) > 1e-9)) {
      notes.add(
          frequency == 1
              ? "a quote between whole years is not repriced; it only helps to interpolate a whole"
                  + " year beside it that has none"
              : "a quote between coupon dates is not repriced; it only helps to interpolate a"
                  + " coupon date beside it that has none");
    }
    YieldCurve curve =
        frequency == 1 ? ParCurve.bootstrap(given) : ParCurve.bootstrap(given, frequency);
    Quotes zeros = curve.zeros();
    DoubleStream years =
        options.horizon() == null && zeros.last() < 1
            ? DoubleStream.empty()
            : Arrays.stream(years(options.horizon(), (int) zeros.last()));
    return table(withBroken(zeros, years.toArray()), curve::logDiscount);
  }

  /** Adds the quoted maturities that are not whole, so that the table holds the curve there too. */
  private static double[] withBroken(Quotes quotes, double[] years) {
    return DoubleStream.concat(
            Arrays.stream(years),
            broken(quotes).filter(maturity -> maturity < Math.max(1, years.length)))
        .sorted()
        .toArray();
  }

  private static DoubleStream broken(Quotes quotes) {
    return IntStream.range(0, quotes.size())
        .mapToDouble(quotes::maturity)
        .filter(years -> Math.abs(years - Math.rint(years)) > 1e-9);
  }

  private static Quotes positive(Quotes quotes, Notes notes) {
    if (quotes.maturity(0) == 0) {
      notes.add("the rate at maturity 0 prices nothing, and was left out");
    }
    return quotes.upTo(Quotes.LONGEST);
  }

  private static double[] years(@Nullable Integer horizon, int usual) {
    int last = horizon == null ? usual : horizon;
    if (last > Quotes.LONGEST) {
      throw new DomainException(
          "horizon", last + " is past the limit of " + Decimals.brief(Quotes.LONGEST) + " years");
    }
    return IntStream.rangeClosed(1, last).asDoubleStream().toArray();
  }

  private static Table table(double[] maturities, DoubleUnaryOperator logDiscount) {
    double[] logs = Arrays.stream(maturities).map(logDiscount).toArray();
    return Table.withRows(logs.length)
        .numbers("maturity", row -> maturities[row])
        .numbers("zero", row -> StrictMath.expm1(-logs[row] / maturities[row]))
        .numbers("discount", row -> StrictMath.exp(logs[row]))
        .numbers(
            "forward",
            row ->
                StrictMath.expm1(
                    row == 0
                        ? -logs[0] / maturities[0]
                        : (logs[row - 1] - logs[row]) / (maturities[row] - maturities[row - 1])))
        .build();
  }

  enum Output {
    CURVE,
    PARAMETERS
  }

  enum Instrument {
    ZERO,
    @Alias({"swaps", "par"})
    SWAP
  }

  record WilsonOptions(
      @Arg(name = "output", byDefault = "curve", help = "Which result to show.") Output output,
      @Arg(
              name = "quote",
              byDefault = "zero",
              help = "Whether the rates are annual zero rates or par swap rates.")
          Instrument quote,
      @Arg(name = "frequency", byDefault = "1", help = "A swap's coupons a year.")
          @Within(Span.COUNT)
          int frequency,
      @Arg(
              name = "alpha",
              optional = true,
              help =
                  "The speed of convergence. By default EIOPA's: the smallest from 0.05 that brings"
                      + " the forward rate within a basis point of the ultimate.")
          @Within(Span.POSITIVE)
          @Nullable Double alpha,
      @Arg(
              name = "convergence",
              optional = true,
              help =
                  "The maturity by which it does. By default 40 years after the last liquid point,"
                      + " and at least 60.")
          @Within(Span.POSITIVE)
          @Nullable Double convergence,
      @Arg(
              name = "llp",
              optional = true,
              help =
                  "The last liquid point; later quotes are not used. By default the last maturity.")
          @Within(Span.POSITIVE)
          @Nullable Double llp,
      @Arg(
              name = "cra",
              byDefault = "0",
              help = "The credit risk adjustment taken off each rate: 0.001 for 10 basis points.")
          @Within(value = Span.ANY, usualUpTo = 0.02)
          double cra,
      @Arg(
              name = "va",
              byDefault = "0",
              help =
                  "The volatility adjustment, added to the zero rates up to the last liquid point"
                      + " before a second fit.")
          @Within(value = Span.ANY, usualUpTo = 0.02)
          double va,
      @Arg(name = "horizon", optional = true, help = "The last year to show. By default 150.")
          @Within(Span.COUNT)
          @Nullable Integer horizon,
      QuoteReader.Options quotes) {

    WilsonOptions {
      if (Math.max(Math.abs(cra), Math.abs(va)) >= 0.05) {
        throw SheetException.outOfDomain(
            "options: cra and va are decimals; for 10 basis points type 0.001");
      }
    }
  }

  @SheetFunction(
      name = "CURVE_SMITH_WILSON",
      category = CATEGORY,
      summary =
          "EIOPA's Smith-Wilson curve: exact on the quotes, then bending to an ultimate forward"
              + " rate.",
      details = {
        RESULT
            + " `output=parameters` gives `parameter, value, se` with the rows `alpha`, `llp`,"
            + " `convergence` and `gap`, the forward rate's distance from the ultimate there."
      },
      example =
          "=CURVE_SMITH_WILSON({2;5;10}, {0.034;0.032;0.03}, 0.0345, \"quote=swap; horizon=30\")")
  static Table smithWilson(
      @Arg(name = "maturities", help = MATURITIES) Range maturities,
      @Arg(name = "rates", help = "The rate of each.") Range rates,
      @Arg(name = "ufr", help = "The ultimate forward rate, compounded annually.")
          @Within(Span.RATE)
          double ufr,
      @Arg(name = "options", optional = true, help = "For example \"quote=swap; cra=0.001\".")
          WilsonOptions options,
      Notes notes) {
    if (Math.abs(ufr) >= 1) {
      throw SheetException.outOfDomain(Input.percentNote("ufr", ufr));
    }
    Quotes quotes =
        positive(QuoteReader.read(maturities, rates, options.quotes(), notes), notes)
            .upTo(Objects.requireNonNullElse(options.llp(), Quotes.LONGEST))
            .map((years, rate) -> rate - options.cra());
    double convergence =
        Objects.requireNonNullElse(options.convergence(), Math.max(60, quotes.last() + 40));
    Function<SmithWilson.Market, SmithWilson> fit =
        market ->
            options.alpha() == null
                ? SmithWilson.converging(market, ufr, convergence)
                : new SmithWilson(market, ufr, options.alpha());
    SmithWilson basic =
        fit.apply(
            options.quote() == Instrument.ZERO
                ? SmithWilson.Market.ofZeros(quotes)
                : SmithWilson.Market.ofSwaps(quotes, options.frequency()));
    double[] liquid = withBroken(quotes, years(null, (int) Math.max(1, quotes.last())));
    SmithWilson curve =
        options.va() == 0
            ? basic
            : fit.apply(
                SmithWilson.Market.ofZeros(
                    Quotes.of(
                        liquid,
                        Arrays.stream(liquid)
                            .map(year -> basic.annualRate(0, year) + options.va())
                            .toArray())));
    return options.output() == Output.CURVE
        ? table(withBroken(quotes, years(options.horizon(), EIOPA_HORIZON)), curve::logDiscount)
        : ParameterTables.of(
            List.of(
                Parameter.of("alpha", curve.alpha()),
                Parameter.of("llp", quotes.last()),
                Parameter.of("convergence", convergence),
                Parameter.of("gap", curve.gap(convergence))));
  }

  record SiegelOptions(
      @Arg(name = "output", byDefault = "curve", help = "Which result to show.") Output output,
      @Arg(name = "svensson", byDefault = "false", help = "Whether to add Svensson's second hump.")
          boolean svensson,
      @Arg(
              name = "compounding",
              byDefault = "annual",
              help = "How the rates compound. The formula is fitted to them as they are.")
          Compounding compounding,
      @Arg(
              name = "horizon",
              optional = true,
              help = "The last year to show. By default that of the last quote.")
          @Within(Span.COUNT)
          @Nullable Integer horizon,
      QuoteReader.Options quotes) {}

  @SheetFunction(
      name = "CURVE_NELSON_SIEGEL",
      category = CATEGORY,
      summary = "A smooth Nelson-Siegel or Svensson curve, fitted to zero rates by least squares.",
      details = {
        RESULT
            + " `output=parameters` gives `parameter, value, se` with the rows `beta0` to `beta2`"
            + " or `beta3`, `tau1`, perhaps `tau2`, and `rmse`."
      },
      example = "=CURVE_NELSON_SIEGEL({1;2;3;5;7;10}, {0.02;0.024;0.0265;0.029;0.03;0.0305})")
  static Table nelsonSiegel(
      @Arg(name = "maturities", help = MATURITIES) Range maturities,
      @Arg(name = "rates", help = "The zero rate of each.") Range rates,
      @Arg(name = "options", optional = true, help = "For example \"svensson=true\".")
          SiegelOptions options,
      Notes notes) {
    Quotes quotes = QuoteReader.read(maturities, rates, options.quotes(), notes);
    NelsonSiegel fit = NelsonSiegel.fit(quotes, options.svensson());
    if (fit.isOnBound()) {
      notes.add(
          "the fit did not converge inside its bounds, taus from 0.05 to 50 and 20% apart: the"
              + " curve is the best there, but its parameters mean little and it should not be"
              + " extrapolated");
    }
    return options.output() == Output.PARAMETERS
        ? ParameterTables.of(fit.parameters())
        : table(
            withBroken(quotes, years(options.horizon(), (int) Math.ceil(quotes.last()))),
            years -> -years * options.compounding().toContinuous(fit.rate(years)));
  }
}
