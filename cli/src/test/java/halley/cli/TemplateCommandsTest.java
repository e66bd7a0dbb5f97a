package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemplateCommandsTest {
  @TempDir private Path folder;

  @Test
  void newNeverOverwritesWithoutForce() throws IOException {
    Path file = Files.writeString(folder.resolve("mine.xlsx"), "my work");
    Run.of("new", "starter", "-o", file).wasRefused("already exists", "--force");
    assertThat(file).hasContent("my work");
    Run.of("new", "starter", "-o", file, "--force").done();
    assertThat(
            Run.of("eval", "-r", "t=" + file + "#triangle", "CHAINLADDER(t,\"output=total\")")
                .number())
        .isCloseTo(1_021_593.17, within(0.005));
    assertThat(Run.of("eval", "-r", "t=" + file + "#Summary!B1:C1", "INDEX(t,1)").done())
        .containsIgnoringCase("tour");
    Run.of("eval", "-r", "t=" + file + "#Nowhere!A1", "t").wasRefused("has no range", "Summary");
  }

  @Test
  void theReservingTemplateTakesAnotherTriangle() throws IOException {
    Path file = folder.resolve("reserving.xlsx");
    Run.of("new", "claims-reserving", "-o", file).done();
    // Each origin pays 100 a quarter, but for a recovery that the gamma model cannot take.
    StringBuilder rows = new StringBuilder("origin");
    IntStream.rangeClosed(1, 12).forEach(j -> rows.append(',').append(j));
    for (int i = 0; i < 12; i++) {
      rows.append("\n%dQ%d".formatted(2021 + i / 4, 1 + i % 4));
      for (int j = 1; j <= 12 - i; j++) {
        rows.append(',').append(100 * j - (i == 3 && j == 2 ? 110 : 0));
      }
    }
    Path triangle = Files.writeString(folder.resolve("paid.csv"), rows);
    Run.of("refresh", file, "--in-place", "--load", "triangle=" + triangle).done();

    assertThat(Run.of("refresh", file, "--print", "present_value").number())
        .isEqualTo(
            Run.of(
                    "eval",
                    "-r",
                    "t=" + triangle,
                    "TABLE_PICK(CHAINLADDER(t,\"curve=3%;"
                        + " periods_per_year=4\"),\"total\",\"present_value\")")
                .number());
    assertThat(Books.stored(file, "Methods!A1:H45")).contains("|n/a", "origin 2021Q4");
  }

  @Test
  void newListsTheTemplates() {
    assertThat(Run.of("new").done()).contains("starter");
    Run.of("new", "startr").wasRefused("the templates are", "starter");
  }

  @Test
  void refreshWritesANewFileAndLeavesTheOriginal() throws IOException {
    Path file = folder.resolve("q3.xlsx");
    Run.of("new", "starter", "-o", file).done();
    byte[] before = Files.readAllBytes(file);
    Run.of("refresh", file).done();
    assertThat(folder.resolve("q3.refreshed.xlsx")).isNotEmptyFile();
    assertThat(file).hasBinaryContent(before);
  }

  /** Its errors are meant, so the refresh reports them. */
  @Test
  void theSelfTestWaitsToBeStartedAndThenPasses() throws IOException {
    Path file = folder.resolve("self-test.xlsx");
    Run.of("new", "self-test", "-o", file).done();
    assertThat(List.of(Books.named(file, "status"), Books.named(file, "passed")))
        .containsExactly("REVIEW", "0");
    Run.of("refresh", file, "--in-place", "--set", "start=yes");
    assertThat(List.of(Books.named(file, "status"), Books.named(file, "passed")))
        .containsExactly("OK", "16");
  }
}
