package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.DateOrder;
import halley.sheet.read.DateText;
import halley.sheet.read.Evidence;
import halley.sheet.read.Field;
import halley.sheet.read.NumberText;
import halley.sheet.read.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the readers that all functions share make of a table, in words for its user.
 *
 * @param header its row from 1, or 0 if it has none
 * @param rows how many rows hold data
 */
public record Survey(
    int header, int rows, List<String> setAside, String dateOrder, List<Line> columns) {
  /** The part of a column that is headed by a number. */
  public static final String NUMBERED = "a numbered period, year or duration";

  private static final int MAX_EXAMPLES = 6;
  private static final int MAX_REMEMBERED = 100_000;

  /** One column. */
  public record Line(String number, String header, String holds, String part) {}

  /** Tells whether a column would play a part, such as "origin". */
  public boolean has(String part) {
    return columns.stream()
        .anyMatch(
            column ->
                column.part().equals(part)
                    || List.of(column.part().split(" or ", -1)).contains(part));
  }

  /** Looks a table over. */
  public static Survey of(Range given) {
    Range range = EiopaSheet.rates(given, null, new Notes());
    int header = HeaderRow.guess(range).map(HeaderRow::row).orElse(-1);
    int[] filled = range.filledRows();
    int[] body = Arrays.stream(filled).filter(row -> row > header).toArray();
    int[] all = given.filledRows();
    int line = header < 0 ? 0 : range.rowNumber(header);
    Notes notes = new Notes();
    setAside(
        Arrays.stream(all).filter(row -> row + 1 < line),
        "titles or details above the header",
        notes);
    setAside(
        Arrays.stream(all)
            .filter(row -> row >= line && body.length > 0 && row + 1 < range.rowNumber(body[0])),
        "the codes and parameters of EIOPA's curves",
        notes);
    boolean isExport =
        header >= 0 && Headers.isSoaCorner(range.cell(header, range.firstFilled(header)));
    IntPredicate isDetail = row -> isExport && !range.looksNumeric(row, range.firstFilled(row));
    setAside(
        Arrays.stream(body).filter(isDetail), "the details of the export's further tables", notes);
    int[] rows =
        data(range, header, Arrays.stream(body).filter(isDetail.negate()).toArray(), notes);
    long empty =
        all[all.length - 1]
            + 1L
            - Math.max(line, all[0])
            - Arrays.stream(all).filter(row -> row >= line).count();
    if (empty > 0) {
      notes.add(Words.count(empty, "empty row"));
    }
    List<Line> columns = new ArrayList<>();
    Evidence<DateOrder> orders = new Evidence<>();
    Set<String> dates = new TreeSet<>();
    for (int column = 0; column < range.grid().columns(); column++) {
      Contents contents = new Contents(range, rows, column);
      Cell name = header < 0 ? Cell.BLANK : given.cell(line - 1, column);
      if (contents.blanks < rows.length || !name.isBlank()) {
        columns.add(
            new Line(
                String.valueOf(column + 1),
                name.isBlank() ? "" : Words.quote(name).replaceAll("^\"|\"$", ""),
                contents.describe(),
                header < 0 ? "" : part(range, header, column)));
      }
      contents.orders.forEach(orders::add);
      dates.addAll(contents.dateForms);
    }
    return new Survey(
        line,
        rows.length,
        notes.list().stream().map(note -> note.replace(range.name() + ", ", "")).toList(),
        dateOrder(orders, dates),
        columns);
  }

  private static void setAside(IntStream rows, String kind, Notes notes) {
    IntSummaryStatistics span = rows.summaryStatistics();
    if (span.getCount() > 0) {
      notes.add(
          (span.getCount() == 1 ? "row " : "rows " + (span.getMin() + 1) + " to ")
              + (span.getMax() + 1)
              + ": "
              + kind);
    }
  }

  private static int[] data(Range range, int header, int[] body, Notes notes) {
    try {
      return body.length == 0 ? body : DataRows.of(range, header, body, notes);
    } catch (SheetException e) {
      notes.add(
          "a function would refuse the table: " + e.reason().replace(range.name() + ", ", ""));
      return body;
    }
  }

  private static String dateOrder(Evidence<DateOrder> orders, Set<String> forms) {
    DateOrder proved = orders.verdict(null);
    if (proved != null) {
      return proved == DateOrder.DMY ? "day, month, year" : "month, day, year";
    }
    if (orders.verdict(DateOrder.DMY) == null) {
      return "both day first and month first occur, so each column goes by its own dates";
    }
    return forms.contains(Contents.EITHER)
        ? "day first or month first, which the file does not show; give the option dates=dmy or"
            + " dates=mdy"
        : forms.isEmpty() ? "no date is written as text" : "year first, or with the month in words";
  }

  private static String part(Range range, int header, int column) {
    Cell name = range.cell(header, column);
    if (range.looksNumeric(header, column) || Headers.isSoaCorner(name)) {
      return range.looksNumeric(header, column) ? NUMBERED : Headers.AGE.name();
    }
    List<String> parts =
        Vocabulary.fieldsOf(name).stream()
            .map(Vocabulary.Entry::field)
            .filter(field -> !field.equals(Headers.BESIDE_TRIANGLE))
            .filter(
                field ->
                    Arrays.stream(field.columnsIn(range, header)).anyMatch(best -> best == column)
                        || field.equals(Headers.DEVELOPMENT))
            .map(Field::name)
            .distinct()
            .toList();
    return !parts.isEmpty()
        ? String.join(" or ", parts)
        : name.isBlank() ? "" : "none, unless an option names it";
  }

  /** The kinds of cell in a column. */
  private static final class Contents {
    static final String EITHER = "either";

    final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
    final Set<String> dateForms = new HashSet<>();
    private final Map<String, Integer> kinds = new LinkedHashMap<>();
    private final Map<Cell, String> known = new LinkedHashMap<>();
    int blanks;

    Contents(Range range, int[] rows, int column) {
      for (int row : rows) {
        Cell cell = range.cell(row, column);
        if (cell.isBlank()) {
          blanks++;
        } else {
          kinds.merge(
              cell instanceof Cell.Numeric
                  ? "number"
                  : known.size() < MAX_REMEMBERED
                      ? known.computeIfAbsent(cell, this::kind)
                      : kind(cell),
              1,
              Integer::sum);
        }
      }
    }

    private String kind(Cell cell) {
      if (!(cell instanceof Cell.Text)) {
        return cell instanceof CellError ? "error value" : "logical value";
      }
      NumberText number = NumberText.of(cell.display());
      DateText date = DateText.of(cell.display());
      if (number.isAmbiguous()) {
        return "ambiguous number";
      }
      if (number.isNumber() || !date.isDate()) {
        return "text";
      }
      Optional.ofNullable(date.evidence()).ifPresent(orders::add);
      dateForms.add(date.value(null) == null ? EITHER : "certain");
      return "date";
    }

    String describe() {
      List<String> texts =
          known.entrySet().stream()
              .filter(entry -> entry.getValue().equals("text"))
              .map(entry -> Words.quote(entry.getKey()))
              .limit(MAX_EXAMPLES + 1L)
              .toList();
      String examples =
          texts.size() > MAX_EXAMPLES || String.join(", ", texts).length() > 50
              ? " such as " + texts.get(0)
              : ": " + String.join(", ", texts);
      return Stream.concat(
              blanks == 0 ? Stream.empty() : Stream.of(Words.count(blanks, "blank")),
              kinds.entrySet().stream()
                  .sorted(Comparator.comparing(kind -> kind.getKey().equals("text")))
                  .map(
                      kind ->
                          Words.count(kind.getValue(), kind.getKey())
                              + (kind.getKey().equals("text") && !texts.isEmpty() ? examples : "")))
          .collect(Collectors.joining(", "));
    }
  }
}
