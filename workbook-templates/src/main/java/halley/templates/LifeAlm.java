package halley.templates;

import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.MILLIONS;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;

import halley.templates.kit.BarChart;
import halley.templates.kit.Block;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** The Best Estimate and capital of a savings fund, with and without a floor guarantee. */
final class LifeAlm {
  static final Template TEMPLATE =
      new Template(
          "life-alm",
          "Best Estimate, Solvency II capital and the cost of a floor guarantee in a savings fund",
          "cost of the floor",
          "guarantee_cost",
          LifeAlm::describe);

  static final String MONEY = "Millions of euros";

  /** The rows of ALM_SCR that have a run of their own. */
  private static final int SHOCKS = 16;

  private static final List<String> MODULES =
      List.of(
          "interest",
          "equity",
          "property",
          "spread",
          "market",
          "lapse",
          "expense",
          "life",
          "bscr",
          "provisions_adjustment",
          "operational",
          "tax_adjustment",
          "scr");

  private LifeAlm() {}

  private static void describe(Kit kit) {
    SheetKit first = kit.sheet("Summary");
    Panel summary =
        first
            .panel(
                "Life ALM and Solvency II",
                "Set the yellow cells on the Inputs sheet, and paste your data on the Policies,"
                    + " Assets and Tables sheets.",
                List.of(54, 17, 17, 17, 52))
            .heading("Results, with a floor on all policies");
    String run = AlmCase.EVERY.call("ALM_RUN_SYNC", "output=summary");
    summary
        .result("guarantee_cost", "What the floor adds to the Best Estimate", WHOLE, "euros")
        .from(Formula.pick(run, "guarantee_cost", "value"))
        .result("best_estimate", "Best Estimate", WHOLE, "euros")
        .from(Formula.pick(run, "best_estimate", "value"))
        .result("coverage", "Own funds over the capital requirement", WHOLE_PERCENT, "")
        .from(Formula.pick(capital(AlmCase.EVERY, "ALM_SCR_SYNC"), "coverage", "value"));
    compare(summary);

    List<Block> data = new ArrayList<>(AlmInputs.describe(kit));
    SheetKit capital = kit.sheet("Capital");
    modules(capital);
    List<String> leaks = AlmCase.each(one -> tree(capital, one));
    data.add(sensitivities(kit.sheet("Sensitivities")));
    String flowsTie = AlmClose.cashFlows(kit.sheet("Cash flows"));
    data.addAll(AlmClose.movement(kit));
    AlmYears.describe(kit);
    Block checks = values(kit.sheet("Values"));

    first
        .panel("Checks", "The Values and Capital sheets have the figures.", List.of(64, 16, 4, 76))
        .heading("The book as it was read: compare it with your ledger")
        .figures("Policies", WHOLE, "SUM(INDEX(model_points,0,3))")
        .figures("Euro accounts", WHOLE, total(4))
        .figures("Unit-linked accounts", WHOLE, total(5))
        .figures("Floors", WHOLE, total(6))
        .heading("Of the inputs")
        .check(
            "Grouping changes the floor's value by less than 10%",
            "IF(%1$s=0,TRUE,ABS(%2$s)<0.1)".formatted("INDEX(grouping,2,4)", "INDEX(grouping,3,5)"))
        .check(
            "The data fit their ranges",
            "AND(horizon<=%d,%s)".formatted(AlmInputs.MOST_YEARS, Formula.allFit(data)))
        .check(
            "No table is blended into life tables that differ by segment",
            "OR(mortality_by=\"\",blend=\"\")")
        .heading("Of the projection")
        .check(
            "Assets equal the Best Estimate, future profits and tax",
            "AND(INDEX(%1$s,1,4)=TRUE,INDEX(%1$s,2,4)=TRUE)".formatted(checks))
        .check(
            "So they do after every shock, within sampling error",
            "AND(" + String.join(",", leaks) + ")")
        .check(
            "Every path's balance sheet balances, and its accounts roll forward",
            "COUNTIF(%s,TRUE)=4".formatted(checks.column(3).below(2)))
        .check(
            "No path ran out of assets",
            Formula.pick(AlmCase.EVERY.values(), "overdrawn_paths", "value") + "=0")
        .check("The cash flows add up to the Best Estimate, by year and by segment", flowsTie);
  }

  private static String total(int column) {
    return "SUMPRODUCT(INDEX(model_points,0,3),INDEX(model_points,0,%d))".formatted(column);
  }

  private static String capital(AlmCase one, String function) {
    return one.call(
        function,
        Formula.pairs("symmetric_adjustment", "curve_va", "surplus_funds", "concentration")
            + "; default={counterparty}; premiums={earned_premiums}",
        "rules");
  }

  private static List<String> picks(Function<AlmCase, String> table, String item, String column) {
    return AlmCase.each(one -> Formula.pick(table.apply(one), item, column));
  }

  private static Panel byCase(Panel panel, String corner) {
    return panel.columns(
        Stream.concat(Stream.of(corner), AlmCase.each(AlmCase::title).stream())
            .toArray(String[]::new));
  }

  private static void compare(Panel summary) {
    byCase(summary.heading("By the policies that have a floor"), MONEY);
    summary.across("Assets", MILLIONS, picks(AlmCase::values, "assets", "value"));
    summary.across("Best Estimate", MILLIONS, picks(AlmCase::values, "best_estimate", "value"));
    summary.across(
        "    its standard error", MILLIONS, picks(AlmCase::values, "best_estimate", "se"));
    summary.across(
        "    future discretionary benefits",
        MILLIONS,
        picks(AlmCase::values, "discretionary", "value"));
    summary.across(
        "    time value of options and guarantees",
        MILLIONS,
        picks(AlmCase::values, "time_value", "value"));
    summary.across(
        "    cost of the floor, net of its fee and of profit sharing",
        MILLIONS,
        picks(AlmCase::values, "guarantee_cost", "value"));
    summary.across(
        "    its standard error", MILLIONS, picks(AlmCase::values, "guarantee_cost", "se"));
    summary.across(
        "    the floor's claims", MILLIONS, picks(AlmCase::values, "floor_claims", "value"));
    summary.across(
        "Future profits, with the opening own funds",
        MILLIONS,
        picks(AlmCase::values, "future_profits", "value"));
    summary.across("Risk margin", MILLIONS, picks(AlmCase::capital, "risk_margin", "value"));
    summary.across("Own funds", MILLIONS, picks(AlmCase::capital, "own_funds", "value"));
    summary.across(
        "Solvency capital requirement", MILLIONS, picks(AlmCase::capital, "scr", "value"));
    summary.across("    its standard error", MILLIONS, picks(AlmCase::capital, "scr", "se"));
    summary.across(
        "    what the floor adds",
        MILLIONS,
        picks(AlmCase::capital, "scr", "value").stream()
            .map(scr -> scr + "-" + Formula.pick(AlmCase.NONE.capital(), "scr", "value"))
            .toList());
    summary.across("Coverage", WHOLE_PERCENT, picks(AlmCase::capital, "coverage", "value"));
    summary.across(
        "Return on the capital of all years",
        PERCENT,
        picks(AlmCase::capital, "return_on_capital", "value"));
    summary.across(
        "Return on today's capital", PERCENT, picks(AlmCase::capital, "return_on_scr", "value"));
  }

  private static void modules(SheetKit sheet) {
    Panel panel =
        sheet.panel(
            "The capital requirement",
            "Charges are gross of profit sharing. Each case's whole tree is to the right.",
            List.of(28, 17, 17, 17, 80));
    BarChart chart = panel.bars("From the charges to the requirement", 15);
    byCase(panel.heading("By the policies that have a floor"), MONEY);
    List<Block> lines =
        MODULES.stream()
            .map(item -> panel.across(item, MILLIONS, picks(AlmCase::capital, item, "value")))
            .toList();
    chart.of(lines.get(0).first(lines.size()), AlmCase.ALL.size(), MONEY, MILLIONS);
  }

  /** Returns the test of the leakage after each shock. */
  private static String tree(SheetKit sheet, AlmCase one) {
    Block tree =
        sheet
            .panel(
                "Capital: " + one.title(),
                "In euros, but for the last three rows.",
                List.of(26, 17, 17, 15, 15, 15, 15))
            .heading("By shock, then by module")
            .spill(
                0,
                capital(one, "ALM_SCR"),
                36,
                Stream.concat(Stream.of(TEXT), Collections.nCopies(6, DECIMAL).stream()).toList());
    tree.withHeader().named(one.capital());
    // A standard error from few groups of paths, such as Sobol's 16, needs Student's bound.
    return "SUMPRODUCT(--(ABS(%s)>IF(OR(draws=\"sobol\",paths<200),5.24,3)*%s+1E-9*best_estimate))=0"
        .formatted(tree.first(SHOCKS).column(5), tree.first(SHOCKS).column(6));
  }

  private static Block sensitivities(SheetKit sheet) {
    List<List<Object>> rows = new ArrayList<>();
    Stream.of(
            "stress|options of ALM_RUN",
            "Central|",
            "Rates up a point|rate_shift=1%",
            "Rates down half a point|rate_shift=-0.5%",
            "Equity halves|equity_fall=50%",
            "Equity volatility of 20%|stress_vol=20%",
            "Equity volatility of 30%|stress_vol=30%",
            "A fifth more deaths|mortality_shock=20%",
            "No age limit and no cap|unlimited=true",
            "Mass lapse|mass_lapse=40%",
            "Mass lapse and rates up|mass_lapse=40%; rate_shift=1%",
            "|",
            "|",
            "|",
            "|")
        .forEach(line -> rows.add(List.<Object>of((Object[]) line.split("\\|", -1))));
    Panel panel =
        sheet
            .panel(
                "Sensitivities",
                "Each is a full rerun on the same draws. A mass lapse is paid at once, and is in"
                    + " the Best Estimate. Scenarios of your own take no stress of volatility.",
                List.of(26, 32, 16, 16, 16, 16, 18, 16))
            .heading("The Best Estimate by the policies that have a floor, in millions of euros");
    Block stresses = panel.data(0, "stresses", rows, List.of(TEXT, TEXT), rows.size());
    BiFunction<Integer, String, String> ifUsed =
        (row, formula) ->
            "IF(%s&%s=\"\",\"\",IF(AND(%s,ISNUMBER(SEARCH(\"stress_vol\",%2$s))),\"n/a\",%s))"
                .formatted(
                    stresses.cell(row, 0),
                    stresses.cell(row, 1),
                    Formula.isFilled("scenarios"),
                    formula);
    for (int k = 0; k < AlmCase.ALL.size(); k++) {
      AlmCase one = AlmCase.ALL.get(k);
      panel.beside(
          stresses,
          2 + k,
          one.title(),
          MILLIONS,
          row ->
              ifUsed.apply(
                  row,
                  one.call("ALM_RUN", "output=best_estimate; {" + stresses.cell(row, 1) + "}")));
    }
    panel
        .beside(
            stresses,
            5,
            "All, less row 1",
            MILLIONS,
            row -> ifUsed.apply(row, stresses.cell(row, 4) + "-" + stresses.cell(1, 4)))
        .beside(
            stresses,
            6,
            "Cost of the floor",
            MILLIONS,
            row -> ifUsed.apply(row, stresses.cell(row, 4) + "-" + stresses.cell(row, 2)))
        .beside(
            stresses,
            7,
            "As a share",
            PERCENT,
            row -> ifUsed.apply(row, stresses.cell(row, 6) + "/" + stresses.cell(row, 2)));
    return stresses;
  }

  /** Returns the checks. */
  private static Block values(SheetKit sheet) {
    for (AlmCase one : AlmCase.ALL) {
      sheet
          .panel("Values: " + one.title(), "In euros.", List.of(20, 18, 14))
          .heading("With their standard errors")
          .spill(0, one.call("ALM_RUN", "output=summary"), 14, List.of(TEXT, WHOLE, WHOLE))
          .withHeader()
          .named(one.values());
    }
    return sheet
        .panel(
            "Checks: " + AlmCase.EVERY.title(),
            "certain_leakage is that with no volatility. The last four are the worst gaps of any"
                + " path.",
            List.of(20, 18, 18, 10, 20))
        .heading("In euros")
        .spill(
            0,
            AlmCase.EVERY.call("ALM_RUN", "output=checks"),
            6,
            List.of(TEXT, DECIMAL, DECIMAL, PLAIN));
  }
}
