package halley.templates.kit;

import halley.templates.kit.Styles.Role;
import halley.templates.kit.Styles.Tone;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The first sheet, which is a report of one page: the status, results, basis and main chart. */
public final class FrontPage {
  private static final List<Integer> LEFT = List.of(50, 19, 19);
  private static final int RIGHT = 76;
  private static final int CHART_ROWS = 19;
  private static final int MIN_CAUSE_ROWS = 14;

  private final Kit kit;
  private final Pages pages;
  private final Form form;
  private final Cells right;
  private final int statusRow;
  private final List<Runnable> basis = new ArrayList<>();
  private final List<String> ownData = new ArrayList<>();
  private LocalDate date = LocalDate.of(2025, 12, 31);
  private String currency = "EUR";
  private String dataScale = "units";
  private String size = "";

  FrontPage(Kit kit, Pages pages) {
    this.kit = kit;
    this.pages = pages;
    form = new Form(pages.band(LEFT), LEFT, kit.words().of("sheet.summary"), true);
    right = pages.band(List.of(RIGHT));
    form.takeRow();
    statusRow = form.takeRow();
    pages.freeze(0);
    pages.sheet().setFitToPage(true);
  }

  /** Gives the date and the currency of the sample. */
  public FrontPage sample(LocalDate day, String code) {
    date = day;
    currency = code;
    return this;
  }

  /**
   * Says that the report shows amounts.
   *
   * @param formula a typical large amount, from which the scale is chosen
   * @param typedIn the scale of the sample's data, such as "units", or "" if a model needs them in
   *     units
   */
  public FrontPage amounts(String formula, String typedIn) {
    size = formula;
    dataScale = typedIn;
    return this;
  }

  /** Returns the form that takes the headline figures. */
  public Form results() {
    return form;
  }

  /** Draws the main chart. */
  public FrontPage chart(Chart chart) {
    chart.draw(right.block(Pages.TITLE_ROWS, 0, CHART_ROWS, 1));
    return this;
  }

  /**
   * Shows some data that decide the answer. Once they are the user's, the basis asks for a review.
   */
  public FrontPage mainData(Data data) {
    return mainData(data, "TRUE");
  }

  /** Shows such data, which decide the answer while a test holds. */
  public FrontPage mainData(Data data, String matters) {
    ownData.add("NOT(" + data.isSample() + ")");
    return data(data, matters);
  }

  /** Shows some data that decide the answer while a test holds. */
  public FrontPage data(Data data, String matters) {
    Wording words = kit.words();
    String shown =
        "IF(%s,IF(%s,%s,%s),%s)"
            .formatted(
                matters,
                data.isSample(),
                Formula.quoted(words.of("basis.sample")),
                Formula.quoted(words.of("basis.own")),
                Formula.quoted(words.of("basis.unused")));
    basis.add(
        () ->
            mirror(
                data.name(),
                data.room().cell(0, 0),
                Format.PLAIN,
                shown,
                "",
                "AND(%s,%s)".formatted(matters, data.isSample())));
    return this;
  }

  /** Shows the inputs, cut by spaces, that decide the answer. */
  public FrontPage settings(String names) {
    Stream.of(names.split(" ", -1)).forEach(name -> setting(name, Formula.orBlank(name)));
    return this;
  }

  /** Shows an input that decides the answer, with its choices, cut by spaces, in words. */
  public FrontPage choice(String name, String choices) {
    Block terms = kit.workings().terms(name, List.of(choices.split(" ", -1)));
    return setting(name, "IFERROR(VLOOKUP(%1$s,%2$s,2,FALSE),%1$s)".formatted(name, terms));
  }

  private FrontPage setting(String name, String shown) {
    basis.add(
        () -> {
          Kit.Input input = kit.input(name);
          String unit = kit.words().part(name, 1);
          mirror(
              name,
              input.cell(),
              input.format(),
              shown,
              unit.isEmpty() ? input.format().unit() : unit,
              input.isSample());
        });
    return this;
  }

  private void mirror(
      String name, Block source, Format format, String shown, String unit, String isSample) {
    int row = form.takeRow();
    form.cells().link(row, 0, kit.words().of(name), source);
    Block cell = form.cells().formula(row, Form.VALUE, Role.BODY, format, shown);
    kit.money().add(cell, format);
    form.cells().text(row, Form.UNIT, Role.REMARK, unit);
    review(name, cell, isSample);
  }

  private void review(String name, Block cell, String isSample) {
    String verdict = "IF(AND(basis_in_doubt,%s),\"REVIEW\",\"OK\")".formatted(isSample);
    kit.status()
        .add(kit.words().of(name), "", verdict, Formula.quoted(kit.words().of("status.sample")))
        .named("basis_of_" + name);
    form.cells().highlight(cell, "basis_of_" + name + "=\"REVIEW\"", Tone.DOUBTFUL);
  }

  private void own(String name, Object value, Format format, Rule rule) {
    form.input(name, value, format, rule);
    review(name, kit.input(name).cell(), kit.input(name).isSample());
  }

  /** Writes the basis below the results. */
  void writeBasis() {
    form.watchFigures();
    form.heading("basis.heading");
    own("entity", kit.words().of("basis.entity"), Format.PLAIN, Rule.text());
    own("as_of", date, Format.DATE, Rule.date());
    own("currency", currency, Format.PLAIN, Rule.text());
    if (!size.isEmpty()) {
      if (!dataScale.isEmpty()) {
        own("data_scale", dataScale, Format.PLAIN, Rule.oneOf(Money.SCALES.toArray(String[]::new)));
      }
      form.input(
          "scale",
          "auto",
          Format.PLAIN,
          Rule.oneOf(
              Stream.concat(Stream.of("auto"), Money.SCALES.stream()).toArray(String[]::new)));
    }
    basis.forEach(Runnable::run);
    form.input("basis_confirmed", "no", Format.PLAIN, Rule.oneOf("yes", "no"));
    ownData.add("NOT(" + kit.input("entity").isSample() + ")");
    kit.workings()
        .step(
            "basis_in_doubt",
            "AND(basis_confirmed<>\"yes\",OR(%s))".formatted(String.join(",", ownData)));
    if (!size.isEmpty()) {
      kit.money().write(size, !dataScale.isEmpty());
    }
  }

  /** Writes the status and its causes, from the rows that HALLEY_STATUS reads. */
  void writeStatus(Block rows) {
    Cells cells = form.cells();
    Wording words = kit.words();
    pages.title(
        cells,
        List.of(LEFT.get(0), LEFT.get(1), LEFT.get(2), 2, RIGHT),
        "template",
        "",
        size.isEmpty() ? "" : Money.SHOWN);
    cells.text(statusRow, 0, Role.HEADLINE, words.of("status"));
    String status =
        kit.workings()
            .count(words.of("status"), "IFERROR(HALLEY_STATUS(%s),\"ERROR\")".formatted(rows))
            .toString();
    cells.verdicts(
        cells.formula(statusRow, Form.VALUE, Role.HEADLINE, Format.PLAIN, status).named("status"),
        "OK",
        "ERROR");
    cells.height(statusRow, 21);
    kit.workings()
        .step(
            "status_causes",
            "IFERROR(HALLEY_STATUS(%s,\"causes\"),%s)"
                .formatted(rows, Formula.quoted("ERROR: " + words.of("status.no_add_in"))));
    kit.workings()
        .step("status_notes", "IFERROR(HALLEY_STATUS(%s,\"notes\"),\"\")".formatted(rows));
    int top = Pages.TITLE_ROWS + CHART_ROWS + 1;
    int bottom = Math.max(form.rows(), top + 1 + MIN_CAUSE_ROWS);
    right.text(top, 0, Role.HEADING, words.of("status.causes"));
    right.formula(
        top + 1,
        0,
        Role.PARAGRAPH,
        Format.TEXT,
        "IF(status_causes=\"\",%s,status_causes)"
            .formatted(Formula.quoted(words.of("status.none"))));
    right.merge(top + 1, 0, bottom - top - 1, 1);
    pages.print(cells, LEFT, bottom);
    pages.print(right, List.of(RIGHT), bottom);
  }
}
