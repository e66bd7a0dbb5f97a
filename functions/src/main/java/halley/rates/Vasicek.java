package halley.rates;

import halley.numerics.Check;
import halley.numerics.Decay;

/** Vasicek's short rate: dr = speed (mean - r) dt + vol dW, from r0. It can be negative. */
public record Vasicek(double r0, double speed, double mean, double vol) implements ShortRateModel {
  /** Checks the parameters. */
  public Vasicek {
    Check.finite("r0", r0);
    Check.notNegative("speed", speed);
    Check.finite("mean", mean);
    Check.notNegative("vol", vol);
  }

  /**
   * A positive premium adds vol times itself to the drift that prices bonds, and so raises yields.
   */
  @Override
  public Affine bond(double years, double riskPremium) {
    Check.notNegative("maturity", years);
    return new Affine(
        vol * vol / 2 * Decay.product(speed, speed, years)
            - pull(riskPremium) * Decay.area(speed, years),
        Decay.span(speed, years));
  }

  private double pull(double riskPremium) {
    return speed * mean + vol * Check.finite("risk_premium", riskPremium);
  }

  /** Returns the model's own curve today. */
  public TermStructure curve(double riskPremium) {
    return new TermStructure() {
      @Override
      public double logDiscount(double years) {
        return bond(years, riskPremium).logPrice(r0);
      }

      @Override
      public double instantForward(double years) {
        double span = Decay.span(speed, years);
        return r0 * StrictMath.exp(-speed * years)
            + span * (pull(riskPremium) - vol * vol * span / 2);
      }
    };
  }
}
