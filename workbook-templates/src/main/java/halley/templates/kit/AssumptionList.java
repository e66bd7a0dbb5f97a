package halley.templates.kit;

import halley.templates.kit.Styles.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Inputs that are also a range of names and values, so that a user can insert a row for any other
 * assumption. Each value has its assumption's name, with _2, _3 and so on in later columns.
 */
public final class AssumptionList {
  private static final int NAME = 1;
  private static final int VALUE = 2;

  private final Panel panel;
  private final Cells cells;
  private final String name;
  private final int valueColumns;
  private String prefix = "";
  private int first = -1;
  private int last;

  AssumptionList(Panel panel, Cells cells, String name, int valueColumns) {
    this.panel = panel;
    this.cells = cells;
    this.name = name;
    this.valueColumns = valueColumns;
  }

  /** Puts a prefix before each defined name, for a second list of the same assumptions. */
  public AssumptionList prefixed(String text) {
    prefix = text;
    return this;
  }

  /** Starts a section. */
  public AssumptionList heading(String text) {
    panel.heading(text);
    return this;
  }

  /** Adds an assumption with one value. An empty text leaves it blank. */
  public AssumptionList one(
      String assumption, String label, Object value, Format format, Rule rule) {
    return line(assumption, label, List.of(value), format, rule);
  }

  /** Adds one with a cell in each column, of which the first is filled. */
  public AssumptionList each(
      String assumption, String label, Object value, Format format, Rule rule) {
    List<Object> values = new ArrayList<>(Collections.nCopies(valueColumns, ""));
    values.set(0, value);
    return line(assumption, label, values, format, rule);
  }

  private AssumptionList line(
      String assumption, String label, List<Object> values, Format format, Rule rule) {
    last = panel.takeRow();
    first = first < 0 ? last : first;
    cells.text(last, 0, Role.BODY, label);
    cells.text(last, NAME, Role.REMARK, assumption);
    // Excel would take r0 for a row.
    String defined = prefix + (assumption.equals("r0") ? "short_rate" : assumption);
    for (int j = 0; j < values.size(); j++) {
      cells.value(last, VALUE + j, Role.INPUT, format, values.get(j));
      cells.block(last, VALUE + j, 1, 1).named(j == 0 ? defined : defined + "_" + (j + 1));
      rule.applyTo(cells.sheet(), last, cells.left() + VALUE + j);
    }
    return this;
  }

  /** Gives the unit and meaning of the assumption just added. */
  public AssumptionList meaning(String explanation) {
    cells.text(last, VALUE + valueColumns, Role.REMARK, " " + explanation);
    return this;
  }

  /** Names the range, and returns to the panel. */
  public Panel end() {
    cells.block(first, NAME, last - first + 1, 1 + valueColumns).named(name);
    return panel;
  }
}
