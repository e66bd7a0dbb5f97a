package halley.alm;

import halley.numerics.Roots;
import halley.numerics.internal.Ties;
import halley.rates.Bond;
import halley.rates.TermStructure;
import java.util.function.DoubleUnaryOperator;

/** A line of assets on one path. */
final class AssetLine {
  /** The classes that trading tells apart. */
  enum Group {
    BONDS,
    EQUITY,
    PROPERTY
  }

  final Group group;
  double marketValue;
  double bookValue;

  /** Of a bond: the year of its redemption, and its rates. The coupon is the risk-neutral one. */
  final int maturity;

  final double coupon;
  private final double bookYield;
  double nominal;

  /** Its index among the opening holdings, or -1 for a line that was bought. */
  int holding = -1;

  private AssetLine(
      Group group,
      double marketValue,
      double bookValue,
      int maturity,
      double coupon,
      double bookYield,
      double nominal) {
    this.group = group;
    this.marketValue = marketValue;
    this.bookValue = bookValue;
    this.maturity = maturity;
    this.coupon = coupon;
    this.bookYield = bookYield;
    this.nominal = nominal;
  }

  static AssetLine ofIndex(Group group, double marketValue, double bookValue) {
    return new AssetLine(group, marketValue, bookValue, Integer.MAX_VALUE, 0, 0, 0);
  }

  static AssetLine atPar(double amount, MarketYear market, int term) {
    double coupon = market.parCoupon(term);
    return new AssetLine(Group.BONDS, amount, amount, market.year + term, coupon, coupon, amount);
  }

  /**
   * Returns a holding after a shock. A bond's coupon is shifted until the old curve gives its
   * market value, less any fall; the new curve then prices those same flows.
   */
  static AssetLine of(Holding holding, TermStructure curve, TermStructure shocked, double fall) {
    double value = holding.marketValue() * (1 - fall);
    Bond terms = holding.bond();
    if (terms == null) {
      return ofIndex(
          holding.isEquity() ? Group.EQUITY : Group.PROPERTY, value, holding.bookValue());
    }
    int years = (int) Math.max(1, Math.round(Ties.snapped(terms.maturity())));
    Bond zero = new Bond(terms.nominal(), 0, years, 1);
    double coupon = zero.couponShift(curve, value);
    double repriced =
        zero.value(shocked)
            + coupon
                * (new Bond(terms.nominal(), 1, years, 1).value(shocked) - zero.value(shocked));
    double bookYield = bookYield(coupon, years, holding.bookValue() / terms.nominal());
    return new AssetLine(
        Group.BONDS, repriced, holding.bookValue(), years, coupon, bookYield, terms.nominal());
  }

  /** Returns the yield at which a book value is amortised to par. The coupon may be negative. */
  private static double bookYield(double coupon, int years, double price) {
    DoubleUnaryOperator excess =
        rate -> {
          double book = price;
          for (int year = 0; year < years; year++) {
            book = book * (1 + rate) - coupon;
          }
          return Math.max(-1e9, Math.min(1e9, book - 1));
        };
    return excess.applyAsDouble(-1) >= 0 ? -1 : Roots.between(excess, -1, 300);
  }

  AssetLine copy() {
    return new AssetLine(group, marketValue, bookValue, maturity, coupon, bookYield, nominal)
        .from(holding);
  }

  AssetLine from(int index) {
    holding = index;
    return this;
  }

  double gain() {
    return marketValue - bookValue;
  }

  /** Tells whether the line stands at a gain. A line at par does not, however it was rounded. */
  boolean isAtGain() {
    return gain() > Ties.WIDTH * bookValue;
  }

  /** Moves a bond on by a year, and returns the cash that it pays. */
  double passBondYear(MarketYear market) {
    double paid = coupon * nominal;
    if (market.year == maturity) {
      marketValue = 0;
      bookValue = 0;
      return paid + nominal;
    }
    bookValue += bookValue * bookYield - paid;
    marketValue = nominal * market.bond(coupon, maturity - market.year);
    return paid;
  }

  /** Grows an index, and returns the share of its value that it pays out. */
  double passIndexYear(double growth, double payout) {
    double paid = payout * marketValue * growth;
    marketValue = marketValue * growth - paid;
    return paid;
  }

  void keep(double share) {
    marketValue *= share;
    bookValue *= share;
    nominal *= share;
  }
}
