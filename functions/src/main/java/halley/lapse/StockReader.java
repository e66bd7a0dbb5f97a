package halley.lapse;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Table;
import halley.sheet.read.Column;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.RowTally;
import halley.sheet.read.internal.Headers;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts the movements of a policy file by calendar year, and its exits by code. */
final class StockReader {

  private final NavigableMap<Integer, Double> issues = new TreeMap<>();
  private final NavigableMap<Integer, Double> exits = new TreeMap<>();
  private final Map<Integer, Double> lapses = new HashMap<>();
  private final Map<Label, Double> byCode = new TreeMap<>();
  private final boolean withLapses;
  private final int lastYear;

  StockReader(Range range, @Nullable Cell asOf, LapseDataOptions.Cleaning options, Notes notes) {
    Records records =
        Records.read(
            range,
            List.of(List.of(Headers.START_DATE, Headers.EXIT_DATE)),
            List.of(),
            options.format(),
            notes);
    RowTally tally = new RowTally(records);
    ExitCodeReader codes = new ExitCodeReader(range.name(), options.eventCodes(), false);
    PolicyReader policies =
        new PolicyReader(
            records, records.column(Headers.START_DATE), true, asOf, options, codes, tally);
    Column counts = records.find(options.count(), Headers.COUNT).orElse(null);
    for (int record = 0; record < records.size(); record++) {
      PolicyReader.Policy policy = policies.read(record);
      double count = policy == null ? 0 : LapseReader.count(counts, record, tally);
      if (policy != null && count > 0) {
        Label code = policy.code();
        boolean stays = code != null && codes.saysActive(code);
        add(
            stays ? new PolicyReader.Policy(policy.start(), null, null) : policy,
            count,
            policies.cause(policy) != Observations.CENSORED);
      }
    }
    policies.finish(notes);
    tally.report(notes);
    codes.finish(notes);
    if (issues.isEmpty()) {
      throw SheetException.noData(range.name() + ": every row was left out");
    }
    withLapses = !options.eventCodes().isEmpty();
    lastYear =
        policies.asOf != null
            ? policies.asOf.getYear()
            : Math.max(issues.lastKey(), exits.isEmpty() ? 0 : exits.lastKey());
  }

  private void add(PolicyReader.Policy policy, double count, boolean lapsed) {
    issues.merge(policy.start().getYear(), count, Double::sum);
    LocalDate exit = policy.exit();
    if (exit != null) {
      exits.merge(exit.getYear(), count, Double::sum);
      lapses.merge(exit.getYear(), lapsed ? count : 0, Double::sum);
      byCode.merge(requireNonNull(policy.code()), count, Double::sum);
    }
  }

  Table years() {
    int first = issues.firstKey();
    double[] stock = new double[lastYear - first + 2];
    for (int k = 1; k < stock.length; k++) {
      stock[k] =
          stock[k - 1]
              + issues.getOrDefault(first + k - 1, 0.0)
              - exits.getOrDefault(first + k - 1, 0.0);
    }
    Table.Builder table =
        Table.withRows(stock.length - 1)
            .numbers("year", row -> first + row)
            .numbers("opening", row -> stock[row])
            .numbers("new", row -> issues.getOrDefault(first + row, 0.0))
            .numbers("exits", row -> exits.getOrDefault(first + row, 0.0))
            .numbers("closing", row -> stock[row + 1]);
    return withLapses
        ? table
            .numbers("lapses", row -> lapses.getOrDefault(first + row, 0.0))
            .build()
            .withTotal("new", "exits", "lapses")
        : table.build().withTotal("new", "exits");
  }

  Table codes() {
    List<Map.Entry<Label, Double>> codes = List.copyOf(byCode.entrySet());
    double all = codes.stream().mapToDouble(Map.Entry::getValue).sum();
    return Table.withRows(codes.size())
        .cells("code", row -> codes.get(row).getKey().cell())
        .numbers("exits", row -> codes.get(row).getValue())
        .numbers("share", row -> codes.get(row).getValue() / all)
        .build()
        .withTotal("exits", "share");
  }
}
