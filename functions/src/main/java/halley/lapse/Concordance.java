package halley.lapse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Harrell's C: of the pairs in which one policy lapses while the other stays, the share in which
 * the first has the higher predictor. Equal predictors count half.
 */
final class Concordance implements Strata.Visitor {
  private final Strata strata;

  /** Ranks of the predictors, from 1. */
  private final int[] ranks;

  /** A Fenwick tree of the policies at risk by rank. */
  private final double[] tree;

  private int offset;
  private int length;
  private double pairs;
  private double agreeing;
  private final double[] predictors;

  private Concordance(Strata strata, double[] predictors) {
    this.strata = strata;
    this.predictors = predictors;
    ranks = new int[predictors.length];
    tree = new double[predictors.length + 1];
  }

  static double of(Strata strata, double[] predictors) {
    Concordance count = new Concordance(strata, predictors);
    strata.sweep(count);
    return count.agreeing / count.pairs;
  }

  @Override
  public void start(int stratum, int position) {
    offset = position;
    double[] sorted = Arrays.copyOfRange(predictors, position, strata.starts[stratum + 1]);
    Arrays.sort(sorted);
    length = sorted.length;
    // The search takes the same path for equal values, so they share a rank.
    for (int i = position; i < position + length; i++) {
      ranks[i] = 1 + Arrays.binarySearch(sorted, predictors[i]);
    }
  }

  @Override
  public void remove(int position) {
    change(position, -1);
  }

  @Override
  public void add(int from, int to) {
    IntStream.range(from, to).filter(i -> !strata.lapses[i]).forEach(i -> change(i, 1));
    for (int i = from; i < to; i++) {
      if (strata.lapses[i]) {
        pairs += strata.counts[i] * upTo(length);
        agreeing += strata.counts[i] * (upTo(ranks[i] - 1) + upTo(ranks[i])) / 2;
      }
    }
    IntStream.range(from, to).filter(i -> strata.lapses[i]).forEach(i -> change(i, 1));
  }

  private void change(int position, int sign) {
    for (int node = ranks[position]; node <= length; node += node & -node) {
      tree[offset + node] += sign * strata.counts[position];
    }
  }

  private double upTo(int rank) {
    double sum = 0;
    for (int node = rank; node > 0; node -= node & -node) {
      sum += tree[offset + node];
    }
    return sum;
  }
}
