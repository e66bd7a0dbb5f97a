package halley.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs other programs from tests, with a time limit. */
public final class Processes {
  private static final int PATIENCE_SECONDS = 300;

  /** How a program ended, and what it wrote to each stream. */
  public record Ended(int status, String out, String err) {}

  private Processes() {}

  /** Runs a program to its end. */
  public static Ended run(ProcessBuilder program) {
    try {
      // Files, unlike pipes, are not held open by a child that outlives the program.
      Path out = Files.createTempFile("halley-out", ".txt");
      Path err = Files.createTempFile("halley-err", ".txt");
      try {
        Process process = program.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        process.getOutputStream().close();
        if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
          process.descendants().forEach(ProcessHandle::destroyForcibly);
          process.destroyForcibly();
          throw new AssertionError(program.command() + " did not end");
        }
        return new Ended(
            process.exitValue(),
            new String(Files.readAllBytes(out), UTF_8),
            new String(Files.readAllBytes(err), UTF_8));
      } finally {
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(
          "could not run " + program.command() + "; ./test.sh installs what the tests need", e);
    }
  }

  /** Runs a program that must succeed, and returns its output. */
  public static String succeed(ProcessBuilder program) {
    Ended ended = run(program);
    if (ended.status() != 0) {
      throw new AssertionError(program.command() + " ended with " + ended);
    }
    return ended.out();
  }
}
