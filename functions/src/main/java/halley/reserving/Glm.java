package halley.reserving;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.reserving.Design.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Reserves from a model of the increments, ln E[X(i, j)] = a(i) + b(j), with the prediction error
 * of England and Verrall (2002): process variance plus estimation variance by the delta method.
 */
public final class Glm {
  private static final int MOST_SWEEPS = 20_000;

  private final Triangle triangle;
  private final GlmModel model;
  private final Design design;
  private final ToDoubleFunction<Place> mean;
  private final double dispersion;
  private final boolean signed;
  private final List<String> notes;
  private final @Nullable DecompositionSolver information;

  private Glm(
      Triangle triangle,
      GlmModel model,
      Design design,
      ToDoubleFunction<Place> mean,
      double dispersion,
      List<String> notes) {
    this.triangle = triangle;
    this.model = model;
    this.design = design;
    this.mean = mean;
    this.dispersion = dispersion;
    signed = design.known.stream().anyMatch(cell -> mean.applyAsDouble(cell) < 0);
    this.notes = new ArrayList<>(notes);
    information =
        design.future.isEmpty()
            ? null
            : design.information(model == GlmModel.POISSON ? mean : cell -> 1);
    if (model != GlmModel.POISSON) {
      design.leftOut().ifPresent(this.notes::add);
    }
    if (model == GlmModel.GAMMA && !zeros(design).isEmpty()) {
      this.notes.add(
          "a gamma law gives no increments of 0, so with %s of them this is a quasi-likelihood fit: %s"
              .formatted(zeros(design).size(), Mentions.cells(triangle, zeros(design))));
    }
    if (information != null && Double.isNaN(dispersion)) {
      this.notes.add("there are no more cells than parameters, so the errors cannot be estimated");
    }
  }

  private static List<Place> zeros(Design design) {
    return design.known.stream().filter(cell -> design.increment(cell) == 0).toList();
  }

  /** Fits a model. */
  public static Glm fit(Triangle triangle, GlmModel model) {
    if (model == GlmModel.POISSON) {
      return poisson(triangle);
    }
    Design design =
        new Design(
            triangle,
            i -> IntStream.range(0, triangle.known(i)).anyMatch(j -> triangle.increment(i, j) != 0),
            j ->
                IntStream.range(0, triangle.originsKnownAt(j))
                    .anyMatch(i -> triangle.increment(i, j) != 0));
    for (Place cell : design.known) {
      if (design.increment(cell) < 0
          || (model == GlmModel.LOGNORMAL && design.increment(cell) == 0)) {
        throw unfit(
            triangle,
            cell,
            "has an increment of "
                + Decimals.brief(design.increment(cell))
                + ", which this model cannot take; try model=poisson");
      }
    }
    return model == GlmModel.GAMMA ? gamma(triangle, design) : lognormal(triangle, design);
  }

  private static DomainException unfit(Triangle triangle, Place cell, String problem) {
    return new DomainException(
        "triangle",
        "origin "
            + triangle.originName(cell.origin())
            + ", development "
            + triangle.developmentName(cell.development())
            + " "
            + problem);
  }

  private static Glm poisson(Triangle triangle) {
    OverDispersedPoisson fit = new OverDispersedPoisson(ChainLadder.fit(triangle));
    return new Glm(
        triangle, GlmModel.POISSON, fit.design, fit::mean, fit.dispersion(), fit.notes());
  }

  /** The likelihood is highest when X / mean averages 1 along every row and down every column. */
  private static Glm gamma(Triangle triangle, Design design) {
    double[] origins = new double[triangle.origins()];
    double[] periods = new double[triangle.developments()];
    Arrays.fill(origins, 1);
    Arrays.fill(periods, 1);
    ToDoubleFunction<Place> mean = cell -> origins[cell.origin()] * periods[cell.development()];
    double change = 1;
    for (int sweep = 0; !(change < 1e-13); sweep++) {
      if (sweep == MOST_SWEEPS) {
        throw new DomainException(
            "triangle",
            "the gamma model does not converge on it, which too many zeros can cause; try"
                + " model=poisson. The increments of 0 are at "
                + Mentions.cells(triangle, zeros(design)));
      }
      change =
          rescale(design, mean, Place::origin, origins)
              + rescale(design, mean, Place::development, periods);
    }
    double squares =
        design.known.stream()
            .mapToDouble(cell -> design.increment(cell) / mean.applyAsDouble(cell) - 1)
            .map(r -> r * r)
            .sum();
    return new Glm(
        triangle,
        GlmModel.GAMMA,
        design,
        mean,
        design.freedom() > 0 ? squares / design.freedom() : Double.NaN,
        List.of());
  }

  private static double rescale(
      Design design, ToDoubleFunction<Place> mean, ToIntFunction<Place> line, double[] effects) {
    double[] sums = new double[effects.length];
    int[] counts = new int[effects.length];
    for (Place cell : design.known) {
      sums[line.applyAsInt(cell)] += design.increment(cell) / mean.applyAsDouble(cell);
      counts[line.applyAsInt(cell)]++;
    }
    double change = 0;
    for (int k = 0; k < effects.length; k++) {
      double scale = counts[k] == 0 ? 1 : sums[k] / counts[k];
      effects[k] *= scale;
      change = Math.max(change, Math.abs(scale - 1));
    }
    return change;
  }

  private static Glm lognormal(Triangle triangle, Design design) {
    if (design.future.isEmpty()) {
      return new Glm(triangle, GlmModel.LOGNORMAL, design, cell -> 0, 0, List.of());
    }
    if (design.freedom() <= 0) {
      throw new DomainException(
          "triangle",
          "has no more cells than parameters, so the lognormal's variance cannot be estimated");
    }
    ToDoubleFunction<Place> log = cell -> StrictMath.log(design.increment(cell));
    double[] effects =
        design
            .information(cell -> 1)
            .solve(new ArrayRealVector(design.sum(design.known, log)))
            .toArray();
    double variance =
        design.known.stream()
                .mapToDouble(cell -> log.applyAsDouble(cell) - design.predict(effects, cell))
                .map(r -> r * r)
                .sum()
            / design.freedom();
    return new Glm(
        triangle,
        GlmModel.LOGNORMAL,
        design,
        cell -> StrictMath.exp(design.predict(effects, cell) + variance / 2),
        variance,
        List.of());
  }

  /** Returns the triangle that was fitted. */
  public Triangle triangle() {
    return triangle;
  }

  /** Returns the sum of an origin's expected future increments. */
  public double reserve(int origin) {
    return Rounding.settled(
        futureOf(origin).stream().mapToDouble(mean).sum(), triangle.latest(origin));
  }

  /** Returns the prediction error of an origin's reserve, or NaN if the data do not give one. */
  public double error(int origin) {
    return error(futureOf(origin));
  }

  /** Returns the prediction error of the total reserve. */
  public double totalError() {
    return error(design.future);
  }

  /** Returns Pearson's dispersion; for the lognormal, the variance of the logarithm. */
  public double dispersion() {
    return dispersion;
  }

  /** Returns the rules that were applied to unusual data. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  private List<Place> futureOf(int origin) {
    return design.future.stream().filter(cell -> cell.origin() == origin).toList();
  }

  private double error(List<Place> cells) {
    if (information == null || cells.isEmpty()) {
      return 0;
    }
    double spread =
        cells.stream()
            .mapToDouble(mean)
            .map(mu -> model == GlmModel.POISSON ? Math.abs(mu) : mu * mu)
            .sum();
    double process =
        spread * (model == GlmModel.LOGNORMAL ? StrictMath.expm1(dispersion) : dispersion);
    RealVector gradient = new ArrayRealVector(design.sum(cells, mean));
    RealVector solved = information.solve(gradient);
    return Math.sqrt(
        process + dispersion * (signed ? sandwich(solved.toArray()) : gradient.dotProduct(solved)));
  }

  /**
   * With negative means, the estimating equations weigh a cell by its mean while its variance goes
   * by the mean's size. The estimation variance is then the sum of each cell's variance times the
   * square of the reserve's slope in that cell.
   */
  private double sandwich(double[] slopes) {
    return design.known.stream()
        .mapToDouble(
            cell -> {
              double slope = design.predict(slopes, cell);
              return Math.abs(mean.applyAsDouble(cell)) * slope * slope;
            })
        .sum();
  }
}
