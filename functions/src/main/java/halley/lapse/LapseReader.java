package halley.lapse;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.Column;
import halley.sheet.read.Dates;
import halley.sheet.read.Field;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.RowTally;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads lapse data, for every lapse function: durations with flags, or a policy file. */
final class LapseReader {
  private static final Field DURATION =
      Field.of(
          "duration",
          "time",
          "durée",
          "temps",
          "ancienneté",
          "duration years",
          "duration months",
          "duration days",
          "durée mois",
          "durée années");
  private static final Field EVENT =
      Field.of("event", "status", "événement", "statut", "lapse", "lapsed", "rachat", "event flag");
  private static final Field COUNT =
      Field.of(
          "count", "nombre", "effectif", "nb", "nombre de contrats", "nb contrats", "policy count");
  private static final Field ENTRY = Field.of("entry", "entrée", "entry time");
  private static final Field GROUP = Field.of("group", "groupe");
  private static final Field START_DATE =
      Field.of(
          "start_date",
          "issue date",
          "effective date",
          "inception date",
          "date d'effet",
          "date effet",
          "date de début",
          "date début",
          "date de souscription",
          "date souscription");
  private static final Field EXIT_DATE =
      Field.of(
          "exit_date",
          "termination date",
          "term date",
          "end date",
          "date de sortie",
          "date sortie",
          "date de fin",
          "date fin");
  private static final Field EXIT_CODE =
      Field.of(
          "exit_code",
          "exit reason",
          "reason",
          "termination reason",
          "termination code",
          "exit cause",
          "code de sortie",
          "code sortie",
          "motif de sortie",
          "motif sortie",
          "motif",
          "cause de sortie",
          "cause");

  /** Systems that cannot leave a date empty put one in this year or later. */
  private static final int NEVER = 2900;

  private static final Label NO_GROUP = Label.of(Cell.of("(blank)"));

  /**
   * Lapse data.
   *
   * @param groups the observations of each group in order, or one set if there is no group column
   * @param causes the number of each exit code to show
   */
  record Data(Map<Label, Observations> groups, boolean grouped, Map<Label, Integer> causes) {}

  private final Records records;
  private final LapseDataOptions options;
  private final ExitCodeReader codes;
  private final RowTally tally;
  private final @Nullable Column counts;
  private final @Nullable Column groups;
  private final Map<Label, Observations.Builder> builders = new HashMap<>();
  private boolean fractionalCounts;
  private LocalDate lastDate = LocalDate.MIN;

  private LapseReader(Records records, LapseDataOptions options, ExitCodeReader codes) {
    this.records = records;
    this.options = options;
    this.codes = codes;
    tally = new RowTally(records);
    counts = records.find(options.count(), COUNT).orElse(null);
    groups = records.find(options.group(), GROUP).orElse(null);
  }

  static Data read(Range range, LapseDataOptions options, boolean competing, Notes notes) {
    Records records =
        Records.read(
            range,
            List.of(List.of(DURATION, EVENT), List.of(START_DATE, EXIT_DATE)),
            List.of(DURATION, EVENT, COUNT),
            options.format(),
            notes);
    LapseReader reader =
        new LapseReader(
            records, options, new ExitCodeReader(range.name(), options.eventCodes(), competing));
    boolean dated = records.find(START_DATE).isPresent() && records.find(EXIT_DATE).isPresent();
    if (dated
        && (options.asOf() != null
            || records.find(DURATION).isEmpty()
            || records.find(EVENT).isEmpty())) {
      reader.readPolicies(notes);
    } else if (options.asOf() != null || options.unit() != null) {
      throw SheetException.wrongInput(
          "options: as_of and unit apply to a policy file with start_date and exit_date, but "
              + range.name()
              + " holds durations");
    } else {
      reader.readDurations();
    }
    return reader.finish(range.name(), notes);
  }

  private void readDurations() {
    Column durations = records.column(DURATION);
    Column events = records.column(EVENT);
    Column entries = records.find(ENTRY).orElse(null);
    for (int record = 0; record < records.size(); record++) {
      double duration = durations.notNegative(record);
      Label flag = events.label(record);
      int cause = flag == null ? -1 : codes.ofFlag(flag, events, record);
      double entry = entries == null ? Observations.FROM_START : entries.notNegative(record);
      if (Double.isNaN(duration) || flag == null) {
        tally.add("left out for a blank duration or event", record);
      } else if (Double.isNaN(entry)) {
        tally.add("with a blank entry, taken as watched from the start", record);
        add(record, Observations.FROM_START, duration, cause);
      } else if (entries != null && !Observations.isEverAtRisk(entry, duration)) {
        tally.add("left out as never at risk, the duration not being after the entry", record);
      } else {
        add(record, entry, duration, cause);
      }
    }
  }

  private void readPolicies(Notes notes) {
    Column starts = records.column(START_DATE);
    Column exits = records.column(EXIT_DATE);
    Column exitCodes = records.find(EXIT_CODE).or(() -> records.find(EVENT)).orElse(null);
    if (exitCodes == null && !options.eventCodes().isEmpty()) {
      exitCodes = records.column(EXIT_CODE);
    }
    Cell asOfCell = options.asOf();
    LocalDate asOf = asOfCell == null ? null : starts.date(asOfCell, () -> "options, as_of");
    for (int record = 0; record < records.size(); record++) {
      LocalDate start = starts.date(record);
      LocalDate exit = exits.date(record);
      if (exit != null && exit.getYear() >= NEVER) {
        tally.add("with an exit date such as 9999-12-31, taken as none", record);
        exit = null;
      }
      Label code = exitCodes == null ? null : exitCodes.label(record);
      String rejection = rejection(start, exit, code, asOf);
      if (rejection != null) {
        tally.add("left out " + rejection, record);
      } else if (exit == null && asOf == null) {
        throw SheetException.wrongInput(
            exits.place(record)
                + ": is blank, so the policy is in force; give the study's end with the option"
                + " as_of");
      } else {
        addPolicy(record, requireNonNull(start), exit, code, asOf);
      }
    }
    codes.checkUnambiguous(notes);
    if (records.find(ENTRY).isPresent()) {
      notes.add(
          "the column entry was not used: a policy file is watched from each start_date; give"
              + " durations for late entry");
    }
    noteDateSystem(starts, asOf, notes);
  }

  private void noteDateSystem(Column starts, @Nullable LocalDate asOf, Notes notes) {
    Cell asOfCell = options.asOf();
    // Excel does not tell an add-in its date system, and this is how the wrong one would show.
    if (asOf != null
        && asOfCell != null
        && Double.isNaN(Label.of(asOfCell).number())
        && starts.isUsualSerial(0)
        && !lastDate.plusDays(Dates.FROM_1904.lag()).isAfter(asOf)) {
      notes.add(
          "as_of is over four years after the last date in the data; if the workbook uses the 1904"
              + " date system, give as_of as a date cell");
    }
  }

  private @Nullable String rejection(
      @Nullable LocalDate start,
      @Nullable LocalDate exit,
      @Nullable Label code,
      @Nullable LocalDate asOf) {
    if (start == null) {
      return "for a blank start date";
    }
    if (exit != null && exit.isBefore(start)) {
      return "for an exit before the start";
    }
    if (asOf != null && start.isAfter(asOf)) {
      return "for a start after as_of";
    }
    return exit == null && code != null && codes.isChosen(code)
        ? "for a lapse with no exit date"
        : null;
  }

  private void addPolicy(
      int record,
      LocalDate start,
      @Nullable LocalDate exit,
      @Nullable Label code,
      @Nullable LocalDate asOf) {
    PolicyTime unit = Objects.requireNonNullElse(options.unit(), PolicyTime.YEARS);
    LocalDate latest = exit == null ? start : exit;
    lastDate = latest.isAfter(lastDate) ? latest : lastDate;
    boolean saysInForce = code != null && codes.saysInForce(code);
    if (exit == null || (asOf != null && exit.isAfter(asOf))) {
      if (exit != null) {
        tally.add("with an exit after as_of, taken as in force at that date", record);
      } else if (code != null && !saysInForce) {
        tally.add("with an exit code but no exit date, taken as in force", record);
      }
      add(
          record,
          Observations.FROM_START,
          unit.between(start, requireNonNull(asOf)),
          Observations.CENSORED);
    } else if (saysInForce) {
      tally.add("with an exit date but a code for in force, censored at that date", record);
      add(record, Observations.FROM_START, unit.between(start, exit), Observations.CENSORED);
    } else {
      int cause = codes.ofExit(code == null ? ExitCodeReader.NO_CODE : code);
      if (code == null && cause == Observations.CENSORED) {
        tally.add("with an exit date but no code, censored at that date", record);
      }
      add(record, Observations.FROM_START, unit.between(start, exit), cause);
    }
  }

  private void add(int record, double entry, double duration, int cause) {
    double count = counts == null ? 1 : counts.notNegative(record);
    if (!(count > 0)) {
      tally.add("left out for a count that is blank or 0", record);
      return;
    }
    fractionalCounts |= count != Math.rint(count);
    Label group =
        groups == null ? NO_GROUP : Objects.requireNonNullElse(groups.label(record), NO_GROUP);
    Observations.Builder builder = builders.get(group);
    if (builder == null) {
      builder = Observations.builder(groups == null ? records.size() : 0);
      builders.put(group, builder);
    }
    builder.add(entry, duration, cause, count);
  }

  private Data finish(String name, Notes notes) {
    tally.report(notes);
    if (builders.isEmpty()) {
      throw SheetException.noData(name + ": every row was left out");
    }
    if (fractionalCounts) {
      notes.add(
          name
              + ": some counts are not whole; the standard errors still treat them as numbers of"
              + " policies");
    }
    Map<Label, Observations> sorted = new TreeMap<>();
    builders.forEach((group, builder) -> sorted.put(group, builder.build()));
    return new Data(sorted, groups != null, codes.finish(notes));
  }
}
