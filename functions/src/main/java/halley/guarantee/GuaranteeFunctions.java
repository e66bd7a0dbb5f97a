package halley.guarantee;

import halley.sheet.Arg;
import halley.sheet.SheetFunction;
import org.jspecify.annotations.Nullable;

/** The worksheet functions for floor guarantees. */
final class GuaranteeFunctions {
  private static final String CATEGORY = "Guarantees and savings";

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
      @Arg(name = "spot", help = "The fund's value today.") double spot,
      @Arg(name = "strike", help = "The guaranteed floor.") double strike,
      @Arg(name = "years", help = "The time until the floor is paid, in years.") double years,
      @Arg(name = "rate", rate = true, help = "The continuous discount rate, such as 0.02.")
          double rate,
      @Arg(name = "vol", rate = true, help = "The fund's annual volatility, such as 0.2.")
          double vol,
      @Arg(
              name = "fee",
              rate = true,
              byDefault = "0",
              help = "A continuous annual charge on the fund.")
          double fee,
      @Arg(
              name = "drift",
              rate = true,
              optional = true,
              help =
                  "The fund's growth before the fee. By default the rate, which is risk-neutral.")
          @Nullable Double drift) {
    return BlackScholes.put(spot, strike, years, rate, vol, fee, drift == null ? rate : drift);
  }
}
