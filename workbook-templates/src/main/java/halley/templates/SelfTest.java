package halley.templates;

import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;

import halley.templates.kit.Block;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What only real Excel can confirm. Nothing is calculated until the user says so, because a stored
 * "pass" would show even with no add-in.
 */
final class SelfTest {
  static final Template TEMPLATE =
      new Template(
          "self-test",
          "Open it in Excel to check that the add-in works there",
          "tests to run in Excel",
          "tests",
          SelfTest::describe);

  private static final String PUT = "FLOOR_PUT_BS(42,40,0.5,0.1,0.2)";
  private static final String RATES = "(0.03,0.15,0.04,0.05,10,20000,1,\"output=summary\")";
  private static final String ACCENTS = "Société à 5 € – Łódź 精算";

  private SelfTest() {}

  /** Black and Scholes's put, from Excel's own functions. */
  private static String put(Object spot, Object vol) {
    String d1 = "(LN(%1$s/40)+(0.1+%2$s^2/2)*0.5)/(%2$s*SQRT(0.5))".formatted(spot, vol);
    return "40*EXP(-0.05)*NORMSDIST(%3$s*SQRT(0.5)-%1$s)-%2$s*NORMSDIST(-%1$s)"
        .formatted(d1, spot, vol);
  }

  private static String near(Object value, Object expected) {
    return "ABS(%s-(%s))<1E-6".formatted(value, expected);
  }

  private static String whenOn(String formula) {
    return "IF(start=\"yes\",%s,\"\")".formatted(formula);
  }

  private static void describe(Kit kit) {
    Panel panel =
        kit.sheet("Self-test")
            .panel(
                "Halley's self-test",
                "Enable editing, then choose yes below. Every test should pass within a few"
                    + " seconds.",
                List.of(62, 14, 10, 76))
            .heading("Start")
            .input("start", "Run the tests", "no", PLAIN, "choice", Rule.oneOf("yes", "no"))
            .meaning("If all fail, the add-in is not loaded: run halley doctor.");
    Map<String, String> tests = new LinkedHashMap<>();
    SheetKit cells = kit.sheet("Cells");
    values(cells, tests);
    spills(cells, tests);
    whatIf(kit.sheet("Data Table"), tests);

    List<Block> lines = new ArrayList<>();
    panel.heading("Tests");
    tests.forEach(
        (label, test) ->
            lines.add(
                panel.across(
                    label,
                    PLAIN,
                    List.of(
                        "IF(start=\"yes\",IF(IFERROR(%s,FALSE),\"pass\",\"FAIL\"),\"not run\")"
                            .formatted(test)))));
    Block verdicts = lines.get(0).first(lines.size()).column(1);
    panel
        .marked(verdicts, "pass", "FAIL")
        .derived("tests", "Tests", "ROWS(%s)".formatted(verdicts))
        .derived("passed", "Passed", "COUNTIF(%s,\"pass\")".formatted(verdicts))
        .check("None has failed", "COUNTIF(%s,\"FAIL\")=0".formatted(verdicts))
        .heading("To try by hand")
        .remark(
            "The Add-ins tab has a Halley menu. New workbook opens a template, and Help opens the"
                + " manual.")
        .remark("Select the #NUM! on the Cells sheet and choose Why this error?: it names vol.")
        .remark(
            "Type =CHAINLADDER( and press fx: each argument has its help, and Help on this function"
                + " opens its page.")
        .remark(
            "Enter =CIR_SIM(3%,0.15,4%,5%,50,2000000,1,\"output=summary\"), then choose Running"
                + " jobs and Cancel running jobs.");
  }

  private static void values(SheetKit sheet, Map<String, String> tests) {
    Panel panel =
        sheet
            .panel("Single values", "The errors here are meant.", List.of(34, 26, 10, 40))
            .heading("Inputs")
            .input("empty", "A blank cell", "", PLAIN, "", Rule.text())
            .input("accents", "A text", ACCENTS, PLAIN, "", Rule.text())
            .heading("Results")
            .derived("a_put", "A put", whenOn(PUT))
            .derived(
                "bad_value", "A negative volatility", whenOn("FLOOR_PUT_BS(42,40,0.5,0.1,-0.2)"))
            .derived("bad_reason", "Its reason", whenOn("HALLEY_WHY(bad_value)"))
            .derived(
                "background",
                "A background job",
                whenOn("TABLE_PICK(CIR_SIM" + RATES + ",10,\"mean\")"))
            .derived(
                "waited_for",
                "Its twin",
                whenOn("TABLE_PICK(CIR_SIM_SYNC" + RATES + ",10,\"mean\")"));
    Block table =
        panel
            .heading("A table")
            .data(
                0,
                "labelled",
                List.of(List.of("name", "value"), List.of("Réserve", ACCENTS)),
                List.of(TEXT, TEXT),
                2);
    tests.put("A scalar agrees with Excel's own arithmetic", near("a_put", put(42, 0.2)));
    tests.put(
        "A blank argument is missed, and not taken as 0",
        "ERROR.TYPE(FLOOR_PUT_BS(42,40,0.5,empty,0.2))=3");
    tests.put(
        "A blank option takes its default",
        "SUM(CIR_SIM_SYNC(0.03,0.1,0.03,0.1,1,2,empty))=SUM(CIR_SIM_SYNC(0.03,0.1,0.03,0.1,1,2,1))");
    tests.put("A blank result is not shown as 0", "INDEX(SII_RULES(),2,3)=\"\"");
    tests.put("A bad value is #NUM!", "ERROR.TYPE(bad_value)=6");
    tests.put("HALLEY_WHY finds its reason", "ISNUMBER(SEARCH(\"vol: must be\",bad_reason))");
    tests.put(
        "An error in an argument is passed on", "ERROR.TYPE(FLOOR_PUT_BS(1/0,40,0.5,0.1,0.2))=2");
    tests.put(
        "Accents go in and come out whole",
        "EXACT(TABLE_PICK(%s,\"reserve\"),accents)".formatted(table));
    tests.put(
        "A background job gives the model's mean", "ABS(background-(0.04-0.01*EXP(-1.5)))<0.0005");
    tests.put(
        "It has the same bits as its twin", "AND(ISNUMBER(background),background=waited_for)");
    tests.put(
        "A background job reports a bad value", "ERROR.TYPE(CIR_SIM(0.03,0.1,0.03,-1,1,2))=6");
  }

  private static void spills(SheetKit sheet, Map<String, String> tests) {
    Panel panel =
        sheet
            .panel(
                "Spills",
                "Before Excel 2021 these are fixed arrays of one cell, and their tests fail.",
                Collections.nCopies(8, 12))
            .heading("A triangle with blanks");
    Block paid =
        panel.data(
            0,
            "paid",
            List.of(List.of("origin", 1, 2), List.of(2024, 100, 150), List.of(2025, 110, "")),
            WHOLE,
            3,
            3);
    Block reserves =
        panel
            .below(paid)
            .heading("Its reserves")
            .spill(0, whenOn("CHAINLADDER(paid)"), 3, DECIMAL.afterLabel(7));
    tests.put(
        "A table spills, from a range with blanks",
        near(Formula.pick(reserves.withHeader().reference(), "total", "reserve"), 55));
    Block row =
        panel
            .below(reserves)
            .heading("A put at three spots")
            .spill(
                0,
                whenOn("FLOOR_PUT_BS({38,40,42},40,0.5,0.1,0.2)"),
                1,
                Collections.nCopies(3, FACTOR))
            .headers();
    tests.put(
        "An array in the place of a value gives an array", near(row.cell(0, 2), put(42, 0.2)));
  }

  private static void whatIf(SheetKit sheet, Map<String, String> tests) {
    Panel panel =
        sheet
            .panel(
                "Data Table",
                "Each figure is a put, plus a simulation with no volatility that gives the spot"
                    + " back. Until the test starts it is the spot.",
                List.of(24, 14, 14, 14, 60))
            .heading("Inputs")
            .input("spot", "Spot", 42, PLAIN, "", Rule.between(1, 100))
            .input("vol", "Volatility", 0.2, WHOLE_PERCENT, "", Rule.between(0.01, 1))
            .derived(
                "both",
                "Put and spot",
                "IF(start=\"yes\",FLOOR_PUT_BS(spot,40,0.5,0.1,vol)+1000*INDEX(CIR_SIM_SYNC(spot/1000,0.1,spot/1000,0,1,1),1,2),spot)");
    Block table =
        panel
            .heading("By spot and volatility")
            .whatIf(
                "both",
                FACTOR,
                new Panel.Axis("vol", "Volatility", WHOLE_PERCENT, List.of(0.1, 0.3)),
                new Panel.Axis("spot", "Spot", PLAIN, List.of(36.0, 40.0, 44.0)));
    panel
        .chart("The table", 12)
        .axes("Spot", PLAIN, "Put and spot", DECIMAL)
        .line(table.column(0), table.column(1))
        .line(table.column(0), table.column(2));
    tests.put(
        "A Data Table calls a function and a _SYNC twin for each input",
        "AND(%s,%s)"
            .formatted(
                near(table.cell(0, 1), "36+" + put(36, 0.1)),
                near(table.cell(2, 2), "44+" + put(44, 0.3))));
  }
}
