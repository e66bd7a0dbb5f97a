package halley.headless.xlsx;

import halley.headless.book.Formula;
import halley.headless.book.Pivot;
import halley.sheet.catalogue.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.poi.ooxml.POIXMLDocumentPart;
import org.apache.poi.ss.formula.SheetNameFormatter;
import org.apache.poi.xssf.usermodel.XSSFPivotCacheDefinition;
import org.apache.poi.xssf.usermodel.XSSFPivotTable;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTPivotCacheDefinition;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTWorksheetSource;

/** The pivot tables that are made from a workbook's own cells, as they stood when it was opened. */
final class Pivots {
  private record Found(Address area, CTPivotCacheDefinition cache, Pivot stored) {}

  private final List<Found> found = new ArrayList<>();

  void findIn(XSSFWorkbook workbook, Function<String, Optional<Address>> locator) {
    for (int i = 0; i < workbook.getNumberOfSheets(); i++) {
      XSSFSheet sheet = workbook.getSheetAt(i);
      for (POIXMLDocumentPart part : sheet.getRelations()) {
        if (part instanceof XSSFPivotTable table) {
          Address area =
              StoredCells.address(sheet, table.getCTPivotTableDefinition().getLocation().getRef());
          cacheOf(table)
              .ifPresent(
                  cache ->
                      locator
                          .apply(source(cache))
                          .ifPresent(
                              source ->
                                  found.add(
                                      new Found(
                                          area,
                                          cache,
                                          new Pivot(
                                              StoredCells.read(
                                                  workbook.getSheet(source.sheet()), source),
                                              StoredCells.read(sheet, area))))));
        }
      }
    }
  }

  private static Optional<CTPivotCacheDefinition> cacheOf(XSSFPivotTable table) {
    return table.getRelations().stream()
        .filter(XSSFPivotCacheDefinition.class::isInstance)
        .map(part -> ((XSSFPivotCacheDefinition) part).getCTPivotCacheDefinition())
        .filter(
            cache ->
                cache.getCacheSource().isSetWorksheetSource()
                    && !cache.getCacheSource().getWorksheetSource().isSetId())
        .findFirst();
  }

  private static String source(CTPivotCacheDefinition cache) {
    CTWorksheetSource source = cache.getCacheSource().getWorksheetSource();
    return (source.isSetSheet() ? SheetNameFormatter.format(source.getSheet()) + "!" : "")
        + (source.isSetRef() ? source.getRef() : source.getName());
  }

  List<Formula> asFormulas() {
    return found.stream()
        .map(pivot -> Formula.pivot(pivot.area(), source(pivot.cache()), pivot.stored()))
        .toList();
  }

  /** Returns the sources that are given by address. */
  List<CTWorksheetSource> addressedSources() {
    return found.stream()
        .map(pivot -> pivot.cache().getCacheSource().getWorksheetSource())
        .filter(CTWorksheetSource::isSetRef)
        .distinct()
        .toList();
  }

  /** Has Excel refresh a pivot table when it opens the workbook. */
  void refreshOnLoad(Address area) {
    found.stream()
        .filter(pivot -> pivot.area().equals(area))
        .forEach(pivot -> pivot.cache().setRefreshOnLoad(true));
  }
}
