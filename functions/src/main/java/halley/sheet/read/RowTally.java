package halley.sheet.read;

import halley.sheet.Notes;
import halley.sheet.Words;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts the records that a rule was applied to, so that one note can name them. */
public final class RowTally {
  private static final int NAMED = 10;

  private final Records records;
  private final Map<String, BitSet> rules = new LinkedHashMap<>();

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
    rules.computeIfAbsent(rule, unused -> new BitSet()).set(record);
  }

  /** Returns how many records each rule was applied to. */
  public Map<String, Integer> counts() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    rules.forEach((rule, applied) -> counts.put(rule, applied.cardinality()));
    return counts;
  }

  /** Returns the rules that were applied to a record, or "". */
  public String rulesOf(int record) {
    return rules.entrySet().stream()
        .filter(rule -> rule.getValue().get(record))
        .map(Map.Entry::getKey)
        .collect(Collectors.joining("; "));
  }

  /** Adds a note for each rule. */
  public void report(Notes notes) {
    rules.forEach(
        (rule, applied) ->
            notes.add(
                "%s: %s %s (%s %s%s)"
                    .formatted(
                        records.range().name(),
                        Words.count(applied.cardinality(), "row"),
                        rule,
                        applied.cardinality() == 1 ? "row" : "rows",
                        applied.stream()
                            .limit(NAMED)
                            .mapToObj(record -> Integer.toString(records.rowNumber(record)))
                            .collect(Collectors.joining(", ")),
                        applied.cardinality() > NAMED ? ", ..." : "")));
  }
}
