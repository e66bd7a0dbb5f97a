package halley.excel;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.CellError;
import halley.testing.Processes;
import halley.testing.Wine;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.poi.ss.formula.function.FunctionMetadataRegistry;
import org.apache.poi.ss.usermodel.FormulaError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The add-in and the stand-in were written from the same notes, so these hold the add-in to other
 * people's declarations.
 */
class DeclarationsIT {
  private static List<String[]> declared() throws IOException {
    return Files.readAllLines(Programs.MODULE.resolve("src/test/resources/declarations.tsv"))
        .stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split("\t"))
        .toList();
  }

  private static int inJava(String field) {
    try {
      Field constant = Excel.class.getDeclaredField(field);
      constant.setAccessible(true);
      return constant.getInt(null);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void ourConstantsLayoutsAndSignaturesAreTheirs(@TempDir Path folder) throws IOException {
    String comparisons =
        declared().stream()
            .map(
                row ->
                    "printf(\"%s %%s\\n\", (%s) == (%s) ? \"agrees\" : \"DIFFERS\");"
                        .formatted(
                            row[2],
                            row[0].startsWith("Excel.") ? inJava(row[0].substring(6)) : row[0],
                            row[1]))
            .collect(Collectors.joining("\n"));
    Path source =
        Files.writeString(
            folder.resolve("declarations.c"),
            """
            #include <stdio.h>
            #include "excel.h"
            #include "rtd_interfaces.h"
            #define IS_IID(ours, text) (IIDFromString(text, &theirs), IsEqualIID((&(IID)ours), &theirs))
            int main(void) { IID theirs; %s }
            """
                .formatted(comparisons));
    assertThat(
            Processes.succeed(Wine.command(Map.of(), Programs.against(source).toString())).lines())
        .hasSameSizeAs(declared())
        .allMatch(line -> line.endsWith(" agrees"));
  }

  @Test
  void noConstantOfOursIsLeftUnchecked() throws IOException {
    String headers =
        Files.readString(Programs.MODULE.resolve("src/main/c/excel.h"))
            + Files.readString(Programs.MODULE.resolve("src/main/c/xloper.h"));
    assertThat(declared())
        .map(row -> row[0])
        .containsAll(
            Pattern.compile("\\b(XL[FC]?_\\w+) =")
                .matcher(headers)
                .results()
                .map(found -> found.group(1))
                .toList());
  }

  /** Apache POI reads these numbers in Excel's own files. */
  @Test
  void theCommandsAndErrorsHaveApachePoisNumbers() {
    for (String command : List.of("OPEN", "NEW", "ALERT", "MESSAGE")) {
      assertThat(
              FunctionMetadataRegistry.getCetabFunctionByIndex(inJava(command) - 0x8000).getName())
          .isEqualTo(command);
    }
    assertThat(CellError.values())
        .filteredOn(error -> error.code() <= CellError.NA.code())
        .hasSize(7)
        .allSatisfy(
            error ->
                assertThat(FormulaError.forInt(error.code()).getString())
                    .isEqualTo(error.display()));
  }
}
