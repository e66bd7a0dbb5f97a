package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.Words;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sheet of EIOPA's monthly term structures: a country a column, with each curve's code and
 * parameters above its rates.
 */
public final class EiopaSheet {
  private static final Set<String> PARAMETERS =
      Set.of("couponfreq", "llp", "convergence", "ufr", "alpha", "cra", "va");

  private EiopaSheet() {}

  /**
   * Returns the countries' names and their rates alone, or the range as it is if it is no such
   * sheet.
   */
  public static Range rates(Range range, @Nullable String country, Notes notes) {
    int[] top = HeaderRow.top(range);
    int[] parameters =
        Arrays.stream(top).filter(row -> PARAMETERS.contains(label(range, row))).toArray();
    if (parameters.length < 2 || parameters[0] == top[0]) {
      return range;
    }
    int labels = range.firstFilled(parameters[0]);
    int[] above = Arrays.stream(top).filter(row -> row < parameters[0]).toArray();
    // The row of codes is as wide as that of the names, and comes after it.
    int header =
        Arrays.stream(above)
            .reduce(
                (first, later) ->
                    width(range, later, labels) > width(range, first, labels) ? later : first)
            .orElseThrow();
    int[] body =
        Arrays.stream(range.filledRows())
            .filter(row -> row > header)
            .dropWhile(row -> !range.looksNumeric(row, labels))
            .toArray();
    if (body.length == 0) {
      return range;
    }
    Range table =
        Picks.rows(range, IntStream.concat(IntStream.of(header), Arrays.stream(body)).toArray());
    int[] chosen =
        country != null
            ? new HeaderRow(range, header).columns(country)
            : width(range, header, labels) == 1
                ? new int[] {labels + 1}
                : Headers.ZERO_RATE.columnsIn(range, header);
    if (chosen.length == 1) {
      Cell name = new HeaderRow(range, header).written(chosen[0]);
      notes.add(
          "%s: was read as EIOPA's term structure%s%s"
              .formatted(
                  range.name(),
                  Headers.ZERO_RATE.matches(name) ? "" : " for " + name.display(),
                  Arrays.stream(parameters)
                      .filter(row -> label(range, row).equals("va"))
                      .mapToObj(row -> adjustment(range.cell(row, chosen[0])))
                      .findFirst()
                      .orElse("")));
    }
    return table.showing(
        Grid.view(
            table.grid().rows(),
            table.grid().columns(),
            (row, column) ->
                row == 0 && column == labels ? Cell.of("maturity") : table.cell(row, column)),
        table.picks());
  }

  private static String label(Range range, int row) {
    return range.cell(row, range.firstFilled(row)) instanceof Cell.Text text
        ? Words.name(text.value())
        : "";
  }

  private static long width(Range range, int row, int labels) {
    return Arrays.stream(range.filledColumns(row)).filter(column -> column > labels).count();
  }

  private static String adjustment(Cell va) {
    return Double.isNaN(Label.of(va).number())
        ? ", whose row VA gives no volatility adjustment"
        : ", whose row VA gives a volatility adjustment of " + va.display();
  }
}
