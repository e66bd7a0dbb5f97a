package halley.libreoffice;

import com.sun.star.beans.XPropertySet;
import com.sun.star.container.XNameAccess;
import com.sun.star.lang.XMultiServiceFactory;
import com.sun.star.sheet.AddressConvention;
import com.sun.star.sheet.FormulaLanguage;
import com.sun.star.sheet.FormulaMapGroup;
import com.sun.star.sheet.XArrayFormulaRange;
import com.sun.star.sheet.XCellRangeAddressable;
import com.sun.star.sheet.XCellRangeData;
import com.sun.star.sheet.XFormulaOpCodeMapper;
import com.sun.star.sheet.XFormulaParser;
import com.sun.star.sheet.XFormulaTokens;
import com.sun.star.sheet.XNamedRange;
import com.sun.star.sheet.XSheetCellCursor;
import com.sun.star.sheet.XSheetCellRange;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.CellAddress;
import com.sun.star.table.CellRangeAddress;
import com.sun.star.table.XCellRange;
import com.sun.star.uno.UnoRuntime;
import halley.headless.eval.Uncalculable;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import halley.sheet.read.Dates;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The calling document, in Halley's terms. */
final class Document {
  /**
   * A blank that is told from an omitted argument by its identity, since a function gets it as 0.
   */
  static final Cell EMPTY = new Cell.Blank();

  private final XPropertySet properties;
  private @Nullable XFormulaParser parser;

  @FunctionalInterface
  private interface UnoCall<T> {
    T get() throws com.sun.star.uno.Exception;
  }

  Document(XPropertySet properties) {
    this.properties = properties;
  }

  private static <T> T ask(UnoCall<T> call) {
    try {
      return call.get();
    } catch (com.sun.star.uno.Exception e) {
      throw new Uncalculable("Calc did not answer: " + e.getMessage());
    }
  }

  private static <T> T as(Class<T> type, Object object) {
    return UnoRuntime.queryInterface(type, object);
  }

  Dates dates() {
    int year =
        ask(() -> properties.getPropertyValue("NullDate")) instanceof com.sun.star.util.Date zero
            ? zero.Year
            : 1899;
    return year == 1904 ? Dates.FROM_1904 : year == 1900 ? Dates.FROM_STARCALC : Dates.FROM_1900;
  }

  private XNameAccess sheets() {
    return as(XSpreadsheetDocument.class, properties).getSheets();
  }

  Address cornerOf(XCellRange cells) {
    CellRangeAddress address = as(XCellRangeAddressable.class, cells).getRangeAddress();
    return Address.of(
        sheets().getElementNames()[address.Sheet], address.StartRow, address.StartColumn);
  }

  private XCellRange cells(Address area) {
    return ask(
        () ->
            as(XCellRange.class, sheets().getByName(area.sheet()))
                .getCellRangeByPosition(
                    area.firstColumn(), area.firstRow(), area.lastColumn(), area.lastRow()));
  }

  /** Returns the values of some cells. One empty cell is {@link #EMPTY}. */
  Grid read(Address area) {
    if (area.isSingle()) {
      var cell = ask(() -> cells(area).getCellByPosition(0, 0));
      if (cell.getError() != 0 || cell.getFormula().isEmpty()) {
        return Grid.of(cell.getError() != 0 ? Values.error(cell.getError()) : EMPTY);
      }
    }
    return Values.fromCalc(as(XCellRangeData.class, cells(area)).getDataArray());
  }

  /** Returns a cell's formula as an .xlsx file would write it, if it has one. */
  Optional<String> formula(Address cell) {
    var content = ask(() -> cells(cell).getCellByPosition(0, 0));
    if (content.getType() != com.sun.star.table.CellContentType.FORMULA) {
      return Optional.empty();
    }
    CellRangeAddress place = as(XCellRangeAddressable.class, content).getRangeAddress();
    return Optional.of(
        print(
            as(XFormulaTokens.class, content),
            new CellAddress(place.Sheet, place.StartColumn, place.StartRow)));
  }

  /** Returns the cells of the array formula that a cell belongs to, if there is one. */
  Optional<Address> arrayAt(Address cell) {
    XCellRange one = cells(cell);
    if (as(XArrayFormulaRange.class, one).getArrayFormula().isEmpty()) {
      return Optional.empty();
    }
    XSheetCellRange start = as(XSheetCellRange.class, one);
    XSheetCellCursor cursor = start.getSpreadsheet().createCursorByRange(start);
    cursor.collapseToCurrentArray();
    CellRangeAddress array = as(XCellRangeAddressable.class, cursor).getRangeAddress();
    return Optional.of(
        new Address(
            cell.sheet(), array.StartRow, array.StartColumn, array.EndRow, array.EndColumn));
  }

  /** Returns what a name stands for, as seen from A1. */
  String definition(String name, String sheet) {
    return ask(
        () -> {
          XNameAccess local =
              as(
                  XNameAccess.class,
                  as(XPropertySet.class, sheets().getByName(sheet))
                      .getPropertyValue("NamedRanges"));
          XNameAccess names =
              local.hasByName(name)
                  ? local
                  : as(XNameAccess.class, properties.getPropertyValue("NamedRanges"));
          Object defined = names.getByName(name);
          return print(
              as(XFormulaTokens.class, defined),
              new CellAddress(as(XNamedRange.class, defined).getReferencePosition().Sheet, 0, 0));
        });
  }

  private String print(XFormulaTokens formula, CellAddress place) {
    if (parser == null) {
      parser = newParser();
    }
    return parser.printFormula(formula.getTokens(), place);
  }

  private XFormulaParser newParser() {
    return ask(
        () -> {
          XMultiServiceFactory factory = as(XMultiServiceFactory.class, properties);
          Object made = factory.createInstance("com.sun.star.sheet.FormulaParser");
          XFormulaOpCodeMapper mapper =
              as(
                  XFormulaOpCodeMapper.class,
                  factory.createInstance("com.sun.star.sheet.FormulaOpCodeMapper"));
          XPropertySet settings = as(XPropertySet.class, made);
          settings.setPropertyValue("CompileEnglish", true);
          settings.setPropertyValue("FormulaConvention", AddressConvention.XL_OOX);
          settings.setPropertyValue(
              "OpCodeMap",
              mapper.getAvailableMappings(
                  FormulaLanguage.OOXML, FormulaMapGroup.ALL_EXCEPT_SPECIAL));
          return as(XFormulaParser.class, made);
        });
  }
}
