package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Words;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.NumberText;
import java.text.Collator;
import java.util.Locale;
import org.apache.poi.ss.util.NumberComparer;
import org.apache.poi.ss.util.NumberToTextConverter;

/** Excel's conversions between kinds of cell. A cell that will not convert throws its error. */
final class Coerce {
  private Coerce() {}

  /** An error value on its way up through a function. */
  static final class Failure extends RuntimeException {
    private final CellError error;

    Failure(CellError error) {
      super(error.display(), null, false, false);
      this.error = error;
    }

    CellError error() {
      return error;
    }
  }

  static double number(Cell cell) {
    if (cell instanceof Cell.Numeric number) {
      return number.value();
    }
    if (cell instanceof Cell.Text text) {
      return numberIn(text.value());
    }
    return logical(cell) ? 1 : 0;
  }

  /** Cuts the fraction off, as Excel does for an index or a count. */
  static int integer(Cell cell) {
    return (int) number(cell);
  }

  static boolean logical(Cell cell) {
    if (cell instanceof CellError error) {
      throw new Failure(error);
    }
    if (cell instanceof Cell.Text text && !text.value().matches("(?i)true|false")) {
      throw new Failure(CellError.VALUE);
    }
    return cell instanceof Cell.Numeric number
        ? number.value() != 0
        : cell.display().equalsIgnoreCase("true");
  }

  static String text(Cell cell) {
    if (cell instanceof CellError error) {
      throw new Failure(error);
    }
    return cell instanceof Cell.Numeric number
        ? NumberToTextConverter.toText(number.value())
        : cell.display();
  }

  /**
   * Numbers, compared to 15 digits, come before texts, compared in any case, then FALSE and TRUE.
   */
  static int compare(Cell a, Cell b) {
    Cell left = likeOther(a, b);
    Cell right = likeOther(b, a);
    if (left instanceof Cell.Numeric x && right instanceof Cell.Numeric y) {
      return NumberComparer.compare(x.value(), y.value());
    }
    if (left instanceof Cell.Text x && right instanceof Cell.Text y) {
      int order = x.value().compareToIgnoreCase(y.value());
      int alphabetical = order == 0 ? 0 : Alphabet.ORDER.compare(x.value(), y.value());
      return alphabetical == 0 ? order : alphabetical;
    }
    return Integer.compare(rank(left), rank(right));
  }

  /** A blank compares as 0, "" or FALSE, whichever it meets. */
  private static Cell likeOther(Cell cell, Cell other) {
    if (cell instanceof CellError error) {
      throw new Failure(error);
    }
    if (!(cell instanceof Cell.Blank)) {
      return cell;
    }
    if (other instanceof Cell.Text) {
      return Cell.of("");
    }
    return other instanceof Cell.Logical ? Cell.of(false) : Cell.of(0);
  }

  private static int rank(Cell cell) {
    if (cell instanceof Cell.Logical logical) {
      return logical.value() ? 3 : 2;
    }
    return cell instanceof Cell.Text ? 1 : 0;
  }

  /** A class of its own, so that a formula that compares no texts starts quickly. */
  private static final class Alphabet {
    private static final Collator ORDER = Collator.getInstance(Locale.ENGLISH);
  }

  private static double numberIn(String text) {
    double plain = text.contains(",") ? Double.NaN : NumberText.of(text).value(DecimalMark.POINT);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    if (text.matches(".*\\d.*[-/:,].*")) {
      // What such a text means depends on the regional settings of whoever opens the workbook.
      throw new Uncalculable("it does arithmetic on the text " + Words.quote(Cell.of(text)));
    }
    throw new Failure(CellError.VALUE);
  }
}
