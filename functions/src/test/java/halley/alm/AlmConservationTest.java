package halley.alm;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.Assumptions;
import halley.sheet.read.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Whatever an assumption's value, money is conserved and no charge exceeds what it is taken from.
 */
@Tag("slow")
class AlmConservationTest {
  private static final double ROUNDING = 1e-7;
  private static final String FUND =
      "horizon=5; bond_term=3; own_funds=60; ppb=40; euro_fee=0.006; unit_fee=0.01;"
          + " floor_fee=0.001; expense=2; tax=0.25; equity_vol=0.3; rate_vol=0.01;"
          + " measure=risk_neutral";
  private static final List<String> MODELS =
      List.of(
          "blend=TF 00-02",
          "rate_model=g2pp; rate2_speed=0.5; rate2_vol=0.005; inflation_model=wilkie;"
              + " inflation_mean=0.02; inflation_persistence=0.5");
  private static final List<String> RESERVES =
      List.of("own_funds", "ppb", "capitalisation_reserve", "liquidity_provision");

  /** Cash makes the books balance. */
  private static Answer run(String assumptions, String options) {
    double cash =
        Assumptions.continuous("ALM_RUN", "assumptions").stream()
            .filter(option -> RESERVES.contains(option.name()))
            .mapToDouble(option -> Assumptions.value(assumptions, option))
            .sum();
    return call(
        "ALM_RUN",
        range("age|seniority|euro|fund|floor;65|5|600|300|1200;85|9|400|0|0"),
        range(
            "type|market_value|book_value|nominal|coupon|maturity;bond|720|700|700|0.03|7;equity|400|200;property|90|100;cash|%s|%1$s"
                .formatted(cash)),
        assumptions,
        "TH 00-02",
        0.1,
        0.03,
        2,
        1,
        options);
  }

  @Test
  void forEveryAssumptionAndStress() {
    List<String> neverAccepted = new ArrayList<>();
    for (String argument : List.of("assumptions", "options")) {
      for (Input option : Assumptions.all("ALM_RUN", argument)) {
        if (!option.name().equals("header")
            && MODELS.stream()
                .noneMatch(model -> holds(Assumptions.merged(FUND, model), argument, option))) {
          neverAccepted.add(option.name());
        }
      }
    }
    assertThat(neverAccepted)
        .as("those of other rate models, and those that choose a table or a view")
        .containsExactlyInAnyOrder(
            "r0",
            "rate_mean",
            "blend",
            "lapses_by",
            "mortality_by",
            "path",
            "columns",
            "where",
            "group");
  }

  /** Checks each value that is accepted, and tells whether any was. */
  private static boolean holds(String fund, String argument, Input option) {
    boolean accepted = false;
    for (String value : Assumptions.trials(fund, option)) {
      String change = option.name() + "=" + value;
      Function<String, Answer> run =
          output ->
              argument.equals("options")
                  ? run(fund, Assumptions.merged(change, output))
                  : run(Assumptions.merged(fund, change), output);
      Answer checks = run.apply("output=checks");
      if (!Assumptions.isRefusedOrDoubted(checks)) {
        accepted = true;
        assertThat(checks.texts("passed").subList(1, 6)).as(change).containsOnly("TRUE");
        checkPath(change, run.apply("output=path"));
      }
    }
    return accepted;
  }

  private static void checkPath(String change, Answer path) {
    Stream.of(
            "euro_reserve",
            "unit_reserve",
            "ppb",
            "capitalisation_reserve",
            "liquidity_provision",
            "fees",
            "tax",
            "credited",
            "deaths",
            "lapses",
            "floor_claims",
            "policies")
        .forEach(
            name ->
                assertThat(Arrays.stream(path.column(name)).min().orElseThrow())
                    .as("%s: %s", change, name)
                    .isGreaterThan(-ROUNDING));
    for (int t = 1; t < path.grid().rows() - 1; t++) {
      int year = t;
      Function<String, Double> now = name -> path.column(name)[year];
      Function<String, Double> last = name -> path.column(name)[year - 1];
      double accounts =
          last.apply("euro_reserve")
              + last.apply("unit_reserve")
              + now.apply("interest")
              + now.apply("unit_growth");
      double result =
          now.apply("technical_result")
              + now.apply("financial_result")
              + now.apply("expense_result");
      assertThat(now.apply("fees") + now.apply("deaths") + now.apply("lapses"))
          .as(change)
          .isLessThan(accounts + ROUNDING);
      assertThat(now.apply("credited"))
          .as(change)
          .isLessThan(last.apply("ppb") + now.apply("profit_sharing") + ROUNDING);
      assertThat(now.apply("tax")).as(change).isLessThan(Math.max(0, result) + ROUNDING);
      assertThat(now.apply("tax") + now.apply("net_result"))
          .as(change)
          .isCloseTo(result, within(ROUNDING));
    }
  }
}
