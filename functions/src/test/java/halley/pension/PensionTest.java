package halley.pension;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import org.junit.jupiter.api.Test;

class PensionTest {
  static final Grid TOY = range("age|lx; 58|100; 59|90; 60|80; 61|40; 62|20; 63|0");
  static final String FREE =
      "rate=0; frequency=4; management_loading=0.01; annuity_loading=0.2; acquisition_loading=0.05";
  static final String BASIS =
      "rate=4.5%; frequency=4; management_loading=0.0015; annuity_loading=3%";
  static final Grid RETIREMENTS = range("age|rate; 50|0.1; 51|0.1; 55|0.3; 60|0.9; 65|1; 66|0");

  /** At no interest, a(60) is 0.75 and a(61) is 0.5. */
  static final double CAPITAL = 1.2 * (0.75 + 0.375);

  static final double AT_58 = (0.8 + 0.01 * 1.9) * CAPITAL;

  private static double factor(int age, String output) {
    return call("PENSION_FACTOR", TOY, age, FREE, "output=" + output).number();
  }

  @Test
  void factorsFollowTheirFormulas() {
    assertClose(
        new double[] {
          factor(60, "capital"),
          factor(58, "reserve"),
          factor(58, "refund"),
          factor(58, "premium"),
          factor(58, "adjustment"),
          factor(60, "adjustment"),
          factor(61, "adjustment")
        },
        new double[] {
          CAPITAL,
          AT_58,
          0.2,
          AT_58 / 0.75,
          AT_58 / (1.2 * (2.3 + 0.375)),
          1,
          CAPITAL / ((0.5 + 0.01) * 1.2 * 0.875)
        },
        1e-14);
    call("PENSION_FACTOR", TOY, 58, "frequency=4").failsWith(CellError.VALUE, "rate", "required");
  }

  @Test
  void reservesAddUpByMemberAndByAge() {
    Grid members =
        range(
            "Matricule|Âge|Ancienneté|Rente acquise|Cotisations; a|58|10|300|1000; b|58|2|100|0;"
                + " c|60|5|50|400");
    Answer reserves = call("PENSION_RESERVE", members, TOY, FREE);
    double first = 300 * AT_58 + 200;
    double second = 100 * AT_58;
    assertClose(
        reserves.column("reserve"),
        new double[] {first, second, 50 * CAPITAL, first + second + 50 * CAPITAL},
        1e-14);
    Answer points = call("PENSION_RESERVE", members, TOY, FREE, "output=ages");
    assertThat(points.at("58", "seniority"))
        .isCloseTo((10 * first + 2 * second) / (first + second), within(1e-12));
    assertThat(call("PENSION_RESERVE", points.grid(), TOY, FREE, "output=total").number())
        .isCloseTo(reserves.at("total", "reserve"), within(1e-10));
    assertThat(
            call("PENSION_RESERVE", members, TOY, FREE, "output=age_bands")
                .at("56 to 60", "mean_entry_age"))
        .isEqualTo(53);
    assertThat(call("PENSION_RESERVE", members, TOY, FREE, "output=cohorts").texts("seniority"))
        .containsExactly("2", "5", "10", "total");
  }

  @Test
  void aBadMemberIsAnErrorAndNotAGapInTheTotal() {
    call("PENSION_RESERVE", range("age|pension|contributions; 58|1|1; 59||1"), TOY, FREE)
        .failsWith(CellError.VALUE, "row 3, column 2 (pension): is blank");
    call("PENSION_RESERVE", range("age|pension|contributions; 58|1|1; 30|1|1"), TOY, FREE)
        .failsWith(CellError.NUM, "row 3", "before the table's first age");
    call("PENSION_RESERVE", range("birth_date|pension|contributions; 1960-01-01|1|1"), TOY, FREE)
        .failsWith(CellError.VALUE, "as_of");
  }

  @Test
  void unitsInHeadersAreHeeded() {
    assertThat(
            call(
                    "PENSION_RESERVE",
                    range("age|pension|contributions|Ancienneté (mois); 58|1|1|18"),
                    TOY,
                    FREE,
                    "output=model_points")
                .at("58", "seniority"))
        .isEqualTo(1.5);
    call("PENSION_RESERVE", range("age|Rente (mensuelle)|contributions; 58|1|1"), TOY, FREE)
        .failsWith(CellError.VALUE, "pension for a year");
  }

  @Test
  void whatTheModelMayNotMeanIsSaid() {
    Grid pensioner = range("id|age|pension|contributions; a|85|1000|0");
    assertThat(call("PENSION_RESERVE", pensioner, "TV 88-90", BASIS).why())
        .contains("not as one in payment");
    assertThat(
            call(
                    "PENSION_PROJECT",
                    pensioner,
                    "TV 88-90",
                    BASIS,
                    null,
                    null,
                    null,
                    "lapse_shock=15")
                .why())
        .contains("means 1500%");
    call(
            "PENSION_RESERVE",
            pensioner,
            "TV 88-90",
            BASIS,
            "as_of=2025-03-31",
            range("id|year|amount; a|2025|400"))
        .failsWith(CellError.NUM, "end of a year");
  }

  @Test
  void modelPointsProjectAsTheirMembersDo() {
    Grid members =
        range("age|seniority|pension|contributions; 40|0|1000|9000; 40|20|1000|9000; 40|0|10|70");
    Grid points = call("PENSION_RESERVE", members, "TV 88-90", BASIS, "output=model_points").grid();
    Grid law = range("0.3; 0.1; 0.01");
    assertThat(points.rows()).isEqualTo(4);
    assertThat(call("PENSION_PROJECT", points, "TV 88-90", BASIS, law).at("1", "surrenders"))
        .isCloseTo((0.3 * 9070 + 0.01 * 9000) * 97_413 / 97_534, within(1e-9));
  }

  @Test
  void birthDatesFollowTheAgeRule() {
    Grid members = range("birth_date|pension|contributions; 1961-03-01|1|1; 1961-12-31|1|1");
    assertThat(call("PENSION_RESERVE", members, TOY, FREE, "as_of=2020-12-31").column("age"))
        .startsWith(60, 59);
    assertThat(
            call("PENSION_RESERVE", members, TOY, FREE, "as_of=2020-12-31; age_rule=last")
                .column("age"))
        .startsWith(59, 59);
  }

  @Test
  void aHistoryBuysEachYearsPensionAtThatYearsAgeAndLoading() {
    String basis = BASIS + "; acquisition_loading=3%";
    double[] premiums = {
      call("PENSION_FACTOR", "TV 88-90", 31, BASIS + "; acquisition_loading=1%", "output=premium")
          .number(),
      call("PENSION_FACTOR", "TV 88-90", 32, basis, "output=premium").number()
    };
    Answer reserves =
        call(
            "PENSION_RESERVE",
            range("id|age; 7|50"),
            "TV 88-90",
            basis + "; earlier_loading=1%; loading_change_year=1993",
            "as_of=2010-12-31",
            range("id|year|q1|q2|q3|q4; 7|1992|0|0|0|1045; 007|1993|0|100|0|0"));
    assertThat(reserves.at("7", "pension"))
        .isCloseTo(1000 / premiums[0] + 100 / Math.sqrt(1.045) / premiums[1], within(1e-10));
    assertThat(reserves.at("7", "contributions")).isEqualTo(1145);
    call(
            "PENSION_RESERVE",
            range("id|age; 7|50"),
            "TV 88-90",
            basis,
            "as_of=2010-12-31",
            range("id|year|amount; 8|2000|10"))
        .failsWith(CellError.VALUE, "row 2", "8 is not among the members");
  }

  @Test
  void aGapThatComesFromAgesLeavesNoResidual() {
    double pension = 750 / (AT_58 / 0.75);
    double reserve = pension * factor(59, "reserve") + 750 / 9.0;
    Grid members =
        range(
            "id|age|system_age|system_pension|system_reserve; a|60|59|%s|%s; b|60|59|%1$s|%s"
                .formatted(pension, reserve, reserve - 7));
    Answer gaps =
        call(
            "PENSION_RESERVE",
            members,
            TOY,
            FREE,
            "output=reconciliation; as_of=2020-12-31",
            range("id|year|amount; a|2020|750; b|2020|750"));
    assertThat(gaps.at("a", "pension_gap"))
        .isCloseTo(750 / factor(59, "premium") - pension, within(1e-10))
        .isNotZero();
    assertThat(gaps.column("pension_residual"))
        .containsExactly(new double[] {0, 0, 0}, within(1e-10));
    assertThat(gaps.column("reserve_residual"))
        .containsExactly(new double[] {0, 7, 7}, within(1e-10));
  }
}
