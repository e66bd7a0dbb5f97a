package halley.reserving;

import static java.util.Objects.requireNonNull;

import halley.reserving.CalendarReader.When;
import halley.reserving.PivotReader.Entry;
import halley.reserving.TriangleFrameReader.Frame;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/** The option {@code as_of}: which cells of a triangle were known at a date. */
final class AsOfReader {
  private AsOfReader() {}

  /** Blanks the cells that came after a valuation, and leaves out the origins that did. */
  static Frame cut(Frame frame, Cell asOf) {
    Range range = frame.range();
    List<Cell> origins = IntStream.range(0, frame.rows().size()).mapToObj(frame::origin).toList();
    int[] known =
        known(
            asOf,
            origins,
            IntStream.range(0, frame.columns().size()).mapToObj(frame::development).toList(),
            range);
    int begun = (int) Arrays.stream(known).filter(periods -> periods > 0).count();
    if (begun == 0) {
      throw SheetException.noData(
          "as_of: "
              + Words.quote(asOf)
              + " is before the first valuation of the oldest origin, "
              + origins.get(0).display());
    }
    Grid cut =
        Grid.view(
                range.grid().usedRows(),
                range.grid().columns(),
                (row, column) -> {
                  int origin = frame.rows().indexOf(row);
                  return origin >= 0 && frame.columns().indexOf(column) >= known[origin]
                      ? Cell.BLANK
                      : range.cell(row, column);
                })
            .detached();
    return new Frame(
        range.showing(cut, range.picks()),
        frame.header(),
        frame.originColumn(),
        frame.rows().subList(0, begun),
        frame.columns(),
        frame.places(),
        frame.hadPooled());
  }

  /**
   * Returns how many development periods of each origin had passed, which may be more than there
   * are columns.
   */
  static int[] known(Cell asOf, List<Cell> origins, List<Cell> developments, Range range) {
    Map<Cell, When> labels = CalendarReader.all(origins, range.dates());
    When end = date(asOf, range);
    int span = monthsInOrigin(labels.values());
    if (labels.isEmpty()
        || 12 % span != 0
        || labels.values().stream().anyMatch(origin -> origin.month() % span > 1)) {
      throw SheetException.wrongInput(
          "as_of: needs origins that are calendar years, quarters or months, and "
              + range.name()
              + " has others");
    }
    OptionalInt headed = FrequencyReader.byHeaders(developments);
    int step = headed.isPresent() ? 12 / headed.getAsInt() : span;
    if (headed.isEmpty() && developments.size() > 2 * origins.size() + 2) {
      throw SheetException.wrongInput(
          "as_of: needs the length of a development period; head the periods in months, as 3, 6,"
              + " 9");
    }
    double first = Label.of(developments.get(0)).number();
    int firstAge =
        step > 1 && headed.isPresent() && first == Math.rint(first) && first % 3 == 0 && first > 0
            ? (int) first
            : step;
    return origins.stream()
        .map(origin -> requireNonNull(labels.get(origin)))
        .mapToInt(
            origin -> {
              int before = origin.months() - (span > 1 && origin.month() % span == 1 ? 1 : span);
              return Math.max(0, Math.floorDiv(end.months() - before - firstAge, step) + 1);
            })
        .toArray();
  }

  static When date(Cell asOf, Range range) {
    return CalendarReader.of(asOf, range.dates())
        .orElseThrow(
            () ->
                SheetException.wrongInput(
                    "as_of: "
                        + Words.quote(asOf)
                        + " is not a year, a quarter or a date such as 2023-12-31"));
  }

  /**
   * Returns the length of an origin period: the most months that divide the steps between them, and
   * a year.
   */
  static int monthsInOrigin(Collection<When> origins) {
    int first = origins.stream().mapToInt(When::months).min().orElse(0);
    return origins.stream()
        .mapToInt(origin -> origin.months() - first)
        .reduce(12, ArithmeticUtils::gcd);
  }

  /**
   * Leaves out the valuations after {@code as_of}, and refuses a latest one that is not a whole
   * year after the others.
   */
  static List<Entry> upTo(@Nullable Cell asOf, List<Entry> given, Range range) {
    Map<Cell, When> dates =
        CalendarReader.all(
            given.stream().map(Entry::development).distinct().toList(), range.dates());
    int end = asOf == null ? Integer.MAX_VALUE : date(asOf, range).months();
    List<Cell> kept =
        dates.keySet().stream()
            .filter(label -> requireNonNull(dates.get(label)).months() <= end)
            .sorted(Comparator.comparingInt(label -> requireNonNull(dates.get(label)).months()))
            .toList();
    int[] months =
        kept.stream()
            .mapToInt(label -> requireNonNull(dates.get(label)).months())
            .distinct()
            .toArray();
    int last = months.length - 1;
    if (last > 1
        && (months[last] - months[0]) % 12 != 0
        && IntStream.range(1, last).allMatch(k -> months[k] - months[k - 1] == 12)) {
      When before = new When((months[last - 1] - 1) / 12, (months[last - 1] - 1) % 12 + 1);
      throw SheetException.wrongInput(
          "%s: its valuations are a year apart, but the latest, %s, is not, so its amounts are of other ages than the rest; the option as_of=%d-%02d leaves it out"
              .formatted(
                  range.name(),
                  Words.quote(kept.get(kept.size() - 1)),
                  before.year(),
                  before.month()));
    }
    return kept.isEmpty() || kept.size() == dates.size()
        ? given
        : given.stream()
            .filter(entry -> requireNonNull(dates.get(entry.development())).months() <= end)
            .toList();
  }
}
