package halley.pension;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static halley.pension.PensionTest.AT_58;
import static halley.pension.PensionTest.BASIS;
import static halley.pension.PensionTest.CAPITAL;
import static halley.pension.PensionTest.FREE;
import static halley.pension.PensionTest.RETIREMENTS;
import static halley.pension.PensionTest.TOY;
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

class ProjectionTest {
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
            range("0.2|0.1"),
            range("year|rate (%); 1|20; 2|10"),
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
    call("PENSION_PROJECT", member, "TV 88-90", BASIS, call("LAPSE_KM", durations, "step=1").grid())
        .failsWith(CellError.VALUE, "LAPSE_TABLE");
    call("PENSION_PROJECT", member, "TV 88-90", BASIS, range("year|survival; 1|0.9"))
        .failsWith(CellError.VALUE, "rates of lapsing");
    call("PENSION_PROJECT", member, "TV 88-90", BASIS, range("year|rate (%); 1|0.9"))
        .failsWith(CellError.VALUE, "could be 0.9% or 90%");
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
