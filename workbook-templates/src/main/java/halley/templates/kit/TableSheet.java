package halley.templates.kit;

import halley.templates.kit.Styles.Role;
import halley.templates.kit.Styles.Tone;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellReference;

/**
 * A sheet of results that grow downwards, side by side. Their headings are looked up from the keys
 * in the folded row below, so that they stay right whichever columns the data give.
 */
public final class TableSheet {
  private static final int HEADINGS = Pages.TITLE_ROWS;
  private static final int KEYS = HEADINGS + 1;
  private static final int HEADING_LINES = 3;

  private static final int CHART_ROWS = 18;

  /** A table with room for so many rows is a list, of which only the first page is printed. */
  private static final int MIN_LISTED = 150;

  private final Kit kit;
  private final Pages pages;

  TableSheet(Kit kit, Pages pages) {
    this.kit = kit;
    this.pages = pages;
    pages.freeze(KEYS + 1);
    var keys = pages.sheet().createRow(KEYS);
    keys.setZeroHeight(true);
    pages.sheet().groupRow(KEYS, KEYS);
  }

  /** Adds a table of at most so many rows, without which the results are wrong. */
  public ResultTable table(String name, String formula, int rows, Columns columns) {
    return add(name, ResultTable.Source.required(formula), rows, columns);
  }

  /** Adds a table that not all data allow. It then gives the reason under its title. */
  public ResultTable optional(String name, String formula, int rows, Columns columns) {
    return add(name, ResultTable.Source.optional(formula), rows, columns);
  }

  private ResultTable add(String name, ResultTable.Source source, int rows, Columns columns) {
    List<Format> formats = columns.formats();
    int left = columns.labels().isEmpty() ? 0 : 1;
    List<Integer> widths = new ArrayList<>(Collections.nCopies(left, columns.labelWidth()));
    for (int j = 0; j < formats.size(); j++) {
      String heading =
          j < columns.keys().size() ? kit.words().term(name, columns.keys().get(j)) : "";
      widths.add(
          j < left
              ? 0
              : Math.max(j == 0 ? columns.labelWidth() : 0, width(heading, formats.get(j))));
    }
    List<Integer> all = Pages.widened(widths);
    Cells cells = pages.band(all);
    ResultTable table =
        new ResultTable(name, source, cells.block(KEYS, left, rows + 1, formats.size()), columns);
    Block terms =
        kit.workings()
            .terms(
                name, Stream.concat(columns.keys().stream(), columns.labels().stream()).toList());
    String isTotal =
        "TRIM(%s)=\"total\""
            .formatted(
                new CellReference(KEYS + 1, cells.left() + left, false, true).formatAsString());
    for (int j = 0; j < formats.size(); j++) {
      Format format = formats.get(j);
      Block key = cells.block(KEYS, left + j, 1, 1);
      boolean isCertain = j < columns.certainKeys().size();
      Block heading =
          cells.formula(
              HEADINGS,
              j < left ? 0 : left + j,
              isCertain ? Role.COLUMN_HEADER : Role.SPARE_HEADER,
              format == Format.TEXT ? format : Format.PLAIN,
              inWords(key, terms));
      if (!isCertain) {
        cells.highlight(heading, "LEN(%s)>0".formatted(heading.relative()), Tone.TOTAL);
      }
      cells.formatColumn(left + j, format);
      kit.money().add(cells.block(KEYS + 1, left + j, rows, 1), format, isCertain ? isTotal : "");
    }
    cells.height(HEADINGS, 14 * HEADING_LINES);
    if (left > 0) {
      cells.sheet().setColumnHidden(cells.left() + left, true);
      cells.formatColumn(0, Format.TEXT);
      cells.array(
          KEYS + 1,
          0,
          Role.BODY,
          Format.TEXT,
          inWords(cells.block(KEYS + 1, left, rows, 1), terms));
    }
    layOut(name, table, source.formula(), cells, all, columns, rows);
    return table;
  }

  /** Writes a table's title and sets what of it is printed. */
  private void layOut(
      String name,
      ResultTable table,
      String formula,
      Cells cells,
      List<Integer> all,
      Columns columns,
      int rows) {
    List<Format> formats = columns.formats();
    int left = columns.labels().isEmpty() ? 0 : 1;
    // Columns that only some data give are printed as far as the page goes, and amounts always.
    int printed = left + columns.certainKeys().size();
    while (printed < all.size()
        && (Pages.sum(all.subList(0, printed)) < Pages.MIN_WIDTH
            || Pages.sum(all.subList(0, printed + 1)) <= Pages.PAGE_WIDTH
            || formats.get(printed - left) == Format.MONEY)) {
      printed++;
    }
    List<Integer> shown = all.subList(0, printed);
    int padding = Formula.padding(formula);
    boolean isLong = rows >= MIN_LISTED && (padding == 0 || padding > Formula.LONG_PAGE_ROWS);
    if (Pages.sum(shown) > Pages.PAGE_WIDTH || (!isLong && padding > Formula.PAGE_ROWS)) {
      pages.smallPrint();
    }
    pages.title(
        cells, shown, name, table.watch().explanation(kit.words().part(name, 1)), unit(formats));
    pages.print(cells, shown, isLong ? KEYS + Formula.PAGE_ROWS : 0);
    if (isLong) {
      pages.sheet().getFooter().setCenter(kit.words().of("footer.first_rows"));
    }
  }

  private static String inWords(Block keys, Block terms) {
    return "IF(ISERROR(%1$s),\"\",IF(%1$s=\"\",\"\",IFERROR(VLOOKUP(TRIM(%1$s),%2$s,2,FALSE),%1$s)))"
        .formatted(keys, terms);
  }

  static String unit(List<Format> formats) {
    return formats.stream()
        .map(Format::unit)
        .filter(unit -> !unit.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Returns the width at which a heading fits its lines, with no word broken. */
  static int width(String heading, Format format) {
    int word = Stream.of(heading.split("[ -]", -1)).mapToInt(String::length).max().orElse(0);
    return Math.max(format.width(), Math.max(word + 1, heading.length() / HEADING_LINES + 4));
  }

  /** Adds a result with no header, of at most so many columns, which are numbered from 0. */
  public void matrix(String name, String formula, int rows, int columns, Format format) {
    List<Integer> widths = Collections.nCopies(columns, format.width());
    Cells cells = pages.band(widths);
    Block room = cells.block(KEYS + 1, 0, rows, columns).named(name);
    for (int j = 0; j < columns; j++) {
      cells.formatColumn(j, format);
      cells.formula(
          HEADINGS,
          j,
          Role.COLUMN_HEADER,
          Format.PLAIN,
          "IF(ISNUMBER(%s),%d,\"\")".formatted(room.cell(0, j), j));
    }
    cells.array(KEYS + 1, 0, Role.BODY, format, kit.orNotAvailable(formula));
    Watch watch =
        kit.status().watchTable(kit.words().of(name), room, ResultTable.Source.optional(formula));
    List<Integer> page = widths.subList(0, Pages.PAGE_WIDTH / format.width());
    pages.title(cells, page, name, watch.explanation(kit.words().part(name, 1)), "");
    pages.print(cells, page, KEYS + Formula.PAGE_ROWS);
    pages.sheet().getFooter().setCenter(kit.words().of("footer.first_rows"));
  }

  /** Adds one or two charts, one above the other, to the right of what is there. */
  public TableSheet charts(Chart... charts) {
    Cells cells = pages.chartBand(KEYS + 1 + 2 * CHART_ROWS);
    for (int k = 0; k < charts.length; k++) {
      charts[k].draw(cells.block(KEYS + 1 + k * CHART_ROWS, 0, CHART_ROWS, 1));
    }

    return this;
  }
}
