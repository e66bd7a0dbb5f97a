package halley.dfa;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.Formulas;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrontierTest {
  private static final Grid MEANS = range("bonds|0.04;equity|0.08;property|0.05;cash|0.02");
  private static final Grid RISKS = range("0.0025|0.001|0|0;0.001|0.04|0|0;0|0|0|0;0|0|0|0");

  private static Answer frontier(String options) {
    return call("MARKOWITZ_FRONTIER", MEANS, RISKS, options);
  }

  /** Merton (1972): with no bound in reach, the variance is (A m^2 - 2 B m + C) / (A C - B^2). */
  @Test
  void withoutBoundsItIsMertonsParabola() {
    double[][] covariances = {{0.04, 0.006, 0.002}, {0.006, 0.09, -0.01}, {0.002, -0.01, 0.01}};
    RealVector means = MatrixUtils.createRealVector(new double[] {0.07, 0.11, 0.03});
    RealVector ones = means.map(mean -> 1);
    var inverse = MatrixUtils.inverse(MatrixUtils.createRealMatrix(covariances));
    double a = ones.dotProduct(inverse.operate(ones));
    double b = ones.dotProduct(inverse.operate(means));
    double c = means.dotProduct(inverse.operate(means));
    Answer found =
        call(
            "MARKOWITZ_FRONTIER",
            Formulas.column(means.toArray()),
            range(covariances),
            "lower=-9; targets=5%|10%|20%");
    assertClose(
        found.column("vol"),
        DoubleStream.of(0.05, 0.1, 0.2)
            .map(m -> Math.sqrt((a * m * m - 2 * b * m + c) / (a * c - b * b)))
            .toArray(),
        1e-10);
    assertThat(
            call(
                    "MARKOWITZ_FRONTIER",
                    Formulas.column(means.toArray()),
                    range(covariances),
                    "lower=-9")
                .column("mean")[0])
        .isCloseTo(b / a, within(1e-11));
  }

  @Test
  void ofTwoRisklessClassesTheBetterStartsTheLine() {
    Answer free = frontier("points=4");
    assertClose(free.column("mean"), new double[] {0.05, 0.06, 0.07, 0.08}, 1e-10);
    assertThat(free.column("vol"))
        .containsExactly(new double[] {0, 0.2 / 3, 0.4 / 3, 0.2}, within(1e-11));
    assertThat(free.column("cash")).containsOnly(0);
  }

  @Test
  void regulatoryLimitsAreSharesOfProvisions() {
    Answer limited =
        frontier("points=2; limits=bonds>=30% | Property<=0,3 | 2<=50%; limits_base=0.6");
    assertThat(limited.column("bonds")).containsExactly(new double[] {0.18, 0.52}, within(1e-11));
    assertThat(limited.column("equity")).containsExactly(new double[] {0, 0.3}, within(1e-11));
    assertThat(limited.column("property"))
        .containsExactly(new double[] {0.18, 0.18}, within(1e-11));
  }

  /** A convex function is least where no feasible point does better along its gradient. */
  @Property(tries = 300, seed = "5")
  void aSimplexSearchFindsNoBetterDirection(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 9) int size,
      @ForAll @IntRange(min = 1, max = 9) int rank) {
    Random random = new Random(seed);
    double[][] loadings = new double[size][];
    Arrays.setAll(
        loadings,
        i -> random.nextInt(4) == 0 ? new double[rank] : random.doubles(rank, -0.3, 0.6).toArray());
    var covariances =
        MatrixUtils.createRealMatrix(loadings)
            .multiply(MatrixUtils.createRealMatrix(loadings).transpose());
    double[] means = random.ints(size, 1, 9).mapToDouble(mean -> mean / 100.0).toArray();
    double cap = Math.max(1.0 / size, (1 + random.nextInt(4)) / 4.0);
    List<Frontier.Limit> limits =
        new ArrayList<>(List.of(new Frontier.Limit(Set.of(0, 1), 0.2, 1)));
    IntStream.range(0, size).forEach(i -> limits.add(new Frontier.Limit(Set.of(i), 0, cap)));
    Frontier frontier = new Frontier(means, covariances.getData(), limits);

    List<LinearConstraint> region =
        new ArrayList<>(
            List.of(
                new LinearConstraint(
                    DoubleStream.generate(() -> 1).limit(size).toArray(), Relationship.EQ, 1)));
    for (Frontier.Limit limit : limits) {
      double[] row =
          IntStream.range(0, size).mapToDouble(i -> limit.assets().contains(i) ? 1 : 0).toArray();
      region.add(new LinearConstraint(row, Relationship.GEQ, limit.least()));
      region.add(new LinearConstraint(row, Relationship.LEQ, limit.most()));
    }
    assertThat(frontier.mostMean())
        .isCloseTo(-least(Arrays.stream(means).map(mean -> -mean).toArray(), region), within(1e-9));
    double lastVol = -1;
    for (double share : new double[] {0, 0.3, 0.8, 1}) {
      double target = frontier.leastMean() + share * (frontier.mostMean() - frontier.leastMean());
      double[] weights = frontier.weights(target);
      assertThat(Arrays.stream(weights).boxed())
          .allMatch(weight -> weight >= 0 && weight <= cap + 1e-9);
      assertThat(new double[] {Arrays.stream(weights).sum(), frontier.mean(weights)})
          .containsExactly(new double[] {1, target}, within(1e-9));
      List<LinearConstraint> rivals = new ArrayList<>(region);
      rivals.add(new LinearConstraint(means, Relationship.GEQ, share == 0 ? 0 : target - 1e-11));
      double vol = frontier.volatility(weights);
      assertThat(least(covariances.operate(weights), rivals)).isGreaterThan(vol * vol - 1e-7);
      assertThat(vol > lastVol || frontier.isOnePoint()).isTrue();
      lastVol = vol;
    }
  }

  private static double least(double[] costs, List<LinearConstraint> region) {
    return new SimplexSolver(1e-9, 10, 1e-13)
        .optimize(
            new MaxIter(1000),
            new LinearObjectiveFunction(costs, 0),
            new LinearConstraintSet(region),
            new NonNegativeConstraint(true))
        .getValue();
  }

  @Test
  void labelsInAnyOrderAndHalfAMatrixGiveTheSame() {
    Grid half =
        range(
            "Covariances;|cash|Equity|bonds|property;cash|0;equity|0|0.04;Bonds|0|'0,001|0.0025;property|0|0|0|0");
    assertThat(call("MARKOWITZ_FRONTIER", MEANS, half, "upper=60%").grid())
        .isEqualTo(frontier("upper=60%").grid());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          lower=30% # NUM # lower: the bounds sum to 1.2
          upper=20% # NUM # upper: the bounds sum to 0.8
          lower=0.5|0|0|0; upper=0.4 # NUM # lower of bonds: 0.5 is above
          upper=60 # NUM # type 0.6
          upper=0.5|0.5 # VALUE # one for each of bonds, equity
          limits=bonds>=60%|equity+cash>=50% # NUM # no weights that sum to 1
          limits=gold<=5% # VALUE # is not one of bonds
          limits=bonds # VALUE # is not of the form
          targets=9% # NUM # run from 0.05 to 0.08
          """)
  void impossibleBoundsAreRefused(String options, CellError error, String words) {
    frontier(options).failsWith(error, words);
  }

  @Test
  void matricesThatCannotBeCovariancesAreRefused() {
    Grid means = range("0.04;0.08");
    call("MARKOWITZ_FRONTIER", means, range("0.01|0.03;0.03|0.04"))
        .failsWith(CellError.NUM, "not positive semi-definite");
    call("MARKOWITZ_FRONTIER", means, range("0.01|0.002;0.001|0.04"))
        .failsWith(CellError.NUM, "symmetric");
    call("MARKOWITZ_FRONTIER", means, range("1|0.3;0.3|1"))
        .failsWith(CellError.VALUE, "as correlations do");
    call("MARKOWITZ_FRONTIER", means, RISKS)
        .failsWith(CellError.VALUE, "has 4 assets, but means has 2");
  }
}
