package halley.templates.selftest;

import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.Template;
import halley.templates.kit.Block;
import halley.templates.kit.Charts;
import halley.templates.kit.Form;
import halley.templates.kit.Kit;
import halley.templates.kit.Rule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What only real Excel can confirm. Nothing is calculated until the user says so, because a stored
 * "pass" would show even with no add-in.
 */
public final class SelfTest {
  /** The template. */
  public static final Template TEMPLATE =
      new Template(
          "self-test",
          "Open it in Excel to check that the add-in works there",
          "tests to run in Excel",
          "tests",
          SelfTest.class,
          SelfTest::describe);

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
    Form form =
        kit.form("self_test", 1)
            .heading("section.start")
            .input("start", "no", PLAIN, oneOf("yes", "no"));
    Map<String, String> tests = new LinkedHashMap<>();
    Form cells = kit.form("cells", 4);
    values(cells, tests);
    spills(cells, tests);
    whatIf(kit, tests);
    form.heading("section.tests");
    tests.forEach(
        (key, test) ->
            form.figure(
                "test_" + key,
                PLAIN,
                "IF(start=\"yes\",IF(IFERROR(%s,FALSE),\"pass\",\"FAIL\"),%s)"
                    .formatted(test, kit.quoted("not_run"))));
    Block verdicts = form.marked(tests.size(), "pass", "FAIL", 0).column(0);
    form.figure("tests", PLAIN, "ROWS(%s)".formatted(verdicts))
        .figure("passed", PLAIN, "COUNTIF(%s,\"pass\")".formatted(verdicts))
        .result("status", PLAIN, "IF(passed=tests,\"OK\",IF(start=\"yes\",\"ERROR\",\"REVIEW\"))")
        .marked(1, "OK", "ERROR", 0);
    form.heading("section.next");
    byHand(kit);
  }

  /** halley doctor --report reads the verdicts by their names, as it does those of the tests. */
  private static void byHand(Kit kit) {
    String job =
        "IF(%1$s=\"\",\"\",TABLE_PICK(%2$s(0.03,0.15,0.04,0.05,50,500000,%1$s,\"output=summary;"
            + " steps_per_year=365\"),50,\"mean\"))";
    Form form =
        kit.form("by_hand", 1)
            .heading("section.jobs")
            .input("long_seed", "", PLAIN, wholeBetween(1, 1_000_000))
            .figure("long_job", PLAIN, job.formatted("long_seed", "CIR_SIM"))
            .input("waited_seed", "", PLAIN, wholeBetween(1, 1_000_000))
            .figure("waited_job", PLAIN, job.formatted("waited_seed", "CIR_SIM_SYNC"));
    checks(
        form,
        "section.usual",
        "opening",
        "menu",
        "why",
        "wizard",
        "progress",
        "undo",
        "cancel",
        "escape",
        "goal_seek",
        "name",
        "exit",
        "removal");
    checks(form, "section.rtd", "rtd", "rtd_saved", "rtd_exit");
  }

  private static void checks(Form form, String heading, String... keys) {
    form.heading(heading);
    for (String key : keys) {
      form.input("hand_" + key, "", PLAIN, oneOf("pass", "FAIL"));
    }
  }

  private static void values(Form form, Map<String, String> tests) {
    Block table =
        form.heading("section.inputs")
            .input("empty", "", PLAIN, Rule.text())
            .input("accents", ACCENTS, PLAIN, Rule.text())
            .heading("section.results")
            .figure("a_put", PLAIN, whenOn("FLOOR_PUT_BS(42,40,0.5,0.1,0.2)"))
            .figure("bad_value", PLAIN, whenOn("FLOOR_PUT_BS(42,40,0.5,0.1,-0.2)"))
            .figure("bad_reason", PLAIN, whenOn("HALLEY_WHY(bad_value)"))
            .figure("background", PLAIN, whenOn("TABLE_PICK(CIR_SIM" + RATES + ",10,\"mean\")"))
            .figure(
                "waited_for", PLAIN, whenOn("TABLE_PICK(CIR_SIM_SYNC" + RATES + ",10,\"mean\")"))
            .heading("section.table")
            .constants("labelled", List.of(List.of("name", "value"), List.of("Réserve", ACCENTS)));
    tests.put("scalar", near("a_put", put(42, 0.2)));
    tests.put("blank_argument", "ERROR.TYPE(FLOOR_PUT_BS(42,40,0.5,empty,0.2))=3");
    tests.put(
        "blank_option",
        "SUM(CIR_SIM_SYNC(0.03,0.1,0.03,0.1,1,2,empty))=SUM(CIR_SIM_SYNC(0.03,0.1,0.03,0.1,1,2,1))");
    tests.put("blank_result", "INDEX(SII_RULES(),2,3)=\"\"");
    tests.put("bad_value", "ERROR.TYPE(bad_value)=6");
    tests.put("reason", "ISNUMBER(SEARCH(\"vol: must be\",bad_reason))");
    tests.put("error_argument", "ERROR.TYPE(FLOOR_PUT_BS(1/0,40,0.5,0.1,0.2))=2");
    tests.put("accents", "EXACT(TABLE_PICK(%s,\"reserve\"),accents)".formatted(table));
    tests.put("background", "ABS(background-(0.04-0.01*EXP(-1.5)))<0.0005");
    tests.put("twin", "AND(ISNUMBER(background),background=waited_for)");
    String nested = "SUM(%1$s(INDEX(%1$s(0.03,0.1,0.03,0.1,1,2),2,2),0.1,0.03,0.1,30,10000))";
    tests.put("nested", nested.formatted("CIR_SIM") + "=" + nested.formatted("CIR_SIM_SYNC"));
    tests.put("background_error", "ERROR.TYPE(CIR_SIM(0.03,0.1,0.03,-1,1,2))=6");
  }

  private static void spills(Form form, Map<String, String> tests) {
    form.heading("section.triangle")
        .constants(
            "paid",
            List.of(List.of("origin", 1, 2), List.of(2024, 100, 150), List.of(2025, 110, "")));
    Block reserves = form.heading("section.reserves").spill(whenOn("CHAINLADDER(paid)"), 4, 5);
    tests.put("spill", near("TABLE_PICK(%s,\"total\",\"reserve\")".formatted(reserves), 55));
    tests.put("spill_caller", "HALLEY_WHY(%s)=\"\"".formatted(reserves.cell(0, 0)));
    Block row =
        form.heading("section.spots")
            .spill(whenOn("FLOOR_PUT_BS({38,40,42},40,0.5,0.1,0.2)"), 1, 3);
    tests.put("array", near(row.cell(0, 2), put(42, 0.2)));
  }

  private static void whatIf(Kit kit, Map<String, String> tests) {
    String both =
        "IF(start=\"yes\",FLOOR_PUT_BS(spot,40,0.5,0.1,vol)+1000*INDEX(CIR_SIM_SYNC(spot/1000,0.1,spot/1000,0,1,1),1,2),spot)";
    Form form =
        kit.form("data_table", 2)
            .heading("section.inputs")
            .input("spot", 42, PLAIN, between(1, 100))
            .input("vol", 0.2, WHOLE_PERCENT, between(0.01, 1))
            .figure("both", PLAIN, both);
    Block table =
        form.whatIf(
            "both",
            both,
            FACTOR,
            new Form.Axis("vol", WHOLE_PERCENT, List.of(0.1, 0.3)),
            new Form.Axis("spot", PLAIN, List.of(36.0, 40.0, 44.0)));
    Charts chart = kit.chart("chart.table");
    IntStream.of(1, 2)
        .forEach(
            column ->
                chart.line(
                    table.cell(-1, column), table.column(0), PLAIN, table.column(column), DECIMAL));
    form.charts(chart.done());
    tests.put(
        "data_table",
        "AND(%s,%s)"
            .formatted(
                near(table.cell(0, 1), "36+" + put(36, 0.1)),
                near(table.cell(2, 2), "44+" + put(44, 0.3))));
  }
}
