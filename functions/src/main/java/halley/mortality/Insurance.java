package halley.mortality;

import halley.numerics.Check;
import halley.numerics.DomainException;

/** Capital sums of 1 on one life. */
public final class Insurance {
  private Insurance() {}

  /**
   * Returns the value of 1 on death.
   *
   * @param paidAt when in the year of death it is paid: 1 at its end, 0.5 in its middle
   */
  public static double onDeath(Life life, double rate, Cover cover, double paidAt) {
    Check.rate("rate", rate);
    double sum = 0;
    double alive = life.survival(cover.deferral());
    for (int year = 0; year < cover.term() && alive > 0; year++) {
      double length = Math.min(1, cover.term() - year);
      double left = life.survival(cover.deferral() + year + length);
      sum += cover.amount(year) * (alive - left) * cover.discount(rate, year + paidAt * length);
      alive = left;
    }
    return sum;
  }

  /** Returns the value of 1, grown as the last year's death benefit, on living to the term. */
  public static double onSurvival(Life life, double rate, Cover cover) {
    if (Double.isInfinite(cover.term())) {
      throw new DomainException("term", "is needed for a benefit on survival");
    }
    return cover.amount((int) Math.max(0, Math.ceil(cover.term()) - 1))
        * life.survival(cover.deferral() + cover.term())
        * cover.discount(rate, cover.term());
  }
}
