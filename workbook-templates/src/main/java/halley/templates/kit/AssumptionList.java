package halley.templates.kit;

import halley.templates.kit.Styles.Role;

/**
 * Inputs that are also a range of names and values, so that a user can insert a row for any other
 * assumption. Each value has its assumption's name, with _2, _3 and so on in later columns.
 */
public final class AssumptionList {
  private static final int NAME = 1;
  private static final int VALUE = 2;

  private final Form form;
  private final Cells cells;
  private final String name;
  private final int valueColumns;
  private String prefix = "";
  private int first = -1;
  private int last;

  AssumptionList(Form form, String name, int valueColumns) {
    this.form = form;
    cells = form.cells();
    this.name = name;
    this.valueColumns = valueColumns;
    cells.width(NAME, 22);
  }

  /** Puts a prefix before each defined name, for a second list of the same assumptions. */
  public AssumptionList prefixed(String text) {
    prefix = text;
    return this;
  }

  /** Starts a section. */
  public AssumptionList heading(String key) {
    form.heading(key);
    return this;
  }

  /** Adds an assumption with one value. An empty text leaves it blank. */
  public AssumptionList one(String assumption, Object value, Format format, Rule rule) {
    return line(assumption, value, 1, format, rule);
  }

  /** Adds one with a cell in each column, of which the first is filled. */
  public AssumptionList each(String assumption, Object value, Format format, Rule rule) {
    return line(assumption, value, valueColumns, format, rule);
  }

  private AssumptionList line(
      String assumption, Object value, int count, Format format, Rule rule) {
    last = form.takeRow();
    first = first < 0 ? last : first;
    // Excel would take r0 for a row.
    String defined = prefix + (assumption.equals("r0") ? "short_rate" : assumption);
    Wording words = cells.kit().words();
    form.label(last, words.of(defined));
    cells.text(last, NAME, Role.REMARK, assumption);
    for (int j = 0; j < count; j++) {
      String own = j == 0 ? defined : defined + "_" + (j + 1);
      form.enter(
          own,
          defined,
          cells.block(last, VALUE + j, 1, 1).named(own),
          j == 0 ? value : "",
          format,
          rule);
    }
    cells.kit().money().add(cells.block(last, VALUE, 1, count), format);
    String unit = words.part(defined, 1).isEmpty() ? format.unit() : words.part(defined, 1);
    form.wrapped(
        last,
        VALUE + valueColumns,
        (unit.isEmpty() ? "" : "(" + unit + ") ") + words.part(defined, 2));
    return this;
  }

  /** Names the range, and returns to the form. */
  public Form end() {
    cells.block(first, NAME, last - first + 1, 1 + valueColumns).named(name);
    return form;
  }
}
