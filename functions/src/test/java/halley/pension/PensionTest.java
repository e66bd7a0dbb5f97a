package halley.pension;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import halley.Answer;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PensionTest {
  private static final Grid TOY = range("age|lx; 58|100; 59|90; 60|80; 61|40; 62|20; 63|0");
  private static final String FREE =
      "rate=0; frequency=4; management_loading=0.01; annuity_loading=0.2; acquisition_loading=0.05";
  private static final String BASIS =
      "rate=4.5%; frequency=4; management_loading=0.0015; annuity_loading=3%";
  private static final Grid RETIREMENTS =
      range("age|rate; 50|0.1; 51|0.1; 55|0.3; 60|0.9; 65|1; 66|0");

  /** At no interest, a(60) is 0.75 and a(61) is 0.5. */
  private static final double CAPITAL = 1.2 * (0.75 + 0.375);

  private static final double AT_58 = (0.8 + 0.01 * 1.9) * CAPITAL;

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
    Answer points = call("PENSION_RESERVE", members, TOY, FREE, "output=model_points");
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

  @Test
  void aYearIsProjectedAsByHand() {
    Answer years =
        call(
            "PENSION_PROJECT",
            range("age|seniority|pension|contributions; 58|1|1000|500"),
            TOY,
            FREE,
            range("year|rate; 1|0.9; 2|0.2"),
            range("age|rate; 58|0.5; 59|1"),
            range("age|qx; 58|0.25; 59|0; 60|1"),
            "no_surrender_from=59; yield=0.1; guaranteed_rate=0.04; profit_share=0.9;"
                + " asset_charge=0.005; expense=10; as_of=2020-12-31");
    double opening = 800 * CAPITAL + 100;
    double closing = 300 * CAPITAL * 8 / 9 + 150.0 / 9;
    double benefits = 125 + 75 + 300 * AT_58;
    double income = 0.05 * (opening + closing);
    double interest = 0.02 * 1.3 * opening + benefits * (Math.sqrt(1.04) - 1);
    double share = 0.9 * (income - interest);
    assertClose(
        Stream.of(
                "deaths",
                "surrenders",
                "benefits",
                "opening_reserve",
                "income",
                "profit_share",
                "closing_reserve",
                "expenses",
                "financial_result",
                "technical_result")
            .mapToDouble(line -> years.at("2021", line))
            .toArray(),
        new double[] {
          125,
          75,
          benefits,
          opening,
          income,
          share,
          closing + share,
          6.5,
          0.995 * income - interest - share,
          opening - closing - benefits + interest
        },
        1e-13);
    assertThat(years.texts("year")).containsExactly("2021", "2022", "total");
  }

  /** The reserve is by definition the present value of the benefits on the tariff's own basis. */
  @Test
  void onTheTariffsBasisTheBenefitsAreWorthTheReserve() {
    Grid member = range("age|pension|contributions; 35|1000|4000");
    Answer years = call("PENSION_PROJECT", member, "TD 88-90", "rate=0.03");
    double value =
        IntStream.range(0, 25)
                .mapToDouble(k -> years.column("deaths")[k] * Math.pow(1.03, -k - 1))
                .sum()
            + years.at("26", "opening_reserve") * Math.pow(1.03, -25);
    assertThat(value)
        .isCloseTo(
            call("PENSION_RESERVE", member, "TD 88-90", "rate=0.03", "output=total").number(),
            withinPercentage(1e-10));
  }

  private static Grid book(SplittableRandom random) {
    return range(
        "age|seniority|members|pension|contributions"
            + IntStream.range(0, 8)
                .mapToObj(
                    i ->
                        "; %d|%d|%d|%d|%d"
                            .formatted(
                                random.nextInt(25, 68),
                                random.nextInt(20),
                                random.nextInt(1, 50),
                                random.nextInt(9000),
                                random.nextInt(40_000)))
                .collect(Collectors.joining()));
  }

  @Property(tries = 40, seed = "5")
  void theResultIsIncomeLessOutgoLessTheRiseInReserves(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Grid members = book(random);
    String options =
        "profit_share=0.9; asset_charge=0.005; expense=20; inflation=0.02; yield=%s|%s"
            .formatted(random.nextDouble(-0.02, 0.1), random.nextDouble(0.1));
    Answer years =
        call(
            "PENSION_PROJECT",
            members,
            "TV 88-90",
            BASIS,
            range("0.1; 0.05; 0.03"),
            RETIREMENTS,
            "TD 88-90",
            options);
    double before = call("PENSION_RESERVE", members, "TV 88-90", BASIS, "output=total").number();
    int last = years.grid().rows() - 3;
    for (String year : years.texts("year").subList(0, last + 1)) {
      double after = years.at(year, "closing_reserve") + years.at(year, "closing_expense_reserve");
      assertThat(years.at(year, "result"))
          .isCloseTo(
              years.at(year, "income")
                  - years.at(year, "benefits")
                  - years.at(year, "expenses")
                  - (after - before),
              within(1e-7));
      assertThat(years.at(year, "gap")).isCloseTo(0, within(1e-7));
      before = after;
    }
    assertThat(before).isZero();
  }

  @Test
  void theGapShowsTheStudysDoubleCount() {
    Answer years =
        call(
            "PENSION_PROJECT",
            range("age|pension|contributions; 64|1000|500; 55|10|0"),
            "TV 88-90",
            BASIS,
            0.1,
            RETIREMENTS,
            null,
            "convention=thesis");
    assertThat(years.at("2", "gap"))
        .isCloseTo(years.at("1", "interest_reserves"), within(1e-9))
        .isPositive();
    assertThat(years.at("1", "surrenders")).isCloseTo(50, within(1e-12));
    assertThat(years.at("1", "retirements"))
        .isCloseTo(
            0.3
                * 10
                * 12.78
                * call("PENSION_FACTOR", "TV 88-90", 55, BASIS, "output=adjustment").number(),
            within(1e-12));
  }

  @Test
  void eachSensitivityIsTheRunThatItsNameSays() {
    Grid members = book(new SplittableRandom(1));
    Answer table =
        call(
            "PENSION_PROJECT",
            members,
            "TV 88-90",
            BASIS,
            0.04,
            RETIREMENTS,
            "TD 88-90",
            "output=sensitivities");
    Map.of(
            "base",
            "",
            "TD 88-90",
            "",
            "mortality +25%",
            "mortality_shock=0.25",
            "lapse +5%",
            "lapse_shock=5%",
            "no lapse",
            "lapse_shock=-1",
            "retire at 65",
            "retire_at=65")
        .forEach(
            (name, options) ->
                assertThat(table.at(name, "results"))
                    .isEqualTo(
                        call(
                                "PENSION_PROJECT",
                                members,
                                "TV 88-90",
                                BASIS,
                                0.04,
                                RETIREMENTS,
                                "TD 88-90",
                                "output=values;" + options)
                            .at("base", "results")));
    assertThat(
            call(
                    "PENSION_PROJECT",
                    members,
                    "TV 88-90",
                    BASIS,
                    0.01,
                    RETIREMENTS,
                    "TD 88-90",
                    "output=values; shocks=additive; lapse_shock=0.032")
                .at("base", "benefits"))
        .isCloseTo(table.at("lapse +5%", "benefits"), withinPercentage(1e-10));
    Answer years =
        call("PENSION_PROJECT", members, "TV 88-90", BASIS, 0.04, RETIREMENTS, "TD 88-90");
    double[] results = years.column("result");
    assertThat(table.at("base", "results"))
        .isCloseTo(
            IntStream.range(0, results.length - 1)
                .mapToDouble(k -> results[k] / Math.pow(1.045, k + 1))
                .sum(),
            within(1e-7));
  }

  @Test
  void aLapseTableIsALawAsItIs() {
    Grid durations = range("1|1|20; 2|1|8; 2.5|0|72");
    Grid member = range("age|seniority|pension|contributions; 40|0|0|1000");
    Grid immortal = call("MORT_TABLE", "TV 88-90", "abatement=1").grid();
    for (Grid law :
        List.of(
            call("LAPSE_TABLE", durations).grid(),
            call("LAPSE_KM", durations, "step=1").grid(),
            range("Ancienneté|Taux; 0|20 %; 1|10 %"))) {
      assertClose(
          Arrays.copyOf(
              call("PENSION_PROJECT", member, "TV 88-90", BASIS, law, null, immortal)
                  .column("surrenders"),
              3),
          new double[] {200, 80, 72},
          1e-12);
    }
    call(
            "PENSION_PROJECT",
            member,
            "TV 88-90",
            BASIS,
            call("LAPSE_TABLE", durations, "period=month").grid())
        .failsWith(CellError.VALUE, "expected yearly");
    call("PENSION_PROJECT", member, "TV 88-90", BASIS, 3)
        .failsWith(CellError.NUM, "if 3% was meant");
    call(
            "PENSION_PROJECT",
            range("age|pension|contributions; 40|1|1"),
            "TV 88-90",
            BASIS,
            range("0.2; 0.1"))
        .failsWith(CellError.NUM, "need a seniority");
  }
}
