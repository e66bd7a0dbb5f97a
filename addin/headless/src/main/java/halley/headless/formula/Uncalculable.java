package halley.headless.formula;

/**
 * A formula needs something that only Excel has. This is not an error value: IFERROR cannot catch
 * it, and the cell keeps its stored value.
 */
public final class Uncalculable extends RuntimeException {
  /** Gives the reason in a few words, such as "it uses the function CUBEVALUE". */
  public Uncalculable(String reason) {
    super(reason, null, false, false);
  }

  /** Returns the reason. */
  public String reason() {
    return String.valueOf(getMessage());
  }
}
