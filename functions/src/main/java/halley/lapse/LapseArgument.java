package halley.lapse;

import static java.util.Objects.requireNonNull;

import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.Field;
import halley.sheet.read.Range;
import halley.sheet.read.RateTable;
import halley.sheet.read.Records;
import halley.sheet.read.TextFormat;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the {@code lapses} argument of a worksheet function: one rate, or yearly rates. */
public final class LapseArgument {
  /** The help of such an argument. */
  public static final String HELP =
      "One yearly rate, or rates by policy year (from 1) or by seniority (from 0), such as a"
          + " LAPSE_TABLE. The last holds on.";

  private static final int LONGEST = 200;
  private static final Field YEAR =
      Field.of("year", "policy year", "année", "time", "période", "period");
  private static final Field SENIORITY = Field.of("seniority", "ancienneté", "completed years");
  private static final Field SHORTER = Field.of("month", "mois", "quarter", "trimestre");
  private static final Field RATE =
      Field.of(
          "rate",
          "lapse rate",
          "lapse",
          "lapses",
          "surrender rate",
          "taux",
          "taux de rachat",
          "rachat");

  private LapseArgument() {}

  /** Reads the law. */
  public static LapseLaw read(Range range, Notes notes) {
    if (Records.hasHeader(range, SHORTER, RATE)) {
      throw SheetException.wrongInput(
          range.name() + ": has rates by month or quarter; expected yearly ones");
    }
    TextFormat format = new TextFormat(null, null);
    Field key =
        Stream.of(SENIORITY, YEAR)
            .filter(field -> Records.hasHeader(range, field, RATE))
            .findFirst()
            .orElse(null);
    if (key != null) {
      Records records = Records.read(range, List.of(List.of(key, RATE)), List.of(), format, notes);
      return law(
          range.name(),
          RateTable.read(records, records.column(key), records.column(RATE), notes),
          key.equals(SENIORITY),
          notes);
    }
    boolean keyed =
        Arrays.stream(range.filledRows()).anyMatch(row -> range.filledColumns(row).length > 1);
    Records records =
        Records.byPosition(range, keyed ? List.of(YEAR, RATE) : List.of(RATE), format, notes);
    NavigableMap<Integer, Double> rates =
        RateTable.read(records, keyed ? records.column(YEAR) : null, records.column(RATE), notes);
    boolean bySeniority = keyed && Records.hasHeader(range, SENIORITY);
    if (keyed && !bySeniority && rates.firstKey() > 0) {
      notes.add(
          range.name() + ": the first column was taken as policy years, where 1 is the first");
    }
    return law(range.name(), rates, bySeniority, notes);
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
