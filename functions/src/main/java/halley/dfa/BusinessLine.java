package halley.dfa;

import halley.numerics.Check;
import halley.numerics.DomainException;
import halley.reserving.ChainLadder;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A line of business. Its claims and premiums are those of the year before the first.
 *
 * @param cession the quota share that is ceded, of what the excess-of-loss cover leaves
 */
public record BusinessLine(
    String name, ClaimsLaw claims, Sales sales, RunOff runOff, double cession, MarginRule margin) {
  /** Checks the quota share. */
  public BusinessLine {
    Check.probability("cession", cession);
  }

  /**
   * What the line sells.
   *
   * @param growth the yearly change in the number of contracts
   * @param expenses their share of premiums
   */
  public record Sales(double premiums, double growth, double tariffIncrease, double expenses) {
    /** Checks the figures. */
    public Sales {
      Check.notNegative("premium", premiums);
      Check.notNegative("1 + new_business - lapse", 1 + growth);
      Check.rate("tariff_increase", tariffIncrease);
      Check.notNegative("expenses", expenses);
    }

    double volume(int year) {
      return StrictMath.pow(1 + growth, year);
    }

    /** Returns a year's premiums. */
    public double premiums(int year) {
      return premiums * volume(year) * StrictMath.pow(1 + tariffIncrease, year);
    }
  }

  /**
   * The claims already incurred, whose pattern of payment new ones follow too.
   *
   * @param unit what 1 in the triangle is worth
   * @param load what the booked provision adds to the expected payments, as a share of them
   * @param inflation the yearly inflation that the triangle already holds
   */
  public record RunOff(ChainLadder paid, double unit, double load, double inflation) {
    /** Checks the figures. */
    public RunOff {
      Check.positive("triangle_unit", unit);
      Check.rate("reserve_load", load);
      Check.rate("past_inflation", inflation);
      for (int j = 0; j < paid.triangle().developments(); j++) {
        if (!(paid.toUltimate(j) > 0)) {
          throw new DomainException(
              "triangle", "has a development factor of 0 or less, so gives no pattern of payment");
        }
      }
    }

    /** Returns the opening provision, gross of reinsurance. */
    public double provision() {
      return (1 + load) * unit * paid.totalReserve();
    }

    /** Returns the share of a year's claims that is paid in that year and in each later one. */
    double[] pattern() {
      int developments = paid.triangle().developments();
      IntToDoubleFunction share = j -> j < 0 ? 0 : j < developments ? 1 / paid.toUltimate(j) : 1;
      return IntStream.range(0, paid.tail() == 1 ? developments : developments + 1)
          .mapToDouble(j -> share.applyAsDouble(j) - share.applyAsDouble(j - 1))
          .toArray();
    }
  }
}
