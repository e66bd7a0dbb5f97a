package halley.benchmarks;

import halley.sheet.Grid;
import halley.sheet.Table;
import halley.simulation.Limits;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs Halley beside numpy, finmath-lib and R's survival on the same work, each judged by its best
 * time. Exits with 1 if their answers differ or a target is missed.
 */
public final class Peers {
  private static final int PATHS = 100_000;
  private static final double SECONDS_EACH = 1.5;

  private static boolean met = true;

  private Peers() {}

  /** Takes no arguments, and runs in the project's folder. */
  public static void main(String[] args) throws IOException, InterruptedException {
    System.out.printf(
        "%n%-44s %9s %9s %10s %7s %11s%n",
        "Beside a peer", "its ms", "our ms", "all cores", "target", "one thread");
    Object[] terms = ClosedForms.terms().toArray();
    double[][] columns =
        Stream.of(terms)
            .map(term -> Peer.column((Grid) term, 0).toArray())
            .toArray(double[][]::new);
    compare(
        "numpy",
        Peer.numpy("put", Stream.of(columns).flatMapToDouble(Arrays::stream)),
        10,
        Peers::mean,
        "FLOOR_PUT_BS",
        terms);
    compare("finmath", Finmath.puts(columns), 30, Peers::mean, "FLOOR_PUT_BS", terms);
    for (String scheme : List.of("euler", "exact")) {
      compare(
          "numpy, " + scheme,
          Peer.numpy(scheme, DoubleStream.empty()),
          scheme.equals("euler") ? 10 : 5,
          Peers::mean,
          "CIR_SIM",
          0.03,
          0.15,
          0.04,
          0.05,
          30,
          PATHS,
          1,
          "scheme=" + scheme);
    }
    // Every month of every path is more than a worksheet is allowed.
    Limits.set(new Limits.Ceilings(1e7, 1e10, 1e8));
    compare(
        "finmath",
        Finmath.fund(PATHS),
        30,
        Peers::mean,
        "FUND_SIM",
        100,
        0.05,
        0.2,
        30,
        PATHS,
        1,
        "reports_per_year=12");
    for (boolean inDays : List.of(true, false)) {
      String peer = inDays ? "R, whole days" : "R, all durations different";
      Grid rows = LapseKm.policies(LapseKm.ROWS, 0, inDays);
      compare(peer, Peer.survival("km", rows), 40, Peers::afterTenYears, "LAPSE_KM", rows);
      Grid covariates = LapseKm.policies(200_000, 5, inDays);
      compare(
          peer, Peer.survival("cox", covariates), 5, Peers::coefficients, "LAPSE_COX", covariates);
    }
    System.exit(met ? 0 : 1);
  }

  private static double[] mean(Grid result) {
    return new double[] {Peer.column(result, result.columns() - 1).average().orElseThrow()};
  }

  /** The survival and its error. */
  private static double[] afterTenYears(Grid curve) {
    int row =
        IntStream.range(1, curve.rows()).filter(k -> curve.number(k, 0) <= 10).max().orElseThrow();
    return new double[] {curve.number(row, 5), curve.number(row, 6)};
  }

  /** The coefficients, and then their errors. */
  private static double[] coefficients(Grid fit) {
    return IntStream.range(0, 10).mapToDouble(i -> fit.number(1 + i % 5, i < 5 ? 1 : 3)).toArray();
  }

  private static void compare(
      String name,
      Peer peer,
      double target,
      Function<Grid, double[]> answer,
      String function,
      Object... arguments) {
    boolean agrees = peer.agreesWith(answer.apply(Calls.result(function, arguments)));
    double alone = time(false, function, arguments);
    double together = time(true, function, arguments);
    boolean fast = peer.seconds() / together >= target;
    met &= fast && agrees;
    System.out.printf(
        Locale.ROOT,
        "%-44s %9.0f %9.1f %10.1f %7.0f %11.1f %s%s%n",
        function + " beside " + name,
        1000 * peer.seconds(),
        1000 * together,
        peer.seconds() / together,
        target,
        peer.seconds() / alone,
        fast ? "" : "MISSED ",
        agrees ? "" : "ANSWERS DIFFER");
  }

  /** A table may work its cells out as they are read, so it is read. Any other result is stored. */
  private static double time(boolean allCores, String function, Object[] arguments) {
    Runnable work =
        () -> {
          if (Calls.result(Calls.calculator(allCores), function, arguments)
              instanceof Table table) {
            Calls.digest(table);
          }
        };
    return Calls.best(Math.max(5, (int) (SECONDS_EACH / Calls.best(2, work))), work);
  }
}
