package halley.workbooks;

/** An argument of the form NAME=VALUE. */
public record Assignment(String name, String value) {
  /**
   * Cuts an argument at its first "=".
   *
   * @param form how the option should look, for the message
   */
  public static Assignment parse(String argument, String form) {
    int equals = argument.indexOf('=');
    if (equals < 1) {
      throw new UsageException("expected " + form + ", but got \"" + argument + "\"");
    }
    return new Assignment(argument.substring(0, equals).strip(), argument.substring(equals + 1));
  }
}
