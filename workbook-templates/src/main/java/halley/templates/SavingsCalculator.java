package halley.templates;

import static halley.templates.Formula.pairs;
import static halley.templates.Formula.text;
import static halley.templates.SavingsContract.MONEY;
import static halley.templates.kit.Format.DATE;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.kit.Block;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** What four savings products pay after fees and tax, and the dated ledger of one account. */
final class SavingsCalculator {
  static final Template TEMPLATE =
      new Template(
          "savings-calculator",
          "Four savings products after fees and tax, and a dated ledger with advances and"
              + " surrenders",
          "net capital of the lump sum",
          "lump_sum_capital",
          SavingsCalculator::describe);

  private static final int MOST_TRANSACTIONS = 1500;
  private static final int MOST_YEARS = 100;
  private static final int MOST_EVENTS = 2 * MOST_TRANSACTIONS;

  private SavingsCalculator() {}

  private static void describe(Kit kit) {
    Panel summary =
        kit.sheet("Summary")
            .panel(
                "Savings calculator",
                "Set the yellow cells on a product's sheet. Fees, limits and dated tax scales are"
                    + " on the Contract sheet.",
                List.of(52, 16, 12, 80));
    List<Block> products =
        List.of(
            SavingsProduct.lumpSum(kit),
            SavingsProduct.distribution(kit),
            SavingsProduct.regular(kit),
            SavingsProduct.annuity(kit));
    SheetKit ledger = kit.sheet("Ledger");
    Panel account = ledgerInputs(ledger);
    List<Block> data = new ArrayList<>(transactions(ledger));
    data.addAll(SavingsContract.describe(kit.sheet("Contract")));
    Block events =
        ledger
            .panel(
                "The account",
                "account is the surrender value, which leaves out the interest accrued since 1"
                    + " January.",
                List.of(19, 12, 14, 12, 12, 12, 14, 14, 14, 12))
            .heading("Event by event")
            .spill(
                0,
                ledger(),
                MOST_EVENTS,
                Stream.concat(Stream.of(TEXT, DATE), Collections.nCopies(8, DECIMAL).stream())
                    .toList());
    account
        .heading("On the last line")
        .result("ledger_account", "Surrender value", DECIMAL, MONEY)
        .from(last(8))
        .result("ledger_advance", "Advance to repay", DECIMAL, MONEY)
        .from(last(9));
    summary
        .heading("Results, net of fees and income tax")
        .result("lump_sum_capital", "Lump sum: capital at the term", WHOLE, MONEY)
        .from("lump_sum_net")
        .result("distribution_income", "Distribution: all the yearly payouts", WHOLE, MONEY)
        .from("distribution_payouts")
        .result("regular_capital", "Regular savings: capital at the term", WHOLE, MONEY)
        .from("regular_net")
        .result("annuity_income", "Life annuity: each instalment", WHOLE, MONEY)
        .from("life_net_instalment")
        .result("ledger_value", "Ledger: surrender value, before any penalty and tax", WHOLE, MONEY)
        .from("ledger_account")
        .derivedText("taxed_by", "Income tax scale", "income_tax");
    Block lumpSum = products.get(0);
    summary
        .chart("The lump sum: its account, and what a surrender pays", 14)
        .axes("Year", PLAIN, "Amount", WHOLE)
        .line(lumpSum.column(0), lumpSum.column(8))
        .line(lumpSum.column(0), lumpSum.column(12));
    summary.heading("Checks");
    List<String> names = List.of("lump_sum", "distribution", "regular", "life");
    for (int i = 0; i < names.size(); i++) {
      Block years = products.get(i);
      summary.check(
          "The flows add up to the account on " + years.sheetName(),
          "ABS(SUM(%s,%s)-SUM(%s,%s,%s,%s)-%s_account)<0.005"
              .formatted(
                  years.column(1),
                  years.column(3),
                  years.column(2),
                  years.column(4),
                  years.column(5),
                  years.column(6),
                  names.get(i)));
    }
    summary
        .check(
            "The ledger's changes add up to its account",
            "ABS(SUM(%s)-ledger_account)<0.005".formatted(events.column(2)))
        .check("The data fit their ranges", Formula.allFit(data));
  }

  private static String ledger() {
    return "SAVINGS_LEDGER(transactions,credited_rates,ledger_terms,%s,%s)"
        .formatted(text("as_of={ledger_date}"), SavingsContract.SCALES);
  }

  private static String last(int column) {
    return Formula.at(ledger(), "ROWS(" + ledger() + ")", column);
  }

  private static Panel ledgerInputs(SheetKit sheet) {
    return sheet
        .panel(
            "Ledger",
            "One account, date by date. Its transactions and its events are to the right.",
            List.of(40, 16, 16, 90))
        .heading("The account")
        .input("ledger_date", "Valued on", LocalDate.of(2019, 6, 30), DATE, "date", Rule.date())
        .meaning("Not before the last transaction.")
        .input(
            "birth_date",
            "The saver's date of birth",
            LocalDate.of(1970, 5, 12),
            DATE,
            "date",
            Rule.date())
        .meaning("For the limits on age.")
        .heading("Limits")
        .input(
            "partial_share",
            "A partial surrender, at most",
            0.5,
            WHOLE_PERCENT,
            "of the account",
            between(0, 1))
        .meaning("A transaction that breaks a limit is an error that names both.")
        .input(
            "partial_count",
            "Partial surrenders, at most",
            2,
            PLAIN,
            "count",
            wholeBetween(0, 1000))
        .meaning("Over the life of the contract.")
        .input(
            "advance_share",
            "An advance, at most",
            0.8,
            WHOLE_PERCENT,
            "of the account",
            between(0, 1))
        .meaning("There is one at a time.")
        .input("advance_years", "For at most", 5, PLAIN, "years", wholeBetween(1, 100))
        .meaning("It is then repaid by a forced surrender.")
        .input(
            "advance_spread",
            "Its cost above the last rate credited",
            0.02,
            PERCENT,
            "a year",
            between(0, 0.25))
        .meaning("Its interest is added to what is owed.")
        .derivedText(
            "ledger_terms",
            "What the formulas are given",
            text(
                "{single_terms}; "
                    + pairs(
                        "birth_date",
                        "partial_share",
                        "partial_count",
                        "advance_share",
                        "advance_years",
                        "advance_spread")));
  }

  private static List<Block> transactions(SheetKit sheet) {
    Panel panel =
        sheet
            .panel(
                "Transactions and rates",
                "Types: payment, partial_surrender, advance, repayment, surrender, death,"
                    + " accidental_death. A repayment with no amount is in full.",
                List.of(12, 18, 14, 3, 8, 12, 12, 60))
            .heading(
                "Up to 1,500 transactions; and each year's guaranteed rate, and the rate awarded"
                    + " with profit sharing")
            .remark("Sample: illustrative, but for the guaranteed rate of 2013.");
    List<List<Object>> transactions =
        List.of(
            List.of("date", "type", "amount"),
            List.of(LocalDate.of(2013, 3, 1), "payment", 400_000),
            List.of(LocalDate.of(2014, 9, 15), "payment", 100_000),
            List.of(LocalDate.of(2015, 6, 30), "partial_surrender", 60_000),
            List.of(LocalDate.of(2016, 4, 1), "advance", 150_000),
            List.of(LocalDate.of(2018, 4, 1), "repayment", 100_000));
    List<List<Object>> rates =
        List.of(
            List.of("year", "guaranteed", "awarded"),
            List.of(2013, 0.0415, 0.044),
            List.of(2014, 0.04, 0.043),
            List.of(2015, 0.035, 0.04),
            List.of(2016, 0.0325, 0.037),
            List.of(2017, 0.03, 0.034),
            List.of(2018, 0.0275, 0.033),
            List.of(2019, 0.025));
    return List.of(
        panel.data(
            0, "transactions", transactions, List.of(DATE, PLAIN, DECIMAL), MOST_TRANSACTIONS + 1),
        panel.data(4, "credited_rates", rates, List.of(PLAIN, PERCENT, PERCENT), MOST_YEARS + 1));
  }
}
