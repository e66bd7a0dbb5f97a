package halley.workbooks;

import static org.assertj.core.api.Assertions.assertThat;

import halley.headless.WorkbookFile;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Calculator;
import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DescriptionTest {
  static Stream<String> released() {
    return ReleasedTemplates.all().map(Description::template);
  }

  @ParameterizedTest
  @MethodSource("released")
  void aReleasedWorkbookIsKnownByItsNamesAndHoldsTheSamplesOfItsDescription(String template)
      throws IOException {
    Path file = Shared.path("released/0.1.0/" + template + ".xlsx");
    WorkbookFile workbook = WorkbookFile.of(file, Files.readAllBytes(file), Calculator.standard());
    Description description = Description.of(workbook).orElseThrow();
    assertThat(List.of(description.template(), description.version()))
        .containsExactly(template, "0.1.0");
    assertThat(description.of(Description.Kind.INPUT))
        .isNotEmpty()
        .allSatisfy(
            input ->
                assertThat(workbook.values(input.name()).first().display())
                    .as(input.name())
                    .isEqualTo(input.sample().display()));
  }

  @Test
  void aKindOfALaterReleaseIsPassedOver() {
    String[][] rows = {
      Description.HEADER.toArray(String[]::new),
      {"template", "t", "T", "9.0.0", "", "en"},
      {"novelty", "x", "", "", "", ""},
      {"input", "tail", "Tail", "1", "development", ""}
    };
    assertThat(
            Description.read(
                Grid.view(rows.length, 6, (row, column) -> Cell.of(rows[row][column]))))
        .contains(
            new Description(
                "t",
                "9.0.0",
                List.of(
                    new Description.Item(
                        Description.Kind.INPUT, "tail", "Tail", Cell.of("1"), "development", ""))));
  }
}
