package halley.rates;

/** How a simulated rate moves over one time step. */
public enum Scheme {
  /** A draw from the exact transition law, with no bias at any step length. */
  EXACT,
  /** Euler's step with full truncation: drift and noise see max(r, 0), which is also reported. */
  EULER,
  /** The Euler step with Milstein's second-order term. */
  MILSTEIN
}
