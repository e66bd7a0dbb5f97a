package halley.sheet.read;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds rows of a {@link Portfolio} that sum others, and that a total would count twice. */
final class Subtotals {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "\\b((sub|sous)?[- ]?(totals?|totaux)|sum|somme|average|moyenne)\\b",
          Pattern.CASE_INSENSITIVE);

  private Subtotals() {}

  static void refuse(Records records, Notes notes) {
    Column names = records.firstColumn();
    int last = records.size() - 1;
    for (int record = 0; record <= last; record++) {
      if (Double.isNaN(names.storedNumber(record))
          && names.cell(record) instanceof Cell.Text name
          && SUMMARY.matcher(name.value()).find()) {
        throw SheetException.wrongInput(
            names.place(record)
                + ": "
                + Words.quote(name)
                + " is not a contract, by its name; remove the row, or rename it");
      }
    }
    if (last < 2) {
      return;
    }
    long sums = records.usedColumns().stream().filter(column -> isSum(column, last)).count();
    String row = records.range().name() + ", row " + (records.row(last) + 1);
    if (sums > 0 && names.isBlank(last)) {
      throw SheetException.wrongInput(
          row + ": has no name, and is the sum of the rows above; remove it, or call it Total");
    } else if (sums > 1) {
      notes.add(row + ": looks like the sum of the rows above, and was counted as a contract");
    }
  }

  private static boolean isSum(Column column, int last) {
    double total = column.storedNumber(last);
    return total > 0
        && Math.abs(IntStream.range(0, last).mapToDouble(column::storedNumber).sum() - total)
            <= 1e-6 * total;
  }
}
