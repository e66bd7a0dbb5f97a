package halley.workbooks;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import halley.sheet.Cell;
import halley.sheet.Grid;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.regex.Pattern;

/** Writes cells as CSV, at full precision. */
public final class Csv {
  private static final Pattern FORMULA_START = Pattern.compile("\\s*[-=+@]|[\\t\\r]");

  /** Under French settings, a reader would split such a field, and might find a formula in it. */
  private static final QuoteStrategy SEMICOLONS =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
      };

  private Csv() {}

  /** Gives an apostrophe to a text that a spreadsheet would run as a formula. */
  public static String inert(String text) {
    return FORMULA_START.matcher(text).lookingAt() ? "'" + text : text;
  }

  /** Returns the cells as one text. */
  public static String of(Grid cells) {
    StringWriter text = new StringWriter();
    write(cells, text);
    return text.toString();
  }

  /** Writes the cells. */
  public static void write(Grid cells, Writer out) {
    // The library would quote an error value, whose # it takes for the start of a comment.
    CsvWriter csv =
        CsvWriter.builder()
            .commentCharacter(Character.MAX_VALUE)
            .quoteStrategy(SEMICOLONS)
            .lineDelimiter(LineDelimiter.LF)
            .build(out);
    String[] fields = new String[cells.columns()];
    for (int row = 0; row < rowsShown(cells); row++) {
      for (int column = 0; column < fields.length; column++) {
        Cell cell = cells.cell(row, column);
        fields[column] = cell instanceof Cell.Text text ? inert(text.value()) : cell.display();
      }
      csv.writeRecord(fields);
    }
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the rows worth writing: of whole columns, those that are in use. */
  public static int rowsShown(Grid cells) {
    return cells.rows() == Grid.SHEET_ROWS ? Math.max(1, cells.usedRows()) : cells.rows();
  }
}
