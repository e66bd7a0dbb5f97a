package halley.templates.kit;

import java.util.List;
import javax.xml.namespace.QName;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFNoFillProperties;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.BarDirection;
import org.apache.poi.xddf.usermodel.chart.BarGrouping;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.XDDFBarChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFCategoryAxis;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.xmlbeans.XmlCursor;

/** A native chart of columns. */
public final class BarChart {
  private final XSSFSheet sheet;
  private final XSSFChart chart;

  BarChart(XSSFSheet sheet, Block place, String title) {
    this.sheet = sheet;
    chart = ChartKit.frame(sheet, place, title);
  }

  /** Draws a table that has labels in its first column, and a series under each later header. */
  public void of(Block table, int series, String unit, Format format) {
    draw(table, ChartKit.COLOURS.subList(0, series), unit, format);
  }

  /**
   * Draws a bridge from a table of labels, an unseen base, two parts of a rise and two of a fall.
   */
  public void floating(Block table, String unit, Format format) {
    String rise = ChartKit.COLOURS.get(0);
    String fall = ChartKit.COLOURS.get(2);
    XDDFBarChartData data =
        draw(table, List.of(Styles.WHITE, rise, rise, fall, fall), unit, format);
    data.setBarGrouping(BarGrouping.STACKED);

    // POI's light schemas lack the type of this attribute, so its own setter fails.
    try (XmlCursor overlap =
        chart.getCTChart().getPlotArea().getBarChartArray(0).addNewOverlap().newCursor()) {
      overlap.setAttributeText(new QName("val"), "100");
    }

    data.setGapWidth(40);
    data.getSeries(0).setFillProperties(new XDDFNoFillProperties());
    chart.deleteLegend();
  }

  private XDDFBarChartData draw(Block table, List<String> colours, String unit, Format format) {
    XDDFCategoryAxis across = chart.createCategoryAxis(AxisPosition.BOTTOM);
    across.setTickLabelPosition(AxisTickLabelPosition.LOW);
    XDDFValueAxis up = chart.createValueAxis(AxisPosition.LEFT);
    up.setCrossBetween(AxisCrossBetween.BETWEEN);
    up.setTitle(unit);
    up.setNumberFormat(format.code());
    chart.getCTChart().getPlotArea().getValAxArray(0).getNumFmt().setSourceLinked(false);
    up.getOrAddMajorGridProperties().setLineProperties(ChartKit.stroke(Styles.RULE, 0.5));
    XDDFBarChartData data = (XDDFBarChartData) chart.createData(ChartTypes.BAR, across, up);
    data.setBarDirection(BarDirection.COL);
    data.setVaryColors(false);
    for (int k = 0; k < colours.size(); k++) {
      Block values = table.column(k + 1);
      XDDFBarChartData.Series bars =
          (XDDFBarChartData.Series)
              data.addSeries(
                  XDDFDataSourcesFactory.fromStringCellRange(sheet, table.column(0).range()),
                  XDDFDataSourcesFactory.fromNumericCellRange(sheet, values.range()));
      bars.setTitle("", new CellReference(values.header().reference()));
      bars.setInvertIfNegative(false);
      bars.setFillProperties(
          new XDDFSolidFillProperties(XDDFColor.from(Styles.rgb(colours.get(k)))));
      // Calculating the workbook fills in the values.
      bars.getCTBarSer().getCat().addNewStrRef().setF(table.column(0).reference());
      bars.getCTBarSer().getVal().addNewNumRef().setF(values.reference());
    }
    return data;
  }
}
