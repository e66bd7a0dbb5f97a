package halley.sheet.read;

/** The character that ends the whole part of a number written as text. */
public enum DecimalMark {
  /** 1,234.5 */
  POINT,
  /** 1.234,5 */
  COMMA
}
