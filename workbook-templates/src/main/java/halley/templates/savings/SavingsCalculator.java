package halley.templates.savings;

import static halley.templates.kit.Format.CENTS;
import static halley.templates.kit.Format.DATE;
import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Rule.SHARE;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.Template;
import halley.templates.kit.Columns;
import halley.templates.kit.DataSheet;
import halley.templates.kit.Form;
import halley.templates.kit.FrontPage;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.Rule;
import halley.templates.kit.TableSheet;
import java.time.LocalDate;
import java.util.List;

/** What four savings products pay after fees and tax, and the dated ledger of one account. */
public final class SavingsCalculator {
  /** The template. */
  public static final Template TEMPLATE =
      new Template(
          "savings-calculator",
          "Four savings products after fees and tax, and a dated ledger with advances and"
              + " surrenders",
          "net capital of the lump sum",
          "lump_sum_capital",
          SavingsCalculator.class,
          SavingsCalculator::describe);

  private static final int MAX_TRANSACTIONS = 1500;
  private static final int MAX_YEARS = 100;

  private SavingsCalculator() {}

  private static void describe(Kit kit) {
    FrontPage front =
        kit.frontPage()
            .sample(LocalDate.of(2025, 12, 31), "MAD")
            .amounts("MAX(lump_sum_account,distribution_account,regular_account,life_account)", "");
    List<SavingsProduct> products =
        List.of(
            SavingsProduct.lumpSum(kit),
            SavingsProduct.distribution(kit),
            SavingsProduct.regular(kit),
            SavingsProduct.annuity(kit));
    TableSheet projections = kit.tables("projections");
    List<ResultTable> years = products.stream().map(product -> product.years(projections)).toList();
    ledger(kit, front);
    SavingsContract.describe(kit);
    front
        .results()
        .heading("section.results")
        .result("lump_sum_capital", MONEY, "lump_sum_net")
        .result("distribution_income", MONEY, "distribution_payouts")
        .result("regular_capital", MONEY, "regular_net")
        .result("annuity_income", MONEY, "life_net_instalment")
        .result("ledger_value", MONEY, "ledger_account");
    front
        .chart(kit.chart("chart.lump_sum").lines(years.get(0), "year", "account net").done())
        .settings("income_tax entry_fee management_fee lump_sum_rate ledger_date");
  }

  private static void ledger(Kit kit, FrontPage front) {
    Form form =
        kit.form("ledger", 1)
            .heading("section.account")
            .input("ledger_date", LocalDate.of(2019, 6, 30), DATE, Rule.date())
            .input("birth_date", LocalDate.of(1970, 5, 12), DATE, Rule.date())
            .heading("section.limits")
            .input("partial_share", 0.5, WHOLE_PERCENT, SHARE)
            .input("partial_count", 2, PLAIN, wholeBetween(0, 1000))
            .input("advance_share", 0.8, WHOLE_PERCENT, SHARE)
            .input("advance_years", 5, PLAIN, wholeBetween(1, 100))
            .input("advance_spread", 0.02, PERCENT, between(0, 0.25));
    kit.workings()
        .options(
            "ledger_limits",
            "birth_date; partial_share; partial_count; advance_share; advance_years;"
                + " advance_spread");
    kit.formula("ledger_terms", options("{single_terms}; {ledger_limits}"));
    transactions(kit.data("transactions"), front);
    ResultTable events =
        kit.tables("events")
            .table(
                "ledger_events",
                "SAVINGS_LEDGER(transactions_data,credited_rates_data,ledger_terms,%s,%s)"
                    .formatted(
                        options("as_of={ledger_date}; min_rows=300"), SavingsContract.SCALES),
                2 * MAX_TRANSACTIONS,
                Columns.of(TEXT, "event")
                    .and(DATE, "date")
                    .and(CENTS, "change fee income_tax solidarity cash account advance accrued")
                    .labelled(
                        "payment",
                        "interest",
                        "profit_sharing",
                        "management_fee",
                        "accident_premium",
                        "partial_surrender",
                        "repayment",
                        "surrender",
                        "forced_surrender",
                        "death",
                        "accidental_death",
                        "valuation")
                    .wide(28));
    form.heading("section.last_line")
        .result("ledger_account", CENTS, events.last("account"))
        .result("ledger_advance", CENTS, events.last("advance"));
    kit.check(
        "ledger_adds_up",
        "ABS(SUM(%s)-ledger_account)<0.005+1E-12*ABS(ledger_account)"
            .formatted(events.column("change")));
  }

  private static void transactions(DataSheet sheet, FrontPage front) {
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
    front
        .mainData(
            sheet.data(
                "transactions", transactions, List.of(DATE, PLAIN, CENTS), MAX_TRANSACTIONS + 1, 3))
        .data(sheet.data("credited_rates", rates, PERCENT.afterLabel(2), MAX_YEARS + 1, 3), "TRUE");
  }
}
