package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.Cell;
import halley.sheet.catalogue.Catalogue;
import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The workbooks that users saved with a release refresh to the figures stored in them. */
@Tag("slow")
class ReleasedWorkbooksTest {
  /** Excel's own functions may round otherwise. ReleasedFunctionsTest holds Halley's to the bit. */
  private static final double ROUNDING = 1e-12;

  @TempDir private Path folder;

  @TestFactory
  Stream<DynamicTest> everyWorkbookKeepsItsFiguresAndItsTemplateItsNames() throws IOException {
    List<Path> books;
    try (Stream<Path> files = Files.walk(Shared.path("released"))) {
      books = files.filter(file -> file.toString().endsWith(".xlsx")).sorted().toList();
    }
    assertThat(books).isNotEmpty();
    return books.stream().map(book -> DynamicTest.dynamicTest(title(book), () -> check(book)));
  }

  private static String title(Path book) {
    return book.getParent().getFileName() + " " + book.getFileName();
  }

  private void check(Path book) {
    Path refreshed = folder.resolve(title(book));
    Run.of("refresh", book, "-o", refreshed).done();
    XSSFWorkbook was = Books.open(book);
    XSSFWorkbook is = Books.open(refreshed);
    Corrections corrections = new Corrections();
    for (int i = 0; i < was.getNumberOfSheets(); i++) {
      String name = was.getSheetName(i);
      compare(title(book) + " " + name, was.getSheetAt(i), is.getSheet(name), corrections);
    }
    corrections.areAllListed(subject -> subject.startsWith(title(book) + " "));

    XSSFWorkbook template =
        Books.open(Books.template(folder, book.getFileName().toString().replace(".xlsx", "")));
    // A name that was also a function's now ends with "_", which the command adds.
    assertThat(names(template))
        .containsAll(
            names(was).stream()
                .map(name -> Catalogue.standard().find(name).isPresent() ? name + "_" : name)
                .toList());
  }

  private static List<String> names(XSSFWorkbook book) {
    return book.getAllNames().stream()
        .map(Name::getNameName)
        .filter(name -> !name.startsWith("_xlnm."))
        .toList();
  }

  private static void compare(String subject, XSSFSheet was, XSSFSheet is, Corrections found) {
    List<CellRangeAddress> messages = messages(was);
    for (Row row : was) {
      for (org.apache.poi.ss.usermodel.Cell cell : row) {
        Cell then = Books.stored(was, cell.getRowIndex(), cell.getColumnIndex());
        Cell now = Books.stored(is, cell.getRowIndex(), cell.getColumnIndex());
        // A result may gain columns and rows where it had none.
        if (!then.isBlank()
            && messages.stream().noneMatch(area -> area.isInRange(cell))
            && !agree(then, now)) {
          found.add(subject, cell.getAddress().formatAsString(), figure(then), figure(now));
        }
      }
    }
  }

  /** Returns the cells that show notes or the version, whose words are not promised. */
  private static List<CellRangeAddress> messages(XSSFSheet sheet) {
    List<CellRangeAddress> areas = new ArrayList<>();
    for (Row row : sheet) {
      for (org.apache.poi.ss.usermodel.Cell cell : row) {
        if (cell.getCellType() == CellType.FORMULA
            && cell.getCellFormula().matches("(?s).*HALLEY_(WHY|VERSION)\\(.*")) {
          areas.add(
              cell.isPartOfArrayFormulaGroup()
                  ? cell.getArrayFormulaRange()
                  : CellRangeAddress.valueOf(cell.getAddress().formatAsString()));
        }
      }
    }
    return areas;
  }

  private static boolean agree(Cell then, Cell now) {
    return then instanceof Cell.Numeric a && now instanceof Cell.Numeric b
        ? Math.abs(a.value() - b.value()) <= ROUNDING * Math.abs(a.value())
        : then.equals(now);
  }

  private static Object figure(Cell cell) {
    return cell instanceof Cell.Numeric number ? (Object) number.value() : cell.display();
  }
}
