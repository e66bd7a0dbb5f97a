package halley.templates;

import static halley.templates.Formula.pairs;
import static halley.templates.Formula.text;
import static halley.templates.kit.Format.DATE;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.mortality.LifeTable;
import halley.pension.Basis;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.List;
import java.util.stream.Stream;

/** The Inputs sheet of the pension projection. */
final class PensionInputs {
  private PensionInputs() {}

  static Rule tableChoice() {
    return oneOf(
        Stream.concat(LifeTable.builtInNames().stream(), Stream.of("own")).toArray(String[]::new));
  }

  static Panel tariff(SheetKit sheet) {
    Basis basis = SampleScheme.BASIS;
    Panel panel =
        sheet
            .panel(
                "Inputs: the tariff",
                "The sample is the basis of a 2011 study, but for its life table. The projection's"
                    + " inputs are to the right.",
                List.of(36, 12, 16, 96))
            .heading("Valuation")
            .input("as_of", "Valuation date", SampleScheme.AS_OF, DATE, "date", Rule.date())
            .meaning("The end of a year.")
            .input(
                "age_rule",
                "Age at which birthday",
                "nearest",
                PLAIN,
                "choice",
                oneOf("nearest", "last", "next"))
            .meaning("Makes a whole age of a birth date.")
            .input(
                "accrual_years",
                "Reserves accumulated for",
                basis.accrualYears(),
                PLAIN,
                "years",
                between(0, 1))
            .meaning(
                "0 unless the system that is reconciled adds interest, as the study's adds half a"
                    + " year's.")
            .heading("Technical basis")
            .input("tariff_table", "Life table", SampleScheme.TABLE, PLAIN, "choice", tableChoice())
            .meaning("own is the one on the Tables sheet.")
            .input(
                "technical_rate",
                "Technical rate",
                basis.rate(),
                PERCENT,
                "a year",
                between(-0.02, 0.2))
            .meaning("Discounts the pensions, and is the interest credited.")
            .input(
                "retirement_age",
                "Retirement age",
                basis.retirementAge(),
                PLAIN,
                "years",
                wholeBetween(40, 80))
            .meaning("To which pensions are deferred. Leaving earlier or later keeps their value.")
            .input(
                "frequency",
                "Instalments of pension",
                basis.frequency(),
                PLAIN,
                "a year",
                oneOf("1", "2", "4", "12"))
            .meaning("Paid in arrears.");
    return loadings(panel, basis);
  }

  private static Panel loadings(Panel panel, Basis basis) {
    return panel
        .input(
            "management_loading",
            "Management loading",
            basis.managementLoading(),
            PERCENT,
            "of the capital",
            between(0, 0.05))
        .meaning("For each year of deferment.")
        .input(
            "annuity_loading",
            "Annuity loading",
            basis.annuityLoading(),
            PERCENT,
            "of each payment",
            between(0, 0.2))
        .meaning("For paying the pension.")
        .input(
            "acquisition_loading",
            "Acquisition loading",
            SampleScheme.LOADING,
            PERCENT,
            "of contributions",
            between(0, 0.3))
        .meaning("Matters only with a history of contributions.")
        .input(
            "earlier_loading",
            "Earlier acquisition loading",
            SampleScheme.EARLIER_LOADING,
            PERCENT,
            "of contributions",
            between(0, 0.3))
        .meaning("Before the next line's year.")
        .input(
            "loading_change_year",
            "Year of the change",
            SampleScheme.LOADING_CHANGE,
            PLAIN,
            "year",
            wholeBetween(1900, 2200))
        .meaning("The first year of the present loading.")
        .heading("What the formulas share")
        .derivedText(
            "basis",
            "Assumptions",
            text(
                "rate={technical_rate}; "
                    + pairs(
                        "retirement_age",
                        "frequency",
                        "management_loading",
                        "annuity_loading",
                        "acquisition_loading",
                        "earlier_loading",
                        "loading_change_year",
                        "accrual_years")));
  }

  static Panel projection(SheetKit sheet) {
    return sheet
        .panel(
            "Inputs: the projection",
            "Yields and exit rates are on the Tables sheet.",
            List.of(30, 12, 14, 12, 12, 80))
        .heading("Exits")
        .input("experience_table", "Members die by", "TD 88-90", PLAIN, "choice", tableChoice())
        .meaning("It does not change the reserves.")
        .input("mortality_shock", "Mortality shock", 0, WHOLE_PERCENT, "change", between(-1, 10))
        .meaning("Of every death rate.")
        .input("lapse_shock", "Surrender shock", 0, WHOLE_PERCENT, "change", between(-1, 10))
        .meaning("Of every surrender rate. Surrenders stop at the first age with retirements.")
        .input(
            "shocks",
            "Shocks are",
            "multiplicative",
            PLAIN,
            "choice",
            oneOf("multiplicative", "additive"))
        .meaning(
            "15% multiplies a rate by 1.15, or adds 0.15 to it. The Sensitivities sheet follows.")
        .heading("Accounts")
        .input("asset_charge", "Asset charge", 0.005, PERCENT, "of income", between(0, 1))
        .meaning("Moves from the financial result to the expense result.")
        .input("profit_share", "Profit share", 0.9, WHOLE_PERCENT, "of the margin", between(0, 1))
        .meaning("Of the income above the interest credited. It revalues the pensions.")
        .input("expense", "Expense", 0, DECIMAL, "a member-year", between(0, 1e6))
        .meaning("In the first year.")
        .input("inflation", "Its inflation", 0.02, PERCENT, "a year", between(-0.1, 0.5))
        .meaning("Illustrative.")
        .input("discount_rate", "Discount rate", 0.045, PERCENT, "a year", between(-0.05, 0.5))
        .meaning("Results are discounted from the end of each year, and benefits from its middle.")
        .derivedText(
            "projection_options",
            "Options that the formulas share",
            text(
                pairs(
                        "as_of",
                        "shocks",
                        "asset_charge",
                        "profit_share",
                        "expense",
                        "inflation",
                        "discount_rate")
                    + "; yield={"
                    + Formula.list("yields")
                    + "}"))
        .heading("What if members left differently?")
        .remark(
            "The present value of the results, as an Excel Data Table. Change the values along its"
                + " edges.");
  }
}
