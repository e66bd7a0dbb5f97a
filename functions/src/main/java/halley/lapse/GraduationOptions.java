package halley.lapse;

import halley.numerics.DomainException;
import halley.sheet.Arg;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.simulation.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The options that turn crude rates into a law: smoothing, then a tail. */
record GraduationOptions(
    @Arg(
            name = "smooth",
            byDefault = "0",
            help =
                "The weight of smoothness against fit in Whittaker-Henderson's method; try 1 to"
                    + " 100. 0 keeps the crude rates.")
        @Within(Span.NOT_NEGATIVE)
        double smooth,
    @Arg(
            name = "order",
            byDefault = "2",
            help = "The order of its differences: 2 pulls towards a straight line.")
        @UsedWith("smooth")
        @Within(Span.COUNT)
        int order,
    @Arg(
            name = "tail_from",
            optional = true,
            help =
                "The period from which one rate holds: the lapses over the exposure from there on.")
        @Within(Span.COUNT)
        @Nullable Integer tailFrom,
    @Arg(
            name = "tail_rate",
            optional = true,
            rate = true,
            help =
                "Or a rate of your own. Alone, it starts after the last rate that the data give.")
        @Within(Span.SHARE)
        @Nullable Double tailRate,
    @Arg(
            name = "periods",
            optional = true,
            help = "The last period to show. By default that of the data, or the tail's first.")
        @Within(Span.COUNT)
        @Nullable Integer periods) {

  /** Returns the law's rate for each period from that of the first row. */
  double[] rates(List<Experience.Row> rows, Consumer<String> remark) {
    int first = rows.get(0).period();
    int known = rows.size();
    while (known > 0 && Double.isNaN(rows.get(known - 1).crude().value())) {
      known--;
    }
    boolean hasTail = tailFrom != null || tailRate != null;
    int body = tailFrom == null ? known : Math.max(0, tailFrom - first);
    int size =
        periods == null ? Math.max(rows.size(), hasTail ? body + 1 : 0) : periods - first + 1;
    if (size < 1) {
      throw new DomainException(
          "periods", "must be " + first + " or more, the first period of the data");
    }
    Limits.checkResult("periods", size, 1, "");
    double[] smoothed = smoothed(rows.subList(0, Math.min(body, known)), remark);
    double tail =
        hasTail ? tail(rows.subList(Math.min(body, rows.size()), rows.size())) : Double.NaN;
    double[] rates = new double[size];
    Arrays.setAll(rates, k -> k < smoothed.length ? smoothed[k] : k < body ? Double.NaN : tail);
    return rates;
  }

  private double[] smoothed(List<Experience.Row> rows, Consumer<String> remark) {
    double[] crude = rows.stream().mapToDouble(row -> row.crude().value()).toArray();
    if (smooth == 0 || crude.length == 0) {
      return crude;
    }
    double[] rates =
        Whittaker.smooth(
            crude, rows.stream().mapToDouble(Experience.Row::initial).toArray(), smooth, order);
    if (Arrays.stream(rates).anyMatch(rate -> rate < -1e-12 || rate > 1 + 1e-12)) {
      remark.accept("some smoothed rates fell outside 0 to 1, and were held there");
    }
    return Arrays.stream(rates).map(rate -> Math.max(0, Math.min(1, rate))).toArray();
  }

  private double tail(List<Experience.Row> rows) {
    if (tailRate != null) {
      return tailRate;
    }
    double exposure = rows.stream().mapToDouble(Experience.Row::initial).sum();
    if (exposure == 0) {
      throw new DomainException(
          "tail_from",
          "nobody is at risk from period "
              + tailFrom
              + " on; start the tail earlier, or give tail_rate");
    }
    return Math.min(1, rows.stream().mapToDouble(Experience.Row::events).sum() / exposure);
  }
}
