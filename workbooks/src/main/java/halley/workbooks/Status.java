package halley.workbooks;

import halley.headless.Report;
import halley.headless.WorkbookFile;
import halley.headless.calc.Result;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Whether a workbook's results can be used, and why not.
 *
 * @param causes each once, the errors first, and each starting with its own level
 * @param notes what the functions said that needs no review
 * @param unconfirmed the defined names that still hold the sample's values, beside the user's data
 */
public record Status(
    Level level, List<String> causes, List<String> notes, List<String> unconfirmed) {
  /**
   * The defined names that make a workbook's status: its level, and a text with a line for each
   * cause.
   */
  static final List<String> NAMES = List.of("status", "status_causes");

  private static final Pattern NOISE = Pattern.compile("^[A-Z][A-Z0-9_.]+: |-?\\d[\\d.,E-]*");

  /** The levels, from the best to the worst. */
  public enum Level {
    /** Nothing calls for attention. */
    OK,
    /** The results are calculated, and a person should look before they are used. */
    REVIEW,
    /** Some result is missing or wrong. */
    ERROR
  }

  /**
   * Tells whether a workbook calculates its own status. A name {@code status} alone may be
   * anything.
   */
  static boolean isIn(WorkbookFile workbook) {
    return NAMES.stream().allMatch(workbook::defines);
  }

  /**
   * Returns the status of a workbook that was just refreshed, if it has one or an earlier release's
   * checks.
   */
  static Optional<Status> of(WorkbookFile workbook, Report report) {
    if (!isIn(workbook)) {
      return ReleasedTemplates.status(workbook, report);
    }
    Status own = of(NAMES.stream().map(workbook::read).toList());
    List<String> unconfirmed =
        Description.of(workbook).stream()
            .flatMap(description -> description.items().stream())
            .map(item -> item.name().replaceFirst("_$", ""))
            .filter(name -> text(workbook, "basis_of_" + name).equals(Level.REVIEW.name()))
            .toList();
    return Optional.of(
        new Status(
            own.level, own.causes, text(workbook, "status_notes").lines().toList(), unconfirmed));
  }

  /** Takes the results of {@link #NAMES}. A status that cannot be read is an error. */
  static Status of(List<Result> results) {
    if (results.get(0) instanceof Result.Stale stale) {
      return new Status(
          Level.ERROR,
          List.of(
              "ERROR: the status cannot be calculated, since in "
                  + stale.cause()
                  + " "
                  + stale.reason()),
          List.of(),
          List.of());
    }
    List<String> causes = text(results.get(1)).lines().toList();
    // A verdict that was typed over the formula does not outweigh the causes.
    Level level =
        Stream.concat(
                Stream.of(text(results.get(0))),
                causes.stream().limit(1).map(cause -> cause.split(":", 2)[0]))
            .map(word -> word.matches("OK|REVIEW") ? Level.valueOf(word) : Level.ERROR)
            .max(Comparator.naturalOrder())
            .orElseThrow();
    return new Status(level, causes, List.of(), List.of());
  }

  private static String text(WorkbookFile workbook, String name) {
    return workbook.defines(name) ? text(workbook.read(name)) : "";
  }

  private static String text(Result result) {
    return result instanceof Result.Calculated fresh ? fresh.values().first().display() : "";
  }

  /**
   * Tells whether its causes or its notes already hold a function's note, perhaps with other
   * figures.
   */
  public boolean tells(String note) {
    String words = NOISE.matcher(note).replaceAll("");
    return Stream.concat(causes.stream(), notes.stream())
        .anyMatch(line -> NOISE.matcher(line).replaceAll("").endsWith(words));
  }

  /**
   * Tells whether its causes say why cells are in error, which those of a released workbook do not.
   */
  public boolean explainsErrors() {
    return level == Level.ERROR && !causes.contains(ReleasedTemplates.IN_ERROR);
  }

  /** Tells whether it makes a command fail, as a review does only if the command is strict. */
  public boolean fails(boolean strict) {
    return level == Level.ERROR || (strict && level == Level.REVIEW);
  }
}
