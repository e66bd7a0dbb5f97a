package halley.templates.kit;

import halley.sheet.internal.CutResult;
import halley.templates.kit.Styles.Role;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The rows that HALLEY_STATUS reads: one for each calculation, check and setting of the basis. A
 * row is silent while something that it rests on has failed, so a cause is listed without its
 * effects.
 */
final class Status {
  // The formulas that could spill come first, so that a what-if need not fear their growing.
  private static final int WHY = 0;
  private static final int BROKEN = 1;
  private static final int SUBJECT = 2;
  private static final int VERDICT = 3;
  private static final int REASON = 4;
  private static final int HARMLESS = 5;

  /** Words of the notes that only say how ordinary data were read, in any template. */
  private static final String RULES = "takes the rate listed before it|gives future premiums of";

  /** A row, whose verdict holds unless a calculation that its source reads is broken. */
  private record Line(int row, String source, String verdict) {}

  /** A check for the Checks sheet, with the formula of its verdict. */
  private record Check(String name, String verdict) {}

  private final Kit kit;
  private final Cells cells;
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Integer> calculations = new LinkedHashMap<>();
  private final List<Check> checks = new ArrayList<>();
  private final List<String> overflows = new ArrayList<>();

  private int next = Workings.TOP;

  Status(Kit kit) {
    this.kit = kit;
    cells = kit.workings().band("workings.status", List.of(40, 10, 40, 10, 40, 20));
  }

  /** Adds a row, and returns the cell of its verdict. */
  Block add(String subject, String source, String verdict, String reason) {
    cells.text(next, SUBJECT, Role.BODY, subject);
    cells.formula(next, REASON, Role.BODY, Format.PLAIN, reason);
    lines.add(new Line(next, source, verdict));
    return cells.block(next++, VERDICT, 1, 1);
  }

  private String text(String key) {
    return Formula.quoted(kit.words().of(key));
  }

  /** Follows a table, which must hold no error and must not be cut. */
  Watch watchTable(String subject, Block room, ResultTable.Source source) {
    Block corner = room.cell(0, 0);
    Block why = cells.block(next, WHY, 1, 1);
    // Excel cannot tell a function that a formula of one cell is cut, but the header then ends
    // there.
    String cut =
        "OR(ISNUMBER(SEARCH(%s,%s)),IFERROR(AND(%s<>%s,ISBLANK(%s)),FALSE))"
            .formatted(
                Formula.quoted(CutResult.WORDS), why, corner, kit.notAvailable(), room.cell(0, 1));
    // An #N/A within is a figure that the data do not give, and its note asks for a review.
    String inUse = ResultTable.inUse(room, String.valueOf(room.columns()));
    Watch watch =
        watch(
            subject,
            corner,
            source,
            "OR(ISERROR(%s),SUM(--ISERR(%s))>0)".formatted(corner, inUse),
            cut);
    add(
        subject,
        "",
        "IF(COUNTA(%s)<=%d,\"OK\",\"ERROR\")"
            .formatted(room.resized(room.rows() + 2, 1), room.rows()),
        Formula.quoted(kit.words().of("status.too_long").formatted(room.rows() - 1)));
    return watch;
  }

  /** Follows a cell that calls a function. */
  Watch watchCell(String subject, Block cell, ResultTable.Source source) {
    return watch(subject, cell, source, "ISERROR(" + cell + ")", "FALSE");
  }

  private Watch watch(
      String subject, Block corner, ResultTable.Source source, String failed, String cut) {
    String unavailable = "IFERROR(%s=%s,TRUE)".formatted(corner, kit.notAvailable());
    String said = "HALLEY_WHY(" + corner + ")";
    // The reason behind an error that IFERROR has replaced is known only by asking again.
    String asked =
        source.isOptional()
            ? "IF(%s,IFERROR(HALLEY_WHY(%s),%3$s),%3$s)"
                .formatted(unavailable, source.formula(), said)
            : said;
    Block why = cells.formula(next, WHY, Role.BODY, Format.PLAIN, "IFERROR(" + asked + ",\"\")");
    Block broken =
        cells.array(next, BROKEN, Role.BODY, Format.PLAIN, "OR(%s,%s)".formatted(failed, cut));
    Watch watch = new Watch(why, cells.block(next, HARMLESS, 1, 1), unavailable);

    watch.expect(RULES);
    calculations.put(Precedents.key(corner), next);
    add(
        subject,
        source.formula(),
        "IF(%s,\"ERROR\",IF(OR(%s=\"\",%s),\"OK\",\"REVIEW\"))".formatted(broken, why, unavailable),
        "IF(%s,%s,IF(%3$s=\"\",%4$s,%3$s))"
            .formatted(cut, text("status.cut"), why, text("status.failed")));
    return watch;
  }

  /** Requires some figures to hold no error, whatever gave it. */
  void watchFigures(String subject, Block figures) {
    add(
        subject,
        figures.toString(),
        "IF(SUMPRODUCT(--ISERROR(%s))>0,\"ERROR\",\"OK\")".formatted(figures),
        text("status.failed"));
  }

  void expect(Block harmless, String words) {
    String before = cells.at(harmless.row(), HARMLESS).getStringCellValue();
    cells.text(
        harmless.row(), HARMLESS, Role.BODY, before.isEmpty() ? words : before + "|" + words);
  }

  /** Requires all that stands in some cells to lie within the name of some data. */
  void fits(String name, Block around) {
    String test = "COUNTA(%s)<=COUNTA(%s)".formatted(around, name);
    overflows.add(test);
    add(
        kit.words().of(name),
        "",
        "IF(%s,\"OK\",\"ERROR\")".formatted(test),
        text("status.overflow"));
  }

  /** Adds a check. A test that cannot be calculated does not pass. */
  void check(String name, String applies, String test, String failure) {
    String verdict = "IF(IFERROR(%s,FALSE),\"OK\",\"%s\")".formatted(test, failure);
    String cell = "check_" + name;
    checks.add(
        new Check(
            name,
            applies.isEmpty()
                ? verdict
                : "IF(IFERROR(%s,TRUE),%s,%s)".formatted(applies, verdict, kit.notAvailable())));
    add(
        "",
        test,
        "IF(%1$s=%2$s,\"OK\",%1$s)".formatted(cell, kit.notAvailable()),
        Formula.quoted(kit.words().part(cell, 1)));
  }

  /** Writes the Checks sheet. */
  void list(Form form) {
    form.heading("checks.own");
    checks.forEach(check -> form.verdict("check_" + check.name(), check.verdict()));
    form.verdict(
        "check_data_fit", "IF(AND(%s),\"OK\",\"ERROR\")".formatted(String.join(",", overflows)));
    form.heading("checks.notes").paragraph("status_notes");
  }

  /** Writes the verdicts, and returns the rows for HALLEY_STATUS. */
  Block finish() {
    for (Line line : lines) {
      Set<String> read = kit.precedents().of(line.source());
      String broken =
          calculations.entrySet().stream()
              .filter(other -> read.contains(other.getKey()) && other.getValue() != line.row())
              .map(other -> cells.block(other.getValue(), BROKEN, 1, 1).relative())
              .collect(Collectors.joining(","));
      cells.formula(
          line.row(),
          VERDICT,
          Role.BODY,
          Format.PLAIN,
          broken.isEmpty()
              ? line.verdict()
              : "IF(OR(%s),\"OK\",%s)".formatted(broken, line.verdict()));
    }
    return cells.block(Workings.TOP, SUBJECT, next - Workings.TOP, HARMLESS + 1 - SUBJECT);
  }
}
