package halley.excel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import halley.testing.Wine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A copy of the built add-in in a folder of its own. */
record Installation(Path folder) {
  static Installation in(Path folder) throws IOException {
    Files.createDirectories(folder.resolve("lib"));
    Files.copy(Programs.ADD_IN.resolve("halley.xll"), folder.resolve("halley.xll"));
    try (Stream<Path> jars = Files.list(Programs.ADD_IN.resolve("lib"))) {
      for (Path jar : jars.toList()) {
        Files.copy(jar, folder.resolve("lib").resolve(jar.getFileName()));
      }
    }
    return new Installation(folder);
  }

  Path xll() {
    return folder.resolve("halley.xll");
  }

  Installation withJavaBeside() throws IOException {
    Files.createSymbolicLink(folder.resolve("jre"), Wine.JRE);
    return this;
  }

  Installation withSettings(String text) throws IOException {
    Files.writeString(folder.resolve("halley.ini"), text);
    return this;
  }

  String log() throws IOException {
    return Files.readString(folder.resolve("halley.log"));
  }

  /** Builds an extension of one function, which gives a number. */
  Installation withExtension(String function, String body) throws IOException {
    Path work = Files.createTempDirectory(folder, "extension");
    Path source =
        Files.writeString(
            work.resolve("Acme.java"),
            """
            public class Acme {
              @halley.sheet.SheetFunction(name = "%s", category = "Acme", summary = "", example = "")
              static double value() throws Exception { %s }
            }
            """
                .formatted(function, body));
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-proc:none",
                    "-cp",
                    folder.resolve("lib/halley-functions.jar").toString(),
                    source.toString()))
        .isZero();
    try (ZipOutputStream jar =
        new ZipOutputStream(
            Files.newOutputStream(
                Files.createDirectories(folder.resolve("extensions")).resolve("acme.jar")))) {
      jar.putNextEntry(new ZipEntry("Acme.class"));
      Files.copy(work.resolve("Acme.class"), jar);
    }
    return this;
  }

  /** Adds a jar of functions that the XLL was not built with. */
  Installation withProbes() throws IOException {
    String file = Probes.class.getName().replace('.', '/') + ".class";
    try (ZipOutputStream jar =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("lib/probes.jar")))) {
      jar.putNextEntry(new ZipEntry("META-INF/halley/functions"));
      jar.write(Probes.class.getName().getBytes(UTF_8));
      jar.putNextEntry(new ZipEntry(file));
      jar.write(Files.readAllBytes(Programs.MODULE.resolve("target/test-classes").resolve(file)));
    }
    return this;
  }
}
