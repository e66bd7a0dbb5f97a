package halley.guarantee;

import halley.guarantee.internal.DecrementArgument;
import halley.lapse.LapseArgument;
import halley.mortality.MortalityArgument;
import halley.rates.CurveArgument;
import halley.rates.TermStructure;
import halley.rates.YieldCurve;
import halley.scenarios.Jumps;
import halley.scenarios.internal.ScenarioArgument;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code assumptions} of a valuation of floors. */
record FloorOptions(
    @Arg(
            name = "rate",
            optional = true,
            rate = true,
            help = "The continuous discount rate, unless there is a `curve`.")
        @Within(Span.CONTINUOUS_RATE)
        @Nullable Double rate,
    @Arg(
            name = "drift",
            optional = true,
            rate = true,
            help =
                "The fund's continuous growth before fees. By default the risk-free rate, which is"
                    + " risk-neutral.")
        @Within(Span.CONTINUOUS_RATE)
        @Nullable Double drift,
    @Arg(
            name = "euro_rate",
            optional = true,
            rate = true,
            help = "The annual rate that `euro` earns before fees. By default the risk-free rate.")
        @Within(Span.RATE)
        @Nullable Double euroRate,
    @Arg(name = "jumps", byDefault = "0", help = "Merton's jumps a year.")
        @Within(Span.NOT_NEGATIVE)
        double jumps,
    @Arg(
            name = "jump_vol",
            byDefault = "0",
            rate = true,
            help = "The standard deviation of the logarithm of a jump.")
        @Within(Span.NOT_NEGATIVE)
        double jumpVol,
    @Arg(name = "jump_mean", byDefault = "0", rate = true, help = "Its mean.") @Within(Span.ANY)
        double jumpMean,
    PolicyOptions terms,
    DecrementArgument.By by,
    MortalityArgument.Changes changes,
    DynamicTerms dynamic,
    ScenarioArgument.Testing testing,
    @Arg(
            name = "fall",
            byDefault = "0.15",
            help = "In the deterministic reserve, the share that the fund loses each year.")
        @Within(Span.FRACTION)
        double fall,
    @Arg(name = "worst_fall", byDefault = "0.5", help = "The share that it loses in all.")
        @Within(Span.FRACTION)
        double worstFall,
    @Arg(name = "recovery", byDefault = "0", rate = true, help = "Its yearly growth from then on.")
        @Within(Span.NOT_NEGATIVE)
        double recovery) {

  static final String HELP = "Such as \"rate=0.02; vol=0.2; fee=0.001; management_fee=0.01\".";
  static final String POLICIES =
      "A row for each policy: age, fund, floor and years; perhaps policy, count, euro, premium (a"
          + " year's), and any assumption of a policy. Or one policy as names and values.";
  static final String CURVE = "In place of `rate`. " + CurveArgument.HELP;
  static final String LAPSES = LapseArgument.HELP + " By default none.";

  static final String MORTALITY = MortalityArgument.HELP + DecrementArgument.BY_SEGMENT;
  static final String SEGMENT_LAPSES =
      LapseArgument.HELP + DecrementArgument.BY_SEGMENT + " By default none.";

  enum Dynamic {
    @Alias({"no", "false", "off"})
    NONE,
    @Alias({"moneyness", "yes", "true", "on"})
    RATIO
  }

  record DynamicTerms(
      @Arg(
              name = "dynamic_lapses",
              byDefault = "none",
              help =
                  "With `ratio`, each lapse rate is multiplied by 1 + `dynamic_slope` x (account /"
                      + " floor - 1). That needs `FLOOR_SIM` or `FLOOR_GREEKS`.")
          Dynamic law,
      @Arg(
              name = "dynamic_slope",
              byDefault = "1",
              help = "The slope of that multiple. At 1 the multiple is the account over the floor.")
          @UsedWith("dynamic_lapses=ratio")
          @Within(Span.MULTIPLE)
          double slope,
      @Arg(name = "dynamic_min", byDefault = "0", help = "The least that multiple can be.")
          @UsedWith("dynamic_lapses=ratio")
          @Within(Span.SHARE)
          double least,
      @Arg(
              name = "dynamic_max",
              optional = true,
              help = "The most that multiple can be. By default only the rate is held, at 100%.")
          @UsedWith("dynamic_lapses=ratio")
          @Within(Span.MULTIPLE)
          @Nullable Double most) {
    @Nullable DynamicLapses read() {
      return law == Dynamic.NONE
          ? null
          : new DynamicLapses(
              slope, least, Objects.requireNonNullElse(most, Double.POSITIVE_INFINITY));
    }
  }

  /** The options that every valuation has. */
  record Reading(
      @Arg(
              name = "steps_per_year",
              byDefault = "12",
              help = "Steps a year. Fees fall at the start of each, and claims at its end.")
          @Within(Span.COUNT)
          int stepsPerYear,
      MortalityArgument.Choice table) {}

  static TermStructure curve(
      @Nullable Double rate, @Nullable Range curve, double years, Notes notes) {
    if (curve != null && rate == null) {
      YieldCurve read = CurveArgument.read(curve, notes);
      CurveArgument.noteExtrapolation(read, years, notes);
      return read;
    }
    if (curve != null || rate == null) {
      throw SheetException.wrongInput("assumptions, rate: give either it or the argument curve");
    }
    return YieldCurve.flat(StrictMath.expm1(rate));
  }

  /** Returns how savings grow. */
  Market.Returns returns(Notes notes) {
    if ((jumps == 0) != (jumpVol == 0 && jumpMean == 0)) {
      notes.add("the fund has no jumps unless it has both jumps and a size for them");
    }
    if (drift != null) {
      notes.add("with a drift these are expected values, not market prices");
    }
    return new Market.Returns(
        drift,
        euroRate,
        new Jumps(jumps, jumpMean, jumpVol),
        new Market.Fall(fall, worstFall, recovery));
  }
}
