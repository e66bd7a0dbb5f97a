package halley.sheet;

import java.util.Arrays;
import java.util.Optional;

/** The error values of a spreadsheet. */
public enum CellError implements Cell {
  /** Two ranges do not meet. */
  NULL("#NULL!", 0),
  /** A division by zero. */
  DIV0("#DIV/0!", 7),
  /** A wrong shape or type. */
  VALUE("#VALUE!", 15),
  /** A reference to cells that no longer exist. */
  REF("#REF!", 23),
  /** An unknown name. */
  NAME("#NAME?", 29),
  /** A value outside the domain, no convergence, or a limit. */
  NUM("#NUM!", 36),
  /** No data. */
  NA("#N/A", 42),
  /** A result that is still to come. */
  GETTING_DATA("#GETTING_DATA", 43),
  /** An array has no room. */
  SPILL("#SPILL!", 45),
  /** An array is empty. */
  CALC("#CALC!", 50);

  private final String text;
  private final int code;

  CellError(String text, int code) {
    this.text = text;
    this.code = code;
  }

  /** Returns the error that is written so, in any case. */
  public static Optional<CellError> parse(String text) {
    return Arrays.stream(values()).filter(error -> error.text.equalsIgnoreCase(text)).findFirst();
  }

  /** Returns the error with Excel's code, or {@code #VALUE!} for a code that is not known. */
  public static CellError ofCode(int code) {
    return Arrays.stream(values()).filter(error -> error.code == code).findFirst().orElse(VALUE);
  }

  /** Returns Excel's code for this error. */
  public int code() {
    return code;
  }

  @Override
  public boolean isBlank() {
    return false;
  }

  @Override
  public String display() {
    return text;
  }
}
