package halley.templates;

import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE_PERCENT;

import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.List;

/**
 * The Tables sheet of a unit-linked template. It defines {@code curve}, {@code lapses} and {@code
 * own_table}.
 */
final class LifeTables {
  /** The {@code mortality} argument, given the input {@code life_table}. */
  static final String MORTALITY = "IF(life_table=\"own\",own_table,life_table)";

  private static final int MOST_ROWS = 150;

  private LifeTables() {}

  /** Adds the inputs that choose the table. */
  static Panel mortality(Panel inputs) {
    return inputs
        .input("life_table", "Life table", "TD 88-90", PLAIN, "choice", PensionInputs.tableChoice())
        .meaning("own is the one on the Tables sheet.")
        .input("abatement", "Abatement", 0.2, WHOLE_PERCENT, "of each rate", Rule.between(-3, 1))
        .meaning("The 2019 study takes 20% off the table's death rates.");
  }

  /** Returns the data that can be pasted over. */
  static List<Block> describe(SheetKit sheet) {
    Panel panel =
        sheet
            .panel(
                "Tables",
                "The last lapse rate holds on. The zero curve is to the right.",
                List.of(12, 12, 3, 12, 12, 3, 12, 12, 70))
            .heading(
                "Money-market rates and par yields; lapses by policy year; and a life table of your"
                    + " own")
            .remark(
                "Sample: the yields and lapses are illustrative. The table is Makeham's law, fitted"
                    + " to the death rates of a 2011 study.");
    List<List<Object>> lapses =
        List.of(
            List.of("year", "rate"),
            List.of(1, 0.02),
            List.of(2, 0.03),
            List.of(3, 0.04),
            List.of(4, 0.05),
            List.of(5, 0.05),
            List.of(6, 0.05),
            List.of(7, 0.05),
            List.of(8, 0.06),
            List.of(9, 0.12),
            List.of(10, 0.07));
    List<Block> data =
        List.of(
            panel.data(0, "quotes", SampleMarket.quotes(), PERCENT, MOST_ROWS, 2),
            panel.data(3, "lapses", lapses, PERCENT, MOST_ROWS, 2),
            panel.data(6, "own_table", SampleScheme.deaths(), FACTOR, MOST_ROWS, 2));
    Panel zeros =
        sheet.panel(
            "Zero curve",
            "Bootstrapped from the quotes, and flat after the last.",
            List.of(14, 14, 14, 14, 60));
    ChartKit chart =
        zeros.chart("Zero and forward rates", 14).axes("Maturity in years", PLAIN, "Rate", PERCENT);
    Block curve =
        zeros
            .heading("By maturity")
            .spill(
                0,
                "CURVE_BOOTSTRAP(INDEX(quotes,0,1),INDEX(quotes,0,2),\"horizon=100\")",
                MOST_ROWS,
                List.of(PLAIN, PERCENT, FACTOR, PERCENT));
    curve.withHeader().named("curve");
    chart.line(curve.column(0), curve.column(1)).line(curve.column(0), curve.column(3));
    return data;
  }
}
