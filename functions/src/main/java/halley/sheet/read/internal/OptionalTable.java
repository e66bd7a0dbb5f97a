package halley.sheet.read.internal;

import halley.sheet.read.Range;
import org.jspecify.annotations.Nullable;

/** An optional argument that a template ties to a range, which users may leave empty. */
public final class OptionalTable {
  private OptionalTable() {}

  /** Returns the range, or null if it is empty or holds only a header. */
  public static @Nullable Range of(@Nullable Range range) {
    int[] rows = range == null ? new int[0] : range.filledRows(0, 2);
    if (range == null || rows.length == 0) {
      return null;
    }
    boolean onlyHeader =
        rows.length == 1
            && range.filledColumns(rows[0]).length > 1
            && range.holdsOnlyWords(rows[0]);
    return onlyHeader ? null : range;
  }
}
