package halley.headless.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import halley.headless.files.FileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** Tells a workbook from the other files that users offer, and says plainly what they are. */
final class FileKind {
  /** How the container of .xls and of encrypted files starts. */
  private static final byte[] OLD_CONTAINER = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

  private FileKind() {}

  /** Returns the bytes of a file that may be an .xlsx workbook. */
  static byte[] read(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new FileException(file, "is a folder");
      }
      byte[] start;
      try (InputStream in = Files.newInputStream(file)) {
        start = in.readNBytes(OLD_CONTAINER.length);
      }
      // A large file of another kind is refused without being read.
      check(file, Arrays.equals(start, OLD_CONTAINER) ? Files.readAllBytes(file) : start);
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
  }

  /** Refuses the content of a file that cannot be an .xlsx workbook. */
  static void check(Path file, byte[] content) {
    if (content.length == 0) {
      throw new FileException(file, "is empty");
    }
    byte[] start = Arrays.copyOf(content, OLD_CONTAINER.length);
    if (Arrays.equals(start, OLD_CONTAINER)) {
      throw new FileException(
          file,
          Old.isEncrypted(file, content)
              ? "is encrypted with a password; save a copy without one"
              : "is in the old .xls format; save it as .xlsx");
    }
    if (!new String(start, UTF_8).startsWith("PK")) {
      throw new FileException(file, "is not an .xlsx workbook");
    }
  }

  /** A class of its own, so that opening an ordinary workbook loads nothing of POI. */
  private static final class Old {
    static boolean isEncrypted(Path file, byte[] content) {
      try (POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(content))) {
        return container.getRoot().hasEntry("EncryptedPackage");
      } catch (IOException | RuntimeException e) {
        throw new FileException(file, "is an .xls or encrypted workbook, and is damaged", e);
      }
    }
  }
}
