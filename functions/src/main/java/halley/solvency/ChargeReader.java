package halley.solvency;

import static java.util.Objects.requireNonNull;

import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.Column;
import halley.sheet.read.Field;
import halley.sheet.read.Input;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.Series;
import halley.sheet.read.Settings;
import halley.sheet.read.Several;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Headers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads capital charges. */
final class ChargeReader {
  private static final Map<RiskCharge, Input> INPUTS = new EnumMap<>(RiskCharge.class);

  static {
    Arrays.stream(RiskCharge.values())
        .forEach(
            charge ->
                INPUTS.put(charge, new Input(charge.label(), "", Several.class, "", true, false)));
  }

  private ChargeReader() {}

  /** A charge with no net loss has the same as its gross one. */
  static Map<RiskCharge, StandardFormula.Loss> read(Range range, Notes notes) {
    Settings settings = Settings.read(underHeader(range, notes), List.copyOf(INPUTS.values()));
    Map<RiskCharge, StandardFormula.Loss> losses = new EnumMap<>(RiskCharge.class);
    INPUTS.forEach(
        (charge, input) -> {
          Several cells = (Several) requireNonNull(settings.value(input, notes));
          double[] both = cells.numbers(List.of("gross", "net"));
          if (Double.isNaN(both[0]) && !Double.isNaN(both[1])) {
            throw SheetException.wrongInput(cells.place() + ": has a net loss but no gross one");
          }
          if (both[0] < 0) {
            notes.add(cells.place() + ": is negative, so was taken as a gain and counts as 0");
          }
          if (!Double.isNaN(both[0])) {
            losses.put(
                charge,
                new StandardFormula.Loss(both[0], Double.isNaN(both[1]) ? both[0] : both[1]));
          }
        });
    return losses;
  }

  /** Returns the names, the gross losses and the net ones, in that order and without a header. */
  private static Range underHeader(Range range, Notes notes) {
    range.filledRows();
    boolean headsNet =
        HeaderRow.holding(range, List.of(Headers.NET.name()))
            .filter(header -> header.cells().size() > 2)
            .isPresent();
    if (!Records.hasHeader(range, Headers.GROSS) && !headsNet) {
      return range;
    }
    Records records =
        Records.read(
            range, List.of(List.of(Headers.GROSS)), List.of(), new TextFormat(null, null), notes);
    List<Column> columns =
        Stream.concat(
                Stream.of(records.firstColumn(), records.column(Headers.GROSS)),
                records.find(Headers.NET).stream())
            .toList();
    return new Range(
        range.name(),
        Grid.view(records.size(), columns.size(), (row, column) -> columns.get(column).cell(row)));
  }

  /** Reads a figure for each year. Labels, if there are any, must be years that follow on. */
  static double[] yearly(Range range, Field field, Notes notes) {
    Series series = Series.read(range, field, true, notes);
    List<Label> years = series.labels();
    if ((years.isEmpty() && series.hasGaps())
        || IntStream.range(1, years.size())
            .anyMatch(k -> years.get(k).number() != years.get(k - 1).number() + 1)) {
      throw SheetException.wrongInput(
          range.name() + ": expected a figure for every year from today, in order and with no gap");
    }
    double[] values = series.values();
    if (years.isEmpty()
        && values.length > 1
        && values[0] % 1 == 0
        && Math.abs(values[0] - 2040) < 40
        && Math.abs(values[1] / values[0] - 1) > 0.5) {
      notes.add(series.place(0) + ": looks like a year, but was taken as the first figure");
    }
    return values;
  }
}
