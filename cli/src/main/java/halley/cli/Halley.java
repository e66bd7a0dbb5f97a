package halley.cli;

import halley.headless.files.FileException;
import halley.numerics.DomainException;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Catalogue;
import halley.simulation.Pool;
import java.nio.file.InvalidPathException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point, and what the commands share. */
@Command(
    name = "halley",
    description = "Actuarial worksheet functions, without Excel.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Halley.Version.class,
    subcommands = {
      DemoCommand.class,
      NewCommand.class,
      RefreshCommand.class,
      SweepCommand.class,
      EvalCommand.class,
      FunctionsCommand.class,
      InstallCommand.class
    },
    footer =
        "%nExit status: 0 done, 1 a formula or workbook has errors, 2 wrong call or unreadable"
            + " file.")
public final class Halley {
  static final int DONE = 0;
  static final int HAS_ERRORS = 1;
  static final int WRONG_CALL = 2;

  private final Console console;
  private @Nullable Calculator calculator;

  @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show stack traces.")
  private boolean debug;

  private Halley(Console console) {
    this.console = console;
  }

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.exit(run(Console.standard(), args));
  }

  static int run(Console console, String... args) {
    Halley halley = new Halley(console);
    int status;
    try {
      status =
          new CommandLine(halley)
              .setOut(console.out())
              .setErr(console.err())
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setExecutionExceptionHandler((failure, command, parsed) -> halley.report(failure))
              .execute(args);
    } catch (OutOfMemoryError e) {
      status = halley.report(e);
    }
    if (console.out().checkError()) {
      console.say("halley: the output could not be written in full");
      status = WRONG_CALL;
    }
    console.err().flush();
    return status;
  }

  Console console() {
    return console;
  }

  Calculator calculator() {
    if (calculator == null) {
      Pool pool = Pool.standard();
      calculator = new Calculator(Catalogue.standard(), () -> pool);
    }
    return calculator;
  }

  /** Says what went wrong, and returns the status for it. */
  int report(Throwable failure) {
    console.say("halley: " + describe(failure));
    trace(failure);
    return WRONG_CALL;
  }

  static String describe(Throwable failure) {
    if (Stream.of(
            FileException.class,
            UsageException.class,
            DomainException.class,
            SheetException.class,
            InvalidPathException.class)
        .anyMatch(kind -> kind.isInstance(failure))) {
      return String.valueOf(failure.getMessage());
    }
    return failure instanceof OutOfMemoryError
        ? "Java ran out of memory; give it more, as in HALLEY_JAVA_OPTIONS=-Xmx8g"
        : "internal error, please report it with the output of --debug: " + failure;
  }

  void trace(Throwable failure) {
    if (debug) {
      failure.printStackTrace(console.err());
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"halley " + Catalogue.version()};
    }
  }
}
