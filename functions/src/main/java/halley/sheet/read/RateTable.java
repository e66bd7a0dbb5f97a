package halley.sheet.read;

import halley.numerics.Decimals;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Probabilities by a whole number, such as an age or a policy year: two columns of a range. */
public final class RateTable {
  private RateTable() {}

  /**
   * Returns the rates by key. The last rows may have none, as where a result shows {@code #N/A}.
   *
   * @param keys null to number the rows from 1
   */
  public static NavigableMap<Integer, Double> read(
      Records records, @Nullable Column keys, Column rates, Notes notes) {
    int end = records.size();
    while (end > 0 && (rates.isBlank(end - 1) || rates.isNotAvailable(end - 1))) {
      end--;
    }
    if (end == 0) {
      throw SheetException.noData(records.range().name() + ": has no rates");
    }
    if (end < records.size()) {
      notes.add(rates.place(end) + ": there is no rate from here on, so the one before holds");
    }
    NavigableMap<Integer, Double> table = new TreeMap<>();
    double divisor = Percents.divisor(rates, IntStream.range(0, end).toArray(), notes);
    for (int record = 0; record < end; record++) {
      double rate = rates.required(record) / divisor;
      if (rate > 1) {
        throw SheetException.outOfDomain(
            "%s: %s is above 1; if %2$s%% was meant, type %s"
                .formatted(rates.place(record), Decimals.brief(rate), Decimals.brief(rate / 100)));
      }
      int key = keys == null ? record + 1 : keys.whole(record);
      if (keys == null) {
        if (records.row(record) - records.row(0) != record) {
          throw SheetException.wrongInput(
              rates.place(record) + ": follows an empty row, so its year is unclear");
        }
        table.put(key, rate);
      } else if (table.put(key, rate) != null) {
        throw SheetException.wrongInput(
            keys.place(record)
                + ": "
                + key
                + " is there twice; give one table"
                + records.apart(
                    IntStream.range(0, record)
                        .filter(other -> keys.whole(other) == key)
                        .findFirst()
                        .orElseThrow(),
                    record,
                    rates,
                    keys));
      }
    }
    return table;
  }
}
