package halley.templates.kit;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** How a cell shows its value. */
public enum Format {
  /** Words. */
  TEXT("General", 22),
  /** A number as it was typed, or a label such as a year. */
  PLAIN("General", 10),
  /** 1,234 */
  WHOLE("#,##0", 11),
  /** 1,234.50 */
  DECIMAL("#,##0.00", 11),
  /** An amount, in the scale that the user chose for the report. */
  MONEY("#,##0", 12),
  /** An amount in the unit of the data, as an input or one policy's figure is. */
  CASH("#,##0", 13),
  /** The same, always with two decimals. */
  CENTS("#,##0.00", 13),
  /** 1.2345 */
  FACTOR("0.0000", 11),
  /** 1.2E-07 */
  SCIENTIFIC("0.0E+00", 11),
  /** 20% */
  WHOLE_PERCENT("0%", 10),
  /** 20.00% */
  PERCENT("0.00%", 10),
  /** 0.0125% */
  FEE("0.0000%", 11),
  /** 2025-12-31 */
  DATE("yyyy\\-mm\\-dd", 12);

  private final String code;
  private final int width;

  Format(String code, int width) {
    this.code = code;
    this.width = width;
  }

  /** Returns the formats of data that have a label, then so many columns of this one. */
  public List<Format> afterLabel(int columns) {
    return Stream.concat(Stream.of(PLAIN), Collections.nCopies(columns, this).stream()).toList();
  }

  /** Returns the text that names its unit, or "" if it is no amount. */
  String unit() {
    return this == MONEY ? Money.SHOWN : this == CASH || this == CENTS ? Money.TYPED : "";
  }

  String code() {
    return code;
  }

  /** Returns the width of a column, in characters. */
  int width() {
    return width;
  }
}
