package halley.mortality;

import halley.numerics.Decimals;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.Column;
import halley.sheet.read.Percents;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Makes a life table of one column of survivors or death rates, and says what is wrong with it. */
final class LifeTableReader {
  private static final int OLDEST = 150;
  private static final Pattern AND_OVER = Pattern.compile("\\s*(\\d{2,3}) ?\\+\\s*");

  /** A table that ends with more of its lives than this, at a lower death rate, was cut short. */
  private static final double FEW_LEFT = 0.05;

  private static final double OLD_AGE_RATE = 0.2;
  private static final String PER_MILLE =
      "; if the rates are per mille, divide them by 1,000, or by 100 if per cent";

  /** What the column holds. */
  enum Kind {
    SURVIVORS,
    RATES,
    UNKNOWN
  }

  private final String name;
  private final Column column;
  private final Notes notes;
  private final int firstAge;
  private final int[] records;
  private final double[] values;

  private LifeTableReader(
      String name, Column column, NavigableMap<Integer, Integer> byAge, Notes notes) {
    this.name = name;
    this.column = column;
    this.notes = notes;
    firstAge = byAge.firstKey();
    records = byAge.values().stream().mapToInt(Integer::intValue).toArray();
    values = Arrays.stream(records).mapToDouble(column::required).toArray();
    for (int age = firstAge; age < byAge.lastKey(); age++) {
      if (!byAge.containsKey(age)) {
        throw SheetException.wrongInput(
            name + ": has no figure for age " + age + "; every age is needed");
      }
    }
  }

  /** Reads some records, in any order. Blanks before the first age and after the last are fine. */
  static LifeTable read(
      String name, Column ages, Column column, int[] records, Kind kind, Notes notes) {
    NavigableMap<Integer, Integer> byAge = new TreeMap<>();
    for (int record : records) {
      if (!column.isBlank(record)) {
        Matcher open = AND_OVER.matcher(ages.cell(record).display());
        int age = open.matches() ? Integer.parseInt(open.group(1)) : ages.whole(record);
        if (age > OLDEST) {
          throw SheetException.outOfDomain(ages.place(record) + ": " + age + " is not an age");
        }
        if (byAge.put(age, record) != null) {
          throw SheetException.wrongInput(ages.place(record) + ": age " + age + " is there twice");
        }
      }
    }
    // A generation has zeros at the ages that it had passed when its table was made.
    while (kind != Kind.RATES
        && !byAge.isEmpty()
        && column.number(byAge.firstEntry().getValue()) == 0) {
      byAge.pollFirstEntry();
    }
    if (byAge.isEmpty()) {
      throw SheetException.noData(name + ": the column " + column.header() + " has no figures");
    }
    LifeTableReader reader = new LifeTableReader(name, column, byAge, notes);
    boolean survivors = kind == Kind.UNKNOWN ? reader.mostlyFalls() : kind == Kind.SURVIVORS;
    if (kind == Kind.UNKNOWN) {
      notes.add(
          name
              + ": the figures were taken as "
              + (survivors ? "survivors, lx" : "death rates, qx"));
    }
    return reader.closed(survivors ? reader.ofSurvivors() : reader.ofRates());
  }

  private boolean mostlyFalls() {
    return values[0] >= 1
        && IntStream.range(1, values.length)
                .map(i -> Double.compare(values[i], values[i - 1]))
                .sum()
            < 0;
  }

  private LifeTable ofSurvivors() {
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[i - 1]) {
        throw SheetException.outOfDomain(
            "%s: the survivors rise from %s at age %d to %s"
                .formatted(
                    column.place(records[i]),
                    Decimals.brief(values[i - 1]),
                    firstAge + i - 1,
                    Decimals.brief(values[i])));
      }
    }
    if (values.length < 2) {
      throw SheetException.wrongInput(name + ": has survivors at one age only");
    }
    return LifeTable.ofSurvivors(firstAge, values);
  }

  private LifeTable ofRates() {
    double divisor = Percents.divisor(column, records, notes);
    Arrays.setAll(values, i -> values[i] / divisor);
    if (values.length > 2
        && values[0] > 0.5
        && values[1] < values[0]
        && values[2] < values[1]
        && values[0] <= 1) {
      throw SheetException.outOfDomain(
          name
              + ": the death rates start above 50% and fall; if they are rates of survival, give 1"
              + " less each");
    }
    for (int i = 0; i < values.length; i++) {
      if (values[i] > 1) {
        throw SheetException.outOfDomain(
            column.place(records[i])
                + ": a death rate of "
                + Decimals.brief(values[i])
                + " is above 1"
                + PER_MILLE);
      }
    }
    // Rates per mille stay below 1 up to the age of 30 or so.
    int young = Math.min(values.length, 60 - firstAge);
    if (young >= 5
        && Arrays.stream(values, 0, young).allMatch(rate -> rate > 0.01 && rate < 1)
        && Arrays.stream(values, 0, young).average().orElse(0) > 0.1
        && values[0] != values[young - 1]) {
      throw SheetException.outOfDomain(
          name + ": the death rates before age 60 average over 10%" + PER_MILLE);
    }
    return LifeTable.ofRates(firstAge, values);
  }

  private LifeTable closed(LifeTable table) {
    if (table.isClosed()) {
      return table;
    }
    int end = table.lastAge() + 1;
    double left = table.survivors(end) / table.survivors(firstAge);
    if (left > FEW_LEFT && table.deathRate(end - 1) < OLD_AGE_RATE) {
      return table;
    }
    notes.add(
        "%s: the table ends at age %d with %s%% of its lives left, who are taken to die within that year"
            .formatted(name, end, Decimals.rounded(100 * left, 2)));
    return LifeTable.ofSurvivors(
        firstAge,
        IntStream.rangeClosed(firstAge, end + 1)
            .mapToDouble(age -> age > end ? 0 : table.survivors(age))
            .toArray());
  }
}
