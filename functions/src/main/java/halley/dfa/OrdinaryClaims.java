package halley.dfa;

import halley.kernels.Kernels;
import halley.numerics.Normal;

/**
 * A Poisson number of lognormal claims, cut by size. The claims between two sizes are a compound
 * Poisson sum of their own, whose cumulants are partial moments of the lognormal.
 */
record OrdinaryClaims(double count, double mu, double sigma) {
  /** The normal quantile of a smaller share is not finite. */
  private static final double LEAST_SHARE = 1e-15;

  static OrdinaryClaims of(ClaimsLaw law) {
    return new OrdinaryClaims(law.count(), law.mu(), law.sigma());
  }

  /** Returns the expected sum of a power of the claims that are above a size. */
  double above(int power, double size) {
    double score =
        sigma == 0 ? (Kernels.exp(mu) > size ? -40 : 40) : (StrictMath.log(size) - mu) / sigma;
    return whole(power) * Normal.cdf(Math.max(-40, Math.min(40, power * sigma - score)));
  }

  /** Returns the expected sum of a power of the claims, but for a share that is the largest. */
  double withoutLargest(int power, double share) {
    return whole(power) * Normal.cdf(-Normal.quantile(share) - power * sigma);
  }

  private double whole(int power) {
    return count * StrictMath.exp(power * mu + power * power * sigma * sigma / 2);
  }

  /** Returns the size that a share of the claims exceeds. */
  double sizeExceededBy(double share) {
    return Kernels.exp(mu - sigma * Normal.quantile(Math.max(LEAST_SHARE, share)));
  }

  /** Returns the mean (order 1) or the variance (order 2) of what a layer would pay on them. */
  double recovered(int order, Layer cover) {
    double top = cover.priority() + cover.limit();
    double endless = excess(order, cover.priority(), cover.priority());
    return Double.isInfinite(top)
        ? endless
        : Math.max(
            0,
            endless
                - excess(order, top, cover.priority())
                + StrictMath.pow(cover.limit(), order) * above(0, top));
  }

  /** Returns the mean or the variance of what the layer would leave of them. */
  double retained(int order, Layer cover) {
    double top = cover.priority() + cover.limit();
    double atPriority = StrictMath.pow(cover.priority(), order);
    double capped =
        whole(order) - above(order, cover.priority()) + atPriority * above(0, cover.priority());
    return Double.isInfinite(top)
        ? capped
        : capped + excess(order, top, cover.limit()) - atPriority * above(0, top);
  }

  /**
   * Returns the expected sum, over the claims above a size, of each less an offset, or its square.
   */
  private double excess(int order, double size, double offset) {
    return Math.max(
        0,
        order == 1
            ? above(1, size) - offset * above(0, size)
            : above(2, size) - 2 * offset * above(1, size) + offset * offset * above(0, size));
  }
}
