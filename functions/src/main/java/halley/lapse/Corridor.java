package halley.lapse;

import halley.numerics.Check;
import halley.numerics.DomainException;

/**
 * The French supervisor's law of dynamic lapses, in the gap of the credited rate over the expected
 * one: a broken line through (alpha, most), (beta, 0), (gamma, 0) and (delta, least), flat outside.
 */
public record Corridor(
    double alpha, double beta, double gamma, double delta, double least, double most) {
  /** The ceiling of the corridor. */
  public static final Corridor UPPER = new Corridor(-0.04, 0, 0.01, 0.04, -0.04, 0.4);

  /** Its floor. */
  public static final Corridor LOWER = new Corridor(-0.06, -0.02, 0.01, 0.02, -0.06, 0.2);

  /** The mean of their parameters. */
  public static final Corridor MID = new Corridor(-0.05, -0.01, 0.01, 0.03, -0.05, 0.3);

  /** Checks the parameters. */
  public Corridor {
    if (!(alpha > -1 && alpha < beta && beta <= gamma && gamma < delta && delta < 1)) {
      throw new DomainException("law", "needs -1 < alpha < beta <= gamma < delta < 1, as decimals");
    }
    if (!(least >= -1 && least <= 0 && most >= 0 && most <= 1)) {
      throw new DomainException("law", "needs min from -1 to 0, and max from 0 to 1");
    }
  }

  /** Returns the rate to add to the structural one. It is negative when the policy pays well. */
  public double extra(double gap) {
    return gap < beta
        ? most * Math.min(1, (gap - beta) / (alpha - beta))
        : least * Math.max(0, Math.min(1, (gap - gamma) / (delta - gamma)));
  }

  /** Writes that rate for each of many credited rates, given the one that is expected. */
  public void extras(double[] credited, double expected, double[] into) {
    double rising = 1 / (alpha - beta);
    double falling = 1 / (delta - gamma);
    // Two short loops without branches are compiled to vector instructions.
    for (int i = 0; i < into.length; i++) {
      into[i] = most * Math.max(0, Math.min(1, (credited[i] - expected - beta) * rising));
    }
    for (int i = 0; i < into.length; i++) {
      into[i] += least * Math.max(0, Math.min(1, (credited[i] - expected - gamma) * falling));
    }
  }

  /** Returns the whole lapse rate, held from 0 to 1. */
  public double total(double gap, double structural) {
    return Math.max(0, Math.min(1, Check.probability("structural", structural) + extra(gap)));
  }
}
