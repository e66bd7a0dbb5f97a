package halley.headless.files;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Words;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Evidence;
import halley.sheet.read.NumberText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the fields of a CSV text from the parser, in one pass, and checks them. */
final class CsvCells extends AbstractBaseCsvCallbackHandler<Boolean> {
  static final String TOO_LONG = " past a cell's limit of 32,767 characters";
  static final String TOO_WIDE = " has more fields than the 16,384 columns of a sheet";
  private static final int MAX_FIELD = 32_767;

  /**
   * A file may have so many cells however empty they are. A larger one must fill a hundredth of
   * them.
   */
  private static final long MAX_SPARSE_CELLS = 20_000_000;

  /** Files of cases and of assumptions are short; a policy file needs no spellings. */
  private static final int MAX_SPELLINGS = 10_000;

  private final Path file;
  private final char separator;
  private final Map<DataFile.Place, String> spellings = new HashMap<>();
  private final List<String> brokenFields = new ArrayList<>();
  private CsvColumn[] columns = new CsvColumn[0];
  private int row = -1;
  private int rows;
  private long filled;
  private long widestLine;

  CsvCells(Path file, char separator) {
    this.file = file;
    this.separator = separator;
  }

  @Override
  protected void handleBegin(long line) {
    row++;
  }

  @Override
  protected void handleField(int column, char[] chars, int offset, int length, boolean quoted) {
    if (length > MAX_FIELD || column >= Grid.SHEET_COLUMNS) {
      throw new FileException(
          file,
          "line "
              + getStartingLineNumber()
              + (length > MAX_FIELD
                  ? ", column " + (column + 1) + " has a field" + TOO_LONG
                  : TOO_WIDE));
    }
    int from = offset;
    int to = offset + length;
    if (quoted && hasLineBreak(chars, from, to)) {
      brokenFields.add(new String(chars, offset, length));
    }
    while (from < to && isInvisible(chars[from])) {
      from++;
    }
    while (to > from && isInvisible(chars[to - 1])) {
      to--;
    }
    if (from < to) {
      set(column, chars, from, to);
    }
  }

  private static boolean isInvisible(char c) {
    return c <= ' ' || (c > '~' && Words.trim(String.valueOf(c)).isEmpty());
  }

  private static boolean hasLineBreak(char[] chars, int from, int to) {
    for (int i = from; i < to; i++) {
      if (chars[i] == '\n' || chars[i] == '\r') {
        return true;
      }
    }
    return false;
  }

  private void set(int column, char[] chars, int from, int to) {
    if (column >= columns.length) {
      CsvColumn[] narrower = columns;
      columns = Arrays.copyOf(narrower, column + 1);
      IntStream.rangeClosed(narrower.length, column)
          .forEach(added -> columns[added] = new CsvColumn());
      widestLine = getStartingLineNumber();
    }
    if ((chars[from] == '+' || chars[to - 1] == '%') && spellings.size() < MAX_SPELLINGS) {
      spellings.put(new DataFile.Place(row, column), new String(chars, from, to - from));
    }
    columns[column].set(row, chars, from, to);
    rows = row + 1;
    filled++;
  }

  /**
   * A quote that is closed by a later stray one swallows whole rows, which must not go unnoticed.
   */
  @Override
  protected Boolean buildRecord() {
    for (int i = 0; i < brokenFields.size(); i++) {
      String field = brokenFields.get(i);
      long needed = Math.max(1, getFieldCount() - 1);
      boolean holdsRows = field.endsWith("\n") || field.lines().count() > 2;
      if (holdsRows
          && field
              .lines()
              .skip(1)
              .anyMatch(line -> line.chars().filter(c -> c == separator).count() >= needed)) {
        throw new FileException(
            file,
            "line " + getStartingLineNumber() + " opens a quote that runs over the next rows");
      }
    }
    brokenFields.clear();
    return true;
  }

  /**
   * Returns the decimal mark that the file's numbers prove, the fallback if none does, or null if
   * both do.
   */
  @Nullable DecimalMark proved(@Nullable DecimalMark fallback) {
    Evidence<DecimalMark> evidence = new Evidence<>();
    Arrays.stream(columns).forEach(column -> column.addProofs(evidence));
    return evidence.verdict(fallback);
  }

  /**
   * Settles the ambiguous numbers. The column decides, then the file; between commas, the decimal
   * mark is a point.
   */
  DataFile finish(
      @Nullable DecimalMark given, @Nullable DecimalMark usual, Consumer<String> notes) {
    if (rows == 0) {
      throw new FileException(file, "is empty");
    }
    if ((long) rows * columns.length > Math.max(MAX_SPARSE_CELLS, 100 * filled)) {
      throw new FileException(
          file,
          "line "
              + widestLine
              + " has "
              + Decimals.grouped(columns.length)
              + " fields, far more than the other lines");
    }
    DecimalMark fileMark = proved(usual);
    CsvColumn guessed =
        given != null || fileMark == null || proved(null) != null
            ? null
            : Arrays.stream(columns)
                .filter(column -> column.firstUndecidedComma() >= 0)
                .min(Comparator.comparingInt(CsvColumn::firstUndecidedComma))
                .orElse(null);
    if (guessed != null) {
      String text = guessed.cell(guessed.firstUndecidedComma()).display();
      notes.accept(
          "line %d: \"%s\" was read as %s, and others like it as thousands too"
              .formatted(
                  guessed.firstUndecidedComma() + 1,
                  text,
                  Decimals.exact(NumberText.of(text).value(fileMark))));
    }
    CsvColumn[] all = columns;
    for (CsvColumn column : all) {
      Evidence<DecimalMark> own = new Evidence<>();
      column.addProofs(own);
      column.finish(given != null ? given : own.verdict(fileMark));
    }
    return new DataFile(
        file.toString(),
        Grid.view(
            rows,
            all.length,
            new Grid.Source() {
              @Override
              public Cell cell(int line, int column) {
                return all[column].cell(line);
              }

              @Override
              public double number(int line, int column) {
                return all[column].number(line);
              }
            }),
        spellings);
  }
}
