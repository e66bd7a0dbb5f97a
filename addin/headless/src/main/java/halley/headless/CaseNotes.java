package halley.headless;

import halley.sheet.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the notes of a sweep's cases, so that each is said once. */
public final class CaseNotes {
  /** Notes that differ only by their figures are of one kind, of which so many are kept. */
  private static final int MAX_OF_A_KIND = 10;

  private static final int MAX_KINDS = 50;

  private final Map<String, Map<String, List<Integer>>> byKind = new LinkedHashMap<>();
  private long dropped;

  /** Adds a note of a case. Cases come in order. */
  public void add(int number, String note) {
    String kind = note.replaceAll("-?\\d[\\d.,E-]*", "0");
    if (byKind.size() < MAX_KINDS) {
      byKind.putIfAbsent(kind, new LinkedHashMap<>());
    }
    Map<String, List<Integer>> alike = byKind.get(kind);
    if (alike == null || (alike.size() == MAX_OF_A_KIND && !alike.containsKey(note))) {
      dropped++;
      return;
    }
    List<Integer> cases = alike.computeIfAbsent(note, unused -> new ArrayList<>());
    if (cases.isEmpty() || cases.get(cases.size() - 1) != number) {
      cases.add(number);
    }
  }

  /** Returns each note after the cases that it is about, unless it is about all of them. */
  public List<String> lines(int allCases) {
    List<String> lines = new ArrayList<>();
    byKind
        .values()
        .forEach(
            alike ->
                alike.forEach(
                    (note, cases) ->
                        lines.add(
                            cases.size() == allCases
                                ? note
                                : (cases.size() == 1 ? "case " : "cases ")
                                    + Words.list(cases)
                                    + ": "
                                    + note)));
    if (dropped > 0) {
      lines.add("... and " + Words.count(dropped, "more note") + " of other cases");
    }
    return lines;
  }
}
