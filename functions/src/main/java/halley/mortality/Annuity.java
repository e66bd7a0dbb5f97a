package halley.mortality;

import halley.numerics.Check;
import halley.numerics.DomainException;
import java.util.function.DoubleUnaryOperator;

/**
 * A life annuity of 1 a year, valued payment by payment.
 *
 * @param frequency payments a year
 * @param guaranteed the first years, paid whoever is alive if the annuitant sees the start
 * @param woolhouse whether to interpolate the payments' values between whole years, which gives the
 *     usual correction of (frequency - 1) / (2 frequency)
 */
public record Annuity(
    Cover cover, int frequency, boolean inAdvance, double guaranteed, boolean woolhouse) {
  private static final int MOST_PAYMENTS = 366;
  private static final int LONGEST_GUARANTEE = 150;

  /** A payment this close to the end of a term, in instalments, is at its end. */
  private static final double ROUNDING = 1e-9;

  /** Checks the terms. */
  public Annuity {
    if (Check.atLeastOne("frequency", frequency) > MOST_PAYMENTS) {
      throw new DomainException("frequency", frequency + " is more than a payment a day");
    }
    if (Check.notNegative("guaranteed", guaranteed) > LONGEST_GUARANTEE) {
      throw new DomainException(
          "guaranteed", "is past the limit of " + LONGEST_GUARANTEE + " years");
    }
  }

  /** Returns the value on one life. */
  public double value(Life life, double rate) {
    return value(life, rate, years -> life.survival(cover.deferral() + years));
  }

  /**
   * Returns the value when a share goes on to a spouse after the death of an annuitant in payment.
   */
  public double value(Life life, Life spouse, double reversion, double rate) {
    Check.probability("reversion", reversion);
    double starts = life.survival(cover.deferral());
    return value(
        life,
        rate,
        years -> {
          double alive = life.survival(cover.deferral() + years);
          return alive + reversion * (starts - alive) * spouse.survival(cover.deferral() + years);
        });
  }

  private double value(Life life, double rate, DoubleUnaryOperator payable) {
    Check.rate("rate", rate);
    double starts = life.survival(cover.deferral());
    DoubleUnaryOperator worth = years -> cover.discount(rate, years) * payable.applyAsDouble(years);
    double sum = 0;
    for (int k = 0; isWithin(k, cover.term()); k++) {
      double years = (double) (inAdvance ? k : k + 1) / frequency;
      double payment =
          isWithin(k, guaranteed) ? starts * cover.discount(rate, years) : at(worth, years);
      if (payment == 0 || !Double.isFinite(sum)) {
        break;
      }
      sum += cover.amount(k / frequency) * payment;
    }
    return sum / frequency;
  }

  /** Tells whether a payment, from 0, falls in the first so many years. */
  private boolean isWithin(int payment, double years) {
    return inAdvance
        ? payment < years * frequency - ROUNDING
        : payment + 1 <= years * frequency + ROUNDING;
  }

  private double at(DoubleUnaryOperator worth, double years) {
    double whole = Math.floor(years);
    return !woolhouse || whole == years
        ? worth.applyAsDouble(years)
        : (whole + 1 - years) * worth.applyAsDouble(whole)
            + (years - whole) * worth.applyAsDouble(whole + 1);
  }
}
