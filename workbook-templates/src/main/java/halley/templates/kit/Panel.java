package halley.templates.kit;

import halley.templates.kit.Styles.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;

/**
 * A band of columns that is filled from the top down. A line has its label in the first column, its
 * value in the second, its unit in the third and its explanation after that. What grows comes last.
 */
public final class Panel {
  static final int TITLE_ROWS = 2;

  private static final float TALL_ROW = 27;
  private static final int VALUE = 1;
  private static final int UNIT = 2;
  private static final int EXPLANATION = 3;

  private final Cells cells;
  private final int width;
  private int row = TITLE_ROWS;

  Panel(Cells cells, int width, String title, String subtitle) {
    this.cells = cells;
    this.width = width;
    cells.text(0, 0, Role.TITLE, title);
    cells.at(0, 0).getRow().setHeightInPoints(TALL_ROW);
    cells.text(1, 0, Role.BODY, subtitle);
  }

  /** Starts a section, after an empty row. */
  public Panel heading(String text) {
    row++;
    IntStream.range(0, width)
        .forEach(column -> cells.styled(row, column, Role.HEADING, Format.TEXT));
    cells.text(row++, 0, Role.HEADING, text);
    return this;
  }

  /** Adds a line of explanation. */
  public Panel remark(String text) {
    cells.text(row++, 0, Role.REMARK, text);
    return this;
  }

  /** Adds an input with a defined name. The value is a number or a text. */
  public Panel input(
      String name, String label, Object value, Format format, String unit, Rule rule) {
    line(name, label, unit);
    cells.value(row, VALUE, Role.INPUT, format, value);

    rule.applyTo(cells.sheet(), row++, cells.left() + VALUE);
    return this;
  }

  /**
   * Starts a list of assumptions that formulas take as one range. The panel needs a column for the
   * labels, one for the names, so many for values, and one for explanations.
   */
  public AssumptionList assumptions(String name, int valueColumns) {
    return new AssumptionList(this, cells, name, valueColumns);
  }

  /** Returns the next free row, and takes it. */
  int takeRow() {
    return row++;
  }

  /** Explains the input just added. */
  public Panel meaning(String explanation) {
    cells.text(row - 1, EXPLANATION, Role.REMARK, explanation);
    return this;
  }

  /**
   * Adds a main result with a defined name, and HALLEY_WHY beside it. {@link #from} must follow.
   */
  public Panel result(String name, String label, Format format, String unit) {
    line(name, label, unit);
    cells.styled(row, VALUE, Role.HEADLINE, format);
    cells.formula(
        cells.styled(row++, EXPLANATION, Role.REMARK, Format.TEXT), "HALLEY_WHY(" + name + ")");
    return this;
  }

  /** Gives the formula of the result just added. */
  public Panel from(String formula) {
    cells.formula(cells.at(row - 1, VALUE), formula);
    return this;
  }

  /** Adds a named formula that is a step on the way to the results. */
  public Panel derived(String name, String label, String formula) {
    line(name, label, "");
    cells.formula(cells.styled(row++, VALUE, Role.BODY, Format.PLAIN), formula);
    return this;
  }

  /** Adds a named text, such as the options that several formulas share. */
  public Panel derivedText(String name, String label, String formula) {
    cells.text(row, 0, Role.BODY, label);
    cells.block(row, VALUE, 1, 1).named(name);
    // Merged, a long text stops at the edge of the panel.
    cells.sheet().addMergedRegion(cells.block(row, VALUE, 1, width - VALUE).range());
    cells.formula(cells.styled(row++, VALUE, Role.REMARK, Format.TEXT), formula);
    return this;
  }

  /** Adds the headers for lines of {@link #figures}. */
  public Panel columns(String... headers) {
    IntStream.range(0, headers.length)
        .forEach(
            j ->
                cells.value(
                    row, j, Role.COLUMN_HEADER, j == 0 ? Format.TEXT : Format.PLAIN, headers[j]));
    row++;
    return this;
  }

  /**
   * Adds one or two figures that not all data allow: they then show n/a, with the reason beside.
   */
  public Panel figures(String label, Format format, String... formulas) {
    cells.text(row, 0, Role.BODY, label);
    for (int j = 0; j < formulas.length; j++) {
      cells.formula(
          cells.styled(row, VALUE + j, Role.BODY, format), "IFERROR(" + formulas[j] + ",\"n/a\")");
    }
    cells.formula(
        cells.styled(row, EXPLANATION, Role.REMARK, Format.TEXT),
        "IF(ISNUMBER(%1$s),HALLEY_WHY(%1$s),HALLEY_WHY(%2$s))"
            .formatted(cells.at(row, VALUE).getReference(), formulas[0]));
    row++;
    return this;
  }

  private static Format headerOf(Format column) {
    return column == Format.TEXT ? Format.TEXT : Format.PLAIN;
  }

  private void line(String name, String label, String unit) {
    cells.text(row, 0, Role.BODY, label);
    cells.text(row, UNIT, Role.REMARK, unit);
    cells.block(row, VALUE, 1, 1).named(name);
  }

  /** Makes the label of the line just added a link to another panel. */
  public Panel linkedTo(Panel other) {
    cells.link(
        row - 1,
        0,
        cells.at(row - 1, 0).getStringCellValue(),
        other.cells.block(TITLE_ROWS, 0, 1, other.width));
    return this;
  }

  /** Adds a check that shows a green OK, or a red CHECK when its test is false or an error. */
  public Panel check(String label, String test) {
    cells.text(row, 0, Role.BODY, label);
    XSSFCell verdict = cells.styled(row, VALUE, Role.BODY, Format.PLAIN);
    cells.formula(verdict, "IF(IFERROR(" + test + ",FALSE),\"OK\",\"CHECK\")");
    return verdicts(cells.block(row++, VALUE, 1, 1));
  }

  /** Shows the cells of a block in green where they say OK, and in red where they say more. */
  public Panel verdicts(Block block) {
    String first = cells.at(block.row(), block.column()).getReference();
    return coloured(block, first + "=\"OK\"", "AND(%1$s<>\"OK\",%1$s<>\"\")".formatted(first));
  }

  /**
   * Shows the cells of a block in green where they hold one word, and in red where they hold
   * another.
   */
  public Panel marked(Block block, String good, String bad) {
    String first = cells.at(block.row(), block.column()).getReference();
    return coloured(block, "%s=\"%s\"".formatted(first, good), "%s=\"%s\"".formatted(first, bad));
  }

  private Panel coloured(Block block, String green, String red) {
    cells.highlight(block, green, "006100", "C6EFCE");
    cells.highlight(block, red, Styles.WHITE, "C00000");
    return this;
  }

  /** One input of a what-if table, and the values to try. */
  public record Axis(String input, String label, Format format, List<Double> values) {}

  /** Adds a Data Table of a named result. Returns its values down the side, then its columns. */
  public Block whatIf(String result, Format format, Axis across, Axis down) {
    cells.value(row, 0, Role.REMARK, Format.PLAIN, down.label());
    cells.text(row++, 1, Role.REMARK, across.label());
    cells.formula(cells.styled(row, 0, Role.COLUMN_HEADER, format), result);
    for (int j = 0; j < across.values().size(); j++) {
      cells.value(row, 1 + j, Role.INPUT, across.format(), across.values().get(j));
    }
    int top = ++row;
    for (double value : down.values()) {
      cells.value(row, 0, Role.INPUT, down.format(), value);
      IntStream.rangeClosed(1, across.values().size())
          .forEach(column -> cells.styled(row, column, Role.BODY, format));
      row++;
    }
    cells.dataTable(
        cells.block(top, 1, row - top, across.values().size()).named(result + "_table"),
        across.input(),
        down.input());
    return cells.block(top, 0, row - top, 1 + across.values().size());
  }

  /**
   * Adds a table that a formula spills, starting in a column of the current row.
   *
   * @param room how many rows below the header the returned block spans
   */
  public Block spill(int column, String formula, int room, List<Format> formats) {
    for (int j = 0; j < formats.size(); j++) {
      cells.styled(row, column + j, Role.COLUMN_HEADER, headerOf(formats.get(j)));
      formatColumn(column + j, formats.get(j));
    }
    cells.spill(cells.at(row, column), formula);
    Block body = cells.block(row + 1, column, room, formats.size());
    String label = new CellReference(row + 1, cells.left() + column, false, true).formatAsString();
    cells.highlight(body, label + "=\"total\"", Styles.NAVY, "DDE4F0");
    return body;
  }

  /** Adds a spill with no header, of at most so many columns. */
  public void matrix(String formula, int columns, Format format) {
    IntStream.range(0, columns).forEach(column -> formatColumn(column, format));
    cells.spill(cells.styled(row, 0, Role.BODY, format), formula);
  }

  private void formatColumn(int column, Format format) {
    cells
        .sheet()
        .setDefaultColumnStyle(cells.left() + column, cells.kit().styles().of(Role.BODY, format));
  }

  /**
   * Adds data to paste over, starting in a column of the current row. Its defined name spans spare
   * rows and columns, so that more data need no change of formula.
   *
   * @param rows the header, then the data; the first column shows as typed, the others in a format
   */
  public Block data(
      int column,
      String name,
      List<List<Object>> rows,
      Format format,
      int roomRows,
      int roomColumns) {
    List<Format> formats = new ArrayList<>(Collections.nCopies(roomColumns, format));
    formats.set(0, Format.PLAIN);
    return data(column, name, rows, formats, roomRows);
  }

  /** Adds data to paste over, with a format for each column that its name spans. */
  public Block data(
      int column, String name, List<List<Object>> rows, List<Format> formats, int roomRows) {
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < rows.get(i).size(); j++) {
        cells.value(
            row + i,
            column + j,
            i == 0 ? Role.COLUMN_HEADER : Role.INPUT,
            i == 0 ? headerOf(formats.get(j)) : formats.get(j),
            rows.get(i).get(j));
      }
    }
    return cells.block(row, column, roomRows, formats.size()).named(name);
  }

  /** Adds a column of formulas beside data, one for each row below its header. */
  public Panel beside(
      Block data, int column, String header, Format format, IntFunction<String> formula) {
    cells.value(data.row(), column, Role.COLUMN_HEADER, Format.PLAIN, header);
    for (int i = 1; i < data.rows(); i++) {
      cells.formula(cells.styled(data.row() + i, column, Role.BODY, format), formula.apply(i));
    }
    return this;
  }

  /** A column of {@link #calculated} cells, with the formula of each row from 0. */
  public record Computed(String header, Format format, IntFunction<String> formula) {}

  /** Adds a table of formulas, and returns its body. */
  public Block calculated(int rows, List<Computed> columns) {
    Block table = cells.block(row, 0, rows + 1, columns.size());
    for (int j = 0; j < columns.size(); j++) {
      Computed column = columns.get(j);
      beside(table, j, column.header(), column.format(), i -> column.formula().apply(i - 1));
    }
    row += rows + 1;
    return table.body(columns.size());
  }

  /** Adds a spilled table of at most so many rows below its header, which others can follow. */
  public Panel table(String formula, int rows, List<Format> formats) {
    for (int j = 0; j < formats.size(); j++) {
      for (int i = 0; i <= rows; i++) {
        cells.styled(
            row + i,
            j,
            i == 0 ? Role.COLUMN_HEADER : Role.BODY,
            i == 0 ? headerOf(formats.get(j)) : formats.get(j));
      }
    }
    cells.spill(cells.at(row, 0), formula);
    row += rows + 1;
    return this;
  }

  /** Returns a formula for a table that not all data allow, which then gives the reason. */
  public static String orWhyNot(String table) {
    return "IF(ISERROR(INDEX(%1$s,1,1)),\"n/a: \"&HALLEY_WHY(%1$s),%1$s)".formatted(table);
  }

  /** Keeps the next rows for a chart across the panel. */
  public ChartKit chart(String title, int rows) {
    return chart(title, rows, width);
  }

  /** Keeps them for a chart across its first columns, where the panel is wider than a page. */
  public ChartKit chart(String title, int rows, int columns) {
    ChartKit chart = new ChartKit(cells.sheet(), cells.block(row + 1, 0, rows, columns), title);
    row += rows + 1;
    return chart;
  }

  /** Keeps them for charts side by side, each over as many columns. */
  public List<ChartKit> charts(int rows, List<String> titles) {
    int each = width / titles.size();
    List<ChartKit> charts =
        IntStream.range(0, titles.size())
            .mapToObj(
                k ->
                    new ChartKit(
                        cells.sheet(), cells.block(row + 1, k * each, rows, each), titles.get(k)))
            .toList();
    row += rows + 1;
    return charts;
  }

  /** Keeps them for a chart of bars. */
  public BarChart bars(String title, int rows) {
    BarChart chart = new BarChart(cells.sheet(), cells.block(row + 1, 0, rows, width), title);
    row += rows + 1;
    return chart;
  }

  /** Adds a label with formulas beside it, and returns the line. */
  public Block across(String label, Format format, List<String> formulas) {
    cells.text(row, 0, Role.BODY, label);
    for (int j = 0; j < formulas.size(); j++) {
      cells.formula(cells.styled(row, VALUE + j, Role.BODY, format), formulas.get(j));
    }
    return cells.block(row++, 0, 1, 1 + formulas.size());
  }

  /** Goes on below a block of data. */
  public Panel below(Block data) {
    row = data.row() + data.rows();
    return this;
  }

  /** Returns the cell of its title. */
  public Block title() {
    return cells.block(0, 0, 1, 1);
  }
}
