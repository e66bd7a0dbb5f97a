package halley.templates.kit;

import static java.util.Objects.requireNonNull;

import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.workbooks.Description;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * A workbook being built. Sheets, headings, inputs, results, tables and checks are given by the
 * keys of their wording, which are their defined names where they have one.
 */
public final class Kit {
  /** A text in quotes, a reference to a sheet, a function's name, or a defined name. */
  private static final Pattern WORD =
      Pattern.compile("\"[^\"]*\"|'[^']*'|(?<![\\w.])(?:([A-Z][A-Z0-9_]*)(?=\\()|([a-z]\\w*))");

  /** The characters across a form, which fit a screen. */
  private static final int FORM_WIDTH = 174;

  private static final int MIN_LAST_COLUMN = 8;

  private final XSSFWorkbook workbook = EmptyWorkbook.create();
  private final Styles styles = new Styles(workbook);
  private final Catalogue catalogue;
  private final Wording words;
  private final Precedents precedents = new Precedents();
  private final Money money = new Money(this);
  private final List<Pages> sheets = new ArrayList<>();
  private final List<Runnable> endings = new ArrayList<>();
  private final List<Runnable> definitions = new ArrayList<>();
  private final Map<String, Input> inputs = new HashMap<>();
  private final Cells described;
  private int describedRows;
  private @Nullable FrontPage front;
  private @Nullable Workings workings;
  private @Nullable Status status;

  /** An input's cell, and that of the description which keeps its sample value. */
  record Input(String name, Block cell, Format format, Block sample) {
    String isSample() {
      return "IFERROR(AND(%1$s=%2$s,ISBLANK(%1$s)=ISBLANK(%2$s)),FALSE)".formatted(name, sample);
    }
  }

  /**
   * Starts an empty workbook. The same template always gives the same bytes.
   *
   * @param template a class of the template, beside which its wording lies
   */
  public Kit(String name, Class<?> template, Language language, Catalogue catalogue) {
    this.catalogue = catalogue;
    words = new Wording(template, language);
    described = new Cells(this, workbook.createSheet(words.of("sheet.description")), 0);
    record(List.copyOf(Description.HEADER));
    record(
        List.of(
            Description.Kind.TEMPLATE.word(),
            name,
            words.of("template"),
            Catalogue.version(),
            "",
            language.code()));
  }

  /** Adds the first sheet, and with it the status. It comes before all else. */
  public FrontPage frontPage() {
    front = new FrontPage(this, pages("sheet.summary"));
    workings = new Workings(this, pages("sheet.workings"));
    status = new Status(this);
    return front;
  }

  private Pages pages(String key) {
    Pages pages = new Pages(this, words.of(key));
    sheets.add(pages);
    return pages;
  }

  /** Adds a sheet of inputs or figures, whose widest line has so many values. */
  public Form form(String key, int valueColumns) {
    List<Integer> widths = new ArrayList<>(List.of(50, 18, 20));
    widths.addAll(Collections.nCopies(Math.max(0, valueColumns - 2), 13));
    widths.add(Math.max(MIN_LAST_COLUMN, FORM_WIDTH - Pages.sum(widths)));
    Pages pages = pages("sheet." + key);
    Cells cells = pages.band(widths);
    pages.title(cells, widths, "title." + key, "", "");
    Form form = new Form(cells, widths, words.of("title." + key), false);
    endings.add(
        () -> {
          pages.print(cells, widths, form.rows());
          if (hasFrontPage()) {
            form.watchFigures();
          }
        });
    return form;
  }

  /** Adds a sheet of data to paste over. */
  public DataSheet data(String key) {
    return new DataSheet(this, pages("sheet." + key));
  }

  /** Adds a sheet of results that grow downwards. */
  public TableSheet tables(String key) {
    return new TableSheet(this, pages("sheet." + key));
  }

  /** Returns the sheet of options and intermediate steps. */
  public Workings workings() {
    return requireNonNull(workings, "the front page comes first");
  }

  /** Starts a chart, whose wording has its title and those of its two axes. */
  public Charts chart(String key) {
    return new Charts(this, key);
  }

  /** Adds a check named check_NAME, without which the results are wrong. */
  public Kit check(String name, String test) {
    status().check(name, "", test, "ERROR");
    return this;
  }

  /** Adds a check named check_NAME, without which the results need a review. */
  public Kit caution(String name, String test) {
    return caution(name, "", test);
  }

  /** Adds such a check that shows n/a unless another test says that it applies. */
  public Kit caution(String name, String applies, String test) {
    status().check(name, applies, test, "REVIEW");
    return this;
  }

  /** Returns a text of the wording. */
  public String text(String key) {
    return words.of(key);
  }

  /** Returns a text of the wording as a formula writes it. */
  public String quoted(String key) {
    return Formula.quoted(words.of(key));
  }

  /** Defines a name that stands for a formula, such as options that include a list. */
  public Kit formula(String name, String formula) {
    define(name, formula);
    return this;
  }

  /**
   * Writes the basis, the checks and the status, and returns the workbook with no formula
   * calculated yet.
   */
  public XSSFWorkbook finish() {
    if (front != null) {
      front.writeBasis();
      status().list(form("checks", 1));
    }
    endings.forEach(Runnable::run);
    if (front != null) {
      front.writeStatus(status().finish());
      workings().finish();
      moveLast(words.of("sheet.workings"));
    }
    described.block(0, 0, describedRows, Description.HEADER.size()).named(Description.NAME);
    moveLast(described.sheet().getSheetName());
    definitions.forEach(Runnable::run);
    workbook.setActiveSheet(0);
    workbook.setSelectedTab(0);
    workbook.setSheetHidden(workbook.getNumberOfSheets() - 1, true);
    sheets.forEach(Pages::finish);
    return workbook;
  }

  private void moveLast(String sheet) {
    workbook.setSheetOrder(sheet, workbook.getNumberOfSheets() - 1);
  }

  XSSFWorkbook workbook() {
    return workbook;
  }

  Styles styles() {
    return styles;
  }

  Wording words() {
    return words;
  }

  Precedents precedents() {
    return precedents;
  }

  Money money() {
    return money;
  }

  Status status() {
    return requireNonNull(status, "the front page comes first");
  }

  boolean hasFrontPage() {
    return front != null;
  }

  Input input(String name) {
    return requireNonNull(inputs.get(name), name);
  }

  void addInput(String name, String key, Block cell, Format format, Object value, String group) {
    Block sample =
        record(
            List.of(
                Description.Kind.INPUT.word(), definedAs(name), words.of(key), value, group, ""));
    inputs.put(name, new Input(name, cell, format, sample));
  }

  /** Adds an item to the description, and returns the cell of its sample. */
  Block describe(Description.Kind kind, String name, Object sample, String group, String key) {
    return record(List.of(kind.word(), definedAs(name), words.of(name), sample, group, key));
  }

  private Block record(List<Object> values) {
    for (int j = 0; j < values.size(); j++) {
      described.value(describedRows, j, Styles.Role.BODY, Format.PLAIN, values.get(j));
    }
    return described.block(describedRows++, Description.HEADER.indexOf("sample"), 1, 1);
  }

  /** Each function is a hidden name in Excel, so a name that a function has too ends in "_". */
  private String definedAs(String name) {
    return catalogue.find(name).isPresent() ? name + "_" : name;
  }

  void define(String name, String formula) {
    XSSFName defined = workbook.createName();
    defined.setNameName(definedAs(name));
    // POI refuses a formula that uses a name which has none yet.
    defined.setRefersToFormula("0");
    definitions.add(() -> defined.setRefersToFormula(stored(formula)));
    precedents.define(name, formula);
  }

  String notAvailable() {
    return quoted("not_available");
  }

  String orNotAvailable(String formula) {
    return "IFERROR(%s,%s)".formatted(formula, notAvailable());
  }

  boolean callsHalley(String formula) {
    return WORD.matcher(formula)
        .results()
        .anyMatch(word -> word.group(1) != null && catalogue.find(word.group(1)).isPresent());
  }

  /** Tells whether Excel would put an @ into a formula that is stored as a plain one. */
  boolean needsArray(String formula) {
    return callsHalley(formula) || formula.contains("INDEX(");
  }

  /**
   * Writes a formula as a file has it. Halley's functions stand behind {@code _xll.}. A report
   * waits for its simulations, since neither a Data Table nor an unattended conversion can come
   * back for their results.
   */
  String stored(String formula) {
    return WORD.matcher(formula)
        .replaceAll(
            word -> {
              if (word.group(2) != null) {
                return definedAs(word.group(2));
              }
              Optional<Definition> function =
                  Optional.ofNullable(word.group(1)).flatMap(catalogue::find);
              boolean waits =
                  hasFrontPage()
                      && function
                          .filter(found -> found.kind() == Definition.Kind.BACKGROUND)
                          .isPresent();
              return function.isEmpty() ? "$0" : waits ? "_xll.$1_SYNC" : "_xll.$1";
            });
  }
}
