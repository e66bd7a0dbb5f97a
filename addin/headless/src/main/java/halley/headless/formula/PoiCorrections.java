package halley.headless.formula;

import halley.numerics.Normal;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.WeekFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.formula.functions.FinanceLib;

/** Functions that POI has, but gets wrong for some ordinary arguments. */
final class PoiCorrections {
  /** POI reads an empty cell in their two ranges as 0, where Excel leaves the pair out. */
  private static final List<String> PAIRED =
      List.of(
          "SLOPE INTERCEPT CORREL PEARSON COVAR COVARIANCE.P COVARIANCE.S FORECAST FORECAST.LINEAR"
              .split(" "));

  private static final Pattern WILDCARD = Pattern.compile("~[*?~]|.", Pattern.DOTALL);

  private PoiCorrections() {}

  static void addTo(Map<String, Builtin> functions) {
    PAIRED.forEach(name -> functions.put(name, paired(name.startsWith("FORECAST") ? 1 : 0)));
    functions.put("NORM.S.DIST", ((Builtin) PoiCorrections::standardNormal).taking(2, 2));
    functions.put("NORMSDIST", ((Builtin) PoiCorrections::standardNormal).taking(1, 1));
    functions.put(
        "SUMPRODUCT", ((Builtin) PoiCorrections::sumProduct).taking(1, Integer.MAX_VALUE));
    functions.put("WEEKNUM", ((Builtin) PoiCorrections::weekNumber).taking(1, 2));
    functions.put("IPMT", instalment(true));
    functions.put("PPMT", instalment(false));
    functions.put("SEARCH", ((Builtin) PoiCorrections::search).taking(2, 3));
  }

  private static Builtin paired(int first) {
    Builtin function =
        arguments -> {
          Grid left = arguments.array(first);
          Grid right = arguments.array(first + 1);
          if ((long) left.rows() * left.columns() != (long) right.rows() * right.columns()) {
            return Operand.of(CellError.NA);
          }
          List<Cell> a = Arguments.cellsOf(left);
          List<Cell> b = Arguments.cellsOf(right);
          Optional<Cell> error =
              Stream.concat(a.stream(), b.stream()).filter(CellError.class::isInstance).findFirst();
          int[] whole =
              IntStream.range(0, Math.min(a.size(), b.size()))
                  .filter(i -> a.get(i) instanceof Cell.Numeric && b.get(i) instanceof Cell.Numeric)
                  .toArray();
          if (error.isPresent() || whole.length == 0) {
            return Operand.of(error.orElse(CellError.DIV0));
          }
          List<Expr> cleaned = new ArrayList<>(arguments.call().arguments().subList(0, first));
          Stream.of(a, b)
              .forEach(
                  side ->
                      cleaned.add(
                          new Expr.Constant(
                              Grid.view(whole.length, 1, (row, column) -> side.get(whole[row])))));
          return PoiFunction.find(arguments.function())
              .orElseThrow()
              .apply(
                  new Arguments(
                      arguments.interpreter(), new Expr.Invoke(arguments.function(), cleaned)));
        };
    return function.taking(first + 2, first + 2);
  }

  /** POI's refuses the second argument, and fails in the lower tail. */
  private static Operand standardNormal(Arguments arguments) {
    Grid cumulative = arguments.count() == 1 ? Grid.of(Cell.of(true)) : arguments.single(1);
    return new Operand.Values(
        Lifting.over(
            List.of(arguments.single(0), cumulative),
            cells -> {
              double z = Coerce.number(cells.get(0));
              return Cell.of(
                  Coerce.logical(cells.get(1))
                      ? Normal.cdf(z)
                      : StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI));
            }));
  }

  /** POI's ignore or refuse a future value and payments in advance. */
  private static Builtin instalment(boolean interest) {
    Builtin function =
        arguments ->
            new Operand.Values(
                Lifting.over(
                    IntStream.range(0, 6).mapToObj(arguments::single).toList(),
                    cells -> {
                      double[] x = cells.stream().mapToDouble(Coerce::number).toArray();
                      double rate = x[0];
                      double period = x[1];
                      boolean advance = x[5] != 0;
                      if (period < 1 || period > x[2]) {
                        return CellError.NUM;
                      }
                      double payment = FinanceLib.pmt(rate, x[2], x[3], x[4], advance);
                      double charged =
                          advance && period == 1
                              ? 0
                              : rate
                                  * FinanceLib.fv(rate, period - 1, payment, x[3], advance)
                                  / (advance ? 1 + rate : 1);
                      return Cell.of(interest ? charged : payment - charged);
                    }));
    return function.taking(4, 6);
  }

  /** POI's counts TRUE as 1, where Excel counts all but numbers as 0. */
  private static Operand sumProduct(Arguments arguments) {
    List<Grid> arrays = IntStream.range(0, arguments.count()).mapToObj(arguments::array).toList();
    Grid first = arrays.get(0);
    if (arrays.stream()
        .anyMatch(array -> array.rows() != first.rows() || array.columns() != first.columns())) {
      return Operand.of(
          first.isSingle() && first.first() instanceof CellError error ? error : CellError.VALUE);
    }
    int rows = arrays.stream().mapToInt(Grid::usedRows).max().orElse(0);
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < first.columns(); column++) {
        double product = 1;
        for (Grid array : arrays) {
          Cell cell = array.cell(row, column);
          if (cell instanceof CellError) {
            return Operand.of(cell);
          }
          product *= cell instanceof Cell.Numeric number ? number.value() : 0;
        }
        sum += product;
      }
    }
    return Operand.of(Double.isFinite(sum) ? Cell.of(sum) : CellError.NUM);
  }

  /** POI's gives no ISO week for type 21. */
  private static Operand weekNumber(Arguments arguments) {
    int type = arguments.integer(1, 1);

    return new Operand.Values(
        Lifting.over(
            List.of(arguments.single(0)),
            cells -> {
              int serial = Coerce.integer(cells.get(0));
              LocalDate date = arguments.scope().dates().day(serial);
              int firstDay = type == 1 ? 7 : type == 2 ? 1 : type - 10;
              if (serial < 0 || (type != 21 && (firstDay < 1 || firstDay > 7))) {
                return CellError.NUM;
              }
              return Cell.of(
                  date.get(
                      type == 21
                          ? WeekFields.ISO.weekOfWeekBasedYear()
                          : WeekFields.of(DayOfWeek.of(firstDay), 1).weekOfYear()));
            }));
  }

  /** POI's knows no wildcards. */
  private static Operand search(Arguments arguments) {
    Grid starts = arguments.has(2) ? arguments.single(2) : Grid.of(Cell.of(1));
    return new Operand.Values(
        Lifting.over(
            List.of(arguments.single(0), arguments.single(1), starts),
            cells -> {
              String pattern =
                  WILDCARD
                      .matcher(Coerce.text(cells.get(0)))
                      .results()
                      .map(java.util.regex.MatchResult::group)
                      .map(
                          part ->
                              part.equals("*")
                                  ? ".*"
                                  : part.equals("?")
                                      ? "."
                                      : Pattern.quote(
                                          part.charAt(0) == '~' && part.length() > 1
                                              ? part.substring(1)
                                              : part))
                      .collect(Collectors.joining());
              String text = Coerce.text(cells.get(1));
              int start = Coerce.integer(cells.get(2)) - 1;
              Matcher found = Pattern.compile("(?isu)" + pattern).matcher(text);
              return start >= 0 && start <= text.length() && found.find(start)
                  ? Cell.of(found.start() + 1)
                  : CellError.VALUE;
            }));
  }
}
