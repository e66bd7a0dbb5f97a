package halley.savings;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Input;
import halley.sheet.read.Percents;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads a tax scale: a built-in one's name, or thresholds and rates. */
final class ScaleReader {
  static final String HELP =
      "\"MA income 2010\", \"MA income 2025\", \"MA solidarity 2013\" or \"none\"; or a range of"
          + " thresholds and the rate from each.";

  private static final Map<String, TaxScale> BUILT_IN =
      Map.of(
          "maincome2010",
          TaxScale.INCOME_2010,
          "maincome2013",
          TaxScale.INCOME_2010,
          "maincome2025",
          TaxScale.INCOME_2025,
          "masolidarity2013",
          TaxScale.SOLIDARITY_2013,
          "none",
          TaxScale.NONE);

  private ScaleReader() {}

  /** Reads a scale. A range's rates hit the whole base if that is what its argument is for. */
  static TaxScale read(Range given, boolean whole, Notes notes) {
    if (given.grid().isSingle() && given.holdsOnlyWords(0)) {
      given.filledRows();
      TaxScale known = BUILT_IN.get(Words.name(given.cell(0, 0).display()));
      if (known == null) {
        throw SheetException.wrongInput(
            given.name()
                + ": "
                + Words.quote(given.cell(0, 0))
                + " is not a scale; expected "
                + HELP);
      }
      return known;
    }
    Range range = given.runningDown(2);
    TextFormat format = new TextFormat(null, null);
    Records records = Records.underLikelyHeader(range, format, notes);
    List<Column> columns = records.usedColumns();
    boolean named =
        records.find(Headers.BAND_FROM).isPresent() && records.find(Headers.TAX_RATE).isPresent();
    if (!named
        && (columns.size() != 2
            || records.find(Headers.BAND_TO).isPresent()
            || Headers.TAX_RATE.matches(Cell.of(columns.get(0).header())))) {
      throw SheetException.wrongInput(
          range.name() + ": expected the columns from, where each band starts, and rate");
    }
    return bands(
        records,
        named ? records.column(Headers.BAND_FROM) : columns.get(0),
        named ? records.column(Headers.TAX_RATE) : columns.get(1),
        whole,
        notes);
  }

  private static TaxScale bands(
      Records records, Column thresholds, Column rates, boolean whole, Notes notes) {
    int[] order =
        IntStream.range(0, records.size())
            .boxed()
            .sorted(Comparator.comparingDouble(thresholds::required))
            .mapToInt(i -> i)
            .toArray();
    double divisor = Percents.divisor(rates, order, notes);
    for (int record : order) {
      if (rates.required(record) >= divisor) {
        throw SheetException.outOfDomain(
            Input.percentNote(rates.place(record), rates.required(record)));
      }
    }
    if (!Headers.BAND_FROM.matches(Cell.of(thresholds.header()))
        && thresholds.required(order[0]) > 0
        && rates.required(order[0]) == 0) {
      throw SheetException.wrongInput(
          thresholds.place(order[0])
              + ": looks like the upper ends of the bands; expected where each starts, from 0");
    }
    return TaxScale.of(
        Arrays.stream(order).mapToDouble(thresholds::required).toArray(),
        Arrays.stream(order).mapToDouble(i -> rates.required(i) / divisor).toArray(),
        whole);
  }
}
