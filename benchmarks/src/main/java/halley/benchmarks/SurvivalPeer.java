package halley.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.ThreadMXBean;
import halley.sheet.Grid;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Runs LAPSE_KM and LAPSE_COX beside R's survival package on the same rows, each on one thread and
 * judged by its best time. Exits with 1 if their answers differ or a target is missed. Our time
 * includes reading every cell of the result; the column "unread" is the ratio without that.
 */
public final class SurvivalPeer {
  private static final int ROUNDS = 25;
  private static final double AGREEMENT = 1e-6;

  /** Ten times the rows may allocate this many times the bytes. */
  private static final double LINEAR = 12;

  private record Task(String peer, String function, int rows, int covariates, double target) {}

  private SurvivalPeer() {}

  /** Takes the path of the R script. */
  public static void main(String[] args) throws IOException, InterruptedException {
    System.out.printf(
        "%n%-22s %9s %9s %7s %7s %7s %10s %16s%n",
        "Beside R survival",
        "R, ms",
        "ours, ms",
        "ratio",
        "target",
        "unread",
        "bytes/row",
        "bytes, 10 x rows");
    boolean met = true;
    for (Task task :
        List.of(
            new Task("km", "LAPSE_KM", 1_000_000, 0, 25),
            new Task("cox", "LAPSE_COX", 200_000, 5, 4))) {
      met &= compare(args[0], task, true);
      met &= compare(args[0], task, false);
    }
    System.exit(met ? 0 : 1);
  }

  private static boolean compare(String script, Task task, boolean inDays)
      throws IOException, InterruptedException {
    Grid data = LapseKm.policies(task.rows(), task.covariates(), inDays);
    double[] theirs = runPeer(script, task, data);
    double seconds = best(() -> Calls.read(task.function(), data));
    double unread = best(() -> Calls.result(task.function(), data));
    double[] ours = answer(task, data);
    boolean agrees =
        IntStream.range(0, ours.length)
            .allMatch(i -> Math.abs(ours[i] / theirs[i + 1] - 1) < AGREEMENT);
    double bytes = allocated(task, data);
    double growth =
        bytes / allocated(task, LapseKm.policies(task.rows() / 10, task.covariates(), inDays));
    boolean met = theirs[0] / seconds >= task.target() && growth <= LINEAR;
    System.out.printf(
        Locale.ROOT,
        "%-22s %9.0f %9.1f %7.1f %7.0f %7.1f %10.0f %16.1f %s%s%n",
        task.function() + (inDays ? " days" : " distinct"),
        1000 * theirs[0],
        1000 * seconds,
        theirs[0] / seconds,
        task.target(),
        theirs[0] / unread,
        bytes / task.rows(),
        growth,
        met ? "" : "MISSED ",
        agrees ? "" : "ANSWERS DIFFER");
    return met && agrees;
  }

  private static double best(Runnable work) {
    double seconds = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      work.run();
      seconds = Math.min(seconds, (double) (System.nanoTime() - start) / 1e9);
    }
    return seconds;
  }

  private static double allocated(Task task, Grid data) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Calls.read(task.function(), data);
    return (double) (threads.getCurrentThreadAllocatedBytes() - before);
  }

  /** Returns the survival at 10 years with its error, or the coefficients and then their errors. */
  private static double[] answer(Task task, Grid data) {
    if (task.covariates() == 0) {
      Grid curve = Calls.result(task.function(), data, "step=10");
      return new double[] {curve.number(1, 5), curve.number(1, 6)};
    }
    Grid fit = Calls.result(task.function(), data);
    return IntStream.range(0, 2 * task.covariates())
        .mapToDouble(i -> fit.number(1 + i % task.covariates(), i < task.covariates() ? 1 : 3))
        .toArray();
  }

  private static double[] runPeer(String script, Task task, Grid data)
      throws IOException, InterruptedException {
    Path file = Files.createTempFile("halley-peer", ".bin");
    try {
      try (DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
        for (int column = 0; column < data.columns(); column++) {
          for (int row = 1; row < data.rows(); row++) {
            out.writeDouble(data.number(row, column));
          }
        }
      }
      Process peer =
          new ProcessBuilder(
                  "Rscript", script, task.peer(), file.toString(), Integer.toString(task.rows()))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String printed = new String(peer.getInputStream().readAllBytes(), UTF_8);
      if (peer.waitFor() != 0) {
        throw new IOException("R failed");
      }
      return Pattern.compile("\\s+")
          .splitAsStream(printed.strip())
          .mapToDouble(Double::parseDouble)
          .toArray();
    } finally {
      Files.delete(file);
    }
  }
}
