package halley.reserving;

import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Words;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Scalars;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The options that choose the development factors and the tail. */
record FactorOptions(
    @Arg(
            name = "tail",
            byDefault = "1",
            help =
                "The factor beyond the last development period, or a curve to fit: `exponential` or"
                    + " `inverse_power`.")
        Cell tail,
    @Arg(
            name = "tail_periods",
            byDefault = "100",
            help = "How many periods a fitted curve runs for.")
        @Within(Span.NOT_NEGATIVE)
        int tailPeriods,
    @Arg(
            name = "tail_payments",
            optional = true,
            help =
                "Over how many periods a typed tail factor is paid, in equal parts. By default 1.")
        @Within(Span.COUNT)
        @Nullable Integer tailPayments,
    @Arg(
            name = "average",
            byDefault = "volume",
            help =
                "The ratio of column sums, the mean of the ratios, or least squares through the"
                    + " origin.")
        Average average,
    @Arg(
            name = "periods",
            optional = true,
            help = "Use only this many of the latest ratios in each column. By default all.")
        @Within(Span.COUNT)
        @Nullable Integer periods,
    @Arg(
            name = "drop_high",
            byDefault = "0",
            help =
                "Leave out this many of the highest ratios in each column that has more to spare.")
        @Within(Span.NOT_NEGATIVE)
        int dropHigh,
    @Arg(name = "drop_low", byDefault = "0", help = "Leave out this many of the lowest.")
        @Within(Span.NOT_NEGATIVE)
        int dropLow,
    @Arg(
            name = "factors",
            optional = true,
            help =
                "Chosen factors, one for each step; `auto` keeps the estimate, as in"
                    + " `factors=auto,1.6,1.2`.")
        List<Cell> factors) {

  /** Fits the shares developed, for a method that does not project the triangle's own amounts. */
  ChainLadder pattern(Triangle triangle) {
    return ChainLadder.pattern(triangle, rule(), tailRule());
  }

  /** Tells whether the tail is a typed factor, with nothing to say how long it takes to pay. */
  boolean leavesTailUntimed() {
    return tailPayments == null && !fitsTail();
  }

  private boolean fitsTail() {
    return Words.label(tail.display()).matches("[a-z].*");
  }

  ChainLadder fit(Triangle triangle) {
    return ChainLadder.fit(triangle, rule(), tailRule());
  }

  private FactorRule rule() {
    FactorRule rule =
        FactorRule.STANDARD
            .withAverage(average)
            .withDropped(dropHigh, dropLow)
            .withChosen(factors.stream().mapToDouble(FactorOptions::chosen).toArray());
    return periods == null ? rule : rule.withPeriods(periods);
  }

  private static double chosen(Cell factor) {
    return factor.isBlank() || Words.name(factor.display()).equals("auto")
        ? Double.NaN
        : Scalars.number(factor, () -> "options, factors");
  }

  private Tail tailRule() {
    Supplier<String> place = () -> "options, tail";
    return fitsTail()
        ? Tail.fitted(Scalars.choice(TailCurve.class, tail, place), tailPeriods)
        : Tail.spread(Scalars.number(tail, place), Objects.requireNonNullElse(tailPayments, 1));
  }
}
