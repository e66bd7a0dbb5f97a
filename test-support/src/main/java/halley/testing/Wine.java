package halley.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs Windows programs in the project's own Wine prefix, which test.sh sets up. */
public final class Wine {
  /** A Windows Java runtime, for tests only. */
  public static final Path JRE = Shared.projectRoot().resolve(".cache/windows-jre");

  private Wine() {}

  /** Returns a path as a Windows program sees it. */
  public static String path(Path path) {
    return "Z:" + path.toAbsolutePath().toString().replace('/', '\\');
  }

  /** Returns a command that inherits no Java and no display from this machine. */
  public static ProcessBuilder command(Map<String, String> variables, String... words) {
    if (!Files.isDirectory(JRE)) {
      throw new AssertionError("the Windows JRE is missing; ./test.sh installs it");
    }
    ProcessBuilder wine =
        new ProcessBuilder(Stream.concat(Stream.of("wine"), Stream.of(words)).toList());
    wine.environment()
        .keySet()
        .removeAll(
            List.of("JAVA_HOME", "JAVA_TOOL_OPTIONS", "DISPLAY", "HALLEY_THREADS", "HALLEY_HOME"));
    wine.environment()
        .putAll(
            Map.of(
                "WINEPREFIX",
                Shared.projectRoot().resolve(".cache/wine").toString(),
                "WINEDEBUG",
                "-all",
                "WINEDLLOVERRIDES",
                "mscoree,mshtml=",
                "LC_ALL",
                "C.UTF-8"));
    wine.environment().putAll(variables);
    return wine;
  }
}
