package halley.sheet.read;

import halley.sheet.Notes;
import halley.sheet.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the records that a rule was applied to, so that one note can name them. */
public final class RowTally {
  private static final int NAMED = 10;

  private final Records records;
  private final Map<String, Tally> rules = new LinkedHashMap<>();

  private static final class Tally {
    private final List<String> rows = new ArrayList<>();
    private int count;
  }

  /** Starts a tally. */
  public RowTally(Records records) {
    this.records = records;
  }

  /**
   * Counts a record.
   *
   * @param rule the words that follow "3 rows", such as "left out, having no duration"
   */
  public void add(String rule, int record) {
    Tally tally = rules.computeIfAbsent(rule, unused -> new Tally());
    if (tally.count++ < NAMED) {
      tally.rows.add(Integer.toString(records.row(record) + 1));
    }
  }

  /** Adds a note for each rule. */
  public void report(Notes notes) {
    rules.forEach(
        (rule, tally) ->
            notes.add(
                "%s: %s %s (%s %s%s)"
                    .formatted(
                        records.range().name(),
                        Words.count(tally.count, "row"),
                        rule,
                        tally.count == 1 ? "row" : "rows",
                        String.join(", ", tally.rows),
                        tally.count > NAMED ? ", ..." : "")));
  }
}
