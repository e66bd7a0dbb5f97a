package halley.templates.alm;

import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;

import halley.templates.kit.Chart;
import halley.templates.kit.Charts;
import halley.templates.kit.Columns;
import halley.templates.kit.Form;
import halley.templates.kit.Formula;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import java.util.List;

/** The yearly accounts of the life template's cases, and their charts. */
final class AlmYears {
  static final int ROWS = AlmInputs.MAX_YEARS + 1;

  private static final List<String> CHARTED =
      List.of(
          "deaths",
          "floor_claims",
          "covered",
          "technical_result",
          "euro_reserve",
          "unit_reserve",
          "ppb",
          "ppb_ratio",
          "realised_gains",
          "credited",
          "credited_rate",
          "net_result");

  private AlmYears() {}

  private static Columns columns() {
    return Columns.of(PLAIN, "year")
        .and(WHOLE, "policies")
        .and(PERCENT, "covered")
        .and(
            MONEY,
            "deaths lapses maturities floor_claims expenses fees unit_growth interest income"
                + " realised_gains profit_sharing credited technical_result financial_result"
                + " expense_result tax net_result euro_reserve unit_reserve ppb"
                + " capitalisation_reserve liquidity_provision book_value market_value")
        .and(PERCENT, "bond_share ppb_ratio credited_rate ten_year_rate deflator")
        .perhaps(MONEY, "premiums premium_charges");
  }

  static void describe(Kit kit) {
    Form page = kit.form("charts", 2);
    List<ResultTable> tables =
        AlmCase.each(
            one ->
                kit.tables(one.key())
                    .table(
                        one.key() + "_years",
                        one.run("output=yearly; " + Formula.LONG_PAGE),
                        ROWS,
                        columns()));
    List<Chart> charts =
        CHARTED.stream()
            .map(
                column -> {
                  Charts chart = kit.chart("chart." + column).fromSecondRow();
                  AlmCase.each(one -> chart.line(one.key(), one.of(tables), "year", column));
                  return chart.done();
                })
            .toList();
    for (int k = 0; k < charts.size(); k += 2) {
      (k > 0 && k % 4 == 0 ? page.newPage() : page).charts(charts.get(k), charts.get(k + 1));
    }
  }
}
