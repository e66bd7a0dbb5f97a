package halley.savings;

import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The {@code assumptions} that both savings functions take. The defaults are the study's contract,
 * with no fees.
 */
record ContractOptions(
    @Arg(name = "entry_fee", byDefault = "0", help = "The share taken from each payment.")
        @Within(value = Span.SHARE, usualUpTo = 0.15)
        double entryFee,
    @Arg(
            name = "management_fee",
            byDefault = "0",
            help = "The share of the account taken at the end of each year.")
        @Within(Span.FEE)
        double managementFee,
    @Arg(name = "penalty", byDefault = "0.02", help = "The share withheld from an early surrender.")
        @Within(value = Span.SHARE, usualUpTo = 0.15)
        double penalty,
    @Arg(
            name = "penalty_years",
            byDefault = "3",
            help = "The age of the contract from which there is none.")
        @Within(Span.NOT_NEGATIVE)
        double penaltyYears,
    @Arg(name = "minimum_payment", byDefault = "0", help = "The least that a payment can be.")
        @Within(Span.NOT_NEGATIVE)
        double minimumPayment,
    @Arg(
            name = "minimum_age",
            byDefault = "18",
            help = "The least age at the start, if the age is given.")
        @Within(Span.AGE)
        double minimumAge,
    AccidentTerms accident,
    @Arg(
            name = "tax_free_years",
            byDefault = "8",
            help = "The age of the contract from which no income tax is due.")
        @Within(Span.NOT_NEGATIVE)
        double taxFreeYears) {

  static final String INCOME =
      "The income tax; by default \"MA income 2010\", in force in 2013. " + ScaleReader.HELP;
  static final String SOLIDARITY =
      "The solidarity contribution, whose rate hits the whole base; by default \"MA solidarity"
          + " 2013\".";

  record AccidentTerms(
      @Arg(
              name = "accident_cover",
              optional = true,
              help =
                  "The sum added on an accidental death. By default a multiple of the first"
                      + " payment.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Double cover,
      @Arg(name = "accident_multiple", byDefault = "5", help = "That multiple.")
          @Within(Span.NOT_NEGATIVE)
          double multiple,
      @Arg(name = "accident_cap", byDefault = "1000000", help = "The most that it gives.")
          @Within(Span.NOT_NEGATIVE)
          double cap,
      @Arg(
              name = "accident_rate",
              byDefault = "0",
              help = "The yearly premium for it, as a share of the first payment.")
          @Within(Span.FEE)
          double rate,
      @Arg(name = "accident_premium", byDefault = "0", help = "Or as an amount.")
          @Within(Span.NOT_NEGATIVE)
          double premium,
      @Arg(
              name = "accident_until_age",
              optional = true,
              help = "The age at which cover and premium stop. By default never.")
          @Within(Span.AGE_LIMIT)
          @Nullable Double untilAge) {}

  Charges charges() {
    return new Charges(
        entryFee,
        managementFee,
        penalty,
        penaltyYears,
        minimumPayment,
        minimumAge,
        new Charges.Accident(
            Objects.requireNonNullElse(accident.cover(), Double.NaN),
            accident.multiple(),
            accident.cap(),
            accident.rate(),
            accident.premium(),
            Objects.requireNonNullElse(accident.untilAge(), Double.POSITIVE_INFINITY)));
  }

  TaxRules tax(
      @Nullable Range income, @Nullable Range solidarity, double annuityAllowance, Notes notes) {
    if (income == null || solidarity == null) {
      notes.add(
          (income != null
                  ? "the solidarity contribution is"
                  : solidarity != null
                      ? "income tax is"
                      : "income tax and the solidarity contribution are")
              + " Morocco's of 2013; the last two arguments replace them");
    }
    return new TaxRules(
        income == null ? TaxScale.INCOME_2010 : ScaleReader.read(income, false, notes),
        solidarity == null ? TaxScale.SOLIDARITY_2013 : ScaleReader.read(solidarity, true, notes),
        taxFreeYears,
        annuityAllowance);
  }
}
