package halley.lapse;

import halley.numerics.Convention;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.HeaderUnit;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.RowTally;
import halley.sheet.read.internal.Headers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads lapse data, for every lapse function: durations with flags, or a policy file. */
final class LapseReader {

  private static final int UNKNOWN = -1;

  /** Takes the rows that are kept, in order. */
  @FunctionalInterface
  interface Watches {
    void add(int record, double entry, double duration, int cause);
  }

  final String name;
  final Records records;
  final RowTally tally;
  final Notes notes;
  final LapseDataOptions options;
  final @Nullable Column counts;

  /** Null if the data hold durations. */
  final @Nullable PolicyWatchReader dated;

  private final ExitCodeReader codes;

  /** The length of the durations' unit. */
  final double months;

  private boolean fractionalCounts;

  LapseReader(Range range, LapseDataOptions options, boolean competing, Notes notes) {
    this(range, options, competing, null, notes);
  }

  /** Opens the data. A policy file is measured in {@code datedUnit}, if that is given. */
  LapseReader(
      Range range,
      LapseDataOptions options,
      boolean competing,
      @Nullable PolicyTime datedUnit,
      Notes notes) {
    this.options = options;
    this.notes = notes;
    name = range.name();
    records =
        Records.read(
            range,
            List.of(
                List.of(Headers.DURATION, Headers.EVENT),
                List.of(Headers.START_DATE, Headers.EXIT_DATE),
                List.of(Headers.FIRST_PAYMENT, Headers.LAST_PAYMENT),
                List.of(Headers.START_DATE, Headers.LAST_PAYMENT)),
            List.of(Headers.DURATION, Headers.EVENT, Headers.COUNT),
            options.cleaning().format(),
            notes);
    tally = new RowTally(records);
    codes = new ExitCodeReader(name, options.cleaning().eventCodes(), competing);
    counts = records.find(options.cleaning().count(), Headers.COUNT).orElse(null);
    boolean isDated = isPolicyFile();
    PolicyTime named = isDated && datedUnit != null ? datedUnit : options.rules().unit();
    PolicyTime usual = isThesis() ? PolicyTime.MONTHS : PolicyTime.YEARS;
    PolicyTime unit = named != null ? named : usual;
    HeaderUnit stated =
        isDated ? null : HeaderUnit.of(records.column(Headers.DURATION)).orElse(null);
    months =
        stated == null ? unit.inMonths(options.cleaning().convention()) : 12 / stated.perYear();
    if (named != null && Math.abs(named.inMonths(Convention.CORRECTED) / months - 1) > 0.1) {
      throw SheetException.wrongInput(
          "options, unit: is not what the header "
              + records.column(Headers.DURATION).header()
              + " says; it converts nothing");
    }
    dated = isDated ? new PolicyWatchReader(records, options, unit, codes, tally) : null;
  }

  private boolean isPolicyFile() {
    LapseDataOptions.Rules rules = options.rules();
    boolean asked =
        Stream.of(
                options.asOf(),
                rules.studyStart(),
                rules.study(),
                rules.gapDays(),
                rules.cleaning().earliest())
            .anyMatch(Objects::nonNull);
    boolean hasDates =
        PolicyWatchReader.hasExits(records) || records.find(Headers.LAST_PAYMENT).isPresent();
    if (asked && !hasDates) {
      throw SheetException.wrongInput(
          "as_of, study_start, study, gap_days and earliest apply to a policy file with start_date"
              + " and exit_date, but "
              + name
              + " holds durations");
    }
    if (!hasDates
        || asked
        || records.find(Headers.DURATION).isEmpty()
        || records.find(Headers.EVENT).isEmpty()) {
      return hasDates;
    }
    // Beside dates, a column such as "Durée" is more often the contract's term.
    boolean ours =
        records.column(Headers.DURATION).isNamed()
            || Words.name(records.column(Headers.DURATION).header())
                .equals(Headers.DURATION.name());
    notes.add(
        name
            + (ours
                ? ": the column duration was used, not the dates; the option as_of uses them"
                : ": the dates were used, not the column "
                    + records.column(Headers.DURATION).header()));
    return !ours;
  }

  boolean isThesis() {
    return options.cleaning().convention() == Convention.THESIS;
  }

  /**
   * Returns the columns that say what happened to a policy, or which one it is, and so explain
   * nothing.
   */
  Set<Integer> ownColumns() {
    return Stream.concat(
            Stream.of(
                    Headers.DURATION,
                    Headers.EVENT,
                    Headers.ENTRY,
                    Headers.POLICY,
                    Headers.START_DATE,
                    Headers.EXIT_DATE,
                    Headers.EXIT_CODE,
                    Headers.FIRST_PAYMENT,
                    Headers.LAST_PAYMENT,
                    Headers.ENTRY_DATE)
                .flatMap(
                    field ->
                        records.columns().stream()
                            .filter(column -> field.matches(Cell.of(column.header())))),
            Stream.ofNullable(counts))
        .map(Column::index)
        .collect(Collectors.toSet());
  }

  /** Returns how many policies a record stands for, or 0 if that leaves it out. */
  double count(int record) {
    double count = count(counts, record, tally);
    fractionalCounts |= count != Math.rint(count);
    return count;
  }

  static double count(@Nullable Column counts, int record, RowTally tally) {
    double count = counts == null ? 1 : counts.notNegative(record);
    if (!(count > 0)) {
      tally.add("left out for a count that is blank or 0", record);
      return 0;
    }
    return count;
  }

  /**
   * Hands over every watch, and then writes the notes. Returns the number of each cause to show.
   */
  Map<Label, Integer> read(Watches watches) {
    if (dated == null) {
      readDurations(watches);
    } else {
      IntStream.range(0, records.size()).forEach(record -> dated.read(record, watches));
      dated.policies.finish(notes);
      if (records.find(Headers.ENTRY).isPresent()) {
        notes.add(
            "the column entry was not used: in a policy file, late entry is the column entry_date"
                + " or the option study_start");
      }
    }
    tally.report(notes);
    if (fractionalCounts) {
      notes.add(
          name
              + ": some counts are not whole; the standard errors still treat them as numbers of"
              + " policies");
    }
    if (dated != null && dated.isOfPremiums()) {
      notes.add(
          name
              + ": a lapse is a stop of premiums, dated at the last payment; exit codes are not"
              + " used");
      return Map.of(Label.of(Cell.of("premiums")), 1);
    }
    if (dated != null) {
      codes.checkUnambiguous(notes);
    }
    return codes.finish(notes);
  }

  /**
   * Looks 0 and 1 up in an array, since a branch on a random flag costs more than the rest of a
   * row.
   */
  private int cause(Column events, int record, int[] ofFlags) {
    double stored = events.storedNumber(record);
    int bit = (int) stored;
    boolean isFlag = bit == stored && bit >>> 1 == 0;
    if (isFlag && ofFlags[bit] != UNKNOWN) {
      return ofFlags[bit];
    }
    Label flag = events.label(record);
    int cause = flag == null ? UNKNOWN : codes.ofFlag(flag, events, record);
    if (isFlag) {
      ofFlags[bit] = cause;
    }
    return cause;
  }

  /** Refuses columns whose own headers say that they hold something else than their parts. */
  private void checkNamed(Column durations, Column events, @Nullable Column entries) {
    String event = Words.label(events.written());
    if (event.matches(".*((?<!ac|dis)count|number|\\bnb\\b|nombre).*")
        && IntStream.range(0, records.size()).anyMatch(record -> events.storedNumber(record) > 1)) {
      throw SheetException.wrongInput(
          "%s: the column %s looks like numbers of lapses, but event is a flag; give one row for the lapses and one for the other policies, each with its count"
              .formatted(name, events.written()));
    }
    if (!codes.namesCodes()
        && event.matches("(is.?)?(censored|censure|in.?force|active|actif|alive|en cours)")) {
      throw SheetException.wrongInput(
          "%s: the header %s suggests that 1 or yes marks a policy that has not lapsed; say which value is a lapse, as with event_codes=0 or event_codes=1"
              .formatted(name, events.written()));
    }
    if (!codes.namesCodes() && event.startsWith("cens")) {
      notes.add(
          "%s: 1 under %s was taken as a lapse, as R's data sets have it; event_codes=0 says the opposite"
              .formatted(name, events.written()));
    }
    if (entries == null && Words.name(durations.written()).matches("t?stop|time2")) {
      records.columns().stream()
          .filter(column -> Words.name(column.header()).matches("t?start|time1"))
          .findFirst()
          .ifPresent(
              start -> {
                throw SheetException.wrongInput(
                    "%s: a row is at risk only from its %s; say so by adding entry:%2$s to the option columns"
                        .formatted(name, start.header()));
              });
    }
  }

  private void readDurations(Watches watches) {
    Column durations = records.column(Headers.DURATION);
    Column events = records.column(Headers.EVENT);
    Column entries = records.find(Headers.ENTRY).orElse(null);
    checkNamed(durations, events, entries);
    double scale =
        entries == null
            ? 1
            : HeaderUnit.of(entries).map(unit -> 12 / unit.perYear() / months).orElse(1.0);
    int[] ofFlags = {UNKNOWN, UNKNOWN};
    for (int record = 0; record < records.size(); record++) {
      double duration = durations.notNegative(record);
      int cause = cause(events, record, ofFlags);
      double entry =
          entries == null ? Observations.FROM_START : scale * entries.notNegative(record);
      if (Double.isNaN(duration) || cause == UNKNOWN) {
        tally.add("left out for a blank duration or event", record);
      } else if (Double.isNaN(entry)) {
        tally.add("with a blank entry, taken as watched from the start", record);
        watches.add(record, Observations.FROM_START, duration, cause);
      } else if (entries != null && !Observations.isEverAtRisk(entry, duration)) {
        tally.add("left out as never at risk, the duration not being after the entry", record);
      } else {
        watches.add(record, entry, duration, cause);
      }
    }
  }
}
