package halley.reserving;

import halley.numerics.DomainException;
import halley.reserving.Design.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The increments that the chain ladder implies, past and future, and their Pearson residuals. */
final class OverDispersedPoisson {
  final double[][] means;
  final Design design;

  /** The first development period that is fitted. Before it, the claims add up to 0. */
  final int first;

  private final ChainLadder fit;

  OverDispersedPoisson(ChainLadder fit) {
    this.fit = fit;
    Triangle triangle = fit.triangle();
    int links = triangle.developments() - 1;
    first =
        1
            + IntStream.range(0, links)
                .filter(j -> fit.factor(j) == 0 || Double.isInfinite(fit.factor(j)))
                .max()
                .orElse(-1);
    if (first > 0 && !triangle.onlyZerosAwait(first - 1)) {
      throw new DomainException(
          "triangle",
          "the factor for development %s is 0, so the earlier amounts cannot be fitted; CHAINLADDER and RESERVE_MACK allow that"
              .formatted(Mentions.links(triangle, j -> fit.factor(j) == 0)));
    }
    double[] shares =
        IntStream.rangeClosed(0, links)
            .mapToDouble(j -> j < first ? 0 : 1 / fit.toUltimate(j))
            .toArray();
    IntToDoubleFunction paid =
        j -> j <= first ? shares[j] : shares[j - 1] * (fit.factor(j - 1) - 1);
    means = new double[triangle.origins()][triangle.developments()];
    IntStream.range(0, means.length)
        .forEach(i -> Arrays.setAll(means[i], j -> fit.amount(i, links) * paid.applyAsDouble(j)));
    // A factor within rounding of 1 is a period whose increments cancel.
    design =
        new Design(
            triangle,
            i -> triangle.latest(i) != 0,
            j -> j == first || (j > first && !Rounding.cancels(fit.factor(j - 1) - 1, 1)));
  }

  /** Returns the chain ladder's notes, and what this fit leaves out or takes without its sign. */
  List<String> notes() {
    List<String> notes = new ArrayList<>(fit.notes());
    design.leftOut().ifPresent(notes::add);
    Triangle triangle = fit.triangle();
    String origins = Mentions.origins(triangle, i -> fit.ultimate(i) < 0);
    String periods =
        Mentions.developments(
            triangle,
            j -> j > first && fit.factor(j - 1) < 1 && !Rounding.cancels(fit.factor(j - 1) - 1, 1));
    if (design.known.stream().anyMatch(cell -> mean(cell) < 0)) {
      notes.add(
          "some means are negative, and their variance is the dispersion times their size without"
              + " the sign"
              + Mentions.lines(origins, periods));
    }
    return notes;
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
