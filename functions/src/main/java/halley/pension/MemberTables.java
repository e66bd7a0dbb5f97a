package halley.pension;

import halley.numerics.DomainException;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Table;
import halley.sheet.read.Column;
import halley.sheet.read.RowTally;
import halley.sheet.read.internal.Headers;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays out the reserves of a scheme, and compares them with an administration system's. */
final class MemberTables {
  private static final int BAND = 5;

  private final MemberReader reader;
  private final PensionScheme scheme;
  private final List<Member> members;
  private final Notes notes;

  MemberTables(MemberReader reader, PensionScheme scheme, Notes notes) {
    this.reader = reader;
    this.scheme = scheme;
    this.notes = notes;
    members = reader.read();
  }

  double total() {
    return Member.sum(members, member -> scheme.reserve(member).total());
  }

  Table byMember() {
    List<Reserve> reserves = members.stream().map(scheme::reserve).toList();
    return named()
        .numbers("pension", row -> members.get(row).pension())
        .numbers("contributions", row -> members.get(row).contributions())
        .numbers("pure", row -> reserves.get(row).pure())
        .numbers("refund", row -> reserves.get(row).refund())
        .numbers("expense", row -> reserves.get(row).expense())
        .numbers("reserve", row -> reserves.get(row).total())
        .build()
        .withTotal("pension", "contributions", "pure", "refund", "expense", "reserve");
  }

  private Table.Builder named() {
    return Table.withRows(members.size())
        .cells("id", reader.ids::get)
        .numbers("age", row -> members.get(row).age());
  }

  Table modelPoints(boolean byAge) {
    List<Member> points = byAge ? scheme.modelPoints(members) : scheme.exactPoints(members);
    Table.Builder table =
        Table.withRows(points.size()).numbers("age", row -> points.get(row).age());
    table
        .numbers("members", row -> points.get(row).count())
        .numbers("pension", row -> points.get(row).pension())
        .numbers("contributions", row -> points.get(row).contributions())
        .numbers("reserve", row -> scheme.reserve(points.get(row)).total());
    if (!Double.isNaN(points.get(0).seniority())) {
      table.numbers("seniority", row -> points.get(row).seniority());
    }
    return table.build().withTotal("members", "pension", "contributions", "reserve");
  }

  Table cohorts() {
    if (Double.isNaN(members.get(0).seniority())) {
      throw SheetException.wrongInput(
          "members: need a column seniority, or entry_year and the option as_of");
    }
    return grouped("seniority", member -> (int) member.seniority(), Cell::of);
  }

  Table ageBands() {
    return grouped(
        "ages",
        member -> Math.floorDiv(member.age() - 1, BAND),
        band -> Cell.of((BAND * band + 1) + " to " + (BAND * band + BAND)));
  }

  private Table grouped(String name, Function<Member, Integer> key, IntFunction<Cell> label) {
    List<Map.Entry<Integer, List<Member>>> groups =
        List.copyOf(
            members.stream()
                .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
                .entrySet());
    IntFunction<List<Member>> group = row -> groups.get(row).getValue();
    return Table.withRows(groups.size())
        .cells(name, row -> label.apply(groups.get(row).getKey()))
        .numbers("members", row -> Member.sum(group.apply(row), Member::count))
        .optional("mean_age", row -> mean(group.apply(row), Member::age))
        .optional(
            "mean_entry_age",
            row -> mean(group.apply(row), member -> member.age() - member.seniority()))
        .numbers(
            "reserve",
            row -> Member.sum(group.apply(row), member -> scheme.reserve(member).total()))
        .build()
        .withTotal("members", "reserve");
  }

  private static double mean(List<Member> group, ToDoubleFunction<Member> figure) {
    return Member.sum(group, member -> member.count() * figure.applyAsDouble(member))
        / Member.sum(group, Member::count);
  }

  Table reconciliation() {
    double[] reserves = system(reader.records.column(Headers.SYSTEM_RESERVE));
    double[] pensions =
        reader.records.find(Headers.SYSTEM_PENSION).map(this::system).orElseGet(this::unknown);
    Column ages = reader.records.find(Headers.SYSTEM_AGE).orElse(null);
    List<Member> again =
        IntStream.range(0, members.size())
            .mapToObj(row -> onSystemAge(row, ages, pensions[row]))
            .toList();
    return named()
        .numbers("system_age", row -> again.get(row).age())
        .numbers("pension", row -> members.get(row).pension())
        .optional("system_pension", row -> pensions[row])
        .optional("pension_gap", row -> members.get(row).pension() - pensions[row])
        .numbers("reserve", row -> scheme.reserve(members.get(row)).total())
        .optional("system_reserve", row -> reserves[row])
        .optional("reserve_gap", row -> scheme.reserve(members.get(row)).total() - reserves[row])
        .optional(
            "pension_residual",
            row -> reader.hasHistory() ? again.get(row).pension() - pensions[row] : Double.NaN)
        .optional("reserve_residual", row -> scheme.reserve(again.get(row)).total() - reserves[row])
        .build()
        .withTotal(
            "pension",
            "system_pension",
            "pension_gap",
            "reserve",
            "system_reserve",
            "reserve_gap",
            "pension_residual",
            "reserve_residual");
  }

  private double[] unknown() {
    return members.stream().mapToDouble(member -> Double.NaN).toArray();
  }

  private double[] system(Column column) {
    RowTally tally = new RowTally(reader.records);
    double[] values = IntStream.range(0, members.size()).mapToDouble(column::number).toArray();
    IntStream.range(0, values.length)
        .filter(row -> Double.isNaN(values[row]))
        .forEach(
            row -> tally.add("with no " + column.header() + ", and so in no total of gaps", row));
    tally.report(notes);
    return values;
  }

  /** With no history to buy the pension again from, the system's own is valued. */
  private Member onSystemAge(int row, @Nullable Column ages, double systemPension) {
    Member member = members.get(row);
    int age = ages == null || ages.isBlank(row) ? member.age() : ages.whole(row);
    try {
      double pension =
          reader.hasHistory()
              ? reader.pensionBought(row, age)
              : systemPension >= 0 ? systemPension : member.pension();
      Member again =
          new Member(age, member.seniority(), member.count(), pension, member.contributions());
      scheme.reserve(again);
      return again;
    } catch (DomainException e) {
      throw ages == null ? e : SheetException.outOfDomain(ages.place(row) + ": " + e.problem());
    }
  }
}
