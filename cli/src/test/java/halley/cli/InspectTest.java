package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class InspectTest extends Refreshing {
  private String inspect(Object file) {
    return Run.of("inspect", file).done().replaceAll(" +", " ");
  }

  @Test
  void itSaysHowAnExportIsRead() throws IOException {
    Path file =
        Files.write(
            folder.resolve("export.csv"),
            "Portefeuille épargne\n\nN° police;Date d'effet;Fin;PM\nA1;31/01/2020;01/02/2023;1 200,5\nA2;01/03/2021;;300\n\nTotal;;;1 500,5\n"
                .getBytes("windows-1252"));
    assertThat(inspect(file))
        .contains(
            "Encoding: Windows-1252",
            "Separator: semicolon",
            "Decimal mark: comma",
            "Date order: day, month, year",
            "Header row: 3",
            "Rows of data: 2",
            "row 1: titles",
            "row 7: the total row was left out",
            "1 empty row",
            "2 Date d'effet 2 dates start_date",
            "3 Fin 1 blank, 1 date none, unless an option names it",
            "LAPSE_KM cannot read it with no options",
            "columns=exit_date:Fin");
  }

  @Test
  void whatTheFileLeavesOpenIsSaidWithItsOption() {
    assertThat(inspect(csv("when;amount\n01/02/2024;1,234\n03/04/2024;2,500\n")))
        .contains(
            "decimal=point or decimal=comma", "dates=dmy or dates=mdy", "2 ambiguous numbers");
    assertThat(inspect(csv("1,1\n2,0\n"))).contains("Header row: none found", "Rows of data: 2");
  }

  @Test
  void publishedLayoutsHaveTheirDetailsSetAside() {
    assertThat(inspect("src/test/resources/cases/countries.csv"))
        .contains(
            "Header row: 2",
            "Rows of data: 3",
            "rows 3 to 7: the codes and parameters",
            "columns=rate:Northland");
    assertThat(inspect("src/test/resources/cases/table_after_details.csv"))
        .contains("Header row: 6", "MORT_TABLE reads it");
    assertThat(inspect("src/test/resources/cases/spaced_years.txt"))
        .contains("Separator: spaces", "where=Year:2022");
    assertThat(inspect("src/test/resources/cases/policies_1904.xlsx")).contains("count from 1904");
  }

  @Test
  void aFileThatCannotBeReadIsRefused() {
    Run.of("inspect", folder.resolve("absent.csv")).wasRefused("no such file");
  }
}
