package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.Words;
import halley.sheet.read.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Picks the rows of data out of the body of a table. It leaves out totals, subtotals, averages,
 * section titles, footnotes and repeats of the header, and names each in a note.
 */
public final class DataRows {
  private static final int BATCH = 1024;
  private static final int NAMED = 10;

  private final Range range;
  private final int[] rows;

  /** What each row that is left out is, by its position among the rows. */
  private final Map<Integer, String> leftOut = new TreeMap<>();

  private DataRows(Range range, int[] rows) {
    this.range = range;
    this.rows = rows;
  }

  /**
   * Returns the rows that hold data.
   *
   * @param header the row of the header, or -1
   * @param rows the filled rows below it
   * @throws halley.sheet.SheetException if a row may be either a total or data
   */
  public static int[] of(Range range, int header, int[] rows, Notes notes) {
    DataRows body = new DataRows(range, rows);
    BitSet worded = body.withWords();
    worded.stream().forEach(at -> body.sort(at, header));
    if (body.leftOut.size() == rows.length) {
      // With no other row, words are the data, and their reader will say what is wrong with them.
      body.leftOut.clear();
    }
    int[] unheaded = body.kept();
    int[] beforeTotal =
        unheaded.length > 1
                && range.saysTotal(
                    unheaded[unheaded.length - 1], range.firstFilled(unheaded[unheaded.length - 1]))
            ? Arrays.copyOf(unheaded, unheaded.length - 1)
            : unheaded;
    HeadingTotals.find(range, beforeTotal)
        .forEach(at -> body.leftOut.put(Arrays.binarySearch(rows, unheaded[at]), "subtotal row"));
    int[] kept = body.kept();
    new Totals(range, kept, notes)
        .find(body.positionsIn(kept, worded))
        .forEach((at, kind) -> body.leftOut.put(Arrays.binarySearch(rows, kept[at]), kind));
    if (body.leftOut.size() == rows.length) {
      return rows;
    }
    body.report(notes);
    return body.kept();
  }

  private int[] kept() {
    return leftOut.isEmpty()
        ? rows
        : IntStream.range(0, rows.length)
            .filter(at -> !leftOut.containsKey(at))
            .map(at -> rows[at])
            .toArray();
  }

  private BitSet positionsIn(int[] kept, BitSet positions) {
    if (leftOut.isEmpty()) {
      return positions;
    }
    BitSet moved = new BitSet();
    positions.stream()
        .map(at -> Arrays.binarySearch(kept, rows[at]))
        .filter(at -> at >= 0)
        .forEach(moved::set);
    return moved;
  }

  /** Returns the rows that have a cell which is no number. A table of numbers is passed quickly. */
  private BitSet withWords() {
    BitSet worded = new BitSet();
    double[] batch = new double[Math.min(BATCH, range.grid().rows())];
    for (int from = 0; from < rows.length; from += BATCH) {
      int count = Math.min(BATCH, rows.length - from);
      boolean whole = rows[from + count - 1] - rows[from] == count - 1;
      for (int column = 0; whole && column < range.grid().columns(); column++) {
        range.grid().numbers(rows[from], column, batch, count);
        for (int i = 0; i < count; i++) {
          whole &= !Double.isNaN(batch[i]);
        }
      }
      worded.set(from, from + count, !whole);
    }
    return worded;
  }

  private void sort(int at, int header) {
    int row = rows[at];
    int first = range.firstFilled(row);
    if (!Double.isNaN(range.grid().number(row, first))
        || !(range.cell(row, first) instanceof Cell.Text text)) {
      return;
    }
    if (header >= 0 && repeats(row, header)) {
      leftOut.put(at, "repeated header");
    } else if (standsAlone(row, first) && isTitle(text.value(), at, first)) {
      leftOut.put(at, "title or remark");
    }
  }

  private boolean repeats(int row, int header) {
    for (int column = 0; column < range.grid().columns(); column++) {
      if (!range
          .cell(row, column)
          .equals(range.picks().written(column, range.cell(header, column)))) {
        return false;
      }
    }
    return true;
  }

  private boolean standsAlone(int row, int first) {
    for (int column = first + 1; column < range.grid().columns(); column++) {
      if (!range.isBlank(row, column)) {
        return false;
      }
    }
    return true;
  }

  /**
   * A lone text is a title if it is unlike the cell of the nearest fuller row. One that is like it,
   * such as a policy's number, starts a record whose figures are missing.
   */
  private boolean isTitle(String text, int at, int column) {
    if (text.codePoints().filter(Character::isLetter).count() < 3
        || range.looksNumeric(rows[at], column)) {
      return false;
    }
    return IntStream.rangeClosed(1, NAMED)
        .flatMap(away -> IntStream.of(at - away, at + away))
        .filter(near -> near >= 0 && near < rows.length && !leftOut.containsKey(near))
        .filter(near -> range.filledColumns(rows[near]).length > 1)
        .limit(1)
        .anyMatch(near -> !shape(range.cell(rows[near], column).display()).equals(shape(text)));
  }

  private record Shape(boolean letters, boolean digits, boolean phrase) {}

  private static Shape shape(String text) {
    String trimmed = Words.trim(text);
    return new Shape(
        trimmed.codePoints().anyMatch(Character::isLetter),
        trimmed.codePoints().anyMatch(Character::isDigit),
        trimmed.contains(" ") || trimmed.contains(":"));
  }

  private void report(Notes notes) {
    Map<String, List<Integer>> byKind = new LinkedHashMap<>();
    leftOut.forEach(
        (at, kind) ->
            byKind
                .computeIfAbsent(kind, unused -> new ArrayList<>())
                .add(range.rowNumber(rows[at])));
    byKind.forEach(
        (kind, lines) ->
            notes.add(
                (lines.size() == 1
                        ? "%s %s%s: the %s was left out"
                        : "%ss %s%s: each %s was left out")
                    .formatted(
                        line(range),
                        lines.stream()
                            .limit(NAMED)
                            .map(String::valueOf)
                            .collect(Collectors.joining(", ")),
                        lines.size() > NAMED ? " and " + (lines.size() - NAMED) + " more" : "",
                        kind)));
  }

  /** Returns "policies, row", or "policies, column" for a table that runs across the sheet. */
  static String line(Range range) {
    String second = range.place(1, 0);
    return range.name() + (second.endsWith(", column 2") ? ", column" : ", row");
  }
}
