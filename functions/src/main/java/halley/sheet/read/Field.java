package halley.sheet.read;

import halley.sheet.Cell;
import halley.sheet.Words;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A column that a function looks for.
 *
 * @param name the documented header, which wins if a synonym is present too
 * @param synonyms other headers, in English and French
 */
public record Field(String name, List<String> synonyms) {
  private static final Pattern UNIT = Pattern.compile("\\s*[(\\[].*|\\s+(?:en|in)\\s+\\S+$");

  /** Copies the list. */
  public Field {
    synonyms = List.copyOf(synonyms);
  }

  /** Returns a field. */
  public static Field of(String name, String... synonyms) {
    return new Field(name, List.of(synonyms));
  }

  /** Returns the columns of a row whose header is the best match: normally one, or none. */
  int[] columnsIn(Range range, int row) {
    int[] ranks = new int[range.grid().columns()];
    Arrays.setAll(ranks, column -> rank(range.cell(row, column)));
    int best = Arrays.stream(ranks).max().orElse(0);
    return IntStream.range(0, ranks.length).filter(c -> best > 0 && ranks[c] == best).toArray();
  }

  /** Tells whether a cell is a header of this field. A unit after the name is allowed. */
  public boolean matches(Cell header) {
    return rank(header) > 0;
  }

  /** Returns the key of a header, less any unit after its name. */
  static String withoutUnit(String header) {
    return Words.name(UNIT.matcher(Words.label(header)).replaceFirst(""));
  }

  private int rank(Cell header) {
    if (!(header instanceof Cell.Text text)) {
      return 0;
    }
    String whole = Words.name(text.value());
    String bare = withoutUnit(text.value());
    if (whole.equals(Words.name(name))) {
      // A demographer's table has both lx and Lx.
      return name.length() <= 2 && Words.trim(text.value()).equals(name) ? 4 : 3;
    }
    if (bare.equals(Words.name(name))) {
      return 2;
    }
    return synonyms.stream().map(Words::name).anyMatch(s -> s.equals(whole) || s.equals(bare))
        ? 1
        : 0;
  }
}
