package halley.simulation;

/** Marsaglia and Tsang's (2000) rejection method, for one shape of 1 or more. */
final class GammaRejection {
  private final double d;
  private final double c;

  GammaRejection(double shape) {
    d = shape - 1.0 / 3;
    c = 1 / Math.sqrt(9 * d);
  }

  /** Returns a draw from a first candidate, taking further ones from a stream if it is rejected. */
  double draw(double normal, double exponential, RandomStream retries) {
    double w = c * normal;
    if (!surelyAccepts(w, exponential)) {
      w = settle(w, exponential, retries);
    }
    return d * ((1 + w) * (1 + w) * (1 + w));
  }

  /**
   * The paper's test is E &gt; 3d R(w), where R is the integral of t^3 / (1 + t) from 0 to w. As 1
   * / (1 + t) is convex, its chord bounds R above, and Jensen's inequality bounds R below. Between
   * them they settle nearly every case without a logarithm.
   */
  private boolean surelyAccepts(double w, double exponential) {
    return exponential * (1 + w) > quartic(w) * Math.abs(1 + 0.2 * w);
  }

  private boolean surelyRejects(double w, double exponential) {
    return w <= -1 || exponential * (1 + 0.8 * w) <= quartic(w);
  }

  private double quartic(double w) {
    return 0.75 * d * ((w * w) * (w * w));
  }

  private double settle(double first, double firstExponential, RandomStream retries) {
    double w = first;
    double exponential = firstExponential;
    while (surelyRejects(w, exponential)
        || exponential <= 3 * d * (w - w * w / 2 + w * w * w / 3 - StrictMath.log1p(w))) {
      w = c * retries.normal();
      exponential = retries.exponential();
      if (surelyAccepts(w, exponential)) {
        break;
      }
    }
    return w;
  }
}
