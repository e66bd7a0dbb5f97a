package halley.lapse;

import static java.util.Objects.requireNonNull;

import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.HeaderUnit;
import halley.sheet.read.Range;
import halley.sheet.read.RateTable;
import halley.sheet.read.Records;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.Remedies;
import java.util.List;
import java.util.NavigableMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the {@code lapses} argument of a worksheet function: one rate, or yearly rates. */
public final class LapseArgument {
  /** The help of such an argument. */
  public static final String HELP =
      "One yearly rate, or rates by policy year (from 1) or by seniority (from 0), such as a"
          + " LAPSE_TABLE. The last holds on.";

  private static final int LONGEST = 200;

  private static final Pattern STAYING =
      Pattern.compile("survi|persist|maintien|retention|in.?force|en cours");

  private LapseArgument() {}

  /** Reads the law. */
  public static LapseLaw read(Range given, Notes notes) {
    Range range = given.runningDown(2);
    if (Records.hasHeader(range, Headers.TIME, Headers.LAPSE_RATE)) {
      throw SheetException.wrongInput(
          range.name()
              + ": has rates by time, of unknown length, as LAPSE_KM gives; expected yearly ones,"
              + " as LAPSE_TABLE gives");
    }
    if (Records.hasHeader(range, Headers.SHORT_PERIOD, Headers.LAPSE_RATE)) {
      throw SheetException.wrongInput(
          range.name() + ": has rates by month or quarter; expected yearly ones");
    }
    TextFormat format = new TextFormat(null, null);
    Records records = Records.underLikelyHeader(range, format, notes);
    List<Column> columns = records.usedColumns();
    Column keys =
        records
            .find(Headers.SENIORITY)
            .or(() -> records.find(Headers.POLICY_YEAR))
            .orElse(columns.size() > 1 ? columns.get(0) : null);
    Column rates = records.find(Headers.LAPSE_RATE).orElse(columns.get(columns.size() - 1));
    if ((records.find(Headers.LAPSE_RATE).isEmpty()
            && (columns.size() > 2 || STAYING.matcher(Words.label(rates.header())).find()))
        || (keys != null && (keys.index() == rates.index() || HeaderUnit.perYear(keys) != 1))) {
      throw SheetException.wrongInput(
          range.name()
              + ": expected yearly rates of lapsing: one, a column of them, or the columns year or"
              + " seniority, and rate"
              + HeaderRow.guess(range)
                  .map(header -> Remedies.naming(header, List.of(Headers.LAPSE_RATE)))
                  .orElse(""));
    }
    NavigableMap<Integer, Double> table = RateTable.read(records, keys, rates, notes);
    if (keys != null
        && records.find(Headers.SENIORITY).or(() -> records.find(Headers.POLICY_YEAR)).isEmpty()
        && table.firstKey() > 0) {
      notes.add(
          range.name() + ": the first column was taken as policy years, where 1 is the first");
    }
    return law(range.name(), table, records.find(Headers.SENIORITY).isPresent(), notes);
  }

  private static LapseLaw law(
      String name, NavigableMap<Integer, Double> rates, boolean bySeniority, Notes notes) {
    int first = rates.firstKey();
    if (rates.lastKey() > LONGEST) {
      throw SheetException.outOfDomain(
          name + ": " + rates.lastKey() + " is not a number of years in force");
    }
    if (rates.lastKey() - first >= rates.size()) {
      notes.add(name + ": a year that is not listed takes the rate listed before it");
    }
    double[] filled =
        IntStream.rangeClosed(first, rates.lastKey())
            .mapToDouble(year -> requireNonNull(rates.floorEntry(year)).getValue())
            .toArray();
    if (filled.length > 1 && filled[filled.length - 1] == 1) {
      notes.add(name + ": the last rate is 100%, so every policy that gets there lapses");
    }
    return LapseLaw.from(bySeniority || first == 0 ? first : first - 1, filled);
  }
}
