package halley.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDateTime;
import java.util.List;
import java.util.TimeZone;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
  @TempDir private Path scratch;

  private Path archive(String zone, long modified, List<String> files) throws IOException {
    Path folder = Files.createDirectory(scratch.resolve("made " + modified));
    for (String file : files) {
      Files.setLastModifiedTime(
          Files.writeString(folder.resolve(file), file), FileTime.fromMillis(modified));
    }
    Path zip = scratch.resolve(modified + ".zip");
    TimeZone usual = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    try {
      Archive.write(folder, zip);
    } finally {
      TimeZone.setDefault(usual);
    }
    return zip;
  }

  @Test
  void itsBytesDependOnNeitherTheFolderNorTheTime() throws IOException {
    Path one = archive("Europe/Paris", 1_000_000_000_000L, List.of("halley", "b.txt"));
    assertThat(archive("Asia/Tokyo", 1_700_000_000_000L, List.of("b.txt", "halley")))
        .hasSameBinaryContentAs(one);
    try (ZipFile zip = new ZipFile(one.toFile())) {
      assertThat(zip.stream().map(ZipEntry::getTimeLocal))
          .containsOnly(LocalDateTime.of(2026, 1, 1, 0, 0));
    }
  }
}
