package halley.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/**
 * The portable archive: one zip for all systems, in which the launcher stays executable. Its bytes
 * depend only on the names and the contents of the files.
 */
final class Archive {
  private static final LocalDateTime DATE = LocalDateTime.of(2026, 1, 1, 0, 0);

  private Archive() {}

  private static ZipArchiveEntry entry(String name) {
    ZipArchiveEntry entry = new ZipArchiveEntry("halley/" + name);
    // A zip holds local times, to which the library converts in this machine's zone.
    entry.setTime(DATE.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
    return entry;
  }

  static void write(Path folder, Path file) throws IOException {
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
      zip.putArchiveEntry(entry("extensions/"));
      zip.closeArchiveEntry();
      for (Path path : Tools.filesIn(folder)) {
        ZipArchiveEntry entry = entry(path.toString().replace('\\', '/'));
        entry.setUnixMode(
            UnixStat.FILE_FLAG
                | (path.toString().equals("halley")
                    ? UnixStat.DEFAULT_DIR_PERM
                    : UnixStat.DEFAULT_FILE_PERM));
        zip.putArchiveEntry(entry);
        Files.copy(folder.resolve(path), zip);
        zip.closeArchiveEntry();
      }
    }
  }
}
