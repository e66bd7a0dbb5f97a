package halley.templates;

import static halley.templates.Formula.pairs;
import static halley.templates.Formula.text;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.savings.TaxScale;
import halley.templates.kit.Block;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.List;

/** The Contract sheet of the savings calculator: what every product shares. */
final class SavingsContract {
  static final String MONEY = "dirhams";
  static final String SCALES =
      "IF(income_tax=\"own\",own_income_scale,income_tax),IF(solidarity=\"own\",own_solidarity_scale,solidarity)";
  static final Rule AMOUNT = between(0, 1e12);

  private static final int MOST_BANDS = 30;
  private static final Rule SHARE = between(0, 1);

  private SavingsContract() {}

  /** Returns the data that can be pasted over. */
  static List<Block> describe(SheetKit sheet) {
    Panel panel =
        sheet.panel(
            "Contract",
            "The limits and taxes are those of a 2013 study. It prints no fees, so these are"
                + " illustrative. Tax scales of your own are to the right.",
            List.of(40, 20, 18, 84));
    charges(panel);
    panel
        .heading("Tax")
        .input(
            "income_tax",
            "Income tax scale",
            "MA income 2010",
            PLAIN,
            "choice",
            oneOf("MA income 2010", "MA income 2025", "own", "none"))
        .meaning("Morocco's from 2010 to 2024, or from 2025.")
        .input(
            "solidarity",
            "Solidarity contribution",
            "MA solidarity 2013",
            PLAIN,
            "choice",
            oneOf("MA solidarity 2013", "own", "none"))
        .meaning("The saver pays it, so it is shown apart and no net figure includes it.")
        .input(
            "tax_free_years", "No income tax on capital from", 8, PLAIN, "years", between(0, 100))
        .meaning("The age of the contract.")
        .input(
            "annuity_allowance",
            "Share of a life annuity not taxed",
            0.55,
            PERCENT,
            "of the annuity",
            SHARE)
        .meaning("As in 2013.")
        .heading("What the formulas are given")
        .derivedText(
            "terms",
            "Every product",
            text(
                pairs(
                    "entry_fee",
                    "management_fee",
                    "penalty",
                    "penalty_years",
                    "minimum_age",
                    "accident_until_age",
                    "tax_free_years")))
        .derivedText(
            "single_terms",
            "Single premiums",
            text(
                "{terms}; "
                    + pairs(
                        "minimum_payment", "accident_multiple", "accident_cap", "accident_rate")))
        .derivedText(
            "regular_terms",
            "Regular savings",
            text(
                "{terms}; minimum_payment={minimum_contribution}; "
                    + pairs("accident_cover", "accident_premium")));
    Panel scales =
        sheet
            .panel(
                "Tax scales of your own",
                "Each rate applies from its threshold. They are used if own is chosen.",
                List.of(14, 10, 3, 14, 10, 50))
            .heading("Income tax, band by band; and the solidarity contribution, on the whole base")
            .remark(
                "Sample: Morocco's income tax of 2025, and its solidarity contribution of 2013.");
    return List.of(
        scale(scales, 0, "own_income_scale", TaxScale.INCOME_2025),
        scale(scales, 3, "own_solidarity_scale", TaxScale.SOLIDARITY_2013));
  }

  private static Block scale(Panel panel, int column, String name, TaxScale sample) {
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("from", "rate")));
    sample.bands().forEach((from, rate) -> rows.add(List.of(from, rate)));
    return panel.data(column, name, rows, List.of(WHOLE, PERCENT), MOST_BANDS + 1);
  }

  private static void charges(Panel panel) {
    panel
        .heading("Fees and limits")
        .input("entry_fee", "Entry fee", 0.02, PERCENT, "of each payment", SHARE)
        .meaning("The rest is invested.")
        .input("management_fee", "Management fee", 0.005, PERCENT, "of the account", SHARE)
        .meaning("Taken at the end of each year.")
        .input("penalty", "Surrender penalty", 0.02, PERCENT, "of the amount", SHARE)
        .meaning("Withheld from an early surrender, whole or partial.")
        .input("penalty_years", "No penalty from", 3, PLAIN, "years", between(0, 100))
        .meaning("The age of the contract.")
        .input("minimum_payment", "Least single premium", 50_000, WHOLE, MONEY, AMOUNT)
        .meaning("For the lump sum, the distribution and the ledger.")
        .input("minimum_contribution", "Least regular payment", 200, WHOLE, MONEY, AMOUNT)
        .meaning("For regular savings and the life annuity.")
        .input("minimum_age", "Least age at the start", 18, PLAIN, "years", wholeBetween(0, 100))
        .meaning("Adults only.")
        .heading("Accidental death")
        .input(
            "accident_multiple",
            "Cover with a single premium",
            5,
            PLAIN,
            "times the premium",
            between(0, 100))
        .meaning("Paid on top of the account.")
        .input("accident_cap", "At most", 1_000_000, WHOLE, MONEY, AMOUNT)
        .meaning("The cap on that cover.")
        .input("accident_rate", "Its yearly cost", 0.0005, PERCENT, "of the premium", SHARE)
        .meaning("Taken at the end of each year.")
        .input("accident_cover", "Cover with regular savings", 50_000, WHOLE, MONEY, AMOUNT)
        .meaning("0 for none.")
        .input("accident_premium", "Its yearly cost", 40, WHOLE, MONEY, AMOUNT)
        .meaning("Taken at the end of each year.")
        .input(
            "accident_until_age",
            "Cover and cost stop at",
            70,
            PLAIN,
            "years of age",
            wholeBetween(0, 130))
        .meaning("For both.");
  }
}
