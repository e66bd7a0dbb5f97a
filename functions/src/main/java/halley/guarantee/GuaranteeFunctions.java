package halley.guarantee;

import halley.scenarios.Jumps;
import halley.sheet.Arg;
import halley.sheet.Bulk;
import halley.sheet.Notes;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import org.jspecify.annotations.Nullable;

/** The worksheet functions for floor guarantees. */
final class GuaranteeFunctions {
  static final String CATEGORY = "Guarantees and savings";

  private static final String SPOT = "The fund's value today.";
  private static final String STRIKE = "The guaranteed floor.";
  private static final String YEARS = "The time until the floor is paid, in years.";
  private static final String RATE = "The continuous discount rate, such as 0.02.";
  private static final String VOL = "The fund's annual volatility, such as 0.2.";
  private static final String FEE = "A continuous annual charge on the fund.";
  private static final String DRIFT =
      "The fund's growth before the fee. By default the rate, which is risk-neutral.";

  private GuaranteeFunctions() {}

  @SheetFunction(
      name = "FLOOR_PUT_BS",
      category = CATEGORY,
      summary = "The value of a floor on a fund: the Black-Scholes put.",
      details = {
        "Rates, the fee and the volatility are annual, continuously compounded decimals. With no"
            + " volatility or no time left, the value is the discounted shortfall of the fund's"
            + " forward.",
        "A range in place of any argument gives an array, and a column against a row gives a"
            + " what-if grid."
      },
      example = "=FLOOR_PUT_BS(100, 100, 10, 0.02, 0.2)")
  static double floorPut(
      @Arg(name = "spot", help = SPOT) @Within(Span.NOT_NEGATIVE) double spot,
      @Arg(name = "strike", help = STRIKE) @Within(Span.NOT_NEGATIVE) double strike,
      @Arg(name = "years", help = YEARS) @Within(Span.NOT_NEGATIVE) double years,
      @Arg(name = "rate", rate = true, help = RATE) @Within(Span.CONTINUOUS_RATE) double rate,
      @Arg(name = "vol", rate = true, help = VOL) @Within(Span.NOT_NEGATIVE) double vol,
      @Arg(name = "fee", rate = true, byDefault = "0", help = FEE) @Within(Span.CONTINUOUS_RATE)
          double fee,
      @Arg(name = "drift", rate = true, optional = true, help = DRIFT) @Within(Span.CONTINUOUS_RATE)
          @Nullable Double drift) {
    return BlackScholes.put(spot, strike, years, rate, vol, fee, drift == null ? rate : drift);
  }

  @Bulk("FLOOR_PUT_BS")
  static void floorPuts(double[][] arguments, double[] into, int count) {
    if (Double.isNaN(arguments[6][0])) {
      System.arraycopy(arguments[3], 0, arguments[6], 0, count);
    }
    BlackScholes.puts(arguments, into, count);
  }

  @SheetFunction(
      name = "FLOOR_PUT_MERTON",
      category = CATEGORY,
      summary = "The value of a floor on a fund that also jumps: Merton's put.",
      details = {
        "Each jump multiplies the fund by exp of a normal draw. The jumps are compensated, and so"
            + " leave the expected fund alone. `vol` is that between jumps."
      },
      example = "=FLOOR_PUT_MERTON(100, 100, 10, 0.02, 0.15, 0.5, 0.2)")
  static double mertonPut(
      @Arg(name = "spot", help = SPOT) @Within(Span.NOT_NEGATIVE) double spot,
      @Arg(name = "strike", help = STRIKE) @Within(Span.NOT_NEGATIVE) double strike,
      @Arg(name = "years", help = YEARS) @Within(Span.NOT_NEGATIVE) double years,
      @Arg(name = "rate", rate = true, help = RATE) @Within(Span.CONTINUOUS_RATE) double rate,
      @Arg(name = "vol", rate = true, help = VOL) @Within(Span.NOT_NEGATIVE) double vol,
      @Arg(name = "jumps", help = "The expected number of jumps a year.") @Within(Span.NOT_NEGATIVE)
          double jumps,
      @Arg(
              name = "jump_vol",
              rate = true,
              help = "The standard deviation of the logarithm of a jump.")
          @Within(Span.NOT_NEGATIVE)
          double jumpVol,
      @Arg(name = "jump_mean", rate = true, byDefault = "0", help = "Its mean.") @Within(Span.ANY)
          double jumpMean,
      @Arg(name = "fee", rate = true, byDefault = "0", help = FEE) @Within(Span.CONTINUOUS_RATE)
          double fee,
      @Arg(name = "drift", rate = true, optional = true, help = DRIFT) @Within(Span.CONTINUOUS_RATE)
          @Nullable Double drift) {
    return Merton.put(
        spot,
        strike,
        years,
        rate,
        vol,
        new Jumps(jumps, jumpMean, jumpVol),
        fee,
        drift == null ? rate : drift);
  }

  @SheetFunction(
      name = "FLOOR_PUT_GREEKS",
      category = CATEGORY,
      summary = "The Black-Scholes put and its sensitivities.",
      details = {
        "The result is `price, delta, gamma, vega, theta, rho`. Each is for a change of 1: divide"
            + " `vega` and `rho` by 100 for a point. `theta` is the change a year as time passes."
            + " Exactly on the floor with no volatility or no time, one that is infinite shows"
            + " `#NUM!`."
      },
      example = "=FLOOR_PUT_GREEKS(100, 100, 10, 0.02, 0.2)")
  static Table greeks(
      @Arg(name = "spot", help = SPOT) @Within(Span.NOT_NEGATIVE) double spot,
      @Arg(name = "strike", help = STRIKE) @Within(Span.NOT_NEGATIVE) double strike,
      @Arg(name = "years", help = YEARS) @Within(Span.NOT_NEGATIVE) double years,
      @Arg(name = "rate", rate = true, help = RATE) @Within(Span.CONTINUOUS_RATE) double rate,
      @Arg(name = "vol", rate = true, help = VOL) @Within(Span.NOT_NEGATIVE) double vol,
      @Arg(name = "fee", rate = true, byDefault = "0", help = FEE) @Within(Span.CONTINUOUS_RATE)
          double fee,
      Notes notes) {
    Greeks greeks = Greeks.of(spot, strike, years, rate, vol, fee);
    if (vol * years == 0 && Double.isInfinite(greeks.gamma())) {
      notes.add(
          "the fund is exactly on the floor with no %s, where the put has a kink: %s infinite, which shows as #NUM!"
              .formatted(
                  years == 0 ? "time left" : "volatility",
                  Double.isInfinite(greeks.theta()) ? "gamma and theta are" : "gamma is"));
    }
    return Table.withRows(1)
        .numbers("price", row -> greeks.price())
        .numbers("delta", row -> greeks.delta())
        .numbers("gamma", row -> greeks.gamma())
        .numbers("vega", row -> greeks.vega())
        .numbers("theta", row -> greeks.theta())
        .numbers("rho", row -> greeks.rho())
        .build();
  }
}
