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
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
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
  private final boolean holdsDates;
  private final List<String> values = new ArrayList<>();
  private final List<Test> tests = new ArrayList<>();
  private final Map<Cell, Boolean> verdicts = new HashMap<>();
  private final @Nullable DateOrder given;
  private @Nullable DateOrder order;
  private boolean orderSought;

  /** One value or bound. A value has no operator. */
  private record Test(
      String operator, String value, Label label, double number, DateText date, boolean isYear) {
    Test(String operator, String value) {
      this(
          operator,
          value,
          labelOf(Cell.of(value)),
          NumberText.of(value).value(value.contains(",") ? null : DecimalMark.POINT),
          NumberText.of(value).isNumber() ? DateText.of("") : DateText.of(value),
          value.matches("(19|20|21)\\d\\d"));
    }

    boolean isBound() {
      return !isChoice() && !operator.equals("<>");
    }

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
    holdsDates =
        Words.label(this.header).contains("date")
            || Vocabulary.fieldsOf(header.written(column)).stream()
                .anyMatch(entry -> entry.field().name().endsWith("date"));
  }

  /**
   * Adds a value such as "motor", or a bound such as "&lt;=1997". A band called "&lt;25" is a
   * value.
   */
  void add(String text) {
    Matcher parts = OPERATOR.matcher(text);
    String operator = parts.matches() ? parts.group(1) : "";
    boolean isBound = !operator.isEmpty() && !operator.equals("=") && !isPresent(text);
    String value = isBound || operator.equals("=") ? parts.group(2) : text;
    Test test = new Test(isBound ? operator : "", value);
    if (test.isBound() && Double.isNaN(test.number()) && !test.date().isDate()) {
      throw SheetException.wrongInput(
          "where: %s:%s compares with \"%s\", which is not a number or a date"
              .formatted(header, text, value));
    }
    if (isBound && test.isYear() && !holdsDates && mayBeDates()) {
      throw SheetException.wrongInput(
          "where: the numbers under %s could be dates or amounts; for dates write a day, as in %s-01-01, and for amounts %2$s.0"
              .formatted(header, value));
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
                  listed(candidates)));
    }
    List<Test> choices = tests.stream().filter(Test::isChoice).toList();
    for (Test choice : choices.size() > 1 ? choices : List.<Test>of()) {
      if (Arrays.stream(kept).noneMatch(row -> passes(choice, row))) {
        throw SheetException.noData(
            "%s: no row has %s %s; the column holds %s"
                .formatted(range.name(), header, choice.value(), listed(candidates)));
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

  /** Tells whether a row passes. One that cannot be judged does not. */
  boolean admits(int row) {
    try {
      return passes(row);
    } catch (SheetException e) {
      return false;
    }
  }

  /** Tells whether a row has one of the values that were asked for by name. */
  boolean names(int row) {
    return !range.isBlank(row, column)
        && tests.stream()
            .anyMatch(
                test -> test.isChoice() && test.label().equals(labelOf(range.cell(row, column))));
  }

  /** A range does not say which of its numbers a sheet shows as dates. */
  private boolean mayBeDates() {
    DoubleSummaryStatistics numbers =
        Arrays.stream(rows)
            .mapToDouble(row -> range.grid().number(row, column))
            .filter(Double::isFinite)
            .summaryStatistics();
    return numbers.getCount() > 0
        && numbers.getMin() > 3000
        && (numbers.getMax() < 80_000 || (numbers.getMin() > 1.9e7 && numbers.getMax() < 2.2e7));
  }

  private boolean isPresent(String text) {
    Label label = Label.of(Cell.of(text));
    return Arrays.stream(rows)
        .mapToObj(row -> range.cell(row, column))
        .filter(Cell.Text.class::isInstance)
        .distinct()
        .map(Label::of)
        .anyMatch(label::equals);
  }

  private String listed(int[] among) {
    boolean asDates = holdsDates || tests.stream().anyMatch(test -> test.date().isDate());
    return HeaderRow.listed(
        present(among).stream()
            .map(
                label ->
                    asDates && label.number() > 3000 && label.number() < 100_000
                        ? range.dates().day((long) label.number()).toString()
                        : label.cell().display())
            .toList());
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
        labelOf(cell).equals(test.label()) ? 0 : cell.isBlank() ? Double.NaN : compare(row, test);
    if (Double.isNaN(sign) && !cell.isBlank() && test.isBound()) {
      throw SheetException.wrongInput(
          "%s: %s cannot be compared with %s"
              .formatted(range.place(row, column), Words.quote(cell), test.value()));
    }
    return test.accepts(sign);
  }

  /** A date is compared with a date, or by its year with a year. */
  private double compare(int row, Test test) {
    Cell cell = range.cell(row, column);
    LocalDate day = eitherDate(cell);
    if (test.date().isDate()) {
      // Where neither order is known, a date is the same as another only if it is written so.
      boolean asWritten = !test.isBound() && test.date().value(null) == null && order() == null;
      return asWritten || (day == null && !range.looksNumeric(row, column))
          ? Double.NaN
          : date(cell, () -> range.place(row, column))
              .compareTo(date(Cell.of(test.value()), () -> "where, " + header));
    }
    // The last age of a life table is written 110+.
    double number =
        Label.of(
                cell instanceof Cell.Text text && text.value().endsWith("+")
                    ? Cell.of(text.value().substring(0, text.value().length() - 1))
                    : cell)
            .number();
    if (test.isYear() && (day != null || (holdsDates && number > 3000))) {
      return (day != null ? day : date(cell, () -> range.place(row, column))).getYear()
          - test.number();
    }
    return number - test.number();
  }

  /** Returns the date that a text is, in whichever order makes it one. */
  private static @Nullable LocalDate eitherDate(Cell cell) {
    DateText written = cell instanceof Cell.Text ? DateText.of(cell.display()) : null;
    return written == null
        ? null
        : written.dayFirst() != null ? written.dayFirst() : written.monthFirst();
  }

  private LocalDate date(Cell cell, Supplier<String> place) {
    return Scalars.date(cell, range.dates(), this::order, place);
  }

  private @Nullable DateOrder order() {
    if (!orderSought) {
      order = given != null ? given : range.dateOrder(rows, column);
      orderSought = true;
    }
    return order;
  }
}
