package halley.dfa;

import static halley.Formulas.call;
import static halley.dfa.RoundCompany.TRIANGLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.Assumptions;
import halley.sheet.read.Input;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whatever an assumption's value, money is conserved, in a run and in a sweep. */
@Tag("slow")
class DfaConservationTest {
  private static final double ROUNDING = 1e-7;

  /** The weights must sum to 1, so only a sweep can move one. The others are names and kinds. */
  private static final List<String> NOT_ALONE =
      List.of(
          "lines",
          "business",
          "xl_covers",
          "bond_weight",
          "equity_weight",
          "property_weight",
          "cash_weight");

  private static Answer accounts(String assumptions) {
    return call("DFA_RUN", assumptions, TRIANGLE, 1, 1, "output=accounts");
  }

  /** Gives the check each company and each change of one assumption that a run accepts. */
  private static void forEveryAssumption(BiConsumer<String, String> check) {
    assertThat(
            Assumptions.all("DFA_RUN", "assumptions").stream()
                .filter(
                    option ->
                        RoundCompany.VARIED.stream()
                                .mapToLong(company -> tried(company, option, check))
                                .sum()
                            == 0)
                .map(Input::name))
        .isSubsetOf(NOT_ALONE);
  }

  private static long tried(String company, Input option, BiConsumer<String, String> check) {
    List<String> changes =
        Assumptions.trials(company, option).stream()
            .map(value -> option.name() + "=" + value)
            .filter(
                change ->
                    !Assumptions.isRefusedOrDoubted(accounts(Assumptions.merged(company, change))))
            .toList();
    changes.forEach(change -> check.accept(company, change));
    return changes.size();
  }

  private static double otherLiabilities(Answer accounts, int year) {
    ToDoubleFunction<String> at = name -> accounts.column(name)[year];
    return at.applyAsDouble("investments")
        + at.applyAsDouble("ceded_provisions")
        - at.applyAsDouble("provisions")
        - at.applyAsDouble("own_funds");
  }

  @Test
  void noChargeExceedsWhatItIsTakenFrom() {
    forEveryAssumption(
        (company, change) -> {
          Answer path = accounts(Assumptions.merged(company, change));
          for (int t = 1; t < path.grid().rows() - 1; t++) {
            int year = t;
            Function<String, Double> now = name -> path.column(name)[year];
            double beforeTax = now.apply("technical") + now.apply("income") - now.apply("fees");
            double distributable =
                Math.min(
                    now.apply("result"), path.column("own_funds")[t - 1] + now.apply("result"));
            assertThat(now.apply("dividend"))
                .as(change)
                .isBetween(0.0, Math.max(0, distributable) + ROUNDING);
            assertThat(now.apply("tax"))
                .as(change)
                .isBetween(0.0, Math.max(0, beforeTax) + ROUNDING);
            assertThat(now.apply("fees"))
                .as(change)
                .isBetween(0.0, Math.max(0, path.column("investments")[t - 1]));
            assertThat(Math.abs(now.apply("ceded_provisions")))
                .as(change)
                .isLessThan(Math.abs(now.apply("provisions")) + ROUNDING);
            assertThat(otherLiabilities(path, t))
                .as(change)
                .isCloseTo(
                    otherLiabilities(path, 0),
                    within(ROUNDING * Math.max(1, Math.abs(now.apply("provisions")) / 1000)));
          }
        });
  }

  /**
   * A sweep's row is the run with that value typed, the same other liabilities and the same past
   * inflation, which is 1% and half of the 3% curve's continuous rate in the first company.
   */
  @Test
  void aSweptAssumptionMovesBothSidesOfTheBalanceSheetAndNothingElse() {
    forEveryAssumption(
        (company, change) -> {
          String name = change.split("=", -1)[0];
          String past =
              company.contains("past_inflation")
                  ? ""
                  : "past_inflation=" + (0.01 + 0.5 * Math.log(1.03));
          String typed = Assumptions.merged(company, past, change);
          double surplus =
              otherLiabilities(accounts(typed), 0) - otherLiabilities(accounts(company), 0);
          String other =
              name.equals("own_funds") || name.equals("cession")
                  ? "investments=" + (1000 - surplus)
                  : "own_funds=" + (100 + surplus);
          Answer run = call("DFA_RUN", Assumptions.merged(typed, other), TRIANGLE, 1);
          Answer sweep =
              call(
                  "DFA_SWEEP",
                  company,
                  TRIANGLE,
                  name,
                  change.split("=", -1)[1],
                  1,
                  1,
                  "indicator=all; year=1");
          Stream.of("own_funds", "result", "margin")
              .forEach(
                  column ->
                      assertThat(sweep.column(column)[0])
                          .as("%s: %s", change, column)
                          .isCloseTo(
                              run.at("1", column),
                              within(ROUNDING * Math.max(1, Math.abs(run.at("1", column))))));
        });
  }
}
