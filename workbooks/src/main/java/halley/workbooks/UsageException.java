package halley.workbooks;

/** The request itself is wrong, whatever its files hold. */
public final class UsageException extends RuntimeException {
  /** Takes a message that says how to mend the request. */
  public UsageException(String message) {
    super(message);
  }
}
