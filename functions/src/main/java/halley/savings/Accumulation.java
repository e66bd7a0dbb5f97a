package halley.savings;

import halley.numerics.Convention;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A savings account year by year, and what a surrender or a death would pay at the end of each. */
public final class Accumulation {
  /**
   * One year, or the part of the last.
   *
   * @param paid in the year, before the entry fee
   * @param payout before its levy
   * @param paidSoFar all payments up to the year's end
   */
  public record Year(
      double time,
      double paid,
      double entryFees,
      double interest,
      double managementFee,
      double accidentPremium,
      double payout,
      Levy payoutLevy,
      double account,
      double paidSoFar,
      double accidentSum) {}

  /** What taking the account, or a share of it, as capital gives. */
  public record Capital(double gross, double penalty, double gain, Levy levy) {
    /** Returns what is left after the penalty and income tax. */
    public double net() {
      return gross - penalty - levy.incomeTax();
    }
  }

  private final Plan plan;
  private final Charges charges;
  private final TaxRules tax;
  private final Convention convention;
  private final List<Year> years = new ArrayList<>();

  /** Projects the plan. */
  public Accumulation(Plan plan, Charges charges, TaxRules tax, Convention convention) {
    this.plan = plan;
    this.charges = charges;
    this.tax = tax;
    this.convention = convention;
    charges.checkAge(plan.age());
    int count = (int) Math.max(1, Math.ceil(plan.years() - Plan.ROUNDING));
    Map<Integer, List<Plan.Payment>> byYear =
        plan.payments().stream()
            .collect(Collectors.groupingBy(payment -> Math.min(payment.year(), count - 1)));
    for (int year = 0; year < count; year++) {
      years.add(
          project(
              year,
              year == count - 1 ? plan.years() : year + 1,
              byYear.getOrDefault(year, List.of())));
    }
  }

  private Year project(int year, double end, List<Plan.Payment> payments) {
    double opening = year == 0 ? 0 : last().account();
    double growth = 1 + plan.rate(year);
    double paid = payments.stream().mapToDouble(Plan.Payment::amount).sum();
    double invested = opening + paid * (1 - charges.entryFee());
    double grown =
        opening * StrictMath.pow(growth, end - year)
            + (1 - charges.entryFee())
                * payments.stream()
                    .mapToDouble(
                        payment -> payment.amount() * StrictMath.pow(growth, end - payment.time()))
                    .sum();
    // The study forgets the entry fee and the accident premium after the first payout.
    boolean forgets = convention == Convention.THESIS && plan.distributes() && year > 0;
    if (forgets) {
      grown = invested + plan.first() * plan.rate(year);
    }
    double fee = charges.managementFee() * (end - year) * grown;
    double premium =
        forgets
            ? 0
            : Math.min(
                grown - fee,
                (end - year) * charges.accident().yearlyPremium(plan.first(), plan.age() + year));
    double payout = plan.distributes() ? Math.max(0, grown - fee - premium - invested) : 0;
    // A year's payout is earned before the contract is that old, so year 8 is still taxed.
    Levy levy = payout == 0 ? Levy.NONE : tax.onGain(payout + premium, year);
    return new Year(
        end,
        paid,
        paid * charges.entryFee(),
        grown - invested,
        fee,
        premium,
        payout,
        levy,
        grown - fee - premium - payout,
        paid + (year == 0 ? 0 : last().paidSoFar()),
        charges.accident().sum(plan.first(), plan.age() + year));
  }

  /** Returns the years in order. */
  public List<Year> years() {
    return Collections.unmodifiableList(years);
  }

  /** Returns the year of the term. */
  public Year last() {
    return years.get(years.size() - 1);
  }

  /** Returns what surrendering a share of the account at the end of a year gives. */
  public Capital capital(Year year, double share) {
    double gross = share * year.account();
    double penalty = charges.penaltyOn(gross, year.time());
    double gain = Math.max(0, gross - penalty - share * year.paidSoFar());
    return new Capital(gross, penalty, gain, tax.onGain(gain, year.time()));
  }
}
