package halley.dfa;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static halley.dfa.StudyCompany.PAID;
import static halley.dfa.StudyCompany.TRIANGLE;
import static halley.dfa.StudyCompany.TWO_TRIANGLES;
import static halley.dfa.StudyCompany.run;
import static halley.dfa.StudyCompany.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad and untidy assumptions, and sweeps. */
class DfaInputTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          laoding=0.3 # VALUE # did you mean loading?
          cash_weight=0.2 # NUM # must sum to 1, but sum to 1.05
          equity_weight=25 # NUM # equity_weight: must be from 0 to 1
          cession=10 # NUM # cession: must be from 0 to 1
          tax=30 # NUM # tax: must be from 0 to 1
          years=0 # NUM # years: must be 1 or more
          claim_mu=9470 # NUM # claim_mu: is of the logarithm
          business= # VALUE # business: is blank, but is required
          business=marine # VALUE # is not one of motor
          triangle_unit= # VALUE # give what 1 in the triangle is worth
          premium=246050000 # VALUE # loading: cannot be given with premium
          loading= # VALUE # it or premium is required
          xl_priority=5000000 # VALUE # xl_priority: needs large_claims
          large_claims=2 # VALUE # large_threshold: is blank
          large_claims=2; large_threshold=1e6; large_alpha=0.9 # NUM # give large_cap
          property_premium=0.02 # VALUE # cannot be given with property_return
          bond_term=0.5 # NUM # bond_term: must be from 1 to 100
          cession=0.1|0.2 # VALUE # cession: has 2 values; expected one
          lines=motor|fire; cession=0.1| # VALUE # cession of fire: is blank, but the others are not
          lines=motor|fire; cession=0.1|2 # NUM # cession of fire: must be from 0 to 1
          lines=motor|marine # VALUE # triangle
          lines=2 # VALUE # expected a different name for each line
          lines=motor|fire; line_correlation=-0.5 # NUM # line_correlation: must be from 0 to 1
          """)
  void badAssumptionsAreNamed(String change, CellError error, String words) {
    run(change, 10, "indicators").failsWith(error, words);
  }

  @Test
  void doubtfulOnesAreNoted() {
    assertThat(run("", 10, "indicators").why()).contains("if 0.00347 is a day's, type 0.0551");
    assertThat(run("equity_vol=0.2", 10, "indicators").why()).isEmpty();
    assertThat(run("investments=1810905", 10, "indicators").why())
        .contains("do not cover the net provisions");
    assertThat(run("loading=35", 10, "indicators").why()).contains("type 0.35");
  }

  @Test
  void aQuarterlyTriangleIsRefused() {
    call("DFA_RUN", with(""), range("origin|1|2;2023Q1|90000|170000;2023Q2|95000"), 10)
        .failsWith(CellError.VALUE, "expected a yearly triangle");
  }

  @Test
  void linesMayStandSideBySideWithUnitsAndDecimalCommas() {
    String text = with("lines=motor|fire; frequency=0.093|0.05; cession=0.1|0.2");
    String table =
        Pattern.compile("; ")
            .splitAsStream(text)
            .map(
                pair ->
                    pair.contains("|")
                        ? pair
                        : pair
                            + (pair.matches(
                                    "(r0|rate|scheme|equity|inf|inv|own|bond|prop|cash|tax|pay).*")
                                ? "|"
                                : "|" + pair.split("=", -1)[1]))
            .map(
                pair ->
                    pair.replace('=', '|').replace("0.093", "'9,3 %")
                        + (pair.startsWith("lines") ? "" : "|a unit"))
            .collect(Collectors.joining(";"));
    Grid keyed =
        range(
            Stream.of("Fire", "MOTOR")
                .flatMap(line -> Stream.of(PAID.split(";", -1)).map(row -> line + "|" + row))
                .collect(Collectors.joining(";")));
    assertClose(
        call("DFA_RUN", range("name|value;" + table), keyed, 100).values(),
        call("DFA_RUN", text, TWO_TRIANGLES, 100).values(),
        1e-9);
  }

  private static Answer sweep(String changes, Object name, Object values, String options) {
    return call(
        "DFA_SWEEP",
        with(changes),
        changes.contains("lines=") ? TWO_TRIANGLES : TRIANGLE,
        name,
        values,
        1000,
        1,
        options);
  }

  private static void isRun(Answer sweep, int row, String changes) {
    Answer run = run(changes, 1000, "indicators");
    Stream.of("result", "coverage", "ruin")
        .forEach(
            name ->
                assertThat(sweep.column(name)[row])
                    .isCloseTo(run.at("5", name), withinPercentage(1e-8)));
  }

  @Test
  void eachRowOfASweepIsARun() {
    isRun(
        sweep("", "own_funds", "5e7|1e8", "indicator=all"),
        1,
        "own_funds=100000000; investments=1660904800");
    isRun(
        sweep("", "Equity weight", 0.4, "indicator=all"),
        0,
        "bond_weight=0.4; equity_weight=0.4; property_weight=0.08; cash_weight=0.12");
    isRun(sweep("", "reserve_risk", range("no;yes"), "indicator=all"), 1, "reserve_risk=true");
    isRun(
        sweep("", range("tax|cession"), range("cession|tax;0.3|0.2"), "indicator=all"),
        0,
        "tax=0.2; cession=0.3; investments="
            + (1810904800 - 0.2 * run("", 1, "accounts").at("0", "provisions")));
    isRun(
        sweep("lines=motor|fire", "loading", 0.5, "indicator=all; line=fire"),
        0,
        "lines=motor|fire; loading=0.35|0.5");
  }

  @Test
  void sharedDrawsMakeRuinFallSteadily() {
    for (Answer sweep :
        List.of(
            sweep(
                "reserve_risk=true", "own_funds", range("65e6|66e6|67e6|68e6|69e6|70e6|335e6"), ""),
            sweep("reserve_risk=true", "loading", range("0.39;0.391;0.392;0.393;0.394;0.9"), ""))) {
      for (String year : List.of("year_1", "year_5")) {
        double[] survival = Arrays.stream(sweep.column(year)).map(ruin -> 1 - ruin).toArray();
        assertThat(survival).isSorted();
        assertThat(survival[0]).isLessThan(survival[survival.length - 1]);
      }
      assertThat(sweep.headers()).hasSize(11).endsWith("se_5");
    }
  }

  @Test
  void aFrontierFeedsASweepAsItIs() {
    String risky = "equity_vol=0.15; equity_premium=0.05";
    Grid returns = run(risky, 1000, "returns").grid();
    Answer frontier =
        call("MARKOWITZ_FRONTIER", returns, returns, "points=4; limits=property<=30%");
    Answer sweep = sweep(risky + "; rebalance=true", "weights", frontier.grid(), "indicator=all");
    assertThat(sweep.column("equity_weight")).containsExactly(frontier.column("equity"));
    assertThat(sweep.column("result")).isSorted();
  }

  @Test
  void badSweepsAreNamed() {
    sweep("", "own_fund", 1, "").failsWith(CellError.VALUE, "name", "did you mean own_funds?");
    sweep("", "tax", range("0.2;30"), "").failsWith(CellError.NUM, "tax", "30");
    sweep("", "tax", 0.2, "indicator=profit").failsWith(CellError.VALUE, "indicator", "ruin");
    sweep("", "tax", 0.2, "indicator=all; year=6").failsWith(CellError.NUM, "year");
    sweep("", "weights", range("0.5|0.5"), "").failsWith(CellError.VALUE, "a column for each of");
    sweep("lines=motor|fire", "tax", 0.2, "line=fire")
        .failsWith(CellError.VALUE, "whole company's");
  }
}
