package halley.cli;

import halley.headless.WorkbookFile;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Host;
import halley.workbooks.Problems;
import halley.workbooks.Workspace;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
      InspectCommand.class,
      FunctionsCommand.class,
      ServeCommand.class,
      DoctorCommand.class,
      InstallCommand.class
    },
    footer =
        "%nExit status: 0 done, 1 a formula, a workbook or its status has errors, 2 wrong call or"
            + " unreadable file.")
public final class Halley implements Workspace {
  static final int DONE = 0;
  static final int HAS_ERRORS = 1;
  static final int WRONG_CALL = 2;

  private final Console console;
  private final Setup setup;
  private @Nullable Host host;

  @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show stack traces.")
  private boolean debug;

  /**
   * Where the command finds itself.
   *
   * @param program the folder of the launcher
   * @param excel what halley.exe read of Excel's set-up, if it was the launcher
   */
  record Setup(Path program, Supplier<Host> host, @Nullable String excel) {}

  private Halley(Console console, Setup setup) {
    this.console = console;
    this.setup = setup;
  }

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    // With no launcher, a jar that happens to lie in the current folder is not loaded.
    Path program = Path.of(System.getProperty("halley.program", Host.userFolder().toString()));
    System.exit(
        run(
            Console.standard(),
            new Setup(program, () -> Host.of(program), System.getenv("HALLEY_EXCEL")),
            args));
  }

  static int run(Console console, Setup setup, String... args) {
    Halley halley = new Halley(console, setup);
    if (Stream.of(args).anyMatch(argument -> argument.indexOf('\uFFFD') >= 0)) {
      console.say(
          "halley: an argument has a character that could not be read; set LC_ALL to a UTF-8 locale"
              + " that is installed");
      console.err().flush();
      return WRONG_CALL;
    }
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

  Setup setup() {
    return setup;
  }

  Calculator calculator() {
    return host().calculator();
  }

  /** Opens a workbook, whose what-ifs get as many threads as the simulations. */
  @Override
  public WorkbookFile open(Path file) {
    // The functions are set up while the file is read. A failure shows when they are asked for
    // again.
    var unused = CompletableFuture.runAsync(this::host);
    return WorkbookFile.open(file, this::calculator, () -> host().pool().threads());
  }

  @Override
  public void note(String note) {
    console.say("note: " + note);
  }

  private Host host() {
    return host(problem -> console.say("warning: " + problem));
  }

  /**
   * Sets Halley up if need be, and then tells what was wrong with the settings and the extensions.
   */
  synchronized Host host(Consumer<String> problems) {
    if (host == null) {
      host = setup.host.get();
      host.problems().forEach(problems);
      // A bad HALLEY_THREADS is a wrong call, and not an error in some cell.
      host.pool();
    }
    return host;
  }

  /** Says what went wrong, and returns the status for it. */
  int report(Throwable failure) {
    console.say("halley: " + describe(failure));
    trace(failure);
    return WRONG_CALL;
  }

  static String describe(Throwable failure) {
    return Problems.describe(failure)
        .orElse("internal error, please report it with the output of --debug: " + failure);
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
