package halley.scenarios;

import halley.rates.Cir;
import halley.rates.Gaussian;
import halley.rates.Scheme;
import halley.rates.TermStructure;
import halley.simulation.TimeGrid;
import java.util.function.IntFunction;

/** The interest rates of an economy, under the measure in which it is simulated. */
public abstract sealed class Rates permits GaussianRates, CirRates {
  Rates() {}

  /**
   * Returns Gaussian rates, which take exact steps.
   *
   * @param riskPremium 0 under the risk-neutral measure; otherwise the first factor's drift is
   *     lower by its volatility times this
   */
  public static Rates of(Gaussian model, double riskPremium) {
    return new GaussianRates(model, riskPremium);
  }

  /**
   * Returns CIR rates that move as one model says, and whose bonds are priced at a premium to it.
   */
  public static Rates of(Cir model, double riskPremium, Scheme scheme) {
    return new CirRates(model, riskPremium, scheme);
  }

  /** Returns the logarithm of today's price of 1 paid after so many years. */
  public abstract double logDiscount(double years);

  /** Returns the same model fitted to another curve, with its volatilities times a factor. */
  abstract Rates refitted(TermStructure curve, double volatility);

  /** Returns the covariances of a step's shocks. That of a Brownian motion alone is 1. */
  abstract double[][] covariances(Correlations correlations, double step);

  /** Returns what starts each block's rates. */
  abstract IntFunction<Block> plan(TimeGrid grid, long seed);

  /** The rates of one block of paths. */
  interface Block {
    /** Takes a step with the shocks of each {@link Shock}. */
    void step(double[][] shocks);

    void shortRates(double[] into);

    /** Writes the integral of the short rate so far. */
    void integrals(double[] into);

    /** Writes the logarithm of the price of 1 paid so many years from now. */
    void logBonds(double years, double[] into);
  }
}
