package halley.reserving;

import static java.util.Objects.requireNonNull;

import halley.reserving.CalendarReader.When;
import halley.reserving.TriangleFrameReader.Frame;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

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
    When end =
        CalendarReader.of(asOf, range.dates())
            .orElseThrow(
                () ->
                    SheetException.wrongInput(
                        "as_of: "
                            + Words.quote(asOf)
                            + " is not a year, a quarter or a date such as 2023-12-31"));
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
}
