package halley.excel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.Grid;
import halley.testing.Wine;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Drives the stand-in for Excel under Wine. A command is a line, and its answer is any lines up to
 * "ok": "=" with a value, "pending" with a number, "alert", "status" or "new" with a text, or a
 * fatal "violation".
 */
public final class ExcelHost implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 180;

  /** What Java writes about its options and its crashes. */
  private static final Pattern JAVAS_OWN = Pattern.compile("Picked up |#");

  private final Process process;
  private final PrintWriter commands;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
  private final List<String> alerts = new ArrayList<>();
  private String statusBar = "";

  /** The add-in broke a rule, or brought the host down. */
  static final class Violation extends AssertionError {
    Violation(String message) {
      super(message);
    }
  }

  ExcelHost() {
    this(Programs.host());
  }

  /** Starts a copy of the host, whose name may matter. */
  public ExcelHost(Path program) {
    try {
      process =
          Wine.command(Map.of(), program.toString())
              .directory(Programs.MODULE.resolve("target").toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException("Wine is needed; ./test.sh installs it", e);
    }
    commands = new PrintWriter(process.outputWriter());
    Thread reader =
        new Thread(
            () ->
                process
                    .inputReader(UTF_8)
                    .lines()
                    .filter(line -> !JAVAS_OWN.matcher(line).lookingAt())
                    .forEach(lines::add));
    reader.setDaemon(true);
    reader.start();
  }

  /**
   * Opens an add-in whose settings and log are beside it, and waits until its Java has started or
   * failed.
   */
  ExcelHost open(Installation addIn) {
    return openAndGoOn(addIn).settle();
  }

  /** Runs its xlAutoOpen, and no more. */
  ExcelHost openAndGoOn(Installation addIn) {
    return set("variable", "HALLEY_HOME", Wine.path(addIn.folder())).open(addIn.xll());
  }

  /** Lets the add-in's timer run until it is not set again. */
  public ExcelHost settle() {
    until(() -> send("timer").isEmpty());
    return this;
  }

  static void until(BooleanSupplier condition) {
    for (int looks = 0; !condition.getAsBoolean(); looks++) {
      assertThat(looks).as("looks at a condition").isLessThan(20 * PATIENCE_SECONDS);
      LockSupport.parkNanos(50_000_000);
    }
  }

  /** Sends a command that answers with texts. */
  List<String> texts(Object... words) {
    return send(words).stream().map(line -> Tokens.parse(line).first().display()).toList();
  }

  /**
   * Returns the bytes of the C library's heap and of the process, the count of COM's blocks, and
   * the bytes of Java's heap.
   */
  long[] memory() {
    long java = (long) calculate(4000, "PROBE_HEAP").number(0, 0);
    LongStream figures =
        Stream.of(send("memory").get(0).split(" ")).skip(1).mapToLong(Long::parseLong);
    long[] all = LongStream.concat(figures, LongStream.of(java)).toArray();
    assertThat(all[0]).isPositive();
    return all;
  }

  /** Returns the captions of the Halley menu, if it is there. */
  public List<String> menu() {
    return texts("menu");
  }

  /** Chooses an item of the menu, and returns its alerts and the files that it had Excel open. */
  public List<String> click(String caption) {
    alerts.clear();
    send("click", Tokens.text(caption))
        .forEach(
            line -> alerts.add(line.split(" ")[0] + " " + Tokens.parse(line).first().display()));
    return List.copyOf(alerts);
  }

  String statusBar() {
    return statusBar;
  }

  /** Loads an XLL and runs its xlAutoOpen. */
  ExcelHost open(Path xll) {
    send("load", Tokens.text(Wine.path(xll)));
    return hook("xlAutoOpen");
  }

  public ExcelHost hook(String name) {
    send("hook", name);
    return this;
  }

  /** Sends a command whose operands are texts. */
  public ExcelHost set(String command, String... texts) {
    send(command, Arrays.stream(texts).map(Tokens::text).collect(Collectors.joining(" ")));
    return this;
  }

  public List<String> alerts() {
    return alerts;
  }

  /** Returns each function's operands of xlfRegister, from the type text on, by its name. */
  public Map<String, Grid> registered() {
    return send("list").stream()
        .map(Tokens::parse)
        .collect(Collectors.toMap(row -> row.cell(0, 1).display(), row -> row));
  }

  /** Calculates a formula in a row of column A, and ends the calculation. */
  public Grid calculate(int row, String function, Object... arguments) {
    Grid result = call(row, function, arguments);
    send("end", 0);
    return result;
  }

  /** Calls a function within a calculation that goes on. */
  Grid call(int row, String function, Object... arguments) {
    String answer = send("call", row, 0, formula(function, arguments)).get(0);
    return answer.startsWith("=")
        ? Tokens.parse(answer)
        : await(answer, 1000 * PATIENCE_SECONDS).orElseThrow();
  }

  /** Starts an asynchronous function, and returns what to wait for. */
  String start(int row, String function, Object... arguments) {
    String answer = send("call", row, 0, formula(function, arguments)).get(0);
    assertThat(answer).startsWith("pending");
    return answer;
  }

  Optional<Grid> await(String pending, int milliseconds) {
    return send("await", pending.split(" ")[1], milliseconds).stream()
        .findFirst()
        .map(Tokens::parse);
  }

  /** Makes the same call on several threads, each time from another cell. All must agree. */
  Grid repeat(int threads, int times, String function, Object... arguments) {
    return Tokens.parse(send("repeat", threads, times, formula(function, arguments)).get(0));
  }

  /** Returns what HALLEY_WHY says of a cell of column A. */
  String why(int row, Grid value) {
    return calculate(row + 1000, "HALLEY_WHY", new Tokens.Reference(row, 0, value.first()))
        .first()
        .display();
  }

  static String formula(String function, Object... arguments) {
    return Tokens.text(function)
        + " "
        + arguments.length
        + Arrays.stream(arguments).map(a -> " " + Tokens.of(a)).collect(Collectors.joining());
  }

  public List<String> send(Object... words) {
    commands.println(Arrays.stream(words).map(String::valueOf).collect(Collectors.joining(" ")));
    commands.flush();
    List<String> answer = new ArrayList<>();
    for (String line = nextLine(answer); !line.equals("ok"); line = nextLine(answer)) {
      if (line.startsWith("violation")) {
        throw new Violation(line);
      }
      if (line.startsWith("alert")) {
        alerts.add(Tokens.parse(line).first().display());
      } else if (line.startsWith("status")) {
        statusBar = Tokens.parse(line).first().display();
      } else {
        answer.add(line);
      }
    }
    return answer;
  }

  private String nextLine(List<String> soFar) {
    try {
      for (int waited = 0; waited < PATIENCE_SECONDS; waited++) {
        boolean wasAlive = process.isAlive();
        String line = lines.poll(1, TimeUnit.SECONDS);
        if (line != null) {
          return line;
        }
        if (!wasAlive) {
          throw new Violation(
              "the host ended with status " + process.exitValue() + " after " + soFar);
        }
      }
      // Each later command would wait as long.
      process.destroyForcibly();
      throw new Violation("the host hangs");
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Quits, which must work as it does for Excel with the add-in's threads still there. */
  @Override
  public void close() throws InterruptedException {
    commands.close();
    boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
    process.destroyForcibly();
    assertThat(ended).as("the host could quit").isTrue();
    assertThat(process.exitValue()).as("the host's exit status").isZero();
  }
}
