package halley.sheet;

/** A failure that the user sees as an error value, with its reason. */
public final class SheetException extends RuntimeException {
  private final CellError error;

  /** Reports a failure. The reason names the argument and the place, so the user can mend it. */
  public SheetException(CellError error, String reason) {
    // Bad input is ordinary and may fill a million rows, so no stack trace is taken.
    super(reason, null, false, false);
    this.error = error;
  }

  /** A wrong shape or type: {@code #VALUE!}. */
  public static SheetException wrongInput(String reason) {
    return new SheetException(CellError.VALUE, reason);
  }

  /** A value outside the domain: {@code #NUM!}. */
  public static SheetException outOfDomain(String reason) {
    return new SheetException(CellError.NUM, reason);
  }

  /** No data: {@code #N/A}. */
  public static SheetException noData(String reason) {
    return new SheetException(CellError.NA, reason);
  }

  /** Returns the error value that the cell shows. */
  public CellError error() {
    return error;
  }

  /** Returns the reason. */
  public String reason() {
    return String.valueOf(getMessage());
  }
}
