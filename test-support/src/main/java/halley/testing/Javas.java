package halley.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs a test's own main method on other Javas. */
public final class Javas {
  /** The option with which the launchers offer vector instructions. */
  public static final String VECTORS = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

  private Javas() {}

  /** Returns the home of this Java, and of each in /usr/lib/jvm that is 17 or later. */
  public static List<Path> installed() {
    File[] others = Objects.requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0]);
    return Stream.concat(Stream.of(new File(System.getProperty("java.home"))), Stream.of(others))
        .map(File::toPath)
        .flatMap(Javas::ifUsable)
        .distinct()
        .toList();
  }

  private static Stream<Path> ifUsable(Path home) {
    try {
      return Pattern.compile("JAVA_VERSION=\"(1[7-9]|[2-9]\\d)")
              .matcher(Files.readString(home.resolve("release")))
              .find()
          ? Stream.of(home.toRealPath())
          : Stream.empty();
    } catch (IOException e) {
      return Stream.empty();
    }
  }

  /** Returns what a class's main method prints. */
  public static String run(Path home, Class<?> main, String... options) {
    return Processes.succeed(
        new ProcessBuilder(
            Stream.of(
                    List.of(home.resolve("bin/java").toString()),
                    List.of(options),
                    List.of("-cp", System.getProperty("java.class.path"), main.getName()))
                .flatMap(List::stream)
                .toList()));
  }
}
