package halley.alm;

/** What one path's markets did in a year, and where they stand at its end. Year 0 is today. */
final class MarketYear {
  int year;
  double deflator;

  /** The one-year rate and the ten-year rate at the start of the year. */
  double cashRate;

  double tenYearRate;

  /** What 1 has become, income included. */
  double equity;

  double property;
  double inflation;

  /** By maturity, the price of 1, and that of 1 a year until then. */
  final double[] prices;

  final double[] annuities;

  MarketYear(int longest) {
    prices = new double[longest + 1];
    annuities = new double[longest + 1];
    prices[0] = 1;
  }

  double bond(double coupon, int term) {
    return coupon * annuities[term] + prices[term];
  }

  double parCoupon(int term) {
    return (1 - prices[term]) / annuities[term];
  }
}
