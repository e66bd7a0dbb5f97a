package halley.sheet.catalogue;

import halley.simulation.Limits;
import halley.simulation.Pool;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Halley as a user has set it up, for Excel, Calc and the command line. A Java program that calls
 * the models reads no settings and writes no log.
 */
public final class Host {
  private final Path folder;
  private final List<String> problems = new ArrayList<>();
  private final List<String> extensions;
  private final int threads;
  private final Log log;
  private final Calculator calculator;

  /**
   * Reads the settings and loads the extensions. The limits that it sets hold for the whole
   * process.
   *
   * @param folder the user's, with halley.ini and the log
   * @param extensionFolders where a team's jars may lie
   */
  public Host(Path folder, List<Path> extensionFolders) {
    this.folder = folder;
    log = new Log(logFile());
    Preferences preferences = new Preferences(settingsFile(), problems::add);
    Limits.set(preferences.ceilings);
    threads = preferences.threads;
    Catalogue catalogue = Catalogue.standard();
    extensions = List.copyOf(new Extensions(extensionFolders, catalogue, problems::add).added);
    calculator = new Calculator(catalogue, this::pool, log);
    problems.forEach(log::write);
  }

  /** Starts in the user's folder, with the extensions there and those in the program's folder. */
  public static Host of(Path program) {
    return new Host(
        userFolder(),
        Stream.of(program, userFolder())
            .map(base -> base.toAbsolutePath().normalize().resolve("extensions"))
            .toList());
  }

  /** Returns the user's folder. The launcher and settings.c find it in the same way. */
  public static Path userFolder() {
    Function<String, Optional<Path>> variable =
        name ->
            Optional.ofNullable(System.getenv(name))
                .map(text -> text.replace("\"", ""))
                .filter(text -> !text.isBlank())
                .map(Path::of);
    return variable
        .apply("HALLEY_HOME")
        .or(
            () ->
                variable
                    .apply("APPDATA")
                    .filter(data -> File.separatorChar == '\\')
                    .map(data -> data.resolve("Halley")))
        .or(() -> variable.apply("XDG_CONFIG_HOME").map(config -> config.resolve("halley")))
        .orElseGet(
            () ->
                variable
                    .apply("HOME")
                    .orElse(Path.of(System.getProperty("user.home")))
                    .resolve(".config/halley"));
  }

  /** Returns the calculator. */
  public Calculator calculator() {
    return calculator;
  }

  /** Returns a pool of the chosen size. */
  public Pool pool() {
    return Pool.standard(threads);
  }

  /** Returns what was wrong with the settings and the extensions. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  /** Returns the functions that extensions added. */
  public List<String> extensions() {
    return extensions;
  }

  /** Returns the settings file, which need not exist. */
  public Path settingsFile() {
    return folder.resolve("halley.ini");
  }

  /** Returns the log. */
  public Path logFile() {
    return folder.resolve("halley.log");
  }

  /** Writes to the log that Halley has started in a program, and returns whether it could. */
  public boolean logStart(String program) {
    return log.write(
        "Halley %s started in %s, on %s".formatted(Catalogue.version(), program, java()));
  }

  /**
   * Writes to the log where some part of a host failed, and nothing that the failure says; not part
   * of the released API.
   */
  public void logDefect(String part, Throwable thrown) {
    log.defect(part, thrown);
  }

  /** Writes to the log a text that holds nothing from a workbook; not part of the released API. */
  public void log(String entry) {
    log.write(entry);
  }

  /** Describes the Java that is running. */
  public static String java() {
    return "Java %s in %s, with a heap of %s MB"
        .formatted(
            System.getProperty("java.version"),
            System.getProperty("java.home"),
            Runtime.getRuntime().maxMemory() >> 20);
  }
}
