package halley.benchmarks;

import halley.sheet.Grid;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Outcome;
import halley.simulation.Pool;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;

/**
 * Each heavy function at its usual size and at ten times that: its time, its gain from a second
 * thread, the memory that it holds, and what it does to other cells. Exits with 1 if a target is
 * missed.
 */
public final class Scaling {
  private static final double MOST_GROWTH = 12;
  private static final double LEAST_GAIN = 1.8;
  private static final int ROUNDS = 3;
  private static final String SUMMARY = "output=summary";
  private static final String POLICY = "age=60; fund=100000; floor=100000; years=10";

  /** Gives the arguments at 1 or 10 times the size. */
  private record Case(String function, String of, IntFunction<Object[]> arguments) {}

  private static final List<Case> CASES =
      List.of(
          paths("CIR_SIM", n -> List.of(0.03, 0.15, 0.04, 0.05, 30, 20_000 * n, 1, SUMMARY)),
          paths("VASICEK_SIM", n -> List.of(0.01, 0.15, 0.03, 0.01, 30, 50_000 * n, 1, SUMMARY)),
          paths("FUND_SIM", n -> List.of(100, 0.05, 0.2, 30, 50_000 * n, 1, SUMMARY)),
          paths(
              "ESG_SIM",
              n -> List.of(Scenarios.ECONOMY, 0.03, "equity", 30, 20_000 * n, 1, SUMMARY)),
          paths("ESG_CHECK", n -> List.of(Scenarios.ECONOMY, 0.03, 30, 20_000 * n)),
          paths("RESERVE_BOOTSTRAP", n -> List.of(ClosedForms.triangle(), 50_000 * n)),
          paths(
              "FLOOR_SIM",
              n ->
                  List.of(
                      POLICY,
                      "TD 88-90",
                      "rate=0.02; vol=0.2; fee=0.004; type=ratchet",
                      50_000 * n)),
          paths(
              "FLOOR_MARGIN_SIM",
              n ->
                  List.of(
                      "weight=1; drift=0.04; vol=0.15",
                      "TH 00-02",
                      "age=50; years=30; premium=600; fee=0.0007; rate=0.03",
                      50_000 * n)),
          paths(
              "PROFIT_TEST",
              n ->
                  List.of(
                      "age=55; count=100; single=100000",
                      "years=15; euro_share=0.4; equity_share=0.6; equity_vol=0.2; euro_fee=0.008;"
                          + " unit_fee=0.01; floor_fee=0.002; tax=0.3",
                      "TD 88-90",
                      0.05,
                      0.03,
                      "paths=" + 20_000 * n)),
          paths(
              "CLAIMS_SIM",
              n ->
                  List.of(
                      "contracts=2000; frequency=0.1; claim_mu=8; claim_sigma=1.2", 20_000 * n)),
          paths("DFA_RUN", n -> List.of(Dfa.COMPANY, Dfa.TRIANGLE, 50_000 * n)),
          paths(
              "DFA_SWEEP",
              n ->
                  List.of(
                      Dfa.COMPANY,
                      Dfa.TRIANGLE,
                      "loading",
                      Grid.ofColumns(new double[][] {{0.2, 0.3, 0.4, 0.5}}),
                      10_000 * n)),
          paths("ALM_SCR", n -> List.of(Alm.arguments(50, true, 1000 * n, 20)).subList(0, 8)),
          new Case("ALM_RUN", "paths", n -> Alm.arguments(300, true, 1000 * n, 50)),
          new Case("ALM_RUN", "points", n -> Alm.arguments(1000 * n, true, 256, 50)),
          new Case("ALM_RUN", "years", n -> Alm.arguments(1000, true, 1000, 10 * n)));

  private Scaling() {}

  private static Case paths(String function, IntFunction<List<Object>> arguments) {
    return new Case(function, "paths", n -> arguments.apply(n).toArray());
  }

  /** Takes an optional pattern for the functions. */
  public static void main(String[] args) {
    System.out.printf(
        "%n%-28s %9s %7s %12s %9s %10s %10s %10s%n",
        "Ten times the",
        "usual, ms",
        "growth",
        "two threads",
        "MB, usual",
        "ten times",
        "quick, ms",
        "cancel, ms");
    long missed =
        CASES.stream()
            .filter(one -> args.length == 0 || one.function.matches(args[0]))
            .filter(one -> !report(one))
            .count();
    if (args.length == 0) {
      Object[] file = Alm.arguments(200_000, false, 1000, 50);
      System.out.printf(
          Locale.ROOT,
          "ALM_RUN on 200,000 policies, ungrouped, once on one thread: %.1f s%n",
          Calls.best(1, () -> Calls.read("ALM_RUN", file)));
    }
    System.exit(missed == 0 ? 0 : 1);
  }

  private static boolean report(Case one) {
    Object[] usual = one.arguments.apply(1);
    Object[] large = one.arguments.apply(10);
    Pool two = Pool.of(2);
    double small = Double.MAX_VALUE;
    double big = small;
    double shared = small;
    for (int round = 0; round < ROUNDS; round++) {
      big = Math.min(big, Calls.best(1, () -> Calls.read(one.function, large)));
      small = Math.min(small, Calls.best(2, () -> Calls.read(one.function, usual)));
      shared =
          Math.min(
              shared,
              Calls.best(
                  1,
                  () ->
                      Calls.digest(
                          Calls.result(
                              new Calculator(Calls.calculator(false).catalogue(), () -> two),
                              one.function,
                              large))));
    }
    boolean met = big / small <= MOST_GROWTH && big / shared >= LEAST_GAIN;
    double[] manners = manners(one.function, large);
    System.out.printf(
        Locale.ROOT,
        "%-28s %9.0f %7.1f %12.2f %9.0f %10.0f %10.1f %10.1f %s%n",
        one.of + " of " + one.function,
        1000 * small,
        big / small,
        big / shared,
        megabytes(one.function, usual, small),
        megabytes(one.function, large, big),
        1000 * manners[0],
        1000 * manners[1],
        met ? "" : "MISSED");
    return met;
  }

  /** Returns the bytes that survive a collection. */
  static long live() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(pool -> pool.getCollectionUsage())
        .filter(Objects::nonNull)
        .mapToLong(usage -> usage.getUsed())
        .sum();
  }

  /** Returns the most that survives a collection, at about eight moments of a run. */
  private static double megabytes(String function, Object[] arguments, double seconds) {
    long before = live();
    long most = before;
    CompletableFuture<Outcome> job = Calls.start(Calls.calculator(false), function, arguments);
    while (!job.isDone()) {
      LockSupport.parkNanos((long) (seconds * 1e9 / 8));
      most = Math.max(most, live());
    }
    return (double) (most - before) / 1e6;
  }

  /**
   * With the job on every core: the slowest of 50 quick cells, and the wait from a cancel until
   * every thread is idle.
   */
  private static double[] manners(String function, Object[] arguments) {
    Calculator calculator = Calls.calculator(true);
    var unused = Calls.start(calculator, function, arguments);
    double slowest = 0;
    for (int cell = 0; cell < 50; cell++) {
      slowest =
          Math.max(
              slowest,
              Calls.best(
                  1, () -> Calls.result(calculator, "FLOOR_PUT_BS", 100, 100, 10, 0.02, 0.2)));
      LockSupport.parkNanos(200_000);
    }
    return new double[] {
      slowest,
      Calls.best(
          1,
          () -> {
            calculator.stopJobs();
            while (Thread.getAllStackTraces().keySet().stream()
                .anyMatch(
                    thread ->
                        thread.getName().equals("halley-pool")
                            && thread.getState() == Thread.State.RUNNABLE)) {
              LockSupport.parkNanos(200_000);
            }
          })
    };
  }
}
