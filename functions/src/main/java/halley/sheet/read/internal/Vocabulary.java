package halley.sheet.read.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.Words;
import halley.sheet.read.Field;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The fields of {@code headers.txt}, which the manual lists and {@link Headers} names. */
public final class Vocabulary {
  private static final String LOOSE = "?";
  private static final Map<String, Entry> ENTRIES = new LinkedHashMap<>();
  private static final Map<Field, List<String>> LOOSE_SPELLINGS = new HashMap<>();

  private static final IdentityHashMap<Field, Set<String>> SYNONYM_KEYS = new IdentityHashMap<>();

  /** A field, and what its column holds. */
  public record Entry(Field field, String meaning) {}

  static {
    Map<String, List<String>> spelt = new HashMap<>();
    for (String line : text().lines().filter(Vocabulary::declares).toList()) {
      String[] parts = line.split(" \\| ", 3);
      List<String> spellings = new ArrayList<>();
      for (String word : parts[2].split(", ", -1)) {
        spellings.addAll(
            word.startsWith("+") ? requireNonNull(spelt.get(word.substring(1))) : List.of(word));
      }
      spelt.put(parts[0], spellings);
      List<String> words = spellings.stream().map(Vocabulary::plain).distinct().toList();
      Field field = new Field(words.get(0), words.subList(1, words.size()));
      ENTRIES.put(parts[0], new Entry(field, parts[1]));
      SYNONYM_KEYS.put(field, keysOf(field));
      LOOSE_SPELLINGS.put(
          field,
          spellings.stream()
              .filter(word -> word.endsWith(LOOSE) && !plain(word).equals(field.name()))
              .toList());
    }
  }

  private Vocabulary() {}

  private static boolean declares(String line) {
    return !line.isEmpty() && !line.startsWith("#");
  }

  private static String plain(String spelling) {
    return spelling.replace(LOOSE, "");
  }

  private static String text() {
    try (InputStream in = requireNonNull(Vocabulary.class.getResourceAsStream("headers.txt"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Field field(String key) {
    return requireNonNull(ENTRIES.get(key), key).field();
  }

  /** Returns every field, in the order of the file. */
  public static List<Entry> entries() {
    return List.copyOf(ENTRIES.values());
  }

  /** Returns the spellings of a field that other things have too, as {@link Words#name} keys. */
  public static Set<String> looseSpellings(Field field) {
    return LOOSE_SPELLINGS.getOrDefault(field, List.of()).stream()
        .map(Words::name)
        .collect(Collectors.toSet());
  }

  /** Tells whether a header is a spelling of any field. */
  public static boolean knows(Cell header) {
    return !fieldsOf(header).isEmpty();
  }

  /** Returns the fields that a header spells. */
  public static List<Entry> fieldsOf(Cell header) {
    return ENTRIES.values().stream().filter(entry -> entry.field().matches(header)).toList();
  }

  /**
   * Returns the {@link Words#name} keys of any field's synonyms. Those of the vocabulary are worked
   * out once.
   */
  public static Set<String> synonymKeys(Field field) {
    Set<String> keys = SYNONYM_KEYS.get(field);
    return keys != null ? keys : keysOf(field);
  }

  private static Set<String> keysOf(Field field) {
    return field.synonyms().stream().map(Words::name).collect(Collectors.toSet());
  }
}
