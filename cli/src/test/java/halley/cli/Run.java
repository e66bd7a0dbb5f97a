package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.catalogue.Host;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** One run of the command, inside the test's JVM. */
record Run(int status, String out, String err) {
  private static final Host HOST = new Host(Path.of("target/user"), List.of());

  /** Runs share a cache, so the templates' simulations run once. */
  private static final Halley.Setup SHARED = new Halley.Setup(Path.of("target"), () -> HOST, null);

  static Run of(Object... arguments) {
    return on(false, arguments);
  }

  static Run on(boolean terminal, Object... arguments) {
    return in(SHARED, terminal, arguments);
  }

  static Run in(Halley.Setup setup, boolean terminal, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Halley.run(
            new Console(new PrintWriter(out), new PrintWriter(err), terminal, terminal),
            setup,
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** Returns the output of a run that must have succeeded. */
  String done() {
    assertThat(status).as(err).isZero();
    return out;
  }

  double number() {
    return Double.parseDouble(done());
  }

  void wasRefused(String... words) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("\tat ", "internal error");
  }
}
