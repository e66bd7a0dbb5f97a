package halley.scenarios;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Poisson;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Merton's jumps: so many a year, each multiplying a price by exp of a normal draw. They are
 * compensated, and so leave the expected price alone.
 */
public record Jumps(double rate, double mean, double vol) {
  /** No jumps. */
  public static final Jumps NONE = new Jumps(0, 0, 0);

  /** Checks the parameters. */
  public Jumps {
    Check.notNegative("jumps", rate);
    Check.finite("jump_mean", mean);
    Check.notNegative("jump_vol", vol);
  }

  /** Returns the drift that the jumps would add. */
  public double compensator() {
    double drift = rate == 0 ? 0 : rate * StrictMath.expm1(mean + vol * vol / 2);
    if (!Double.isFinite(drift)) {
      boolean isMean = mean > vol * vol / 2;
      throw new DomainException(
          isMean ? "jump_mean" : "jump_vol",
          Decimals.brief(isMean ? mean : vol)
              + " makes the mean jump too large to compute; 20% is typed as 0.2");
    }
    return drift;
  }

  /**
   * Returns what writes, step after step, the compensated logarithm of the jumps on a block of
   * paths.
   */
  public Consumer<double[]> logReturns(double step, long seed, int block) {
    AssetBlock returns =
        new AssetBlock(
            AssetBlock.Plan.of(new Asset(0, 0, 0, this), Shock.EQUITY.stream, step), seed, block);
    return into -> {
      Arrays.fill(returns.excess, 0);
      returns.step(new double[into.length]);
      System.arraycopy(returns.excess, 0, into, 0, into.length);
    };
  }

  /** Returns the distribution function of the number of jumps in a step. */
  Poisson.Counts counts(double step) {
    return new Poisson(rate * step).counts();
  }
}
