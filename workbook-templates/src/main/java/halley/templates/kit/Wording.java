package halley.templates.kit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;

/**
 * The texts of a template in one language, from its own file and from that of the kit. A text may
 * have parts, cut by " :: ", such as a label, a unit and an explanation. One that reads "@key" is
 * that other text.
 */
final class Wording {
  private final Properties texts = new Properties();
  private final String source;

  /** Takes a class of the template, beside which its file lies. */
  Wording(Class<?> template, Language language) {
    String file = "wording_" + language.code() + ".properties";
    source = template.getPackageName() + "/" + file;
    for (Class<?> owner : List.of(Wording.class, template)) {
      try (Reader in =
          new InputStreamReader(requireNonNull(owner.getResourceAsStream(file), source), UTF_8)) {
        texts.load(in);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Returns the first part of a text. */
  String of(String key) {
    return part(key, 0);
  }

  /** Returns a part of a text, from 0, or "" if the text has fewer. */
  String part(String key, int index) {
    String text = texts.getProperty(key);
    if (text == null) {
      throw new IllegalArgumentException(source + " has no text for " + key);
    }
    if (text.startsWith("@")) {
      return part(text.substring(1), index);
    }
    String[] parts = text.split("::", -1);
    return index < parts.length ? parts[index].strip() : "";
  }

  /**
   * Returns the heading of a table's column or row: its own, or the one that all tables share. Keys
   * such as year_3 share the text of year_n, in which # is the number.
   */
  String term(String table, String key) {
    String plain = key.replace(' ', '_').replaceFirst("_\\d+$", "_n");
    return of(texts.containsKey(table + "." + plain) ? table + "." + plain : "term." + plain)
        .replace("#", key.substring(key.lastIndexOf('_') + 1));
  }
}
