package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.catalogue.Host;
import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of docs/extensions.md, built as that page says, and jars that are at fault. */
class ExtensionsTest {
  @TempDir private Path folder;

  private static String example() throws IOException {
    return Files.readString(Shared.projectRoot().resolve("docs/extensions.md"))
        .split("```(java)?")[1];
  }

  private Path build(String jar, String source, String... leftOut) throws IOException {
    Path classes = folder.resolve(jar + "-classes");
    Path file = Files.writeString(folder.resolve("AcmeFunctions.java"), source);
    Path built = Files.createDirectories(folder.resolve("extensions")).resolve(jar);
    tool(
        "javac",
        "--release",
        "17",
        "-proc:none",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        classes,
        file);
    for (String name : leftOut) {
      Files.delete(classes.resolve(name));
    }
    tool("jar", "--create", "--file", built, "-C", classes, ".");
    return built;
  }

  private static void tool(String name, Object... arguments) {
    assertThat(
            ToolProvider.findFirst(name)
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    Stream.of(arguments).map(Object::toString).toArray(String[]::new)))
        .isZero();
  }

  private Run run(Object... arguments) {
    return Run.in(
        new Halley.Setup(
            folder, () -> new Host(folder, List.of(folder.resolve("extensions"))), null),
        false,
        arguments);
  }

  @Test
  void theExampleWorksLikeAnyFunction() throws IOException {
    build("acme.jar", example());
    assertThat(run("eval", "ACME_DISCOUNT(25%, {1,2})")).isEqualTo(new Run(0, "0.8,0.64\n", ""));
    assertThat(run("eval", "ACME_DISCOUNT(3%, -1)").err())
        .contains("#NUM!", "years: must be 0 or more");
    assertThat(run("functions", "acme_discount").done()).contains("When it is paid.");
    assertThat(run("doctor").done()).contains("ACME_DISCOUNT");
  }

  @Test
  void whatIsBrokenIsReportedAndStopsNothingElse() throws IOException {
    byte[] whole = Files.readAllBytes(build("acme.jar", example()));
    Files.write(folder.resolve("extensions/cut.jar"), Arrays.copyOf(whole, whole.length / 2));
    Files.write(folder.resolve("extensions/older.jar"), whole);
    for (String name : List.of("CHAINLADDER", "CIR_SIM_SYNC", "SUM", "ACME_DISCOUNT", "VAR95")) {
      build(
          "z" + name + ".jar",
          example()
              .replace("package acme", "package p" + name)
              .replace("\"ACME_DISCOUNT\"", "\"" + name + "\""));
    }
    String body = "public class AcmeFunctions {";
    build(
        "start.jar",
        example()
            .replace("package acme", "package start")
            .replace(body, body + " static int x = Integer.parseInt(\"x\");"));
    build(
        "library.jar",
        example()
            .replace("package acme", "package library")
            .replace(body, "class Gone {} " + body + " static void use(Gone gone) {}"),
        "library/Gone.class");

    Run run =
        run("eval", "ACME_DISCOUNT(25%)+SUM(1,2)+CHAINLADDER({100,150;110,\"\"},\"output=total\")");
    assertThat(run.number()).isEqualTo(0.8 + 3 + 55);
    assertThat(run.err())
        .contains(
            "cut.jar: is not a whole jar",
            "older.jar: acme.AcmeFunctions is left out, since acme.jar has it too",
            "CHAINLADDER is left out: two functions",
            "CIR_SIM_SYNC is left out",
            "SUM is left out: Excel has",
            "zACME_DISCOUNT.jar: ACME_DISCOUNT is left out",
            "VAR95 cannot be a function's name",
            "start.AcmeFunctions failed to start: java.lang.NumberFormatException",
            "needs the class library/Gone")
        .hasLineCount(9);
    assertThat(run("doctor").status()).isOne();
  }
}
