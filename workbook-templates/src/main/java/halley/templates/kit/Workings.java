package halley.templates.kit;

import halley.templates.kit.Styles.Role;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The last sheet: what the functions are given, and the steps between them and the report. */
public final class Workings {
  /** The first row below the titles. */
  static final int TOP = Pages.TITLE_ROWS + 1;

  private static final List<Integer> WIDTHS = List.of(46, 26);

  private final Kit kit;
  private final Pages pages;
  private final Cells given;
  private final Cells steps;
  private final Cells terms;
  private int nextGiven = TOP;
  private int nextStep = TOP;
  private int nextTerm = TOP;

  Workings(Kit kit, Pages pages) {
    this.kit = kit;
    this.pages = pages;
    given = pages.band(WIDTHS);
    pages.title(given, WIDTHS, "workings.options", "", "");
    // A step has its label to the right, which bounds the cells that it could spill into.
    steps = band("workings.steps", List.of(26, 46));
    terms = band("workings.terms", WIDTHS);
  }

  Cells band(String key, List<Integer> widths) {
    Cells cells = pages.band(widths);
    cells.text(TOP - 1, 0, Role.COLUMN_HEADER, kit.words().of(key));
    cells.height(TOP - 1, 42);
    return cells;
  }

  /** Adds a named range of options and their values, from a pattern of {@link Formula#options}. */
  public Workings options(String name, String pattern) {
    List<Formula.Option> options = Formula.parse(pattern);
    given.text(nextGiven++, 0, Role.HEADLINE, name);
    given.block(nextGiven, 0, options.size(), 2).named(name);
    for (Formula.Option option : options) {
      given.text(nextGiven, 0, Role.BODY, option.name());
      given.formula(nextGiven++, 1, Role.BODY, Format.PLAIN, option.value());
    }
    return this;
  }

  /** Adds a named column of formulas, for an option that takes a list. */
  public Workings list(String name, String... formulas) {
    steps.text(nextStep, 1, Role.BODY, name);
    steps.block(nextStep, 0, formulas.length, 1).named(name);
    Stream.of(formulas)
        .forEach(formula -> steps.formula(nextStep++, 0, Role.BODY, Format.PLAIN, formula));
    return this;
  }

  /** Adds a named formula that is a step on the way to the results. */
  public Workings step(String name, String formula) {
    return list(name, formula);
  }

  /** Adds a step that works on arrays and has no name. */
  Block count(String label, String formula) {
    steps.text(nextStep, 1, Role.BODY, label);
    return steps.array(nextStep++, 0, Role.BODY, Format.PLAIN, formula);
  }

  /** Adds a table of at most so many rows, which the report only picks from. */
  public ResultTable table(String name, String formula, int rows, String keys) {
    return add(name, ResultTable.Source.required(formula), rows, keys);
  }

  /** Adds such a table that not all data allow. */
  public ResultTable optional(String name, String formula, int rows, String keys) {
    return add(name, ResultTable.Source.optional(formula), rows, keys);
  }

  private ResultTable add(String name, ResultTable.Source source, int rows, String keys) {
    Columns columns = Columns.of(Format.PLAIN, keys);
    int width = columns.keys().size();
    return new ResultTable(
        name,
        source,
        band(name, Collections.nCopies(width, 18)).block(TOP, 0, rows + 1, width),
        columns);
  }

  /** Adds the keys of a table's columns and rows, each with its words. */
  Block terms(String table, List<String> keys) {
    Block block = terms.block(nextTerm, 0, keys.size(), 2);
    for (String key : keys) {
      terms.text(nextTerm, 0, Role.BODY, key);
      terms.text(nextTerm++, 1, Role.BODY, kit.words().term(table, key));
    }
    return block;
  }

  /** Returns an empty column for what a chart draws. */
  Cells chartColumn() {
    return band("workings.chart", List.of(12));
  }

  void finish() {
    pages.print(given, WIDTHS, Math.min(nextGiven, TOP + Formula.PAGE_ROWS));
    pages.sheet().getFooter().setCenter(kit.words().of("footer.first_rows"));
    pages.sheet().setTabColor(Styles.colour(Styles.GREY));
  }
}
