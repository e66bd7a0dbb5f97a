package halley.excel;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Catalogue;
import halley.testing.Wine;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Finding and starting Java, each case in an Excel of its own. */
@Timeout(600)
class StartUpIT {
  private static final String JRE = Wine.path(Wine.JRE);

  @TempDir private Path folder;
  private ExcelHost host;
  private Installation addIn;

  @BeforeEach
  void startExcel() throws IOException {
    host = new ExcelHost();
    addIn = Installation.in(folder.resolve("精算 add-in")).withProbes();
  }

  @AfterEach
  void quitExcel() throws InterruptedException {
    host.close();
  }

  private String javaHome() {
    assertThat(host.open(addIn).alerts()).isEmpty();
    return host.calculate(0, "PROBE_PROPERTY", "java.home").first().display();
  }

  /**
   * A Java that does not start leaves an alert, the same in the log and in HALLEY_WHY, and errors
   * in the cells.
   */
  private String complaint() throws IOException {
    String alert = String.join(" ", host.open(addIn).alerts());
    assertThat(alert).startsWith("Halley cannot start.");
    assertThat(addIn.log()).contains(alert);
    if (Files.exists(addIn.folder().resolve("lib"))) {
      for (String function : List.of("FLOOR_PUT_BS", "CIR_SIM", "CIR_SIM_SYNC")) {
        assertThat(host.calculate(0, function, 0.03, 0.15, 0.04, 0.05, 2).first())
            .isEqualTo(CellError.VALUE);
      }
      assertThat(host.why(0, Grid.of(CellError.VALUE))).isEqualTo(alert);
    }
    return alert;
  }

  private String linkedJava(String name) throws IOException {
    return Wine.path(Files.createSymbolicLink(folder.resolve(name), Wine.JRE));
  }

  /** Just enough of a Java to be looked at: a PE header and a release file. */
  private String fakeJava(String name, int machine, String version) throws IOException {
    Path server = Files.createDirectories(folder.resolve(name + "/bin/server"));
    Files.write(
        server.resolve("jvm.dll"),
        ByteBuffer.allocate(72)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(60, 64)
            .putShort(68, (short) machine)
            .array());
    Files.writeString(folder.resolve(name + "/release"), "JAVA_VERSION=\"" + version + "\"\n");
    return Wine.path(folder.resolve(name));
  }

  @Test
  void theJavaBesideItComesBeforeTheSetting() throws IOException {
    addIn =
        Installation.in(folder.resolve("Modèles"))
            .withProbes()
            .withJavaBeside()
            .withSettings("java=" + JRE);
    assertThat(javaHome()).endsWith("Modèles\\jre");
  }

  @Test
  void theSettingComesBeforeJavaHome() throws IOException {
    Files.writeString(
        addIn.folder().resolve("halley.ini"),
        "\uFEFF[Halley]\r\nJava = \"" + linkedJava("Java préféré") + "\"\r\n",
        StandardCharsets.UTF_16LE);
    host.set("variable", "JAVA_HOME", JRE);
    assertThat(javaHome()).endsWith("Java préféré");
  }

  @Test
  void javaHomeComesBeforeTheRegistry() throws IOException {
    host.set("variable", "JAVA_HOME", linkedJava("from variable") + "\\")
        .set("registry", "SOFTWARE\\JavaSoft\\JDK\\17", "JavaHome", JRE);
    assertThat(javaHome()).endsWith("from variable");
  }

  @Test
  void theRegistryComesBeforeThePathAndAfterAnUnusableJavaHome() throws IOException {
    host.set("variable", "JAVA_HOME", fakeJava("old", 0x8664, "1.8.0_392"))
        .set("variable", "PATH", JRE + "\\bin");
    host.set(
        "registry",
        "SOFTWARE\\Eclipse Adoptium\\JRE\\17.0.17\\hotspot\\MSI",
        "Path",
        linkedJava("from registry"));
    assertThat(javaHome()).endsWith("from registry");
  }

  @Test
  void thePathIsTheLastResort() {
    host.set("variable", "PATH", "C:\\nowhere;.;\"" + JRE + "\\bin\"");
    assertThat(javaHome()).endsWith("windows-jre");
  }

  @Test
  void aJvmThatAnotherAddInStartedIsJoined() {
    host.set("jvm", JRE);
    assertThat(javaHome()).endsWith("windows-jre");
    assertThat(host.calculate(0, "CIR_SIM", 0.03, 0.15, 0.04, 0.05, 2, 10).rows()).isEqualTo(10);
  }

  @Test
  void noJavaGetsAPlainMessage() throws IOException {
    assertThat(complaint())
        .contains("needs 64-bit Java 17 or later", "x64 Java", "No Java was found");
  }

  @Test
  void aJavaOf32BitsForArmOrTooOldIsNamed() throws IOException {
    addIn.withSettings("java=" + fakeJava("x86", 0x14c, "17.0.1"));
    host.set("variable", "JAVA_HOME", fakeJava("eleven", 0x8664, "11.0.2"));
    host.set(
        "registry", "SOFTWARE\\JavaSoft\\JDK\\21", "JavaHome", fakeJava("aarch64", 0xAA64, "21"));
    assertThat(complaint()).contains("x86 is 32-bit", "eleven is too old", "aarch64 is for ARM");
  }

  @Test
  void aJvmThatCannotStartLeavesExcelRunning() throws IOException {
    addIn.withSettings("java=" + JRE + "\nheap=900000g");
    assertThat(complaint()).contains("Java did not start").containsIgnoringCase("heap");
    int alerts = host.alerts().size();
    assertThat(host.hook("xlAutoOpen").alerts()).hasSize(2 * alerts);
  }

  @Test
  void theHeapSettingHoldsAgainstJavaOptionsWhichOtherProgramsStillGet() throws IOException {
    addIn.withSettings("java=" + JRE + "\nheap=200m");
    host.set("variable", "_JAVA_OPTIONS", "-Xmx64m").open(addIn);
    assertThat(host.calculate(0, "PROBE_MAX_HEAP").number(0, 0)).isBetween(180e6, 210e6);
    assertThat(host.texts("getenv", Tokens.text("_JAVA_OPTIONS")))
        .containsExactly("-Xmx64m", "-Xmx64m");
  }

  @Test
  void aBadSettingIsNamed() throws IOException {
    addIn.withSettings("heap=lots");
    assertThat(complaint()).contains("halley.ini", "heap=lots");
  }

  @Test
  void anXllWithoutItsJarsSaysSo() throws IOException {
    addIn = new Installation(Files.createDirectory(folder.resolve("alone"))).withJavaBeside();
    Files.copy(Programs.ADD_IN.resolve("halley.xll"), addIn.xll());
    assertThat(complaint()).contains("jars are missing");
  }

  @Test
  void itSurvivesACancelledExitAndComesBackAfterRemoval() throws IOException {
    addIn.withSettings("java=" + JRE);
    host.open(addIn).hook("xlAutoClose");
    assertThat(host.calculate(0, "HALLEY_VERSION").first().display())
        .isEqualTo(Catalogue.version());

    host.hook("xlAutoOpen").start(0, "PROBE_JOB", "running at removal");
    host.hook("xlAutoRemove").hook("xlAutoClose").send("unload");
    assertThat(host.registered()).isEmpty();
    assertThat(
            host.openAndGoOn(addIn).calculate(0, "CIR_SIM", 0.03, 0.15, 0.04, 0.05, 2, 10).rows())
        .isEqualTo(10);
  }
}
