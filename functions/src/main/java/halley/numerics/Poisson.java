package halley.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The probabilities of a Poisson count, over the counts that are not negligible. */
public final class Poisson {
  private static final double MOST_MEAN = 1e6;

  private final int first;
  private final double[] weights;

  /** Leaves out what is too unlikely to show in a sum of probabilities. */
  public Poisson(double mean) {
    this(mean, 9, 12);
  }

  /**
   * Returns the law as far as its probabilities can be held, for a figure that a far tail decides.
   */
  public static Poisson whole(double mean) {
    return new Poisson(mean, 38, 200);
  }

  /** Works outward from the mode, so that a large mean does not underflow. */
  private Poisson(double mean, int deviations, int more) {
    if (!(mean >= 0 && mean <= MOST_MEAN)) {
      throw new DomainException(
          "jumps",
          "the expected number must be from 0 to "
              + Decimals.grouped(MOST_MEAN)
              + ", but is "
              + Decimals.brief(mean));
    }
    int mode = (int) mean;
    int reach = mean == 0 ? 0 : (int) (deviations * Math.sqrt(mean)) + more;
    first = Math.max(0, mode - reach);
    weights = new double[mode + reach - first + 1];
    weights[mode - first] = 1;
    for (int n = mode + 1; n <= mode + reach; n++) {
      weights[n - first] = weights[n - first - 1] * mean / n;
    }
    for (int n = mode; n > first; n--) {
      weights[n - first - 1] = weights[n - first] * n / mean;
    }
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, i -> weights[i] / sum);
  }

  /** Returns the smallest count that has a probability. */
  public int first() {
    return first;
  }

  /** Returns the largest. */
  public int last() {
    return first + weights.length - 1;
  }

  /** Returns the probability of a count between those two. */
  public double probability(int count) {
    return weights[count - first];
  }

  /** Returns the distribution function, to draw from. */
  public Counts counts() {
    return new Counts(this);
  }

  /** Turns a uniform draw into a count, so that nearby means give nearly the same counts. */
  public static final class Counts {
    private final int first;
    private final double[] levels;

    private Counts(Poisson law) {
      first = law.first();
      levels = IntStream.range(first, law.last()).mapToDouble(law::probability).toArray();
      for (int k = 1; k < levels.length; k++) {
        levels[k] += levels[k - 1];
      }
    }

    /** Returns the count at a level from 0 to 1. */
    public int at(double uniform) {
      if (levels.length == 0 || uniform < levels[0]) {
        return first;
      }
      int found = Arrays.binarySearch(levels, uniform);
      return first + (found >= 0 ? found + 1 : -found - 1);
    }
  }
}
