package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.Words;
import halley.sheet.internal.Spelling;
import halley.sheet.read.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Notes a column that nothing read, when a field that it resembles was looked for in vain: "nb de
 * têtes" beside a count that was taken as 1.
 */
public final class UnreadColumns {
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Set<String> SMALL_WORDS =
      Set.of("", "of", "in", "the", "de", "du", "des", "d", "l", "en", "la", "le", "x");

  /** Words that stand in too many headers to point at one field. */
  private static final Set<String> COMMON_WORDS =
      Set.of("date", "year", "policy", "contract", "contrat", "police", "type", "code", "age");

  private final String table;
  private final Picks picks;
  private final Map<Integer, String> headers;
  private final BitSet read = new BitSet();
  private final Set<Field> absent = new LinkedHashSet<>();

  /** Takes the headers of a table by their column. */
  public UnreadColumns(String table, Picks picks, Map<Integer, String> headers) {
    this.picks = picks;
    this.table = table;
    this.headers = headers;
  }

  /** Records that a column was read. */
  public synchronized void wasRead(int column) {
    read.set(column);
  }

  /** Records that a field was looked for in vain. */
  public synchronized void wasAbsent(Field field) {
    absent.add(field);
  }

  /** Returns the notes, once the call has read all that it will. */
  public synchronized List<String> notes() {
    List<String> notes = new ArrayList<>();
    headers.forEach(
        (column, header) -> {
          List<String> like =
              absent.stream()
                  .filter(
                      field ->
                          !read.get(column)
                              && !picks.renamed().containsKey(column)
                              && resembles(header, field))
                  .map(Field::name)
                  .distinct()
                  .toList();
          if (!like.isEmpty()) {
            notes.add(
                "%s: the column %s was not read; if it holds %s, which no column gives, say so with %s"
                    .formatted(
                        table,
                        Words.quote(Cell.of(header)),
                        String.join(" or ", like),
                        picks.columnsOption(
                            List.of(like.get(0) + ":" + Picks.typed(Cell.of(header))))));
          }
        });
    return notes;
  }

  /** A header resembles a spelling that it nearly is, that it holds, or that it is a part of. */
  static boolean resembles(String header, Field field) {
    Set<String> words = words(header);
    return Stream.concat(Stream.of(field.name()), field.synonyms().stream())
        .anyMatch(
            spelling ->
                isSlipFor(Words.name(header), Words.name(spelling))
                    || holds(words, words(spelling))
                    || holds(words(spelling), words));
  }

  private static boolean holds(Set<String> whole, Set<String> part) {
    return whole.containsAll(part) && !COMMON_WORDS.containsAll(part);
  }

  private static boolean isSlipFor(String header, String spelling) {
    return Spelling.distance(header, spelling) <= Math.min(2, (spelling.length() - 1) / 4);
  }

  private static Set<String> words(String text) {
    return Arrays.stream(BETWEEN_WORDS.split(Words.label(CAMEL_HUMP.matcher(text).replaceAll(" "))))
        .filter(word -> !SMALL_WORDS.contains(word))
        .map(
            word ->
                word.length() > 3 && word.endsWith("s")
                    ? word.substring(0, word.length() - 1)
                    : word)
        .collect(Collectors.toSet());
  }
}
