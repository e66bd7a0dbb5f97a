package halley.templates.kit;

import static java.util.Objects.requireNonNull;

import halley.templates.kit.Styles.Role;
import halley.workbooks.Description;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sheet that is filled from the top down. A line has a label, a value, a unit and an explanation,
 * which are the parts of the wording under its defined name.
 */
public final class Form {
  static final int VALUE = 1;
  static final int UNIT = 2;

  private static final int EXPLANATION = 3;
  private static final int PARAGRAPH_ROWS = 20;
  private static final int CHART_ROWS = 17;

  /** One input of a what-if table, and the values to try. */
  public record Axis(String input, Format format, List<Double> values) {}

  private final Kit kit;
  private final Cells cells;
  private final List<Integer> widths;
  private final String title;
  private final boolean isReport;
  private final List<Block> figures = new ArrayList<>();
  private int row = Pages.TITLE_ROWS;
  private String group = "";
  private String lastInput = "";
  private @Nullable Watch lastWatch;

  Form(Cells cells, List<Integer> widths, String title, boolean isReport) {
    this.isReport = isReport;
    kit = cells.kit();
    this.cells = cells;
    this.widths = widths;
    this.title = title;
  }

  Cells cells() {
    return cells;
  }

  /** Returns the next free row, and takes it. */
  int takeRow() {
    return row++;
  }

  /** Returns the number of rows in use. */
  int rows() {
    return row;
  }

  /** Starts a section, after an empty row. Its inputs move together. */
  public Form heading(String key) {
    row++;
    group = key.substring(key.indexOf('.') + 1);
    cells.text(row, 0, Role.HEADING, kit.words().of(key));
    cells.merge(row++, 0, 1, widths.size());
    String remark = kit.words().part(key, 1);
    return remark.isEmpty() ? this : wide(remark);
  }

  /** Starts a printed page. */
  public Form newPage() {
    cells.sheet().setRowBreak(row - 1);
    return this;
  }

  private Form wide(String text) {
    wrapped(row++, 0, text);
    return this;
  }

  /** Writes a remark from a column to the last. */
  void wrapped(int line, int column, String text) {
    cells.text(line, column, Role.REMARK, text);
    cells.merge(line, column, 1, widths.size() - column);
    cells.height(line, Pages.heightOf(text, Pages.sum(widths.subList(column, widths.size()))));
  }

  void label(int line, String text) {
    cells.text(line, 0, Role.LABEL, text);
    cells.height(line, Pages.heightOf(text, widths.get(0)));
  }

  private Block line(String name, Format format) {
    label(row, kit.words().of(name));
    String unit = kit.words().part(name, 1).isEmpty() ? format.unit() : kit.words().part(name, 1);
    cells.text(row, UNIT, Role.REMARK, unit);
    cells.height(row, Pages.heightOf(unit, widths.get(UNIT)));
    Block value = cells.block(row, VALUE, 1, 1).named(name);
    kit.money().add(value, format);
    return value;
  }

  /** Adds an input. Its value is a number, a date or a text, and an empty text leaves it blank. */
  public Form input(String name, Object value, Format format, Rule rule) {
    Block cell = line(name, format);
    String explanation = kit.words().part(name, 2);
    if (!isReport) {
      wrapped(row, EXPLANATION, explanation);
    }
    row++;
    return enter(name, name, cell, value, format, rule);
  }

  /** Fills the cell of an input, and records it. */
  Form enter(String name, String key, Block cell, Object value, Format format, Rule rule) {
    cells.value(cell.row(), cell.column(), Role.INPUT, format, value);
    rule.applyTo(cells, cell.row(), cell.column(), isReport ? kit.words().part(key, 2) : "");
    kit.addInput(name, key, cell, format, value, group);
    lastInput = name;
    return this;
  }

  /** Says when the input just added is used. Changed and not used, it asks for a review. */
  public Form usedIf(String test) {
    kit.status()
        .add(
            kit.words().of(lastInput),
            "",
            "IF(OR(%s,%s),\"OK\",\"REVIEW\")".formatted(test, kit.input(lastInput).isSample()),
            Formula.quoted(kit.words().of("status.unused")));
    return this;
  }

  /**
   * Starts a list of assumptions that functions take as one range, with so many columns of values.
   */
  public AssumptionList assumptions(String name, int valueColumns) {
    return new AssumptionList(this, name, valueColumns);
  }

  /** Adds a main result. */
  public Form result(String name, Format format, String formula) {
    return figure(name, Role.HEADLINE, format, ResultTable.Source.required(formula));
  }

  /** Adds a lesser result. */
  public Form figure(String name, Format format, String formula) {
    return figure(name, Role.BODY, format, ResultTable.Source.required(formula));
  }

  /** Adds a result that not all data allow. It then shows n/a. */
  public Form optional(String name, Format format, String formula) {
    return figure(name, Role.BODY, format, ResultTable.Source.optional(formula));
  }

  private Form figure(String name, Role role, Format format, ResultTable.Source source) {
    line(name, format);
    write(VALUE, role, format, source, kit.words().of(name));
    if (!isReport) {
      wrapped(row, EXPLANATION, kit.words().part(name, 2));
    }
    kit.describe(Description.Kind.RESULT, name, "", group, "");
    row++;
    return this;
  }

  private void write(
      int column, Role role, Format format, ResultTable.Source source, String subject) {
    String formula = source.formula();
    String whole = source.isOptional() ? kit.orNotAvailable(formula) : formula;
    // Calc calculates array formulas on opening, so the report would be lost without the add-in.
    boolean apart = isReport && kit.needsArray(whole);
    Block calculated =
        apart
            ? kit.workings().count(subject, whole)
            : cells.formula(row, column, role, format, whole);
    Block cell =
        apart ? cells.formula(row, column, role, format, calculated.toString()) : calculated;
    if (kit.hasFrontPage() && kit.callsHalley(formula)) {
      lastWatch = kit.status().watchCell(subject, calculated, source);
    }
    figures.add(cell);
  }

  /** Names some words of a note on the result just added that needs no review. */
  public Form expecting(String words) {
    requireNonNull(lastWatch).expect(words);
    return this;
  }

  /** Adds the headings of the lines of {@link #across}, from the keys of their wording. */
  public Form columns(Format amounts, String... keys) {
    return headings(amounts, Stream.of(keys).map(kit.words()::of).toList());
  }

  private Form headings(Format amounts, List<String> texts) {
    cells.text(row, 0, Role.COLUMN_HEADER, amounts.unit());
    for (int j = 0; j < texts.size(); j++) {
      cells.value(row, VALUE + j, Role.COLUMN_HEADER, Format.PLAIN, texts.get(j));
      cells.height(row, Pages.heightOf(texts.get(j), widths.get(VALUE + j) - 1));
    }
    row++;
    return this;
  }

  /** Adds a label with formulas beside it, each of which shows n/a if it has no result. */
  public Form across(String key, Format format, List<String> formulas) {
    return across(kit.words().of(key), Collections.nCopies(formulas.size(), format), formulas);
  }

  /** Adds such a line whose label is a formula, and whose figures differ in format. */
  public Form numbered(String label, Format format, List<Format> formats, List<String> formulas) {
    cells.formula(row, 0, Role.BODY, format, label);
    return figures(title, formats, formulas);
  }

  private Form across(String label, List<Format> formats, List<String> formulas) {
    label(row, label);
    return figures(label, formats, formulas);
  }

  private Form figures(String label, List<Format> formats, List<String> formulas) {
    for (int j = 0; j < formulas.size(); j++) {
      write(
          VALUE + j,
          Role.BODY,
          formats.get(j),
          ResultTable.Source.optional(formulas.get(j)),
          label);
      kit.money().add(cells.block(row, VALUE + j, 1, 1), formats.get(j));
    }
    row++;
    return this;
  }

  /** Says beside the line just added why a table has no result, if it has none. */
  public Form explainedBy(ResultTable table) {
    int column = widths.size() - 1;
    cells.formula(row - 1, column, Role.REMARK, Format.TEXT, table.watch().explanation(""));
    cells.height(row - 1, 25);
    return this;
  }

  /** Adds a section with some rows, cut by spaces, and some columns of a table. */
  public Form section(ResultTable table, String rows, Columns columns) {
    heading(table.toString());
    cells.formula(row, 0, Role.REMARK, Format.TEXT, table.watch().explanation(""));
    cells.merge(row++, 0, 1, widths.size());
    Format amounts =
        columns.formats().stream()
            .filter(format -> !format.unit().isEmpty())
            .findFirst()
            .orElse(Format.PLAIN);
    headings(amounts, columns.keys().stream().map(table::heading).toList());
    return rows(table, rows, columns);
  }

  /** Adds more rows of a table. */
  public Form rows(ResultTable table, String rows, Columns columns) {
    for (String key : rows.split(" ", -1)) {
      across(
          table.heading(key),
          columns.formats(),
          columns.keys().stream().map(column -> table.pick(key, column)).toList());
    }
    return this;
  }

  /** Adds a check's line, whose formula gives OK, REVIEW or ERROR. */
  void verdict(String name, String formula) {
    label(row, kit.words().of(name));
    Block cell = cells.array(row, VALUE, Role.BODY, Format.PLAIN, formula).named(name);
    cells.verdicts(cell, "OK", "ERROR");
    String reason = kit.words().part(name, 1);
    cells.formula(
        row,
        UNIT,
        Role.REMARK,
        Format.TEXT,
        "IF(OR(%1$s=\"REVIEW\",%1$s=\"ERROR\"),%2$s,\"\")".formatted(name, Formula.quoted(reason)));
    cells.merge(row, UNIT, 1, widths.size() - UNIT);
    cells.height(row++, Pages.heightOf(reason, Pages.sum(widths.subList(UNIT, widths.size()))));
    kit.describe(Description.Kind.CHECK, name, "", "", "");
  }

  /** Adds a long text that a formula gives. */
  void paragraph(String formula) {
    cells.formula(row, 0, Role.PARAGRAPH, Format.TEXT, formula);
    cells.merge(row, 0, PARAGRAPH_ROWS, widths.size());
    row += PARAGRAPH_ROWS;
  }

  /**
   * Colours some values, from 0, of the last lines: green for one word, and red for another.
   * Returns their values.
   */
  public Block marked(int lines, String good, String bad, int... columns) {
    Block block = cells.block(row - lines, VALUE, lines, widths.size() - 1);
    IntStream.of(columns).forEach(column -> cells.verdicts(block.column(column), good, bad));
    return block;
  }

  /** Returns the last lines, from their labels on. */
  public Block lastLines(int lines) {
    return cells.block(row - lines, 0, lines, widths.size());
  }

  /** Adds a few rows of constants under a defined name. */
  public Block constants(String name, List<List<Object>> rows) {
    for (List<Object> values : rows) {
      IntStream.range(0, values.size())
          .forEach(j -> cells.value(row, j, Role.INPUT, Format.PLAIN, values.get(j)));
      row++;
    }
    return cells.block(row - rows.size(), 0, rows.size(), rows.get(0).size()).named(name);
  }

  /** Adds a formula that spills over at most so many cells, and that the status does not follow. */
  public Block spill(String formula, int rows, int columns) {
    row += rows;
    return cells.array(row - rows, 0, Role.BODY, Format.PLAIN, formula).resized(rows, columns);
  }

  /**
   * Adds a Data Table named RESULT_table, and returns its values down the side, then its columns.
   *
   * @param formula the result's formula, which must reach the inputs through no table of results:
   *     Calc's what-if does not see through those
   */
  public Block whatIf(String result, String formula, Format format, Axis across, Axis down) {
    heading(result + "_table");
    cells.value(row, 0, Role.REMARK, Format.PLAIN, kit.words().of(down.input()));
    wrapped(
        row++,
        VALUE,
        kit.words().of(across.input())
            + (format.unit().isEmpty()
                ? ""
                : " – " + kit.words().of("context.amounts") + " " + format.unit()));
    kit.money().add(cells.formula(row, 0, Role.COLUMN_HEADER, format, formula), format);
    for (int j = 0; j < across.values().size(); j++) {
      cells.value(row, VALUE + j, Role.INPUT, across.format(), across.values().get(j));
    }
    int top = ++row;
    for (double value : down.values()) {
      cells.value(row, 0, Role.INPUT, down.format(), value);
      IntStream.rangeClosed(1, across.values().size())
          .forEach(column -> cells.styled(row, column, Role.BODY, format));
      row++;
    }
    Block body =
        cells.block(top, VALUE, row - top, across.values().size()).named(result + "_table");
    cells.dataTable(body, across.input(), down.input());
    kit.money().add(body, format);
    return cells.block(top, 0, row - top, 1 + across.values().size());
  }

  /** Adds a chart across the sheet, or two side by side. */
  public Form charts(Chart... charts) {
    int half = widths.size() - 1;
    charts[0].draw(cells.block(row + 1, 0, CHART_ROWS, charts.length == 1 ? widths.size() : half));
    if (charts.length > 1) {
      charts[1].draw(cells.block(row + 1, half, CHART_ROWS, 1));
    }
    row += CHART_ROWS + 1;
    return this;
  }

  /** Has the status watch the figures so far. */
  void watchFigures() {
    if (!figures.isEmpty()) {
      int top = figures.get(0).row();
      int width = figures.stream().mapToInt(Block::column).max().orElse(VALUE);
      kit.status()
          .watchFigures(
              title,
              cells.block(top, VALUE, figures.get(figures.size() - 1).row() - top + 1, width));
      figures.clear();
    }
  }
}
