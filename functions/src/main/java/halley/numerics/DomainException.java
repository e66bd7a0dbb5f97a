package halley.numerics;

/** A value lies outside what a model accepts, or a request is past a limit. */
public final class DomainException extends IllegalArgumentException {
  private final String argument;
  private final String problem;

  /** Reports a problem with one argument, which is named as the worksheet names it. */
  public DomainException(String argument, String problem) {
    super(argument + ": " + problem);
    this.argument = argument;
    this.problem = problem;
  }

  /** Returns the name of the argument at fault. */
  public String argument() {
    return argument;
  }

  /** Returns what is wrong, without the argument's name. */
  public String problem() {
    return problem;
  }
}
