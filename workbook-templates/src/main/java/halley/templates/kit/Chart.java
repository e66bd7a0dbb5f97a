package halley.templates.kit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.util.Units;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.xmlbeans.XmlException;
import org.openxmlformats.schemas.drawingml.x2006.chart.ChartSpaceDocument;

/**
 * A native chart that is ready to be placed. It is written as XML, because POI's light schemas lack
 * the types for stacked areas and for entries that a legend leaves out.
 */
public final class Chart {
  static final List<String> COLOURS = List.of(Styles.NAVY, "2E9CCA", "E08E0B", "5B9A42", "A23B72");

  /** How a series is drawn. */
  enum Mark {
    LINE,
    DASHES,
    POINTS,
    COLUMNS,
    STACKED_COLUMNS,
    AREA
  }

  /**
   * One series.
   *
   * @param name what the legend says, or "" to leave it out of the legend
   * @param colour "" for a base that is not seen
   */
  record Series(String name, Mark mark, String colour, Block x, Block y) {}

  /** The kinds of horizontal axis. */
  enum Axis {
    NUMBERS,
    /** Labels that are all shown, or numbers of which some are. */
    CATEGORIES,
    /** Equal steps, of which only some have a label. */
    STEPS
  }

  private final Wording words;
  private final String key;
  private final Axis axis;
  private final Format xFormat;
  private final Format yFormat;
  private final List<Series> series;

  Chart(Wording words, String key, Axis axis, Format xFormat, Format yFormat, List<Series> series) {
    this.words = words;
    this.key = key;
    this.axis = axis;
    this.xFormat = xFormat;
    this.yFormat = yFormat;
    this.series = List.copyOf(series);
  }

  /** Draws the chart below the first row of a block, which names the unit of any amounts. */
  void draw(Block place) {
    if (xFormat == Format.MONEY || yFormat == Format.MONEY) {
      place
          .cells()
          .text(
              place.row(),
              place.column(),
              Styles.Role.REMARK,
              words.of("context.chart") + " " + Money.SHOWN);
    }
    CellRangeAddress area = place.below(1).range();
    XSSFDrawing drawing = place.cells().sheet().createDrawingPatriarch();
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
    try {
      chart.getCTChartSpace().set(ChartSpaceDocument.Factory.parse(xml()).getChartSpace());
    } catch (XmlException e) {
      throw new IllegalStateException(e);
    }
  }

  private String xml() {
    String plots =
        axis == Axis.NUMBERS
            ? plot(
                "scatterChart",
                "<scatterStyle val='lineMarker'/>",
                "",
                Mark.LINE,
                Mark.DASHES,
                Mark.POINTS)
            : plot("areaChart", "<grouping val='stacked'/>", "", Mark.AREA)
                + plot(
                    "barChart",
                    "<barDir val='col'/><grouping val='clustered'/>",
                    "<gapWidth val='25'/>",
                    Mark.COLUMNS)
                + plot(
                    "barChart",
                    "<barDir val='col'/><grouping val='stacked'/>",
                    "<gapWidth val='40'/><overlap val='100'/>",
                    Mark.STACKED_COLUMNS)
                + plot(
                    "lineChart",
                    "<grouping val='standard'/>",
                    "<marker val='1'/>",
                    Mark.LINE,
                    Mark.DASHES);
    return """
    <chartSpace xmlns='http://schemas.openxmlformats.org/drawingml/2006/chart'
        xmlns:a='http://schemas.openxmlformats.org/drawingml/2006/main'><roundedCorners val='0'/>\
    <chart>%s<autoTitleDeleted val='0'/><plotArea><layout/>%s%s%s</plotArea>%s\
    <plotVisOnly val='0'/><dispBlanksAs val='gap'/></chart><spPr>%s%s</spPr>\
    <txPr><a:bodyPr/><a:p><a:pPr><a:defRPr sz='900'><a:latin typeface='Calibri'/></a:defRPr></a:pPr></a:p></txPr></chartSpace>\
    """
        .formatted(
            title(words.of(key), 1200),
            plots,
            across(),
            up(),
            legend(),
            fill(Styles.WHITE),
            stroke(Styles.RULE, 0.75, ""));
  }

  private String plot(String element, String before, String after, Mark... marks) {
    String drawn =
        IntStream.range(0, series.size())
            .filter(k -> List.of(marks).contains(series.get(k).mark()))
            .mapToObj(this::series)
            .collect(Collectors.joining());
    return drawn.isEmpty()
        ? ""
        : "<%1$s>%2$s<varyColors val='0'/>%3$s%4$s<axId val='1'/><axId val='2'/></%1$s>"
            .formatted(element, before, drawn, after);
  }

  /** Calculating the workbook fills in the values. */
  private String series(int index) {
    Series one = series.get(index);
    String look =
        switch (one.mark()) {
          case LINE ->
              "<spPr>%s</spPr><marker><symbol val='none'/></marker>"
                  .formatted(stroke(one.colour(), 2, ""));
          case DASHES ->
              "<spPr>%s</spPr><marker><symbol val='none'/></marker>"
                  .formatted(stroke(one.colour(), 1, "<a:prstDash val='dash'/>"));
          case POINTS ->
              "<spPr>%s<a:ln><a:noFill/></a:ln></spPr><marker><symbol val='circle'/><size val='5'/><spPr>%1$s</spPr></marker>"
                  .formatted(fill(one.colour()));
          case COLUMNS, STACKED_COLUMNS ->
              "<spPr>%s</spPr><invertIfNegative val='0'/>".formatted(fill(one.colour()));
          case AREA -> "<spPr>%s<a:ln><a:noFill/></a:ln></spPr>".formatted(fill(one.colour()));
        };
    boolean isLine = List.of(Mark.LINE, Mark.DASHES, Mark.POINTS).contains(one.mark());
    String values =
        axis == Axis.NUMBERS
            ? "<xVal>%s</xVal><yVal>%s</yVal>"
                .formatted(reference("numRef", one.x()), reference("numRef", one.y()))
            : "<cat>%s</cat><val>%s</val>"
                .formatted(
                    reference(xFormat == Format.TEXT ? "strRef" : "numRef", one.x()),
                    reference("numRef", one.y()));
    String name = one.name().isEmpty() ? words.part(key, 2) : one.name();
    String text =
        name.startsWith("=")
            ? "<strRef><f>" + escaped(name.substring(1)) + "</f></strRef>"
            : "<v>" + escaped(name) + "</v>";
    return "<ser><idx val='%1$d'/><order val='%1$d'/><tx>%2$s</tx>%3$s%4$s%5$s</ser>"
        .formatted(index, text, look, values, isLine ? "<smooth val='0'/>" : "");
  }

  private static String reference(String element, Block cells) {
    return "<%1$s><f>%2$s</f></%1$s>".formatted(element, escaped(cells.toString()));
  }

  /** Calc breaks a label into the width of one step, unless it is turned, however little. */
  private String across() {
    String common = axis(1, "b", "", words.part(key, 1), xFormat);
    return switch (axis) {
      case NUMBERS ->
          "<valAx>"
              + common
              + "<crossAx val='2'/><crosses val='min'/><crossBetween val='midCat'/></valAx>";
      case CATEGORIES ->
          "<catAx>"
              + common
              + "<crossAx val='2'/><crosses val='autoZero'/><noMultiLvlLbl val='1'/></catAx>";
      case STEPS ->
          "<catAx>"
              + common
              + "<txPr><a:bodyPr rot='1'"
              + " vert='horz'/><a:p><a:pPr><a:defRPr/></a:pPr></a:p></txPr><crossAx"
              + " val='2'/><crosses val='min'/><tickLblSkip val='1'/><noMultiLvlLbl"
              + " val='1'/></catAx>";
    };
  }

  private String up() {
    String grid =
        "<majorGridlines><spPr>" + stroke(Styles.RULE, 0.5, "") + "</spPr></majorGridlines>";
    return "<valAx>%s<crossAx val='1'/><crosses val='min'/><crossBetween val='%s'/></valAx>"
        .formatted(
            axis(2, "l", grid, words.part(key, 2), yFormat),
            axis == Axis.CATEGORIES ? "between" : "midCat");
  }

  private static String axis(int id, String side, String grid, String title, Format format) {
    return """
    <axId val='%d'/><scaling><orientation val='minMax'/></scaling><delete val='0'/><axPos val='%s'/>%s%s\
    <numFmt formatCode='%s' sourceLinked='0'/><majorTickMark val='none'/><minorTickMark val='none'/>\
    <tickLblPos val='low'/>\
    """
        .formatted(
            id,
            side,
            grid,
            title.isEmpty() ? "" : title(title, 900),
            format == Format.PERCENT ? "0.0%" : format == Format.FACTOR ? "0.0" : format.code());
  }

  private String legend() {
    if (series.stream().allMatch(one -> one.name().isEmpty())) {
      return "";
    }
    return IntStream.range(0, series.size())
        .filter(k -> series.get(k).name().isEmpty())
        .mapToObj("<legendEntry><idx val='%d'/><delete val='1'/></legendEntry>"::formatted)
        .collect(
            Collectors.joining("", "<legend><legendPos val='b'/>", "<overlay val='0'/></legend>"));
  }

  private static String title(String text, int size) {
    return "<title><tx><rich><a:bodyPr/><a:p><a:r><a:rPr sz='%d' b='%d'><a:latin typeface='Calibri'/></a:rPr><a:t>%s</a:t></a:r></a:p></rich></tx><overlay val='0'/></title>"
        .formatted(size, size > 1000 ? 1 : 0, escaped(text));
  }

  private static String fill(String colour) {
    return colour.isEmpty()
        ? "<a:noFill/>"
        : "<a:solidFill><a:srgbClr val='" + colour + "'/></a:solidFill>";
  }

  private static String stroke(String colour, double points, String dash) {
    return "<a:ln w='%d'>%s%s</a:ln>".formatted(Units.toEMU(points), fill(colour), dash);
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
