package halley.savings;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a saver pays in, and for how long.
 *
 * @param payments at times in years from the start, before the entry fee
 * @param first the payment that accidental death cover rests on
 * @param distributes whether each year's interest is paid out
 * @param rates credited in each year; the last holds on
 * @param age at the start, or NaN
 */
public record Plan(
    List<Payment> payments,
    double first,
    boolean distributes,
    double years,
    List<Double> rates,
    double age) {
  static final int LONGEST = 120;

  /** Times this close are one. */
  static final double ROUNDING = 1e-9;

  /**
   * One payment.
   *
   * @param year the contract year, from 0, that it belongs to; one in arrears is at that year's end
   */
  public record Payment(int year, double time, double amount) {
    /** Returns a payment at the start of a period. */
    public static Payment at(double time, double amount) {
      return new Payment((int) (time + ROUNDING), time, amount);
    }
  }

  /** Checks the plan. */
  public Plan {
    payments = List.copyOf(payments);
    rates = List.copyOf(rates);
    checkYears(years);
    Check.atLeastOne("rate", rates.size());
    if (distributes && years != Math.rint(years)) {
      throw new DomainException(
          "years", "must be whole for a yearly payout, but is " + Decimals.brief(years));
    }
  }

  private static void checkYears(double years) {
    if (Check.positive("years", years) > LONGEST) {
      throw new DomainException(
          "years", Decimals.brief(years) + " is past the limit of " + LONGEST);
    }
  }

  /** Returns equal payments through a term, at the start or the end of each period. */
  public static List<Payment> regular(
      double amount, int frequency, boolean inAdvance, double years) {
    checkYears(years);
    double count = years * Check.atLeastOne("frequency", frequency);
    if (frequency > 366 || Math.abs(count - Math.rint(count)) > ROUNDING) {
      throw new DomainException(
          "years",
          Decimals.brief(years)
              + " is not a whole number of periods of a day or more, with frequency="
              + frequency);
    }
    return IntStream.range(0, (int) Math.rint(count))
        .mapToObj(
            k ->
                new Payment(
                    k / frequency,
                    (inAdvance ? k : k + 1.0) / frequency,
                    Check.positive("contribution", amount)))
        .toList();
  }

  double rate(int year) {
    return Check.rate("rate", rates.get(Math.min(year, rates.size() - 1)));
  }
}
