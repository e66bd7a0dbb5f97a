package halley.pension;

import halley.numerics.Convention;
import halley.sheet.Arg;
import halley.sheet.SheetException;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code assumptions} of every pension function. */
record BasisOptions(
    @Arg(name = "rate", rate = true, help = "The technical rate. It is required.")
        @Within(Span.RATE)
        double rate,
    @Arg(
            name = "retirement_age",
            byDefault = "60",
            help = "The age to which the pension is deferred.")
        @Within(value = Span.AGE, min = 1)
        int retirementAge,
    @Arg(name = "frequency", byDefault = "1", help = "Instalments of pension a year, in arrears.")
        @Within(Span.COUNT)
        int frequency,
    @Arg(
            name = "management_loading",
            byDefault = "0",
            help = "The share of the capital charged for each year of deferment.")
        @Within(Span.FEE)
        double managementLoading,
    @Arg(name = "annuity_loading", byDefault = "0", help = "The share added to each instalment.")
        @Within(value = Span.SHARE, usualUpTo = 0.15)
        double annuityLoading,
    @Arg(
            name = "acquisition_loading",
            byDefault = "0",
            help = "The share taken from each contribution.")
        @Within(Span.SHARE)
        double acquisitionLoading,
    @Arg(
            name = "earlier_loading",
            optional = true,
            help = "That share before `loading_change_year`.")
        @Within(Span.SHARE)
        @Nullable Double earlierLoading,
    @Arg(
            name = "loading_change_year",
            optional = true,
            help = "The first year of `acquisition_loading`.")
        @Within(Span.ANY)
        @Nullable Integer changeYear,
    @Arg(
            name = "accrual_years",
            optional = true,
            help =
                "For how long reserves are accumulated at the rate. By default 0, or 0.5 under"
                    + " `convention=thesis`.")
        @Within(Span.SHARE)
        @Nullable Double accrualYears) {

  static final String HELP =
      "The technical basis, such as \"rate=4.5%; frequency=4; annuity_loading=3%\".";

  BasisOptions {
    if ((earlierLoading == null) != (changeYear == null)) {
      throw SheetException.wrongInput(
          "assumptions: earlier_loading and loading_change_year go together");
    }
  }

  Basis basis(Convention convention) {
    double accrual =
        Objects.requireNonNullElse(accrualYears, convention == Convention.THESIS ? 0.5 : 0);
    return new Basis(rate, retirementAge, frequency, managementLoading, annuityLoading, accrual);
  }

  double loadingIn(int year) {
    return changeYear != null && earlierLoading != null && year < changeYear
        ? earlierLoading
        : acquisitionLoading;
  }
}
