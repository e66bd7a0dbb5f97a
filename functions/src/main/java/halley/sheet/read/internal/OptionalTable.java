package halley.sheet.read.internal;

import halley.sheet.read.Range;
import org.jspecify.annotations.Nullable;

/** An optional argument that a workbook ties to a range, which its users may leave empty. */
public final class OptionalTable {
  private OptionalTable() {}

  /**
   * Returns the range, or null if it is empty. A header alone is more often a failed export, and is
   * for its reader to refuse.
   */
  public static @Nullable Range of(@Nullable Range range) {
    return range == null || range.filledRows(0, 1).length == 0 ? null : range;
  }
}
