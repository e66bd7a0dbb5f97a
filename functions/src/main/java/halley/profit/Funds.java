package halley.profit;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.rates.Gaussian;
import halley.rates.TermStructure;
import halley.rates.YieldCurve;
import halley.scenarios.Asset;
import halley.scenarios.Correlations;
import halley.scenarios.Economy;
import halley.scenarios.Inflation;
import halley.scenarios.Jumps;
import halley.scenarios.Rates;
import halley.simulation.Draws;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The equity and bond funds. A continuous drift that is null is the curve's forward rate. */
public record Funds(
    @Nullable Double equityDrift,
    @Nullable Double bondDrift,
    double equityVol,
    double bondVol,
    double correlation) {
  /** Checks the figures. */
  public Funds {
    Check.notNegative("equity_vol", equityVol);
    Check.notNegative("bond_vol", bondVol);
    if (!(Math.abs(correlation) <= 1)) {
      throw new DomainException(
          "correlation", "must be from -1 to 1, but is " + Decimals.brief(correlation));
    }
  }

  /** Returns what each year, from 1, multiplies the equity fund and the bond fund by on average. */
  double[][] growth(TermStructure curve, int years) {
    return new double[][] {growth(equityDrift, curve, years), growth(bondDrift, curve, years)};
  }

  private static double[] growth(@Nullable Double drift, TermStructure curve, int years) {
    return IntStream.rangeClosed(0, years)
        .mapToDouble(
            year ->
                year == 0
                    ? 1
                    : StrictMath.exp(
                        drift == null ? curve.continuousRate(year - 1.0, year) : drift))
        .toArray();
  }

  /**
   * Returns an economy with no interest, whose equity and property are the two funds over their
   * means.
   */
  Economy economy() {
    return new Economy(
        Rates.of(Gaussian.hullWhite(YieldCurve.flat(0), 0, 0), 0),
        new Asset(equityVol, 0, 0, Jumps.NONE),
        new Asset(bondVol, 0, 0, Jumps.NONE),
        new Inflation.OnRate(0, 0, 0),
        Correlations.of(0, 0, 0, 0, 0, 0, 0, correlation, 0, 0),
        Draws.ANTITHETIC,
        1);
  }

  /** Returns the volatility of units that are held in the shares in which they are bought. */
  double vol(ModelPoint.Mix mix) {
    double units = mix.equity() + mix.bond() + mix.mixed();
    double equity = (mix.equity() + mix.mixed() / 2) * equityVol;
    double bond = (mix.bond() + mix.mixed() / 2) * bondVol;
    return units == 0
        ? 0
        : Math.sqrt(Math.max(0, equity * equity + bond * bond + 2 * correlation * equity * bond))
            / units;
  }
}
