package halley.sheet.read;

import halley.sheet.Cell;
import halley.sheet.Words;
import halley.sheet.read.internal.Vocabulary;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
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

  private static final int NAMED = 10;

  /** Copies the list. */
  public Field {
    synonyms = List.copyOf(synonyms);
  }

  /** Returns a field. */
  public static Field of(String name, String... synonyms) {
    return new Field(name, List.of(synonyms));
  }

  /**
   * Returns the columns of a row whose header is the best match: normally one, or none. A column
   * that the option {@code columns} names beats any other.
   */
  public int[] columnsIn(Range range, int row) {
    int[] ranks = new int[range.grid().columns()];
    Arrays.setAll(
        ranks,
        column -> Math.max(rank(range.cell(row, column)), isFigure(range, row, column) ? 3 : 0));
    range
        .picks()
        .renamed()
        .forEach(
            (column, headers) -> {
              if (ranks[column] > 0
                  && range.picks().isNamed(column)
                  && headers.shown().equals(range.cell(row, column))) {
                ranks[column] += NAMED;
                headers.onUse().run();
              }
            });
    int best = Arrays.stream(ranks).max().orElse(0);
    return IntStream.range(0, ranks.length).filter(c -> best > 0 && ranks[c] == best).toArray();
  }

  /**
   * Tells whether a cell is the number or the date that a typed header, such as 2023, stands for.
   */
  private boolean isFigure(Range range, int row, int column) {
    if (name.isEmpty() || !Character.isDigit(name.charAt(0))) {
      return false;
    }
    Cell header = range.cell(row, column);
    DateText typed = DateText.of(name);
    LocalDate day =
        header instanceof Cell.Numeric number
            ? range.dates().ofNumber(number.value())
            : DateText.of(header.display()).value(null);
    return Label.of(header).equals(Label.of(Cell.of(name)))
        || (day != null && day.equals(typed.value(null)));
  }

  /** Tells whether a cell is a header of this field. A unit after the name is allowed. */
  public boolean matches(Cell header) {
    return rank(header) > 0;
  }

  /** Returns the key of a header, less any unit after its name. */
  static String withoutUnit(String header) {
    String label = Words.label(header);
    boolean mayHaveUnit = label.contains("(") || label.contains("[") || label.contains("n ");
    return Words.name(mayHaveUnit ? UNIT.matcher(label).replaceFirst("") : label);
  }

  private int rank(Cell header) {
    if (!(header instanceof Cell.Text text)) {
      return 0;
    }
    String whole = Words.name(text.value());
    String bare = withoutUnit(text.value());
    if (whole.equals(Words.name(name))) {
      // A demographer's table has both lx and Lx.
      return name.length() <= 2
              && Words.trim(text.value()).replace("(", "").replace(")", "").equals(name)
          ? 4
          : 3;
    }
    if (bare.equals(Words.name(name))) {
      return 2;
    }
    Set<String> keys = Vocabulary.synonymKeys(this);
    return keys.contains(whole) || keys.contains(bare) ? 1 : 0;
  }
}
