package halley.scenarios;

import halley.kernels.Kernels;
import halley.numerics.Check;

/** A year's inflation. */
public sealed interface Inflation {
  /** Returns the rate of the year before the first, from today's short rate. */
  double opening(double shortRate);

  /**
   * Returns a year's rate, from the last, the short rate at its end and a standard normal shock.
   */
  double next(double last, double shortRate, double shock);

  /** Returns the size of the shocks. */
  double vol();

  /** Returns the same model with no shocks. */
  Inflation certain();

  /** Kaufmann, Gadmer and Klett's model: intercept + slope x short rate + vol x shock. */
  record OnRate(double intercept, double slope, double vol) implements Inflation {
    /** Checks the parameters. */
    public OnRate {
      Check.notNegative("inflation_vol", vol);
    }

    @Override
    public double opening(double shortRate) {
      return intercept + slope * shortRate;
    }

    @Override
    public double next(double last, double shortRate, double shock) {
      return opening(shortRate) + vol * shock;
    }

    @Override
    public Inflation certain() {
      return new OnRate(intercept, slope, 0);
    }
  }

  /** Wilkie's model: ln(1 + inflation) keeps a share of its distance from a mean each year. */
  record Wilkie(double start, double mean, double persistence, double vol) implements Inflation {
    /** Checks the parameters. */
    public Wilkie {
      Check.rate("inflation_start", start);
      Check.notNegative("inflation_vol", vol);
      Check.probability("inflation_persistence", Math.abs(persistence));
    }

    @Override
    public double opening(double shortRate) {
      return start;
    }

    @Override
    public double next(double last, double shortRate, double shock) {
      return Kernels.exp(mean + persistence * (Kernels.log(1 + last) - mean) + vol * shock) - 1;
    }

    @Override
    public Inflation certain() {
      return new Wilkie(start, mean, persistence, 0);
    }
  }
}
