package halley.sheet.catalogue;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;

import halley.Answer;
import halley.Formulas;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.read.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The range of a number is declared beside it, and refusals and notes quote what was typed. */
class DeclaredRangesTest {
  private static final Grid TRIANGLE = range("100|150; 110");

  private static Answer profit(String change) {
    return call(
        "PROFIT_TEST",
        "age=55; count=1; single=100000",
        "years=5; equity_share=1; unit_fee=0.01; tax=0; " + change,
        "TD 88-90",
        0.05,
        0.03,
        "paths=0");
  }

  private static Answer fund(String options) {
    return call(
        "ALM_RUN",
        "age=60; seniority=5; euro=1000",
        range("type|market_value|book_value; cash|1000|1000"),
        "own_funds=0; horizon=3",
        "TH 00-02",
        0.05,
        0.03,
        1,
        1,
        options);
  }

  @Test
  void aSlipOfPerCentIsNoted() {
    assertThat(profit("lapse_shock=25").why()).contains("lapse_shock: 25 means 2500%");
    assertThat(profit("loading=0.03; commission=75").why()).contains("commission: 75 means 7500%");
    assertThat(fund("lapse_shock=50").why()).contains("lapse_shock: 50 means 5000%");
    assertThat(call("CHAINLADDER", TRIANGLE, "tail=105").why()).contains("type 1.05");
    assertThat(profit("lapse_shock=0.25").why() + fund("lapse_shock=0.5").why())
        .doesNotContain(" means ");
  }

  @Test
  void aValueOutsideItsRangeIsRefusedUnderItsOwnName() {
    call(
            "FLOOR_MARGIN_SIM",
            range("weight|drift|vol; 1|0.04|0.15"),
            "TH 00-02",
            "age=70; years=5; premium=600; fee=0.0007; rate=0.03; age_limit=0")
        .failsWith(CellError.NUM, "age_limit", "is 0");
    call(
            "PENSION_PROJECT",
            range("age|pension|contributions; 55|1500|9000"),
            "TV 88-90",
            "rate=4.5%",
            0.03,
            null,
            null,
            "no_surrender_from=-1")
        .failsWith(CellError.NUM, "no_surrender_from", "is -1");
    call(
            "SAVINGS_LEDGER",
            range("date|type|amount; 2013-03-01|payment|1000; 2014-06-30|advance|200"),
            0.04,
            "advance_years=999999999")
        .failsWith(CellError.NUM, "advance_years", "999999999");
    fund("stress_vol=-1").failsWith(CellError.NUM, "stress_vol", "is -1");
    call(
            "DFA_RUN",
            "business=other; contracts=5; frequency=0.1; claim_mu=3; claim_sigma=1; loading=0;"
                + " investments=1000; own_funds=100; cash_weight=1; curve=3%;"
                + " inflation_intercept=-1",
            TRIANGLE,
            4)
        .failsWith(CellError.NUM, "inflation_intercept", "-1");
    call("MODEL_POINTS", range("age|seniority|euro; 1e10|5|1000"))
        .failsWith(CellError.NUM, "age", "10000000000");
    call("FLOOR_PUT_MERTON", 100, 100, 10, 0.02, 0.15, 0.5, 40)
        .failsWith(CellError.NUM, "jump_vol: 40 makes");
  }

  @Test
  void anOptionThatWasNotUsedIsNoted() {
    assertThat(call("LIFE_ANNUITY", "TV 88-90", 60, 0.02, "column=women; year=-1").why())
        .contains("option year was not used", "option column was not used");
    assertThat(
            call(
                    "FLOOR_SIM",
                    "age=60; fund=1; floor=1; years=1",
                    "TD 88-90",
                    "rate=0; vol=0.2",
                    8,
                    1,
                    "solve=risk_charge")
                .why())
        .contains("solve", "output=fee");
  }

  @Test
  void anErrorCellOfATableHasAReason() {
    Answer greeks = call("FLOOR_PUT_GREEKS", 100, 100, 0, 0.02, 0.2);
    assertThat(greeks.cells("gamma")).containsExactly(CellError.NUM);
    assertThat(greeks.why()).contains("gamma and theta are infinite");
    assertThat(call("CIR_SIM", 0.03, 0.15, 0.04, 0.05, 1, 1, 1, "output=summary").why())
        .contains("#N/A under");
  }

  @Test
  void anOptionDependsOnlyOnOptionsAndChoicesThatExist() {
    List<String> settings = new ArrayList<>();
    for (Definition function : Formulas.CALCULATOR.catalogue().functions()) {
      for (Input argument : function.arguments()) {
        List<Input> options = function.options(argument);
        List<String> known =
            options.stream()
                .flatMap(
                    option ->
                        Stream.concat(
                            Stream.of(option.name()),
                            Stream.ofNullable(option.type().getEnumConstants())
                                .flatMap(Arrays::stream)
                                .map(
                                    choice ->
                                        option.name()
                                            + "="
                                            + choice.toString().toLowerCase(Locale.ROOT))))
                .toList();
        List<String> needed =
            options.stream().flatMap(option -> option.usedWith().stream()).toList();
        assertThat(needed).as(function.name()).isSubsetOf(known);
        settings.addAll(needed);
      }
    }
    assertThat(settings).contains("output=curve", "smooth");
  }

  @Test
  void soIsASlipBelowOneAndOneInAList() {
    assertThat(call("LIFE_ANNUITY", "TV 88-90", 65, 0.5).why()).contains("0.5 means 50%");
    assertThat(call("CHAINLADDER", TRIANGLE, "curve=0.5").why()).contains("curve: 0.5 means 50%");
    assertThat(profit("margin_unit=1").why()).contains("margin_unit: 1 means 100%");
    assertThat(profit("penalty=0.02|0.5").why()).contains("penalty: 0.5 means 50%");
    assertThat(profit("penalty=2%|50%; inflation=30%").why()).doesNotContain(" means ");
  }
}
