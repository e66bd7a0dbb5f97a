package halley.templates.alm;

import static halley.templates.kit.Format.MONEY;

import halley.templates.kit.Columns;
import halley.templates.kit.Form;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The capital requirement of the life template's three cases. */
final class AlmCapital {
  /** The rows of ALM_SCR that have a run of their own. */
  private static final String SHOCKS =
      "rate_up rate_down equity_type1 equity_type2 infrastructure infrastructure_corporate property"
          + " spread currency mortality longevity expense lapse_up lapse_down mass_lapse"
          + " catastrophe";

  private static final String MODULES =
      "interest equity market lapse life diversification bscr provisions_adjustment operational"
          + " tax_adjustment scr";
  private static final List<String> CHARTED =
      List.of(
          "market",
          "life",
          "bscr",
          "provisions_adjustment",
          "operational",
          "tax_adjustment",
          "scr");

  private AlmCapital() {}

  /** Returns the table of each case. */
  static List<ResultTable> describe(Kit kit) {
    kit.workings()
        .options(
            "capital_options",
            "symmetric_adjustment; curve_va; surplus_funds; concentration; default={counterparty};"
                + " premiums={earned_premiums}");
    List<ResultTable> tables =
        AlmCase.each(
            one ->
                kit.workings()
                    .table(
                        one.key() + "_capital",
                        one.capital(),
                        60,
                        "item value net se net_se leakage leakage_se"));
    Form form = kit.form("capital", 6);
    Map<String, List<String>> charges = new LinkedHashMap<>();
    AlmCase.each(
        one ->
            charges.put(
                one.key(),
                CHARTED.stream().map(item -> one.of(tables).pick(item, "value")).toList()));
    form.charts(
        kit.chart("chart.capital")
            .columns(CHARTED.stream().map(item -> "term." + item).toList(), charges));
    List<String> tests = new ArrayList<>();
    for (ResultTable table :
        Stream.of(AlmCase.EVERY_FLOOR, AlmCase.RECENT_FLOOR, AlmCase.NO_FLOOR)
            .map(one -> one.of(tables))
            .toList()) {
      form.newPage()
          .section(
              table,
              SHOCKS + " " + MODULES,
              Columns.of(MONEY, "value net se net_se leakage leakage_se"));
      int shocks = SHOCKS.split(" ", -1).length;
      // A standard error from few groups of paths, such as Sobol's 16, needs Student's bound.
      tests.add(
          "SUM(--(ABS(%s)<=IF(OR(draws=\"sobol\",paths<200),5.24,3)*%s+1E-9*best_estimate))=%d,%s"
              .formatted(
                  table.cells("leakage").first(shocks),
                  table.cells("leakage_se").first(shocks),
                  shocks,
                  table.isAvailable()));
    }
    kit.caution("shock_leakage", "AND(" + String.join(",", tests) + ")");
    return tables;
  }
}
