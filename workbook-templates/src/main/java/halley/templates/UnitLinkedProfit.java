package halley.templates;

import static halley.templates.Formula.pairs;
import static halley.templates.Formula.text;
import static halley.templates.ProfitInputs.MONEY;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;

import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The profit test of one year's unit-linked business. */
final class UnitLinkedProfit {
  static final Template TEMPLATE =
      new Template(
          "unit-linked-profit",
          "New business value, margins, capital and stresses of a unit-linked contract with a"
              + " floor",
          "new business value",
          "nbv",
          UnitLinkedProfit::describe);

  private static final int MOST_POINTS = 500;
  private static final int MOST_ROWS = 102;
  private static final List<String> MARGINS =
      List.of("technical", "financial", "management", "acquisition", "guarantee", "reinsurance");
  private static final String SUMMARY = test("summary");

  private UnitLinkedProfit() {}

  /**
   * The Data Table needs the blocking twin, and one cached run serves every cell that picks from
   * it.
   */
  private static String test(String output) {
    return "PROFIT_TEST%s(model_points,%s,%s,lapses,curve,%s)"
        .formatted(
            output.equals("summary") ? "_SYNC" : "",
            ProfitInputs.ASSUMPTIONS,
            LifeTables.MORTALITY,
            text(pairs("paths", "seed", "scenario", "stress") + "; output=" + output));
  }

  private static String item(String name) {
    return Formula.at(SUMMARY, "MATCH(\"%s\",INDEX(%s,0,1),0)".formatted(name, SUMMARY), 2);
  }

  private static void describe(Kit kit) {
    Panel summary =
        kit.sheet("Summary")
            .panel(
                "Unit-linked profit test",
                "Paste one year's new business on the Model points sheet, and set the yellow cells"
                    + " on the Inputs sheet.",
                List.of(52, 14, 12, 82))
            .heading("Results")
            .result("nbv", "New business value", WHOLE, MONEY)
            .from(item("nbv"))
            .result("tvog", "Time value of the floor, already deducted", WHOLE, MONEY)
            .from(item("tvog"))
            .figures("Value over the annual premium equivalent", PERCENT, item("nbv_to_ape"))
            .figures("Value over the present value of premiums", PERCENT, item("nbv_to_pvep"))
            .figures("Internal rate of return", PERCENT, item("irr"))
            .figures("Year of payback", PLAIN, item("payback"));
    ChartKit chart =
        summary
            .chart("What the shareholder gets, capital included", 14)
            .axes("Year", PLAIN, "Dirhams", WHOLE);
    summary.heading("Checks");
    List<Block> data = new ArrayList<>(ProfitInputs.describe(kit.sheet("Inputs")));
    data.add(points(kit.sheet("Model points")));
    data.addAll(LifeTables.describe(kit.sheet("Tables")));
    value(kit.sheet("Value"));
    statement(kit.sheet("Statement"), summary);
    kit.sheet("Lines")
        .repeatingFirstColumn()
        .panel(
            "Lines",
            "What is behind the margins. Counts and reserves are at the end of the year.",
            Stream.concat(Stream.of(7), Collections.nCopies(25, 16).stream()).toList())
        .heading("By year")
        .spill(0, test("lines"), MOST_ROWS, WHOLE.afterLabel(25));
    Block capital =
        kit.sheet("Capital")
            .panel(
                "Capital",
                "release is what the solvency margin gives back, with its income after tax. flow"
                    + " adds the net result.",
                Collections.nCopies(9, 16))
            .heading("By year")
            .spill(
                0,
                test("capital; total=false"),
                MOST_ROWS,
                Stream.concat(WHOLE.afterLabel(7).stream(), Stream.of(FACTOR)).toList());
    chart.line(capital.column(0), capital.column(6)).line(capital.column(0), capital.column(7));
    summary
        .check(
            "The shareholder's flows are worth the value",
            "ABS(SUMPRODUCT(%s,%s)-risk_cost-IF(scenario=\"mean\",nbv,nbv+tvog))<=1E-9*%s"
                .formatted(capital.column(6), capital.column(8), item("pvep")))
        .check("The data fit their ranges", Formula.allFit(data));
  }

  private static Block points(SheetKit sheet) {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "id",
                    "age",
                    "years",
                    "count",
                    "single",
                    "regular",
                    "exceptional",
                    "euro_share",
                    "equity_share",
                    "bond_share",
                    "mixed_share")));
    List<List<Object>> profiles =
        List.of(
            List.of(0.2, 0.5, 0.1, 0.2),
            List.of(0.2, 0.5, 0.1, 0.2),
            List.of(0.4, 0.25, 0.15, 0.2),
            List.of(0.6, 0.1, 0.2, 0.1));
    for (int i = 0; i < 8; i++) {
      int band = i % 4;
      boolean retail = i < 4;
      rows.add(
          Stream.concat(
                  Stream.<Object>of(
                      (retail ? "retail " : "private ") + (band + 1),
                      32 + 10 * band,
                      30 - 5 * band,
                      retail ? 400 - 50 * band : 15 + 5 * band,
                      retail ? 50_000 * (band + 1) : 1_200_000 * (band + 1),
                      retail ? 12_000 : 100_000,
                      retail ? 3000 : 50_000),
                  profiles.get(band).stream())
              .toList());
    }
    List<Format> formats =
        Stream.of(WHOLE.afterLabel(6), Collections.nCopies(4, WHOLE_PERCENT), List.of(PLAIN))
            .flatMap(List::stream)
            .toList();
    return sheet
        .panel(
            "Model points",
            "Up to 500. Premiums are those of one policy. The last four columns are its investment"
                + " profile, and add up to 100%.",
            Collections.nCopies(11, 14))
        .heading("One year's new business")
        .remark("Sample: illustrative, in the study's two categories and four age bands.")
        .data(0, "model_points", rows, formats, MOST_POINTS + 1);
  }

  private static void value(SheetKit sheet) {
    Panel panel =
        sheet
            .panel("Value", "Present values after tax.", List.of(52, 16, 16, 16, 16, 40))
            .heading("Its parts");
    Stream.of(
            "strain|Result at issue",
            "pvfp|Future profits, if the funds earn their means",
            "cost_of_capital|Less the cost of the solvency margin",
            "risk_cost|Less the cost of non-financial risk",
            "tvog|Less the time value of the floor",
            "nbv|New business value")
        .map(line -> line.split("\\|", -1))
        .forEach(line -> panel.figures(line[1], WHOLE, item(line[0])));
    panel
        .figures("Its standard error", WHOLE, Formula.at(SUMMARY, 2, 3))
        .heading("The results, by margin");
    MARGINS.forEach(margin -> panel.figures(margin, WHOLE, item(margin)));
    panel
        .heading("Volume")
        .figures("Annual premium equivalent", WHOLE, item("ape"))
        .figures("Present value of premiums", WHOLE, item("pvep"))
        .heading("Stresses: both is expenses and lapses together")
        .table(test("stresses"), 9, List.of(TEXT, WHOLE, WHOLE, WHOLE, WHOLE));
  }

  private static void statement(SheetKit sheet, Panel checks) {
    Panel panel =
        sheet.panel(
            "Statement", "The result by margin. Year 0 is the issue.", Collections.nCopies(11, 14));
    ChartKit chart = panel.chart("The yearly result", 14).axes("Year", PLAIN, "Dirhams", WHOLE);
    Block years =
        panel
            .heading("By year")
            .spill(0, test("statement; total=false"), MOST_ROWS, WHOLE.afterLabel(10));
    Stream.of(7, 3, 2, 5).forEach(column -> chart.line(years.column(0), years.column(column)));
    checks.check(
        "Each year's margins add up to cash less the rise in reserves",
        "SQRT(SUMSQ(%s))<=1E-9*%s".formatted(years.column(10), item("pvep")));
  }
}
