package halley.savings;

import halley.mortality.Life;
import halley.mortality.MortalityArgument;
import halley.numerics.Convention;
import halley.numerics.Decimals;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import org.jspecify.annotations.Nullable;

/** The worksheet functions for a projected savings plan, and for a tax scale. */
final class SavingsFunctions {
  static final String CATEGORY = "Guarantees and savings";

  private SavingsFunctions() {}

  enum Mode {
    MARGINAL,
    WHOLE
  }

  enum Figure {
    TAX,
    RATE
  }

  record ScaleOptions(
      @Arg(name = "output", byDefault = "tax", help = "The tax, or the rate of the base's band.")
          Figure output,
      @Arg(
              name = "mode",
              optional = true,
              help =
                  "Whether a band's rate hits the part of the base in the band, or all of it. By"
                      + " default the part, except in the solidarity scale.")
          @Nullable Mode mode) {}

  @SheetFunction(
      name = "TAX_SCALE",
      category = CATEGORY,
      summary = "The tax on an amount, by a progressive scale.",
      details = {"A band includes its upper end, but an exempt one does not. A loss bears no tax."},
      example = "=TAX_SCALE({45000;200000}, \"MA income 2025\")")
  static double tax(
      @Arg(name = "base", help = "The amount that is taxed.") @Within(Span.ANY) double base,
      @Arg(name = "scale", help = ScaleReader.HELP) Range scale,
      @Arg(name = "options", optional = true, help = "For example \"mode=whole\".")
          ScaleOptions options,
      Notes notes) {
    TaxScale read = scale.readOnce(TaxScale.class, () -> ScaleReader.read(scale, false, notes));
    TaxScale used = options.mode() == null ? read : read.onWhole(options.mode() == Mode.WHOLE);
    return options.output() == Figure.TAX ? used.tax(base) : used.rate(base);
  }

  enum Output {
    YEARS,
    SUMMARY
  }

  record ProjectOptions(
      @Arg(name = "output", byDefault = "years", help = "Which result to show.") Output output,
      @Arg(
              name = "convention",
              byDefault = "corrected",
              help =
                  "With `thesis`, a distribution forgets its entry fee and accident premium after"
                      + " the first year, as the 2013 study does.")
          Convention convention,
      MortalityArgument.Choice table) {}

  @SheetFunction(
      name = "SAVINGS_PROJECT",
      category = CATEGORY,
      summary = "A savings contract year by year, and what it pays after fees, penalties and tax.",
      details = {
        "The result is `year, paid, entry_fees, interest, management_fee, accident_premium, payout,"
            + " net_payout, account, penalty, income_tax, solidarity, net, accidental_death`. From"
            + " `penalty` to `net` it shows a surrender at the end of that year. Death pays"
            + " `account`, and an accident `accidental_death`. Net figures are after income tax;"
            + " the solidarity contribution is shown apart, and the insurer withholds it too.",
        "`output=summary` gives `item, value` for the term: `paid`, `account`, `payouts` (net), and"
            + " for the capital `gross`, `penalty`, `gain`, `income_tax`, `net`; `solidarity` on"
            + " both; `return`, the net capital and payouts over what was paid for them, less 1;"
            + " and for an annuity `annuity_capital`, `annuity_factor`, `annuity` (a year),"
            + " `instalment`, `net_instalment` and `annuity_solidarity` (a year)."
      },
      example = "=SAVINGS_PROJECT(\"premium=1000000; entry_fee=2%; rate=4.15%; years=5\")")
  static Table project(
      @Arg(
              name = "assumptions",
              help =
                  "The plan and the contract, such as \"product=regular; contribution=1000;"
                      + " rate=4%; years=10\".")
          PlanOptions assumptions,
      @Arg(name = "options", optional = true, help = "For example \"output=summary\".")
          ProjectOptions options,
      @Arg(
              name = "mortality",
              optional = true,
              help = "For a life annuity: " + MortalityArgument.HELP)
          @Nullable Range mortality,
      @Arg(name = "income_scale", optional = true, help = ContractOptions.INCOME)
          @Nullable Range income,
      @Arg(name = "solidarity_scale", optional = true, help = ContractOptions.SOLIDARITY)
          @Nullable Range solidarity,
      Notes notes) {
    Charges charges = assumptions.contract().charges();
    TaxRules tax =
        assumptions.contract().tax(income, solidarity, assumptions.exit().allowance(), notes);
    Accumulation account =
        new Accumulation(assumptions.plan(charges, notes), charges, tax, options.convention());
    if (options.output() == Output.YEARS) {
      return SavingsTables.years(account, notes);
    }
    if (assumptions.form() == PlanOptions.Form.CAPITAL) {
      return SavingsTables.summary(account, 0, new Conversion.Income(0, 0, Levy.NONE), 1, notes);
    }
    PlanOptions.Exit exit = assumptions.exit();
    Conversion conversion =
        new Conversion(
            PlanOptions.required("technical_rate", exit.technicalRate(), " for an annuity"),
            exit.frequency(),
            exit.loading());
    double share = exit.share();
    double capital = share * account.last().account();
    Conversion.Income annuity =
        assumptions.form() == PlanOptions.Form.LIFE_ANNUITY
            ? conversion.forLife(
                capital,
                annuitant(assumptions, mortality, options.table(), notes),
                tax,
                assumptions.years())
            : conversion.certain(
                capital,
                share * account.last().paidSoFar(),
                certainYears(exit),
                tax,
                assumptions.years());
    return SavingsTables.summary(account, share, annuity, exit.frequency(), notes);
  }

  private static int certainYears(PlanOptions.Exit exit) {
    int years = PlanOptions.required("annuity_years", exit.years(), " for an annuity certain");
    if (years > Math.min(exit.mostYears(), Plan.LONGEST)) {
      throw Charges.broken(
          "annuity_years",
          "annuity_max_years",
          years + " is over " + Math.min(exit.mostYears(), Plan.LONGEST));
    }
    return years;
  }

  private static Life annuitant(
      PlanOptions assumptions,
      @Nullable Range mortality,
      MortalityArgument.Choice choice,
      Notes notes) {
    double entry = PlanOptions.required("age", assumptions.age(), " for a life annuity");
    double age = entry + assumptions.years();
    if (age < assumptions.exit().leastAge()) {
      throw Charges.broken(
          "age",
          "annuity_min_age",
          "the annuity would start at "
              + Decimals.brief(age)
              + ", before "
              + Decimals.brief(assumptions.exit().leastAge()));
    }
    if (mortality == null) {
      throw SheetException.wrongInput("mortality: is blank, but is required for a life annuity");
    }
    return Life.of(MortalityArgument.read(mortality, choice, notes).forAge(entry), age);
  }
}
