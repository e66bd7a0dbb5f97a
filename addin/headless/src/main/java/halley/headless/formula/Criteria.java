package halley.headless.formula;

import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Words;
import halley.sheet.read.DateText;
import halley.sheet.read.Dates;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.NumberText;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The criteria of COUNTIF and its kin. Excel reads what follows the operator as it would a typed
 * entry, so "&gt;5%" and "&gt;=2024-02-01" compare numbers; POI would compare texts.
 */
final class Criteria {
  private static final Pattern FUNCTIONS = Pattern.compile("(COUNT|SUM|AVERAGE|MAX|MIN)IFS?");
  private static final Pattern PARTS = Pattern.compile("(?s)(<=|>=|<>|<|>|=|)(.*)");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern PERCENT = Pattern.compile("[-+]?[\\d.]+ ?%");
  private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d?-\\d\\d?");
  private static final Pattern TIME_OR_MONTH = Pattern.compile("\\d+([-/:]\\d+)+");

  private Criteria() {}

  static boolean areTakenBy(String function) {
    return FUNCTIONS.matcher(function).matches();
  }

  /** Rewrites the criterion at a position for POI. */
  static Grid forPoi(int position, Arguments arguments) {
    return Lifting.over(
        List.of(arguments.single(position)), cells -> rewritten(cells.get(0), position, arguments));
  }

  private static Cell rewritten(Cell criterion, int position, Arguments arguments) {
    Matcher parts = PARTS.matcher(criterion.display());
    if (!(criterion instanceof Cell.Text) || !parts.matches()) {
      return criterion;
    }
    String operator = parts.group(1);
    String entry = parts.group(2).strip();
    if (!needsReading(entry)) {
      return criterion;
    }
    boolean textMatches = false;
    if (Set.of("", "=", "<>").contains(operator)) {
      List<Cell> tested = arguments.cells(position - 1);
      if (tested.stream().noneMatch(Cell.Numeric.class::isInstance)) {
        return criterion;
      }
      textMatches = tested.contains(Cell.of(entry));
    }
    double number = textMatches ? Double.NaN : numberIn(entry, arguments.scope().dates());
    if (Double.isNaN(number)) {
      throw new Uncalculable(
          "what its criterion " + Words.quote(criterion) + " matches depends on regional settings");
    }
    return Cell.of(operator + Decimals.exact(number));
  }

  private static boolean needsReading(String entry) {
    return !PLAIN.matcher(entry).matches()
        && (NumberText.of(entry).isNumber()
            || DateText.of(entry).isDate()
            || TIME_OR_MONTH.matcher(entry).matches());
  }

  private static double numberIn(String entry, Dates dates) {
    if (PERCENT.matcher(entry).matches()) {
      return NumberText.of(entry).value(DecimalMark.POINT);
    }
    LocalDate date = ISO_DATE.matcher(entry).matches() ? DateText.of(entry).value(null) : null;
    return date == null ? Double.NaN : dates.serial(date);
  }
}
