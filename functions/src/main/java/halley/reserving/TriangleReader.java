package halley.reserving;

import halley.reserving.TriangleFrameReader.Frame;
import halley.reserving.TriangleOptions.Labels;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Label;
import halley.sheet.read.Numbers;
import halley.sheet.read.Range;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Remedies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a triangle from a range, for every reserving function. */
final class TriangleReader {
  /**
   * Incurred claims may fall now and then; when this share of steps falls, they look incremental.
   */
  private static final double SUSPECT_SHARE_OF_FALLS = 0.4;

  private static final Pattern CODE = Pattern.compile("\\s*[RC]0\\d\\d0\\s*");
  private static final int MAX_TOP_ROWS = 15;

  /**
   * A triangle with the labels that results show.
   *
   * @param rowsBefore the user's rows that were left out before its oldest origin
   * @param rowsAfter those that {@code as_of} left out after its newest
   * @param isSum whether it adds up several lines
   */
  record Labelled(
      Triangle triangle,
      List<Cell> origins,
      List<Cell> developments,
      boolean hasOriginLabels,
      boolean wasNewestFirst,
      int rowsBefore,
      int rowsAfter,
      boolean isSum) {}

  private TriangleReader() {}

  static Labelled read(Range given, TriangleOptions options, Notes notes) {
    Range range = withoutCodes(given);
    boolean mayHaveHeader = options.labels() == Labels.AUTO || options.labels() == Labels.BOTH;
    LongTriangleReader.Found stacked =
        mayHaveHeader ? LongTriangleReader.read(range, options, notes).orElse(null) : null;
    Frame found =
        stacked != null
            ? stacked.frame()
            : (mayHaveHeader
                    ? CalendarColumnsReader.read(range, options, notes)
                    : Optional.<Frame>empty())
                .orElseGet(() -> TriangleFrameReader.read(range, options.labels(), notes));
    if (stacked == null && options.sum()) {
      notes.add(range.name() + ": is not in long form, so the option sum was not used");
    }
    checkOrigins(found);
    Frame whole = oldestFirst(found, notes);
    Cell asOf = stacked != null ? stacked.asOf() : options.asOf();
    Frame frame = asOf == null ? whole : AsOfReader.cut(whole, asOf);
    double[][] rows =
        new TriangleShapeReader(frame, amounts(frame, options), notes)
            .known(options.cumulative(), stacked != null && asOf != null && !options.cumulative());
    noteIfMisdeclared(rows, options.cumulative(), range, notes);

    List<Cell> origins = IntStream.range(0, rows.length).mapToObj(frame::origin).toList();
    List<Cell> developments =
        IntStream.range(0, rows[0].length).mapToObj(frame::development).toList();
    Triangle triangle =
        options.cumulative() ? Triangle.cumulative(rows) : Triangle.incremental(rows);
    return new Labelled(
        triangle.named(
            origins.stream().map(Cell::display).toList(),
            developments.stream().map(Cell::display).toList()),
        origins,
        developments,
        frame.originColumn() >= 0,
        !whole.equals(found),
        frame.hadPooled() ? 1 : 0,
        whole.rows().size() - frame.rows().size(),
        stacked != null && options.sum());
  }

  /** The forms of Solvency II give each row and column a code, such as R0160 or C0010. */
  private static Range withoutCodes(Range range) {
    Predicate<Cell> isCode =
        cell -> cell instanceof Cell.Text text && CODE.matcher(text.value()).matches();
    boolean isForm =
        Arrays.stream(HeaderRow.top(range))
            .limit(MAX_TOP_ROWS)
            .anyMatch(
                row ->
                    range.holdsOnlyWords(row)
                        && Arrays.stream(range.filledColumns(row))
                                .filter(column -> isCode.test(range.cell(row, column)))
                                .count()
                            > 2);
    Grid grid = range.grid();
    return isForm
        ? range.showing(
            Grid.view(
                grid.usedRows(),
                grid.columns(),
                (row, column) ->
                    isCode.test(grid.cell(row, column)) ? Cell.BLANK : grid.cell(row, column)),
            range.picks())
        : range;
  }

  static String pooledNote(Cell origin) {
    return Words.quote(origin)
        + " pools several origins of different ages, so it was left out: it sets no factor, and its"
        + " reserve is not in the total";
  }

  private static void checkOrigins(Frame frame) {
    if (frame.originColumn() < 0) {
      return;
    }
    Set<Cell> seen = new HashSet<>();
    for (int i = 0; i < frame.rows().size(); i++) {
      int row = frame.rows().get(i);
      Cell written = frame.range().cell(row, frame.originColumn());
      String place = frame.range().place(row, frame.originColumn());
      if (written instanceof CellError error) {
        throw Range.passOn(place, error);
      }
      if (!written.isBlank() && !seen.add(frame.origin(i))) {
        throw SheetException.wrongInput(
            place
                + ": origin "
                + Words.quote(written)
                + " stands on two rows; a triangle has one row for each origin"
                + apart(frame, row));
      }
    }
  }

  /** Says how to keep one of several triangles that stand one below the other. */
  private static String apart(Frame frame, int row) {
    Range range = frame.range();
    int column = frame.originColumn();
    int first =
        frame.rows().stream()
            .filter(
                other ->
                    Label.of(range.cell(other, column)).equals(Label.of(range.cell(row, column))))
            .findFirst()
            .orElse(row);
    return frame.header() < 0
        ? ""
        : Remedies.apart(
            new HeaderRow(range, frame.header()),
            frame.rows().stream().mapToInt(Integer::intValue).toArray(),
            new int[] {first, row},
            List.of(column),
            -1);
  }

  /** Turns over a triangle whose labels count down, or whose rows get longer and longer. */
  private static Frame oldestFirst(Frame frame, Notes notes) {
    int count = frame.rows().size();
    double[] labels =
        IntStream.range(0, count).mapToDouble(i -> Label.of(frame.origin(i)).number()).toArray();
    long[] lengths =
        frame.rows().stream()
            .mapToLong(
                row ->
                    frame.columns().stream()
                        .filter(c -> !TriangleShapeReader.isFuture(frame.range().cell(row, c)))
                        .count())
            .toArray();
    boolean countsDown =
        count > 1 && IntStream.range(1, count).allMatch(i -> labels[i] < labels[i - 1]);
    boolean lengthens =
        count > 2
            && lengths[0] < lengths[1]
            && lengths[1] < lengths[2]
            && IntStream.range(1, count).allMatch(i -> lengths[i] >= lengths[i - 1]);
    if (!lengthens && !(countsDown && lengths[0] <= lengths[count - 1])) {
      return frame;
    }
    notes.add(
        frame.range().name() + ": the newest origin comes first; results show the oldest first");
    List<Integer> rows = new ArrayList<>(frame.rows());
    Collections.reverse(rows);
    return frame.withRows(rows);
  }

  private static double[][] amounts(Frame frame, TriangleOptions options) {
    int[] rows = frame.rows().stream().mapToInt(Integer::intValue).toArray();
    int[] columns = frame.columns().stream().mapToInt(Integer::intValue).toArray();
    Numbers numbers = Numbers.of(frame.range(), rows, columns, frame::place, options.decimal());
    double[][] cells = new double[rows.length][columns.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        boolean future = TriangleShapeReader.isFuture(frame.range().cell(rows[i], columns[j]));
        cells[i][j] = future ? Double.NaN : numbers.at(rows[i], columns[j]);
      }
    }
    return cells;
  }

  private static void noteIfMisdeclared(
      double[][] rows, boolean cumulative, Range range, Notes notes) {
    String name = range.name();
    int steps = 0;
    int falls = 0;
    for (double[] row : rows) {
      for (int j = 1; j < row.length; j++) {
        steps++;
        falls += row[j] < row[j - 1] ? 1 : 0;
      }
    }
    if (cumulative && falls > 1 && falls >= SUSPECT_SHARE_OF_FALLS * steps) {
      Arrays.stream(HeaderRow.top(range))
          .limit(MAX_TOP_ROWS)
          .filter(range::holdsOnlyWords)
          .mapToObj(row -> range.cell(row, range.firstFilled(row)))
          .filter(AmountHeaderReader::saysIncremental)
          .findFirst()
          .ifPresent(
              title -> {
                throw SheetException.wrongInput(
                    "%s: its title, %s, and its falling amounts say that they are increments; add the option cumulative=false"
                        .formatted(name, Words.quote(title)));
              });
      notes.add(
          "%s: the amounts fall in %d of %d steps; if they are incremental, add cumulative=false"
              .formatted(name, falls, steps));
    }
    if (!cumulative && falls == 0 && steps >= 6) {
      notes.add(name + ": the amounts never fall; if they are cumulative, remove cumulative=false");
    }
  }
}
