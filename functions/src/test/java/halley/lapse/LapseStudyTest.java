package halley.lapse;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;

import halley.Answer;
import halley.Study;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.read.Range;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The printed figures of the 2011 study. Where it gives only totals, records are built to have
 * them.
 */
class LapseStudyTest {
  private static final String MONTHLY = "convention=thesis; period=month; method=";
  private static final String YEARLY = "convention=thesis; period=year; method=";
  private static final String END = "2011-03-31";
  private final Study study = Study.of("lapse-and-liabilities");

  @Test
  void durationsAndFlags() {
    Answer exits =
        call(
            "LAPSE_DURATIONS",
            study.table("p1_policy_sample"),
            END,
            "event_codes=4; convention=thesis");
    study
        .reproduced("t15_durations")
        .isMatchedBy(
            Study.interleaved(
                exits.column("event"), exits.column("completed"), exits.column("duration")));
    Answer premiums =
        call("LAPSE_DURATIONS", study.table("p1_premium_sample"), END, "convention=thesis");
    study
        .reproduced("t22_premium_durations")
        .isMatchedBy(
            Study.interleaved(
                premiums.column("gap"),
                premiums.column("event"),
                premiums.column("completed"),
                premiums.column("duration")));
  }

  @Test
  void exposureOfEachPolicy() {
    Study.Case cells = study.reproduced("t17_exposure_cells");
    cells.isMatchedBy(
        Arrays.stream(cells.inputs("durations"))
            .flatMap(
                duration -> {
                  double[] exposure =
                      call("LAPSE_TABLE", range(duration + "|1"), MONTHLY + "hoem; periods=109")
                          .column("exposure");
                  return Arrays.stream(cells.inputs("months")).map(month -> exposure[(int) month]);
                })
            .toArray());
  }

  @Test
  void riskSets() {
    double[] months = study.column("p1_monthly_counts", "month");
    double[] exits = study.column("p1_monthly_counts", "exits_all_causes");
    double[][] rows = new double[months.length + 1][];
    IntStream.range(0, months.length)
        .forEach(i -> rows[i] = new double[] {months[i] + 0.5, 0, exits[i]});
    rows[months.length] =
        new double[] {
          50, 0, study.column("p1_monthly_counts", "at_risk")[0] - Arrays.stream(exits).sum()
        };
    double[] atRisk =
        call("LAPSE_TABLE", range(rows), MONTHLY + "km; periods=110").column("at_risk");
    Study.Case sets = study.reproduced("t16_risk_set");
    sets.isMatchedBy(
        Arrays.stream(sets.inputs("months")).map(month -> atRisk[(int) month]).toArray());
  }

  /** Each month has its own policies, at risk for half of it. */
  private static Grid months(int first, double[] events, double[] policies) {
    StringBuilder rows = new StringBuilder("entry|duration|event|count");
    for (int i = 0; i < events.length; i++) {
      rows.append(
          "; %1$d|%1$d.5|1|%2$s; %1$d|%1$d.5|0|%3$s"
              .formatted(first + i, events[i], policies[i] - events[i]));
    }
    return range(rows.toString());
  }

  private static Grid months(int first, Study.Case counts, String method) {
    double[] policies =
        method.equals("km")
            ? counts.inputs("at_risk")
            : Arrays.stream(counts.inputs("exposure")).map(time -> 2 * time).toArray();
    return months(first, counts.inputs("events"), policies);
  }

  @ParameterizedTest
  @ValueSource(strings = {"km", "hoem", "mle"})
  void monthlySurvival(String method) {
    Study.Case early = study.reproduced("t18_" + method + "_months_0_12");
    early.isMatchedBy(
        call("LAPSE_TABLE", months(0, early, method), MONTHLY + method).column("survival"));
    Study.Case late = study.reproduced("t18_" + method + "_months_103_109");
    late.isMatchedBy(
        Arrays.stream(
                call("LAPSE_TABLE", months(103, late, method), MONTHLY + method).column("survival"))
            .map(survival -> survival * late.input("survival_102"))
            .toArray());
  }

  @Test
  void theFirstYearEndsWithMonthSix() {
    Study.Case counts = study.reproduced("t18_km_months_0_12");
    study
        .reproduced("t19_year_1")
        .isMatchedBy(
            Stream.of("km", "hoem", "mle")
                .mapToDouble(
                    method ->
                        call("LAPSE_TABLE", months(0, counts, method), YEARLY + method)
                            .at("1", "survival"))
                .toArray());
    Study.Case annex = study.reproduced("annex3_p1_km_year_1");
    annex.isMatchedBy(call("LAPSE_TABLE", months(0, annex, "km"), YEARLY + "km").column("rate"));
  }

  @Test
  void yearlyRatesRunBetweenMidYears() {
    double[][] rates =
        Stream.of("km", "hoem", "mle", "exponential")
            .map(
                column -> {
                  double[] survival = study.column("p1_surrender_survival", column);
                  double[][] rows = new double[10][];
                  IntStream.range(0, 9)
                      .forEach(
                          k ->
                              rows[k] =
                                  new double[] {
                                    12 * k + 6, 1, (k == 0 ? 1 : survival[k - 1]) - survival[k]
                                  });
                  rows[9] = new double[] {103, 0, survival[8]};
                  return call("LAPSE_TABLE", range(rows), YEARLY + "km").column("rate");
                })
            .toArray(double[][]::new);
    study
        .reproduced("annex3_p1_from_t19")
        .isMatchedBy(Arrays.copyOfRange(Study.interleaved(rates), 1, 36));
  }

  /** Lapses at time 0 and one policy of 300 months give any hazard. */
  private static Grid withHazard(double hazard) {
    return range(new double[][] {{0, 1, 300 * hazard}, {300, 0, 1}});
  }

  @ParameterizedTest
  @CsvSource({
    "t18_exponential,month",
    "premium_exponential_P3,month",
    "t19_exponential,year",
    "premium_exponential_P1,year",
    "premium_exponential_P2,year",
    "premium_exponential_individual,year"
  })
  void exponentialSurvival(String id, String period) {
    Study.Case law = study.reproduced(id);
    double[] survival =
        call(
                "LAPSE_TABLE",
                withHazard(law.input("lambda_per_month")),
                "convention=thesis; method=exponential; period=" + period)
            .column("survival");
    law.isMatchedBy(
        Arrays.stream(law.inputs("months"))
            .map(month -> survival[(int) month / (period.equals("year") ? 12 : 1)])
            .toArray());
  }

  @Test
  void theFirstExponentialRateSpansSixMonths() {
    Study.Case first = study.reproduced("annex_exponential_first_year");
    first.isMatchedBy(
        first.inputs().getAsJsonArray("laws").asList().stream()
            .mapToDouble(
                law -> -Math.log(1 - study.column(law.getAsString(), "exponential")[1]) / 12)
            .map(
                hazard ->
                    call("LAPSE_TABLE", withHazard(hazard), YEARLY + "exponential").at("1", "rate"))
            .toArray());
  }

  @Test
  void theStabilityTestAsPrinted() {
    Study.Case test = study.reproduced("t21_stability_as_printed");
    Grid data =
        ComparisonTest.totals(
            test.input("events_a"),
            test.input("months_a"),
            test.input("events_b"),
            test.input("months_b"));
    double[] hazards =
        call("LAPSE_TEST", data, "convention=thesis; output=groups").column("hazard");
    Answer tests = call("LAPSE_TEST", data, "convention=thesis");
    double logRatio = Math.log(hazards[0] / hazards[1]);
    test.isMatchedBy(
        hazards[0],
        hazards[1],
        logRatio,
        tests.at("wald", "chi_square") / logRatio / logRatio,
        tests.at("wald", "statistic"),
        tests.at("wald", "p"));
    assertThat(tests.why()).contains("which are wrong");
  }

  @Test
  void theSplitByExitYear() {
    String options = "convention=thesis; split=2006; event_codes=4; output=groups; as_of=" + END;
    Answer groups =
        call("LAPSE_TEST", range(study.lines("p1_policy_sample").subList(0, 19)), options);
    double[] printed = study.reproduced("t20_split").printed();
    double[] sums = new double[4];
    IntStream.range(0, printed.length).forEach(i -> sums[i % 4] += printed[i]);
    assertThat(Study.interleaved(groups.column("exposure"), groups.column("events")))
        .containsExactly(sums);

    Study.Case totals = study.reproduced("t20_event_totals");
    double before = Arrays.stream(totals.inputs("surrenders_2002_2005")).sum();
    double during = totals.input("surrenders_2006");
    Grid book =
        range(
            "start_date|exit_date|exit_code|count; 2002-01-01|2005-12-31|4|%s; 2002-01-01|2006-01-01|4|%s; 2002-01-01|2007-01-01|4|%s"
                .formatted(before, during, totals.input("all_surrenders") - before - during));
    totals.isMatchedBy(call("LAPSE_TEST", book, options).column("events"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "P1",
        "P2",
        "P3",
        "P4",
        "P5",
        "P6",
        "group",
        "protection_bancassurance",
        "protection_classic",
        "individual"
      })
  void stocks(String product) {
    double[] years = study.column("stock_" + product, "year");
    double[] issues = study.column("stock_" + product, "new");
    double[] exits = study.column("stock_" + product, "exits");
    StringBuilder rows = new StringBuilder("start_date|exit_date|count");
    for (int start = 0; start < years.length; start++) {
      for (int end = start; end < years.length; end++) {
        double leaving = Math.min(issues[start], exits[end]);
        rows.append(
            "; %d-01-01|%d-12-31|%s".formatted((int) years[start], (int) years[end], leaving));
        issues[start] -= leaving;
        exits[end] -= leaving;
      }
      rows.append("; %d-01-01||%s".formatted((int) years[start], issues[start]));
    }
    study
        .reproduced("stock_roll_" + product)
        .isMatchedBy(
            Arrays.copyOf(
                call("POLICY_STOCK", range(rows.toString())).column("closing"), years.length));
  }

  @Test
  void sharesOfTheExitCodes() {
    String rows =
        study.lines("p1_exit_codes").stream()
            .skip(1)
            .map(row -> "; 2002-01-01|2003-01-01|" + String.join("|", row))
            .collect(Collectors.joining());
    double[] shares =
        call("POLICY_STOCK", range("start_date|exit_date|exit_code|count" + rows), "output=codes")
            .column("share");
    study.reproduced("t13_shares").isMatchedBy(Arrays.copyOf(shares, shares.length - 1));
  }

  @Test
  void seniorityReadsTheFollowingPolicyYear() {
    double[] rates = study.column("surrender_rates_group_77251", "km");
    Grid table =
        range(
            IntStream.range(0, 20)
                .mapToObj(k -> new double[] {k + 1, rates[k]})
                .toArray(double[][]::new));
    LapseLaw law = LapseArgument.read(new Range("lapses", table), new Notes());
    study
        .reproduced("annex2_lapse_column")
        .isMatchedBy(IntStream.range(0, 44).mapToDouble(law::rate).toArray());
  }
}
