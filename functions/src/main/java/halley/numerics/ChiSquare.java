package halley.numerics;

import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.special.Gamma;

/** A statistic that follows a chi-square law if its hypothesis holds. NaN stands for none. */
public record ChiSquare(double statistic, int degrees) {
  /** Returns the probability of a larger one, with a small relative error far into the tail. */
  public double p() {
    return degrees < 1 || Double.isNaN(statistic)
        ? Double.NaN
        : Gamma.regularizedGammaQ(degrees / 2.0, Math.max(0, statistic) / 2);
  }

  /** Returns the statistic whose p is this level. */
  public double critical(double level) {
    return new ChiSquaredDistribution(degrees).inverseCumulativeProbability(1 - level);
  }
}
