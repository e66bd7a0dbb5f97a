package halley.lapse;

import halley.numerics.Convention;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.read.Column;
import halley.sheet.read.Dates;
import halley.sheet.read.Label;
import halley.sheet.read.Records;
import halley.sheet.read.RowTally;
import halley.sheet.read.internal.Headers;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates and the code of each row of a policy file, and leaves out what cannot be true.
 */
final class PolicyReader {

  /** Systems that cannot leave a date empty put one in this year or later. */
  private static final int NEVER = 2099;

  /**
   * A policy as it stood at the end of the study.
   *
   * @param exit null while it is in force
   * @param code null while it is in force
   */
  record Policy(LocalDate start, @Nullable LocalDate exit, @Nullable Label code) {}

  final Column starts;
  final @Nullable Column exits;
  final @Nullable LocalDate asOf;
  private final @Nullable Column exitCodes;
  private final ExitCodeReader codes;
  private final RowTally tally;
  private final @Nullable Cell asOfCell;
  private final @Nullable LocalDate earliest;
  private final boolean borrowsStart;
  private final boolean ofExits;
  private @Nullable LocalDate previousStart;
  private LocalDate lastDate = LocalDate.MIN;

  /**
   * Starts reading. Without {@code ofExits}, the exit dates are optional and their codes unused.
   */
  PolicyReader(
      Records records,
      Column starts,
      boolean ofExits,
      @Nullable Cell asOf,
      LapseDataOptions.Cleaning options,
      ExitCodeReader codes,
      RowTally tally) {
    this.starts = starts;
    this.codes = codes;
    this.tally = tally;
    this.ofExits = ofExits;
    exits =
        ofExits ? records.column(Headers.EXIT_DATE) : records.find(Headers.EXIT_DATE).orElse(null);
    Column found =
        ofExits
            ? records.find(Headers.EXIT_CODE).or(() -> records.find(Headers.EVENT)).orElse(null)
            : null;
    exitCodes =
        found == null && ofExits && codes.namesCodes() ? records.column(Headers.EXIT_CODE) : found;
    asOfCell = asOf;
    this.asOf = date(asOf, "as_of");
    earliest = date(options.earliest(), "earliest");
    borrowsStart = ofExits && options.convention() == Convention.THESIS;
  }

  /** Reads an option by the conventions of the start dates. */
  @Nullable LocalDate date(@Nullable Cell option, String name) {
    return option == null ? null : starts.date(option, () -> name);
  }

  static boolean isYear(Cell cell) {
    double number = Label.of(cell).number();
    return number >= 1800 && number <= 2200 && number == Math.rint(number);
  }

  /** Returns a row's policy, or null if it is left out. Rows must be read in order. */
  @Nullable Policy read(int record) {
    LocalDate start = start(record);
    LocalDate exit = exits == null ? null : exits.date(record);
    if (exit != null && exit.getYear() >= NEVER) {
      tally.add("with an exit date such as 9999-12-31, taken as none", record);
      exit = null;
    }
    Label code = exitCodes == null ? null : exitCodes.label(record);
    String rejection = start == null ? "for a blank start date" : rejection(start, exit, code);
    if (start == null || rejection != null) {
      tally.add("left out " + rejection, record);
      return null;
    }
    LocalDate latest = exit == null ? start : exit;
    lastDate = latest.isAfter(lastDate) ? latest : lastDate;
    return asItStood(record, start, exit, code);
  }

  private @Nullable LocalDate start(int record) {
    LocalDate start = starts.date(record);
    if (start == null && borrowsStart && previousStart != null) {
      tally.add("with a blank start date, given that of the row above", record);
      return previousStart;
    }
    previousStart = start;
    return start;
  }

  private @Nullable String rejection(
      LocalDate start, @Nullable LocalDate exit, @Nullable Label code) {
    if (exit != null && exit.isBefore(start)) {
      return "for an exit before the start";
    }
    if (asOf != null && start.isAfter(asOf)) {
      return "for a start after as_of";
    }
    if (earliest != null && start.isBefore(earliest)) {
      return "for a start before the earliest date";
    }
    return exit == null && code != null && codes.isChosen(code)
        ? "for a lapse with no exit date"
        : null;
  }

  private Policy asItStood(
      int record, LocalDate start, @Nullable LocalDate exit, @Nullable Label code) {
    boolean saysInForce = code != null && codes.saysInForce(code);
    if (exit == null || (asOf != null && exit.isAfter(asOf))) {
      if (exit != null) {
        tally.add("with an exit after as_of, taken as in force at that date", record);
      } else if (code != null && !saysInForce) {
        tally.add("with an exit code but no exit date, taken as in force", record);
      }
      return new Policy(start, null, null);
    }
    if (saysInForce) {
      tally.add("with an exit date but a code for in force, and so no lapse", record);
    } else if (code == null && codes.namesCodes() && exitCodes != null) {
      tally.add("with an exit date but no code, censored at that date", record);
    }
    return new Policy(start, exit, code == null ? ExitCodeReader.NO_CODE : code);
  }

  /** Returns the cause of a policy's exit, or {@link Observations#CENSORED}. */
  int cause(Policy policy) {
    Label code = policy.code();
    return code == null || codes.saysInForce(code) ? Observations.CENSORED : codes.ofExit(code);
  }

  /** Notes what the dates as a whole suggest. */
  void finish(Notes notes) {
    // Excel does not tell an add-in its date system, and this is how the wrong one would show.
    if (asOf != null
        && asOfCell != null
        && ofExits
        && !lastDate.equals(LocalDate.MIN)
        && !lastDate.plusDays(Dates.FROM_1904.lag()).isAfter(asOf)) {
      boolean mixed = Double.isNaN(Label.of(asOfCell).number()) && starts.isUsualSerial(0);
      notes.add(
          "as_of is over four years after the last date in the data"
              + (mixed
                  ? "; if the workbook uses the 1904 date system, give as_of as a date cell"
                  : ""));
    }
  }
}
