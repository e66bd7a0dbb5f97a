package halley.dfa;

import java.util.Locale;

/** What the company invests in. */
public enum AssetClass {
  /** A zero-coupon bond, sold each year for a new one of the same term. */
  BONDS(Figure.BOND_WEIGHT, Figure.BOND_RETURN),
  /** The economy's equity, dividends included. */
  EQUITY(Figure.EQUITY_WEIGHT, Figure.EQUITY_RETURN),
  /** Its property, rent included. */
  PROPERTY(Figure.PROPERTY_WEIGHT, Figure.PROPERTY_RETURN),
  /** Its money account. */
  CASH(Figure.CASH_WEIGHT, Figure.CASH_RETURN);

  final Figure weight;
  final Figure earned;

  AssetClass(Figure weight, Figure earned) {
    this.weight = weight;
    this.earned = earned;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
