package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.DateOrder;
import halley.sheet.read.DateText;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Label;
import halley.sheet.read.NumberText;
import halley.sheet.read.Range;
import halley.sheet.read.Scalars;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code where} asks of one column: any of some values, and all of some bounds. */
final class Condition {
  private static final Pattern OPERATOR = Pattern.compile("(?s)(<=|>=|<>|<|>|=?)\\s*(.*)");
  private static final Cell BLANK_NAME = Cell.of("(blank)");

  private final Range range;
  private final int column;
  private final String header;
  private final int[] rows;
  private final List<String> values = new ArrayList<>();
  private final List<Test> tests = new ArrayList<>();
  private final Map<Cell, Boolean> verdicts = new HashMap<>();
  private final @Nullable DateOrder given;
  private @Nullable DateOrder order;
  private boolean orderSought;

  /** One value or bound. A value has no operator. */
  private record Test(String operator, String value, Label label) {
    boolean isChoice() {
      return operator.isEmpty();
    }

    /** Takes a cell less the value, or NaN if the two cannot be compared. */
    boolean accepts(double sign) {
      return switch (operator) {
        case "<" -> sign < 0;
        case "<=" -> sign <= 0;
        case ">" -> sign > 0;
        case ">=" -> sign >= 0;
        case "<>" -> sign != 0;
        default -> sign == 0;
      };
    }
  }

  Condition(HeaderRow header, int column, int[] rows, @Nullable DateOrder dates) {
    given = dates;
    range = header.range();
    this.column = column;
    this.header = Picks.typed(header.written(column));
    this.rows = rows;
  }

  /**
   * Adds a value such as "motor", or a bound such as "&lt;=1997". A band called "&lt;25" is a
   * value.
   */
  void add(String text) {
    Matcher parts = OPERATOR.matcher(text);
    String operator = parts.matches() ? parts.group(1) : "";
    boolean isBound =
        !operator.isEmpty()
            && !operator.equals("=")
            && !present().contains(Label.of(Cell.of(text)));
    String value = isBound || operator.equals("=") ? parts.group(2) : text;
    Test test = new Test(isBound ? operator : "", value, labelOf(Cell.of(value)));
    if (isBound
        && !operator.equals("<>")
        && !NumberText.of(value).isNumber()
        && !DateText.of(value).isDate()) {
      throw SheetException.wrongInput(
          "where: %s:%s compares with \"%s\", which is not a number or a date"
              .formatted(header, text, value));
    }
    tests.add(test);
    values.add(text);
  }

  /** Returns what a cell is called in a filter or a group. */
  static Label labelOf(Cell cell) {
    return Label.of(cell.isBlank() ? BLANK_NAME : cell);
  }

  /** Tells whether every row that is kept has the same value. */
  boolean fixesColumn() {
    return tests.size() == 1 && tests.get(0).isChoice();
  }

  /**
   * Returns the rows that pass, of some that other conditions left, and fails if there are none.
   */
  int[] keep(int[] candidates, Notes notes) {
    int[] kept = Arrays.stream(candidates).filter(this::passes).toArray();
    if (kept.length == 0) {
      throw SheetException.noData(
          "%s: no row%s has %s %s; the column holds %s"
              .formatted(
                  range.name(),
                  candidates.length < rows.length ? " that the conditions before it keep" : "",
                  header,
                  String.join(", ", values),
                  HeaderRow.listed(
                      present(candidates).stream().map(label -> label.cell().display()).toList())));
    }
    List<Test> choices = tests.stream().filter(Test::isChoice).toList();
    for (Test choice : choices.size() > 1 ? choices : List.<Test>of()) {
      if (Arrays.stream(kept).noneMatch(row -> passes(choice, row))) {
        throw SheetException.noData(
            "%s: no row has %s %s; the column holds %s"
                .formatted(
                    range.name(),
                    header,
                    choice.value(),
                    HeaderRow.listed(
                        present(candidates).stream()
                            .map(label -> label.cell().display())
                            .toList())));
      }
    }
    int[] blank =
        Arrays.stream(candidates)
            .filter(row -> range.isBlank(row, column) && !passes(row))
            .toArray();
    if (blank.length > 0) {
      notes.add(
          "%s: %s with a blank %s left out by where, from row %d"
              .formatted(
                  range.name(),
                  Words.count(blank.length, "row"),
                  header,
                  range.rowNumber(blank[0])));
    }
    return kept;
  }

  /** Tells whether a row has one of the values that were asked for by name. */
  boolean names(int row) {
    return !range.isBlank(row, column)
        && tests.stream()
            .anyMatch(
                test -> test.isChoice() && test.label().equals(labelOf(range.cell(row, column))));
  }

  private Set<Label> present() {
    return present(rows);
  }

  private Set<Label> present(int[] among) {
    return Arrays.stream(among)
        .mapToObj(row -> range.cell(row, column))
        .distinct()
        .map(Condition::labelOf)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private boolean passes(int row) {
    Cell cell = range.cell(row, column);
    Boolean verdict = verdicts.get(cell);
    if (verdict == null) {
      if (cell instanceof CellError error) {
        throw Range.passOn(range.place(row, column), error);
      }
      verdict =
          tests.stream().allMatch(test -> test.isChoice() || passes(test, row))
              && (tests.stream().noneMatch(Test::isChoice)
                  || tests.stream().anyMatch(test -> test.isChoice() && passes(test, row)));
      verdicts.put(cell, verdict);
    }
    return verdict;
  }

  private boolean passes(Test test, int row) {
    Cell cell = range.cell(row, column);
    double sign =
        labelOf(cell).equals(test.label())
            ? 0
            : cell.isBlank() ? Double.NaN : compare(row, test.value());
    if (Double.isNaN(sign) && !cell.isBlank() && test.operator().matches("[<>]=?")) {
      throw SheetException.wrongInput(
          "%s: %s cannot be compared with %s"
              .formatted(range.place(row, column), Words.quote(cell), test.value()));
    }
    return test.accepts(sign);
  }

  /** A date is compared with a date, or by its year with a year. */
  private double compare(int row, String value) {
    Cell cell = range.cell(row, column);
    boolean isDate = cell instanceof Cell.Text && DateText.of(cell.display()).isDate();
    if (DateText.of(value).isDate() && !NumberText.of(value).isNumber()) {
      return isDate || range.looksNumeric(row, column)
          ? date(cell, range.place(row, column)).compareTo(date(Cell.of(value), "where, " + header))
          : Double.NaN;
    }
    double wanted = NumberText.of(value).value(value.contains(",") ? null : DecimalMark.POINT);
    // The last age of a life table is written 110+.
    double number =
        Label.of(
                cell instanceof Cell.Text text
                    ? Cell.of(text.value().replaceFirst("(?<=\\d)\\+$", ""))
                    : cell)
            .number();
    if (value.matches("(19|20|21)\\d\\d")
        && (isDate || (number > 3000 && Words.label(header).contains("date")))) {
      return date(cell, range.place(row, column)).getYear() - wanted;
    }
    return number - wanted;
  }

  private LocalDate date(Cell cell, String place) {
    return Scalars.date(cell, range.dates(), this::order, () -> place);
  }

  private @Nullable DateOrder order() {
    if (!orderSought) {
      order = given != null ? given : range.dateOrder(rows, column);
      orderSought = true;
    }
    return order;
  }
}
