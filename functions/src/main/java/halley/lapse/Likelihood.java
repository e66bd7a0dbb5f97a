package halley.lapse;

import halley.numerics.Cholesky;

/** A log-likelihood at some parameters, with its gradient and the lower half of its information. */
final class Likelihood {
  /** A column of the information with less than this share of its own is rounding error. */
  private static final double SINGULAR = 1e-13;

  final double[] parameters;
  final double[] score;
  final double[][] information;
  double value;

  Likelihood(double[] parameters) {
    this.parameters = parameters;
    score = new double[parameters.length];
    information = new double[parameters.length][parameters.length];
  }

  Cholesky factor() {
    return Cholesky.of(information, SINGULAR, 0);
  }

  double information(int i, int j) {
    return information[Math.max(i, j)][Math.min(i, j)];
  }
}
