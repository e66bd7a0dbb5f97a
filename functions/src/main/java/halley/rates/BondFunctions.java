package halley.rates;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that price bonds. */
final class BondFunctions {
  private static final String DETAILS =
      "It stays accurate down to no mean reversion and no volatility. `output=yield` is continuous,"
          + " like the model's rates, and `zero` is the same rate compounded annually, as in a"
          + " curve. `a` and `b` are the coefficients of the price a exp(-b r0).";
  private static final String R0 = "The short rate today, continuously compounded.";
  private static final String SPEED = "The speed of mean reversion, per year.";
  private static final String MEAN = "The long-term mean of the rate.";
  private static final String VOL = "The volatility of the rate.";

  private BondFunctions() {}

  enum Output {
    PRICE,
    YIELD,
    ZERO,
    A,
    B
  }

  record PriceOptions(
      @Arg(name = "output", byDefault = "price", help = "Which figure to give.") Output output,
      @Arg(name = "risk_premium", byDefault = "0", help = "The market price of risk.")
          @Within(Span.ANY)
          double riskPremium) {

    double of(ShortRateModel model, double maturity) {
      Affine bond = model.bond(maturity, riskPremium);
      double rate = maturity == 0 ? model.r0() : -bond.logPrice(model.r0()) / maturity;
      return switch (output) {
        case PRICE -> StrictMath.exp(bond.logPrice(model.r0()));
        case YIELD -> rate;
        case ZERO -> StrictMath.expm1(rate);
        case A -> StrictMath.exp(bond.logA());
        case B -> bond.b();
      };
    }
  }

  @SheetFunction(
      name = "CIR_BOND",
      category = CurveFunctions.CATEGORY,
      summary = "The price of a zero-coupon bond of 1 in the Cox-Ingersoll-Ross model.",
      details = {
        DETAILS,
        "`risk_premium` times `vol` is added to the speed, with speed x mean unchanged, so a"
            + " positive one lowers yields."
      },
      example = "=CIR_BOND(0.03, 0.15, 0.04, 0.05, {1;10;30})")
  static double cirBond(
      @Arg(name = "r0", rate = true, help = R0) @Within(Span.CONTINUOUS_RATE) double r0,
      @Arg(name = "speed", help = SPEED) @Within(Span.NOT_NEGATIVE) double speed,
      @Arg(name = "mean", rate = true, help = MEAN) @Within(Span.CONTINUOUS_RATE) double mean,
      @Arg(
              name = "vol",
              rate = true,
              help = "The volatility, which multiplies the square root of the rate.")
          @Within(Span.NOT_NEGATIVE)
          double vol,
      @Arg(name = "maturity", help = "In years.") @Within(Span.NOT_NEGATIVE) double maturity,
      @Arg(name = "options", optional = true, help = "For example \"output=yield\".")
          PriceOptions options) {
    return options.of(new Cir(r0, speed, mean, vol), maturity);
  }

  @SheetFunction(
      name = "VASICEK_BOND",
      category = CurveFunctions.CATEGORY,
      summary = "The price of a zero-coupon bond of 1 in Vasicek's model.",
      details = {
        DETAILS,
        "`risk_premium` times `vol` is added to the drift, so a positive one raises yields."
      },
      example = "=VASICEK_BOND(-0.005, 0.15, 0.02, 0.01, {1;10;30})")
  static double vasicekBond(
      @Arg(name = "r0", rate = true, help = R0) @Within(Span.CONTINUOUS_RATE) double r0,
      @Arg(name = "speed", help = SPEED) @Within(Span.NOT_NEGATIVE) double speed,
      @Arg(name = "mean", rate = true, help = MEAN) @Within(Span.CONTINUOUS_RATE) double mean,
      @Arg(name = "vol", rate = true, help = VOL) @Within(Span.NOT_NEGATIVE) double vol,
      @Arg(name = "maturity", help = "In years.") @Within(Span.NOT_NEGATIVE) double maturity,
      @Arg(name = "options", optional = true, help = "For example \"output=yield\".")
          PriceOptions options) {
    return options.of(new Vasicek(r0, speed, mean, vol), maturity);
  }

  @SheetFunction(
      name = "HULL_WHITE_BOND",
      category = CurveFunctions.CATEGORY,
      summary =
          "The future price of a zero-coupon bond of 1 in the Hull-White model, given the short"
              + " rate then.",
      details = {"The model fits the curve exactly. A speed of 0 gives the Ho-Lee model."},
      example = "=HULL_WHITE_BOND(0.03, 0.1, 0.01, 1, 5, {0.02;0.05})")
  static double hullWhiteBond(
      @Arg(name = "curve", help = CurveArgument.HELP) Range curve,
      @Arg(name = "speed", help = SPEED) @Within(Span.NOT_NEGATIVE) double speed,
      @Arg(name = "vol", rate = true, help = VOL) @Within(Span.NOT_NEGATIVE) double vol,
      @Arg(name = "time", help = "When the bond is priced, in years from today.")
          @Within(Span.NOT_NEGATIVE)
          double time,
      @Arg(name = "maturity", help = "When it pays, in years from today.")
          @Within(Span.NOT_NEGATIVE)
          double maturity,
      @Arg(
              name = "short_rate",
              optional = true,
              rate = true,
              help =
                  "The continuous short rate at that time. By default today's forward rate for it.")
          @Within(Span.CONTINUOUS_RATE)
          @Nullable Double shortRate,
      @Arg(name = "options", optional = true, help = "For example \"compounding=continuous\".")
          CurveArgument.Reading options,
      Notes notes) {
    YieldCurve read = CurveArgument.read(curve, options, notes);
    CurveArgument.noteExtrapolation(read, maturity, notes);
    Gaussian model = Gaussian.hullWhite(read, speed, vol);
    double term = maturity - time;
    if (term < 0) {
      throw new DomainException(
          "maturity", Decimals.brief(maturity) + " is before the time; both count from today");
    }
    double x = (shortRate == null ? read.instantForward(time) : shortRate) - model.shift(time);
    return StrictMath.exp(model.logBond(time, term) - model.first().loading(term) * x);
  }

  enum Right {
    PUT,
    CALL
  }

  record OptionOptions(
      @Arg(name = "type", byDefault = "put", help = "The right to sell the bond, or to buy it.")
          Right type,
      CurveArgument.Reading curve) {}

  @SheetFunction(
      name = "HULL_WHITE_OPTION",
      category = CurveFunctions.CATEGORY,
      summary = "A European put or call on a zero-coupon bond of 1 in the Hull-White model.",
      example = "=HULL_WHITE_OPTION(0.03, 0.1, 0.01, 1, 5, 0.89)")
  static double hullWhiteOption(
      @Arg(name = "curve", help = CurveArgument.HELP) Range curve,
      @Arg(name = "speed", help = SPEED) @Within(Span.NOT_NEGATIVE) double speed,
      @Arg(name = "vol", rate = true, help = VOL) @Within(Span.NOT_NEGATIVE) double vol,
      @Arg(name = "expiry", help = "When the option is exercised, in years from today.")
          @Within(Span.NOT_NEGATIVE)
          double expiry,
      @Arg(name = "maturity", help = "When the bond pays, in years from today.")
          @Within(Span.NOT_NEGATIVE)
          double maturity,
      @Arg(name = "strike", help = "The price agreed for the bond of 1.") @Within(Span.NOT_NEGATIVE)
          double strike,
      @Arg(name = "options", optional = true, help = "For example \"type=call\".")
          OptionOptions options,
      Notes notes) {
    YieldCurve read = CurveArgument.read(curve, options.curve(), notes);
    CurveArgument.noteExtrapolation(read, maturity, notes);
    if (strike > 3) {
      notes.add("strike: is for a bond that pays 1; for 89 per 100, type 0.89");
    }
    return Gaussian.hullWhite(read, speed, vol)
        .bondOption(expiry, maturity, strike, options.type() == Right.CALL);
  }

  @SheetFunction(
      name = "BOND_ANALYTICS",
      category = CurveFunctions.CATEGORY,
      summary =
          "The price, yield, duration, convexity and risk-neutral coupon of fixed-rate bonds.",
      details = {
        "The result is `id, price, accrued, yield, duration, modified_duration, convexity, spread,"
            + " coupon_shift`, with a total. `price` is the value on the curve, accrued interest"
            + " included, as `market_value` must be. The yield compounds annually and is that of"
            + " the market value, or else of the price; `duration` is Macaulay's at that yield."
            + " `spread` is what must be added to the zero rates to give the market value, and"
            + " `coupon_shift` what must be added to the coupon rate instead. A bond that cannot be"
            + " valued shows `#NUM!` in its own row."
      },
      example =
          "=BOND_ANALYTICS({\"coupon\",\"maturity\",\"market_value\";0.04,5,102;0.02,10.5,88},"
              + " 0.03)")
  static Table analytics(
      @Arg(
              name = "bonds",
              help =
                  "A row for each bond: coupon (a rate) and maturity (in years); perhaps id,"
                      + " nominal (100 if not), frequency and market_value.")
          Range bonds,
      @Arg(name = "curve", help = CurveArgument.HELP) Range curve,
      @Arg(name = "options", optional = true, help = "For example \"compounding=continuous\".")
          CurveArgument.Reading options,
      Notes notes) {
    return new BondTables(bonds, options, notes).on(CurveArgument.read(curve, options, notes));
  }
}
