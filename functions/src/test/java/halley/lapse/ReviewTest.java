package halley.lapse;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Actual against expected lapses by group and calendar year, and credibility. */
class ReviewTest {
  private static final String STUDY = "as_of=2025-06-30; study_start=2020-01-01; ";
  private static final Grid EXPECTED = range("year|euro|units;1|0.03|0.1;2|0.05|0.08");

  /** Policies that lapse at a constant force: 4% a year in euros and twice that in units. */
  private static Grid policies(long seed, int size) {
    Random random = new Random(seed);
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("start_date", "exit_date", "product", "channel", "reserve")));
    for (int i = 0; i < size; i++) {
      LocalDate start = LocalDate.of(2015, 1, 1).plusDays(random.nextInt(3600));
      boolean units = random.nextBoolean();
      LocalDate exit =
          start.plusDays(
              (long) Math.min(9000, 365.25 * random.nextExponential() / (units ? 0.08 : 0.04)));
      rows.add(
          List.of(
              start.toString(),
              exit.toString(),
              units ? "units" : "euro",
              random.nextBoolean() ? "web" : "agent",
              "" + (1 + random.nextInt(90))));
    }
    return range(rows);
  }

  @Property(tries = 8, seed = "1")
  void everyViewAddsUpToHoemsTable(@ForAll long seed, @ForAll boolean weighed) {
    Grid file = policies(seed, 600);
    String study = STUDY + (weighed ? "weight=reserve; " : "");
    Answer table =
        call("LAPSE_TABLE", file, study + "method=hoem; expected=0.03|0.05; where=product:euro");
    Answer groups = call("LAPSE_EXPERIENCE", file, EXPECTED, study + "group=product");
    for (String column : List.of("exposure", "events", "expected", "ae", "ae_lower", "ae_upper")) {
      assertThat(groups.at("euro", column))
          .as(column)
          .isCloseTo(
              table.at("total", column),
              withinPercentage(column.startsWith("ae_") && weighed ? 0.5 : 1e-9));
    }
    for (String view :
        List.of(
            "output=calendar_years; group=product|channel",
            "output=policy_years; expected_by=product",
            "group=channel; expected_by=product")) {
      Answer other = call("LAPSE_EXPERIENCE", file, EXPECTED, study + "total=false; " + view);
      for (String column : List.of("exposure", "events", "expected")) {
        assertThat(Arrays.stream(other.column(column)).sum())
            .as(view)
            .isCloseTo(groups.at("total", column), withinPercentage(1e-9));
      }
    }
  }

  /** The policy year from 1 July 2022 has 183 of its 365 days by the end of 2022. */
  @Test
  void aLapseCountsInItsOwnCalendarYearAndStaysExposedToItsAnniversary() {
    Answer years =
        call(
            "LAPSE_EXPERIENCE",
            range("start_date|exit_date;2022-07-01|2022-12-31;2022-07-01|2023-01-01"),
            0.1,
            "as_of=2025-12-31; output=calendar_years; total=false");
    assertThat(years.column("year")).containsExactly(2022, 2023);
    assertThat(years.column("events")).containsExactly(1, 1);
    assertThat(years.column("exposure"))
        .containsExactly(new double[] {2 * 183 / 365.0, 2 * 182 / 365.0}, within(1e-12));
  }

  @Test
  void credibilityIsTheSquareRootRuleAndTheLawGoesIntoAProjection() {
    Grid data =
        range(
            "duration|event|count|product;1|1|100|euro;1|0|900|euro;1|1|500|units;1|0|2000|units");
    String options = "group=product; full_credibility=400; ";
    Answer groups = call("LAPSE_EXPERIENCE", data, EXPECTED, options);
    assertThat(groups.column("credibility"))
        .containsExactly(new double[] {0.5, 1, 1}, within(1e-12));
    assertThat(groups.at("euro", "credible_ae")).isCloseTo(0.5 * 100 / 30 + 0.5, within(1e-12));
    Answer law = call("LAPSE_EXPERIENCE", data, EXPECTED, options + "output=law");
    assertThat(law.column("rate"))
        .containsExactly(new double[] {0.065, 0.05 * 13 / 6, 0.2, 0.16}, within(1e-12));
    assertThat(
            call(
                    "FLOOR_VALUE",
                    "age=50; seniority=0; fund=0; floor=1; years=2; product=units",
                    "TH 00-02",
                    "rate=0; vol=0; abatement=1; maturity_share=1; lapses_by=product",
                    null,
                    null,
                    law.grid())
                .at("total", "claims"))
        .isCloseTo(0.8 * 0.84, within(1e-12));
  }

  @Test
  void withNoAssumptionGroupsAreComparedWithTheWhole() {
    Answer groups = call("LAPSE_EXPERIENCE", policies(5, 20_000), null, STUDY + "group=product");
    assertThat(groups.at("total", "ae")).isCloseTo(1, within(1e-12));
    assertThat(groups.at("units", "ae") / groups.at("euro", "ae"))
        .isCloseTo(Math.expm1(-0.08) / Math.expm1(-0.04), within(0.2));
  }

  @Test
  void severalColumnsGroupEveryLapseFunction() {
    Grid file = policies(2, 400);
    Answer both =
        call("LAPSE_TABLE", file, STUDY + "method=exponential; periods=1; group=product|channel");
    assertThat(both.texts("group"))
        .containsExactly("euro|agent", "euro|web", "units|agent", "units|web");
    assertThat(both.column("rate")[3])
        .isEqualTo(
            call("LAPSE_TABLE", file, STUDY + "method=exponential; where=product:units|channel:web")
                .column("rate")[0]);
    assertThat(call("LAPSE_TEST", file, STUDY + "group=product,channel").at("logrank", "df"))
        .isEqualTo(3);
  }

  @Test
  void whatCannotBeComparedIsRefused() {
    call(
            "LAPSE_EXPERIENCE",
            policies(2, 50),
            range("product|rate;euro|0.1"),
            STUDY + "group=product")
        .failsWith(CellError.VALUE, "has nothing for the product \"units\"");
    call("LAPSE_EXPERIENCE", range("duration|event;1|1"), 0.1, "output=calendar_years")
        .failsWith(CellError.VALUE, "policy file");
  }
}
