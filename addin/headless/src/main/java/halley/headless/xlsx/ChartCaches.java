package halley.headless.xlsx;

import halley.sheet.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlCursor;
import org.apache.xmlbeans.XmlObject;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTNumData;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTNumRef;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTNumVal;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTStrData;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTStrRef;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTStrVal;

/**
 * A chart stores a copy of its cells, which previews and slides draw from. This renews the copy.
 */
final class ChartCaches {
  /** Gives the cells of a reference along their one row or column, if they can be calculated. */
  private final Function<String, Optional<List<Cell>>> cells;

  ChartCaches(Function<String, Optional<List<Cell>>> cells) {
    this.cells = cells;
  }

  static List<XSSFChart> chartsOf(XSSFWorkbook workbook) {
    return IntStream.range(0, workbook.getNumberOfSheets())
        .mapToObj(workbook::getSheetAt)
        .flatMap(sheet -> sheet.getRelations().stream())
        .filter(XSSFDrawing.class::isInstance)
        .flatMap(drawing -> ((XSSFDrawing) drawing).getCharts().stream())
        .toList();
  }

  /** Returns the references of a chart's series, labels and titles. */
  static List<XmlObject> referencesIn(XSSFChart chart) {
    List<XmlObject> references = new ArrayList<>();
    try (XmlCursor cursor = chart.getCTChartSpace().newCursor()) {
      while (cursor.hasNextToken()) {
        if (cursor.toNextToken().isStart()
            && cursor.getName().getLocalPart().matches("numRef|strRef")) {
          references.add(cursor.getObject());
        }
      }
    }
    return references;
  }

  void renew(XSSFChart chart) {
    for (XmlObject reference : referencesIn(chart)) {
      if (reference instanceof CTNumRef numbers) {
        cells
            .apply(numbers.getF())
            .ifPresent(
                values ->
                    fill(
                        numbers.isSetNumCache() ? numbers.getNumCache() : numbers.addNewNumCache(),
                        values));
      } else if (reference instanceof CTStrRef texts) {
        cells
            .apply(texts.getF())
            .ifPresent(
                values ->
                    fill(
                        texts.isSetStrCache() ? texts.getStrCache() : texts.addNewStrCache(),
                        values));
      }
    }
  }

  private static void fill(CTNumData cache, List<Cell> values) {
    cache.setPtArray(new CTNumVal[0]);
    (cache.isSetPtCount() ? cache.getPtCount() : cache.addNewPtCount()).setVal(values.size());
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i) instanceof Cell.Numeric number) {
        CTNumVal point = cache.addNewPt();
        point.setIdx(i);
        point.setV(number.display());
      }
    }
  }

  private static void fill(CTStrData cache, List<Cell> values) {
    cache.setPtArray(new CTStrVal[0]);
    (cache.isSetPtCount() ? cache.getPtCount() : cache.addNewPtCount()).setVal(values.size());
    for (int i = 0; i < values.size(); i++) {
      if (!values.get(i).isBlank()) {
        CTStrVal point = cache.addNewPt();
        point.setIdx(i);
        point.setV(values.get(i).display());
      }
    }
  }
}
