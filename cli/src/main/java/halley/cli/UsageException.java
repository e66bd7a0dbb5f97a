package halley.cli;

/** The command was called wrongly. */
final class UsageException extends RuntimeException {
  UsageException(String message) {
    super(message);
  }
}
