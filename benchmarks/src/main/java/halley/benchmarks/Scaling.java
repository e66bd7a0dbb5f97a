package halley.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;

/**
 * Times each heavy function at its usual size and at ten times that. Exits with 1 if time grows too
 * fast.
 */
public final class Scaling {
  private static final double MOST_GROWTH = 12;
  private static final int ROUNDS = 3;

  /** Prepares the work at 1 or 10 times its size. */
  private record Case(String name, IntFunction<LongSupplier> work) {}

  private static final List<Case> CASES =
      List.of(
          new Case("ALM_RUN, points", times -> Alm.of(1000 * times, true, 1000, 50)),
          new Case("ALM_RUN, paths", times -> Alm.of(1000, true, 1000 * times, 50)),
          new Case("ALM_RUN, years", times -> Alm.of(1000, true, 1000, 10 * times)));

  private Scaling() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    System.out.printf(
        "%n%-28s %10s %10s %8s%n", "On one thread", "usual, s", "ten times", "growth");
    long missed = CASES.stream().filter(one -> !report(one)).count();
    System.out.printf(
        Locale.ROOT,
        "ALM_RUN on 200,000 policies, ungrouped, once: %.1f s%n",
        seconds(Alm.of(200_000, false, 1000, 50)));
    System.exit(missed == 0 ? 0 : 1);
  }

  private static boolean report(Case one) {
    LongSupplier usual = one.work.apply(1);
    LongSupplier large = one.work.apply(10);
    double small = Double.MAX_VALUE;
    double big = Double.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      big = Math.min(big, seconds(large));
      small = Math.min(small, seconds(usual));
    }
    boolean met = big / small <= MOST_GROWTH;
    System.out.printf(
        Locale.ROOT,
        "%-28s %10.3f %10.3f %8.1f %s%n",
        one.name,
        small,
        big,
        big / small,
        met ? "" : "MISSED");
    return met;
  }

  private static double seconds(LongSupplier work) {
    long start = System.nanoTime();
    work.getAsLong();
    return (System.nanoTime() - start) / 1e9;
  }
}
