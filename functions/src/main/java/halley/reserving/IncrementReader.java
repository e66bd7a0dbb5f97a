package halley.reserving;

import halley.reserving.TriangleFrameReader.Frame;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Range;
import java.util.List;
import java.util.NavigableSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Completes the increments of a database, which has no row for a period or an origin with no
 * payment.
 */
final class IncrementReader {
  private final PivotReader pivot;
  private final Range range;
  private final Notes notes;
  private final int step;
  private final List<Double> columns;

  IncrementReader(PivotReader pivot, Range range, Notes notes) {
    this.pivot = pivot;
    this.range = range;
    this.notes = notes;
    step = pivot.step();
    NavigableSet<Double> ages = pivot.ages();
    columns =
        step == 0 || (ages.last() - ages.first()) / step >= PivotReader.MAX_PERIODS
            ? List.copyOf(ages)
            : DoubleStream.iterate(ages.first(), age -> age <= ages.last(), age -> age + step)
                .boxed()
                .toList();
  }

  /**
   * Returns the triangle, with 0 up to {@code as_of} or else to the latest diagonal that has a row.
   */
  Frame frame(@Nullable Cell asOf) {
    pivot.addEmptyYears(asOf == null ? 0 : AsOfReader.date(asOf, range).year());
    int[] known =
        asOf != null
            ? AsOfReader.known(asOf, pivot.origins(), pivot.labels(columns), range)
            : toLatestDiagonal();
    long absent =
        IntStream.range(0, known.length)
            .mapToLong(
                i ->
                    columns.stream()
                        .limit(known[i])
                        .filter(age -> !pivot.agesOf(i).contains(age))
                        .count())
            .sum();
    if (absent > 0) {
      notes.add(
          "%s: %s with no row taken as 0, up to %s"
              .formatted(
                  range.name(),
                  Words.count(absent, "increment"),
                  asOf != null
                      ? "as_of"
                      : "the latest diagonal that has a row; as_of gives a later one"));
    }
    double first = diagonals(pivot).min().orElseThrow();
    long unseen =
        IntStream.range(0, known.length)
            .filter(i -> diagonal(pivot, i, columns.get(0)) < first)
            .count();
    if (unseen > 1 && ratio() > 0) {
      notes.add(
          "%s: has no row for any period before origin %s began; if the records start only then, the older origins lack payments and the factors are too high, so leave them out with where"
              .formatted(
                  range.name(),
                  pivot.origins().get((int) Math.min(unseen, known.length - 1)).display()));
    }
    return pivot.frame(columns, known);
  }

  /**
   * Returns how many development periods an origin spans, or 0 if they are shorter by a ratio that
   * nothing states.
   */
  private double ratio() {
    if (step > 0 && pivot.isInMonths()) {
      return (double) pivot.monthsInOrigin() / step;
    }
    int last = pivot.origins().size() - 1;
    return step == 0 || columns.size() > 2 * (pivot.position(last) - pivot.position(0) + 1) ? 0 : 1;
  }

  /**
   * Returns the origin period, with a fraction, at whose end a cell of this table or of a part of
   * it was valued.
   */
  private double diagonal(PivotReader of, int origin, double age) {
    double periods = (age - columns.get(0)) / Math.max(1, step) + 1;
    return of.position(origin) * of.monthsInOrigin() / pivot.monthsInOrigin()
        + periods / Math.max(ratio(), 1e-9)
        - 1;
  }

  private DoubleStream diagonals(PivotReader of) {
    return IntStream.range(0, of.origins().size())
        .boxed()
        .flatMapToDouble(i -> of.agesOf(i).stream().mapToDouble(age -> diagonal(of, i, age)));
  }

  private int[] toLatestDiagonal() {
    double latest = diagonals(pivot).max().orElseThrow();
    return IntStream.range(0, pivot.origins().size())
        .map(
            i ->
                ratio() > 0
                    ? (int) Math.round((latest - pivot.position(i) + 1) * ratio())
                    : pivot.agesOf(i).isEmpty() ? 0 : columns.indexOf(pivot.agesOf(i).last()) + 1)
        .toArray();
  }

  /**
   * Refuses a part of this table that stops before it does: the part may have paid nothing since,
   * or have been valued earlier.
   */
  void checkValuation(PivotReader part) {
    double own = diagonals(part).max().orElseThrow();
    double all = diagonals(pivot).max().orElseThrow();
    if (ratio() > 0 && pivot.isDated() && own < all - 1e-9) {
      throw SheetException.wrongInput(
          "%s: these rows have no payment after %s, but others of the table go on to %s; the option as_of=%3$s takes the periods since as 0, and as_of=%2$s as still to come"
              .formatted(range.name(), date(own), date(all)));
    }
  }

  private String date(double diagonal) {
    int months =
        (int) Math.round(diagonal * pivot.monthsInOrigin()) + pivot.monthsToOriginEnd() - 1;
    return months / 12
        + (months % 12 == 11 ? "" : "-" + (months % 12 < 9 ? "0" : "") + (months % 12 + 1));
  }
}
