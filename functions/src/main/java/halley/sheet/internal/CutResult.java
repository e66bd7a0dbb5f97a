package halley.sheet.internal;

import halley.sheet.Grid;
import java.util.Optional;

/** The note on a result that is larger than the range in which its array formula was entered. */
public final class CutResult {
  /** The words by which a formula can tell this note from others. */
  public static final String WORDS = "the formula is entered in only";

  private CutResult() {}

  /** Returns the note, unless the cells hold the whole result. */
  public static Optional<String> note(Grid result, int rows, int columns) {
    return result.rows() <= rows && result.columns() <= columns
        ? Optional.empty()
        : Optional.of(
            "the result has %s x %s cells, but %s %s x %s"
                .formatted(result.rows(), result.columns(), WORDS, rows, columns));
  }
}
