package halley.savings;

import static java.util.Objects.requireNonNull;

import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.Column;
import halley.sheet.read.Percents;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.Scalars;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Reads the guaranteed and awarded rate of each calendar year. */
final class CreditingReader implements Crediting {

  private final NavigableMap<Integer, Double> guaranteed = new TreeMap<>();
  private final Map<Integer, Double> awarded = new HashMap<>();
  private final boolean flat;
  private final Notes notes;

  CreditingReader(Range range, TextFormat format, Notes notes) {
    this.notes = notes;
    flat = range.grid().isSingle();
    if (flat) {
      range.filledRows();
      guaranteed.put(0, Scalars.rates(List.of(range.cell(0, 0)), range.name())[0]);
      return;
    }
    Records records =
        Records.read(
            range,
            List.of(List.of(Headers.CALENDAR_YEAR, Headers.YEAR_GUARANTEED)),
            List.of(Headers.CALENDAR_YEAR, Headers.YEAR_GUARANTEED, Headers.YEAR_AWARDED),
            format,
            notes);
    Column years = records.column(Headers.CALENDAR_YEAR);
    Column floor = records.column(Headers.YEAR_GUARANTEED);
    double[] floors = decimals(floor, floor::required, records.size());
    Column served = records.find(Headers.YEAR_AWARDED).orElse(null);
    double[] rates = served == null ? floors : decimals(served, served::number, records.size());
    for (int record = 0; record < records.size(); record++) {
      if (guaranteed.put(years.whole(record), floors[record]) != null) {
        throw SheetException.wrongInput(
            years.place(record) + ": " + years.whole(record) + " is there twice");
      }
      if (rates[record] < floors[record]) {
        throw SheetException.outOfDomain(
            requireNonNull(served).place(record)
                + ": is below the guaranteed rate; it is the whole rate, not the profit share"
                + " alone");
      }
      if (!Double.isNaN(rates[record])) {
        awarded.put(years.whole(record), rates[record]);
      }
    }
  }

  private double[] decimals(Column column, IntToDoubleFunction cells, int size) {
    return Percents.decimals(
        IntStream.range(0, size).mapToDouble(cells).toArray(),
        column.header(),
        column::place,
        null,
        notes);
  }

  @Override
  public double guaranteed(int year) {
    Map.Entry<Integer, Double> latest = guaranteed.floorEntry(year);
    if (latest == null) {
      throw SheetException.noData(
          "rates: start in " + guaranteed.firstKey() + ", but the contract runs in " + year);
    }
    if (!flat && latest.getKey() != year) {
      notes.add(
          "rates: a year after " + latest.getKey() + " that is not listed has its guaranteed rate");
    }
    return latest.getValue();
  }

  @Override
  public double awarded(int year) {
    if (!flat && !awarded.containsKey(year)) {
      notes.add("rates: a year with no awarded rate earns the guaranteed one alone");
    }
    return awarded.getOrDefault(year, guaranteed(year));
  }
}
