package halley.pension;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.Study;
import halley.numerics.Convention;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The printed figures of the 2011 study. Its model points are not published, so its accounts are
 * tested line by line.
 */
class PensionStudyTest {
  private static final String BASIS =
      "rate=4.5%; frequency=4; management_loading=0.0015; annuity_loading=3%";
  private static final Finances FINANCES = new Finances(List.of(1.0), 0.045, 0.005, 0.9, 0, 0);
  private final Study study = Study.of("lapse-and-liabilities");

  private Grid table() {
    Study.Case law = study.reproduced("annex2_makeham_fit");
    return call(
            "MORT_TABLE",
            "makeham",
            "convention=thesis; a=%s; b=%s; c=%s"
                .formatted(law.input("A"), law.input("B"), law.input("c")))
        .grid();
  }

  @Test
  void reserves() {
    Study.Case members = study.reproduced("annex9_reserves");
    double[] figures = members.inputs("rows");
    String rows =
        IntStream.range(0, 48)
            .mapToObj(
                i -> "; %s|%s|%s".formatted(figures[3 * i], figures[3 * i + 1], figures[3 * i + 2]))
            .collect(Collectors.joining());
    members.isMatchedBy(
        Arrays.copyOf(
            call(
                    "PENSION_RESERVE",
                    range("age|pension|contributions" + rows),
                    table(),
                    BASIS,
                    "convention=thesis")
                .column("reserve"),
            48));
  }

  /** The specification gives these for the same table. */
  @Test
  void factors() {
    assertThat(call("PENSION_FACTOR", table(), 60, BASIS, "output=capital").number())
        .isCloseTo(12.746186259, within(1e-6));
    assertThat(call("PENSION_FACTOR", table(), 50, BASIS, "output=adjustment").number())
        .isCloseTo(0.4976, within(5e-5));
    assertThat(call("PENSION_FACTOR", table(), 65, BASIS, "output=adjustment").number())
        .isCloseTo(1.5249, within(5e-5));
  }

  @Test
  void theSystemsAgesExplainItsReserves() {
    Answer gaps =
        call(
            "PENSION_RESERVE",
            study.table("reconciliation_sample"),
            table(),
            BASIS,
            "convention=thesis; output=reconciliation");
    double[] printed = study.column("reconciliation_sample", "reserve_gap");
    for (int row = 0; row < printed.length; row++) {
      double tolerance = 0.0025 * gaps.column("reserve")[row];
      assertThat(gaps.column("reserve_gap")[row]).isCloseTo(printed[row], within(tolerance));
      assertThat(gaps.column("reserve_residual")[row]).isCloseTo(0, within(tolerance));
    }
  }

  @Test
  void totalGapsAreOursLessTheSystems() {
    Study.Case totals = study.reproduced("annex9_total_gaps");
    double[] pensions = totals.inputs("pensions");
    double[] reserves = totals.inputs("reserves");
    // One member of 59 whose pension and refund are worth the study's reserve.
    Grid table = range("age|lx; 59|2; 60|1; 61|1; 62|0");
    Grid member =
        range(
            "age|pension|contributions|system_pension|system_reserve; 59|%s|%s|%s|%s"
                .formatted(pensions[0], 2 * reserves[0] - pensions[0], pensions[1], reserves[1]));
    Answer gaps = call("PENSION_RESERVE", member, table, "rate=0", "output=reconciliation");
    totals.isMatchedBy(gaps.at("total", "pension_gap"), gaps.at("total", "reserve_gap"));
  }

  private static double[] each(double[] first, double[] second, DoubleBinaryOperator line) {
    return IntStream.range(0, first.length)
        .mapToDouble(k -> line.applyAsDouble(first[k], second[k]))
        .toArray();
  }

  @Test
  void interestAndCharges() {
    Study.Case reserves = study.reproduced("t28_interest_on_reserves");
    reserves.isMatchedBy(
        each(
            reserves.inputs("opening"),
            reserves.inputs("closing_starred"),
            FINANCES::interestOnReserves));
    Study.Case benefits = study.reproduced("t28_interest_on_benefits");
    benefits.isMatchedBy(
        Stream.of("retirement", "death", "surrender")
            .flatMapToDouble(kind -> Arrays.stream(benefits.inputs(kind)))
            .map(FINANCES::interestOnBenefits)
            .toArray());
    // At a yield of 100% the income is the mean reserve.
    Study.Case mean = study.reproduced("t29_mean_reserve");
    mean.isMatchedBy(
        each(
            mean.inputs("opening"),
            mean.inputs("closing"),
            (opening, closing) -> FINANCES.income(0, opening, closing)));
    Study.Case charge = study.reproduced("asset_charge_on_reserve_fall");
    charge.isMatchedBy(
        Arrays.stream(charge.inputs("reserve_change"))
            .map(change -> FINANCES.charge(0, 0, change, Convention.THESIS))
            .toArray());
  }

  private Accounts printedYear(int year) {
    Map<String, Double> line = new HashMap<>();
    study.lines("cep_2011_2015").stream()
        .skip(1)
        .forEach(row -> line.put(row.get(0), Double.valueOf(row.get(1 + year))));
    return new Accounts(
        0,
        new Accounts.Benefits(line.get("deaths"), line.get("surrenders"), line.get("retirements")),
        new Reserve(line.get("opening_reserve"), 0, line.get("expense_reserve_opening")),
        new Reserve(line.get("closing_reserve"), 0, line.get("expense_reserve_closing")),
        new Accounts.Margin(
            line.get("investment_income"),
            line.get("interest_reserves"),
            line.get("interest_benefits"),
            0,
            line.get("asset_charge")),
        0);
  }

  @Test
  void results() {
    List<ToDoubleFunction<Accounts>> lines =
        List.of(
            Accounts::technicalResult,
            Accounts::expenseResult,
            year -> year.technicalResult() + year.expenseResult(),
            Accounts::financialResult,
            Accounts::result);
    study
        .reproduced("annex10_results")
        .isMatchedBy(
            lines.stream()
                .flatMapToDouble(
                    line -> IntStream.range(0, 5).mapToObj(this::printedYear).mapToDouble(line))
                .toArray());
  }

  @Test
  void openingReserves() {
    study
        .reproduced("annex10_opening_roll")
        .isMatchedBy(
            IntStream.range(0, 4)
                .mapToDouble(
                    year -> printedYear(year).carriedForward(Convention.THESIS).mathematical())
                .toArray());
    Study.Case roll = study.reproduced("t29_opening_roll");
    roll.isMatchedBy(
        each(
            roll.inputs("prior_closing"),
            roll.inputs("prior_interest"),
            (closing, interest) ->
                new Accounts(
                        0,
                        new Accounts.Benefits(0, 0, 0),
                        Reserve.NONE,
                        new Reserve(closing, 0, 0),
                        new Accounts.Margin(0, interest, 0, 0, 0),
                        0)
                    .carriedForward(Convention.THESIS)
                    .mathematical()));
    Study.Case first = study.reproduced("t29_opening_2011");
    first.isMatchedBy(
        new Reserve(first.input("pure"), first.input("refund"), 857_251).mathematical());
  }
}
