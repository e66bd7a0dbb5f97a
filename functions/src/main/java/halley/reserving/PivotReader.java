package halley.reserving;

import static java.util.Objects.requireNonNull;

import halley.numerics.Decimals;
import halley.reserving.CalendarReader.When;
import halley.reserving.TriangleFrameReader.Frame;
import halley.sheet.Cell;
import halley.sheet.GridBuilder;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.HeaderUnit;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * Lays out amounts that each have an origin and a development label as a triangle with one origin a
 * row.
 */
final class PivotReader {
  static final int MAX_PERIODS = 2400;
  private static final Pattern COUNT = Pattern.compile("\\D*?(\\d{1,4})\\D*");

  /** An amount, with its labels and its place. */
  record Entry(Cell origin, Cell development, int record, int row, Column amounts) {
    boolean isNothing() {
      return !amounts.looksNumeric(record) || amounts.number(record) == 0;
    }
  }

  private final Range range;

  private final List<Cell> origins;
  private final Map<Cell, When> originDates;
  private final Map<Cell, When> valuations;

  /**
   * The amounts of each origin by their age, which is in months where both labels are of the
   * calendar.
   */
  private final List<NavigableMap<Double, List<Entry>>> cells = new ArrayList<>();

  private final NavigableMap<Double, Cell> ages = new TreeMap<>();
  private final boolean hadPooled;
  private final List<Double> positions;

  /** Whether the developments are calendar periods, numbered as the origins are. */
  private final boolean countsCalendar;

  /** How a lag is labelled so as to keep the unit that its header states, or "". */
  private String lagFormat = "";

  /** Takes the amounts that are there; a blank or future cell has no entry. */
  PivotReader(Range range, List<Entry> given, @Nullable Cell asOf, Notes notes) {
    this.range = range;

    Set<Cell> pooled =
        given.stream()
            .map(Entry::origin)
            .distinct()
            .filter(CalendarReader::isPooled)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (pooled.size() > 1) {
      // Origins such as "2nd prior" and "1st prior" are each one year.
      pooled.clear();
    }
    pooled.forEach(origin -> notes.add(range.name() + ": " + TriangleReader.pooledNote(origin)));
    hadPooled = !pooled.isEmpty();
    List<Entry> entries =
        AsOfReader.upTo(
            asOf, given.stream().filter(entry -> !pooled.contains(entry.origin())).toList(), range);
    if (entries.isEmpty()) {
      throw SheetException.noData(range.name() + ": holds no amounts");
    }
    List<Cell> written = entries.stream().map(Entry::origin).distinct().toList();
    originDates = CalendarReader.all(written, range.dates());
    valuations =
        CalendarReader.all(
            entries.stream().map(Entry::development).distinct().toList(), range.dates());
    if (originDates.isEmpty() && !valuations.isEmpty()) {
      throw SheetException.wrongInput(
          "%s: the developments are years or dates, so the origins must be too, but they are %s"
              .formatted(range.name(), Words.list(written.stream().map(Cell::display).toList())));
    }
    NavigableMap<Double, Cell> ordered = new TreeMap<>();
    Map<Cell, Double> places = new HashMap<>();
    ToDoubleFunction<Cell> placing = placing(written);
    written.forEach(
        origin -> {
          places.put(origin, placing.applyAsDouble(origin));
          Cell other = ordered.putIfAbsent(places.get(origin), origin);
          if (other != null && !Label.of(other).equals(Label.of(origin))) {
            throw SheetException.wrongInput(
                "%s: the origins %s and %s fall in one period; TRIANGLE_BUILD makes a triangle of dated payments"
                    .formatted(range.name(), Words.quote(other), Words.quote(origin)));
          }
        });
    origins = new ArrayList<>(ordered.values());
    positions = new ArrayList<>(ordered.keySet());
    countsCalendar =
        valuations.isEmpty() && countsCalendar(entries, ordered.lastEntry().getValue());
    Map<Double, NavigableMap<Double, List<Entry>>> byOrigin = new HashMap<>();
    ordered
        .keySet()
        .forEach(place -> cells.add(byOrigin.computeIfAbsent(place, unused -> new TreeMap<>())));
    Map<Cell, Double> lags = new HashMap<>();
    for (Entry entry : entries) {
      double age =
          valuations.isEmpty()
              ? lags.computeIfAbsent(entry.development(), unused -> lag(entry))
                  - (countsCalendar ? number(entry.origin()) : 0)
              : age(entry);
      if (!Double.isNaN(age)) {
        requireNonNull(byOrigin.get(places.get(entry.origin())))
            .computeIfAbsent(age, unused -> new ArrayList<>(1))
            .add(entry);
        ages.putIfAbsent(age, entry.development());
      }
    }
    if (ages.isEmpty() || Math.max(ages.size(), origins.size()) > MAX_PERIODS) {
      throw SheetException.outOfDomain(
          "%s: has %s and %s; the limit is %d of each"
              .formatted(
                  range.name(),
                  Words.count(origins.size(), "origin"),
                  Words.count(ages.size(), "development period"),
                  MAX_PERIODS));
    }
  }

  /**
   * Origins 14 to 23 with developments that start at each origin's own number have calendar
   * periods, and not lags.
   */
  private static boolean countsCalendar(List<Entry> entries, Cell newest) {
    ToDoubleFunction<Cell> plain =
        label -> label instanceof Cell.Numeric number ? number.value() : Double.NaN;
    if (!entries.stream()
        .allMatch(
            entry ->
                plain.applyAsDouble(entry.development()) >= plain.applyAsDouble(entry.origin()))) {
      return false;
    }
    double first =
        entries.stream()
            .mapToDouble(entry -> plain.applyAsDouble(entry.development()))
            .min()
            .orElseThrow();
    return first < plain.applyAsDouble(newest)
        && entries.stream().anyMatch(entry -> entry.development().equals(entry.origin()));
  }

  /** Says that plain lags count the unit that a header states. */
  void countIn(HeaderUnit unit) {
    lagFormat =
        switch (unit) {
          case MONTHS -> "%sm";
          case QUARTERS -> "Q%s";
          case HALF_YEARS -> "H%s";
          default -> "";
        };
  }

  /** Origins are ordered by the calendar, or by the number in their label, or else as they come. */
  private ToDoubleFunction<Cell> placing(List<Cell> all) {
    if (!originDates.isEmpty()) {
      return origin -> requireNonNull(originDates.get(origin)).months();
    }
    if (all.stream().mapToDouble(PivotReader::number).noneMatch(Double::isNaN)) {
      return PivotReader::number;
    }
    Map<Label, Integer> firstSeen = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      firstSeen.putIfAbsent(Label.of(all.get(i)), i);
    }
    return origin -> requireNonNull(firstSeen.get(Label.of(origin)));
  }

  /**
   * Returns the number that a label is or holds, as "12 months" and "One year later" do, or NaN.
   */
  static double number(Cell label) {
    Matcher count = COUNT.matcher(label.display());
    double plain = Label.of(label).number();
    int later = WordedPeriodReader.later(label);
    return !Double.isNaN(plain)
        ? plain
        : later > 0 ? later : count.matches() ? Integer.parseInt(count.group(1)) : Double.NaN;
  }

  private double lag(Entry entry) {
    double number = number(entry.development());
    double lag =
        Double.isNaN(number) && WordedPeriodReader.isFirst(entry.development()) ? 0 : number;
    if (!(lag >= 0)) {
      throw SheetException.wrongInput(
          "%s: its development, %s, is not a lag, an age in months, a year or a date"
              .formatted(entry.amounts().place(entry.record()), Words.quote(entry.development())));
    }
    return lag;
  }

  /**
   * Returns the months from an entry's origin to its valuation, or NaN for a filler before the
   * origin.
   */
  private double age(Entry entry) {
    When origin = requireNonNull(originDates.get(entry.origin()));
    int age = requireNonNull(valuations.get(entry.development())).months() - start(origin);
    if (age >= 0) {
      return age;
    }
    if (entry.isNothing()) {
      return Double.NaN;
    }
    throw SheetException.wrongInput(
        "%s: is an amount of origin %s in %s, before that origin began"
            .formatted(
                entry.amounts().place(entry.record()),
                entry.origin().display(),
                entry.development().display()));
  }

  private static int start(When origin) {
    return origin.months() - (origin.month() == 0 ? 11 : 0);
  }

  /** Returns two amounts that stand for one cell, if there are any. */
  Optional<List<Entry>> repeated() {
    return cells.stream()
        .flatMap(row -> row.values().stream())
        .filter(entries -> entries.size() > 1)
        .findFirst();
  }

  /**
   * Refuses to add up cumulative amounts of which some lack a period, since their sum would fall.
   */
  void checkComplete() {
    for (NavigableMap<Double, List<Entry>> row : cells) {
      List<Entry> before = List.of();
      for (List<Entry> entries : row.values()) {
        if (entries.size() != before.size() && !before.isEmpty()) {
          Entry entry = entries.get(0);
          throw SheetException.wrongInput(
              "%s: origin %s has %s for development %s, but %d for the period before, so their cumulative amounts cannot be added up"
                  .formatted(
                      range.name(),
                      entry.origin().display(),
                      Words.count(entries.size(), "row"),
                      entry.development().display(),
                      before.size()));
        }
        before = entries;
      }
    }
  }

  /**
   * Tells whether the newest origin is as developed as the oldest, so that the table runs past any
   * valuation.
   */
  boolean isSquare() {
    return origins.size() > 1
        && ages.size() > 1
        && cells.get(cells.size() - 1).containsKey(ages.lastKey());
  }

  /**
   * Tells whether a square has an amount other than 0 below the diagonal that ends at its newest
   * origin.
   */
  boolean holdsOutcomes() {
    return IntStream.range(0, origins.size())
        .anyMatch(
            i ->
                cells.get(i).values().stream()
                    .skip((long) (origins.size() - i) * Math.max(1, ages.size() / origins.size()))
                    .flatMap(List::stream)
                    .anyMatch(entry -> !entry.isNothing()));
  }

  Cell newest() {
    return origins.get(origins.size() - 1);
  }

  /** Returns the triangle, in which a cell with no entry is blank. */
  Frame frame() {
    List<Double> columns = List.copyOf(ages.keySet());
    return frame(columns, new int[origins.size()]);
  }

  List<Cell> origins() {
    return origins;
  }

  NavigableSet<Double> ages() {
    return ages.navigableKeySet();
  }

  NavigableSet<Double> agesOf(int origin) {
    return cells.get(origin).navigableKeySet();
  }

  boolean isDated() {
    return !originDates.isEmpty();
  }

  /** Tells whether the ages count months. */
  boolean isInMonths() {
    return !valuations.isEmpty() || step() >= 3;
  }

  int monthsInOrigin() {
    return AsOfReader.monthsInOrigin(originDates.values());
  }

  /** Returns the months from the date that labels an origin to its end. */
  int monthsToOriginEnd() {
    int span = monthsInOrigin();
    return span > 1 && originDates.values().stream().allMatch(origin -> origin.month() % span == 1)
        ? span - 1
        : 0;
  }

  /** Returns an origin's place in time, in origin periods. */
  double position(int origin) {
    return positions.get(origin) / (isDated() ? monthsInOrigin() : 1);
  }

  /** Adds the years that have no row: those between the others, and those up to a later year. */
  void addEmptyYears(int last) {
    if (!isDated()
        || !origins.stream()
            .allMatch(
                origin -> TriangleLabelReader.areYears(new double[] {Label.of(origin).number()}))) {
      return;
    }
    int first = (int) Label.of(origins.get(0)).number();
    for (int i = 1; i < origins.size() || first + i <= last; i++) {
      if (i == origins.size() || Label.of(origins.get(i)).number() > first + i) {
        When year = new When(first + i, 0);
        origins.add(i, Cell.of(year.year()));
        positions.add(i, (double) year.months());
        cells.add(i, new TreeMap<>());
        originDates.put(origins.get(i), year);
      }
    }
  }

  /** Returns the whole number that divides every step between ages, or 0. */
  int step() {
    if (ages.keySet().stream().anyMatch(age -> age != Math.rint(age))) {
      return 0;
    }
    int step =
        ages.keySet().stream()
            .mapToInt(age -> (int) (age - ages.firstKey()))
            .reduce(12, ArithmeticUtils::gcd);
    // Lags 1, 3 and 5 lack their even periods, but ages of 6 and 18 months lack none.
    return valuations.isEmpty() && (step % 3 != 0 || ages.firstKey() % 3 != 0) ? 1 : step;
  }

  /** Calendar years become lags from 1, and other valuations ages in months. */
  List<Cell> labels(List<Double> columns) {
    if (valuations.isEmpty()) {
      return columns.stream()
          .map(age -> countsCalendar ? Cell.of(age + 1) : ages.getOrDefault(age, Cell.of(age)))
          .map(
              label ->
                  label instanceof Cell.Numeric && step() == 1 && !lagFormat.isEmpty()
                      ? Cell.of(lagFormat.formatted(label.display()))
                      : label)
          .toList();
    }
    boolean yearly = originDates.values().stream().allMatch(origin -> origin.month() == 0);
    if (yearly && valuations.values().stream().allMatch(valuation -> valuation.month() == 0)) {
      return columns.stream().map(age -> Cell.of((age + 1) / 12)).toList();
    }
    int step = step();
    return columns.stream()
        .map(age -> yearly ? age + 1 : age - columns.get(0) + step)
        .map(months -> step == 1 ? Cell.of(Decimals.exact(months) + "m") : Cell.of(months))
        .toList();
  }

  /** Fills each origin's first so many cells with 0 where they have no entry. */
  Frame frame(List<Double> columns, int[] zeros) {
    GridBuilder grid = new GridBuilder(origins.size() + 1, columns.size() + 1);
    List<Cell> labels = labels(columns);
    for (int j = 0; j < columns.size(); j++) {
      grid.set(0, j + 1, labels.get(j));
      for (int i = 0; i < origins.size(); i++) {
        List<Entry> entries = cells.get(i).get(columns.get(j));
        grid.set(i + 1, 0, origins.get(i));
        if (entries != null) {
          grid.set(
              i + 1,
              j + 1,
              entries.stream().mapToDouble(entry -> entry.amounts().number(entry.record())).sum());
        } else if (j < zeros[i]) {
          grid.set(i + 1, j + 1, 0);
        }
      }
    }
    return new Frame(
        new Range(range.name(), grid.build(), range.dates()),
        0,
        0,
        IntStream.rangeClosed(1, origins.size()).boxed().toList(),
        IntStream.rangeClosed(1, columns.size()).boxed().toList(),
        (row, column) -> {
          List<Entry> entries =
              column == 0 ? null : cells.get(row - 1).get(columns.get(column - 1));
          return entries == null
              ? range.name()
              : range.place(entries.get(0).row(), entries.get(0).amounts().index());
        },
        hadPooled);
  }
}
