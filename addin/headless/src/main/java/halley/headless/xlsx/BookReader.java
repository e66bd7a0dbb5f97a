package halley.headless.xlsx;

import halley.headless.book.Book;
import halley.headless.book.Formula;
import halley.headless.book.ListTable;
import halley.headless.book.Sheet;
import halley.sheet.catalogue.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.apache.poi.xssf.usermodel.XSSFTableColumn;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;

/** Takes the constants, formulas, names and tables out of a workbook. */
final class BookReader {
  private final Book book;
  private final XSSFSheet source;
  private final Sheet sheet;
  private final Map<Long, Formula> shared = new HashMap<>();

  /** The arrays that reach down to the current row. Their other cells hold only old results. */
  private final List<Address> arrays = new ArrayList<>();

  private BookReader(Book book, XSSFSheet source) {
    this.book = book;
    this.source = source;
    sheet = book.addSheet(source.getSheetName());
  }

  static Book read(XSSFWorkbook workbook, List<Formula> pivots) {
    Book book = new Book(StoredCells.datesOf(workbook));
    for (int i = 0; i < workbook.getNumberOfSheets(); i++) {
      new BookReader(book, workbook.getSheetAt(i)).readSheet(pivots);
    }
    for (XSSFName name : workbook.getAllNames()) {
      String formula = Objects.requireNonNullElse(name.getRefersToFormula(), "#REF!");
      book.define(
          name.getSheetIndex() < 0 ? null : workbook.getSheetName(name.getSheetIndex()),
          name.getNameName(),
          formula);
    }
    return book;
  }

  private void readSheet(List<Formula> pivots) {
    pivots.stream()
        .filter(pivot -> pivot.area().sheet().equals(sheet.name()))
        .forEach(
            pivot -> {
              book.add(pivot);
              arrays.add(pivot.area());
            });
    List<Address> filters = activeFilters(source);
    for (Row row : source) {
      if (row.getZeroHeight()) {
        sheet.hide(
            row.getRowNum(),
            filters.stream()
                .anyMatch(
                    area ->
                        area.firstRow() < row.getRowNum() && row.getRowNum() <= area.lastRow()));
      }
      arrays.removeIf(area -> area.lastRow() < row.getRowNum());
      row.forEach(cell -> readCell((XSSFCell) cell));
    }
    source
        .getMergedRegions()
        .forEach(merged -> sheet.addBarrier(StoredCells.address(source, merged)));
    for (XSSFTable table : source.getTables()) {
      List<String> columns = table.getColumns().stream().map(XSSFTableColumn::getName).toList();
      book.add(
          new ListTable(
              table.getDisplayName(),
              area(table.getCTTable().getRef()),
              table.getHeaderRowCount(),
              table.getTotalsRowCount(),
              columns));
    }
  }

  /** Returns the areas of the filters that are set to something. */
  static List<Address> activeFilters(XSSFSheet sheet) {
    return Stream.concat(
            Stream.of(sheet.getCTWorksheet().getAutoFilter()),
            sheet.getTables().stream().map(table -> table.getCTTable().getAutoFilter()))
        .filter(
            filter -> filter != null && filter.isSetRef() && filter.sizeOfFilterColumnArray() > 0)
        .map(filter -> StoredCells.address(sheet, filter.getRef()))
        .toList();
  }

  private void readCell(XSSFCell cell) {
    Address here = Address.of(sheet.name(), cell.getRowIndex(), cell.getColumnIndex());
    if (!arrays.isEmpty() && arrays.stream().anyMatch(here::meets)) {
      return;
    }
    CTCellFormula xml = cell.getCTCell().getF();
    if (xml == null) {
      sheet.set(here.firstRow(), here.firstColumn(), StoredCells.read(cell));
      return;
    }
    Formula formula = formula(cell, xml, here);
    book.add(formula);
    if (!formula.area().isSingle()) {
      arrays.add(formula.area());
    }
  }

  private Formula formula(XSSFCell cell, CTCellFormula xml, Address here) {
    String text = xml.getStringValue();
    return switch (xml.getT().toString()) {
      case "array" ->
          Formula.of(
              StoredCells.isDynamic(cell.getCTCell()) ? Formula.Kind.SPILL : Formula.Kind.ARRAY,
              xml.isSetRef() ? area(xml.getRef()) : here,
              text);
      case "dataTable" -> Formula.dataTable(area(xml.getRef()), inputs(xml));
      case "shared" -> {
        Formula original = shared.get(xml.getSi());
        Formula formula =
            original != null && text.isEmpty()
                ? original.copiedTo(here)
                : Formula.of(Formula.Kind.PLAIN, here, text);
        shared.putIfAbsent(xml.getSi(), formula);
        yield formula;
      }
      default -> Formula.of(Formula.Kind.PLAIN, here, text);
    };
  }

  private Formula.Inputs inputs(CTCellFormula table) {
    if (table.getDel1() || table.getDel2() || !table.isSetR1()) {
      return new Formula.Inputs(null, null);
    }
    Address first = area(table.getR1());
    if (table.getDt2D()) {
      return new Formula.Inputs(first, area(table.getR2()));
    }
    return table.getDtr() ? new Formula.Inputs(first, null) : new Formula.Inputs(null, first);
  }

  private Address area(String cells) {
    return StoredCells.address(source, cells);
  }
}
