package halley.dfa;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static halley.dfa.StudyCompany.CERTAIN;
import static halley.dfa.StudyCompany.run;
import static halley.dfa.StudyCompany.years;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import halley.Answer;
import halley.Study;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The cases that the reference file marks as reproduced, and its own simulation. */
class DfaStudyTest {
  private final Study study = Study.of("non-life-dfa");

  private JsonObject derived(String name) {
    return study.file().getAsJsonObject("derived").getAsJsonObject(name);
  }

  @Test
  void openingBalanceSheetAndPremiums() {
    Answer accounts = run("", 10, "accounts");
    double provisions = accounts.at("0", "provisions");
    study.reproduced("opening_provisions").isMatchedBy(provisions);
    study.reproduced("premiums").isMatchedBy(years(accounts, "premiums"));
    // The study rounds its provisions to thousands.
    Answer rounded = run("reserve_load=" + (1.1 * 1123752000 / provisions - 1), 10, "accounts");
    study.reproduced("ceded_provisions").isMatchedBy(rounded.at("0", "ceded_provisions"));
    JsonObject sheet = study.file().getAsJsonObject("data").getAsJsonObject("balance_sheet");
    study
        .reproduced("balance_totals")
        .isMatchedBy(
            Math.rint(
                rounded.at("0", "investments")
                    + rounded.at("0", "ceded_provisions")
                    + sheet.get("other_assets").getAsDouble()),
            Math.rint(
                rounded.at("0", "provisions")
                    + sheet.get("equity").getAsDouble()
                    + sheet.get("other_liabilities").getAsDouble()));
    Answer assets = run("", 10, "assets");
    study
        .reproduced("initial_allocation")
        .isMatchedBy(
            Stream.of("equity", "bond", "property", "cash")
                .mapToDouble(
                    asset -> assets.at("0", asset + "_weight") * accounts.at("0", "investments"))
                .toArray());
  }

  @Test
  void theLastDiagonalIsWhatWasPaid() {
    Grid yearBefore = range(StudyCompany.PAID.replaceAll("\\|\\d+;", ";").replace(";889", ""));
    study
        .reproduced("paid_2013")
        .isMatchedBy(
            1000
                * (call("CHAINLADDER", StudyCompany.TRIANGLE).at("total", "latest")
                    - call("CHAINLADDER", yearBefore).at("total", "latest")));
  }

  /** Half of a year's claims is paid at once: 134.783 million in all, and provisions fall by 8. */
  @Test
  void theAccountsOf2013() {
    String year =
        CERTAIN
            + "; years=1; loading=; premium=246050000; tariff_increase=0; new_business=0; lapse=0;"
            + " cession=0; reserve_load=0; contracts=126783000; frequency=1; claim_mu=0;"
            + " claim_sigma=0; inflation_intercept=0; inflation_slope=0; bond_weight=0;"
            + " equity_weight=0; property_weight=0; cash_weight=1; cash_return=0.0405";
    Answer accounts =
        call(
            "DFA_RUN",
            StudyCompany.with(year),
            range("71391.5|142783;71391.5"),
            1,
            1,
            "output=accounts");
    assertThat(accounts.at("1", "paid")).isCloseTo(134783000, within(1e-3));
    study.reproduced("technical_result").isMatchedBy(accounts.at("1", "technical"));
    study
        .reproduced("investment_and_tax")
        .isMatchedBy(accounts.at("1", "income"), accounts.at("1", "fees"), accounts.at("1", "tax"));
    // Erratum E1.
    assertThat(accounts.at("1", "result")).isCloseTo(73014484.2, within(0.05));
  }

  @Test
  void theStudysOwnRatesGiveItsMargin() {
    Answer margin =
        call(
            "SOLVENCY_MARGIN_MA",
            "motor",
            0.86 * 246050000,
            142783000,
            1123752000,
            1,
            "margin_premium_rate=70%; margin_claims_rate=77%; own_funds=250000000");
    study.reproduced("margin_premium_basis").isMatchedBy(margin.at("premium_basis", "value"));
    study.reproduced("margin_claims_basis").isMatchedBy(margin.at("claims_basis", "value"));
    study.reproduced("opening_coverage").isMatchedBy(100 * margin.at("coverage", "value"));

    Study.Case projected = study.reproduced("projected_coverage");
    projected.isMatchedBy(
        IntStream.range(0, 5)
            .mapToDouble(
                t ->
                    100
                        * call(
                                "SOLVENCY_MARGIN_MA",
                                "motor",
                                projected.inputs("required_margin")[t] / 0.3,
                                0,
                                0,
                                1,
                                "own_funds=" + projected.inputs("own_funds")[t])
                            .at("coverage", "value"))
            .toArray());
  }

  /** One-year bonds on a curve with the printed returns as its forwards; equity earns a spread. */
  @Test
  void weightsDrift() {
    Study.Case drift = study.reproduced("weight_drift");
    double[] returns = drift.inputs("returns_pct");
    double[] tolerances = Study.flat(drift.json().get("abs_tolerance"));
    double[] weights = Arrays.stream(drift.inputs("opening")).map(weight -> weight / 100).toArray();
    List<String> names = List.of("bond_weight", "equity_weight", "property_weight", "cash_weight");
    for (int year = 0; year < 5; year++) {
      String changes =
          CERTAIN
              + "; rate_model=; r0=; rate_mean=; years=1; curve="
              + returns[year] / 100
              + "; equity_premium="
              + Math.log((100 + returns[5 + year]) / (100 + returns[year]));
      for (int k = 0; k < 4; k++) {
        changes += "; " + names.get(k) + "=" + weights[k];
      }
      Answer assets = run(changes, 1, "assets");
      for (int k = 0; k < 4; k++) {
        weights[k] = assets.at("1", names.get(k));
        assertThat(100 * weights[k])
            .isCloseTo(drift.printed()[5 * k + year], within(tolerances[year]));
      }
    }
  }

  @Test
  void claimsHaveTheReferenceMoments() {
    JsonObject claims = derived("claims");
    Answer law = call("CLAIMS_SIM", StudyCompany.CLAIMS, 100);
    assertThat(law.at("gross", "exact_mean"))
        .isCloseTo(claims.get("aggregate_mean").getAsDouble(), within(0.01));
    assertThat(law.at("gross", "exact_sd"))
        .isCloseTo(claims.get("aggregate_sd").getAsDouble(), within(0.01));
  }

  @Test
  void theBenchmarkOfTheReference() {
    JsonObject values = derived("dfa_benchmark").getAsJsonObject("values");
    Answer run = run("", 100_000, "indicators");
    assertClose(run.column("result"), Study.flat(values.get("result")), 0.01);
    assertClose(run.column("margin"), Study.flat(values.get("required_margin")), 0.01);
    assertClose(run.column("own_funds"), Study.flat(values.get("own_funds")), 0.01);
    assertClose(percent(run, "coverage"), Study.flat(values.get("coverage_pct")), 0.01);
    assertThat(percent(run, "loss"))
        .containsExactly(Study.flat(values.get("loss_pct")), within(0.3));
    assertThat(percent(run, "ruin")).containsExactly(Study.flat(values.get("ruin_pct")));
  }

  private static double[] percent(Answer run, String column) {
    return Arrays.stream(run.column(column)).map(value -> 100 * value).toArray();
  }
}
