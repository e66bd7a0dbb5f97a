package halley.pension;

import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.Column;
import halley.sheet.read.Field;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.RowTally;
import halley.sheet.read.internal.Headers;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a history of contributions: a row for each member and year. */
final class ContributionReader {
  private final Records records;
  private final Column ids;
  private final Column years;
  private final List<Column> quarters;
  private final boolean yearly;
  private final BasisOptions basis;
  private final int lastYear;
  private final Map<Label, List<Integer>> byMember = new LinkedHashMap<>();

  ContributionReader(Range range, BasisOptions basis, MemberOptions options, Notes notes) {
    this.basis = basis;
    lastYear = options.year(range, "contributions by year");
    List<Field> byQuarter =
        Stream.concat(Stream.of(Headers.MEMBER, Headers.CALENDAR_YEAR), Headers.QUARTERS.stream())
            .toList();
    records =
        Records.read(
            range,
            List.of(
                byQuarter, List.of(Headers.MEMBER, Headers.CALENDAR_YEAR, Headers.CONTRIBUTION)),
            List.of(),
            options.format(),
            notes);
    ids = records.column(Headers.MEMBER);
    years = records.column(Headers.CALENDAR_YEAR);
    yearly = Headers.QUARTERS.stream().allMatch(quarter -> records.find(quarter).isEmpty());
    quarters =
        Headers.QUARTERS.stream()
            .map(quarter -> records.column(yearly ? Headers.CONTRIBUTION : quarter))
            .toList();
    LocalDate asOf = options.date(range, "");
    if (asOf.getDayOfYear() != 1 && asOf.plusDays(1).getDayOfYear() != 1) {
      throw SheetException.outOfDomain(
          "options, as_of: must be the end of a year for contributions by year, but is " + asOf);
    }
    RowTally tally = new RowTally(records);
    for (int record = 0; record < records.size(); record++) {
      Label id = ids.label(record);
      if (id == null) {
        throw SheetException.wrongInput(ids.place(record) + ": is blank, but is required");
      }
      if (years.whole(record) > lastYear) {
        throw SheetException.outOfDomain(
            years.place(record) + ": " + years.whole(record) + " is after as_of");
      }
      for (Column quarter : quarters) {
        if (quarter.isBlank(record)) {
          tally.add("with a blank amount, taken as nothing paid", record);
        }
      }
      byMember.computeIfAbsent(id, unused -> new ArrayList<>()).add(record);
    }
    tally.report(notes);
    if (yearly) {
      notes.add(range.name() + ": each year's amount was spread evenly over its four quarters");
    }
  }

  private double[] amounts(int record) {
    return quarters.stream()
        .mapToDouble(
            quarter ->
                quarter.isBlank(record)
                    ? 0
                    : quarter.notNegative(record) / (yearly ? quarters.size() : 1))
        .toArray();
  }

  double paid(Label id) {
    return byMember.getOrDefault(id, List.of()).stream()
        .flatMapToDouble(record -> Arrays.stream(amounts(record)))
        .sum();
  }

  /** Returns the pension bought by a member who has this age at the valuation date. */
  double pension(Label id, int age, Tariff tariff) {
    double pension = 0;
    for (int record : byMember.getOrDefault(id, List.of())) {
      int year = years.whole(record);
      int then = age - (lastYear + 1 - year);
      if (then < 0) {
        throw SheetException.outOfDomain(
            years.place(record) + ": " + year + " is before the birth of member " + id);
      }
      pension += tariff.pensionBought(then, basis.loadingIn(year), amounts(record));
    }
    return pension;
  }

  void checkAllBelongTo(Set<Label> members) {
    byMember.forEach(
        (id, rows) -> {
          if (!members.contains(id)) {
            throw SheetException.wrongInput(
                ids.place(rows.get(0)) + ": " + id + " is not among the members");
          }
        });
  }
}
