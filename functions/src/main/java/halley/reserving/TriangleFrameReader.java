package halley.reserving;

import halley.reserving.TriangleOptions.Labels;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Label;
import halley.sheet.read.Numbers;
import halley.sheet.read.Range;
import halley.sheet.read.internal.DataRows;
import halley.sheet.read.internal.Headers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds where a triangle's amounts lie in a range, among titles, labels, totals and remarks. */
final class TriangleFrameReader {
  private static final int MOST_TITLES = 30;
  private static final int SHORTEST_REMARK = 12;
  private static final Pattern SUMMARY =
      Pattern.compile(
          "factor|facteur|coeff|ratio|\\b[lc]df\\b|age.to.age|selected|weighted|cadence|pattern");

  /**
   * The place of a triangle in its range.
   *
   * @param header the row of development labels, or -1
   * @param originColumn the column of origin labels, or -1
   * @param places names a cell as it is in the user's range
   * @param hadPooled whether a row of pooled older years was left out
   */
  record Frame(
      Range range,
      int header,
      int originColumn,
      List<Integer> rows,
      List<Integer> columns,
      Numbers.Places places,
      boolean hadPooled) {
    Cell origin(int i) {
      return label(originColumn < 0 ? Cell.BLANK : range.cell(rows.get(i), originColumn), i);
    }

    Cell development(int j) {
      return label(header < 0 ? Cell.BLANK : range.cell(header, columns.get(j)), j);
    }

    private static Cell label(Cell written, int index) {
      if (written.isBlank()) {
        return Cell.of(index + 1);
      }
      // "2019.10" is a month and not the number 2019.1, so only whole numbers are converted.
      String text = Words.trim(written.display());
      return written instanceof Cell.Text && !text.matches("\\d+")
          ? Cell.of(text)
          : Label.of(written).cell();
    }

    /** Names a cell by its position and, where the range has them, its labels. */
    String place(int row, int column) {
      List<String> labels = new ArrayList<>();
      if (originColumn >= 0) {
        labels.add("origin " + origin(rows.indexOf(row)).display());
      }
      if (header >= 0) {
        labels.add("development " + development(columns.indexOf(column)).display());
      }
      return places.of(row, column)
          + (labels.isEmpty() ? "" : " (" + String.join(", ", labels) + ")");
    }

    Frame withRows(List<Integer> others) {
      return new Frame(range, header, originColumn, others, columns, places, hadPooled);
    }
  }

  private final Range range;
  private final Labels labels;
  private final Notes notes;
  private final TriangleLabelReader looks;
  private int[] rows;
  private int header = -1;

  private TriangleFrameReader(Range range, Labels labels, Notes notes) {
    this.range = range;
    this.labels = labels;
    this.notes = notes;
    looks = new TriangleLabelReader(range);
    rows = range.filledRows();
  }

  static Frame read(Range range, Labels labels, Notes notes) {
    TriangleFrameReader reader = new TriangleFrameReader(range, labels, notes);
    reader.dropFooters();
    reader.findHeader();
    reader.rows = DataRows.of(range, reader.header, reader.rows, notes);
    return reader.frame();
  }

  private void dropFooters() {
    while (rows.length > 1) {
      int last = rows[rows.length - 1];
      int first = range.firstFilled(last);
      boolean total = range.saysTotal(last, first);
      boolean remark =
          range.filledColumns(last).length == 1
              && looks.isWordsOnly(last)
              && range.cell(last, first).display().length() >= SHORTEST_REMARK;
      if (!total && !remark) {
        return;
      }
      notes.add(
          "%s, row %d: the %s was left out"
              .formatted(range.name(), range.rowNumber(last), total ? "total row" : "remark"));
      rows = Arrays.copyOf(rows, rows.length - 1);
    }
  }

  /** Goes down past rows of words and captions such as "Currency: | EUR" to the first amounts. */
  private void findHeader() {
    int start = 0;
    for (int i = 0; i < Math.min(rows.length - 1, MOST_TITLES); i++) {
      int row = rows[i];
      int[] filled = range.filledColumns(row);
      if (looks.isWordsOnly(row)) {
        header = isBetterHeader(row) ? row : header;
        start = i + 1;
      } else if (isNumberedHeader(i)) {
        header = row;
        start = i + 1;
        // A row of units may follow the labels.
        start +=
            start < rows.length - 1
                    && looks.isWordsOnly(rows[start])
                    && range.isBlank(rows[start], range.firstFilled(rows[start + 1]))
                ? 1
                : 0;
        break;
      } else if (filled.length > 2 || range.looksNumeric(row, filled[0])) {
        break;
      }
    }
    if (labels == Labels.NONE || labels == Labels.ORIGIN) {
      header = -1;
    } else if (labels != Labels.AUTO && header < 0) {
      header = rows[start++];
    }
    rows = Arrays.copyOfRange(rows, start, rows.length);
    if (rows.length == 0 || Arrays.stream(rows).allMatch(looks::isWordsOnly)) {
      throw SheetException.wrongInput(
          range.name() + ": holds no amounts; expected one origin period a row");
    }
  }

  /** Of several rows of words, the header is the widest, then one that names the origin. */
  private boolean isBetterHeader(int row) {
    int width = range.filledColumns(row).length;
    if (header < 0) {
      return width > 1;
    }
    return looks.originColumnIn(header) < 0
        ? width >= range.filledColumns(header).length
        : width > range.filledColumns(header).length;
  }

  private boolean isNumberedHeader(int index) {
    int row = rows[index];
    boolean wordsSufficed =
        header >= 0
            && looks.originColumnIn(header) >= 0
            && range.filledColumns(header).length > 2
            && range.filledColumns(header).length >= range.filledColumns(row).length;
    if (labels == Labels.NONE
        || labels == Labels.ORIGIN
        || wordsSufficed
        || !looks.isNumberedHeader(Arrays.copyOfRange(rows, index, rows.length))) {
      return false;
    }
    boolean onlyNumbers =
        Arrays.stream(range.filledColumns(row)).allMatch(c -> range.looksNumeric(row, c));
    if (labels == Labels.AUTO
        && onlyNumbers
        && range.firstFilled(row) == range.firstFilled(rows[index + 1])) {
      notes.add(
          "%s, row %d: taken as development labels; labels= overrides this"
              .formatted(range.name(), range.rowNumber(row)));
    }
    return true;
  }

  private Frame frame() {
    int left =
        Arrays.stream(rows)
            .flatMap(row -> Arrays.stream(range.filledColumns(row)))
            .filter(this::varies)
            .min()
            .orElse(0);
    int right =
        Arrays.stream(rows).flatMap(row -> Arrays.stream(range.filledColumns(row))).max().orElse(0);
    if (header >= 0
        && 2 * range.filledColumns(header).length < right - left + 1
        && looks.isWordsOnly(header)) {
      header = -1;
    }
    int originColumn = originColumn(left);
    if (header >= 0) {
      refuseCalendarColumns(originColumn);
    }
    dropSummaries(originColumn);
    boolean hadPooled = dropPooled(originColumn);
    List<Integer> columns = new ArrayList<>();
    for (int column = left; column <= right; column++) {
      if (column != originColumn && varies(column) && isDevelopment(column, originColumn)) {
        columns.add(column);
      }
    }
    if (columns.isEmpty()) {
      throw SheetException.wrongInput(range.name() + ": holds labels but no amounts");
    }
    if (header >= 0) {
      orderByHeader(columns);
    }
    return new Frame(
        range,
        header,
        originColumn,
        Arrays.stream(rows).boxed().toList(),
        columns,
        range::place,
        hadPooled);
  }

  private boolean varies(int column) {
    return !range.picks().fixed().contains(column);
  }

  /** The oldest row may pool several years, which are of other ages than its columns say. */
  private boolean dropPooled(int originColumn) {
    int[] pooled =
        IntStream.of(rows[0], rows[rows.length - 1])
            .filter(
                row -> originColumn >= 0 && CalendarReader.isPooled(range.cell(row, originColumn)))
            .toArray();
    // Rows such as "2nd prior" and "1st prior" are each one origin.
    if (pooled.length != 1
        || Arrays.stream(rows)
                .filter(row -> CalendarReader.isPooled(range.cell(row, originColumn)))
                .count()
            > 1) {
      return false;
    }
    notes.add(
        "%s, row %d: %s"
            .formatted(
                range.name(),
                range.rowNumber(pooled[0]),
                TriangleReader.pooledNote(range.cell(pooled[0], originColumn))));
    rows = Arrays.stream(rows).filter(row -> row != pooled[0]).toArray();
    return true;
  }

  /**
   * Below origins that are years, a report has rows of factors or of amounts paid, which are no
   * shorter than the last origin.
   */
  private void dropSummaries(int originColumn) {
    int end = originColumn < 0 ? 0 : rows.length;
    while (end > 0
        && range.cell(rows[end - 1], originColumn) instanceof Cell.Text label
        && !looks.isCalendar(rows[end - 1], originColumn)
        && !CalendarReader.isPooled(label)) {
      end--;
    }
    if (end < 2 || !looks.isCalendar(rows[end - 1], originColumn)) {
      return;
    }
    int[] summaries = Arrays.copyOfRange(rows, end, rows.length);
    if (summaries.length > 0
        && (looks.lastKnown(summaries[0]) >= looks.lastKnown(rows[end - 1])
            || SUMMARY
                .matcher(Words.label(range.cell(summaries[0], originColumn).display()))
                .find())
        && range.filledColumns(summaries[0]).length > 2) {
      Arrays.stream(summaries)
          .forEach(
              row ->
                  notes.add(
                      "%s, row %d: %s is not an origin, and was left out"
                          .formatted(
                              range.name(),
                              range.rowNumber(row),
                              Words.quote(range.cell(row, originColumn)))));
      rows = Arrays.copyOf(rows, end);
    }
  }

  private int originColumn(int left) {
    int named = header < 0 ? -1 : looks.originColumnIn(header);
    if (labels == Labels.NONE || labels == Labels.DEVELOPMENT) {
      return -1;
    }
    if (named >= 0 || labels != Labels.AUTO) {
      return named >= 0 ? named : left;
    }
    if (header >= 0 && range.isBlank(header, left)) {
      return left;
    }
    if (header >= 0 && headsByNumber()) {
      return (namesPeriod(left) || looks.startsSeries(header, left))
              && !looks.areOrigins(rows, left)
          ? -1
          : left;
    }
    if (!looks.areOrigins(rows, left)) {
      return -1;
    }
    if (range.looksNumeric(rows[0], left)) {
      notes.add(
          "%s, column %d: taken as origin labels; labels= overrides this"
              .formatted(range.name(), left + 1));
    }
    return left;
  }

  private boolean namesPeriod(int column) {
    return looks.hasDigit(header, column) || looks.isWorded(header, column);
  }

  /** Tells whether most headers hold a digit, as in 12, 24 or dev1, dev2. */
  private boolean headsByNumber() {
    int[] filled = Arrays.stream(range.filledColumns(header)).filter(this::varies).toArray();
    return 2 * Arrays.stream(filled).filter(this::namesPeriod).count() >= filled.length;
  }

  private boolean isDevelopment(int column, int originColumn) {
    boolean headed = header >= 0 && !range.isBlank(header, column);
    if (!headed) {
      // An empty column between the labels and the amounts is a spacer; any other is a hole.
      return header < 0 || Arrays.stream(rows).anyMatch(row -> !range.isBlank(row, column));
    }
    Cell name = range.cell(header, column);
    boolean numbered = looks.countsInDigits(header, column) || looks.startsSeries(header, column);
    if (Headers.BESIDE_TRIANGLE.matches(name)
        || range.saysTotal(header, column)
        || (headsByNumber()
            && !numbered
            && !new TriangleEdgeReader(range, header, rows, originColumn, notes)
                .isPeriod(column))) {
      notes.add(
          "%s, column %d: %s is not a development period and was left out"
              .formatted(range.name(), column + 1, Words.quote(name)));
      return false;
    }
    return true;
  }

  private void refuseCalendarColumns(int originColumn) {
    int[] headed =
        Arrays.stream(range.filledColumns(header))
            .filter(c -> c != originColumn && looks.hasDigit(header, c))
            .toArray();
    // Days of development pass through 1900 to 2099 too, but do not start there.
    long calendar = Arrays.stream(headed).filter(c -> looks.isCalendar(header, c)).count();
    if (calendar > 1 && calendar >= headed.length - 1 && calendar * 2 > headed.length) {
      throw SheetException.wrongInput(
          "%s, row %d: the columns are headed by years or dates, but must be development periods, with one origin a row%s"
              .formatted(
                  range.name(),
                  range.rowNumber(header),
                  originColumn >= 0 && looks.isCalendar(rows[0], originColumn)
                      ? ", each starting in the first column"
                      : "; use TRANSPOSE"));
    }
  }

  private void orderByHeader(List<Integer> columns) {
    double[] periods =
        columns.stream().mapToDouble(column -> looks.number(header, column)).toArray();
    if (Arrays.stream(periods).anyMatch(Double::isNaN)) {
      return;
    }

    if (Arrays.stream(periods).distinct().count() < periods.length) {
      throw SheetException.wrongInput(
          "%s, row %d: two columns have the same development label"
              .formatted(range.name(), range.rowNumber(header)));
    }
    columns.sort(Comparator.comparingDouble(column -> looks.number(header, column)));
  }
}
