package halley.sheet.internal;

import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import java.util.List;

/** Reports the rows or groups of a result that have no figures, and that stop no other. */
public final class Failures {
  private static final int MAX_QUOTED = 5;

  private Failures() {}

  /**
   * Notes the reasons of the parts that show {@code #NUM!}.
   *
   * @param reasons one for each such part, which names the part
   * @param parts how many there are in all
   * @param noun what a part is, such as "row"
   * @throws SheetException with the first reason, if no part is left
   */
  public static void report(List<String> reasons, int parts, String noun, Notes notes) {
    if (!reasons.isEmpty() && reasons.size() == parts) {
      throw SheetException.outOfDomain(reasons.get(0));
    }
    reasons.stream()
        .limit(MAX_QUOTED)
        .forEach(reason -> notes.add("%s; that %s shows #NUM!".formatted(reason, noun)));
    if (reasons.size() > MAX_QUOTED) {
      notes.add(
          "#NUM! also stands in "
              + Words.count(reasons.size() - (long) MAX_QUOTED, "other " + noun));
    }
  }
}
