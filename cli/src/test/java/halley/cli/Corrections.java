package halley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import halley.testing.Shared;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.assertj.core.api.SoftAssertions;

/**
 * Holds the figures that differ from a release's against {@code released/corrections.tsv}. A line
 * there names a formula or a sheet, pins its corrected figures by a checksum, and gives the titles
 * under which the changelog explains them.
 */
final class Corrections {
  private static final MathContext PINNED = new MathContext(9);

  private final Map<String, Map<String, Moved>> moved = new TreeMap<>();

  private record Moved(Object was, Object is) {}

  /** Records a figure, a number or a text, that is no longer what was released. */
  void add(String subject, String cell, Object was, Object is) {
    moved.computeIfAbsent(subject, unused -> new TreeMap<>()).put(cell, new Moved(was, is));
  }

  /** Asserts that the list has exactly what moved, among the subjects that were compared. */
  void areAllListed(Predicate<String> compared) {
    String changelog = read("CHANGELOG.md").replaceAll("\\s+", " ");
    Map<String, List<String>> listed =
        read("released/corrections.tsv")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> List.of(line.split("\t")))
            .filter(line -> compared.test(line.get(0)))
            .collect(Collectors.toMap(line -> line.get(0), line -> line));
    SoftAssertions softly = new SoftAssertions();
    moved.forEach(
        (subject, cells) -> {
          if (!listed.containsKey(subject) || !listed.get(subject).get(1).equals(checksum(cells))) {
            softly.fail(
                "%d released figures moved, such as %s. If that is a correction, list it:%n%s\t%s"
                    + "\tTITLE",
                cells.size(),
                cells.entrySet().stream().limit(3).toList(),
                subject,
                checksum(cells));
          }
        });
    for (String subject : new TreeSet<>(listed.keySet())) {
      if (!moved.containsKey(subject)) {
        softly.fail("%s is listed as corrected, but gives the released figures", subject);
      }
      List<String> line = listed.get(subject);
      assertThat(line).as("a subject, a checksum and a title").hasSizeGreaterThan(2);
      for (String title : line.subList(2, line.size())) {
        if (!changelog.contains("**" + title)) {
          softly.fail("CHANGELOG.md has no correction \"%s\"", title);
        }
      }
    }
    softly.assertAll();
  }

  private static String checksum(Map<String, Moved> cells) {
    CRC32 sum = new CRC32();
    cells.forEach(
        (cell, figure) -> {
          Object value =
              figure.is() instanceof Double number
                  ? new BigDecimal(number).round(PINNED).doubleValue()
                  : figure.is();
          sum.update((cell + "=" + pin(value) + "\n").getBytes(UTF_8));
        });
    return "%08x".formatted(sum.getValue());
  }

  /** The decimal digits that Java prints for a number depend on its version. */
  private static String pin(Object value) {
    return value instanceof Double number ? Double.toHexString(number) : value.toString();
  }

  private static String read(String name) {
    try {
      return Files.readString(Shared.projectRoot().resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
