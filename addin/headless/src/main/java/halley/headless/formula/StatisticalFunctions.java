package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/** The everyday statistical functions that POI lacks. */
final class StatisticalFunctions {
  private StatisticalFunctions() {}

  static void addTo(Map<String, Builtin> functions) {
    Stream.of("PERCENTILE", "PERCENTILE.INC", "PERCENTILE.EXC")
        .forEach(
            name ->
                functions.put(
                    name, ofSample((x, k) -> Samples.percentile(x, k, !name.endsWith("EXC")))));
    Stream.of("QUARTILE", "QUARTILE.INC", "QUARTILE.EXC")
        .forEach(
            name ->
                functions.put(
                    name, ofSample((x, k) -> Samples.quartile(x, k, !name.endsWith("EXC")))));
    Stream.of("LOGINV", "LOGNORM.INV")
        .forEach(
            name ->
                functions.put(
                    name, ((Builtin) StatisticalFunctions::lognormalQuantile).taking(3, 3)));

    functions.put("LINEST", ((Builtin) StatisticalFunctions::linearFit).taking(1, 4));
  }

  private static Builtin ofSample(BiFunction<double[], Double, Cell> statistic) {
    Builtin function =
        arguments -> {
          double[] numbers =
              Samples.numbersIn(
                  Arguments.cellsOf(arguments.interpreter().all(arguments.operand(0))));
          return new Operand.Values(
              Lifting.over(
                  List.of(arguments.single(1)),
                  k -> statistic.apply(numbers, Coerce.number(k.get(0)))));
        };
    return function.taking(2, 2);
  }

  private static Operand lognormalQuantile(Arguments arguments) {
    Operand normal =
        arguments.interpreter().evaluate(new Expr.Invoke("NORMINV", arguments.call().arguments()));
    return new Operand.Values(
        Lifting.over(
            List.of(arguments.interpreter().all(normal)),
            z -> Cell.of(StrictMath.exp(Coerce.number(z.get(0))))));
  }

  private static Operand linearFit(Arguments arguments) {
    Grid ys = arguments.array(0);
    double[] y = Samples.allNumbers(Arguments.cellsOf(ys));
    double[][] x = predictors(arguments, ys, y.length);
    boolean constant = arguments.logical(2, true);
    int terms = x[0].length + (constant ? 1 : 0);
    if (y.length <= x[0].length) {
      throw new Uncalculable("its LINEST has too few points for its terms");
    }
    OLSMultipleLinearRegression fit =
        new OLSMultipleLinearRegression(
            1e-13
                * Arrays.stream(x).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(1));
    fit.setNoIntercept(!constant);
    fit.newSampleData(y, x);
    try {
      return new Operand.Values(
          layOut(fit, x[0].length, terms, y.length - terms, arguments.logical(3, false)));
    } catch (SingularMatrixException e) {
      throw new Uncalculable(
          "its LINEST has collinear terms, and which one Excel drops is not documented");
    }
  }

  private static double[][] predictors(Arguments arguments, Grid ys, int count) {
    Grid xs =
        arguments.has(1)
            ? arguments.array(1)
            : Grid.view(count, 1, (row, column) -> Cell.of(row + 1));
    double[] x = Samples.allNumbers(Arguments.cellsOf(xs));
    boolean byColumn = ys.columns() == 1 && xs.rows() == count;
    if (count == 0
        || (x.length != count && !byColumn && !(ys.rows() == 1 && xs.columns() == count))) {
      throw new Coerce.Failure(CellError.REF);
    }
    int width = x.length / count;
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                IntStream.range(0, width)
                    .mapToDouble(j -> x[byColumn ? i * width + j : j * count + i])
                    .toArray())
        .toArray(double[][]::new);
  }

  /** Excel lists the slopes last first, then the intercept, with four rows of statistics below. */
  private static Grid layOut(
      OLSMultipleLinearRegression fit, int slopes, int terms, int freedom, boolean statistics) {
    double[] coefficients = fit.estimateRegressionParameters();
    double[] variances =
        statistics ? fit.estimateRegressionParametersStandardErrors() : new double[0];
    double residual = fit.calculateResidualSumOfSquares();
    double explained = fit.calculateTotalSumOfSquares() - residual;
    double[][] summary = {
      {explained / (explained + residual), Math.sqrt(residual / freedom)},
      {explained / slopes / (residual / freedom), freedom},
      {explained, residual}
    };
    return Lifting.build(
        statistics ? 5 : 1,
        slopes + 1,
        (row, column) -> {
          if (row >= 2) {
            return column < 2 ? Cell.of(summary[row - 2][column]) : CellError.NA;
          }
          if (column == terms) {
            return row == 0 ? Cell.of(0) : CellError.NA;
          }
          return Cell.of((row == 0 ? coefficients : variances)[terms - 1 - column]);
        });
  }
}
