package halley.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Files and other programs, as a build uses them. */
final class Tools {
  /** The release cannot be built; the message says why. */
  static final class Failure extends IOException {
    Failure(String message) {
      super(message);
    }
  }

  private Tools() {}

  static boolean has(String program) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .anyMatch(folder -> new File(folder, program).canExecute());
  }

  static void run(Path folder, Object... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    // Under an ASCII locale, NSIS cannot open a file whose name has accents.
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new Failure(command[0] + " failed: " + output);
    }
  }

  /** Returns the files below a folder, by their paths from it, in order. */
  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(Files::isRegularFile).map(folder::relativize).sorted().toList();
    }
  }

  static void copy(Path from, Path to, Predicate<Path> wanted) throws IOException {
    for (Path file : filesIn(from).stream().filter(wanted).toList()) {
      Files.createDirectories(requireNonNull(to.resolve(file).getParent()));
      Files.copy(from.resolve(file), to.resolve(file));
    }
  }

  /** Returns a folder of the build's own, with nothing in it. */
  static Path emptied(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
    return Files.createDirectories(folder);
  }
}
