package halley.sheet.read.internal;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Field;
import halley.sheet.read.Label;
import halley.sheet.read.Portfolio;
import halley.sheet.read.Records;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The division of a table of contracts by the labels in some of its columns, such as product and
 * sex.
 */
public final class Segments {
  private static final int MAX_SEGMENTS = 1000;
  private static final Label BLANK = Label.of(Cell.of("(blank)"));

  /** The columns that may be named in either language, whichever the file uses. */
  private static final List<Field> KNOWN = List.of(Headers.PRODUCT, Headers.SEX, Headers.GROUP);

  private final Records records;
  private final List<Column> columns;
  private final List<Selection.Key> keys;
  private final int[] owners;

  /**
   * Divides contracts. With no column they are one segment.
   *
   * @param place the option that names the columns, for messages
   */
  public Segments(Portfolio rows, List<Cell> headers, String place) {
    this(rows.records(), record -> true, headers, place);
    columns.forEach(rows::use);
  }

  /** Divides the records that pass a test. The others have no segment to speak of. */
  public Segments(Records records, IntPredicate used, List<Cell> headers, String place) {
    this.records = records;
    Map<Integer, Column> found = new LinkedHashMap<>();
    for (String header : names(headers)) {
      Column column =
          find(records, header)
              .orElseThrow(
                  () ->
                      SheetException.wrongInput(
                          "%s: %s has no column \"%s\"; its columns are %s"
                              .formatted(place, records.range().name(), header, listed(records))));
      found.putIfAbsent(column.index(), column);
    }
    columns = List.copyOf(found.values());
    Map<Selection.Key, Integer> numbers = new TreeMap<>();
    int[] labelled =
        columns.isEmpty()
            ? new int[] {0}
            : IntStream.range(0, records.size()).filter(used).toArray();
    Arrays.stream(labelled).forEach(record -> numbers.put(key(record), 0));
    if (numbers.size() > MAX_SEGMENTS) {
      throw SheetException.outOfDomain(
          "%s: makes %d segments, which is past the limit of %d"
              .formatted(place, numbers.size(), MAX_SEGMENTS));
    }
    keys = List.copyOf(numbers.keySet());
    IntStream.range(0, keys.size()).forEach(segment -> numbers.put(keys.get(segment), segment));
    owners = new int[records.size()];
    Arrays.fill(owners, columns.isEmpty() ? 0 : -1);
    Arrays.stream(labelled)
        .forEach(record -> owners[record] = requireNonNull(numbers.get(key(record))));
  }

  /** Returns the headers that an option lists. The word none lists none. */
  public static List<String> names(List<Cell> option) {
    return option.stream()
        .flatMap(cell -> Stream.of(cell.display().split("\\|", -1)))
        .map(Words::trim)
        .filter(name -> !name.isEmpty() && !Words.name(name).equals("none"))
        .toList();
  }

  static boolean isUsualColumn(Cell header) {
    return KNOWN.stream().anyMatch(known -> known.matches(header));
  }

  /** Returns the field for a header that the user typed. */
  static Field field(String header) {
    return KNOWN.stream()
        .filter(known -> known.matches(Cell.of(header)))
        .findFirst()
        .map(known -> Headers.typed(header, known))
        .orElseGet(() -> Headers.typed(header));
  }

  static Optional<Column> find(Records records, String header) {
    Field field = field(header);
    return Records.hasHeader(records.range(), field) ? records.find(field) : Optional.empty();
  }

  static String listed(Records records) {
    return HeaderRow.listed(records.columns().stream().map(Column::header).toList());
  }

  private Selection.Key key(int record) {
    return new Selection.Key(columns.stream().map(column -> label(column, record)).toList());
  }

  static Label label(Column column, int record) {
    return Objects.requireNonNullElse(column.label(record), BLANK);
  }

  /** Returns the columns that divide the contracts, of which there may be none. */
  public List<Column> columns() {
    return columns;
  }

  /** Returns the number of segments. */
  public int count() {
    return keys.size();
  }

  /** Returns a contract's segment, from 0 in the order of the labels. */
  public int of(int record) {
    return owners[record];
  }

  /** Returns a segment as a result shows it. */
  public Cell label(int segment) {
    return columns.isEmpty() ? Cell.of("all") : keys.get(segment).cell();
  }

  /** Names a segment's first contract. */
  String place(int segment) {
    int record =
        IntStream.range(0, owners.length).filter(i -> owners[i] == segment).findFirst().orElse(0);
    return records.range().name() + ", row " + records.rowNumber(record);
  }
}
