package halley.headless.files;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Evidence;
import halley.sheet.read.NumberText;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column of a CSV file, in eight bytes each: a number as itself, anything else as
 * a NaN that carries an index into the column's other values. A text that comes again is read only
 * once.
 */
final class CsvColumn {
  /** Leading zeros and digits past the fifteenth would be lost in a number. */
  private static final Pattern CODE = Pattern.compile("0\\d+|\\d{16,}");

  private static final Map<String, Cell> WORDS =
      Map.of(
          "TRUE",
          Cell.of(true),
          "FALSE",
          Cell.of(false),
          "VRAI",
          Cell.of(true),
          "FAUX",
          Cell.of(false),
          "#VALEUR!",
          CellError.VALUE,
          "#NOM?",
          CellError.NAME,
          "#NOMBRE!",
          CellError.NUM,
          "#NUL!",
          CellError.NULL);

  private static final long NOT_A_NUMBER = 0x7ff8_0000_0000_0000L;
  private static final double EMPTY = Double.longBitsToDouble(NOT_A_NUMBER);
  private static final int CHUNK_BITS = 9;
  private static final int CHUNK = 1 << CHUNK_BITS;

  /** Up to so many digits are a whole number that a double holds exactly. */
  private static final int MAX_DIGITS = 15;

  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS =
      DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

  /** One more digit after so much could overflow a long. */
  private static final long MAX_LEADING = 100_000_000_000_000_000L;

  private double[] @Nullable [] chunks = new double[1][];
  private Cell[] others = {Cell.BLANK};
  private int otherCount = 1;

  /**
   * Which of those are numbers that the decimal mark decides, and the first row of any with a
   * comma.
   */
  private final BitSet undecided = new BitSet();

  /**
   * The rows of numbers such as 1.234, which are common, and so are held as decimals until the mark
   * is known.
   */
  private final BitSet pointOrThousands = new BitSet();

  private int firstComma = -1;
  private boolean sawPoint;
  private boolean sawComma;

  private SeenTexts seen = new SeenTexts();

  /** Sets a cell from its characters, which are trimmed and not empty. */
  void set(int row, char[] chars, int from, int to) {
    double slot = plain(row, chars, from, to);
    if (Double.isNaN(slot)) {
      slot =
          seen.takes(to - from)
              ? lookUp(row, chars, from, to)
              : read(row, new String(chars, from, to - from));
    }
    int index = row >>> CHUNK_BITS;
    if (index >= chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * index);
    }
    double[] chunk = chunks[index];
    if (chunk == null) {
      chunk = new double[CHUNK];
      Arrays.fill(chunk, EMPTY);
      chunks[index] = chunk;
    }
    chunk[row & (CHUNK - 1)] = slot;
  }

  /** Reads digits with at most one mark, or gives NaN. */
  private double plain(int row, char[] chars, int from, int to) {
    int start = chars[from] == '-' ? from + 1 : from;
    int mark = -1;
    long digits = 0;
    for (int i = start; i < to; i++) {
      char c = chars[i];
      if (c >= '0' && c <= '9' && digits < MAX_LEADING) {
        digits = 10 * digits + (c - '0');
      } else if (mark < 0 && (c == '.' || c == ',')) {
        mark = i;
      } else {
        return Double.NaN;
      }
    }
    if (!isPlain(chars, start, mark, to)) {
      return Double.NaN;
    }
    double value = mark < 0 ? (double) digits : quotient(digits, TENS[to - mark - 1]);
    if (mark >= 0 && couldGroup(chars, start, mark, to)) {
      pointOrThousands.set(row);
    } else if (mark >= 0) {
      sawPoint |= chars[mark] == '.';
      sawComma |= chars[mark] == ',';
    }
    return start > from ? 0 - value : value;
  }

  /**
   * Divides, rounding as Double.parseDouble does. That is at once so if both terms are exact.
   * Otherwise the remainder corrects the quotient, and one too near a tie gives NaN, for the slow
   * reader.
   */
  private static double quotient(long digits, double power) {
    double high = (double) digits;
    double quotient = high / power;
    if (digits < 1L << 53) {
      return quotient;
    }
    double correction =
        (Math.fma(-quotient, power, high) + (double) (digits - (long) high)) / power;
    double rounded = quotient + correction * (1 + 1e-9);
    return rounded == quotient + correction * (1 - 1e-9) ? rounded : Double.NaN;
  }

  private static boolean isPlain(char[] chars, int start, int mark, int to) {
    if (mark < 0) {
      return to > start && to - start <= MAX_DIGITS && (chars[start] != '0' || to - start == 1);
    }
    return mark > start
        && mark < to - 1
        && to - mark <= TENS.length
        && (chars[mark] == '.' || !couldGroup(chars, start, mark, to));
  }

  private static boolean couldGroup(char[] chars, int start, int mark, int to) {
    return to - mark == 4 && mark - start <= 3 && chars[start] != '0';
  }

  private double lookUp(int row, char[] chars, int from, int to) {
    int index = seen.find(chars, from, to);
    if (index > 0) {
      return seen.value(index);
    }
    double slot = read(row, new String(chars, from, to - from));
    seen.add(chars, from, to, slot);
    return slot;
  }

  private double read(int row, String text) {
    NumberText number = NumberText.of(text);
    if (!number.isNumber()) {
      Cell word =
          text.length() > 8 || "#tTfFvV".indexOf(text.charAt(0)) < 0
              ? null
              : WORDS.get(text.toUpperCase(Locale.ROOT));
      Cell error = text.charAt(0) == '#' ? CellError.parse(text).orElse(null) : null;
      return other(word != null ? word : error != null ? error : Cell.of(text));
    }
    if (number.isAmbiguous()) {
      undecided.set(otherCount);
      firstComma = firstComma < 0 && text.contains(",") ? row : firstComma;
      return other(Cell.of(text));
    }
    if (CsvFile.isTelephoneNumber(text)
        || ((text.charAt(0) == '0' || text.length() > MAX_DIGITS)
            && CODE.matcher(text).matches())) {
      return other(Cell.of(text));
    }
    sawPoint |= number.evidence() == DecimalMark.POINT;
    sawComma |= number.evidence() == DecimalMark.COMMA;
    return Double.isFinite(number.value(null)) ? number.value(null) + 0.0 : other(CellError.NUM);
  }

  private double other(Cell cell) {
    if (otherCount == others.length) {
      others = Arrays.copyOf(others, 2 * otherCount);
    }
    others[otherCount] = cell;
    return Double.longBitsToDouble(NOT_A_NUMBER | (long) otherCount++);
  }

  /** Adds the decimal marks that the column's numbers prove. */
  void addProofs(Evidence<DecimalMark> evidence) {
    evidence.add(sawPoint ? DecimalMark.POINT : null);
    evidence.add(sawComma ? DecimalMark.COMMA : null);
  }

  /**
   * Returns the first row with a number such as 1,234 that only the decimal mark decides, or -1.
   */
  int firstUndecidedComma() {
    return firstComma;
  }

  /** Reads such numbers under a mark; with none they stay text. Nothing can be set afterwards. */
  void finish(@Nullable DecimalMark mark) {
    seen = new SeenTexts();
    if (mark != DecimalMark.POINT) {
      pointOrThousands.stream()
          .forEach(
              row -> {
                double thousands = Math.rint(1000 * number(row));
                requireNonNull(chunks[row >>> CHUNK_BITS])[row & (CHUNK - 1)] =
                    mark != null
                        ? thousands
                        : other(Cell.of(BigDecimal.valueOf((long) thousands, 3).toPlainString()));
              });
    }
    if (mark == null || undecided.isEmpty()) {
      return;
    }
    double[] values = new double[undecided.length()];
    undecided.stream()
        .forEach(
            index -> {
              values[index] = NumberText.of(others[index].display()).value(mark) + 0.0;
              others[index] = Cell.BLANK;
            });
    for (double[] chunk : chunks) {
      for (int i = 0; chunk != null && i < CHUNK; i++) {
        if (Double.isNaN(chunk[i]) && undecided.get((int) Double.doubleToRawLongBits(chunk[i]))) {
          chunk[i] = values[(int) Double.doubleToRawLongBits(chunk[i])];
        }
      }
    }
  }

  /** Returns a cell's number, or NaN. */
  double number(int row) {
    int index = row >>> CHUNK_BITS;
    double[] chunk = index < chunks.length ? chunks[index] : null;
    return chunk == null ? EMPTY : chunk[row & (CHUNK - 1)];
  }

  Cell cell(int row) {
    double slot = number(row);
    return Double.isNaN(slot)
        ? others[(int) Double.doubleToRawLongBits(slot)]
        : new Cell.Numeric(slot);
  }
}
