package halley.lapse;

import halley.numerics.Normal;

/** A law of the time to lapse: ln T = intercept + x'b + sigma W, where W has a standard law. */
public enum DurationLaw {
  /** A constant hazard: Weibull's law with sigma at 1. */
  EXPONENTIAL,
  /** S(t) = exp(-(t / scale)^shape). */
  WEIBULL,
  /** W is normal. */
  LOGNORMAL,
  /** S(t) = 1 / (1 + (t / scale)^shape). */
  LOGLOGISTIC;

  /** A function's value and its first two derivatives. */
  record Curve(double value, double slope, double bend) {}

  /** Returns ln P(W > z). */
  Curve logSurvival(double z) {
    return switch (this) {
      case EXPONENTIAL, WEIBULL -> {
        double hazard = StrictMath.exp(z);
        yield new Curve(-hazard, -hazard, -hazard);
      }
      case LOGNORMAL -> {
        double value = Normal.logSurvival(z);
        double hazard = StrictMath.exp(Normal.logDensity(z) - value);
        yield new Curve(value, -hazard, -hazard * (hazard - z));
      }
      case LOGLOGISTIC -> {
        double small = StrictMath.exp(-Math.abs(z));
        yield new Curve(
            -Math.max(z, 0) - StrictMath.log1p(small),
            -(z > 0 ? 1 : small) / (1 + small),
            -small / ((1 + small) * (1 + small)));
      }
    };
  }

  /** Returns the logarithm of W's density. */
  Curve logDensity(double z) {
    if (this == LOGNORMAL) {
      return new Curve(Normal.logDensity(z), -z, -1);
    }
    Curve tail = logSurvival(z);
    int power = this == LOGLOGISTIC ? 2 : 1;
    return new Curve(z + power * tail.value(), 1 + power * tail.slope(), power * tail.bend());
  }
}
