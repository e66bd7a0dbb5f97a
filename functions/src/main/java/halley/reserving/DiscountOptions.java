package halley.reserving;

import halley.numerics.Check;
import halley.rates.CurveArgument;
import halley.rates.YieldCurve;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The options that discount a run-off. */
record DiscountOptions(
    @Arg(
            name = "curve",
            optional = true,
            help =
                "Annual zero rates to discount at: one flat rate, or a list as in"
                    + " `curve=2%,2.3%,2.5%`.")
        @Within(Span.RATE)
        List<Cell> curve,
    @Arg(
            name = "maturities",
            optional = true,
            help = "The years that those rates are for. By default 1, 2, 3 and so on.")
        List<Cell> maturities,
    @Arg(name = "timing", byDefault = "middle", help = "When in each period its payments fall.")
        Timing timing,
    @Arg(name = "periods_per_year", optional = true, help = FrequencyReader.HELP)
        @Within(Span.NOT_NEGATIVE)
        @Nullable Integer periodsPerYear) {

  enum Timing {
    MIDDLE,
    END
  }

  Optional<YieldCurve> yieldCurve() {
    return CurveArgument.listed(curve, maturities, "options");
  }

  /** Returns these options with the length of a period taken from the triangle, if it is needed. */
  DiscountOptions forTriangle(TriangleReader.Labelled claims, Notes notes) {
    return periodsPerYear != null || curve.isEmpty()
        ? this
        : new DiscountOptions(
            curve, maturities, timing, FrequencyReader.forDiscounting(claims, notes));
  }

  /** Returns when the payments of a future period, from 0, fall in years. */
  double time(int period) {
    return (period + (timing == Timing.MIDDLE ? 0.5 : 1))
        / Check.atLeastOne("periods_per_year", Objects.requireNonNullElse(periodsPerYear, 1));
  }
}
