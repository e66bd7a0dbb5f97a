package halley.lapse;

import halley.kernels.Kernels;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One evaluation of Cox's partial likelihood. Going back in time, it keeps the sums over the risk
 * set of r, r x and r x x', where r is exp(x'b - shift) and the shift keeps r within range.
 */
final class PartialLikelihood implements Strata.Visitor {
  /** The shift follows the largest predictor once that is this far above it. */
  private static final double HEADROOM = 30;

  /** When late entrants have taken all but this share of a sum away, it is added up afresh. */
  private static final double CANCELLED = 1e-5;

  /** Hears of each time with lapses. The hazard is for covariates at their means. */
  @FunctionalInterface
  interface Hazards {
    void accept(int stratum, int time, double atRisk, double events, double hazard);
  }

  final double[] predictors;
  private final Strata strata;
  private final double[] x;
  private final int size;
  private final Ties ties;
  private final Likelihood result;
  private final double[] atRisk;
  private final double[] tied;
  private IntToDoubleFunction timeWeights = time -> 1;
  private Hazards hazards = (stratum, time, atRisk, events, hazard) -> {};
  private int stratum;
  private int first;
  private int heads;
  private double policies;
  private double shift;
  private double peak;

  PartialLikelihood(Strata strata, double[] x, Ties ties, double[] coefficients) {
    this.strata = strata;
    this.x = x;
    this.ties = ties;
    size = coefficients.length;
    result = new Likelihood(coefficients);
    atRisk = new double[1 + size + size * (size + 1) / 2];
    tied = new double[atRisk.length];
    predictors = new double[strata.order.length];
    for (int i = 0; i < predictors.length; i++) {
      for (int k = 0; k < size; k++) {
        predictors[i] += x[i * size + k] * coefficients[k];
      }
    }
  }

  /** Multiplies each time's share of the score and the information. */
  PartialLikelihood weighed(IntToDoubleFunction weights) {
    timeWeights = weights;
    return this;
  }

  PartialLikelihood telling(Hazards listener) {
    hazards = listener;
    return this;
  }

  Likelihood evaluate() {
    strata.sweep(this);
    return result;
  }

  @Override
  public void start(int stratum, int position) {
    this.stratum = stratum;
    first = position;
    heads = 0;
  }

  @Override
  public void remove(int position) {
    accumulate(atRisk, position, -1);
    policies -= strata.counts[position];
    heads--;
  }

  @Override
  public void add(int from, int to) {
    double largest = Double.NEGATIVE_INFINITY;
    double events = 0;
    for (int i = from; i < to; i++) {
      largest = predictors[i] > largest ? predictors[i] : largest;
      events += strata.lapses[i] ? strata.counts[i] : 0;
    }
    prepare(from, largest);
    int steps = ties == Ties.EFRON ? (int) Math.max(1, Math.rint(events)) : 1;
    double weight = events > 0 ? timeWeights.applyAsDouble(strata.exits[from]) : 0;
    for (int i = from; i < to; i++) {
      accumulate(steps > 1 && strata.lapses[i] ? tied : atRisk, i, 1);
      policies += strata.counts[i];
      if (strata.lapses[i]) {
        result.value += strata.counts[i] * (predictors[i] - shift);
        for (int k = 0; k < size; k++) {
          result.score[k] += weight * strata.counts[i] * x[i * size + k];
        }
      }
    }
    heads += to - from;
    if (events > 0) {
      lapse(strata.exits[from], events, steps, weight);
    }
    if (steps > 1) {
      for (int k = 0; k < tied.length; k++) {
        atRisk[k] += tied[k];
        tied[k] = 0;
      }
    }
    peak = atRisk[0] > peak ? atRisk[0] : peak;
  }

  /** Makes the sums accurate, and safe for a predictor that is about to be added. */
  private void prepare(int from, double largest) {
    if (heads == 0 || atRisk[0] < CANCELLED * peak) {
      int[] present =
          IntStream.range(heads == 0 ? from : first, from)
              .filter(i -> strata.entries[i] <= strata.exits[from])
              .toArray();
      Arrays.fill(atRisk, 0);
      shift = Arrays.stream(present).mapToDouble(i -> predictors[i]).reduce(largest, Math::max);
      Arrays.stream(present).forEach(i -> accumulate(atRisk, i, 1));
      policies = Arrays.stream(present).mapToDouble(i -> strata.counts[i]).sum();
      peak = 0;
    } else if (largest > shift + HEADROOM) {
      double ratio = Kernels.exp(shift - largest);
      Arrays.setAll(atRisk, k -> atRisk[k] * ratio);
      peak *= ratio;
      shift = largest;
    }
  }

  private void accumulate(double[] sums, int position, int sign) {
    double risk = sign * strata.counts[position] * Kernels.exp(predictors[position] - shift);
    int row = position * size;
    int at = 1 + size;
    sums[0] += risk;
    for (int k = 0; k < size; k++) {
      double moment = risk * x[row + k];
      sums[1 + k] += moment;
      for (int l = 0; l <= k; l++) {
        sums[at++] += moment * x[row + l];
      }
    }
  }

  /** Efron's steps face the others at risk and a share f of the tied lapses, from 1 down. */
  private void lapse(int time, double events, int steps, double weight) {
    double each = events / steps;
    double inverse = 0;
    double inverseF = 0;
    double square = 0;
    double squareF = 0;
    double squareFF = 0;
    for (int step = steps; step > 0; step--) {
      double f = (double) step / steps;
      double total = atRisk[0] + f * tied[0];
      double share = each / total;
      result.value -= each * Kernels.log(total);
      inverse += share;
      inverseF += share * f;
      square += share / total;
      squareF += share / total * f;
      squareFF += share / total * f * f;
    }
    int at = 1 + size;
    for (int k = 0; k < size; k++) {
      result.score[k] -= weight * (inverse * atRisk[1 + k] + inverseF * tied[1 + k]);
      double withOthers = square * atRisk[1 + k] + squareF * tied[1 + k];
      double withTied = squareF * atRisk[1 + k] + squareFF * tied[1 + k];
      for (int l = 0; l <= k; l++, at++) {
        result.information[k][l] +=
            weight
                * (inverse * atRisk[at]
                    + inverseF * tied[at]
                    - withOthers * atRisk[1 + l]
                    - withTied * tied[1 + l]);
      }
    }
    hazards.accept(stratum, time, policies, events, inverse * Kernels.exp(-shift));
  }
}
