package halley.headless.xlsx;

import halley.headless.files.FileException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.util.IOUtils;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Opens a workbook, or says quickly and plainly why it cannot. */
final class WorkbookOpener {
  /** POI holds a sheet in about twelve times the size of its XML. */
  private static final int MEMORY_PER_BYTE = 14;

  /** Real sheets shrink 5 to 30 times in a zip file. Small files may shrink far more. */
  private static final int BOMB_RATIO = 200;

  private static final long SMALL = 16L << 20;
  private static final int MOST_PARTS = 20_000;

  static {
    // The checks here replace POI's, which refuse some honest files and do not say why.
    ZipSecureFile.setMinInflateRatio(0);
    ZipSecureFile.setMaxFileCount(MOST_PARTS);
    IOUtils.setByteArrayMaxOverride(Integer.MAX_VALUE - 8);
  }

  private WorkbookOpener() {}

  static XSSFWorkbook open(Path file) {
    try {
      checkKind(file);
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
    try {
      checkContent(file);
      try (InputStream in = Files.newInputStream(file)) {
        return new XSSFWorkbook(in);
      }
    } catch (FileException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      boolean strict = String.valueOf(e.getMessage()).contains("Strict");
      throw new FileException(
          file,
          strict
              ? "is a Strict Open XML workbook; save it as an ordinary .xlsx"
              : "is damaged, or is not an Excel workbook",
          e);
    }
  }

  private static void checkKind(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileException(file, "is a folder");
    }
    if (Files.size(file) == 0) {
      throw new FileException(file, "is empty");
    }
    FileMagic kind;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      kind = FileMagic.valueOf(in);
    }
    if (kind == FileMagic.OLE2) {
      throw new FileException(
          file,
          isEncrypted(file)
              ? "is encrypted with a password; save a copy without one"
              : "is in the old .xls format; save it as .xlsx");
    }
    if (kind != FileMagic.OOXML) {
      throw new FileException(file, "is not an .xlsx workbook");
    }
  }

  private static boolean isEncrypted(Path file) {
    try (POIFSFileSystem container = new POIFSFileSystem(file.toFile(), true)) {
      return container.getRoot().hasEntry("EncryptedPackage");
    } catch (IOException | RuntimeException e) {
      throw new FileException(file, "is an .xls or encrypted workbook, and is damaged", e);
    }
  }

  /** Unpacks the file into nothing, since the sizes that a zip file declares may be false. */
  private static void checkContent(Path file) throws IOException {
    long bomb = Math.max(SMALL, BOMB_RATIO * Files.size(file));
    long memory = Runtime.getRuntime().maxMemory();
    long bytes = 0;
    long needed = 0;
    int parts = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipArchiveInputStream zip =
        new ZipArchiveInputStream(
            new BufferedInputStream(Files.newInputStream(file)), "UTF-8", true, true)) {
      for (ZipArchiveEntry part = zip.getNextEntry(); part != null; part = zip.getNextEntry()) {
        if (part.getName().equals("xl/workbook.bin") || part.getName().equals("mimetype")) {
          throw new FileException(file, "is an .xlsb or .ods workbook; save it as .xlsx");
        }
        parts++;
        for (int read = 0; read >= 0; read = zip.read(buffer)) {
          bytes += read;
          needed += (long) read * (part.getName().endsWith(".xml") ? MEMORY_PER_BYTE : 3);
          if (bytes > bomb || parts > MOST_PARTS) {
            throw new FileException(
                file,
                "unpacks to far more than a workbook of its size can hold; it looks like a zip"
                    + " bomb");
          }
          if (needed > memory) {
            throw tooLarge(file);
          }
        }
      }
    }
  }

  static FileException tooLarge(Path file) {
    return new FileException(
        file,
        "is too large for the %d MB that Java has; give it more, as in HALLEY_JAVA_OPTIONS=-Xmx8g"
            .formatted(Runtime.getRuntime().maxMemory() >> 20));
  }
}
