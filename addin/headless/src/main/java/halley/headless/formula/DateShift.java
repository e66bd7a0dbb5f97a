package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.read.DateText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** POI's date functions know only the 1900 system. In a 1904 workbook, this converts for them. */
final class DateShift {
  /** The positions of the arguments that are dates. */
  private static final Map<String, Set<Integer>> TAKES = new HashMap<>();

  private static final Set<String> GIVES =
      Set.of("DATE", "DATEVALUE", "TODAY", "NOW", "EDATE", "EOMONTH", "WORKDAY", "WORKDAY.INTL");
  private static final Pattern DATE_FORMAT = Pattern.compile("(?i)[dy]|mmm|^m+$");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]");

  static {
    Stream.of("YEAR", "MONTH", "DAY", "WEEKDAY", "EDATE", "EOMONTH", "TEXT")
        .forEach(name -> TAKES.put(name, Set.of(0)));
    Stream.of("DAYS", "DAYS360", "YEARFRAC").forEach(name -> TAKES.put(name, Set.of(0, 1)));
    TAKES.putAll(
        Map.of(
            "WORKDAY", Set.of(0, 2), "WORKDAY.INTL", Set.of(0, 3), "NETWORKDAYS", Set.of(0, 1, 2)));
  }

  private DateShift() {}

  static Grid into(String function, int position, Grid value, Arguments arguments) {
    int lag = arguments.scope().dates().lag();
    if (lag != 0
        && function.equals("VALUE")
        && Arguments.cellsOf(value).stream()
            .anyMatch(cell -> DateText.of(cell.display()).isDate() && cell instanceof Cell.Text)) {
      throw new Uncalculable("it takes the VALUE of a date in a 1904 workbook");
    }
    return isDate(function, position, arguments) ? shifted(value, lag) : value;
  }

  static Operand into(String function, int position, Operand value, Arguments arguments) {
    return isDate(function, position, arguments)
        ? new Operand.Values(
            shifted(arguments.interpreter().all(value), arguments.scope().dates().lag()))
        : value;
  }

  static Grid outOf(String function, Grid result, Arguments arguments) {
    int lag = arguments.scope().dates().lag();
    return lag != 0 && GIVES.contains(function) ? shifted(result, -lag) : result;
  }

  private static boolean isDate(String function, int position, Arguments arguments) {
    if (arguments.scope().dates().lag() == 0
        || !TAKES.getOrDefault(function, Set.of()).contains(position)) {
      return false;
    }
    return !function.equals("TEXT")
        || DATE_FORMAT
            .matcher(QUOTED.matcher(arguments.one(1, Cell.BLANK).display()).replaceAll(""))
            .find();
  }

  private static Grid shifted(Grid dates, int days) {
    return Lifting.over(
        List.of(dates),
        cells -> {
          if (!(cells.get(0) instanceof Cell.Numeric date)) {
            return cells.get(0);
          }
          return date.value() + days < 0 ? CellError.NUM : Cell.of(date.value() + days);
        });
  }
}
