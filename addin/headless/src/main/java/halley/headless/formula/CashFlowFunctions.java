package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** XNPV and XIRR, which POI lacks, and RATE, which it gives to only seven digits. */
final class CashFlowFunctions {
  private static final double DAYS_A_YEAR = 365;
  private static final double USUAL_GUESS = 0.1;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared or shared.
  private record Flows(double[] amounts, double[] years) {
    /** Returns the value at a continuous rate. */
    double value(double force) {
      return IntStream.range(0, amounts.length)
          .mapToDouble(i -> amounts[i] * StrictMath.exp(-force * years[i]))
          .sum();
    }
  }

  private CashFlowFunctions() {}

  static void addTo(Map<String, Builtin> functions) {
    functions.put("XNPV", ((Builtin) CashFlowFunctions::presentValue).taking(3, 3));
    functions.put("RATE", ((Builtin) CashFlowFunctions::annuityRate).taking(3, 6));
    functions.put("XIRR", ((Builtin) CashFlowFunctions::internalRate).taking(2, 3));
  }

  private static Flows flows(Arguments arguments, int first) {
    double[] amounts = arguments.cells(first).stream().mapToDouble(Coerce::number).toArray();
    double[] days =
        arguments.cells(first + 1).stream()
            .mapToDouble(cell -> Math.floor(Coerce.number(cell)))
            .toArray();
    if (amounts.length == 0
        || amounts.length != days.length
        || Arrays.stream(days).anyMatch(day -> day < days[0])) {
      throw new Coerce.Failure(CellError.NUM);
    }
    return new Flows(
        amounts, Arrays.stream(days).map(day -> (day - days[0]) / DAYS_A_YEAR).toArray());
  }

  private static Operand presentValue(Arguments arguments) {
    Flows flows = flows(arguments, 1);
    return new Operand.Values(
        Lifting.over(
            List.of(arguments.single(0)),
            rate -> Cell.of(flows.value(StrictMath.log1p(Coerce.number(rate.get(0)))))));
  }

  private static Operand internalRate(Arguments arguments) {
    Flows flows = flows(arguments, 0);
    boolean bothSigns =
        Arrays.stream(flows.amounts()).anyMatch(x -> x > 0)
            && Arrays.stream(flows.amounts()).anyMatch(x -> x < 0);
    return Operand.of(
        bothSigns
            ? rateNearest(Coerce.number(arguments.one(2, Cell.of(USUAL_GUESS))), flows::value)
            : CellError.NUM);
  }

  private static Operand annuityRate(Arguments arguments) {
    List<Grid> all =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    i == 5 && !arguments.has(i)
                        ? Grid.of(Cell.of(USUAL_GUESS))
                        : arguments.single(i))
            .toList();
    return new Operand.Values(
        Lifting.over(
            all,
            cells -> {
              double[] x = cells.stream().mapToDouble(Coerce::number).toArray();
              DoubleUnaryOperator annuity =
                  force ->
                      force == 0
                          ? x[0]
                          : -StrictMath.expm1(-force * x[0])
                              / (x[4] == 0 ? StrictMath.expm1(force) : -StrictMath.expm1(-force));
              return x[0] <= 0
                  ? CellError.NUM
                  : rateNearest(
                      x[5],
                      force ->
                          x[2]
                              + x[1] * annuity.applyAsDouble(force)
                              + x[3] * StrictMath.exp(-force * x[0]));
            }));
  }

  /**
   * Looks ever further on both sides of the guess for a continuous rate at which the value is 0.
   */
  private static Cell rateNearest(double guess, DoubleUnaryOperator value) {
    double start = StrictMath.log1p(guess);
    for (double near = 0; near < 50; near = wider(near)) {
      for (int side : new int[] {1, -1}) {
        double a = start + side * near;
        double b = start + side * wider(near);
        if (value.applyAsDouble(a) * value.applyAsDouble(b) < 0
            || value.applyAsDouble(start) == 0) {
          return Cell.of(
              StrictMath.expm1(
                  new BrentSolver(1e-14, 1e-15, 0)
                      .solve(500, value::applyAsDouble, Math.min(a, b), Math.max(a, b))));
        }
      }
    }
    return CellError.NUM;
  }

  private static double wider(double reach) {
    return 1.1 * reach + 0.005;
  }
}
