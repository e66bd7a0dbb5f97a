package halley.templates.kit;

import halley.templates.kit.Styles.Role;
import halley.workbooks.Description;

/**
 * A function's result, which is calculated once, under a defined name. Its first row holds the
 * function's own keys, by which other formulas pick from it.
 */
public final class ResultTable {
  /** The room for a table that has a row for each of the user's records, however many they are. */
  public static final int EVERY_ROW = 1_048_000;

  private final Kit kit;
  private final String name;
  private final Block room;
  private final Columns columns;
  private final boolean isPadded;
  private final Watch watch;
  private boolean hasBody;

  /** The formula of a table, and whether some data may not allow it. It then shows n/a. */
  public record Source(String formula, boolean isOptional) {
    /** Returns a table without which the workbook's results are wrong. */
    public static Source required(String formula) {
      return new Source(formula, false);
    }

    /** Returns a table that not all data allow. */
    public static Source optional(String formula) {
      return new Source(formula, true);
    }
  }

  /** Writes the formula at the top left of its room. */
  ResultTable(String name, Source source, Block room, Columns columns) {
    kit = room.cells().kit();
    this.name = name;
    this.room = room.named(name);
    this.columns = columns;
    isPadded = Formula.padding(source.formula()) > 0;
    String formula = source.isOptional() ? kit.orNotAvailable(source.formula()) : source.formula();
    room.cells().array(room.row(), room.column(), Role.BODY, Format.PLAIN, formula);
    watch = kit.status().watchTable(kit.words().of(name), room, source);
    kit.describe(
        Description.Kind.TABLE,
        name,
        String.join(" ", columns.certainKeys()),
        "",
        columns.keys().get(0));
  }

  /** Names some words of a note that explains the result, and needs no review. */
  public ResultTable expecting(String words) {
    watch.expect(words);
    return this;
  }

  /**
   * Defines NAME_data, which ends at the last row and column in use, for another function to read.
   */
  public ResultTable passedOn() {
    Block header = room.first(1);
    Block width = kit.workings().count(name, "MAX(1,%s)".formatted(filled(header)));
    Block height = kit.workings().count(name, "MAX(1,%s)".formatted(filled(labels())));
    kit.define(
        name + Data.IN_USE, "INDEX(%1$s,1,1):INDEX(%1$s,%2$s,%3$s)".formatted(name, height, width));
    return this;
  }

  /** Returns the formula of the first column, which is cut short where it would be long to scan. */
  private String labels() {
    return room.rows() < EVERY_ROW ? "INDEX(%s,0,1)".formatted(name) : inUse(name, "1");
  }

  /** Returns the formula of a table's first columns, down to its last row that is not empty. */
  static String inUse(Object table, String columns) {
    return "INDEX(%1$s,1,1):INDEX(%1$s,MAX(1,COUNTA(INDEX(%1$s,0,1))),%2$s)"
        .formatted(table, columns);
  }

  /** Where results do not spill, the cells that a result no longer needs show #N/A. */
  private static String filled(Object cells) {
    return "SUM(IF(ISERROR(%1$s),0,IF(LEN(%1$s)=0,0,1)))".formatted(cells);
  }

  /** Returns the formula of the cell in the row of a label. */
  public String pick(String row, String column) {
    return cell(find(row, labels()), column);
  }

  /** Returns the formula of the cell in the row whose label is the number that a formula gives. */
  public String at(Object label, String column) {
    return cell("MATCH(%s,INDEX(%s,0,1),0)".formatted(label, name), column);
  }

  /** Returns the formula of a cell of the first row below the header. */
  public String first(String column) {
    return cell("2", column);
  }

  /** Returns the formula of a cell of the last row above any total. */
  public String last(String column) {
    return cell("1+ROWS(" + body() + ")", column);
  }

  private String cell(String row, String column) {
    return "IF(ISERROR(%1$s),%1$s,INDEX(%2$s,%3$s,%4$s))"
        .formatted(room.cell(0, 0), name, row, position(column));
  }

  /** Returns the formula of a column's figures, without its header or any total. */
  public String column(String key) {
    return "INDEX(%s,0,%s)".formatted(body(), position(key));
  }

  private String position(String key) {
    columns.indexOf(key);
    return find(key, "INDEX(%s,1,0)".formatted(name));
  }

  /**
   * In Calc a text of an add-in's table equals no other, until a function such as TRIM copies it.
   */
  private static String find(String key, String line) {
    return "MATCH(%s,TRIM(%s),0)".formatted(Formula.quoted(key), line);
  }

  private String body() {
    if (!hasBody) {
      hasBody = true;
      String labels = labels();
      Block last =
          kit.workings()
              .count(
                  name,
                  "MAX(2,%s-SUM(IFERROR(IF(TRIM(%s)=\"total\",1,0),0)))"
                      .formatted(filled(labels), labels));
      kit.define(
          name + "_body", "INDEX(%1$s,2,1):INDEX(%1$s,%2$s,COLUMNS(%1$s))".formatted(name, last));
    }
    return name + "_body";
  }

  /** Returns a test that the table has a result. */
  public String isAvailable() {
    return "IFERROR(TRIM(%s)=%s,FALSE)"
        .formatted(room.cell(0, 0), Formula.quoted(columns.keys().get(0)));
  }

  /** Returns the cells that it may fill, from its header down. */
  public Block room() {
    return room;
  }

  /** Returns all the cells that a column may fill. */
  public Block cells(String key) {
    return room.below(1).column(columns.indexOf(key));
  }

  Format format(String key) {
    return columns.formats().get(columns.indexOf(key));
  }

  String heading(String key) {
    return kit.words().term(name, key);
  }

  boolean isPadded() {
    return isPadded;
  }

  Watch watch() {
    return watch;
  }

  /** Returns its defined name. */
  @Override
  public String toString() {
    return name;
  }
}
