package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The lapse and pension templates, given other data than their samples. */
@Tag("slow")
class LapseTemplatesTest {
  @TempDir private Path folder;

  @Test
  void theLapseStudyTakesALongerExportInFrench() throws IOException {
    // Every tenth policy surrenders in its first year and every other fifth dies; all are 15 years
    // old.
    String rows =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    "P"
                        + i
                        + ";15/03/2010;"
                        + (i % 10 == 0
                            ? "20/09/2010;Rachat"
                            : i % 5 == 0 ? "20/09/2012;Décès" : ";"))
            .collect(Collectors.joining("\n", "Police;Date d'effet;Date de sortie;Motif\n", "\n"));
    Path export = Files.writeString(folder.resolve("export.csv"), rows);
    Path file = Books.template(folder, "lapse-study");
    Run.of(
            "refresh",
            file,
            "--in-place",
            "--load",
            "policies=" + export,
            "--set",
            "surrender_codes=rachat")
        .done();
    assertThat(Books.stored(file, "Summary!A1:E45")).contains("used|3000", "|n/a");
    assertThat(Books.stored(file, "Drivers!A1:AZ4")).contains("has no column channel");
    assertThat(Run.of("refresh", file, "--print", "first_year_rate").number())
        .isCloseTo(0.1, within(1e-15));

    assertThat(Books.refresh(file, "surrender_codes=4").status()).isEqualTo(1);
    assertThat(Books.named(file, "check_lapses_exist")).isEqualTo("ERROR");
  }

  @Test
  void theLapseStudyTakesMorePoliciesThanItsSheetHadRoomFor() throws IOException {
    Path export =
        Files.writeString(
            folder.resolve("export.csv"),
            "start_date,exit_date,exit_code\n"
                + "2010-03-15,2010-09-20,4\n2010-03-15,,\n".repeat(30_000));
    Run run =
        Run.of(
            "refresh",
            Books.template(folder, "lapse-study"),
            "--load",
            "policies=" + export,
            "--print",
            "first_year_rate",
            "--print",
            "check_lapses_add_up");
    assertThat(run.done()).containsSubsequence("0.5\n", "OK");
  }

  @Test
  void thePensionProjectionTakesMembersWithNoHistory() throws IOException {
    Path members =
        Files.writeString(
            folder.resolve("members.csv"),
            "age,seniority,pension,contributions,system_reserve\n"
                + "45,8,1500,5300,1\n"
                + "59,12,3900,34000,2\n");
    Path file = Books.template(folder, "pension-projection");
    Run.of(
            "refresh",
            file,
            "--in-place",
            "--load",
            "members=" + members,
            "--set",
            "tariff_table=TF 00-02")
        .done();
    assertThat(Run.of("refresh", file, "--print", "reserve").number())
        .isEqualTo(
            Run.of(
                    "eval",
                    "-r",
                    "m=" + members,
                    "PENSION_RESERVE(m,\"TF 00-02\",\"rate=4.5%; frequency=4;"
                        + " management_loading=0.0015; annuity_loading=3%\",\"output=total\")")
                .number());
    // The seniorities stand where the sample had dates of birth.
    assertThat(
            Books.open(file)
                .getSheet("Members")
                .getRow(4)
                .getCell(2)
                .getCellStyle()
                .getDataFormatString())
        .isEqualTo("General");
    assertThat(Books.named(file, "check_reconciled")).isEqualTo("REVIEW");
  }

  @Test
  void theLapseStudySetsEachGroupAgainstItsOwnRates() throws IOException {
    Path rates =
        Files.writeString(
            folder.resolve("rates.csv"), "channel,rate\nagent,0.05\nbank,0.1\nonline,0.2\n");
    Path file = Books.refreshed(folder, "lapse-study", "group_rates=" + rates);
    Function<String, Double> online =
        column ->
            Run.of(
                    "eval",
                    "-r",
                    "g=" + file + "#group_experience",
                    "TABLE_PICK(g,\"online\",\"" + column + "\")")
                .number();
    assertThat(online.apply("expected")).isCloseTo(0.2 * online.apply("exposure"), within(1e-9));
    assertThat(Books.stored(file, "Groups!A1:CA12"))
        .contains("2014", "credible_ae")
        .doesNotContain("n/a");
  }
}
