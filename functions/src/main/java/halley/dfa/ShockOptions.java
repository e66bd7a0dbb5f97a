package halley.dfa;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.rates.YieldCurve;
import halley.scenarios.Economy;
import halley.scenarios.EconomyArgument;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.OptionRecord;
import halley.sheet.read.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shocks that strike just after the opening date. */
record ShockOptions(
    @Arg(
            name = "rate_shift",
            byDefault = "0",
            rate = true,
            help =
                "What is added to the curve, or to `r0` and `rate_mean`, just after the opening"
                    + " date. The bonds held are repriced, in the first year's result.")
        @Within(Span.CONTINUOUS_RATE)
        double rateShift,
    @Arg(
            name = "equity_fall",
            byDefault = "0",
            help = "The share of its value that equity loses just after the opening date.")
        @Within(Span.SHARE)
        double equityFall,
    @Arg(
            name = "reserve_shock",
            byDefault = "0",
            rate = true,
            help =
                "The relative change, just after the opening date, in what past claims will cost:"
                    + " 0.1 for 10% more.")
        @Within(value = Span.RATE, usualUpTo = 1)
        double reserves) {

  private static final OptionRecord ECONOMY = new OptionRecord(EconomyArgument.class);

  Refinements.Shock read(Economy before) {
    return new Refinements.Shock(
        rateShift == 0 ? null : before,
        Check.probability("equity_fall", equityFall),
        Check.rate("reserve_shock", reserves));
  }

  /** Returns the economy that the assumptions describe, after the shift of rates. */
  Economy shifted(Economy before, Settings given, @Nullable YieldCurve curve) {
    if (rateShift == 0) {
      return before;
    }
    Notes repeated = new Notes();
    Settings settings = given;
    for (String name : List.of("r0", "rate_mean")) {
      if (given.value(given.input(Cell.of(name), "assumptions"), repeated) instanceof Double rate) {
        settings = settings.with(name, List.of(Cell.of(rate + rateShift)));
      }
    }
    try {
      return ((EconomyArgument) ECONOMY.create(settings, repeated))
          .economy(
              curve == null
                  ? null
                  : new YieldCurve(
                      curve.zeros().map((maturity, rate) -> rate + rateShift),
                      curve.compounding(),
                      curve.interpolation()),
              repeated);
    } catch (DomainException e) {
      throw new DomainException(
          "rate_shift",
          "%s is too large for this rate model; after it, %s"
              .formatted(Decimals.brief(rateShift), e.getMessage()));
    }
  }
}
