package halley.templates.kit;

import halley.templates.kit.Styles.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.PageMargin;
import org.apache.poi.ss.usermodel.PrintSetup;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/** The bands of columns that stand side by side on a sheet, and how they are printed. */
final class Pages {
  /** The characters that fit across a page. */
  static final int PAGE_WIDTH = 196;

  /** The rows of a band's title, explanation, and entity and date. */
  static final int TITLE_ROWS = 3;

  private static final int MARGIN = 2;
  static final int MIN_WIDTH = 44;
  private static final int CHART_WIDTH = 94;
  private static final int MIN_CHART_WIDTH = 60;
  private static final short PER_CENT = 72;
  private static final short SMALL_PER_CENT = 58;
  private static final float ROW = 15;
  private static final float LINE = 13.5f;

  /** Columns that print together, down to a row, or with 0 to the last row in use. */
  private record Area(int first, int last, int width, int rows) {}

  private final Kit kit;
  private final XSSFSheet sheet;
  private final List<Area> areas = new ArrayList<>();
  private int nextColumn;
  private boolean hasCharts;
  private int pageWidth = PAGE_WIDTH;
  private int frozenRows = TITLE_ROWS;

  Pages(Kit kit, String name) {
    this.kit = kit;
    sheet = kit.workbook().createSheet(name);
    sheet.setDisplayGridlines(false);
    sheet.setDefaultRowHeightInPoints(ROW);
    sheet.getPrintSetup().setLandscape(true);
    sheet.getPrintSetup().setPaperSize(PrintSetup.A4_PAPERSIZE);
    sheet.getPrintSetup().setScale(PER_CENT);
    Stream.of(PageMargin.LEFT, PageMargin.RIGHT, PageMargin.TOP)
        .forEach(side -> sheet.setMargin(side, 0.4));
    sheet.setMargin(PageMargin.BOTTOM, 0.6);
    sheet.getFooter().setLeft("&F, &A");
    sheet.getFooter().setRight(kit.words().of("footer.page"));
  }

  XSSFSheet sheet() {
    return sheet;
  }

  /** Returns the height of a row in which a text wraps within so many characters. */
  static float heightOf(String text, int width) {
    return LINE * (float) Math.ceil(text.length() / (1.15 * width)) + 1.5f;
  }

  /** Returns these widths, and one more if the band would be too narrow for its title. */
  static List<Integer> widened(List<Integer> widths) {
    int missing = MIN_WIDTH - sum(widths);
    return missing > 0 ? Stream.concat(widths.stream(), Stream.of(missing)).toList() : widths;
  }

  static int sum(List<Integer> widths) {
    return widths.stream().mapToInt(width -> width).sum();
  }

  /** Adds a band to the right of the others, with columns of so many characters. */
  Cells band(List<Integer> widths) {
    new Cells(kit, sheet, nextColumn++).width(0, MARGIN);
    Cells cells = new Cells(kit, sheet, nextColumn);
    IntStream.range(0, widths.size()).forEach(column -> cells.width(column, widths.get(column)));
    nextColumn += widths.size();
    return cells;
  }

  /**
   * Writes a band's title rows over the columns of its first page.
   *
   * @param explanation a formula that gives the explanation, or "" to take that of the wording
   * @param unit the unit of the band's amounts, or ""
   */
  void title(Cells cells, List<Integer> widths, String key, String explanation, String unit) {
    int columns = widths.size();
    while (sum(widths.subList(0, columns)) > pageWidth) {
      columns--;
    }
    Wording words = kit.words();
    cells.text(0, 0, Role.TITLE, words.of(key));
    cells.height(0, 24);
    if (explanation.isEmpty()) {
      cells.text(1, 0, Role.PARAGRAPH, words.part(key, 1));
    } else {
      cells.formula(1, 0, Role.PARAGRAPH, Format.TEXT, explanation);
    }
    cells.height(1, heightOf(words.part(key, 1), sum(widths.subList(0, columns))));
    cells.merge(0, 0, 1, columns);
    cells.merge(1, 0, 1, columns);
    if (kit.hasFrontPage()) {
      String amounts =
          unit.isEmpty()
              ? ""
              : "&" + Money.formulaOf(" – " + words.of("context.amounts") + " " + unit);
      // Joined to the text, the date would be written by the language of the spreadsheet.
      int date = widths.get(0) > MIN_WIDTH ? columns - 1 : 0;
      cells.formula(2, date, Role.CONTEXT, Format.DATE, Formula.orBlank("as_of"));
      cells.formula(
          2,
          date == 0 ? 1 : 0,
          Role.CONTEXT,
          Format.TEXT,
          (date == 0 ? "\"  \"&entity" : "entity&\"\"") + amounts);
      cells.merge(2, date == 0 ? 1 : 0, 1, columns - 1);
    }
  }

  /** Prints the first columns of a band, on the page of the band before it if they fit there. */
  void print(Cells cells, List<Integer> widths, int rows) {
    Area area = new Area(cells.left(), cells.left() + widths.size() - 1, sum(widths), rows);
    Area before = areas.isEmpty() ? null : areas.get(areas.size() - 1);
    if (before != null
        && before.last() + 2 == area.first()
        && before.rows() == rows
        && before.width() + MARGIN + area.width() <= pageWidth) {
      areas.set(
          areas.size() - 1,
          new Area(before.first(), area.last(), before.width() + MARGIN + area.width(), rows));
    } else {
      areas.add(area);
    }
  }

  /** Adds a band for charts, on the page of the last band if there is room, and else on its own. */
  Cells chartBand(int rows) {
    hasCharts = true;
    Area before = areas.get(areas.size() - 1);
    int free = pageWidth - MARGIN - before.width();
    boolean beside = free >= MIN_CHART_WIDTH && before.last() + 1 == nextColumn;
    List<Integer> widths = List.of(beside ? Math.min(free, CHART_WIDTH) : CHART_WIDTH);
    Cells cells = band(widths);
    print(cells, widths, beside ? before.rows() : rows);
    return cells;
  }

  /** Prints the sheet smaller, for a table that is wide or long. */
  void smallPrint() {
    sheet.getPrintSetup().setScale(SMALL_PER_CENT);
    pageWidth = PAGE_WIDTH * PER_CENT / SMALL_PER_CENT;
  }

  boolean printsNothing() {
    return areas.isEmpty();
  }

  /** Keeps so many rows in sight, and repeats them on each page. */
  void freeze(int rows) {
    frozenRows = rows;
  }

  /** Sets the print area, once the sheets are in their order. */
  void finish() {
    // A table that is wider than a page has a sheet to itself, and keeps its first column in sight.
    boolean wide = areas.size() == 1 && areas.get(0).width() > PAGE_WIDTH && !hasCharts;
    if (frozenRows > 0) {
      sheet.createFreezePane(wide ? 2 : 0, frozenRows);
      sheet.setRepeatingRows(new CellRangeAddress(0, frozenRows - 1, -1, -1));
    }
    if (wide) {
      sheet.setRepeatingColumns(new CellRangeAddress(-1, -1, 1, 1));
    }
    kit.workbook()
        .setPrintArea(
            kit.workbook().getSheetIndex(sheet),
            areas.stream().map(Pages::reference).collect(Collectors.joining(",")));
  }

  private static String reference(Area area) {
    String first = "$" + CellReference.convertNumToColString(area.first());
    String last = "$" + CellReference.convertNumToColString(area.last());
    return area.rows() == 0 ? first + ":" + last : first + "$1:" + last + "$" + area.rows();
  }
}
