package halley.sheet.read;

import halley.numerics.Decimals;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Headers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A series through time, oldest first. It may have dates, years, months, quarters or a counter
 * beside it, in any order; without them its rows are the order.
 */
public final class History {
  private static final int FEW_GAPS = 3;
  private static final Set<String> MISSING =
      Set.of("na", "n/a", "nd", "n/d", "nan", "null", "-", ".");

  /** The options that pick a series out of a range. */
  public record Options(
      @Arg(
              name = "column",
              optional = true,
              help = "The header of the series, in a range of several.")
          @Nullable String column,
      TextFormat format) {}

  private final Column column;
  private final Timeline timeline;
  private final int[] records;
  private final double[] values;

  private History(Column column, Timeline timeline, int[] records, double[] values) {
    this.column = column;
    this.timeline = timeline;
    this.records = records;
    this.values = values;
  }

  /** Reads the series that the options name, or else the usual one, or the only one. */
  public static History read(Range given, Field usual, Options options, Notes notes) {
    Range range = given.runningDown(2);
    Records records = Records.underLikelyHeader(range, options.format(), notes);
    List<Column> columns = records.usedColumns();
    Column named = records.find(options.column(), usual).orElse(null);
    List<Column> others =
        columns.stream()
            .filter(column -> !Headers.OBSERVED.matches(Cell.of(column.header())))
            .toList();
    boolean pair =
        columns.size() == 2
            && others.size() == 2
            && (named == null || named.index() != columns.get(0).index());
    if (named == null && others.size() != 1 && !pair) {
      throw SheetException.wrongInput(
          "%s: has %d columns; expected one, or dates and one. The option column picks one by its header%s"
              .formatted(
                  range.name(),
                  columns.size(),
                  HeaderRow.guess(range).map(header -> ": " + header.listed()).orElse("")));
    }
    Column column = named != null ? named : others.get(others.size() - 1);
    Column times =
        columns.stream()
            .filter(other -> other.index() != column.index())
            .filter(
                other ->
                    !others.contains(other)
                        || (other.index() == columns.get(0).index()
                            && (named == null || !other.looksNumeric(0))))
            .min(
                Comparator.comparingInt(
                    other ->
                        Words.name(other.header()).equals("date")
                            ? 0
                            : Headers.CALENDAR_YEAR.matches(Cell.of(other.header())) ? 1 : 2))
            .orElse(null);
    int[] kept = valued(records, column, notes);
    Timeline timeline =
        Timeline.read(records, times, times != null && !others.contains(times), kept, notes);
    int[] sorted = timeline.records();
    return new History(
        column, timeline, sorted, Arrays.stream(sorted).mapToDouble(column::number).toArray());
  }

  private static int[] valued(Records records, Column column, Notes notes) {
    RowTally tally = new RowTally(records);
    IntStream.Builder kept = IntStream.builder();
    for (int record = 0; record < records.size(); record++) {
      Label word = column.looksNumeric(record) ? null : column.label(record);
      if (column.isBlank(record) || (word != null && word.isOneOf(MISSING))) {
        tally.add("left out for having no value", record);
      } else {
        kept.add(record);
      }
    }
    tally.report(notes);
    int[] valued = kept.build().toArray();
    if (valued.length == 0) {
      throw SheetException.noData(records.range().name() + ": has no values");
    }
    return valued;
  }

  /** Returns the series as decimal rates. */
  public History asRates(@Nullable Boolean percent, Notes notes) {
    double[] rates =
        Percents.decimals(
            values,
            column.header(),
            this::place,
            Percents.byOtherRows(column, percent, true, notes),
            notes);
    if (percent == null
        && Arrays.equals(rates, values)
        && !Percents.saysSo(column)
        && movesLikePercent()) {
      notes.add(
          Percents.asDecimals(column.header().isEmpty() ? "of rates" : column.header())
              + ", but it moves as low rates in per cent do; if it is in per cent, add"
              + " percent=true");
    }
    return new History(column, timeline, records, rates);
  }

  /** Read as decimals, rates of 0.05 and 0.06 per cent move by a whole point, and often. */
  private boolean movesLikePercent() {
    double[] moves =
        IntStream.range(1, values.length)
            .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
            .filter(move -> move > 0)
            .toArray();
    boolean coarse =
        Arrays.stream(values).allMatch(rate -> Math.abs(100 * rate - Math.rint(100 * rate)) < 1e-9);
    return moves.length > 2
        && (coarse || Arrays.stream(values).anyMatch(rate -> rate > 0.2 || rate < -0.05));
  }

  /** Returns the series if it is all above 0, or fails with some advice. */
  public History positive(String advice) {
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] > 0)) {
        throw SheetException.outOfDomain(
            place(i)
                + ": must be more than 0, but is "
                + Decimals.brief(column.number(records[i]))
                + advice);
      }
    }
    return this;
  }

  private String place(int index) {
    return column.place(records[index]);
  }

  /** Returns when each value was seen. */
  public Timeline timeline() {
    return timeline;
  }

  /** Returns one value. */
  public double at(int index) {
    return values[index];
  }

  /** Returns the values, with a NaN wherever two are not one step apart. That is noted. */
  public double[] withGaps(Notes notes) {
    int[] breaks = IntStream.range(1, values.length).filter(i -> !timeline.follows(i)).toArray();
    if (breaks.length > FEW_GAPS && 3 * breaks.length > values.length) {
      throw SheetException.wrongInput(
          place(breaks[0])
              + ": is not one step after the value before, nor are a third of the others; give a"
              + " history of one frequency");
    }
    if (breaks.length > 0) {
      notes.add(
          "%s: is not one step after the value before; no change is measured across %s"
              .formatted(
                  place(breaks[0]),
                  breaks.length == 1
                      ? "that gap"
                      : "that gap or " + Words.count(breaks.length - 1L, "other")));
    }
    return IntStream.range(0, values.length)
        .boxed()
        .flatMapToDouble(
            i ->
                i == 0 || timeline.follows(i)
                    ? DoubleStream.of(values[i])
                    : DoubleStream.of(Double.NaN, values[i]))
        .toArray();
  }

  /** Returns {@code time} and a figure for each step. It is blank across a gap. */
  public Table steps(String name, DoubleBinaryOperator figure) {
    return Table.withRows(values.length - 1)
        .cells("time", row -> timeline.label(row + 1))
        .optional(
            name,
            row ->
                timeline.follows(row + 1)
                    ? figure.applyAsDouble(values[row], values[row + 1])
                    : Double.NaN)
        .build();
  }
}
