package halley.templates.kit;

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
  /** 1.2345 */
  FACTOR("0.0000"),
  /** 20% */
  WHOLE_PERCENT("0%"),
  /** 20.00% */
  PERCENT("0.00%"),
  /** 2025-12-31 */
  DATE("yyyy\\-mm\\-dd");

  private final String code;

  Format(String code) {
    this.code = code;
  }

  String code() {
    return code;
  }
}
