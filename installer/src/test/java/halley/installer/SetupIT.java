package halley.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import halley.excel.ExcelHost;
import halley.excel.HelpTopic;
import halley.excel.Programs;
import halley.testing.Processes;
import halley.testing.Shared;
import halley.testing.Wine;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * One user's story under Wine, in order: refusals, a first installation, an upgrade that brings a
 * runtime, Excel, and removal.
 */
@Timeout(600)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SetupIT {
  private static final Path PLAIN = Machine.TARGET.resolve("halley-setup.exe");
  private static final String OFFICE =
      "HKEY_LOCAL_MACHINE\\SOFTWARE\\Microsoft\\Office\\ClickToRun\\Configuration";
  private static final String PROGRAMS =
      "HKEY_CURRENT_USER\\Software\\Microsoft\\Windows\\CurrentVersion\\Uninstall\\Halley";
  private static final String ENVIRONMENT = "HKEY_CURRENT_USER\\Environment";
  private static final String SOLVER = "/R \"C:\\Office\\SOLVER.XLAM\"";
  private static final String LATER = "/R \"C:\\Modèles\\not-halley.xll\"";

  @TempDir private static Path scratch;
  private static Machine machine;
  private static Path home;
  private static Path settings;
  private static Path log;
  private static Path excel;

  @BeforeAll
  static void startWithAnotherAddIn() throws IOException {
    machine = new Machine(scratch);
    home = scratch.resolve("Mes Modèles");
    settings = Machine.folder("APPDATA").resolve("Halley/halley.ini");
    log = Machine.folder("TEMP").resolve("halley-setup.log");
    excel = Files.copy(Programs.host(), scratch.resolve("EXCEL.EXE"));
    Files.deleteIfExists(settings);
    machine.set(
        "[-" + PROGRAMS + "]",
        "[-" + Machine.OPTIONS + "]",
        "[" + Machine.OPTIONS + "]",
        value("OPEN", SOLVER),
        "[" + ENVIRONMENT + "]",
        value("Path", "C:\\tools"),
        "[" + OFFICE + "]",
        value("Platform", "x86"));
  }

  private static String value(String name, String text) {
    return "\"%s\"=\"%s\"".formatted(name, text.replace("\\", "\\\\").replace("\"", "\\\""));
  }

  private static String ours() {
    return "/R \"" + Wine.path(home.resolve("halley.xll")) + "\"";
  }

  /** NSIS takes a folder last and without quotes, so its words go one by one. */
  private static int silently(Path program, String folder) {
    return Machine.run(
            Map.of(),
            Stream.concat(Stream.of(program, "/S"), Stream.of(folder.split(" "))).toArray())
        .status();
  }

  private static int install(Path setup) {
    return silently(setup, "/D=" + Wine.path(home));
  }

  private static int uninstall() throws IOException {
    return silently(
        Files.copy(
            home.resolve("uninstall.exe"),
            scratch.resolve("uninstall.exe"),
            StandardCopyOption.REPLACE_EXISTING),
        "_?=" + Wine.path(home));
  }

  private static String message() throws IOException {
    return Files.readString(log, StandardCharsets.UTF_16);
  }

  @Test
  @Order(1)
  void itRefuses32BitExcelAnOldOneAndARunningOne() throws Exception {
    assertThat(install(PLAIN)).isEqualTo(11);
    assertThat(message()).contains("32-bit Excel");
    String program =
        "HKEY_LOCAL_MACHINE\\SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe";
    Path old =
        Files.copy(excel, Files.createDirectory(scratch.resolve("Office15")).resolve("EXCEL.EXE"));
    machine.set(
        "[-" + OFFICE + "]",
        "[" + program + "]",
        value("", Wine.path(old)).replaceFirst("\"\"", "@"));
    assertThat(install(PLAIN)).isEqualTo(15);
    assertThat(message()).contains("needs Excel 2016 or later");
    machine.set(
        "[-" + program + "]",
        "[" + OFFICE + "]",
        value("Platform", "x64"),
        value("VersionToReport", "16.0.17928.20114"));
    try (ExcelHost running = new ExcelHost(excel)) {
      running.send("list");
      assertThat(install(PLAIN)).isEqualTo(10);
    }
    assertThat(message()).contains("Excel is running");
    assertThat(home).doesNotExist();
    assertThat(machine.values(Machine.OPTIONS)).containsExactly("OPEN=" + SOLVER);
  }

  @Test
  @Order(2)
  void withNoRuntimeItTakesTheNextPlaceAndSaysWhichJavaToGet() throws IOException {
    assertThat(install(PLAIN)).isZero();
    assertThat(message()).contains("64-bit Java 17", "adoptium.net");
    assertThat(machine.values(Machine.OPTIONS))
        .containsExactly("OPEN=" + SOLVER, "OPEN1=" + ours());
    assertThat(machine.values(ENVIRONMENT)).contains("Path=C:\\tools;" + Wine.path(home));
    assertThat(
            Machine.folder("APPDATA")
                .resolve("Microsoft/Windows/Start Menu/Programs/Halley")
                .toFile()
                .list())
        .contains("Halley templates.lnk", "Halley report.lnk");
    assertThat(home.resolve("lib").toFile().list())
        .contains("halley-excel.jar", "functions.bin")
        .noneMatch(jar -> jar.startsWith("poi"));
    assertThat(home.resolve("THIRD-PARTY-NOTICES.txt"))
        .hasSameBinaryContentAs(Machine.TARGET.resolve("halley/THIRD-PARTY-NOTICES.txt"));

    assertThat(Machine.run(Map.of(), home.resolve("halley.exe"), "doctor").err())
        .contains("No Java was found");
    assertThat(
            Machine.run(
                    Map.of("JAVA_HOME", Wine.path(Wine.JRE)),
                    home.resolve("halley.exe"),
                    "eval",
                    "LEN(\"a  b\")*50%*2%")
                .out()
                .strip())
        .isEqualTo("0.04");
  }

  @Test
  @Order(3)
  void aSignedUpgradeBringsARuntimeAndKeepsWhatIsTheUsers() throws IOException {
    Files.writeString(settings, "heap = 300m");
    Files.writeString(home.resolve("templates/starter.xlsx"), "my work");
    Files.writeString(home.resolve("templates/mine.xlsx"), "mine");
    Files.writeString(home.resolve("lib/obsolete.jar"), "");
    Files.writeString(
        home.resolve("files.txt"), "0 lib\\obsolete.jar\r\n", StandardOpenOption.APPEND);
    machine.set(
        "[" + Machine.OPTIONS + "]",
        value("OPEN2", "/R \"D:\\old\\HALLEY.XLL\""),
        value("OPEN3", LATER));
    Path signer =
        Files.writeString(scratch.resolve("sign it"), "#!/bin/sh\necho \"$1\" >>\"$0.log\"\n");
    assertThat(signer.toFile().setExecutable(true)).isTrue();
    Path bundled = scratch.resolve("halley-setup.exe");
    WindowsRuntime.check(Wine.JRE);
    Setup.build(Shared.projectRoot(), Wine.JRE, signer, bundled);
    assertThat(Files.readAllLines(scratch.resolve("sign it.log")))
        .as("the uninstaller, then the installer")
        .hasSize(2)
        .endsWith(bundled.toString());

    assertThat(silently(bundled, "/NCRC")).isZero();
    assertThat(log).doesNotExist();
    assertThat(machine.values(Machine.OPTIONS))
        .containsExactly("OPEN=" + SOLVER, "OPEN1=" + ours(), "OPEN2=" + LATER);
    assertThat(machine.values(ENVIRONMENT)).contains("Path=C:\\tools;" + Wine.path(home));
    assertThat(settings).hasContent("heap = 300m");
    assertThat(home.resolve("templates/starter.kept-1.xlsx")).hasContent("my work");
    assertThat(home.resolve("templates/starter.xlsx"))
        .hasSameBinaryContentAs(Machine.TARGET.resolve("halley/templates/starter.xlsx"));
    assertThat(home.resolve("lib/obsolete.jar")).doesNotExist();

    Processes.Ended doctor = Machine.run(Map.of(), home.resolve("halley.exe"), "doctor");
    assertThat(doctor.out())
        .contains(
            "Modèles\\jre",
            "Excel        64-bit, version 16.0.17928.20114",
            "Excel opens",
            "are right")
        .containsPattern("heap of 2\\d\\d MB");
    assertThat(doctor.status()).as(doctor.out()).isZero();
    theDoctorSeesWhatBlocksTheAddIn();
  }

  private void theDoctorSeesWhatBlocksTheAddIn() throws IOException {
    String policy =
        "HKEY_CURRENT_USER\\Software\\Policies\\Microsoft\\Office\\16.0\\Excel\\Security";
    String disabled = Machine.OPTIONS.replace("Options", "Resiliency\\DisabledItems");
    String path = Wine.path(home.resolve("halley.xll")).toLowerCase(Locale.ROOT) + "\0";
    byte[] texts = (path + "halley\0").getBytes(StandardCharsets.UTF_16LE);
    ByteBuffer item = ByteBuffer.allocate(12 + texts.length).order(ByteOrder.LITTLE_ENDIAN);
    item.putInt(1).putInt(2 * path.length()).putInt(texts.length - 2 * path.length()).put(texts);
    machine.set(
        "[" + policy + "]",
        "\"requireaddinsig\"=dword:00000001",
        "[" + disabled + "]",
        "\"short\"=hex:01,00",
        "\"1A2B3C\"=hex:" + HexFormat.ofDelimiter(",").formatHex(item.array()));
    try {
      assertThat(Machine.run(Map.of(), home.resolve("halley.exe"), "doctor").out())
          .contains("a policy requires signed add-ins, and halley.xll is not signed")
          .contains("halley.xll is among Excel's Disabled Items");
    } finally {
      machine.set("[-" + policy + "]", "[-" + disabled + "]");
    }
  }

  @Test
  @Order(4)
  void excelLoadsWhatTheRegistryNamesWithItsMenuHelpAndExtensions() throws Exception {
    Path source =
        Files.writeString(
            scratch.resolve("AcmeFunctions.java"),
            Files.readString(Shared.projectRoot().resolve("docs/extensions.md"))
                .split("```(java)?")[1]);
    String classes = scratch.resolve("classes").toString();
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(
            System.out,
            System.err,
            "--release",
            "17",
            "-cp",
            home.resolve("lib/halley-functions.jar").toString(),
            "-d",
            classes,
            source.toString());
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(
            System.out,
            System.err,
            "--create",
            "--file",
            home.resolve("extensions/acme.jar").toString(),
            "-C",
            classes,
            ".");
    Files.writeString(home.resolve("extensions/broken.jar"), "not a jar");
    // The machine's browser is a command that copies the page that it is given.
    Path browsed = scratch.resolve("browsed.html");
    machine.set(
        "[HKEY_CLASSES_ROOT\\.html]",
        "@=\"halleytest\"",
        "[HKEY_CLASSES_ROOT\\halleytest\\shell\\open\\command]",
        value("", "cmd /c copy \"%1\" \"" + Wine.path(browsed) + "\" >nul")
            .replaceFirst("\"\"", "@"));

    try (ExcelHost host = new ExcelHost(excel)) {
      host.set("listed", "OPEN1").hook("xlAutoOpen").settle();
      assertThat(String.join(" ", host.alerts()))
          .contains("Halley has started, but", "broken.jar: is not a whole jar");
      assertThat(host.calculate(0, "FLOOR_PUT_BS", 42, 40, 0.5, 0.1, 0.2).number(0, 0))
          .isCloseTo(0.81, within(0.005));
      assertThat(host.calculate(0, "ACME_DISCOUNT", 0.25, 2).number(0, 0)).isEqualTo(0.64);
      assertThat(host.registered().get("CIR_SIM_SYNC").cell(0, 6).display())
          .isEqualTo(Wine.path(home.resolve("help/halley.chm")) + "!" + HelpTopic.id("CIR_SIM"));

      assertThat(host.menu())
          .contains("New workbook: self-test", "New workbook: mine", "Nouveau classeur : life-alm")
          .noneMatch(item -> item.contains("kept"));
      assertThat(host.click("New workbook: life-alm"))
          .containsExactly("new " + Wine.path(home.resolve("templates/life-alm.xlsx")));
      assertThat(String.join(" ", host.click("About Halley")))
          .contains("Modèles\\jre", "1 function from extensions");
      for (String item :
          List.of("Why this error?", "Running jobs", "Cancel running jobs", "Clear the cache")) {
        assertThat(host.click(item)).singleElement().asString().doesNotContain("failed");
      }
      assertThat(host.click("Help")).isEmpty();
      while (!Files.exists(browsed)
          || Files.mismatch(browsed, home.resolve("help/index.html")) >= 0) {
        Thread.sleep(100);
      }
      assertThat(uninstall()).isEqualTo(10);
    }
  }

  @Test
  @Order(5)
  void removalClosesTheGapAndLeavesOnlyWhatIsTheUsers() throws IOException {
    assertThat(uninstall()).isZero();
    assertThat(machine.values(Machine.OPTIONS)).containsExactly("OPEN=" + SOLVER, "OPEN1=" + LATER);
    assertThat(machine.values(ENVIRONMENT)).contains("Path=C:\\tools");
    assertThat(machine.values(PROGRAMS)).isEmpty();
    assertThat(Tools.filesIn(home))
        .map(Path::toString)
        .containsExactly(
            "extensions/acme.jar",
            "extensions/broken.jar",
            "templates/mine.xlsx",
            "templates/starter.kept-1.xlsx");
    assertThat(home.toFile().list()).hasSize(2);
    assertThat(settings).hasContent("heap = 300m");
  }

  @Test
  @Order(6)
  void workbooksAlreadyInTheFolderStayAndFollowAMove() throws IOException {
    Files.writeString(home.resolve("templates/life-alm.xlsx"), "from the archive");
    assertThat(install(PLAIN)).isZero();
    assertThat(home.resolve("templates/life-alm.xlsx")).hasContent("from the archive");

    home = scratch.resolve("elsewhere");
    assertThat(install(PLAIN)).isZero();
    assertThat(machine.values(Machine.OPTIONS)).hasSize(3).endsWith("OPEN2=" + ours());
    assertThat(home.resolve("templates/mine.xlsx")).hasContent("mine");
    assertThat(home.resolve("templates/life-alm.kept-1.xlsx")).hasContent("from the archive");
    assertThat(home.resolve("extensions/acme.jar")).exists();
    assertThat(uninstall()).isZero();
    Files.delete(settings);
  }

  @Test
  void aRuntimeForAnotherSystemIsRefused() {
    assertThatThrownBy(() -> WindowsRuntime.check(Path.of(System.getProperty("java.home"))))
        .hasMessageContaining("is not a Java for Windows");
  }
}
