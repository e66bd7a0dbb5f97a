package halley.pension;

import static java.util.Objects.requireNonNull;

import halley.lapse.PolicyTime;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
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
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the members of a scheme. A bad row is an error, since a total would miss it. */
final class MemberReader {
  private static final int OLDEST = 130;
  private static final int LATE = 10;

  final Records records;
  final List<Cell> ids;
  private final Range range;
  private final MemberOptions options;
  private final PensionScheme scheme;
  private final Notes notes;
  private final RowTally tally;
  private final @Nullable ContributionReader history;

  MemberReader(
      Range range,
      PensionScheme scheme,
      @Nullable ContributionReader history,
      MemberOptions options,
      Notes notes) {
    this.range = range;
    this.scheme = scheme;
    this.history = history;
    this.options = options;
    this.notes = notes;
    records =
        Records.read(
            range,
            history == null
                ? List.of(
                    List.of(Headers.AGE, Headers.PENSION, Headers.CONTRIBUTIONS),
                    List.of(Headers.BIRTH_DATE, Headers.PENSION, Headers.CONTRIBUTIONS))
                : List.of(
                    List.of(Headers.MEMBER, Headers.AGE),
                    List.of(Headers.MEMBER, Headers.BIRTH_DATE)),
            List.of(),
            options.format(),
            notes);
    ids = records.identifiers(Headers.MEMBER);
    tally = new RowTally(records);
  }

  List<Member> read() {
    IntUnaryOperator ages = ages();
    IntToDoubleFunction seniorities = seniorities();
    Column counts = records.find(Headers.MEMBERS).orElse(null);
    Column pensions = history == null ? records.column(Headers.PENSION) : null;
    Column paid = history == null ? records.column(Headers.CONTRIBUTIONS) : null;
    if (pensions != null && HeaderUnit.perYear(pensions) != 1) {
      throw SheetException.wrongInput(
          range.name() + ": the column " + pensions.header() + " must be the pension for a year");
    }
    checkIds();
    List<Member> members = new ArrayList<>();
    for (int record = 0; record < records.size(); record++) {
      int age = ages.applyAsInt(record);
      try {
        Member member =
            new Member(
                age,
                seniorities.applyAsDouble(record),
                counts == null ? 1 : counts.required(record),
                pensions == null ? pensionBought(record, age) : pensions.required(record),
                paid == null
                    ? requireNonNull(history).paid(Label.of(ids.get(record)))
                    : paid.required(record));
        scheme.reserve(member);
        noteLate(member, record);
        members.add(member);
      } catch (DomainException e) {
        throw e.argument().equals("age")
            ? SheetException.outOfDomain(
                range.name() + ", row " + records.rowNumber(record) + ": " + e.getMessage())
            : e;
      }
    }
    if (counts != null && !Words.name(counts.header()).equals(Headers.MEMBERS.name())) {
      notes.add(
          range.name()
              + ": a row's pension and contributions were taken as the totals for its members");
    }
    if (history != null && Records.hasHeader(range, Headers.PENSION)) {
      notes.add(
          range.name()
              + ": pensions and contributions come from the history, not from these columns");
    }
    if (history != null) {
      notes.add(
          "the pensions are those that the history's contributions buy at this rate and life table,"
              + " which are the tariff's too: changing either changes the pensions as well as their"
              + " value. To hold the pensions, give them in a column pension, with no history");
    }
    tally.report(notes);
    return members;
  }

  private void noteLate(Member member, int record) {
    if (member.age() > scheme.basis().retirementAge() + LATE && member.pension() > 0) {
      tally.add(
          "over ten years past the retirement age, valued as a pension still deferred and raised"
              + " for it, not as one in payment",
          record);
    }
  }

  boolean hasHistory() {
    return history != null;
  }

  /** Returns the pension that a member's contributions buy, if the member has this age now. */
  double pensionBought(int record, int age) {
    return requireNonNull(history).pension(Label.of(ids.get(record)), age, scheme.forAge(age));
  }

  private void checkIds() {
    Column column = records.find(Headers.MEMBER).orElse(null);
    Set<Label> seen = new HashSet<>();
    for (int record = 0; column != null && record < records.size(); record++) {
      Label id = column.label(record);
      boolean isNew = id != null && seen.add(id);
      if (history != null && !isNew) {
        throw SheetException.wrongInput(
            column.place(record)
                + (id == null ? ": is blank" : ": " + id + " is there twice")
                + ", so its contributions cannot be matched");
      } else if (id != null && !isNew) {
        tally.add("with the id of an earlier row, counted all the same", record);
      } else if (history != null && history.paid(requireNonNull(id)) == 0) {
        tally.add("with no contributions", record);
      }
    }
    if (history != null) {
      history.checkAllBelongTo(seen);
    }
  }

  private IntUnaryOperator ages() {
    if (records.find(Headers.AGE).isPresent()) {
      Column ages = records.column(Headers.AGE);
      return record -> {
        double age = ages.required(record);
        if (age > OLDEST) {
          throw SheetException.outOfDomain(
              ages.place(record) + ": " + Decimals.brief(age) + " is not an age");
        }
        if (Math.abs(age - Math.rint(age)) < 1e-9) {
          return (int) Math.rint(age);
        }
        tally.add("with a fractional age, made whole by age_rule", record);
        return options.ageRule().whole(age);
      };
    }
    Column births = records.column(Headers.BIRTH_DATE);
    LocalDate asOf = options.date(range, "birth dates");
    return record -> {
      LocalDate birth = births.date(record);
      if (birth == null || birth.isAfter(asOf)) {
        throw SheetException.wrongInput(
            births.place(record)
                + (birth == null
                    ? ": is blank, but is required"
                    : ": " + birth + " is after as_of"));
      }
      return options.ageRule().whole(PolicyTime.YEARS.between(birth, asOf));
    };
  }

  private IntToDoubleFunction seniorities() {
    Optional<Column> given = records.find(Headers.SENIORITY);
    Optional<Column> entries = records.find(Headers.ENTRY_YEAR);
    if (given.isPresent() || entries.isEmpty() || options.asOf() == null) {
      double perYear = given.map(HeaderUnit::perYear).orElse(1.0);
      return record -> given.isPresent() ? given.get().required(record) / perYear : Double.NaN;
    }
    int year = options.year(range, "");
    return record -> {
      int entry = entries.get().whole(record);
      if (entry > options.date(range, "").getYear() || entry < year - OLDEST) {
        throw SheetException.outOfDomain(
            entries.get().place(record) + ": " + entry + " is not a year up to as_of");
      }
      return Math.max(0, year - entry);
    };
  }
}
