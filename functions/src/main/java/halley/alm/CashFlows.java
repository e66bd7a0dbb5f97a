package halley.alm;

import halley.simulation.Execution;
import halley.simulation.Limits;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The mean cash flows of a run by segment, year and kind. The run's control variates amount to a
 * weight for each path, and present values are means with those weights, so that they add up to the
 * run's Best Estimate.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals index working arrays, and are never stored.
final class CashFlows {
  private static final int KINDS = Flow.ALL.size();

  /** The ways in which a flow is summed over the paths. */
  private enum Sum {
    UNDISCOUNTED,
    PLAIN,
    WEIGHTED
  }

  private final AlmPaths run;
  private final int segments;
  private final int years;

  /** By {@link Sum}, then by segment, year and kind in one index. */
  private final double[][] means;

  /** By segment and path, the present value of all flows. */
  private final double[][] values;

  /** Projects a run's paths again, and keeps their flows. */
  CashFlows(AlmModel model, AlmPaths run, long seed, Execution execution) {
    this.run = run;
    segments = model.business().segments();
    years = model.years();
    values = new double[segments][run.paths()];
    double[] weights = run.weights();
    // Tasks that share a buffer never run together, and always run in order.
    double[][][] buffers =
        new double[Math.min(run.tasks(), AlmModel.TASKS_AT_ONCE)][Sum.values().length]
            [cells(model)];
    model.forEachPath(
        run.paths(),
        seed,
        PathProjection.Detail.SEGMENTS,
        execution,
        path ->
            (year, projection) ->
                add(
                    projection,
                    year,
                    path,
                    weights[path],
                    buffers[path / AlmPaths.TASK % buffers.length]));
    means = new double[Sum.values().length][cells(model)];
    for (double[][] buffer : buffers) {
      for (int sum = 0; sum < means.length; sum++) {
        for (int cell = 0; cell < means[sum].length; cell++) {
          means[sum][cell] += buffer[sum][cell];
        }
      }
    }
    IntStream.rangeClosed(0, years).forEach(this::keepPlain);
  }

  private static int cells(AlmModel model) {
    return model.business().segments() * (model.years() + 1) * KINDS;
  }

  /** Refuses a run whose flows would not fit in memory. */
  static void checkSize(AlmModel model, int paths) {
    Limits.checkMemory(
        "by",
        Double.BYTES
            * ((AlmModel.TASKS_AT_ONCE + 1.0) * Sum.values().length * cells(model)
                + (double) paths * model.business().segments()));
  }

  private int cell(int segment, int year, Flow flow) {
    return firstCell(segment) + year * KINDS + flow.ordinal();
  }

  private void add(PathProjection projection, int year, int path, double weight, double[][] sums) {
    double[][] flows = projection.flows();
    double plain = 1.0 / run.paths();
    for (int segment = 0; segment < segments; segment++) {
      for (Flow flow : Flow.ALL) {
        double amount = flows[segment][flow.ordinal()];
        double value = amount * projection.deflator(flow);
        int cell = cell(segment, year, flow);
        sums[Sum.UNDISCOUNTED.ordinal()][cell] += plain * amount;
        sums[Sum.PLAIN.ordinal()][cell] += plain * value;
        sums[Sum.WEIGHTED.ordinal()][cell] += weight * value;
        values[segment][path] += value;
      }
    }
  }

  /**
   * Costs and floor claims stay plain means, as in the summary. Their correction goes to the fund's
   * largest benefit of the year, or of all years if that year has none.
   */
  private void keepPlain(int year) {
    double[] weighted = means[Sum.WEIGHTED.ordinal()];
    int benefit =
        largestBenefit(IntStream.of(year))
            .orElseGet(() -> largestBenefit(IntStream.rangeClosed(0, years)).orElse(-1));
    for (int segment = 0; segment < segments && benefit >= 0; segment++) {
      for (Flow flow : Flow.PLAIN) {
        int cell = cell(segment, year, flow);
        double plain = means[Sum.PLAIN.ordinal()][cell];
        weighted[firstCell(segment) + benefit] += weighted[cell] - plain;
        weighted[cell] = plain;
      }
    }
  }

  /**
   * Returns the place among a segment's cells of the fund's largest benefit in some years, if it
   * pays any.
   */
  private OptionalInt largestBenefit(IntStream among) {
    double[] paid = means[Sum.UNDISCOUNTED.ordinal()];
    IntToDoubleFunction size =
        place ->
            IntStream.range(0, segments)
                .mapToDouble(segment -> paid[firstCell(segment) + place])
                .sum();
    return among
        .flatMap(year -> Flow.BENEFITS.stream().mapToInt(flow -> cell(0, year, flow)))
        .filter(place -> size.applyAsDouble(place) > 0)
        .reduce((one, other) -> size.applyAsDouble(other) > size.applyAsDouble(one) ? other : one);
  }

  private int firstCell(int segment) {
    return segment * (years + 1) * KINDS;
  }

  int years() {
    return years;
  }

  /** Returns the mean amount that is paid. */
  double undiscounted(int segment, int year, Flow flow) {
    return means[Sum.UNDISCOUNTED.ordinal()][cell(segment, year, flow)];
  }

  /** Returns what that is worth today. */
  double deflated(int segment, int year, Flow flow) {
    return means[Sum.WEIGHTED.ordinal()][cell(segment, year, flow)];
  }

  /** Returns the standard error of a segment's Best Estimate. */
  double standardError(int segment) {
    return run.controlled(values[segment]).standardError();
  }
}
