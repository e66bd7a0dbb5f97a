package halley.rates;

import halley.numerics.Check;
import halley.numerics.Decay;
import halley.numerics.Decimals;
import halley.numerics.DomainException;

/**
 * The Cox-Ingersoll-Ross short rate: dr = speed (mean - r) dt + vol sqrt(r) dW, from r0. Rates are
 * continuously compounded and time is in years.
 */
public record Cir(double r0, double speed, double mean, double vol) implements ShortRateModel {
  /** Far above any real parameter, and low enough that no path can overflow. */
  private static final double LARGEST = 1e6;

  /** Checks that no parameter is negative or absurd. */
  public Cir {
    checkSize("r0", r0);
    checkSize("speed", speed);
    checkSize("mean", mean);
    checkSize("vol", vol);
  }

  private static void checkSize(String name, double value) {
    if (Check.notNegative(name, value) > LARGEST) {
      throw new DomainException(
          name, Decimals.brief(value) + " is past the limit of " + Decimals.grouped(LARGEST));
    }
  }

  /**
   * A premium adds vol times itself to the speed that prices bonds, at the same speed x mean. The
   * textbook formula divides by vol^2 and overflows; this form of it does neither.
   */
  @Override
  public Affine bond(double years, double riskPremium) {
    Check.notNegative("maturity", years);
    double pricing = speed + Check.finite("risk_premium", riskPremium) * vol;
    double root = Math.sqrt(pricing * pricing + 2 * vol * vol);
    // Either root gives the same price. That of the speed's sign is accurate unless it grows too
    // far.
    boolean backwards = pricing < 0 && vol * vol * Decay.span(-root, years) < root - pricing;
    double gamma = backwards ? -root : root;
    double sum = pricing < 0 && !backwards ? 2 * vol * vol / (root - pricing) : gamma + pricing;
    double span = Decay.span(gamma, years);
    if (sum == 0) {
      return new Affine(-speed * mean * years * years / 2, span);
    }
    double y = vol * vol / sum * span;
    double bracket = y * span * logRemainder(y) - gamma * Decay.area(gamma, years);
    return new Affine(2 * speed * mean / sum * bracket, span / (1 - y));
  }

  /** Returns (-ln(1 - y) - y) / y^2. */
  private static double logRemainder(double y) {
    if (Math.abs(y) > 0.1) {
      return (-StrictMath.log1p(-y) - y) / (y * y);
    }
    double sum = 0;
    for (int k = 18; k >= 2; k--) {
      sum = sum * y + 1.0 / k;
    }
    return sum;
  }

  /** Tells whether 2 speed mean &ge; vol^2, under which the rate never reaches 0. */
  public boolean meetsFellerCondition() {
    // The slack keeps a case that is on the boundary in decimals from failing in binary.
    return 2 * speed * mean >= vol * vol * (1 - 1e-14);
  }
}
