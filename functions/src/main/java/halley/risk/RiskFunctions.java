package halley.risk;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Moments;
import halley.risk.RiskMeasures.Measure;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import halley.sheet.read.Series;
import halley.sheet.read.internal.Headers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The worksheet function for risk measures. */
final class RiskFunctions {
  private static final int FEW_IN_TAIL = 10;
  private static final int MOST_BINS = 10_000;

  private RiskFunctions() {}

  enum Output {
    MEASURES,
    HISTOGRAM
  }

  enum Side {
    UPPER,
    LOWER
  }

  record RiskOptions(
      @Arg(name = "output", byDefault = "measures", help = "Which result to show.") Output output,
      @Arg(
              name = "tail",
              byDefault = "upper",
              help = "Which end is bad: the upper for losses, the lower for results or own funds.")
          Side tail,
      @Arg(name = "bins", byDefault = "20", help = "The number of equal bins in a histogram.")
          @UsedWith("output=histogram")
          @Within(Span.COUNT)
          int bins) {}

  @SheetFunction(
      name = "RISK_MEASURES",
      category = "General",
      summary = "The mean, standard deviation, value at risk and tail value at risk of a sample.",
      details = {
        "The result is `measure, value, se`, with the rows `count`, `mean`, `sd`, `se`, `min` and"
            + " `max`, then for each level rows such as `var99.5` and `tvar99.5`. The value at risk"
            + " is the quantile itself, as PERCENTILE.INC gives it, and not its distance from the"
            + " mean.",
        "`output=histogram` gives `from, to, middle, count, share`. A bin includes its lower edge,"
            + " and the last one its upper edge too."
      },
      example = "=RISK_MEASURES({12;7;31;18;9;15;22;11;14;46}, 0.8)")
  static Table riskMeasures(
      @Arg(name = "sample", help = "One column or row of independent draws.") Range sample,
      @Arg(
              name = "levels",
              optional = true,
              help = "One or more confidence levels. By default 0.95 and 0.995.")
          @Nullable Range levels,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"tail=lower\" or \"output=histogram; bins=30\".")
          RiskOptions options,
      Notes notes) {
    Series series = Series.read(sample, Headers.SAMPLE, false, notes);
    if (series.hasGaps()) {
      notes.add("sample: its empty cells were left out");
    }
    double[] values = series.values();
    if (options.output() == Output.HISTOGRAM) {
      return histogram(values, options.bins());
    }
    double[] confidences =
        levels == null
            ? new double[] {0.95, 0.995}
            : Series.read(levels, Headers.LEVEL, false, notes).values();
    return measures(values, confidences, options.tail() == Side.UPPER ? 1 : -1, notes);
  }

  private static Table measures(double[] values, double[] levels, int sign, Notes notes) {
    Moments moments = Moments.of(values, values.length);
    Map<String, List<Cell>> rows = new LinkedHashMap<>();
    BiConsumer<String, Double> plain =
        (name, value) -> rows.put(name, List.of(Table.estimate(value), Cell.BLANK));
    BiConsumer<String, Measure> measured =
        (name, x) ->
            rows.put(name, List.of(Cell.of(sign * x.value()), Table.estimate(x.standardError())));
    plain.accept("count", (double) values.length);
    measured.accept("mean", new Measure(sign * moments.mean(), moments.standardError()));
    plain.accept("sd", moments.standardDeviation());
    plain.accept("se", moments.standardError());
    plain.accept("min", Arrays.stream(values).min().orElseThrow());
    plain.accept("max", Arrays.stream(values).max().orElseThrow());
    RiskMeasures losses =
        RiskMeasures.of(Arrays.stream(values).map(value -> sign * value).toArray());
    for (double level : levels) {
      String percent = Decimals.brief(100 * level);
      measured.accept("var" + percent, losses.valueAtRisk(level));
      measured.accept("tvar" + percent, losses.tailValueAtRisk(level));
      if ((1 - level) * values.length < FEW_IN_TAIL - 1e-9) {
        notes.add(
            "fewer than "
                + FEW_IN_TAIL
                + " draws lie beyond the "
                + percent
                + "% level, so its figures and their errors are rough");
      }
    }
    List<Map.Entry<String, List<Cell>>> lines = List.copyOf(rows.entrySet());
    return Table.withRows(lines.size())
        .cells("measure", row -> Cell.of(lines.get(row).getKey()))
        .cells("value", row -> lines.get(row).getValue().get(0))
        .cells("se", row -> lines.get(row).getValue().get(1))
        .build();
  }

  private static Table histogram(double[] values, int wanted) {
    if (wanted > MOST_BINS) {
      throw new DomainException("bins", wanted + " is past the limit of " + MOST_BINS);
    }
    double least = Arrays.stream(values).min().orElseThrow();
    double span = Check.finite("sample", Arrays.stream(values).max().orElseThrow() - least);
    int[] counts = new int[span == 0 ? 1 : wanted];
    Arrays.stream(values)
        .forEach(
            value ->
                counts[
                    Math.min(counts.length - 1, (int) ((value - least) * counts.length / span))]++);
    return Table.withRows(counts.length)
        .numbers("from", row -> least + span * row / counts.length)
        .numbers("to", row -> least + span * (row + 1) / counts.length)
        .numbers("middle", row -> least + span * (row + 0.5) / counts.length)
        .numbers("count", row -> counts[row])
        .numbers("share", row -> (double) counts[row] / values.length)
        .build();
  }
}
