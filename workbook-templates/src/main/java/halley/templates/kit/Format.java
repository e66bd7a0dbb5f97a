package halley.templates.kit;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** How a cell shows its value. */
public enum Format {
  /** Words. */
  TEXT("General"),
  /** A number as it was typed, or a label such as a year. */
  PLAIN("General"),
  /** 1,234 */
  WHOLE("#,##0"),
  /** 1,234.50 */
  DECIMAL("#,##0.00"),
  /** 1,234.5 for 1,234,500,000 */
  MILLIONS("#,##0.0,,"),
  /** 1.2345 */
  FACTOR("0.0000"),
  /** 1.2E-07 */
  SCIENTIFIC("0.0E+00"),
  /** 20% */
  WHOLE_PERCENT("0%"),
  /** 20.00% */
  PERCENT("0.00%"),
  /** 0.0125% */
  FEE("0.0000%"),
  /** 2025-12-31 */
  DATE("yyyy\\-mm\\-dd");

  private final String code;

  Format(String code) {
    this.code = code;
  }

  /** Returns the formats of a table that has a label, then so many columns of this one. */
  public List<Format> afterLabel(int columns) {
    return Stream.concat(Stream.of(PLAIN), Collections.nCopies(columns, this).stream()).toList();
  }

  String code() {
    return code;
  }
}
