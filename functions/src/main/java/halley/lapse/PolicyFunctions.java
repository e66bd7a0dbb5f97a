package halley.lapse;

import static java.util.Objects.requireNonNull;

import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.read.Range;
import halley.sheet.read.RowTally;
import halley.sheet.read.internal.Headers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that describe a policy file. */
final class PolicyFunctions {
  private static final String HELP = "A policy file: start_date, exit_date and exit_code.";

  private PolicyFunctions() {}

  enum DurationOutput {
    POLICIES,
    CLEANING
  }

  record DurationOptions(
      @Arg(name = "output", byDefault = "policies", help = "Which result to show.")
          DurationOutput output,
      LapseDataOptions.Rules rules) {}

  @SheetFunction(
      name = "LAPSE_DURATIONS",
      category = LapseFunctions.CATEGORY,
      summary = "The duration and lapse flag of each policy of a file, or why it is left out.",
      details = {
        "The result is `id, duration, event, completed, note`, a row for each policy. `id` is the"
            + " file's own, or else the row. `completed` is the duration rounded down. A policy"
            + " that is left out has only its `note`. The columns `entry`, `gap` (the time since"
            + " the last premium) and `count` follow where they apply.",
        "`output=cleaning` gives `rule, rows`: the rows `read`, `used` and `left out`, then how"
            + " many rows each rule was applied to."
      },
      example =
          "=LAPSE_DURATIONS({\"start_date\",\"exit_date\";\"2020-02-29\",\"2023-02-28\";\"2021-06-30\",\"\"},"
              + " \"2025-12-31\")")
  static Table durations(
      @Arg(name = "policies", help = HELP) Range policies,
      @Arg(name = "as_of", help = "The date at which the study ends.") Cell asOf,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"event_codes=4\" or \"study=premiums\".")
          DurationOptions options,
      Notes notes) {
    LapseReader reader =
        new LapseReader(policies, new LapseDataOptions(asOf, options.rules()), false, notes);
    PolicyWatchReader dated = requireNonNull(reader.dated);
    int size = reader.records.size();

    double[][] figures = new double[5][size];
    Arrays.stream(figures).forEach(column -> Arrays.fill(column, Double.NaN));
    double[] durations = figures[0];
    double[] events = figures[1];
    double[] entries = figures[2];
    double[] gaps = figures[3];
    double[] counts = figures[4];
    reader.read(
        (record, entry, duration, cause) -> {
          counts[record] = reader.count(record);
          if (counts[record] > 0) {
            durations[record] = duration;
            events[record] = cause == Observations.CENSORED ? 0 : 1;
            entries[record] = duration == 0 ? Double.NaN : entry;
            gaps[record] = dated.isOfPremiums() ? dated.gap(record) : Double.NaN;
          }
        });
    if (options.output() == DurationOutput.CLEANING) {
      return cleaning(
          size, Arrays.stream(durations).filter(Double::isFinite).count(), reader.tally);
    }
    Table.Builder table =
        Table.withRows(size)
            .cells("id", reader.records.identifiers(Headers.POLICY)::get)
            .optional("duration", row -> durations[row])
            .optional("event", row -> events[row])
            .optional("completed", row -> Math.floor(durations[row]))
            .cells("note", row -> Cell.of(reader.tally.rulesOf(row)));
    if (dated.hasLateEntry()) {
      table.optional("entry", row -> entries[row]);
    }
    if (dated.isOfPremiums()) {
      table.optional("gap", row -> gaps[row]);
    }
    return (reader.counts == null ? table : table.optional("count", row -> counts[row])).build();
  }

  private static Table cleaning(int read, long used, RowTally tally) {
    Map<String, Number> counts = new LinkedHashMap<>();
    counts.put("read", read);
    counts.put("used", used);
    counts.put("left out", read - used);
    counts.putAll(tally.counts());
    return Table.ofRows(
            List.of("rule", "rows"),
            counts.entrySet().stream()
                .map(
                    rule -> List.of(Cell.of(rule.getKey()), Cell.of(rule.getValue().doubleValue())))
                .toList())
        .build();
  }

  enum StockOutput {
    YEARS,
    CODES
  }

  record StockOptions(
      @Arg(name = "output", byDefault = "years", help = "Which result to show.") StockOutput output,
      @Arg(
              name = "as_of",
              optional = true,
              help = "The date after which nothing counts. By default the file's last.")
          @Nullable Cell asOf,
      LapseDataOptions.Cleaning cleaning) {}

  @SheetFunction(
      name = "POLICY_STOCK",
      category = LapseFunctions.CATEGORY,
      summary = "New policies, exits and policies in force, by calendar year.",
      details = {
        "The result is `year, opening, new, exits, closing`, with a total. `event_codes` adds"
            + " `lapses`, the exits with those codes. `output=codes` gives `code, exits, share`,"
            + " with a total."
      },
      example =
          "=POLICY_STOCK({\"start_date\",\"exit_date\";\"2020-02-29\",\"2022-02-28\";\"2021-06-30\",\"\"})")
  static Table stock(
      @Arg(name = "policies", help = HELP) Range policies,
      @Arg(name = "options", optional = true, help = "For example \"event_codes=4\".")
          StockOptions options,
      Notes notes) {
    StockReader stock = new StockReader(policies, options.asOf(), options.cleaning(), notes);
    return options.output() == StockOutput.YEARS ? stock.years() : stock.codes();
  }
}
