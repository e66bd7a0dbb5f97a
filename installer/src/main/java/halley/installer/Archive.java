package halley.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** The portable archive: one zip for all systems, in which the launcher stays executable. */
final class Archive {
  private Archive() {}

  static void write(Path folder, Path file) throws IOException {
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
      zip.putArchiveEntry(new ZipArchiveEntry("halley/extensions/"));
      zip.closeArchiveEntry();
      for (Path path : Tools.filesIn(folder)) {
        ZipArchiveEntry entry = new ZipArchiveEntry("halley/" + path.toString().replace('\\', '/'));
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
