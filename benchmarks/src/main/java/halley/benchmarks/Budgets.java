package halley.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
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

/**
 * Runs the benchmarks and prints each cost in units of d. Exits with 1 if a budget is missed.
 *
 * <p>Other work on a machine only ever adds time, and comes in spells. So all benchmarks are run in
 * turn several times, and each is judged by its best iteration, the yardstick too.
 */
public final class Budgets {
  private static final int ROUNDS = 3;
  private static final String YARDSTICK = "Yardstick.normal";
  private static final Map<String, Double> IN_D =
      Map.of(
          "ClosedForms.floorPut",
          3.0,
          "CirSim.euler",
          1.5,
          "CirSim.exact",
          7.0,
          "LapseKm.curve",
          100.0,
          "Scenarios.paths",
          20.0,
          "Dfa.run",
          100.0,
          "Alm.points",
          4.0,
          "Floors.single",
          4.0,
          "Reserving.bootstrap",
          600.0);

  /** 100 MB for a million rows. All that is allocated is counted, so the peak is lower. */
  private static final Map<String, Double> IN_BYTES = Map.of("LapseKm.curve", 100.0);

  private record Cost(String benchmark, double nanos, double bytes) {
    Cost best(Cost other) {
      return new Cost(benchmark, Math.min(nanos, other.nanos), Math.max(bytes, other.bytes));
    }
  }

  private Budgets() {}

  /** Takes an optional pattern for the benchmarks to run. */
  public static void main(String[] args) throws RunnerException {
    Map<String, Cost> costs = new TreeMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (RunResult result : run(args.length > 0 ? args[0] : ".*")) {
        BenchmarkParams params = result.getParams();
        String name = params.getBenchmark().substring(Budgets.class.getPackageName().length() + 1);
        double bytes =
            requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
        String label =
            name
                + params.getParamsKeys().stream()
                    .map(key -> " " + params.getParam(key))
                    .collect(Collectors.joining());
        costs.merge(
            label,
            new Cost(name, result.getPrimaryResult().getStatistics().getMin(), bytes),
            Cost::best);
      }
    }
    double d = requireNonNull(costs.get(YARDSTICK)).nanos();
    System.out.printf(
        "%n%-32s %12s %10s %8s %10s%n", "Per operation", "ns", "d", "budget", "bytes");
    long missed =
        costs.entrySet().stream()
            .filter(cost -> !report(cost.getKey(), cost.getValue(), d))
            .count();
    System.exit(missed == 0 ? 0 : 1);
  }

  private static Collection<RunResult> run(String pattern) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(pattern)
                .include(YARDSTICK)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvmArgs(
                    "-Xms1g", "-Xmx1g", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED")
                .warmupIterations(2)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(8)
                .measurementTime(TimeValue.milliseconds(200))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .build())
        .run();
  }

  private static boolean report(String label, Cost cost, double d) {
    Double budget = IN_D.get(cost.benchmark());
    boolean met =
        (budget == null || cost.nanos() / d <= budget)
            && cost.bytes() <= IN_BYTES.getOrDefault(cost.benchmark(), cost.bytes());
    System.out.printf(
        Locale.ROOT,
        "%-32s %12.2f %10.1f %8s %10.1f %s%n",
        label,
        cost.nanos(),
        cost.nanos() / d,
        budget == null ? "" : budget,
        cost.bytes(),
        met ? "" : "MISSED");
    return met;
  }
}
