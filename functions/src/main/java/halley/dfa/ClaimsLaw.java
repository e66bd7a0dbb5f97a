package halley.dfa;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;

/**
 * A year's claims at today's prices: a Poisson number of lognormal ones, and large ones besides.
 *
 * @param count the number of ordinary claims expected
 * @param mu the mean of the logarithm of one
 * @param sigma its standard deviation
 */
public record ClaimsLaw(double count, double mu, double sigma, LargeClaims large, Layer cover) {
  /** A mean cost past e to this power is a cost that was typed in the place of its logarithm. */
  private static final double MOST_MU = 30;

  private static final double MOST_SIGMA = 5;

  /** A part of the year's total. */
  public enum Part {
    /** The lognormal claims. */
    ORDINARY,
    /** The Pareto claims. */
    LARGE,
    /** Both. */
    GROSS,
    /** What the excess-of-loss cover pays. */
    RECOVERED,
    /** What it leaves. */
    NET
  }

  /** Checks the parameters. */
  public ClaimsLaw {
    Check.notNegative("frequency", count);
    if (!(Math.abs(mu) <= MOST_MU) || Check.notNegative("claim_sigma", sigma) > MOST_SIGMA) {
      throw new DomainException(
          sigma > MOST_SIGMA ? "claim_sigma" : "claim_mu",
          "is of the logarithm of a claim, so %s is too large"
              .formatted(Decimals.brief(sigma > MOST_SIGMA ? sigma : mu)));
    }
  }

  /** Returns the law of a book that is so many times as large. */
  public ClaimsLaw times(double volume) {
    return new ClaimsLaw(
        count * volume,
        mu,
        sigma,
        new LargeClaims(large.count() * volume, large.threshold(), large.alpha(), large.cap()),
        cover);
  }

  /** Returns the mean of a part. */
  public double mean(Part part) {
    return cumulant(part, 1);
  }

  /** Returns its standard deviation, which a heavy tail makes infinite. */
  public double deviation(Part part) {
    return Math.sqrt(cumulant(part, 2));
  }

  /** Returns the skewness of the ordinary claims. */
  public double skewness() {
    return StrictMath.exp(1.5 * sigma * sigma) / Math.sqrt(count);
  }

  /** A cumulant of a compound Poisson sum is the expected count times that moment of a claim. */
  private double cumulant(Part part, int order) {
    double top = cover.priority() + cover.limit();
    return switch (part) {
      case ORDINARY -> count * StrictMath.exp(order * mu + order * order * sigma * sigma / 2);
      case LARGE -> slice(order, 0, Double.POSITIVE_INFINITY, 0);
      case GROSS -> cumulant(Part.ORDINARY, order) + cumulant(Part.LARGE, order);
      case RECOVERED -> slice(order, cover.priority(), top, cover.priority());
      case NET ->
          cumulant(Part.ORDINARY, order)
              + slice(order, 0, cover.priority(), 0)
              + slice(order, top, Double.POSITIVE_INFINITY, cover.limit());
    };
  }

  /**
   * Returns what large claims add between two sizes, where the part is the claim less an offset.
   */
  private double slice(int order, double from, double to, double offset) {
    if (large.count() == 0 || from >= to) {
      return 0;
    }
    double first = large.integral(0, from, to);
    return large.count()
        * (order == 1 ? first : 2 * (large.integral(1, from, to) - offset * first));
  }
}
