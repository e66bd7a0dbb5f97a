package halley.alm;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad and untidy input, the variants of a fund, and model points. */
class AlmInputTest {
  private static final String POINTS =
      "age|seniority|count|euro|fund|floor;60|1|10|100|50|170;75|6|5|200|100|320";
  private static final String ASSETS =
      "type|market_value|book_value|nominal|coupon|maturity|rating;bond|1450|1500|1500|0.03|7|A;equity|800|700";
  private static final String ASSUMPTIONS =
      "own_funds=200; equity_vol=0.15; age_limit=80; horizon=20";

  private static Answer run(String points, String assets, String assumptions, String options) {
    return call(
        "ALM_RUN",
        range(points),
        range(assets),
        assumptions,
        "TH 00-02",
        0.05,
        0.03,
        64,
        1,
        options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          own_funds=200 # own_funds=150 # NUM # out by 50: their book value is 2200
          own_funds=200 # own_funds=150 # NUM # own_funds of 200 would balance it
          10|100|50|170;75|6|5|200 # 10|1000|50|170;75|6|5|1000 # NUM # those of one policy
          horizon=20 # equity_premium=0.04 # VALUE # risk-neutral
          horizon=20 # rate_model=cir # VALUE # hull_white or g2pp
          horizon=20 # ppb=1|2|3 # NUM # has 3 vintages
          horizon=20 # euro_fee=0.6 # NUM # euro_fee: must be a decimal
          horizon=20 # tax=25 # NUM # tax: must be from 0 to 1
          horizon=20 # comission=0.3 # VALUE # did you mean commission?
          0.03|7|A # 3|7|A # NUM # row 2, column 5 (coupon)
          0.03|7|A # 0.03|2031|A # NUM # not a date
          0.03|7|A # |7|A # NUM # coupon: is blank, but a bond needs it
          0.03|7|A # 0.03|7|good # VALUE # is not a step from 0 to 6
          bond|1450 # bond|9.67 # NUM # against a nominal of 1500
          equity|800|700 # gold|800|700 # VALUE # is not one of bond
          equity|800|700 # equity|800|700;uc|900|900 # NUM # unit-linked lines are out by -100
          60|1|10 # 60|2019|10 # NUM # must be a number of years in force
          age|seniority # age|issue # VALUE # seniority
          age|seniority # seniority|age # NUM # a seniority of 60 is more than the age of 1
          euro|fund # euro|stock # VALUE # has floors but no column fund
          horizon=20 # rate_vol=0.9 # NUM # volatilities must be decimals
          """)
  void badInputIsNamed(String from, String to, CellError error, String words) {
    run(POINTS.replace(from, to), ASSETS.replace(from, to), ASSUMPTIONS.replace(from, to), "")
        .failsWith(error, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          100|50|170 # 100||170 # with a blank fund, taken as 0
          100|50|170 # 100|5000|170 # over 20 times apart
          equity|800|700 # equity|8|700 # market and book values are over 20 times apart
          equity|800|700 # equity|800|700|700|0.03|5 # a coupon that was not used
          1500|1500|0.03 # 1500|15000|0.03 # below 30% or above 200%
          """)
  void doubtfulInputIsNoted(String from, String to, String words) {
    assertThat(run(POINTS.replace(from, to), ASSETS.replace(from, to), ASSUMPTIONS, "").why())
        .contains(words);
  }

  @Test
  void onlyAStateInItsOwnCurrencyIsFreeOfSpreadRisk() {
    BiFunction<String, String, Answer> scr =
        (bond, options) ->
            call(
                "ALM_SCR",
                range(POINTS),
                range(
                    ASSETS
                        .replace("rating;bond", "rating|foreign;" + bond.split(" ")[0])
                        .replace("7|A", "7|A|" + bond.split(" ")[1])),
                "own_funds=200; horizon=20",
                "TH 00-02",
                0.05,
                0.03,
                1,
                1,
                options);
    assertThat(scr.apply("government 0", "").at("spread", "value")).isZero();
    assertThat(scr.apply("government 1", "").at("spread", "value"))
        .isPositive()
        .isEqualTo(scr.apply("bond 1", "").at("spread", "value"));
  }

  @Test
  void intangiblesAreOwnFundsAndStayOutOfTheRiskMargin() {
    Function<String, Answer> scr =
        options ->
            call(
                "ALM_SCR",
                range(POINTS),
                range(ASSETS),
                "own_funds=200; unit_fee=0.01; horizon=20",
                "TH 00-02",
                0.05,
                0.03,
                1,
                1,
                options);
    assertThat(scr.apply("intangibles=50").at("own_funds", "value"))
        .isCloseTo(scr.apply("").at("own_funds", "value") + 50, withinPercentage(1e-9));
  }

  @Test
  void aPolicyThatTheCapCanBindIsNotPooledWithSmallOnes() {
    assertThat(
            call(
                    "MODEL_POINTS",
                    range("age|seniority|fund|floor;70|4|5000|10000;70|4|500000|1000000"),
                    "cap=300000")
                .column("floor"))
        .containsExactly(10_000, 1_000_000);
  }

  @Test
  void aFrenchFileGivesTheSameFigures() {
    String points =
        "Portefeuille;Police|PM UC|PM"
            + " euro|Âge|Ancienneté|Nombre|Plancher;A|50|'100,00|60|1|10|170;B|100|'200,00|75|6|5|320;Total|150|300|||15|490";
    String assets =
        "Nature|VNC|Valeur de marché|Nominal|Taux facial (%)|Maturité|Notation;Obligations|'1"
            + " 500|1450|1500|3|7|A2;Actions|700|800;UC|1000|1000";
    assertThat(run(points, assets, ASSUMPTIONS, "").grid())
        .isEqualTo(run(POINTS, ASSETS, ASSUMPTIONS, "").grid());
  }

  @Test
  void variantsAreTheFundsThatTheyStandFor() {
    BiConsumer<String, Answer> same =
        (options, other) ->
            assertClose(
                run(POINTS, ASSETS, ASSUMPTIONS, options).column("value"),
                other.column("value"),
                1e-12);
    same.accept("floor_within=3", run(POINTS.replace("320", "0"), ASSETS, ASSUMPTIONS, ""));
    same.accept("unlimited=true", run(POINTS, ASSETS, ASSUMPTIONS.replace("age_limit=80", ""), ""));
    same.accept("stress_vol=0.3", run(POINTS, ASSETS, ASSUMPTIONS.replace("0.15", "0.3"), ""));
    same.accept("mortality_shock=0.2", run(POINTS, ASSETS, ASSUMPTIONS + "; abatement=-0.2", ""));
    same.accept(
        "equity_fall=0.5",
        run(
            POINTS.replace("|50|", "|25|").replace("|100|320", "|50|320"),
            ASSETS.replace("800", "400"),
            ASSUMPTIONS,
            ""));

    Answer all = run(POINTS, ASSETS, ASSUMPTIONS, "");
    assertThat(all.at("guarantee_cost", "value"))
        .isPositive()
        .isCloseTo(
            all.at("best_estimate", "value")
                - run(POINTS, ASSETS, ASSUMPTIONS, "floor_within=0; output=best_estimate").number(),
            within(1e-9));
    assertThat(run(POINTS, ASSETS, ASSUMPTIONS, "rate_shift=1%").at("assets", "value") - 1800)
        .isCloseTo(
            IntStream.rangeClosed(1, 7)
                .mapToDouble(
                    t ->
                        Math.pow(1.04, -t)
                            * (45 - 50 * 0.03 / (1 - Math.pow(1.03, -7)) + (t == 7 ? 1500 : 0)))
                .sum(),
            within(1e-9));
    assertThat(run(POINTS, ASSETS, ASSUMPTIONS, "output=checks").texts("passed"))
        .hasSize(6)
        .containsOnly("TRUE");
  }

  @Test
  void theEconomyIsThatOfTheGeneratorAndPathsMakeTheMean() {
    Function<String, Answer> run =
        options ->
            call(
                "ALM_RUN",
                range(POINTS),
                range(ASSETS),
                ASSUMPTIONS + "; rate_vol=0.01",
                "TH 00-02",
                0.05,
                0.03,
                2,
                5,
                options);
    double[] deflators =
        call("ESG_SIM", "equity_vol=0.15; rate_vol=0.01", 0.03, "deflator", 20, 2, 5).values();
    assertThat(run.apply("output=path; path=2").column("deflator"))
        .containsExactly(Arrays.copyOfRange(deflators, 21, 42));
    assertThat(run.apply("output=yearly").at("9", "ppb"))
        .isCloseTo(
            (run.apply("output=path").at("9", "ppb")
                    + run.apply("output=path; path=2").at("9", "ppb"))
                / 2,
            within(1e-9));
  }

  private static Grid policies(long seed) {
    Random random = new Random(seed);
    return range(
        "product|age|seniority|euro|fund|floor|guaranteed_rate;"
            + IntStream.range(0, 1500)
                .mapToObj(
                    i ->
                        "%s|%d|%d|%d|%d|%d|%s"
                            .formatted(
                                i % 2 == 0 ? "a" : "b",
                                55 + random.nextInt(20),
                                random.nextInt(2),
                                100 + random.nextInt(400),
                                random.nextInt(1200),
                                600 + random.nextInt(600),
                                i % 3 / 2 * 0.01))
                .collect(Collectors.joining(";")));
  }

  @Property(tries = 4, seed = "1")
  void groupingKeepsTotalsAndBandsKeepTheFloorsValue(@ForAll long seed) {
    Grid file = policies(seed);
    Answer points = call("MODEL_POINTS", file);
    assertThat(points.headers())
        .containsExactly(
            "age", "seniority", "count", "euro", "fund", "floor", "product", "guaranteed_rate");
    double[] totals =
        IntStream.of(3, 4, 5)
            .mapToDouble(
                column ->
                    IntStream.range(1, file.rows())
                        .mapToDouble(row -> file.number(row, column))
                        .sum())
            .toArray();
    assertClose(
        Stream.of("euro", "fund", "floor")
            .mapToDouble(name -> dot(points.column("count"), points.column(name)))
            .toArray(),
        totals,
        1e-12);

    Answer report = call("MODEL_POINTS", file, "output=report; age_limit=85; lapse=0");
    assertThat(report.at("model_points", "change")).isBetween(-0.05, 0.01);
    assertThat(report.at("unbanded", "change")).isLessThan(-0.3);
    assertThat(call("MODEL_POINTS", file, "ratios=none; unit_shares=none").why())
        .contains("pooling hides");
    assertThat(report.at("policies", "floor_value"))
        .isCloseTo(
            call(
                    "FLOOR_VALUE",
                    Grid.view(
                        file.rows(),
                        5,
                        (row, column) ->
                            column == 4
                                ? (row == 0 ? Cell.of("years") : Cell.of(50))
                                : file.cell(row, column == 0 ? 1 : column + 2)),
                    "TH 00-02",
                    "vol=0.15; age_limit=85",
                    "steps_per_year=1",
                    0.03)
                .at("total", "claims"),
            withinPercentage(1e-8));

    Function<Grid, Answer> value =
        book ->
            call(
                "ALM_RUN",
                book,
                range("type|market_value|book_value;cash|%s|%1$s".formatted(totals[0])),
                "own_funds=0; equity_vol=0.15; horizon=15",
                "TH 00-02",
                0.05,
                0.03,
                32);
    assertThat(value.apply(points.grid()).at("floor_claims", "value"))
        .isCloseTo(value.apply(file).at("floor_claims", "value"), withinPercentage(5));
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] * second[i]).sum();
  }
}
