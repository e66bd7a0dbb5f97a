package halley.numerics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/** Ordinary least squares, with the usual statistics. A constant is a column like any other. */
public final class Regression {
  private static final double DEPENDENT = 1e-10;

  private final double[] coefficients;
  private final double[][] unscaled;
  private final double[] residuals;
  private final double total;

  private Regression(double[] y, double[][] x) {
    int size = x[0].length;
    double[] norms = new double[size];
    Arrays.setAll(
        norms, k -> Math.sqrt(Arrays.stream(x).mapToDouble(row -> row[k] * row[k]).sum()));
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression(DEPENDENT);
    fit.setNoIntercept(true);
    fit.newSampleData(
        y,
        Arrays.stream(x)
            .map(
                row ->
                    IntStream.range(0, size)
                        .mapToDouble(k -> norms[k] == 0 ? 0 : row[k] / norms[k])
                        .toArray())
            .toArray(double[][]::new));
    coefficients = fit.estimateRegressionParameters();
    unscaled = fit.estimateRegressionParametersVariance();
    residuals = fit.estimateResiduals();
    for (int k = 0; k < size; k++) {
      coefficients[k] /= norms[k];
      for (int l = 0; l < size; l++) {
        unscaled[k][l] /= norms[k] * norms[l];
      }
    }
    total = Moments.of(y, y.length).squares();
  }

  /** Fits y to the rows of x, unless they are too few or one column follows from the others. */
  public static Optional<Regression> fit(double[] y, double[][] x) {
    try {
      return y.length == 0 || y.length <= x[0].length
          ? Optional.empty()
          : Optional.of(new Regression(y, x));
    } catch (SingularMatrixException e) {
      return Optional.empty();
    }
  }

  /** Fits a constant, then a slope. */
  public static Optional<Regression> line(double[] y, double[] x) {
    return fit(
        y, Arrays.stream(x).mapToObj(value -> new double[] {1, value}).toArray(double[][]::new));
  }

  /** Returns a coefficient. */
  public double coefficient(int column) {
    return coefficients[column];
  }

  /** Returns its standard error. */
  public double standardError(int column) {
    return deviation() * Math.sqrt(unscaled[column][column]);
  }

  /** Returns the standard error of a function of the coefficients, from its gradient. */
  public double standardErrorAlong(double... gradient) {
    double sum = 0;
    for (int k = 0; k < gradient.length; k++) {
      for (int l = 0; l < gradient.length; l++) {
        sum += gradient[k] * unscaled[k][l] * gradient[l];
      }
    }
    return deviation() * Math.sqrt(sum);
  }

  /** Returns the number of rows. */
  public int size() {
    return residuals.length;
  }

  /** Returns the residual sum of squares. */
  public double squares() {
    return Arrays.stream(residuals).map(residual -> residual * residual).sum();
  }

  /** Returns the residual standard deviation, on the degrees of freedom. */
  public double deviation() {
    return Math.sqrt(squares() / (size() - coefficients.length));
  }

  /** Returns the goodness of the fit. */
  public Goodness goodness() {
    double logLikelihood = -0.5 * size() * (1 + StrictMath.log(2 * Math.PI * squares() / size()));
    return new Goodness(size(), coefficients.length, 1 - squares() / total, logLikelihood);
  }

  /** Returns the Durbin-Watson statistic of the residuals. */
  public double durbinWatson() {
    return IntStream.range(1, size())
            .mapToDouble(t -> residuals[t] - residuals[t - 1])
            .map(step -> step * step)
            .sum()
        / squares();
  }

  /** The statistics of a fit of so many terms, a constant among them. Criteria are per row. */
  public record Goodness(int rows, int terms, double r2, double logLikelihood) {
    /** Returns R^2 adjusted for the terms. */
    public double adjustedR2() {
      return 1 - (1 - r2) * (rows - 1) / (rows - terms);
    }

    /** Returns the F statistic of all terms but the constant. */
    public double f() {
      return r2 / (terms - 1) / ((1 - r2) / (rows - terms));
    }

    /** Returns Akaike's criterion. */
    public double akaike() {
      return criterion(2);
    }

    /** Returns Schwarz's. */
    public double schwarz() {
      return criterion(StrictMath.log(rows));
    }

    /** Returns Hannan and Quinn's. */
    public double hannanQuinn() {
      return criterion(2 * StrictMath.log(StrictMath.log(rows)));
    }

    private double criterion(double penalty) {
      return (penalty * terms - 2 * logLikelihood) / rows;
    }
  }
}
