package halley.profit;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;

/**
 * So many new policies that are alike. Amounts are those of one.
 *
 * @param years the term
 * @param takeUp the share of them that has the floor
 */
public record ModelPoint(
    int age, int years, double count, Premiums premiums, Mix mix, double takeUp) {
  static final int LONGEST = 100;

  /** Checks the figures. */
  public ModelPoint {
    if (Check.atLeastOne("years", years) > LONGEST) {
      throw new DomainException("years", years + " is past the limit of " + LONGEST);
    }
    Check.notNegative("count", count);
    Check.probability("take_up", takeUp);
  }

  /** One premium at issue, and two that are paid at the start of every year, the first included. */
  public record Premiums(double single, double regular, double exceptional) {
    /** Checks the figures. */
    public Premiums {
      Check.notNegative("single", single);
      Check.notNegative("regular", regular);
      Check.notNegative("exceptional", exceptional);
    }
  }

  /** How each premium is invested. The mixed fund is half equity and half bonds. */
  public record Mix(double euro, double equity, double bond, double mixed) {
    /** Checks the shares. */
    public Mix {
      double total =
          Check.probability("euro_share", euro)
              + Check.probability("equity_share", equity)
              + Check.probability("bond_share", bond)
              + Check.probability("mixed_share", mixed);
      if (Math.abs(total - 1) > 1e-9) {
        throw new DomainException(
            "shares",
            "euro_share, equity_share, bond_share and mixed_share must add up to 1, but come to "
                + Decimals.brief(total));
      }
    }
  }
}
