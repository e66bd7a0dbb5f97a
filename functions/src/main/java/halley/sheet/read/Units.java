package halley.sheet.read;

import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the headers of a {@link Portfolio} say of its units. It refuses what would be misread. */
final class Units {
  private static final Pattern THOUSANDS =
      Pattern.compile("\\bk ?(€|\\$|eur|usd|mad|dh)|\\(k\\)|thousand|millier|\\b000s?\\b");
  private static final Pattern MILLIONS =
      Pattern.compile("\\bm ?(€|\\$|eur|usd|mad|dh)|\\(m\\)|million");
  private static final Pattern SMALL_PARTS =
      Pattern.compile("‰|\\bbps?\\b|\\bpb\\b|basis point|points? de base|per mille|pour mille");

  private @Nullable Column firstAmount;
  private @Nullable Column inPercent;
  private @Nullable Column inDecimals;

  private static int scale(Column column) {
    String header = Words.label(column.header());
    return THOUSANDS.matcher(header).find()
        ? 1000
        : MILLIONS.matcher(header).find() ? 1_000_000 : 1;
  }

  private static SheetException refusal(Column column, String problem) {
    return SheetException.wrongInput(column.place(0) + ": the column " + problem);
  }

  /** Checks a column of money. */
  void amount(Column column, int records, Notes notes) {
    if (Percents.saysSo(column)
        || IntStream.range(0, records)
            .anyMatch(
                record ->
                    Double.isNaN(column.storedNumber(record))
                        && column.cell(record).display().contains("%"))) {
      throw refusal(column, "must be amounts, and not percentages");
    }
    if (firstAmount == null) {
      firstAmount = column;
    } else if (scale(firstAmount) != scale(column)) {
      throw refusal(
          column,
          "and " + firstAmount.header() + " must be in one unit, and their headers must agree");
    }
    if (scale(column) != 1) {
      notes.add(
          "amounts were not scaled: the results are in the unit of "
              + firstAmount.header()
              + ", and so must any amount in the assumptions be");
    }
  }

  /**
   * Returns what to divide a column of rates by: 100 if its header has % and it goes above what is
   * common as a decimal.
   */
  double rate(Column column, int records, double common, Notes notes) {
    if (HeaderUnit.perYear(column) != 1
        || SMALL_PARTS.matcher(Words.label(column.header())).find()) {
      throw refusal(column, "must be a yearly rate, as a decimal or in per cent");
    }
    int top = 0;
    double most = 0;
    for (int record = 0; record < records; record++) {
      double size = Math.abs(column.number(record));
      if (size > most) {
        top = record;
        most = size;
      }
    }
    most = Math.max(most, column.largestBeforeSelection());
    if (!Percents.saysSo(column) || most == 0) {
      Percents.noteIfHigh(column.place(top), column.number(top), common, notes);
      return 1;
    }
    if (most > common) {
      inPercent = column;
    } else if (!Double.isNaN(column.storedNumber(top))
        || !column.cell(top).display().contains("%")) {
      inDecimals = column;
    }
    if (inPercent != null && inDecimals != null) {
      throw refusal(
          inDecimals,
          "could be decimals or per cent, beside "
              + inPercent.header()
              + "; give decimals under a header without %");
    }
    notes.add(
        most > common
            ? "the column " + column.header() + " was read in per cent"
            : Percents.asDecimals(column.header()));
    return most > common ? 100 : 1;
  }
}
