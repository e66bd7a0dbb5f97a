package halley.templates.kit;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellRangeAddress;

/** What each formula and defined name rests on, so that a failure is told once, where it starts. */
final class Precedents {
  /** A text in quotes, a reference with its sheet, or a defined name. */
  private static final Pattern TERM =
      Pattern.compile(
          "\"[^\"]*\"|(?:'((?:[^']|'')+)'|([\\p{L}\\w]+))!([$A-Z\\d:]+)|\\b([a-z]\\w*)");

  private final Map<String, Map<CellRangeAddress, String>> formulas = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();

  void add(Block cell, String formula) {
    formulas
        .computeIfAbsent(cell.cells().sheet().getSheetName(), unused -> new LinkedHashMap<>())
        .put(cell.range(), formula);
  }

  void define(String name, String formula) {
    names.put(name, formula);
  }

  /**
   * Returns the cells with formulas that a formula reads, directly or not, as {@link #key} writes
   * them.
   */
  Set<String> of(String formula) {
    Set<String> seen = new HashSet<>();
    visit(formula, seen);
    return seen;
  }

  static String key(Block cell) {
    return key(cell.cells().sheet().getSheetName(), cell.cell(0, 0).range());
  }

  private static String key(String sheet, CellRangeAddress cell) {
    return sheet + "!" + cell.formatAsString();
  }

  private void visit(String formula, Set<String> seen) {
    for (MatchResult term : TERM.matcher(formula).results().toList()) {
      if (term.group(4) != null && names.containsKey(term.group(4)) && seen.add(term.group(4))) {
        visit(requireNonNull(names.get(term.group(4))), seen);
      } else if (term.group(3) != null && seen.add(term.group() + " was read")) {
        String sheet = term.group(1) == null ? term.group(2) : term.group(1).replace("''", "'");
        CellRangeAddress area = CellRangeAddress.valueOf(term.group(3));
        formulas
            .getOrDefault(sheet, Map.of())
            .forEach(
                (cell, inner) -> {
                  if (area.intersects(cell) && seen.add(key(sheet, cell))) {
                    visit(inner, seen);
                  }
                });
      }
    }
  }
}
