package halley.mortality;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The built-in life tables. Their file cites the texts. */
final class FrenchLaw {
  private static final Pattern TABLE = Pattern.compile("\\[(.+)]([\\d\\s]+)");
  private static final Map<String, LifeTable> TABLES = load();

  private FrenchLaw() {}

  static List<String> names() {
    return List.copyOf(TABLES.keySet());
  }

  static Optional<LifeTable> find(String name) {
    return TABLES.keySet().stream()
        .filter(known -> key(known).equals(key(name)))
        .findFirst()
        .map(TABLES::get);
  }

  /** "Table TD 1988-1990" and "td8890" are one name. */
  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]|^\\s*table|(19|20)(?=\\d\\d)", "");
  }

  private static Map<String, LifeTable> load() {
    Map<String, LifeTable> tables = new LinkedHashMap<>();
    try (InputStream file = requireNonNull(FrenchLaw.class.getResourceAsStream("tables.txt"))) {
      Matcher table = TABLE.matcher(new String(file.readAllBytes(), UTF_8));
      while (table.find()) {
        double[] survivors =
            Pattern.compile("\\s+")
                .splitAsStream(table.group(2).strip() + " 0")
                .mapToDouble(Double::parseDouble)
                .toArray();
        tables.put(table.group(1), LifeTable.ofSurvivors(0, survivors));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return tables;
  }
}
