package halley.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the benchmarks and prints each cost in units of d. Exits with 1 if a budget is missed. */
public final class Budgets {
  private static final String YARDSTICK = "Yardstick.normal";
  private static final Map<String, Double> IN_D =
      Map.of("CirSim.euler", 3.0, "CirSim.exact", 10.0, "LapseKm.curve", 100.0);

  /** 100 MB for a million rows. All that is allocated is counted, so the peak is lower. */
  private static final Map<String, Double> IN_BYTES = Map.of("LapseKm.curve", 100.0);

  private Budgets() {}

  /** Takes an optional pattern for the benchmarks to run. */
  public static void main(String[] args) throws RunnerException {
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .include(args.length > 0 ? args[0] : ".*")
                    .include(YARDSTICK)
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.NANOSECONDS)
                    .forks(3)
                    .jvmArgs("-Xms1g", "-Xmx1g")
                    .warmupIterations(3)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementIterations(4)
                    .measurementTime(TimeValue.seconds(1))
                    .addProfiler(GCProfiler.class)
                    .shouldFailOnError(true)
                    .build())
            .run();
    double d =
        best(
            results.stream()
                .filter(result -> name(result).equals(YARDSTICK))
                .findFirst()
                .orElseThrow());
    System.out.printf(
        "%n%-32s %10s %10s %10s %8s %10s%n",
        "Per operation", "best ns", "mean ns", "d", "budget", "bytes");
    boolean met = true;
    for (RunResult result : results) {
      met &= report(result, d);
    }
    System.exit(met ? 0 : 1);
  }

  private static boolean report(RunResult result, double d) {
    double time = best(result);
    double bytes =
        requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
    Double budget = IN_D.get(name(result));
    boolean met =
        (budget == null || time / d <= budget)
            && bytes <= IN_BYTES.getOrDefault(name(result), bytes);
    BenchmarkParams params = result.getParams();
    System.out.printf(
        Locale.ROOT,
        "%-32s %10.2f %10.2f %10.1f %8s %10.1f %s%n",
        name(result)
            + " "
            + params.getParamsKeys().stream()
                .map(params::getParam)
                .collect(Collectors.joining(" ")),
        time,
        result.getPrimaryResult().getScore(),
        time / d,
        budget == null ? "" : budget,
        bytes,
        met ? "" : "MISSED");
    return met;
  }

  /**
   * Other work on the machine only ever adds time, so the best iteration is the steadiest figure.
   */
  private static double best(RunResult result) {
    return result.getPrimaryResult().getStatistics().getMin();
  }

  private static String name(RunResult result) {
    return result.getParams().getBenchmark().substring(Budgets.class.getPackageName().length() + 1);
  }
}
