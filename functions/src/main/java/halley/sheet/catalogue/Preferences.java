package halley.sheet.catalogue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import halley.numerics.Decimals;
import halley.sheet.Words;
import halley.simulation.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The user's halley.ini. The launchers and the XLL read {@code java} and {@code heap} before Java
 * starts, and the XLL {@code rtd}. No setting changes a figure, so a faulty one is reported and
 * passed over.
 */
final class Preferences {
  private static final List<String> NAMES =
      List.of("java", "heap", "threads", "max_paths", "max_path_steps", "max_cells", "rtd");

  private final Map<String, String> values = new HashMap<>();
  private final Consumer<String> problems;
  final int threads;
  final Limits.Ceilings ceilings;

  Preferences(Path file, Consumer<String> report) {
    problems = problem -> report.accept(file + ": " + problem);
    text(file)
        .lines()
        .map(line -> line.replace('\uFEFF', ' ').strip())
        .filter(line -> !line.matches("|[#;\\[].*"))
        .forEach(this::read);
    if (!values.getOrDefault("rtd", "").matches("(?i)|on|off|yes|no|true|false|1|0")) {
      problems.accept(
          "rtd must be on or off, but is \"%s\"; off is used".formatted(values.get("rtd")));
    }
    threads = (int) count("threads", Runtime.getRuntime().availableProcessors(), 1024);
    Limits.Ceilings usual = Limits.Ceilings.USUAL;
    ceilings =
        new Limits.Ceilings(
            count("max_paths", usual.paths(), 1e9),
            count("max_path_steps", usual.pathSteps(), 1e15),
            count("max_cells", usual.cells(), 2e8));
  }

  private String text(Path file) {
    try {
      byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
      return new String(
          bytes, new String(bytes, ISO_8859_1).startsWith("\u00FF\u00FE") ? UTF_16 : UTF_8);
    } catch (IOException e) {
      problems.accept("cannot be read");
      return "";
    }
  }

  private void read(String line) {
    String[] parts = line.split("=", 2);
    String name = parts[0].strip().toLowerCase(Locale.ROOT);
    if (parts.length < 2 || !NAMES.contains(name)) {
      problems.accept(
          "\"%s\" is passed over; write name = value, for one of %s"
              .formatted(line, Words.list(NAMES)));
    } else if (values.putIfAbsent(name, parts[1].replace('"', ' ').strip()) != null) {
      problems.accept(name + " is set twice, and the first holds");
    }
  }

  private double count(String name, double usual, double most) {
    String text = values.getOrDefault(name, "");
    String digits = text.replaceAll("[ ,_\u00A0\u202F](?=\\d{3})", "");
    double count = digits.matches("\\d+([eE]\\d+)?") ? Double.parseDouble(digits) : 0;
    if (count >= 1 && count <= most) {
      return count;
    }
    if (!text.isEmpty()) {
      problems.accept(
          "%s must be a whole number from 1 to %s, but is \"%s\"; %s is used"
              .formatted(name, Decimals.grouped(most), text, Decimals.grouped(usual)));
    }
    return usual;
  }
}
