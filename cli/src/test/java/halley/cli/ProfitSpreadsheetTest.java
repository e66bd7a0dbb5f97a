package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;

/**
 * A small profit test rebuilt in plain formulas for the whole book, and calculated by POI alone.
 */
class ProfitSpreadsheetTest {
  private static final int YEARS = 6;
  private static final String TEST =
      "PROFIT_TEST(\"age=60; count=100; single=5000; regular=1000\", \"years=6; euro_share=0.4;"
          + " equity_share=0.6; equity_drift=-0.06; loading=3%; commission=0.8; euro_fee=0.008;"
          + " unit_fee=0.01; retrocession=0.3; profit_share=0.9; penalty=3%|2%|0; persistency=0.9;"
          + " floor_fee=0.002;\"&\" floor_rate=0.01; floor_cap=1200; floor_reserve=none;"
          + " retention=500; limit=600; ceded_share=0.3; acquisition_cost=90; expense=12;"
          + " inflation=0.02; tax=0.37\","
          + " {\"age\",\"qx\";60,0.01;61,0.012;62,0.014;63,0.016;64,0.018;65,0.02;66,1}, 0.05,"
          + " 0.03, \"paths=0; total=false; output=OUTPUT\")";

  /**
   * Each column's name, its formula at issue, and its formula in a year. [x] is this row's x, and
   * [x-] the row's above.
   */
  private static final String COLUMNS =
      """
      year ~ 0 ~ [year-]+1
      q ~ 0 ~ 0.008+0.002*[year]
      left ~ 1 ~ IF([year]=6,0,(1-[q])*0.95)
      policies ~ 100 ~ [policies-]*[left]
      premiums ~ 600000 ~ IF([year]=1,0,[policies-]*1000*0.9^([year]-1))
      loadings ~ 0.03*[premiums] ~ 0.03*[premiums]
      commission ~ 0.8*[loadings] ~ 0.8*[loadings]
      acquisition_cost ~ 9000 ~ 0
      expenses ~ 0 ~ [policies-]*12*1.02^([year]-1)
      euro ~ 0 ~ [euro_reserve-]+0.4*([premiums]-[loadings])
      units ~ 0 ~ [unit_reserve-]+0.6*([premiums]-[loadings])
      income ~ 0 ~ 0.03*([euro]+[loadings]-[commission]-[expenses])
      profit_sharing ~ 0 ~ 0.9*0.03*[euro]
      unit_growth ~ 0 ~ [units]*(EXP(-0.06)-1)
      fees ~ 0 ~ 0.008*[euro]+0.01*([units]+[unit_growth])
      retrocession ~ 0 ~ 0.3*[fees]
      floor_fees ~ 0 ~ 0.002*0.99*([units]+[unit_growth])
      euro_end ~ 0 ~ 0.992*[euro]+[profit_sharing]
      units_end ~ 0 ~ 0.99*([units]+[unit_growth])-[floor_fees]
      floor ~ [unit_reserve] ~ 1.01*([floor-]*[left-]+0.6*([premiums]-[loadings]))
      claim ~ 0 ~ MIN(1200,MAX(0,[floor]-[units_end])/[policies-])
      recovery ~ 0 ~ MIN(600,MAX(0,[claim]-500))
      floor_claims ~ 0 ~ [policies-]*[q]*[claim]
      recoveries ~ 0 ~ [policies-]*[q]*[recovery]
      ceded_premium ~ 0 ~ 0.3*[floor_fees]
      deaths ~ 0 ~ [q]*([euro_end]+[units_end])
      penalties ~ 0 ~ (1-[q])*0.05*([euro_end]+[units_end])*IF([year]=1,0.03,IF([year]=2,0.02,0))
      surrenders ~ 0 ~ (1-[q])*0.05*([euro_end]+[units_end])-[penalties]
      maturities ~ 0 ~ IF([year]=6,(1-[q])*0.95*([euro_end]+[units_end]),0)
      euro_reserve ~ 0.4*([premiums]-[loadings]) ~ [left]*[euro_end]
      unit_reserve ~ 0.6*([premiums]-[loadings]) ~ [left]*[units_end]
      sum_at_risk ~ 0 ~ [policies]*[claim]
      ceded_at_risk ~ 0 ~ [policies]*[recovery]
      technical ~ 0 ~ [premiums]-[loadings]+[unit_growth]+[profit_sharing]-[fees]-[floor_fees]-[deaths]-[surrenders]-[maturities]-[euro_reserve]-[unit_reserve]+[euro_reserve-]+[unit_reserve-]
      financial ~ 0 ~ [income]-[profit_sharing]
      management ~ 0 ~ [fees]-[retrocession]-[expenses]
      acquisition ~ [loadings]-[commission]-[acquisition_cost] ~ [loadings]-[commission]
      guarantee ~ 0 ~ [floor_fees]-[floor_claims]
      reinsurance ~ 0 ~ [recoveries]-[ceded_premium]
      result ~ [acquisition] ~ SUM([technical]:[reinsurance])
      net_result ~ 0.63*[result] ~ 0.63*[result]
      closing_margin ~ 0.05*[euro_reserve]+0.01*[unit_reserve] ~ 0.05*[euro_reserve]+0.01*[unit_reserve]+0.003*MAX(0.5*[sum_at_risk],[sum_at_risk]-[ceded_at_risk])
      release ~ -[closing_margin] ~ [closing_margin-]*(1+0.03*0.63)-[closing_margin]
      flow ~ [net_result]+[release] ~ [net_result]+[release]
      """;

  @Test
  void agreesLineByLine() throws IOException {
    List<String[]> columns = COLUMNS.lines().map(line -> line.split(" ~ ", -1)).toList();
    List<String> names = columns.stream().map(column -> column[0]).toList();
    try (XSSFWorkbook workbook = new XSSFWorkbook()) {
      XSSFSheet sheet = workbook.createSheet();
      for (int year = 0; year <= YEARS; year++) {
        XSSFRow row = sheet.createRow(year);
        for (int j = 0; j < names.size(); j++) {
          row.createCell(j)
              .setCellFormula(
                  Pattern.compile("\\[(\\w+)(-?)]")
                      .matcher(columns.get(j)[year == 0 ? 1 : 2])
                      .replaceAll(
                          name ->
                              new CellReference(
                                      row.getRowNum() - name.group(2).length(),
                                      names.indexOf(name.group(1)))
                                  .formatAsString()));
        }
      }
      FormulaEvaluator poi = workbook.getCreationHelper().createFormulaEvaluator();
      Set<String> compared = new HashSet<>();
      for (String output : List.of("lines", "statement", "capital")) {
        List<String[]> table =
            Run.of("eval", TEST.replace("OUTPUT", output))
                .done()
                .lines()
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(table).hasSize(YEARS + 2);
        for (int j = 0; j < table.get(0).length; j++) {
          String name = table.get(0)[j];
          if (names.contains(name) && compared.add(name)) {
            for (int year = 0; year <= YEARS; year++) {
              assertThat(Double.parseDouble(table.get(year + 1)[j]))
                  .as("%s in year %d", name, year)
                  .isCloseTo(
                      poi.evaluate(sheet.getRow(year).getCell(names.indexOf(name)))
                          .getNumberValue(),
                      within(1e-8));
            }
          }
        }
      }
      assertThat(compared).hasSize(35);
      XSSFCell figure = sheet.createRow(YEARS + 1).createCell(0);
      String flow = CellReference.convertNumToColString(names.indexOf("flow"));
      Map.of("nbv", "#1+NPV(0.03,#2:#7)", "irr", "IRR(#1:#7)")
          .forEach(
              (item, formula) -> {
                figure.setCellFormula(formula.replace("#", flow));
                poi.notifySetFormula(figure);
                assertThat(
                        Run.of(
                                "eval",
                                "TABLE_PICK(%s,\"%s\")"
                                    .formatted(TEST.replace("OUTPUT", "summary"), item))
                            .number())
                    .isCloseTo(poi.evaluate(figure).getNumberValue(), within(1e-7));
              });
    }
  }
}
