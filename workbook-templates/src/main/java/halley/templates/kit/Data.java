package halley.templates.kit;

import halley.workbooks.Description;
import java.time.LocalDate;
import java.util.List;
import org.apache.poi.ss.usermodel.DateUtil;

/**
 * Data to paste over. Their defined name spans spare rows and columns. Formulas read NAME_data,
 * which ends at the last row in use, since Excel copies every cell that a function is given.
 */
public final class Data {
  static final String IN_USE = "_data";

  /** Up to so many cells, a formula can look at each. */
  private static final int MAX_SCANNED = 20_000;

  private final Kit kit;
  private final String name;
  private final Block room;
  private final Block rows;
  private final Block sample;

  Data(String name, Block room, List<List<Object>> content, String key) {
    kit = room.cells().kit();
    this.name = name;
    this.room = room.named(name);
    boolean small = room.rows() * room.columns() <= MAX_SCANNED;
    rows =
        kit.workings()
            .count(
                name,
                small
                    ? last("ROW")
                    : counted("COUNTA(INDEX(%s,0,1))", "%s,COLUMNS(" + name + ")", "ROWS"));
    Block columns =
        kit.workings()
            .count(
                name,
                small
                    ? last("COLUMN")
                    : counted("COUNTA(INDEX(%s,1,0))", "ROWS(" + name + "),%s", "COLUMNS"));
    kit.define(
        name + IN_USE,
        "INDEX(%1$s,1,1):INDEX(%1$s,MAX(2,%2$s),%3$s)".formatted(name, rows, columns));
    sample = kit.describe(Description.Kind.DATA, name, fingerprint(content), "", key);
  }

  private String last(String place) {
    return "MAX(IF(ISBLANK(%1$s),1,%2$s(%1$s)-MIN(%2$s(%1$s))+1))".formatted(name, place);
  }

  /** The first column or row counts the others, unless something lies beyond that count. */
  private String counted(String count, String corner, String all) {
    String guess = "MAX(1," + count.formatted(name) + ")";
    return "IF(COUNTA(INDEX(%1$s,1,1):INDEX(%1$s,%2$s))=COUNTA(%1$s),%3$s,%4$s(%1$s))"
        .formatted(name, corner.formatted(guess), guess, all);
  }

  /** Returns the sum of the numbers plus the count of the cells, which other data hardly share. */
  private static double fingerprint(List<List<Object>> content) {
    return content.stream()
        .flatMap(List::stream)
        .filter(cell -> !cell.equals(""))
        .mapToDouble(
            cell ->
                1
                    + (cell instanceof Number number
                        ? number.doubleValue()
                        : cell instanceof LocalDate date ? DateUtil.getExcelDate(date) : 0))
        .sum();
  }

  /** Returns a test that the data are still the sample. */
  public String isSample() {
    return "IFERROR(ABS(SUM(%1$s)+COUNTA(%1$s)-%2$s)<=1E-12*%2$s,FALSE)"
        .formatted(name + IN_USE, sample);
  }

  /**
   * Returns the formula of a list's values, down to the last.
   *
   * @param blank the formula of what a blank among them stands for
   */
  public String values(String blank) {
    String cells = "INDEX(%1$s,2,1):INDEX(%1$s,MAX(2,%2$s),1)".formatted(name, rows);
    return "IF(%1$s=\"\",%2$s,%1$s)".formatted(cells, blank);
  }

  /** Returns the cells of its name, from the header down. */
  public Block room() {
    return room;
  }

  String name() {
    return name;
  }
}
