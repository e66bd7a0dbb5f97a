package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.catalogue.Host;
import halley.simulation.Limits;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DoctorTest {
  @TempDir private Path folder;

  /** A host sets the limits of the whole process. */
  @AfterEach
  void restoreTheLimits() {
    Limits.set(Limits.Ceilings.USUAL);
  }

  private Run run(String excel, Object... arguments) {
    return Run.in(
        new Halley.Setup(folder, () -> new Host(folder, List.of()), excel), false, arguments);
  }

  private Run doctor(String excel) throws IOException {
    Path xll = Files.writeString(folder.resolve("halley.xll"), "");
    return run(excel.replace("OURS", "/R \"" + xll + "\"").replace(';', '\n'), "doctor");
  }

  @Test
  void aSoundSetUpHasNoFault() throws IOException {
    assertThat(doctor("64;OPEN=/R \"C:\\solver.xlam\";OPEN1=OURS").done())
        .contains("64-bit Java", "Excel opens", "simulation are right")
        .doesNotContain("FAULT");
    assertThat(run(null, "doctor").done()).contains("was not checked");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          32;OPEN=OURS # is 32-bit # 64-bit Office
          64;OPEN=/R "C:\\solver.xlam" # is not among those # Add-ins, Go, Browse
          64;OPEN=/R "D:\\old\\HALLEY.XLL" # another copy, D:\\old # untick that one
          64;Version=15;OPEN=OURS # older than Excel 2016 # 2016 or later
          64;OPEN=x;OPEN2=OURS # after a gap # halley-setup.exe
          64;OPEN=OURS;RequireAddinSig=policy # is not signed # administrator to sign
          64;OPEN=OURS;RequireAddinSig=user # is not signed # Trust Center
          64;OPEN=OURS;DisableAllAddins=policy # disables all add-ins # administrator
          """)
  void aFaultComesWithItsMend(String excel, String fault, String mend) throws IOException {
    Run run = doctor(excel);
    assertThat(run.out())
        .containsSubsequence("FAULT", fault, "To mend:", mend)
        .containsOnlyOnce("FAULT");
    assertThat(run.status()).isOne();
  }

  @Test
  void theReportHasWhatExcelSavedAndTheLogButNothingOfTheUsers() throws IOException {
    Path saved = folder.resolve("Dupont.xlsx");
    run(null, "new", "self-test", "-o", saved).done();
    try (XSSFWorkbook book = Books.open(saved);
        OutputStream out = Files.newOutputStream(saved)) {
      Map.of(
              "test_scalar",
              "FAIL",
              "test_twin",
              "pass",
              "hand_menu",
              " Pass",
              "hand_undo",
              "ask Mme Dupont")
          .forEach(
              (name, text) -> {
                CellReference at = new CellReference(book.getName(name).getRefersToFormula());
                book.getSheet(at.getSheetName())
                    .getRow(at.getRow())
                    .getCell(at.getCol())
                    .setCellValue(text);
              });
      book.write(out);
    }
    Files.writeString(
        folder.resolve("halley.log"),
        "Halley cannot start. C:\\Users\\Jeanne Dupont\\jdk is too old.\n"
            + "acme.jar: Acme failed to start: java.sql.SQLException: user=Dupont\n");
    Files.writeString(
        folder.resolve("java-crash-12.log"),
        "#  EXCEPTION_ACCESS_VIOLATION (0xc0000005)\n"
            + "# C  [acme.dll+0x10]\n"
            + "# C:\\Dupont\\core\n"
            + "USERNAME=Dupont\n");
    Path report = folder.resolve("report.txt");
    assertThat(run("64\nVersion=16.0.17928.20114", "doctor", "--report", saved, "-o", report).err())
        .contains("Wrote");
    assertThat(report)
        .content()
        .contains(
            "64-bit, version 16.0.17928.20114",
            "FAIL     test_scalar",
            "pass     test_twin",
            "not run  test_spill",
            "pass     hand_menu",
            "not run  hand_undo")
        .contains("jdk is too old", "EXCEPTION_ACCESS_VIOLATION", "acme.dll")
        .doesNotContain("Dupont", folder.toString());

    run(null, "doctor", "--report", "-o", saved).wasRefused("must end in .txt");
    run(null, "doctor", "--report", Books.template(folder, "starter"), "-o", report)
        .wasRefused("is not this version's self-test");
  }

  @Test
  void onlyThisCopyAmongTheDisabledItemsIsAFault() throws IOException {
    String others = "64;OPEN=OURS;Disabled=c:\\book.xlsx;Disabled=d:\\old\\halley.xll";
    assertThat(doctor(others).done()).contains("not among Excel's Disabled Items");
    String ours = folder.resolve("halley.xll").toString().toUpperCase(Locale.ROOT);
    assertThat(doctor(others + ";Disabled=" + ours).out())
        .containsSubsequence("FAULT", "Disabled Items", "To mend:", "enable it");
  }

  /** The offsets are those of Microsoft's PE format: 4 + 20 bytes of headers, then 144 + 4. */
  @Test
  void aSignedAddInMeetsThePolicy() throws IOException {
    ByteBuffer program = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
    program.putInt(0x3C, 128).putInt(128 + 4 + 20 + 144 + 4, 1500);
    Path xll = Files.write(folder.resolve("halley.xll"), program.array());
    assertThat(run("64\nOPEN=" + xll + "\nRequireAddinSig=policy", "doctor").done())
        .contains("has a signature");
  }

  /** Here the mark is a file of the name by which Windows knows the stream. */
  @Test
  void aBlockedDownloadIsNamed() throws IOException {
    Files.writeString(
        folder.resolve("halley.xll:Zone.Identifier"), "[ZoneTransfer]\r\nZoneId=3\r\n");
    assertThat(doctor("64;OPEN=OURS").out()).contains("from the Internet", "Unblock");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "windows-1252"})
  void theSettingsHoldAndAFaultyOneStopsNothing(String encoding) throws IOException {
    Files.writeString(
        folder.resolve("halley.ini"),
        "[Halley]\r\n"
            + "; réglé\r\n"
            + "Max_Paths = 2 000\r\n"
            + "threads = many\r\n"
            + "thread = 2\r\n"
            + "max_cells=\r\n",
        Charset.forName(encoding));
    Run run =
        run(
            null,
            "eval",
            "ROWS(CIR_SIM(0.03,0.1,0.03,0.1,1,2000))",
            "CIR_SIM(0.03,0.1,0.03,0.1,1,2001)");
    assertThat(run.out()).startsWith("2000");
    assertThat(run.err())
        .contains(
            "limit of 2,000", "threads must be a whole number", "\"thread = 2\" is passed over");
    assertThat(run(null, "doctor").out().lines().filter(line -> line.startsWith("FAULT")))
        .hasSize(2);
  }

  @Test
  void theLogStaysSmall() {
    Host host = new Host(folder, List.of());
    IntStream.range(0, 1000).forEach(line -> host.logStart("x".repeat(3000)));
    assertThat(folder.toFile().listFiles()).hasSize(2).allMatch(file -> file.length() <= 500_000);
  }
}
