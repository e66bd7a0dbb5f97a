package halley.templates.common;

import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;

import halley.mortality.LifeTable;
import halley.templates.kit.Columns;
import halley.templates.kit.Data;
import halley.templates.kit.DataSheet;
import halley.templates.kit.Form;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.Rule;
import halley.templates.kit.TableSheet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The tables of a unit-linked template: {@code quotes}, {@code lapses}, {@code own_table} and
 * {@code curve}.
 */
public record LifeTables(Data quotes, Data lapses) {
  /** The {@code mortality} argument, given the input {@code life_table}. */
  public static final String MORTALITY = table("life_table");

  private static final int MAX_ROWS = 150;

  /** Returns the {@code mortality} argument for a cell that chooses a life table. */
  public static String table(Object choice) {
    return "IF(%1$s=\"own\",own_table_data,%1$s)".formatted(choice);
  }

  /** Returns the drop-down of life tables, with any further choices. */
  public static Rule choice(String... more) {
    return oneOf(
        Stream.of(LifeTable.builtInNames(), List.of(more), List.of("own"))
            .flatMap(List::stream)
            .toArray(String[]::new));
  }

  /** Adds the inputs that choose the life table. */
  public static Form mortality(Form inputs) {
    return inputs
        .input("life_table", "TD 88-90", PLAIN, choice())
        .input("abatement", 0.2, WHOLE_PERCENT, between(-3, 1));
  }

  /** Adds the range {@code own_table}. */
  public static Data ownTable(DataSheet sheet, int rows, int columns) {
    return sheet.data(
        "own_table", SampleScheme.deaths(), FACTOR.afterLabel(columns - 1), rows, columns);
  }

  /** Adds a sheet with the range {@code curve}, and its chart. */
  public static ResultTable curve(Kit kit, String formula, int rows) {
    TableSheet sheet = kit.tables("curve");
    ResultTable curve =
        sheet
            .table(
                "curve",
                formula,
                rows,
                Columns.of(PLAIN, "maturity")
                    .and(PERCENT, "zero")
                    .and(FACTOR, "discount")
                    .and(PERCENT, "forward"))
            .passedOn();
    sheet.charts(kit.chart("chart.curve").lines(curve, "maturity", "zero forward").done());
    return curve;
  }

  /** Adds the sheets. */
  public static LifeTables describe(Kit kit) {
    double[] rates = {0.02, 0.03, 0.04, 0.05, 0.05, 0.05, 0.05, 0.06, 0.12, 0.07};
    List<List<Object>> lapses = new ArrayList<>(List.of(List.of("year", "rate")));
    IntStream.range(0, rates.length).forEach(i -> lapses.add(List.of(i + 1, rates[i])));
    DataSheet sheet = kit.data("tables");
    LifeTables tables =
        new LifeTables(
            sheet.data("quotes", SampleMarket.quotes(), PERCENT.afterLabel(1), MAX_ROWS, 2),
            sheet.data("lapses", lapses, PERCENT.afterLabel(1), MAX_ROWS, 2));
    ownTable(sheet, MAX_ROWS, 2);
    curve(
        kit,
        "CURVE_BOOTSTRAP(INDEX(quotes_data,0,1),INDEX(quotes_data,0,2),%s)"
            .formatted(options("horizon=100")),
        MAX_ROWS);
    return tables;
  }
}
