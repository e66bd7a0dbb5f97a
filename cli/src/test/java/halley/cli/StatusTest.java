package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The status of a template, as the commands tell it. */
@Tag("slow")
class StatusTest {
  @TempDir private Path folder;

  private Path starter() {
    return Books.template(folder, "starter");
  }

  private static JsonObject json(String line) {
    return JsonParser.parseString(line).getAsJsonObject();
  }

  @ParameterizedTest
  @CsvSource({"spot=90, OK, 0, 0", "paths=100 rate_vol=0.3, REVIEW, 0, 1", "vol=-0.2, ERROR, 1, 1"})
  void refreshPrintsItAndExitsByIt(String changes, String level, int exit, int strictExit) {
    Run run = Books.refresh(starter(), changes.split(" "));
    assertThat(run.err()).contains("Status: " + level);
    assertThat(run.status()).isEqualTo(exit);
    Run strict = Books.refresh(starter(), (changes + " --strict --json").split(" "));
    assertThat(strict.status()).isEqualTo(strictExit);
    assertThat(json(strict.out()).get("status").getAsString()).isEqualTo(level);
    assertThat(json(strict.out()).getAsJsonArray("causes").isEmpty()).isEqualTo(level.equals("OK"));
  }

  @Test
  void oneCauseIsToldOnce() {
    assertThat(Books.refresh(starter(), "tail=-1").err()).containsOnlyOnce("ERROR: ");
  }

  @Test
  void ownDataBesideASamplesSettingAskForReviewUntilItIsChangedOrConfirmed() throws IOException {
    String own =
        "triangle="
            + Files.writeString(
                folder.resolve("paid.csv"),
                "origin,1,2,3\n2021,100,150,160\n2022,110,170\n2023,120\n");
    Path file = starter();
    assertThat(Books.refresh(file, own).err())
        .contains("Status: REVIEW", "tail", "basis_confirmed=yes");
    Books.refresh(file, "tail=1.02").done();
    assertThat(Books.named(file, "status_causes"))
        .startsWith("REVIEW")
        .doesNotContainIgnoringCase("tail");
    assertThat(Books.refresh(file, "basis_confirmed=yes", "--strict").err()).contains("Status: OK");
  }

  @Test
  void aSweepKeepsTheStatusAndTheNotesOfEachCase() {
    Run table = Run.of("sweep", starter(), "--vary", "rate=0,02", "--print", "floor_value");
    assertThat(table.done().lines().map(line -> line.replaceAll(",.*,", " ")))
        .containsExactly("rate status", "0 OK", "2 REVIEW");
    assertThat(table.err()).contains("200");
    Run json =
        Run.of("sweep", starter(), "--vary", "vol=0.1,-1,0.3", "--print", "reserve", "--json");
    assertThat(json.status()).isOne();
    assertThat(json.out().lines().map(line -> json(line).get("status").getAsString()))
        .containsExactly("OK", "ERROR", "OK");
    assertThat(
            Run.of("sweep", starter(), "--vary", "vol=-1", "--print", "reserve", "--no-status")
                .done())
        .startsWith("vol,reserve\n");
    assertThat(
            Run.of("sweep", starter(), "--vary", "rate=2", "--print", "reserve", "--strict")
                .status())
        .isOne();
  }

  @Test
  void aCaseOfASweepHasTheStatusThatARefreshGivesIt() {
    Path file = starter();
    for (String change : List.of("rate=2", "vol=-1", "rate_vol=0.5", "tail=0", "horizon=101")) {
      JsonObject swept =
          json(Run.of("sweep", file, "--vary", change, "--print", "spot", "--json").out());
      JsonObject refreshed =
          json(Run.of("refresh", file, "--set", change, "--print", "spot", "--json").out());
      assertThat(swept.get("causes")).as(change).isEqualTo(refreshed.get("causes"));
    }
  }

  @Test
  void aReleasedNameThatIsAlsoAFunctionsStillWorks() throws IOException {
    Path file = starter();
    assertThat(Books.open(file).getName("floor_value")).isNull();
    assertThat(Run.of("refresh", file, "--print", "floor_value").number())
        .isEqualTo(Double.parseDouble(Books.named(file, "floor_value_")));
    Path own =
        new Books()
            .put("A1", "1|=2*A1; age; 40")
            .name("floor_fee_", "S!$A$1")
            .name("twice", "S!$B$1")
            .name("model_points_", "S!$A$2:$A$3")
            .save(folder.resolve("own.xlsx"));
    assertThat(Run.of("refresh", own, "--set", "floor_fee=4", "--print", "twice").number())
        .isEqualTo(8);
    assertThat(Run.of("sweep", own, "--vary", "floor_fee=3", "--print", "twice").done())
        .isEqualTo("floor_fee,twice\n3,6\n");
    Books.refresh(
            own, "model_points=" + Files.writeString(folder.resolve("points.csv"), "age\n55\n"))
        .done();
    assertThat(Books.stored(own, "S!A3")).isEqualTo("55");
  }

  @Test
  void aFrenchWorkbookTellsItsCausesInFrench() {
    Path file = folder.resolve("fr.xlsx");
    Run.of("new", "starter", "--language", "fr", "-o", file).done();
    assertThat(Books.refresh(file, "paths=100", "rate_vol=0.3").err())
        .contains("Status: REVIEW", "erreur");
    Run.of("new", "starter", "--language", "de").wasRefused("--language", "fr");
  }

  @Test
  void aRedCheckOfAReleasedWorkbookAsksForReviewAndKeepsItsExitStatus() throws IOException {
    Path file =
        Files.write(
            folder.resolve("old.xlsx"),
            Files.readAllBytes(Shared.path("released/0.1.0/lapse-study.xlsx")));
    assertThat(Books.refresh(file, "--strict").err()).contains("Status: OK");
    Run run = Books.refresh(file, "earliest_start=2016-01-01");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("Status: REVIEW", "this check does not pass");
  }
}
