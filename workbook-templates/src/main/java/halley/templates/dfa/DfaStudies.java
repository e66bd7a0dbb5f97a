package halley.templates.dfa;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.FEE;
import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Formula.padded;
import static halley.templates.kit.Rule.AMOUNT;
import static halley.templates.kit.Rule.SHARE;

import halley.templates.kit.Columns;
import halley.templates.kit.DataSheet;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.TableSheet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sheets of the non-life template that go beyond one run. */
final class DfaStudies {
  private static final int MAX_VALUES = 50;
  private static final int POINTS = 7;

  private DfaStudies() {}

  static void describe(Kit kit) {
    DataSheet values = kit.data("trials");
    sensitivity(kit, values, "own_funds", CASH, k -> 65e6 + 15e6 * k)
        .expecting("investments change by as much as");
    sensitivity(kit, values, "loading", WHOLE_PERCENT, k -> (21 + k) / 100.0);
    frontier(kit);
    firstLine(kit);
  }

  private static String sweep(String name, String values, String options) {
    return "DFA_SWEEP(assumptions,triangle_data,\"%s\",%s,paths,seed,%s)"
        .formatted(name, values, options);
  }

  private static ResultTable sensitivity(
      Kit kit, DataSheet values, String name, Format format, IntToDoubleFunction value) {
    List<List<Object>> rows =
        Stream.concat(Stream.of(name), IntStream.range(0, 19).mapToDouble(value).boxed())
            .map(cell -> List.<Object>of(cell))
            .toList();
    values.data(name + "_values", rows, List.of(format), MAX_VALUES + 1, 1);
    String later =
        IntStream.rangeClosed(1, DfaInputs.MAX_YEARS)
            .mapToObj(year -> (year > 1 ? "year_" + year + " " : "") + "se_" + year)
            .collect(Collectors.joining(" "));
    TableSheet sheet = kit.tables("by_" + name);
    ResultTable ruin =
        sheet.table(
            "ruin_by_" + name,
            sweep(name, name + "_values_data", padded("")),
            MAX_VALUES,
            Columns.of(format == CASH ? MONEY : format, name)
                .and(PERCENT, "year_1")
                .perhaps(PERCENT, later));
    sheet.charts(
        kit.chart("chart.by_" + name)
            .lines(ruin, name, "year_1")
            .lineAt("chart.horizon", ruin, name, "years+1")
            .done());
    return ruin;
  }

  private static void frontier(Kit kit) {
    String classes = "bonds equity property cash";
    ResultTable returns =
        kit.workings()
            .table(
                "asset_returns",
                NonLifeDfa.run(options("output=returns")),
                4,
                "asset mean " + classes);
    UnaryOperator<String> share = limit -> "MIN(1,%s*provisions/investments)".formatted(limit);
    kit.workings()
        .list("least_weights", share.apply("least_bonds"), "0", "0", "0")
        .list("most_weights", "1", share.apply("most_equity"), share.apply("most_property"), "1");
    TableSheet sheet = kit.tables("frontier");
    String limits =
        "HALLEY_OPTIONS(\"points\",%d,\"lower\",least_weights,\"upper\",most_weights)"
            .formatted(POINTS);
    ResultTable frontier =
        sheet
            .table(
                "frontier",
                "MARKOWITZ_FRONTIER(asset_returns,asset_returns," + limits + ")",
                POINTS,
                Columns.of(PERCENT, "mean vol " + classes))
            .passedOn();
    ResultTable runs =
        kit.tables("along")
            .table(
                "frontier_runs",
                sweep("weights", "frontier_data", options("indicator=all")),
                POINTS,
                NonLifeDfa.indicators(
                    Columns.of(PERCENT, "bond_weight equity_weight property_weight cash_weight")));
    sheet.charts(
        kit.chart("chart.frontier").lines(frontier, "vol", "mean").done(),
        kit.chart("chart.along")
            .line(
                frontier.room().cell(0, 0),
                runs.cells("ruin"),
                PERCENT,
                frontier.cells("mean"),
                PERCENT)
            .done());
    kit.form("returns", 5).section(returns, classes, Columns.of(PERCENT, "mean").and(FEE, classes));
  }

  private static void firstLine(Kit kit) {
    kit.workings()
        .options(
            "first_line_claims",
            "contracts; frequency; claim_mu; claim_sigma; large_claims; large_threshold;"
                + " large_alpha; large_cap; xl_priority; xl_limit");
    ResultTable claims =
        kit.workings()
            .table(
                "first_line",
                "CLAIMS_SIM(first_line_claims,paths,seed)",
                5,
                "part mean sd se p50 p75 p95 p99.5 exact_mean exact_sd");
    ResultTable margin =
        kit.workings()
            .optional(
                "required_margin",
                "SOLVENCY_MARGIN_MA(business,last_premiums,last_claims,last_provisions,last_retention)",
                10,
                "item value");
    kit.form("first_line", 7)
        .section(
            claims,
            "ordinary large gross recovered net",
            Columns.of(MONEY, "mean exact_mean sd p50 p75 p95 p99.5"))
        .heading("section.last_year")
        .input("last_premiums", 246_050_000, CASH, AMOUNT)
        .input("last_claims", 142_783_000, CASH, AMOUNT)
        .input("last_provisions", 1_123_752_000, CASH, AMOUNT)
        .input("last_retention", 0.9, WHOLE_PERCENT, SHARE)
        .section(
            margin,
            "premium_basis claims_basis provision_basis required",
            Columns.of(MONEY, "value"));
  }
}
