package halley.guarantee;

import halley.numerics.Normal;

/**
 * The risk-neutral put and its derivatives, each for a change of 1. Where the fund has no
 * uncertainty and is exactly on the floor, they are the limits as the volatility falls to 0, some
 * of which are infinite.
 *
 * @param theta the change a year as time passes
 */
public record Greeks(
    double price, double delta, double gamma, double vega, double theta, double rho) {
  /** Works them out. */
  public static Greeks of(
      double spot, double strike, double years, double rate, double vol, double fee) {
    double price = BlackScholes.put(spot, strike, years, rate, vol, fee);
    double kept = StrictMath.exp(-fee * years);
    double fund = spot * kept;
    double floor = strike * StrictMath.exp(-rate * years);
    double deviation = vol * Math.sqrt(years);
    double distance =
        floor == 0
            ? Double.NEGATIVE_INFINITY
            : fund == floor ? 0 : StrictMath.log(floor / fund) / deviation;
    double below = Normal.cdf(distance + deviation / 2);
    double share = Normal.cdf(distance - deviation / 2);
    double density = StrictMath.exp(Normal.logDensity(distance - deviation / 2));
    double decay = density * vol == 0 ? 0 : fund * density * vol / (2 * Math.sqrt(years));
    return new Greeks(
        price,
        0 - kept * share,
        density == 0 ? 0 : kept * density / (spot * deviation),
        fund * density * Math.sqrt(years),
        rate * floor * below - fee * fund * share - decay,
        0 - years * floor * below);
  }
}
