package halley.benchmarks;

import halley.numerics.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.functions.AnalyticFormulas;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloBlackScholesModel;
import net.finmath.time.TimeDiscretization;
import net.finmath.time.TimeDiscretizationFromArray;

/** The same work by finmath-lib, warm. */
final class Finmath {
  private Finmath() {}

  /** Takes the columns of {@link ClosedForms#terms}. */
  static Peer puts(double[][] terms) {
    double[] values = new double[terms[0].length];
    double seconds =
        Calls.best(
            5,
            () ->
                Arrays.setAll(
                    values,
                    i ->
                        AnalyticFormulas.blackScholesOptionValue(
                            terms[0][i],
                            terms[3][i],
                            terms[4][i],
                            terms[2][i],
                            terms[1][i],
                            false)));
    return new Peer(seconds, List.of(Arrays.stream(values).average().orElseThrow()), 0);
  }

  /**
   * A fund of 100 that grows at 5% with a volatility of 20%, monthly for 30 years, in the better of
   * two sizes of block.
   */
  static Peer fund(int paths) {
    double[] last = new double[paths];
    double seconds =
        IntStream.of(1000, 5000)
            .mapToDouble(block -> Calls.best(2, () -> simulate(block, last)))
            .min()
            .orElseThrow();
    Moments moments = Moments.of(last, paths);
    return new Peer(seconds, List.of(moments.mean()), moments.standardError());
  }

  private static void simulate(int block, double[] last) {
    TimeDiscretization months = new TimeDiscretizationFromArray(0.0, 360, 1.0 / 12);
    for (int first = 0; first < last.length; first += block) {
      MonteCarloBlackScholesModel model =
          new MonteCarloBlackScholesModel(
              100,
              0.05,
              0.2,
              new BrownianMotionFromMersenneRandomNumbers(months, 1, block, 1 + first));
      try {
        System.arraycopy(model.getAssetValue(360, 0).getRealizations(), 0, last, first, block);
      } catch (CalculationException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
