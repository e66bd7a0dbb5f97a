package halley.templates;

import static org.assertj.core.api.Assertions.assertThat;

import halley.headless.WorkbookFile;
import halley.headless.files.CsvFile;
import halley.headless.xlsx.PlainWorkbook;
import halley.sheet.read.TextFormat;
import halley.templates.kit.Language;
import halley.testing.Shared;
import halley.workbooks.Description;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;

/** Each check is seen to fail, and to reach the status, when what it guards is broken. */
@Tag("slow")
class ChecksTest {
  /** What makes a template quick, where its checks allow it. */
  private static final Map<String, String> QUICK =
      Map.of(
          "life-alm",
          "paths=200 horizon=6",
          "non-life-dfa",
          "paths=200 years=2",
          "unit-linked-profit",
          "paths=100",
          "floor-guarantee",
          "paths=200 margin_paths=100",
          "economic-scenarios",
          "paths=400 years=5");

  /**
   * A template, a check, and what breaks it: inputs as name=value, a result that is made wrong as
   * !name, or a column of a table as !table:column.
   */
  private static final List<String[]> BREAKS =
      """
      starter floor_bound !floor_value_
      starter bond_precision paths=100 rate_vol=0.3
      starter policies_add_up !lapse_law:censored
      starter payments_add_up !reserve
      claims-reserving range_fits tail=1.05
      claims-reserving calendar_year !mack_tests:lower
      claims-reserving factor_correlation !mack_tests:statistic
      claims-reserving percentile_precision paths=100
      claims-reserving payments_add_up !cash_flows:cashflow
      claims-reserving errors_add_up !run_off:cdr_se
      lapse-study lapses_exist surrender_codes=99
      lapse-study exposure_bound !lapse_law:exposure
      lapse-study exits_add_up !stock:exits
      lapse-study few_left_out earliest_start=2016-01-01
      lapse-study lapses_add_up !lapse_law:events
      pension-projection reconciled technical_rate=0.03
      pension-projection opening_reserve !statement:opening_reserve
      pension-projection results_add_up !statement:result
      pension-projection accounts_balance !statement:gap
      economic-scenarios curve_fits curve_method=nelson_siegel_zeros Market!C7=0.04
      economic-scenarios martingales !martingales:worst_z
      savings-calculator lump_sum_adds_up !lump_sum_projection:interest
      savings-calculator distribution_adds_up !distribution_projection:payout
      savings-calculator regular_adds_up !regular_account
      savings-calculator life_adds_up !life_projection:entry_fees
      savings-calculator ledger_adds_up !ledger_events:change
      floor-guarantee fee_is_fair !fair_fee
      floor-guarantee years_add_up !schedule:claims
      floor-guarantee simulation_agrees !simulated_reserves:claims
      unit-linked-profit value_adds_up !pvfp
      unit-linked-profit margins_add_up !statement:gap
      unit-linked-profit flows_add_up !capital:flow
      non-life-dfa balance_sheets !path_tests:gap
      non-life-dfa mean_claims !path_tests:new_claims
      non-life-dfa yearly_volatility equity_vol=0.00347
      non-life-dfa horizon years=0
      life-alm grouping ratio_bands=none unit_bands=none
      life-alm shock_leakage !every_floor_capital:leakage
      life-alm flows_add_up !cash_flows:deaths
      life-alm segments_add_up !segment_values:best_estimate
      life-alm own_funds_tie !risk_margin
      life-alm leakage !projection_tests:value
      life-alm balance_sheets !projection_tests:value
      life-alm solvent_paths !every_floor_values:value
      life-alm horizon horizon=0
      life-alm blend mortality_by=guaranteed_rate
      """
          .lines()
          .map(line -> line.split(" ", 3))
          .toList();

  private static final Map<String, byte[]> UNCALCULATED = new HashMap<>();

  static Stream<String[]> breaks() {
    return BREAKS.stream();
  }

  private static WorkbookFile changed(String template, String changes) {
    byte[] bytes =
        UNCALCULATED.computeIfAbsent(
            template,
            unused ->
                Built.template(template).uncalculated(Language.EN, Built.CALCULATOR.catalogue()));
    if (changes.startsWith("!")) {
      bytes = spoilt(bytes, changes.substring(1).split(":", -1));
    }
    WorkbookFile workbook = Built.workbook(bytes);
    Stream.of((QUICK.getOrDefault(template, "") + " " + changes).split(" ", -1))
        .filter(change -> change.contains("="))
        .map(change -> change.split("=", 2))
        .forEach(change -> workbook.set(change[0], change[1], new TextFormat(null, null)));
    return workbook;
  }

  private static byte[] spoilt(byte[] bytes, String[] target) {
    XSSFWorkbook workbook = Built.poi(bytes);
    CTCellFormula formula = Built.cell(workbook, target[0]).getCTCell().getF();
    String wrong =
        target.length == 1
            ? "2*(%1$s)+0.01*(1+1E4*(%1$s>1))"
            : "IF(ISNUMBER(%1$s)*(INDEX(%1$s,1,0)=\"%2$s\"),2*%1$s+1E9,%1$s)";
    formula.setStringValue(wrong.formatted(formula.getStringValue(), target[target.length - 1]));
    return PlainWorkbook.bytesOf(workbook);
  }

  private static String text(WorkbookFile workbook, String name) {
    return workbook.values(name).first().display();
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("breaks")
  void itFailsWhenWhatItGuardsIsBroken(String template, String check, String changes) {
    // Mack's tests fail on the sample, and pass on the triangle of the next test.
    if (!changes.startsWith("!mack_tests")) {
      assertThat(text(changed(template, ""), "check_" + check)).isIn("OK", "n/a");
    }
    WorkbookFile broken = changed(template, changes);
    String verdict = text(broken, "check_" + check);
    assertThat(verdict).isIn("REVIEW", "ERROR");
    assertThat(text(broken, "status")).isIn(verdict, "ERROR");
    assertThat(text(broken, "status_causes").lines())
        .anyMatch(cause -> cause.startsWith(verdict + ": "))
        .doesNotHaveDuplicates();
  }

  /** Mack (1994) finds neither effect in the RAA triangle. */
  @Test
  void macksTestsPassOnTheTriangleOfHisPaper() {
    WorkbookFile workbook = changed("claims-reserving", "");
    workbook.load(
        "triangle",
        CsvFile.open(Shared.file("public/triangles/raa.csv"), null, note -> {}),
        new TextFormat(null, null));
    assertThat(List.of("check_calendar_year", "check_factor_correlation"))
        .allSatisfy(check -> assertThat(text(workbook, check)).isEqualTo("OK"));
  }

  @ParameterizedTest
  @MethodSource("halley.templates.TemplatesTest#reports")
  void everyCheckIsBrokenHereAndDataBeyondTheirRangeAreAnError(String template) {
    Description description = Description.of(changed(template, "")).orElseThrow();
    assertThat(description.of(Description.Kind.CHECK))
        .extracting(Description.Item::name)
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    Stream.of("data_fit"),
                    breaks().filter(line -> line[0].equals(template)).map(line -> line[1]))
                .map(check -> "check_" + check)
                .toList());
    XSSFWorkbook poi = Built.poi(UNCALCULATED.get(template));
    for (Description.Item data : description.of(Description.Kind.DATA)) {
      AreaReference area =
          new AreaReference(
              poi.getName(data.name()).getRefersToFormula(), SpreadsheetVersion.EXCEL2007);
      CellReference first = area.getFirstCell();
      String below =
          new CellReference(
                  first.getSheetName(),
                  area.getLastCell().getRow() + 1,
                  first.getCol(),
                  false,
                  false)
              .formatAsString();
      WorkbookFile workbook = changed(template, "");
      workbook.set(below, "1", new TextFormat(null, null));
      assertThat(text(workbook, "check_data_fit")).as(data.name()).isEqualTo("ERROR");
    }
  }

  /** Without a result to test, a check does not pass, and the status names the one cause. */
  @ParameterizedTest
  @CsvSource({
    "life-alm, surplus_funds=1E12, own_funds_tie shock_leakage, surplus_funds",
    "claims-reserving, Data!H6=oops, payments_add_up errors_add_up calendar_year range_fits, oops",
    "savings-calculator, advance_share=0.1, ledger_adds_up, advance_share",
    "pension-projection, Members!C6=never, opening_reserve accounts_balance reconciled, never"
  })
  void oneCauseIsListedWithoutItsEffects(
      String template, String change, String checks, String word) {
    WorkbookFile workbook = changed(template, change);
    assertThat(text(workbook, "status")).isEqualTo("ERROR");
    assertThat(checks.split(" ", -1))
        .allSatisfy(check -> assertThat(text(workbook, "check_" + check)).isIn("REVIEW", "ERROR"));
    assertThat(text(workbook, "status_causes").lines().filter(cause -> cause.startsWith("ERROR")))
        .singleElement()
        .asString()
        .containsIgnoringCase(word);
  }
}
