package halley.rates;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.DateText;
import halley.sheet.read.Range;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Picks;
import halley.sheet.read.internal.Whole;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table with its maturities along the top and a row for each day, as central banks and treasuries
 * publish.
 */
final class DailyCurveReader {
  private DailyCurveReader() {}

  /**
   * Returns the one day's rates down a column, or the range as it is if it is laid out otherwise.
   */
  static Range turned(Range range, @Nullable Boolean percent) {
    int[] top = HeaderRow.top(range);
    for (int i = 0; i + 1 < top.length; i++) {
      int row = top[i];
      int[] filled = range.filledColumns(row);
      int days = range.firstFilled(top[i + 1]);
      int[] tenors = Arrays.stream(filled).filter(column -> column > days).toArray();
      if (tenors.length > 1
          && !range.looksNumeric(row, days)
          && day(range, row, days) == null
          && day(range, top[i + 1], days) != null
          && Arrays.stream(tenors)
              .allMatch(column -> QuoteReader.isMaturity(range.cell(row, column)))) {
        return oneDay(new HeaderRow(range, row), days, tenors, percent);
      }
    }
    return range;
  }

  private static @Nullable String day(Range range, int row, int column) {
    double serial = range.grid().number(row, column);
    String text = range.cell(row, column).display();
    return serial > 10_000 && serial < 80_000
        ? range.dates().day((long) serial).toString()
        : DateText.of(text).isDate() ? text : null;
  }

  private static Range oneDay(HeaderRow header, int days, int[] tenors, @Nullable Boolean percent) {
    Range range = header.range();
    int[] rows =
        Arrays.stream(range.filledRows(header.row() + 1, range.grid().usedRows()))
            .filter(row -> day(range, row, days) != null)
            .toArray();
    if (rows.length > 1) {
      throw SheetException.wrongInput(
          "%s: has a curve for each of %s; keep one with %s"
              .formatted(
                  range.name(),
                  Words.count(rows.length, "day"),
                  range
                      .picks()
                      .option(
                          "where="
                              + Picks.typed(header.written(days))
                              + ":"
                              + day(range, rows[0], days))));
    }
    Whole whole = range.picks().whole();
    boolean othersAreHigh =
        whole != null && Arrays.stream(tenors).anyMatch(column -> whole.largest(column) >= 1);
    boolean titled =
        IntStream.range(0, header.row())
            .anyMatch(
                row ->
                    Arrays.stream(range.filledColumns(row))
                        .anyMatch(column -> range.cell(row, column).display().contains("%")));
    if (percent == null && (othersAreHigh || titled)) {
      throw SheetException.wrongInput(
          range.name()
              + ": "
              + (titled ? "its title speaks of %" : "some of its days have rates of 1 or more")
              + "; say whether the rates are in per cent with the option percent=true or"
              + " percent=false");
    }
    Range pair = Picks.rows(range, new int[] {header.row(), rows[0]});
    return pair.showing(
            Grid.view(
                2,
                range.grid().columns(),
                (row, column) -> column > days ? pair.cell(row, column) : Cell.BLANK),
            pair.picks())
        .transposed();
  }
}
