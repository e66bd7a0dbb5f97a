package halley.savings;

import halley.mortality.Annuity;
import halley.mortality.Cover;
import halley.mortality.Life;
import halley.numerics.Check;
import halley.numerics.DomainException;
import java.util.stream.IntStream;

/**
 * How a capital becomes instalments in arrears.
 *
 * @param frequency instalments a year
 * @param loading the share added to each for expenses
 */
public record Conversion(double technicalRate, int frequency, double loading) {
  /**
   * An annuity that a capital has bought.
   *
   * @param factor the value of 1 a year, before the loading
   * @param levy on a year's instalments
   */
  public record Income(double factor, double yearly, Levy levy) {}

  /** Checks the terms. */
  public Conversion {
    Check.rate("technical_rate", technicalRate);
    if (Check.atLeastOne("annuity_frequency", frequency) > 12) {
      throw new DomainException(
          "annuity_frequency", frequency + " is more than an instalment a month");
    }
    Check.probability("annuity_loading", loading);
  }

  /** Buys a life annuity when the contract is so many years old. A fixed share of it is income. */
  public Income forLife(double capital, Life life, TaxRules tax, double years) {
    double factor =
        new Annuity(Cover.FOR_LIFE, frequency, false, 0, true).value(life, technicalRate);
    if (factor == 0) {
      throw new DomainException("age", "nobody in the table lives to the first instalment");
    }
    double yearly = capital / ((1 + loading) * factor);
    return new Income(factor, yearly, tax.onGain((1 - tax.annuityAllowance()) * yearly, years));
  }

  /** Buys an annuity certain. Its income is what exceeds the premiums, spread evenly over it. */
  public Income certain(double capital, double premiums, int term, TaxRules tax, double years) {
    double factor =
        IntStream.rangeClosed(1, Check.atLeastOne("annuity_years", term) * frequency)
                .mapToDouble(k -> StrictMath.pow(1 + technicalRate, -(double) k / frequency))
                .sum()
            / frequency;
    double yearly = capital / ((1 + loading) * factor);
    return new Income(factor, yearly, tax.onGain(yearly - premiums / term, years));
  }
}
