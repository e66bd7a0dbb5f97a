package halley.lapse;

import static java.util.Objects.requireNonNull;

import halley.numerics.Check;
import halley.numerics.Convention;
import halley.sheet.SheetException;
import halley.sheet.read.Column;
import halley.sheet.read.Records;
import halley.sheet.read.RowTally;
import halley.sheet.read.internal.Headers;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a policy file into watches: to the exit, or to the last premium. */
final class PolicyWatchReader {
  private static final int USUAL_GAP = 180;

  final PolicyReader policies;
  private final PolicyTime unit;
  private final Convention convention;
  private final RowTally tally;
  private final @Nullable Column lastPayments;
  private final @Nullable Column entries;
  private final int gapDays;

  /** The eve of the study's first day, after which a policy is at risk. */
  private final @Nullable LocalDate eve;

  private PolicyReader.@Nullable Policy current;

  PolicyWatchReader(
      Records records,
      LapseDataOptions options,
      PolicyTime unit,
      ExitCodeReader codes,
      RowTally tally) {
    this.unit = unit;
    this.tally = tally;
    LapseDataOptions.Rules rules = options.rules();
    convention = options.cleaning().convention();
    boolean premiums =
        rules.study() == null
            ? rules.gapDays() != null || !hasExits(records)
            : rules.study() == LapseDataOptions.Study.PREMIUMS;
    lastPayments = premiums ? records.column(Headers.LAST_PAYMENT) : null;
    Column starts =
        (premiums ? records.find(Headers.FIRST_PAYMENT) : Optional.<Column>empty())
            .orElseGet(() -> records.column(Headers.START_DATE));
    policies =
        new PolicyReader(
            records, starts, !premiums, options.asOf(), options.cleaning(), codes, tally);
    entries = records.find(Headers.ENTRY_DATE).orElse(null);
    gapDays = Check.atLeastOne("gap_days", Objects.requireNonNullElse(rules.gapDays(), USUAL_GAP));
    LocalDate first = policies.date(rules.studyStart(), "study_start");
    if (first != null && policies.asOf != null && first.isAfter(policies.asOf)) {
      throw SheetException.outOfDomain(
          "study_start: " + first + " is after as_of, " + policies.asOf);
    }
    eve = first == null ? null : first.minusDays(1);
  }

  static boolean hasExits(Records records) {
    return records.find(Headers.START_DATE).isPresent()
        && records.find(Headers.EXIT_DATE).isPresent();
  }

  boolean isOfPremiums() {
    return lastPayments != null;
  }

  boolean hasLateEntry() {
    return entries != null || eve != null;
  }

  /** Returns the policy of the watch that is being handed over. */
  PolicyReader.Policy current() {
    return requireNonNull(current);
  }

  /** Returns the time from that policy's last payment to its exit or the study's end. */
  double gap(int record) {
    LocalDate end = end(record, current());
    LocalDate last = requireNonNull(requireNonNull(lastPayments).date(record));
    return last.isAfter(end) ? 0 : time(last, end);
  }

  void read(int record, LapseReader.Watches watches) {
    PolicyReader.Policy policy = policies.read(record);
    if (policy == null) {
      return;
    }
    current = policy;
    LocalDate end = end(record, policy);
    LocalDate stop = lastPayments == null ? end : lastPayments.date(record);
    if (stop == null || stop.isBefore(policy.start())) {
      tally.add("left out for a last payment that is blank or before the first", record);
      return;
    }
    if (stop.isAfter(end)) {
      tally.add("with a payment after the exit or as_of, taken as paying until then", record);
      stop = end;
    }
    LocalDate entry = entry(record, policy.start());
    if (entry != null && !stop.isAfter(entry)) {
      tally.add("left out as never at risk, having ended before the watch began", record);
      return;
    }
    boolean stopped = ChronoUnit.DAYS.between(stop, end) >= gapDays;
    watches.add(
        record,
        entry == null ? Observations.FROM_START : time(policy.start(), entry),
        time(policy.start(), stop),
        lastPayments == null ? policies.cause(policy) : stopped ? 1 : Observations.CENSORED);
  }

  private LocalDate end(int record, PolicyReader.Policy policy) {
    LocalDate end = policy.exit() == null ? policies.asOf : policy.exit();
    if (end == null) {
      throw SheetException.wrongInput(
          (policies.exits == null
                  ? "data: has no exit dates, so each"
                  : policies.exits.place(record) + ": is blank, so the")
              + " policy is in force; give the study's end with the option as_of");
    }
    return end;
  }

  /** Returns the day after which a policy is watched, or null if it is from its start. */
  private @Nullable LocalDate entry(int record, LocalDate start) {
    LocalDate own = entries == null ? null : entries.date(record);
    if (own != null && own.isAfter(start) && (eve == null || own.isAfter(eve))) {
      return own;
    }
    return eve != null && !eve.isBefore(start) ? eve : null;
  }

  /** Returns the current policy's duration at the end of the study, which may be unknown. */
  double limit() {
    return policies.asOf == null
        ? Double.POSITIVE_INFINITY
        : time(current().start(), policies.asOf);
  }

  private double time(LocalDate from, LocalDate to) {
    return unit.between(from, to, convention);
  }
}
