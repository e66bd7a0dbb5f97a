package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The floor and profit templates, given other inputs than their samples. */
@Tag("slow")
class FloorTemplatesTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "floor_type=ratchet annual_premium=5000 with_lapses=yes",
        "floor_type=enhanced cap=30000 unit_share=0.6 covers=account maturity_share=0.5"
            + " discounting=flat"
      })
  void everyKindOfContractPassesItsChecks(String changes) {
    Path file = Books.refreshed(folder, "floor-guarantee", ("paths=200 " + changes).split(" "));
    assertThat(Books.named(file, "check_fee_is_fair")).isEqualTo("OK");
  }

  @Test
  void aLongerFrenchFileIsReservedWhole() throws IOException {
    Path policies =
        Files.writeString(
            folder.resolve("policies.csv"),
            "Police;Âge;PM UC;Plancher;Durée restante\n"
                + IntStream.range(0, 400)
                    .mapToObj(i -> "P" + i + ";70;80 000,00;100 000,00;5\n")
                    .collect(Collectors.joining()));
    Path file =
        Books.refreshed(
            folder, "floor-guarantee", "policies=" + policies, "discounting=flat", "paths=200");
    assertThat(Run.of("refresh", file, "--print", "put_reserve").number())
        .isCloseTo(
            400
                * Run.of(
                        "eval",
                        "TABLE_PICK(FLOOR_VALUE(\"age=70; fund=80000; floor=100000; years=5\",\"TD"
                            + " 88-90\",\"vol=0.18;"
                            + " abatement=0.2\",\"\",0.02),\"total\",\"claims\")")
                    .number(),
            withinPercentage(1e-10));
  }

  @Test
  void theProfitTestTakesOtherModelPoints() throws IOException {
    Path points =
        Files.writeString(
            folder.resolve("points.csv"),
            "age,count,single,years,euro_share\n40,10,100000,100,1\n");
    Path file =
        Books.refreshed(
            folder,
            "unit-linked-profit",
            "model_points=" + points,
            "paths=100",
            "scenario=central",
            "risk_cost=500");
    assertThat(Books.named(file, "check_value_adds_up")).isEqualTo("OK");
    assertThat(Run.of("refresh", file, "--print", "tvog").number()).isCloseTo(0, within(1e-6));
  }

  @Test
  void oneRatchetAmongManyPoliciesLeavesEveryHeadline() throws IOException {
    Path policies =
        Files.writeString(
            folder.resolve("policies.csv"),
            "policy,age,fund,floor,years,type,index\n"
                + IntStream.range(0, 200)
                    .mapToObj(
                        i ->
                            "P%d,70,90000,100000,5,%s,%s\n"
                                .formatted(
                                    i, i == 7 ? "ratchet" : "plain", i % 2 == 0 ? "CAC" : "DAX"))
                    .collect(Collectors.joining()));
    Path file = Books.refreshed(folder, "floor-guarantee", "policies=" + policies, "paths=200");
    assertThat(Books.stored(file, "Summary!A1:E50"))
        .contains("Booked reserve", "Gamma")
        .doesNotContain("#", "n/a");
    assertThat(Books.named(file, "greeks"))
        .containsSubsequence("index|", ";CAC|", ";DAX|", ";total|");
  }

  /** A blank year is a year with none, and does not move the later ones forward. */
  @Test
  void aBlankYearKeepsItsPlace() throws IOException {
    Path zeros =
        Files.writeString(folder.resolve("zeros.csv"), "rate\n" + "0\n".repeat(8) + "0.1\n0\n");
    Path blanks =
        Files.writeString(folder.resolve("blanks.csv"), "rate\n" + "\n".repeat(8) + "0.1\n0\n");
    Path numbered =
        Files.writeString(folder.resolve("numbered.csv"), "Taux;Année\n0;10\n10,0 %;9\n");
    Path first = Files.writeString(folder.resolve("first.csv"), "rate\n0.1\n0\n");
    Function<Path, String> value =
        rates ->
            Books.named(
                Books.refreshed(
                    folder,
                    "unit-linked-profit",
                    "paths=100",
                    "scenario=central",
                    "partial_surrenders=" + rates),
                "nbv");
    assertThat(value.apply(blanks))
        .isEqualTo(value.apply(zeros))
        .isEqualTo(value.apply(numbered))
        .isNotEqualTo(value.apply(first));
  }
}
