package halley.sheet.read;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.internal.DataRows;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.Remedies;
import halley.sheet.read.internal.UnreadColumns;
import halley.sheet.read.internal.Vocabulary;
import halley.sheet.read.internal.Whole;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A range with one record a row. It finds the header below any titles, and leaves out empty rows
 * and those that are not data, such as totals. A column that is not read, and that resembles a
 * field which was not found, gets a note. Records count from 0.
 */
public final class Records {
  /** How many filled rows may come before the header. */
  private static final int MOST_TITLES = 60;

  private final Range range;
  private final int header;
  private final int[] rows;
  private final List<Field> positions;
  private final TextFormat format;

  private final UnreadColumns unread;

  /** The fields whose absence gives no default: they only tell one layout from another. */
  private final Set<Field> required =
      new HashSet<>(Set.of(Headers.POLICY, Headers.POLICY_NUMBER, Headers.MEMBER));

  private Records(
      Range range, int header, int from, List<Field> positions, TextFormat format, Notes notes) {
    this.range = range;
    this.header = header;
    this.positions = positions;
    this.format = format;
    rows = DataRows.of(range, header, range.filledRows(from, range.grid().usedRows()), notes);
    if (rows.length == 0) {
      throw SheetException.noData(range.name() + ": has no rows of data");
    }
    Map<Integer, String> headers = new TreeMap<>();
    if (header >= 0) {
      Arrays.stream(range.filledColumns(header))
          .filter(this::varies)
          .forEach(c -> headers.put(c, range.cell(header, c).display()));
    }
    unread = new UnreadColumns(range.name(), range.picks(), headers);
    notes.addLater(unread::notes);
  }

  /**
   * Reads a range.
   *
   * @param layouts the sets of required columns; the header is the first row that has a whole set
   * @param positions the columns of a range that has no header, in order
   */
  public static Records read(
      Range range,
      List<List<Field>> layouts,
      List<Field> positions,
      TextFormat format,
      Notes notes) {
    int[] filled = top(range);
    Optional<Records> headed =
        underHeader(
            range,
            row -> layouts.stream().anyMatch(layout -> missing(range, row, layout).isEmpty()),
            format,
            notes);
    if (headed.isPresent()) {
      layouts.forEach(headed.get().required::addAll);
      return headed.get();
    }

    int first = 0;
    while (first < filled.length - 1 && isTitle(range, filled[first])) {
      first++;
    }
    if (!fitsPositions(range, filled[first], positions.size())) {
      throw Remedies.noHeader(range, layouts, positions);
    }
    for (int i = 0; i < first; i++) {
      Cell title = range.cell(filled[i], range.firstFilled(filled[i]));
      notes.add(
          "%s, row %d: %s was taken as a title"
              .formatted(range.name(), range.rowNumber(filled[i]), Words.quote(title)));
    }
    return new Records(range, -1, filled[first], positions, format, notes);
  }

  /** Returns the filled rows in which a header can be. */
  private static int[] top(Range range) {
    return range.firstFilledRows(MOST_TITLES + 1);
  }

  private static List<String> missing(Range range, int row, List<Field> layout) {
    return layout.stream()
        .filter(f -> f.columnsIn(range, row).length == 0)
        .map(Field::name)
        .toList();
  }

  private static boolean isTitle(Range range, int row) {
    int[] filled = range.filledColumns(row);
    return filled.length == 1
        && range.cell(row, filled[0]) instanceof Cell.Text
        && !range.looksNumeric(row, filled[0]);
  }

  /** A first row that holds a number, and no more cells than there are positions, is data. */
  private static boolean fitsPositions(Range range, int row, int positions) {
    int[] filled = range.filledColumns(row);
    return filled.length <= positions
        && Arrays.stream(filled)
            .anyMatch(c -> range.looksNumeric(row, c) || range.cell(row, c) instanceof CellError);
  }

  /**
   * Reads a range by position alone. Rows of words above the first number are its titles and
   * header.
   *
   * @param positions the columns, in order
   */
  public static Records byPosition(
      Range range, List<Field> positions, TextFormat format, Notes notes) {
    int[] filled = top(range);
    int first = 0;
    while (first < filled.length && range.holdsOnlyWords(filled[first])) {
      first++;
    }
    return new Records(range, -1, first == 0 ? 0 : filled[first - 1] + 1, positions, format, notes);
  }

  /** Reads a range under whatever header it has: the fullest of the rows of words at its top. */
  public static Optional<Records> underAnyHeader(Range range, TextFormat format, Notes notes) {
    return Arrays.stream(top(range))
        .takeWhile(range::holdsOnlyWords)
        .filter(row -> !range.cell(row, range.firstFilled(row)).display().matches("[\\d\\s/.-]+"))
        .boxed()
        .reduce((a, b) -> range.filledColumns(b).length >= range.filledColumns(a).length ? b : a)
        .flatMap(header -> underHeader(range, row -> row == header, format, notes));
  }

  /**
   * Reads a range under its header, which may have numbers such as years in it, or else by
   * position.
   */
  public static Records underLikelyHeader(Range range, TextFormat format, Notes notes) {
    Optional<HeaderRow> numbered =
        HeaderRow.guess(range)
            .filter(
                header ->
                    !range.holdsOnlyWords(header.row())
                        && Vocabulary.knows(header.cells().get(0))
                        && range.filledRows(header.row() + 1, 1).length > 0);
    return numbered
        .map(header -> header.records(format, notes))
        .or(() -> underAnyHeader(range, format, notes))
        .orElseGet(() -> byPosition(range, List.of(), format, notes));
  }

  /** Returns the columns that hold data, with or without a header, from the left. */
  public List<Column> usedColumns() {
    return IntStream.range(0, range.grid().columns())
        .filter(this::varies)
        .filter(column -> Arrays.stream(rows).anyMatch(row -> !range.isBlank(row, column)))
        .mapToObj(this::at)
        .toList();
  }

  /** Reads a range whose header is the first of its top rows that passes a test, if one does. */
  public static Optional<Records> underHeader(
      Range range, IntPredicate isHeader, TextFormat format, Notes notes) {
    return Arrays.stream(top(range))
        .filter(isHeader)
        .boxed()
        .findFirst()
        .map(row -> new Records(range, row, row + 1, List.of(), format, notes));
  }

  /** Tells whether one of a range's first rows is a header that has all these fields. */
  public static boolean hasHeader(Range range, Field... fields) {
    return Arrays.stream(top(range))
        .anyMatch(row -> missing(range, row, List.of(fields)).isEmpty());
  }

  /** Returns the columns that have a header, from the left. */
  public List<Column> columns() {
    return header < 0
        ? List.of()
        : Arrays.stream(range.filledColumns(header))
            .filter(this::varies)
            .mapToObj(this::headed)
            .toList();
  }

  /** A column that {@code where} or {@code group} left with one value is read only by its name. */
  private boolean varies(int column) {
    return !range.picks().fixed().contains(column) || range.picks().isNamed(column);
  }

  /** Returns the leftmost column that holds data, under a header or not. */
  public Column firstColumn() {
    return headed(usedColumns().stream().mapToInt(Column::index).findFirst().orElse(0));
  }

  private Column headed(int column) {
    return new Column(this, column, Words.trim(range.cell(header, column).display()));
  }

  /** Returns the number of records. */
  public int size() {
    return rows.length;
  }

  /** Returns a field's column, if the range has it. */
  public Optional<Column> find(Field field) {
    if (header < 0) {
      return atPosition(field);
    }
    int[] columns = columnsOf(field);
    if (columns.length == 0 && !required.contains(field)) {
      unread.wasAbsent(field);
    }
    Arrays.stream(columns).forEach(this::wasRead);
    if (columns.length > 1) {
      throw SheetException.wrongInput(
          "%s: columns %d (%s) and %d (%s) could both be %s; choose with %s"
              .formatted(
                  range.name(),
                  columns[0] + 1,
                  Words.quote(range.cell(header, columns[0])),
                  columns[1] + 1,
                  Words.quote(range.cell(header, columns[1])),
                  field.name(),
                  Remedies.choice(new HeaderRow(range, header), field, columns)));
    }
    return Arrays.stream(columns).mapToObj(this::headed).findFirst();
  }

  /** A loose spelling, such as "fonds" for an amount, yields to any other, and may head names. */
  private int[] columnsOf(Field field) {
    int[] columns = field.columnsIn(range, header);
    Set<String> loose = Vocabulary.looseSpellings(field);
    int[] firm =
        Arrays.stream(columns)
            .filter(c -> !loose.contains(Field.withoutUnit(range.cell(header, c).display())))
            .toArray();
    return firm.length > 0
        ? firm
        : Arrays.stream(columns).filter(c -> required.contains(field) || holdsFigures(c)).toArray();
  }

  private boolean holdsFigures(int column) {
    return Arrays.stream(rows).anyMatch(row -> range.looksNumeric(row, column));
  }

  void wasRead(int column) {
    unread.wasRead(column);
  }

  private Optional<Column> atPosition(Field field) {
    int position = positions.indexOf(field);
    if (position < 0) {
      return Optional.empty();
    }
    int[] used =
        IntStream.range(0, range.grid().columns())
            .filter(column -> Arrays.stream(rows).anyMatch(row -> !range.isBlank(row, column)))
            .toArray();
    if (used.length > positions.size()) {
      throw SheetException.wrongInput(
          "%s: has %d columns and no header; without one it holds only %s"
              .formatted(range.name(), used.length, Remedies.names(positions)));
    }
    int column = used[0] + position;
    return column <= used[used.length - 1]
        ? Optional.of(new Column(this, column, field.name()))
        : Optional.empty();
  }

  /** Returns a field's column, or fails naming it. */
  public Column column(Field field) {
    return find(field).orElseThrow(() -> absent(field));
  }

  /** Returns the column that an option names, which must exist, or else the usual one, if any. */
  public Optional<Column> find(@Nullable String named, Field usual) {
    return named == null ? find(usual) : Optional.of(column(Headers.typed(named)));
  }

  private SheetException absent(Field field) {
    if (header >= 0) {
      return Remedies.noColumn(new HeaderRow(range, header), field);
    }
    return SheetException.wrongInput(
        "%s: has no column %s%s"
            .formatted(
                range.name(),
                field.name(),
                positions.isEmpty()
                    ? ", and no header"
                    : "; without a header its columns are " + Remedies.names(positions)));
  }

  /**
   * Lists the headers, and the option that gives a field its column, to follow a message; or gives
   * "".
   */
  public String remedy(Field field) {
    return header < 0 ? "" : Remedies.naming(new HeaderRow(range, header), List.of(field));
  }

  /**
   * Says how to keep one of several tables, for two records that have the same keys, or gives "".
   *
   * @param figures the column that is being read
   */
  public String apart(int first, int second, Column figures, Column... keys) {
    return header < 0
        ? ""
        : Remedies.apart(
            new HeaderRow(range, header),
            rows,
            new int[] {rows[first], rows[second]},
            Arrays.stream(keys).map(Column::index).toList(),
            figures.index());
  }

  /** Returns the column at a position of the range, from 0. */
  public Column at(int column) {
    return header < 0 ? new Column(this, column, "") : headed(column);
  }

  /** Returns what each record is called, as it is written in a field's column, or else its row. */
  public List<Cell> identifiers(Field field) {
    int column = naming(field).map(Column::index).orElse(-1);
    return Arrays.stream(rows)
        .mapToObj(row -> column < 0 ? Cell.of(row + 1) : range.cell(row, column))
        .toList();
  }

  /** Returns the first of the columns that could name the records, since any of them will do. */
  Optional<Column> naming(Field field) {
    int[] columns = header < 0 ? new int[0] : field.columnsIn(range, header);
    Arrays.stream(columns).forEach(this::wasRead);
    return Arrays.stream(columns).mapToObj(this::headed).findFirst();
  }

  /** Returns a record's row in the range, from 0. */
  public int row(int record) {
    return rows[record];
  }

  /** Returns the number that messages give a record's row. */
  public int rowNumber(int record) {
    return range.rowNumber(rows[record]);
  }

  /** Returns the range that is read; not part of the released API. */
  public Range range() {
    return range;
  }

  Numbers numbers(int column, Numbers.Places places) {
    return Numbers.of(range, rows, new int[] {column}, places, format.decimal());
  }

  /** Returns the {@code dates} option, or what the column proves, or what the whole table does. */
  @Nullable DateOrder dateOrder(int column) {
    Whole whole = range.picks().whole();
    DateOrder own = format.dates() != null ? format.dates() : range.dateOrder(rows, column);
    return own != null || whole == null ? own : whole.dateOrder(column);
  }
}
