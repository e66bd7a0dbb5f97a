package halley.libreoffice.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThirdPartyNoticesTest {
  private static final String POM = "META-INF/maven/acme/acme/pom.properties";

  @TempDir private Path folder;

  private List<Path> jar(Map<String, String> files) throws IOException {
    Path jar = folder.resolve("acme-tools.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(UTF_8));
      }
    }
    return List.of(jar);
  }

  @Test
  void aJarIsListedWithItsVersionLicenceAndNotice() throws IOException {
    List<Path> jar =
        jar(
            Map.of(
                POM,
                "version=2.5",
                "META-INF/LICENSE.txt",
                "MIT License\r\n\r\nTerms.",
                "META-INF/NOTICE",
                "Credits."));
    assertThat(ThirdPartyNotices.of(jar))
        .containsSubsequence("acme-tools 2.5\nMIT License", "Credits.", "text 1", "Terms.");
  }

  @Test
  void aLicenceWithNoTitleIsKnownByItsTerms() throws IOException {
    String bsd = "Copyright (c) 2015 Acme\n\nRedistribution and use in source and binary forms";
    assertThat(ThirdPartyNotices.of(jar(Map.of(POM, "version=1", "META-INF/LICENSE", bsd))))
        .contains("BSD 2-Clause License");
    List<Path> threeClauses =
        jar(Map.of(POM, "version=1", "META-INF/LICENSE", bsd + "; no name may be used to endorse"));
    assertThatThrownBy(() -> ThirdPartyNotices.of(threeClauses))
        .hasMessageContaining("licence is not known");
  }

  @Test
  void aJarWithNoLicenceOrAnUnknownOneStopsTheBuild() throws IOException {
    for (String file : List.of("readme.txt", "META-INF/LICENSE")) {
      List<Path> jar = jar(Map.of(POM, "version=1", file, "All rights reserved."));
      assertThatThrownBy(() -> ThirdPartyNotices.of(jar))
          .hasMessageContainingAll("acme-tools", "licence is not known");
    }
  }

  @Test
  void theExtensionHasANoticeForEachJarThatItHolds() throws IOException {
    try (ZipFile oxt = new ZipFile("target/halley.oxt")) {
      String notices =
          new String(
              oxt.getInputStream(oxt.getEntry(ThirdPartyNotices.FILE)).readAllBytes(), UTF_8);
      assertThat(
              oxt.stream().map(ZipEntry::getName).filter(name -> name.matches("lib/(?!halley).*")))
          .isNotEmpty()
          .allSatisfy(
              jar ->
                  assertThat(notices)
                      .contains(jar.replaceFirst("lib/(.*)-(\\d.*)\\.jar", "\n$1 $2\n")));
      assertThat(notices).contains("Apache Commons Math", "END OF TERMS AND CONDITIONS");
    }
  }
}
