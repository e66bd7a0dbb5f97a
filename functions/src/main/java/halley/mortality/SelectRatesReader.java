package halley.mortality;

import halley.mortality.LifeTableReader.Figure;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Death rates by age at selection and years since, and then by attained age alone. */
final class SelectRatesReader {
  private final String name;
  private final Notes notes;

  /** By age at selection, then by attained age. */
  private final NavigableMap<Integer, NavigableMap<Integer, Figure>> select = new TreeMap<>();

  private final NavigableMap<Integer, Figure> ultimate = new TreeMap<>();
  private int period;

  private final @Nullable Double per;

  SelectRatesReader(String name, @Nullable Double per, Notes notes) {
    this.name = name;
    this.per = per;
    this.notes = notes;
  }

  /**
   * Reads a row for each age at selection and duration. The lowest duration, 0 or 1, is the first
   * year.
   */
  static SelectRatesReader ofRows(
      Range range, TextFormat format, @Nullable Double per, Notes notes) {
    Records records =
        Records.read(
            range,
            List.of(List.of(Headers.ISSUE_AGE, Headers.DURATION, Headers.DEATH_RATE)),
            List.of(),
            format,
            notes);
    Column ages = records.column(Headers.ISSUE_AGE);
    Column durations = records.column(Headers.DURATION);
    Column rates = records.column(Headers.DEATH_RATE);
    int first =
        Math.min(1, IntStream.range(0, records.size()).map(durations::whole).min().orElseThrow());
    SelectRatesReader table = new SelectRatesReader(range.name(), per, notes);
    for (int record = 0; record < records.size(); record++) {
      int age = ages.whole(record);
      Figure earlier =
          table
              .select
              .computeIfAbsent(age, unused -> new TreeMap<>())
              .put(age + durations.whole(record) - first, new Figure(rates, record));
      if (earlier != null) {
        throw SheetException.wrongInput(
            rates.place(record)
                + ": this age and duration are there twice"
                + records.apart(earlier.record(), record, rates, ages, durations));
      }
    }
    return table;
  }

  /**
   * Adds the columns of the select period, in order.
   *
   * @param byIssueAge whether a row follows one life, or else holds lives of one attained age
   */
  void addSelect(Records records, Column ages, List<Column> durations, boolean byIssueAge) {
    period = durations.size();
    for (int k = 0; k < durations.size(); k++) {
      int years = k;
      LifeTableReader.byAge(
              records, ages, durations.get(k), IntStream.range(0, records.size()).toArray())
          .forEach(
              (age, figure) -> {
                int issued = byIssueAge ? age : age - years;
                select
                    .computeIfAbsent(issued, unused -> new TreeMap<>())
                    .put(issued + years, figure);
              });
    }
    if (select.isEmpty()) {
      throw SheetException.noData(name + ": has no select rates");
    }
  }

  /** Adds the ultimate rates, each of which is for so many years past the age on its row. */
  void addUltimate(Records records, Column ages, Column rates, int shift) {
    LifeTableReader.byAge(records, ages, rates, IntStream.range(0, records.size()).toArray())
        .forEach((age, figure) -> ultimate.put(age + shift, figure));
  }

  LifeTable ultimate() {
    return LifeTableReader.read(
        name, new TreeMap<>(ultimate), LifeTableReader.Kind.RATES, per, notes);
  }

  /**
   * Returns the tables for lives that were all selected at one age, or else each at its age today.
   */
  Mortality lives(@Nullable Integer selectAge, UnaryOperator<LifeTable> change) {
    Map<Integer, LifeTable> read = new ConcurrentHashMap<>();
    return age -> {
      if (selectAge == null && Double.isNaN(age)) {
        throw SheetException.wrongInput(
            name
                + ": is a select table; give the option select_age, the age at selection, or"
                + " column=ultimate");
      }
      if (selectAge == null) {
        notes.add(
            name
                + ": is a select table, and each life was taken as selected at its age today; the"
                + " option select_age gives an earlier age, and column=ultimate the ultimate rates"
                + " alone");
      }
      return read.computeIfAbsent(
          selectAge != null ? selectAge : (int) age, issued -> change.apply(selectedAt(issued)));
    };
  }

  private LifeTable selectedAt(int age) {
    NavigableMap<Integer, Figure> own = select.get(age);
    if (own == null) {
      throw SheetException.outOfDomain(
          "%s: has no select rates for age %d; it has them for %s from %d to %d, and column=ultimate gives the ultimate rates alone"
              .formatted(
                  name,
                  age,
                  Words.count(select.size(), "age"),
                  select.firstKey(),
                  select.lastKey()));
    }
    NavigableMap<Integer, Figure> rates = new TreeMap<>(own);
    if (own.lastKey() == age + period - 1) {
      rates.putAll(ultimate.tailMap(age + period, true));
    }
    return LifeTableReader.read(name, rates, LifeTableReader.Kind.RATES, per, notes);
  }
}
