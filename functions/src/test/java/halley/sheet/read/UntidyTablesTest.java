package halley.sheet.read;

import static halley.Formulas.CALCULATOR;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;

import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.catalogue.Definition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every table that a function reads gives the same result when it is laid out as a report. */
class UntidyTablesTest {
  /** A name, then the table as {@link halley.Formulas#range} takes it. */
  static final Map<String, String> TABLES =
      """
      life age|qx;60|0.01;61|0.02;62|0.03;63|0.05;64|0.1;65|0.2;66|0.4;67|1
      curve maturity|zero;1|0.02;2|0.023;3|0.025;5|0.028;10|0.031
      lapses year|rate;1|0.08;2|0.06;3|0.05;4|0.04
      retirements age|rate;60|0.1;61|0.2;62|0.3;63|1
      points id|age|seniority|count|euro|fund|floor;a|60|5|10|800|400|1250;b|61|3|20|100|50|0;c|62|9|5|400|0|0
      assets id|type|market_value|book_value;a|cash|5000|5000;b|equity|6500|5000;c|property|3100|3000
      policies policy|age|seniority|fund|floor|years;a|60|0|100|100|3;b|61|1|70|110|4;c|62|5|90|80|2
      funds fund|weight|drift|vol;a|0.5|0.03|0.05;b|0.3|0.04|0.15;c|0.2|0.05|0.2
      new id|age|count|single;a|60|10|1000;b|61|20|3000;c|62|5|500
      members id|age|pension|contributions;a|60|1000|5000;b|61|1100|5500;c|60|500|900
      names id|age;a|60;b|61;c|60
      history id|year|amount;a|2020|100;b|2021|150;c|2022|70;a|2023|90
      bonds id|coupon|maturity|market_value;a|0.04|5|102;b|0.02|10|88;c|0.03|2|99
      triangle origin|1|2|3|4;2020|520|830|970|1030;2021|610|910|1100|;2022|580|970||;2023|700|||
      premiums origin|premium;2020|1300;2021|1400;2022|1500;2023|1650
      ratios origin|loss_ratio;2020|0.7;2021|0.75;2022|0.8;2023|0.72
      claims origin_date|payment_date|amount;2022-07-15|2022-09-01|100;2022-07-15|2023-02-10|50;2023-03-02|2023-11-30|80
      durations duration|event|group|size;1|1|a|30;2|1|b|45;3|0|a|35;4|1|b|32;5|1|a|60;6|0|b|50;7|1|a|20
      dated policy|start_date|exit_date;a|2020-02-29|2023-02-28;b|2021-06-30|;c|2019-01-15|2022-05-05
      movements date|type|amount;2013-03-01|payment|100000;2014-06-30|payment|20000;2015-02-01|partial_surrender|5000
      credited year|guaranteed|awarded;2013|0.03|0.04;2014|0.03|0.035;2015|0.025|0.03
      scale from|rate;0|0;1000|0.1;5000|0.2;20000|0.35
      rates year|rate;2015|0.03;2016|0.034;2017|0.036;2018|0.035;2019|0.032;2020|0.029;2021|0.028;2022|0.031;2023|0.033;2024|0.034
      inflation year|inflation;2015|0.02;2016|0.03;2017|0.02;2018|0.025;2019|0.01;2020|0.015;2021|0.02;2022|0.04;2023|0.03;2024|0.02
      prices year|price;2019|100;2020|103;2021|101;2022|106;2023|104;2024|109
      values name|value;a|12;b|7;c|31;d|18;e|9;f|15;g|22;h|11;i|14;j|46
      levels name|level;low|0.5;middle|0.7;high|0.8
      maturities maturity;1;3;5;7;10
      quotes rate;0.02;0.025;0.028;0.03;0.031
      means asset|mean;bonds|0.04;equity|0.08;cash|0.02
      modules risk|charge;interest|50;equity|100;spread|80
      charges risk|gross|net;rate_down|50|20;equity_type1|100|45;mass_lapse|40|35
      capital year|scr;0|100;1|80;2|55;3|25
      estimates year|best_estimate;0|1000;1|800;2|550;3|250
      costs year|claims;2021|128;2022|135;2023|142
      scenarios path|year|deflator|equity|property|zero_1;1|1|0.98|1.0204|1.0204|0.02;2|1|0.98|1.0204|1.0204|0.02;3|1|0.98|1.0204|1.0204|0.03;4|1|0.98|1.0204|1.0204|0.03;1|2|0.95|1.04|1.1|0.02;2|2|0.96|1.05|1|0.02;3|2|0.95|1.03|1.1|0.03;4|2|0.96|1.06|1|0.03
      terms id|expense|unit_fee;a|10|0.01;b|20|0.02;c|35|0.005
      fees policy|fee|vol;a|0.001|0.1;b|0.002|0.2;c|0.004|0.25
      older id|age|seniority|count|euro|fund|floor;a|61|6|10|800|400|1250;b|62|4|20|100|50|0;c|63|10|5|400|0|0
      brief policy|age|seniority|fund|floor|years;a|60|0|100|100|1;b|61|1|70|110|2;c|62|5|90|80|2
      swept case|tax;low|0.1;middle|0.2;high|0.35
      """
          .lines()
          .map(line -> line.split(" ", 2))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

  private static final String COMPANY =
      "business=motor; contracts=200; frequency=0.1; claim_mu=4; claim_sigma=1; loading=0.3;"
          + " investments=9000; own_funds=3000; cash_weight=1; curve=3%; years=2";

  /** A function and its arguments. One that starts with @ is a table above. */
  private static final List<String> CALLS =
      """
      ALM_RUN ~ @points ~ @assets ~ own_funds=1000; horizon=3 ~ @life ~ @lapses ~ @curve ~ 1
      ALM_SCR ~ @points ~ @assets ~ own_funds=1000; horizon=3 ~ @life ~ @lapses ~ @curve ~ 1
      ALM_RUN ~ @points ~ @assets ~ own_funds=1000; horizon=1 ~ TH 00-02 ~ 0.05 ~ 0.0204 ~ 1 ~ 1 ~ ~ @scenarios ~ @terms
      ALM_SCR ~ @points ~ @assets ~ own_funds=1000; horizon=1 ~ TH 00-02 ~ 0.05 ~ 0.0204 ~ 1 ~ 1 ~ ~ ~ @scenarios ~ @terms
      ALM_MOVEMENT ~ @points ~ @assets ~ own_funds=1000; horizon=2 ~ @life ~ @lapses ~ @curve ~ @older ~ @assets ~ own_funds=1000; horizon=1; martingale_test=note ~ @life ~ @lapses ~ @curve ~ 1 ~ 1 ~ ~ @scenarios ~ @terms ~ @scenarios ~ @terms
      ALM_REPRICE ~ @assets ~ @curve ~ @curve
      BOND_ANALYTICS ~ @bonds ~ @curve
      CHAINLADDER ~ @triangle
      CURVE_BOOTSTRAP ~ @maturities ~ @quotes
      CURVE_NELSON_SIEGEL ~ @maturities ~ @quotes
      CURVE_RATE ~ @curve ~ 4
      CURVE_SMITH_WILSON ~ @maturities ~ @quotes ~ 0.0345
      DFA_RUN ~ COMPANY ~ @triangle ~ 4
      DFA_SWEEP ~ COMPANY ~ @triangle ~ tax ~ @swept ~ 4 ~ 1 ~ indicator=result
      ESG_CHECK ~ rate_speed=0.1; rate_vol=0.01 ~ @curve ~ 2 ~ 8
      ESG_CHECK ~ ~ 0.02 ~ 2 ~ 8 ~ 1 ~ @scenarios
      ESG_SIM ~ rate_speed=0.1; rate_vol=0.01 ~ @curve ~ equity ~ 2 ~ 8
      FLOOR_FEE ~ @policies ~ @life ~ vol=0.2 ~ ~ @curve ~ @lapses ~ @fees
      FLOOR_GREEKS ~ @brief ~ @life ~ vol=0.2 ~ 8 ~ 1 ~ ~ @curve ~ @lapses ~ @scenarios ~ @fees
      FLOOR_MARGIN_SIM ~ @funds ~ @life ~ age=60; years=3; premium=600; fee=0.001 ~ 8 ~ 1 ~ ~ @curve ~ @lapses
      FLOOR_SIM ~ @policies ~ @life ~ vol=0.2 ~ 8 ~ 1 ~ ~ @curve ~ @lapses
      FLOOR_SIM ~ @brief ~ TH 00-02 ~ rate=0.0202 ~ 8 ~ 1 ~ ~ ~ ~ @scenarios ~ @fees
      FLOOR_VALUE ~ @policies ~ @life ~ vol=0.2 ~ ~ @curve ~ @lapses ~ @fees
      FUND_FIT ~ @prices ~ periods_per_year=1
      HULL_WHITE_BOND ~ @curve ~ 0.1 ~ 0.01 ~ 1 ~ 5
      HULL_WHITE_OPTION ~ @curve ~ 0.1 ~ 0.01 ~ 1 ~ 5 ~ 0.89
      INFLATION_FIT ~ @inflation ~ @rates
      LAPSE_COX ~ @durations ~ covariates=size
      LAPSE_DURATIONS ~ @dated ~ 2025-12-31
      LAPSE_EXPERIENCE ~ @durations ~ @lapses
      LAPSE_FIT ~ @durations
      LAPSE_KM ~ @durations
      LAPSE_TABLE ~ @durations
      LAPSE_TEST ~ @durations
      LIFE_ANNUITY ~ @life ~ 60 ~ 0.02
      LIFE_INSURANCE ~ @life ~ 60 ~ 0.02
      MARKOWITZ_FRONTIER ~ @means ~ 0.0025|0.001|0;0.001|0.04|0;0|0|0
      MODEL_POINTS ~ @points ~ ~ @terms
      MORT_SURVIVAL ~ @life ~ 60 ~ 3
      MORT_TABLE ~ @life
      PENSION_FACTOR ~ @life ~ 60 ~ rate=4.5%
      PENSION_PROJECT ~ @members ~ @life ~ rate=4.5% ~ @lapses ~ @retirements ~ @life
      PENSION_RESERVE ~ @members ~ @life ~ rate=4.5%
      PENSION_RESERVE ~ @names ~ TV 88-90 ~ rate=4.5% ~ as_of=2023-12-31 ~ @history
      POLICY_STOCK ~ @dated
      PROFIT_TEST ~ @new ~ years=3; equity_share=1; unit_fee=0.01; tax=0 ~ @life ~ @lapses ~ @curve
      RATE_FIT_CURVE ~ @curve ~ vol=0.05
      RATE_FIT_HISTORY ~ @rates ~ 1 ~ model=vasicek
      RESERVE_BF ~ @triangle ~ @premiums ~ @ratios
      RESERVE_BOOTSTRAP ~ @triangle ~ 20
      RESERVE_GLM ~ @triangle
      RESERVE_MACK ~ @triangle
      RISK_MEASURES ~ @values ~ @levels
      SAVINGS_LEDGER ~ @movements ~ @credited ~ ~ ~ @scale ~ @scale
      SAVINGS_PROJECT ~ premium=100000; rate=4%; years=5; age=55; exit=life_annuity; technical_rate=2% ~ output=summary ~ @life ~ @scale ~ @scale
      SERIES_TESTS ~ @rates ~ lags=1
      SII_AGGREGATE ~ @modules ~ market_down
      SII_CURVE_SHOCK ~ @curve
      SII_RISK_MARGIN ~ @capital ~ @curve
      SII_RISK_MARGIN ~ 100 ~ 0.03 ~ @estimates
      SII_SCR ~ @charges ~ discretionary=300
      SOLVENCY_MARGIN_MA ~ motor ~ 246 ~ @costs ~ 1123 ~ 0.9
      TABLE_SELECT ~ @policies ~ where=age:>0
      TAX_SCALE ~ 45000 ~ @scale
      TRIANGLE_BUILD ~ @claims ~ 2023-12-31
      """
          .replace("COMPANY", COMPANY)
          .lines()
          .toList();

  /**
   * Matrices, parameters by name, verdicts, and a result that is picked from: none is a list of
   * records.
   */
  private static final Set<String> NOT_TABLES =
      Set.of(
          "covariance",
          "correlations",
          "rules",
          "law",
          "name",
          "table",
          "closing_assumptions",
          "item",
          "checks");

  /** Two columns of one table, which are given as two arguments. */
  private static final Set<String> SIDE_BY_SIDE = Set.of("@maturities", "@quotes");

  static List<String> parts(String call) {
    return Arrays.stream(call.split("~", -1)).map(String::strip).toList();
  }

  static Definition function(String call) {
    return CALCULATOR.catalogue().find(parts(call).get(0)).orElseThrow();
  }

  static Stream<Arguments> tables() {
    return CALLS.stream()
        .flatMap(
            call ->
                IntStream.range(1, parts(call).size())
                    .filter(at -> parts(call).get(at).startsWith("@"))
                    .mapToObj(
                        at ->
                            Arguments.of(
                                function(call).name()
                                    + " "
                                    + function(call).arguments().get(at - 1).name(),
                                call,
                                at)));
  }

  static Answer answer(String call, int untidyAt) {
    return call(parts(call).get(0), arguments(call, untidyAt).toArray());
  }

  static List<Object> arguments(String call, int untidyAt) {
    List<String> parts = parts(call);
    List<Object> arguments = new ArrayList<>();
    for (int at = 1; at < parts.size(); at++) {
      String part = parts.get(at);
      String table = part.startsWith("@") ? TABLES.get(part.substring(1)) : part;
      boolean isText = table.contains("=") || table.isEmpty();
      arguments.add(
          isText
              ? table
              : range(
                  at == untidyAt || (untidyAt > 0 && SIDE_BY_SIDE.contains(part))
                      ? untidy(table)
                      : table));
    }
    return arguments;
  }

  /** Adds a title, blank rows, a subtotal, the header again, a total and a footnote. */
  private static String untidy(String table) {
    List<String> rows = List.of(table.split(";", -1));
    String header = " " + rows.get(0).toUpperCase(Locale.ROOT).replace('_', ' ');
    List<String> lines = new ArrayList<>(List.of("Extract for the year-end close", "", header));
    lines.addAll(rows.subList(1, 3));
    lines.addAll(List.of(sum("Subtotal", rows.subList(1, 3)), "", header));
    lines.addAll(rows.subList(3, rows.size()));
    lines.addAll(List.of(sum("Total", rows.subList(1, rows.size())), "", "Source: the ledger"));
    String report = String.join(";", lines);
    // Of two columns side by side, only the left one holds the title and the footnote.
    return table.equals(TABLES.get("quotes"))
        ? report.replaceAll("(Extract|Source)[^;]*", "")
        : report;
  }

  private static String sum(String label, List<String> rows) {
    if (rows.get(0).matches("0\\.\\d+")) {
      return Double.toString(rows.stream().mapToDouble(Double::parseDouble).sum());
    }
    StringBuilder line = new StringBuilder(label);
    for (int column = 1; column < rows.get(0).split("\\|", -1).length; column++) {
      int at = column;
      double[] numbers =
          rows.stream()
              .map(row -> row.split("\\|", -1)[at])
              .filter(cell -> cell.matches("[\\d.]+"))
              .mapToDouble(Double::parseDouble)
              .toArray();
      line.append('|').append(numbers.length == 0 ? "" : Arrays.stream(numbers).sum());
    }
    return line.toString();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("tables")
  void aReportReadsAsItsDataAndSaysWhatWasLeftOut(String name, String call, int at) {
    Answer untidy = answer(call, at);
    assertThat(untidy.values()).as(name).containsExactly(answer(call, 0).values());
    assertThat(untidy.why()).as(name).contains("the subtotal row was left out", "total row");
  }

  @Test
  void everyTableOfEveryFunctionIsTried() {
    assertThat(tables().map(arguments -> arguments.get()[0]).distinct())
        .containsExactlyInAnyOrderElementsOf(
            CALCULATOR.catalogue().functions().stream()
                .filter(function -> function.kind() != Definition.Kind.BLOCKING)
                .flatMap(
                    function ->
                        function.arguments().stream()
                            .filter(
                                one ->
                                    one.type() == Range.class
                                        && !NOT_TABLES.contains(
                                            one.name().replaceFirst("\\d+$", "")))
                            .map(one -> function.name() + " " + one.name()))
                .toList());
  }

  @Test
  void aSubtotalIsNoMemberOfAScheme() {
    assertThat(
            call(
                    "PENSION_RESERVE",
                    range(
                        "id|age|pension|contributions; a|40|1000|5000; b|50|1000|5000;"
                            + " Subtotal|45|2000|10000; c|55|500|900"),
                    "TV 88-90",
                    "rate=4.5%")
                .at("total", "reserve"))
        .isBetween(19_501.535, 19_501.545);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A|60|100|100|5; Sous-total Nord|60|100|100|5; B|60|7|8|5",
        "A|60|100|100|5; B|60|7|8|5; |60|107|108|5"
      })
  void aTotalNeedNotBeCalledTotal(String rows) {
    assertThat(floors("policy|age|fund|floor|years;" + rows).values())
        .containsExactly(
            floors("policy|age|fund|floor|years; A|60|100|100|5; B|60|7|8|5").values());
  }

  private static Answer floors(String policies) {
    return call("FLOOR_VALUE", range(policies), "TD 88-90", "rate=0.02; vol=0.2; fee=0.004");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count",
        "nombre de contrats",
        "Nb polices",
        "Nbre",
        "Lives",
        "Number of policies"
      })
  void aCountIsKnownByEverySpelling(String header) {
    assertThat(
            floors("age|" + header + "|fund|floor|years; 60|100|1000|1000|10")
                .at("total", "claims"))
        .isBetween(2494.595, 2494.605);
  }

  @Test
  void anUnreadColumnThatResemblesAnAbsentFieldIsNoted() {
    assertThat(floors("age|policy cnt|fund|floor|years; 60|100|1000|1000|10").why())
        .contains("\"policy cnt\" was not read; if it holds count");
    assertThat(floors("age|count|policy cnt|fund|floor|years; 60|1|100|1000|1000|10").why())
        .doesNotContain("if it holds count");
  }

  private static Answer members(String rows) {
    return call(
        "PENSION_RESERVE", range("id|age|pension|contributions;" + rows), "TV 88-90", "rate=4.5%");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A;B;Ensemble|45|2200|12000;C",
        "A;B;Tot.|45|2200|12000;C",
        "A;B;À reporter|45|2200|12000;C",
        "A;B;All members||2200|12000;C;Cumul||2700|12900",
        "Global|45|2700|12900;A;B;C",
        "|45|2700|12900;A;B;C",
        "A;B;C;Mean|48|900|4300"
      })
  void aLooseWordMarksATotalIfItsFiguresAddUp(String layout) {
    Function<String, String> rows =
        text ->
            text.replaceAll("\\bA(?=;)", "a|40|1000|5000")
                .replaceAll("\\bB\\b", "b|50|1200|7000")
                .replaceAll("\\bC\\b", "c|55|500|900");
    Answer answer = members(rows.apply(layout));
    assertThat(answer.values()).containsExactly(members(rows.apply("A;B;C")).values());
    assertThat(answer.why()).contains("left out");
  }

  @Test
  void aNameThatOnlySoundsLikeATotalIsData() {
    Answer answer = members("a|40|1000|5000; b|50|1200|7000; Global|45|2200|900; Mean|30|10|20");
    assertThat(answer.at("total", "pension")).isEqualTo(4410);
    assertThat(answer.why()).isEmpty();
    String bonds = "name|nominal|coupon|maturity; EDF|100|0.03|5;";
    assertThat(
            call("BOND_ANALYTICS", range(bonds + "Total|100|0.04|7; Axa|100|0.02|3"), 0.03)
                .texts("id"))
        .containsExactly("EDF", "Total", "Axa", "total");
    assertThat(call("BOND_ANALYTICS", range(bonds + "Axa|200|0.02|3; Total|50|0.04|7"), 0.03).why())
        .contains("if it is data, rename it");
  }

  @Test
  void aSimulationThatIsRefusedStillSaysWhatWasLeftOut() {
    Answer run =
        call(
            "ALM_RUN",
            "age=60; seniority=5; euro=1000",
            range(
                "id|type|market_value|book_value; a|cash|700|700; b|cash|100|100;"
                    + " Subtotal||800|800"),
            "own_funds=0",
            "TH 00-02",
            0.05,
            0.03,
            1);
    run.failsWith(CellError.NUM, "subtotal row was left out");
  }

  @Test
  void everyGroupOfALongReportMayEndWithALooseWord() {
    String rows =
        IntStream.range(0, 30)
            .mapToObj(
                k -> "a%d|40|1000|5000; b%1$d|50|1200|7000; Ensemble|45|2200|12000".formatted(k))
            .collect(Collectors.joining(";"));
    assertThat(members(rows).at("total", "pension")).isEqualTo(30 * 2200);
  }
}
