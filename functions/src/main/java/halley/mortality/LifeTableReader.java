package halley.mortality;

import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Percents;
import halley.sheet.read.Records;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a life table of one column of survivors or death rates, and says what is wrong with it. */
final class LifeTableReader {
  private static final int OLDEST = 150;
  private static final Pattern AND_OVER =
      Pattern.compile(
          "(\\d{2,3}) ?(?:\\+|(?:years )?(?:and|or) (?:over|older)|(?:ans )?(?:et|ou) plus)");
  private static final Pattern ONE_YEAR =
      Pattern.compile("(\\d{1,3})(?: ?[-–] ?(\\d{1,3})| ans?| years?)");

  /** Past this age, a year with nobody exposed ends a table of central rates. */
  private static final int FEW_EXPOSED = 95;

  /** A table that ends with more of its lives than this, at a lower death rate, was cut short. */
  private static final double FEW_LEFT = 0.05;

  private static final double OLD_AGE_RATE = 0.2;
  private static final String PER_MILLE =
      "; if the rates are per mille, add the option per=1000, or per=100 if per cent";

  /** What the column holds. */
  enum Kind {
    SURVIVORS,
    RATES,
    CENTRAL_RATES,
    UNKNOWN
  }

  /** The cell that holds an age's figure. */
  record Figure(Column column, int record) {
    String place() {
      return column.place(record);
    }
  }

  private final String name;

  private final Notes notes;
  private final int firstAge;
  private final List<Figure> figures;
  private final double[] values;

  private LifeTableReader(String name, NavigableMap<Integer, Figure> byAge, Notes notes) {
    this.name = name;
    this.notes = notes;
    firstAge = byAge.firstKey();
    figures = List.copyOf(byAge.values());
    values =
        figures.stream().mapToDouble(figure -> figure.column().required(figure.record())).toArray();
    for (int age = firstAge; age < byAge.lastKey(); age++) {
      if (!byAge.containsKey(age)) {
        throw SheetException.wrongInput(
            name + ": has no figure for age " + age + "; every age is needed");
      }
    }
  }

  /**
   * Returns a column's figures in some records, which come in any order. A blank or a full stop is
   * none.
   */
  static NavigableMap<Integer, Figure> byAge(
      Records records, Column ages, Column column, int[] rows) {
    NavigableMap<Integer, Figure> byAge = new TreeMap<>();
    for (int record : rows) {
      if (!column.isBlank(record) && !column.cell(record).equals(Cell.of("."))) {
        int age = age(ages, record);
        if (age > OLDEST) {
          throw SheetException.outOfDomain(ages.place(record) + ": " + age + " is not an age");
        }
        Figure earlier = byAge.put(age, new Figure(column, record));
        if (earlier != null) {
          throw SheetException.wrongInput(
              ages.place(record)
                  + ": age "
                  + age
                  + " is there twice"
                  + records.apart(earlier.record(), record, column, ages));
        }
      }
    }
    return byAge;
  }

  /** Reads 60, 60-61, 110+ or Eurostat's Y60, Y_LT1 and Y_GE95. */
  private static int age(Column ages, int record) {
    String text =
        ages.cell(record) instanceof Cell.Text written
            ? Words.label(written.value())
                .replaceFirst("^(y_lt1|less than 1 year)$", "0 years")
                .replaceFirst("^y_ge(\\d+)$", "$1+")
                .replaceFirst("^y(\\d+)$", "$1 years")
            : "";
    Matcher open = AND_OVER.matcher(text);
    Matcher year = ONE_YEAR.matcher(text);
    if (!year.matches()) {
      return open.matches() ? Integer.parseInt(open.group(1)) : ages.whole(record);
    }
    int age = Integer.parseInt(year.group(1));
    if (year.group(2) != null && Integer.parseInt(year.group(2)) != age + 1) {
      throw SheetException.wrongInput(
          "%s: %s is a band of ages; give the table by single ages"
              .formatted(ages.place(record), Words.quote(ages.cell(record))));
    }
    return age;
  }

  /** Makes a table of the figures. Blanks before the first age and after the last are fine. */
  static LifeTable read(
      String name,
      NavigableMap<Integer, Figure> byAge,
      Kind kind,
      @Nullable Double per,
      Notes notes) {
    // A generation has zeros at the ages that it had passed when its table was made.
    while ((kind == Kind.SURVIVORS || kind == Kind.UNKNOWN)
        && !byAge.isEmpty()
        && byAge.firstEntry().getValue().column().number(byAge.firstEntry().getValue().record())
            == 0) {
      byAge.pollFirstEntry();
    }
    if (byAge.isEmpty()) {
      throw SheetException.noData(name + ": the column has no figures");
    }
    if (kind == Kind.CENTRAL_RATES) {
      int end =
          IntStream.iterate(Math.max(FEW_EXPOSED, byAge.firstKey()), age -> age + 1)
              .filter(age -> !byAge.containsKey(age))
              .findFirst()
              .orElseThrow();
      LifeTableReader central = new LifeTableReader(name, byAge.headMap(end, false), notes);
      notes.add(
          name
              + ": the figures are central death rates m, and were made probabilities as m / (1 + m"
              + " / 2)");
      Arrays.setAll(
          central.values,
          i ->
              Math.min(
                  1,
                  central.values[i]
                      / (Objects.requireNonNullElse(per, 1.0) + central.values[i] / 2)));
      return central.closed(central.ofRates(1.0));
    }
    LifeTableReader reader = new LifeTableReader(name, byAge, notes);
    boolean survivors = kind == Kind.UNKNOWN ? reader.mostlyFalls() : kind == Kind.SURVIVORS;
    if (survivors && per != null) {
      notes.add(name + ": holds survivors, so the option per was not used");
    }
    if (kind == Kind.UNKNOWN) {
      notes.add(
          name
              + ": the figures were taken as "
              + (survivors ? "survivors, lx" : "death rates, qx"));
    }
    return reader.closed(survivors ? reader.ofSurvivors() : reader.ofRates(per));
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
                    figures.get(i).place(),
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

  private LifeTable ofRates(@Nullable Double per) {
    Column column = figures.get(0).column();
    double divisor =
        per != null
            ? per
            : Percents.divisor(
                column,
                figures.stream()
                    .filter(figure -> figure.column().equals(column))
                    .mapToInt(Figure::record)
                    .toArray(),
                notes);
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
            figures.get(i).place()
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
