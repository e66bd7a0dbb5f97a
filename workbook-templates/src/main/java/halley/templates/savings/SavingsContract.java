package halley.templates.savings;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Rule.AMOUNT;
import static halley.templates.kit.Rule.SHARE;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.savings.TaxScale;
import halley.templates.common.LifeTables;
import halley.templates.kit.DataSheet;
import halley.templates.kit.Kit;
import java.util.ArrayList;
import java.util.List;

/** The sheets of the savings calculator that hold what every product shares. */
final class SavingsContract {
  static final String SCALES =
      "IF(income_tax=\"own\",own_income_scale_data,income_tax),IF(solidarity=\"own\",own_solidarity_scale_data,solidarity)";

  private static final int MAX_BANDS = 30;

  private SavingsContract() {}

  static void describe(Kit kit) {
    kit.form("contract", 1)
        .heading("section.fees")
        .input("entry_fee", 0.02, PERCENT, SHARE)
        .input("management_fee", 0.005, PERCENT, SHARE)
        .input("penalty", 0.02, PERCENT, SHARE)
        .input("penalty_years", 3, PLAIN, between(0, 100))
        .input("minimum_payment", 50_000, CASH, AMOUNT)
        .input("minimum_contribution", 200, CASH, AMOUNT)
        .input("minimum_age", 18, PLAIN, wholeBetween(0, 100))
        .heading("section.accident")
        .input("accident_multiple", 5, PLAIN, between(0, 100))
        .input("accident_cap", 1_000_000, CASH, AMOUNT)
        .input("accident_rate", 0.0005, PERCENT, SHARE)
        .input("accident_cover", 50_000, CASH, AMOUNT)
        .input("accident_premium", 40, CASH, AMOUNT)
        .input("accident_until_age", 70, PLAIN, wholeBetween(0, 130))
        .heading("section.tax")
        .input(
            "income_tax",
            "MA income 2025",
            PLAIN,
            oneOf("MA income 2010", "MA income 2025", "own", "none"))
        .input(
            "solidarity", "MA solidarity 2013", PLAIN, oneOf("MA solidarity 2013", "own", "none"))
        .input("tax_free_years", 8, PLAIN, between(0, 100))
        .input("annuity_allowance", 0.55, PERCENT, SHARE);
    kit.workings()
        .options(
            "terms",
            "entry_fee; management_fee; penalty; penalty_years; minimum_age; accident_until_age;"
                + " tax_free_years")
        .options("single_cover", "minimum_payment; accident_multiple; accident_cap; accident_rate")
        .options(
            "regular_cover",
            "minimum_payment={minimum_contribution}; accident_cover; accident_premium")
        .step("taxed_by", "income_tax");
    kit.formula("single_terms", options("{terms}; {single_cover}"))
        .formula("regular_terms", options("{terms}; {regular_cover}"));
    DataSheet sheet = kit.data("tables");
    scale(sheet, "own_income_scale", TaxScale.INCOME_2025);
    scale(sheet, "own_solidarity_scale", TaxScale.SOLIDARITY_2013);
    LifeTables.ownTable(sheet, 132, 2);
  }

  private static void scale(DataSheet sheet, String name, TaxScale sample) {
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("from", "rate")));
    sample.bands().forEach((from, rate) -> rows.add(List.of(from, rate)));
    sheet.data(name, rows, List.of(CASH, PERCENT), MAX_BANDS + 1, 2);
  }
}
