package halley.templates.kit;

import java.util.List;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xddf.usermodel.PresetLineDash;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFNoFillProperties;
import org.apache.poi.xddf.usermodel.XDDFPresetLineDash;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisCrosses;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.DisplayBlanks;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.MarkerStyle;
import org.apache.poi.xddf.usermodel.chart.ScatterStyle;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFNumericalDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFScatterChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/** A native chart of lines. Its x axis is numeric, so the empty rows of a block draw nothing. */
public final class ChartKit {
  static final List<String> COLOURS = List.of(Styles.NAVY, "2E9CCA", "E08E0B", "5B9A42", "A23B72");

  private final XSSFSheet sheet;
  private final XSSFChart chart;
  private final XDDFValueAxis across;
  private final XDDFValueAxis up;
  private final XDDFScatterChartData data;
  private int colours;

  ChartKit(XSSFSheet sheet, Block place, String title) {
    this.sheet = sheet;
    chart = frame(sheet, place, title);
    across = axis(AxisPosition.BOTTOM);
    up = axis(AxisPosition.LEFT);
    up.getOrAddMajorGridProperties().setLineProperties(stroke(Styles.RULE, 0.5));
    data = (XDDFScatterChartData) chart.createData(ChartTypes.SCATTER, across, up);
    data.setVaryColors(false);
    data.setStyle(ScatterStyle.LINE_MARKER);
  }

  /** Returns an empty chart with its title and legend. */
  static XSSFChart frame(XSSFSheet sheet, Block place, String title) {
    CellRangeAddress area = place.range();
    XSSFDrawing drawing = sheet.createDrawingPatriarch();
    XSSFChart chart =
        drawing.createChart(
            drawing.createAnchor(
                0,
                0,
                0,
                0,
                area.getFirstColumn(),
                area.getFirstRow(),
                area.getLastColumn() + 1,
                area.getLastRow() + 1));
    chart.setTitleText(title);
    chart.setTitleOverlay(false);
    chart.getFormattedTitle().getParagraph(0).addDefaultRunProperties().setFontSize(12.0);
    chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
    chart.displayBlanksAs(DisplayBlanks.GAP);
    chart.getOrAddLegend().setPosition(LegendPosition.RIGHT);
    return chart;
  }

  private XDDFValueAxis axis(AxisPosition position) {
    XDDFValueAxis axis = chart.createValueAxis(position);
    axis.setCrosses(AxisCrosses.MIN);
    axis.setTickLabelPosition(AxisTickLabelPosition.LOW);
    axis.setCrossBetween(AxisCrossBetween.MIDPOINT_CATEGORY);
    return axis;
  }

  /** Labels the axes. */
  public ChartKit axes(String x, Format xFormat, String y, Format yFormat) {
    across.setTitle(x);
    across.setNumberFormat(xFormat.code());
    up.setTitle(y);
    up.setNumberFormat(yFormat.code());
    chart
        .getCTChart()
        .getPlotArea()
        .getValAxList()
        .forEach(axis -> axis.getNumFmt().setSourceLinked(false));
    return this;
  }

  /** Draws a column in the next colour, under the name of its header. */
  public ChartKit line(Block x, Block y) {
    return draw(x, y, stroke(COLOURS.get(colours++ % COLOURS.size()), 2));
  }

  /** Draws a column in the next colour, under the name that a cell holds. */
  public ChartKit line(Block x, Block y, Block name) {
    add(x, y, stroke(COLOURS.get(colours++ % COLOURS.size()), 2))
        .setTitle("", new CellReference(name.reference()));
    return this;
  }

  /** Draws a column as a dashed bound. */
  public ChartKit bound(Block x, Block y) {
    XDDFLineProperties dashed = stroke(Styles.GREY, 1);
    dashed.setPresetDash(new XDDFPresetLineDash(PresetLineDash.DASH));
    return draw(x, y, dashed);
  }

  /** Draws a column as points that no line joins. */
  public ChartKit points(Block x, Block y) {
    XDDFScatterChartData.Series series =
        add(x, y, new XDDFLineProperties(new XDDFNoFillProperties()));
    series.setMarkerStyle(MarkerStyle.CIRCLE);
    series.setFillProperties(new XDDFSolidFillProperties(XDDFColor.from(Styles.rgb(Styles.NAVY))));
    return this;
  }

  private ChartKit draw(Block x, Block y, XDDFLineProperties stroke) {
    add(x, y, stroke);
    return this;
  }

  private XDDFScatterChartData.Series add(Block x, Block y, XDDFLineProperties stroke) {
    XDDFScatterChartData.Series series =
        (XDDFScatterChartData.Series) data.addSeries(source(x), source(y));
    series.setTitle("", new CellReference(y.header().reference()));
    series.setSmooth(false);
    series.setMarkerStyle(MarkerStyle.NONE);
    series.setLineProperties(stroke);
    // Calculating the workbook fills in the values.
    series.getCTScatterSer().getXVal().addNewNumRef().setF(x.reference());
    series.getCTScatterSer().getYVal().addNewNumRef().setF(y.reference());
    return series;
  }

  private XDDFNumericalDataSource<Double> source(Block block) {
    return XDDFDataSourcesFactory.fromNumericCellRange(sheet, block.range());
  }

  static XDDFLineProperties stroke(String colour, double points) {
    XDDFLineProperties line =
        new XDDFLineProperties(new XDDFSolidFillProperties(XDDFColor.from(Styles.rgb(colour))));
    line.setWidth(points);
    return line;
  }
}
