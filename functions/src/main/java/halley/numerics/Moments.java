package halley.numerics;

/**
 * The count, mean and sum of squared deviations of a sample. Parts are merged by the formula of
 * Chan, Golub and LeVeque (1979), which loses no digits when the spread is small.
 */
public record Moments(long count, double mean, double squares) {
  /** The moments of no values. */
  public static final Moments EMPTY = new Moments(0, 0, 0);

  /** Returns the moments of the first {@code count} values, at least one. */
  public static Moments of(double[] values, int count) {
    // Summing deviations from the first value gives a constant sample a spread of exactly 0.
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i] - values[0];
    }
    double mean = values[0] + sum / count;
    double squares = 0;
    for (int i = 0; i < count; i++) {
      squares += (values[i] - mean) * (values[i] - mean);
    }
    return new Moments(count, mean, squares);
  }

  /** Returns the moments of both samples together. */
  public Moments plus(Moments other) {
    long total = count + other.count;
    double gap = other.mean - mean;
    double share = (double) other.count / (double) total;
    return new Moments(
        total, mean + gap * share, squares + other.squares + gap * (gap * (double) count) * share);
  }

  /** Returns the standard deviation with divisor n - 1, which is NaN for one value. */
  public double standardDeviation() {
    return Math.sqrt(squares / (double) (count - 1));
  }

  /** Returns the standard error of the mean, which is NaN for one value. */
  public double standardError() {
    return standardDeviation() / Math.sqrt((double) count);
  }
}
