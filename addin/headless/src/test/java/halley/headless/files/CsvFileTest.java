package halley.headless.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFileTest {
  private static final String CLEAN = "Durée,montant\n1.5,1234.5\n2,7\n";
  private static final Grid EXPECTED =
      grid(new Object[][] {{"Durée", "montant"}, {1.5, 1234.5}, {2.0, 7.0}});

  @TempDir private Path folder;
  private final List<String> notes = new ArrayList<>();

  private static Grid grid(Object[][] cells) {
    return Grid.view(
        cells.length,
        cells[0].length,
        (r, c) ->
            cells[r][c] == null
                ? Cell.BLANK
                : cells[r][c] instanceof Double x
                    ? Cell.of(x)
                    : cells[r][c] instanceof Cell cell ? cell : Cell.of((String) cells[r][c]));
  }

  private Grid read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private Grid read(byte[] bytes) throws IOException {
    return CsvFile.read(Files.write(folder.resolve("data.csv"), bytes), notes::add);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void everyUsualEncodingIsRead(String charset, boolean marked) throws IOException {
    assertThat(read(((marked ? "\uFEFF" : "") + CLEAN).getBytes(charset))).isEqualTo(EXPECTED);
    assertThat(notes).hasSize(charset.startsWith("windows") ? 1 : 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Durée;montant\r\n1,5;1 234,5\r\n2;7", "Durée;montant;\r1,5;1.234,5;\r2;7;\r;;\r",
            "Durée\tmontant\n1.5\t1,234.5\n2\t7\n\n\n",
        "Durée|montant\n1.5|1234.5\n2|7", "\"Durée\", \"montant\"\n 1.5 , \"1,234.5\"\n2,7",
            "Durée,montant\n\"1,5\",\"1234,5\"\n2,7"
      })
  void separatorsAndDecimalMarksAreFound(String text) throws IOException {
    assertThat(read(text)).isEqualTo(EXPECTED);
  }

  @Test
  void rowsKeepTheirLineNumbers() throws IOException {
    assertThat(read("sep=;\nPaid, gross\n\na;b\n1;2"))
        .isEqualTo(
            grid(
                new Object[][] {
                  {null, null}, {"Paid, gross", null}, {null, null}, {"a", "b"}, {1.0, 2.0}
                }));
  }

  @Test
  void codesAndFormulasStayText() throws IOException {
    assertThat(read("007,1234567890123456789,=1+1,31/12/2023,true,#N/A,#VALEUR!"))
        .isEqualTo(
            grid(
                new Object[][] {
                  {
                    "007",
                    "1234567890123456789",
                    "=1+1",
                    "31/12/2023",
                    Cell.of(true),
                    CellError.NA,
                    CellError.VALUE
                  }
                }));
  }

  @Test
  void anAmbiguousNumberIsSettledByItsColumnThenTheFileOrLeftAsText() throws IOException {
    assertThat(read("1,234;1.234\n0,5;0.5").cell(0, 0)).isEqualTo(Cell.of(1.234));
    assertThat(read("1.234;0,5").first()).isEqualTo(Cell.of(1234));
    assertThat(read("-1.230;5").first()).isEqualTo(Cell.of("-1.230"));
    assertThat(read("1,234;5").first()).isEqualTo(Cell.of("1,234"));
    assertThat(read("1.234,5").first()).isEqualTo(Cell.of(1.234));
    assertThat(notes).isEmpty();
    assertThat(read("\"1,234\",5").first()).isEqualTo(Cell.of(1234));
    assertThat(notes).singleElement().asString().contains("was read as 1234");
  }

  @Test
  void whatCannotBeReadIsRefusedWithItsCause() {
    Map.of(
            "",
            "is empty",
            "PK\3\4...",
            "is a workbook",
            "a,b\n1,\"x\n2,y\n3,z\n",
            "line 2 opens a quote",
            "spot\n99,5\n100\n101,25",
            "decimal commas",
            "\1\2\3".repeat(9),
            "not a text file")
        .forEach(
            (text, cause) ->
                assertThatThrownBy(() -> read(text))
                    .isInstanceOf(FileException.class)
                    .hasMessageContainingAll("data.csv", cause));
    assertThatThrownBy(() -> CsvFile.read(folder.resolve("absent.csv"), notes::add))
        .hasMessageContaining("no such file");
  }

  @Test
  void numbersOfAnyLengthAreTheNearestDoubles() throws IOException {
    Random random = new Random(18);
    List<String> texts =
        Stream.generate(
                () ->
                    new BigDecimal(
                            BigInteger.valueOf(random.nextLong() >> random.nextInt(60)),
                            4 + random.nextInt(22))
                        .toPlainString())
            .limit(50_000)
            .collect(Collectors.toList());
    // Halfway between two doubles, and just past it.
    texts.addAll(
        List.of("9007199254740993.0", "9007199254740993.01", "4503599627370497.5", "-0.0"));
    Grid numbers = read(String.join("\n", texts));
    assertThat(
            IntStream.range(0, texts.size()).mapToDouble(row -> numbers.number(row, 0)).toArray())
        .containsExactly(
            texts.stream().mapToDouble(text -> Double.parseDouble(text) + 0.0).toArray());
  }

  @Test
  void everyTextOfALongColumnIsKept() throws IOException {
    List<String> texts =
        IntStream.range(0, 120_000)
            .mapToObj(row -> row % 3 == 0 ? "id" + row : "k" + row % 700)
            .toList();
    Grid cells = read(String.join("\n", texts));
    assertThat(
            IntStream.range(0, cells.rows()).mapToObj(row -> cells.cell(row, 0).display()).toList())
        .isEqualTo(texts);
  }

  @Test
  void columnsSetApartBySpacesAreToldFromSpacesWithinACell() throws IOException {
    assertThat(read("Nowhere, rates\tv6\n\n Age    qx\n  60  0.125\n 61+      .\n"))
        .isEqualTo(
            grid(
                new Object[][] {
                  {"Nowhere, rates v6", null},
                  {null, null},
                  {"Age", "qx"},
                  {60.0, 0.125},
                  {"61+", "."}
                }));
    assertThat(read("\"a\" \"b\"\n\"1\" 5 6\n\"2\" 7 8\n"))
        .isEqualTo(grid(new Object[][] {{null, "a", "b"}, {1.0, 5.0, 6.0}, {2.0, 7.0, 8.0}}));
    assertThat(read("id  line       x\n 1  unit linked  2\n 2  euro         3\n").cell(1, 1))
        .isEqualTo(Cell.of("unit linked"));
    assertThat(read("Montant total\n1 234\n12 500\n").columns()).isEqualTo(1);
    assertThat(read("Start date\n2 Jan 2024\n3 Feb 2024\n").columns()).isEqualTo(1);
    assertThat(read("a;b\n1 234;5 678\n2 000;1 000\n").cell(1, 1)).isEqualTo(Cell.of(5678));
  }
}
