package halley.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellReference;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of refresh share: a folder, and a workbook that is refreshed in place. */
abstract class Refreshing {
  @TempDir Path folder;

  Path book() {
    return folder.resolve("book.xlsx");
  }

  Run refresh(Books books, Object... options) {
    books.save(book());
    return again(options);
  }

  Run again(Object... options) {
    return Run.of(
        Stream.concat(Stream.of("refresh", book(), "--in-place"), Stream.of(options)).toArray());
  }

  String stored(String reference) {
    return Books.stored(book(), reference);
  }

  String formula(String sheet, String cell) {
    CellReference at = new CellReference(cell);
    return Books.open(book())
        .getSheet(sheet)
        .getRow(at.getRow())
        .getCell(at.getCol())
        .getCTCell()
        .getF()
        .getStringValue();
  }

  Path csv(String text) {
    try {
      return Files.writeString(folder.resolve("data.csv"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
