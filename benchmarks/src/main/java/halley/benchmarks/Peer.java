package halley.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import halley.sheet.Grid;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What another program took and answered.
 *
 * @param error the standard error of a simulated answer, or 0
 */
record Peer(double seconds, List<Double> answer, double error) {
  /**
   * Runs a script that prints its best time and then its figures. The word FILE stands for a file
   * of these numbers.
   */
  static List<Double> script(DoubleStream numbers, String... words)
      throws IOException, InterruptedException {
    Path file = Files.createTempFile("halley-peer", ".bin");
    try {
      try (DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
        for (double number : numbers.toArray()) {
          out.writeDouble(number);
        }
      }
      Process peer =
          new ProcessBuilder(
                  Stream.of(words)
                      .map(word -> word.equals("FILE") ? file.toString() : word)
                      .toList())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String printed = new String(peer.getInputStream().readAllBytes(), UTF_8);
      if (peer.waitFor() != 0) {
        throw new IOException(words[0] + " failed");
      }
      return Pattern.compile("\\s+").splitAsStream(printed.strip()).map(Double::valueOf).toList();
    } finally {
      Files.delete(file);
    }
  }

  /** Debian's Python is the one that has its scipy. */
  static Peer numpy(String task, DoubleStream numbers) throws IOException, InterruptedException {
    List<Double> printed =
        script(numbers, "/usr/bin/python3", "benchmarks/peers/arrays.py", task, "FILE");
    return new Peer(printed.get(0), printed.subList(1, 2), printed.get(2));
  }

  static Peer survival(String task, Grid data) throws IOException, InterruptedException {
    List<Double> printed =
        script(
            IntStream.range(0, data.columns())
                .boxed()
                .flatMapToDouble(column -> column(data, column).skip(1)),
            "Rscript",
            "benchmarks/peers/survival.R",
            task,
            "FILE",
            Integer.toString(data.rows() - 1));
    return new Peer(printed.get(0), printed.subList(1, printed.size()), 0);
  }

  static DoubleStream column(Grid grid, int column) {
    return IntStream.range(0, grid.rows()).mapToDouble(row -> grid.number(row, column));
  }

  /** Two simulations of one size may differ by four errors of their difference. */
  boolean agreesWith(double[] ours) {
    return ours.length == answer.size()
        && IntStream.range(0, ours.length)
            .allMatch(
                i ->
                    Math.abs(ours[i] - answer.get(i))
                        <= 1e-6 * Math.abs(ours[i]) + 4 * Math.sqrt(2) * error);
  }
}
