package halley.dfa;

import halley.kernels.Kernels;
import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;

/**
 * A Poisson number of Pareto claims: one exceeds x with probability (threshold / x)^alpha.
 *
 * @param count the number expected in a year
 * @param cap the most that one can cost, which may be infinite
 */
public record LargeClaims(double count, double threshold, double alpha, double cap) {
  /** No large claims. */
  public static final LargeClaims NONE = new LargeClaims(0, 1, 1, 1);

  /** Checks the parameters. */
  public LargeClaims {
    Check.notNegative("large_claims", count);
    Check.positive("large_threshold", threshold);
    Check.positive("large_alpha", alpha);
    if (!(cap >= threshold)) {
      throw new DomainException(
          "large_cap", "must be at least large_threshold, but is " + Decimals.brief(cap));
    }
    if (alpha <= 1 && Double.isInfinite(cap)) {
      throw new DomainException(
          "large_alpha", "at 1 or less a claim has no mean, so give large_cap");
    }
  }

  /** Returns the claim that a standard exponential draw stands for. */
  double size(double exponential) {
    return Math.min(cap, threshold * Kernels.exp(exponential / alpha));
  }

  /** Returns the integral, between two sizes, of x^power times the chance of a claim above x. */
  double integral(int power, double from, double to) {
    double end = Math.min(to, cap);
    double sum = 0;
    if (from < Math.min(end, threshold)) {
      sum =
          (StrictMath.pow(Math.min(end, threshold), power + 1.0)
                  - StrictMath.pow(from, power + 1.0))
              / (power + 1);
    }
    double start = Math.max(from, threshold);
    if (start < end) {
      double exponent = power + 1 - alpha;
      double span = StrictMath.log(end / start);
      sum +=
          StrictMath.pow(start, power + 1.0)
              * StrictMath.pow(threshold / start, alpha)
              * (exponent == 0 ? span : StrictMath.expm1(exponent * span) / exponent);
    }
    return sum;
  }
}
