package halley.reserving;

import halley.numerics.DomainException;
import halley.reserving.Design.Place;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The increments that the chain ladder implies, past and future, and their Pearson residuals. */
final class OverDispersedPoisson {
  final double[][] means;
  final Design design;

  OverDispersedPoisson(ChainLadder fit) {
    Triangle triangle = fit.triangle();
    if (fit.toUltimate(0) == 0) {
      throw new DomainException(
          "triangle", "a development factor is 0, so the earlier amounts cannot be fitted");
    }
    double[] shares =
        IntStream.range(0, triangle.developments())
            .mapToDouble(j -> 1 / fit.toUltimate(j))
            .toArray();
    IntToDoubleFunction paid = j -> j == 0 ? shares[0] : shares[j - 1] * (fit.factor(j - 1) - 1);
    means = new double[triangle.origins()][triangle.developments()];
    IntStream.range(0, means.length)
        .forEach(i -> Arrays.setAll(means[i], j -> fit.ultimate(i) * paid.applyAsDouble(j)));
    // A factor within rounding of 1 is a period whose increments cancel.
    design =
        new Design(
            triangle,
            i -> triangle.latest(i) != 0,
            j -> j == 0 || Math.abs(fit.factor(j - 1) - 1) > 1e-14);
  }

  double mean(Place cell) {
    return means[cell.origin()][cell.development()];
  }

  double residual(Place cell) {
    return (design.increment(cell) - mean(cell)) / Math.sqrt(Math.abs(mean(cell)));
  }

  /** Returns Pearson's estimate of the dispersion, which is NaN with no degrees of freedom. */
  double dispersion() {
    return design.freedom() <= 0
        ? Double.NaN
        : design.known.stream().mapToDouble(this::residual).map(r -> r * r).sum()
            / design.freedom();
  }
}
