package halley.alm;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static halley.alm.RandomFund.VOLATILE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fund valued on a table of scenarios. */
class AlmScenarioTest {
  private static final String HEADER = "path|year|deflator|equity|zero_1|zero_10";

  private static Grid table(RandomBook book, int paths) {
    return call(
            "ESG_SIM",
            VOLATILE + "; inflation_intercept=0.02",
            book.fund.curve,
            null,
            40,
            paths,
            1,
            "output=table")
        .grid();
  }

  @Property(tries = 5, seed = "1")
  void theGeneratorsOwnTableGivesTheSameFigures(@ForAll long seed) {
    RandomBook book = new RandomBook(seed);
    Grid table = table(book, 300);
    Answer own = book.run(VOLATILE, 300, "");
    double rounding = 1e-9 * own.at("assets", "value");
    Answer fed = book.run(range(book.rows), "", 5, "", table);
    assertThat(fed.at("best_estimate", "se"))
        .isCloseTo(own.at("best_estimate", "se"), within(rounding));
    for (String item :
        List.of("best_estimate", "discretionary", "floor_claims", "future_profits", "leakage")) {
      assertThat(fed.at(item, "value")).as(item).isCloseTo(own.at(item, "value"), within(rounding));
    }
  }

  /** Gaussian rates that are refitted to a shocked curve are the old ones, shifted. */
  @Property(tries = 2, seed = "2")
  void aTableTakesEveryShockOfTheStandardFormula(@ForAll long seed) {
    RandomBook book = new RandomBook(seed);
    Answer own = book.scr(VOLATILE, 100, null);
    Answer fed = book.scr("", 100, table(book, 100));
    for (String item :
        List.of("rate_up", "rate_down", "equity_type1", "lapse_up", "scr", "risk_margin")) {
      assertThat(fed.at(item, "value"))
          .as(item)
          .isCloseTo(own.at(item, "value"), within(1e-8 * own.at("assets", "value")));
    }
  }

  @Test
  void esgCheckGivesATableTheTestsOfItsGenerator() {
    RandomBook book = new RandomBook(3);
    Answer own = call("ESG_CHECK", VOLATILE, book.fund.curve, 40, 200);
    Answer fed = call("ESG_CHECK", null, book.fund.curve, null, null, null, table(book, 200));
    assertThat(fed.headers()).isEqualTo(own.headers());
    assertThat(fed.grid().rows()).isEqualTo(41);
    own.headers()
        .forEach(
            name -> assertThat(fed.column(name)).containsExactly(own.column(name), within(1e-7)));
    assertThat(fed.why()).doesNotContain("fails");
  }

  /** Two paths that earn 3% for certain, whose equity grows by some rate. */
  private static List<String> certain(int first, int years, double growth) {
    List<String> rows = new ArrayList<>(List.of(HEADER));
    for (int path = 1; path <= 2; path++) {
      for (int year = first; year <= years; year++) {
        rows.add(
            "%d|%d|%s|%s|0.03|0.03"
                .formatted(path, year, Math.pow(1.03, -year), Math.pow(1 + growth, year)));
      }
    }
    return rows;
  }

  private static Answer run(List<String> scenarios, String more) {
    return call(
        "ALM_RUN",
        "age=60; seniority=3; euro=900; fund=500",
        range(
            "type|market_value|book_value|nominal|coupon|maturity;government|800|800|800|0.03|14;equity|250|200"),
        "own_funds=100; horizon=4; expense=9; inflation_intercept=0.02; " + more,
        "TH 00-02",
        0.05,
        0.03,
        2,
        1,
        "output=best_estimate",
        scenarios == null ? null : range(String.join(";", scenarios)));
  }

  @Test
  void anotherGeneratorsLayoutGivesTheSameBestEstimate() {
    double expected = run(null, "").number();
    assertThat(run(certain(1, 4, 0.03), "").number()).isCloseTo(expected, within(1e-9));
    List<String> rows =
        new ArrayList<>(
            List.of(
                "Export of the generator",
                "Année|Simulation|Actions|Déflateur|1Y (%)|ZCB_20|Inflation|Spread"));
    for (int year = 5; year >= 0; year--) {
      for (String path : List.of("b", "a")) {
        rows.add(
            "%d|%s|%s|%s|3|%s|0.02|7"
                .formatted(
                    2026 + year,
                    path,
                    4000 * Math.pow(1.03, year),
                    Math.pow(1.03, -year),
                    Math.pow(1.03, -20)));
      }
    }
    Answer foreign = run(rows, "");
    assertThat(foreign.number()).isCloseTo(expected, within(1e-9));
    assertThat(foreign.why()).contains("the end of 2026", "per cent", "no use was made of Spread");
  }

  @Test
  void aTableThatIsShortRaggedOrNotRiskNeutralSaysSo() {
    run(List.of(HEADER), "").failsWith(CellError.NA, "has no rows");
    run(certain(0, 3, 0.03), "").failsWith(CellError.NUM, "too short", "ends at year 3", "4 years");
    List<String> rows = certain(0, 4, 0.03);
    rows.remove(8);
    run(rows, "").failsWith(CellError.VALUE, "ragged", "path 2 has no row for year 2");
    rows.add(rows.get(2));
    run(rows, "").failsWith(CellError.VALUE, "row 11", "year 1 in row 3 too");
    run(certain(0, 4, 0.05), "")
        .failsWith(CellError.NUM, "fails its martingale test", "in year 4", "equity");
    assertThat(run(certain(0, 4, 0.05), "martingale_test=note").why())
        .contains("fails its martingale test");
    assertThat(
            call(
                    "ESG_CHECK",
                    null,
                    null,
                    null,
                    null,
                    null,
                    range(String.join(";", certain(0, 4, 0.05))))
                .why())
        .contains("fails its martingale test");
  }

  @ParameterizedTest
  @CsvSource({
    "1|2|0.9||0.03|0.03, row 4, column 4 (equity)",
    "1|2|0.9|-0.04|0.03|0.03, row 4, not a yearly return",
    "1|2|0.9|1|n/a|0.03, row 4, column 5 (zero_1)",
    "1|2.5|0.9|1|0.03|0.03, row 4, column 2 (year)",
    "1|2|0.9|1|0.03|3, zero_10, decimals"
  })
  void aBadCellIsNamed(String row, String place, String words) {
    List<String> rows = certain(0, 4, 0.03);
    rows.set(3, row);
    assertThat(run(rows, "").why()).contains(place, words);
    assertThat(run(rows, "").outcome().value().first()).isInstanceOf(CellError.class);
  }

  @Test
  void aTableLacksNothingThatTheBookHolds() {
    List<String> rows = certain(0, 4, 0.03);
    rows.set(0, HEADER.replace("equity", "gold"));
    run(rows, "").failsWith(CellError.VALUE, "has no column equity");
  }

  @Test
  void realWorldPathsAreRefusedAndRiskNeutralOnesAreNot() {
    for (int seed = 1; seed <= 20; seed++) {
      Grid table =
          call(
                  "ESG_SIM",
                  "rate_vol=0.01; rate_speed=0.05; equity_vol=0.25",
                  0.03,
                  null,
                  50,
                  200,
                  seed,
                  "output=table; maturity=10")
              .grid();
      assertThat(call("ESG_CHECK", null, 0.03, null, null, null, table).why())
          .doesNotContain("fails");
      Grid richer =
          Grid.view(
              table.rows(),
              table.columns(),
              (row, column) ->
                  row > 0 && column == 3
                      ? Cell.of(table.number(row, 3) * Math.pow(1.06, table.number(row, 1)))
                      : table.cell(row, column));
      assertThat(call("ESG_CHECK", null, 0.03, null, null, null, richer).why()).contains("fails");
    }
  }

  @Test
  void everyMaturityIsTestedAndNotOnlyTenYears() {
    run(
            certain(0, 4, 0.03).stream()
                .map(row -> row.replace("|0.03|0.03", "|0.05|0.03"))
                .toList(),
            "")
        .failsWith(CellError.NUM, "bond of maturity 1 ");
  }

  @Test
  void withNoCurveOnlyThePricesThatTheTableGivesAreTested() {
    Grid table =
        call(
                "ESG_SIM",
                "rate_vol=0.005",
                range("1|0.01;5|0.02;30|0.04"),
                null,
                12,
                200,
                1,
                "output=table; maturity=5")
            .grid();
    Answer check = call("ESG_CHECK", null, null, null, null, null, table);
    assertThat(check.why()).doesNotContain("fails").contains("give the curve");
    assertThat(check.column("deflator")[4]).isCloseTo(1, within(0.01));
    assertThat(check.cells("deflator").get(5)).isEqualTo(Cell.BLANK);
  }

  @Test
  void yearsMayBeDatesButMustCountFromZero() {
    List<String> rows = certain(0, 4, 0.03);
    assertThat(
            run(
                    rows.stream()
                        .map(row -> row.replaceFirst("^(\\d)\\|(\\d)", "$1|31/12/203$2"))
                        .toList(),
                    "")
                .number())
        .isEqualTo(run(rows, "").number());
    run(List.of(HEADER, "1|1|1|1|0.03|0.03", "1|2|0.97|1.03|0.03|0.03"), "")
        .failsWith(CellError.NUM, "must be year 0");
  }
}
