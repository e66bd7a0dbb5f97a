package halley.templates.kit;

import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.PageMargin;
import org.apache.poi.ss.usermodel.PrintSetup;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/**
 * A sheet being built: panels side by side, each of which can grow downwards and prints as a page.
 */
public final class SheetKit {
  private static final int MARGIN_WIDTH = 2;
  private static final int UNITS_PER_CHARACTER = 256;

  private final Kit kit;
  private final XSSFSheet sheet;
  private int nextColumn;

  SheetKit(Kit kit, XSSFSheet sheet) {
    this.kit = kit;
    this.sheet = sheet;
    sheet.setDisplayGridlines(false);
    sheet.setDefaultRowHeightInPoints(16);
    sheet.createFreezePane(0, Panel.TITLE_ROWS);
    sheet.getPrintSetup().setLandscape(true);
    sheet.getPrintSetup().setPaperSize(PrintSetup.A4_PAPERSIZE);
    sheet.getPrintSetup().setScale((short) 78);
    Stream.of(PageMargin.LEFT, PageMargin.RIGHT, PageMargin.TOP)
        .forEach(side -> sheet.setMargin(side, 0.4));
    sheet.getFooter().setLeft("&F, &A");
    sheet.getFooter().setRight("Page &P of &N");
    sheet.setRepeatingRows(new CellRangeAddress(0, Panel.TITLE_ROWS - 1, -1, -1));
  }

  /** Prints the first column of the first panel on every page, for a table wider than one. */
  public SheetKit repeatingFirstColumn() {
    sheet.setRepeatingColumns(new CellRangeAddress(-1, -1, 0, 1));
    sheet.createFreezePane(2, Panel.TITLE_ROWS);
    return this;
  }

  /**
   * Adds a panel to the right of the others.
   *
   * @param widths of its columns, in characters; a page holds about 165 in all
   */
  public Panel panel(String title, String subtitle, List<Integer> widths) {
    if (nextColumn > 0) {
      sheet.setColumnBreak(nextColumn - 1);
    }
    sheet.setColumnWidth(nextColumn++, MARGIN_WIDTH * UNITS_PER_CHARACTER);
    Panel panel = new Panel(new Cells(kit, sheet, nextColumn), widths.size(), title, subtitle);
    for (int width : widths) {
      sheet.setColumnWidth(nextColumn++, width * UNITS_PER_CHARACTER);
    }
    return panel;
  }
}
