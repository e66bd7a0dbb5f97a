package halley.alm;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static halley.alm.RandomFund.VOLATILE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The fund a year on, and the steps between two Best Estimates. */
class AlmMovementTest {
  private static final List<String> CHANGES =
      List.of("experience", "assumptions", "markets", "new_business");
  private static final Grid ASSETS =
      range(
          "type|market_value|book_value|nominal|coupon|maturity;government|9000|9000|9000|0.03|8;equity|2300|2000");
  private static final String FUND =
      "own_funds=700; ppb=300; horizon=15; euro_fee=0.006; unit_fee=0.01; expense=4;"
          + " inflation_intercept=0.02; equity_dividend=0.02";
  private static final Grid POINTS =
      range("age|seniority|count|euro|fund|floor|premium;60|5|10|1000|500|1600|50");

  private static Answer run(String options) {
    return call("ALM_RUN", POINTS, ASSETS, FUND, "TH 00-02", 0.05, 0.03, 1, 1, options);
  }

  private static Answer movement(String options, Object... closing) {
    List<Object> arguments = new ArrayList<>(List.of(POINTS, ASSETS, FUND, "TH 00-02", 0.05, 0.03));
    arguments.addAll(Arrays.asList(Arrays.copyOf(closing, 6)));
    arguments.addAll(List.of(1, 1, options));
    return call("ALM_MOVEMENT", arguments.toArray());
  }

  private static void assertOnly(Answer movement, String... steps) {
    for (String step : CHANGES) {
      assertThat(Math.abs(movement.at(step, "value")) > 1e-7)
          .as(step)
          .isEqualTo(List.of(steps).contains(step));
    }
  }

  /** With no volatility, the rest of the projection is the projection of what is left. */
  @Property(tries = 30, seed = "1")
  void aYearLeavesTheBestEstimateWithInterestLessItsFlows(@ForAll long seed) {
    RandomBook book = new RandomBook(seed);
    Answer movement = book.movement("", 1, "");
    double opening = book.run("", 1, "output=best_estimate").number();
    assertThat(movement.at("opening", "value")).isEqualTo(opening);
    assertThat(movement.at("expected_flows", "value"))
        .isCloseTo(
            -book.run("", 1, "output=cashflows; deflated=false").column("net")[1],
            within(1e-9 * opening));
    // The restarted fund forgets a debit balance, and takes its weights after the year's dividend.
    assertThat(movement.at("time_value", "value")).isCloseTo(0, within(0.003 * opening));
    CHANGES.forEach(
        step ->
            assertThat(movement.at(step, "value")).as(step).isCloseTo(0, within(1e-9 * opening)));
  }

  @Test
  void aFundWithNoCashRestartsExactly() {
    Answer movement = movement("");
    assertThat(movement.at("unwinding", "value"))
        .isCloseTo(0.03 * movement.at("opening", "value"), within(1e-9));
    assertThat(movement.at("time_value", "value")).isCloseTo(0, within(1e-8));
  }

  @Property(tries = 10, seed = "2")
  void theStepsAddUpFromOneRunToTheOther(@ForAll long seed) {
    RandomBook book = new RandomBook(seed);
    Function<String, Grid> closing = name -> book.run(VOLATILE, 1, "output=closing_" + name).grid();
    Grid assets =
        call(
                "ALM_REPRICE",
                closing.apply("assets"),
                closing.apply("curve"),
                0.02,
                "equity_change=-0.1")
            .grid();
    Grid lapses = range("product|rate;euro|0.1;units|0.02");
    Answer movement =
        book.movement(
            VOLATILE,
            64,
            "equity_return=0.05",
            closing.apply("points"),
            assets,
            closing.apply("assumptions"),
            null,
            lapses,
            0.02);
    double[] values = movement.column("value");
    assertThat(Arrays.stream(values, 0, values.length - 1).sum())
        .isCloseTo(movement.at("closing", "value"), withinPercentage(1e-11));
    assertThat(movement.at("opening", "value"))
        .isEqualTo(book.run(VOLATILE, 64, "output=best_estimate").number());
    assertThat(movement.at("closing", "value"))
        .isEqualTo(
            call(
                    "ALM_RUN",
                    closing.apply("points"),
                    assets,
                    closing.apply("assumptions"),
                    RandomBook.MORTALITY,
                    lapses,
                    0.02,
                    64,
                    1,
                    "output=best_estimate",
                    null,
                    RandomBook.SEGMENTS)
                .number());
  }

  @Test
  void eachChangeFallsInItsOwnStep() {
    Grid points = run("output=closing_points").grid();
    assertOnly(
        movement(
            "",
            points,
            run("output=closing_assets").grid(),
            run("output=closing_assumptions").grid(),
            null,
            null,
            run("output=closing_curve").grid()));
    assertOnly(movement("", null, null, null, null, 0.1), "assumptions");
    assertOnly(movement("", null, null, "expense=9"), "assumptions");
    assertOnly(movement("", null, null, null, null, null, 0.02), "markets");
    assertOnly(movement("equity_return=-0.2"), "markets");
    assertOnly(movement("", changed(points, 2, 0.9)), "experience");
    assertOnly(movement("equity_return=-0.2", changed(points, 4, 0.8 / 1.03)), "markets");
    Grid withNew =
        Grid.view(
            3,
            points.columns(),
            (row, column) ->
                row == 2 && column == 1 ? Cell.of(0) : points.cell(Math.min(row, 1), column));
    assertOnly(movement("", withNew), "new_business");
  }

  private static Grid changed(Grid points, int figure, double factor) {
    return Grid.view(
        2,
        points.columns(),
        (row, column) ->
            row == 1 && column == figure
                ? Cell.of(factor * points.number(1, column))
                : points.cell(row, column));
  }

  @Test
  void theClosingPositionIsThatOfTheYearlyAccounts() {
    Answer years = run("output=yearly");
    Answer points = run("output=closing_points");
    Answer assets = run("output=closing_assets");
    assertThat(points.column("age")).containsExactly(61);
    assertThat(points.column("floor")).containsExactly(1650);
    assertThat(points.column("count")[0] * points.column("euro")[0])
        .isCloseTo(years.column("euro_reserve")[1], within(1e-9));
    assertThat(Arrays.stream(assets.column("market_value")).sum())
        .isCloseTo(years.column("market_value")[1], within(1e-9));
    assertThat(assets.column("maturity")[0]).isEqualTo(7);
  }

  @Test
  void booksThatDoNotBalanceAtTheCloseAreRefused() {
    movement("", null, ASSETS)
        .failsWith(CellError.NUM, "closing_assets: the closing balance sheet is out by");
    movement("", range("age|seniority|euro;61|0|5"))
        .failsWith(CellError.NUM, "every row has a seniority of 0");
  }

  @Test
  void aBondAtParIsRepricedAsAnAnnuityOfTheChange() {
    Answer assets = call("ALM_REPRICE", ASSETS, 0.03, 0.04, "equity_change=0.1");
    assertThat(assets.column("market_value"))
        .containsExactly(
            new double[] {9000 - 90 * (1 - Math.pow(1.04, -8)) / 0.04, 2530}, within(1e-9));
    assertThat(assets.column("book_value")).containsExactly(9000, 2000);
  }

  @Test
  void newBusinessNeedsNoRateOfLastYear() {
    String rows = "age|seniority|count|euro|credited_rate;61|6|9|1000|0.02;40|%d|1|500|";
    assertThat(movement("", range(rows.formatted(0))).at("new_business", "value")).isPositive();
    movement("", range(rows.formatted(1))).failsWith(CellError.VALUE, "row 3", "credited_rate");
  }
}
