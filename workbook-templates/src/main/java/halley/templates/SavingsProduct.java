package halley.templates;

import static halley.templates.Formula.pick;
import static halley.templates.Formula.text;
import static halley.templates.SavingsContract.AMOUNT;
import static halley.templates.SavingsContract.MONEY;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.kit.Block;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.List;

/** The savings calculator's sheet for one product. Its defined names share a prefix. */
final class SavingsProduct {
  private static final int MOST_YEARS = 100;
  private static final Rule FREQUENCY = wholeBetween(1, 12);

  private final SheetKit sheet;
  private final Panel panel;
  private final String product;
  private final List<String> assumptions = new ArrayList<>();

  private SavingsProduct(Kit kit, String title, String product, String subtitle) {
    this.product = product;
    sheet = kit.sheet(title);
    panel =
        sheet
            .panel(
                title, subtitle + " The years are to the right.", List.of(40, 16, 14, 14, 14, 64))
            .heading("The plan");
    assumptions.add("product=" + product);
  }

  static Block lumpSum(Kit kit) {
    SavingsProduct form =
        new SavingsProduct(
            kit,
            "Lump sum",
            "lump_sum",
            "A single premium, and perhaps a later one, left to grow.");
    form.premium(10);
    form.input("top_up", "Later payment", 100_000, WHOLE, MONEY, AMOUNT).meaning("0 for none.");
    form.input("top_up_years", "Held for", 5, PLAIN, "years", between(0, MOST_YEARS))
        .meaning("It is paid this long before the term.");
    form.annuityCertain();
    form.capital("single_terms");
    form.result("net_instalment", "Annuity certain, a quarter, net of tax");
    form.panel
        .heading("What if the rate or the term were different?")
        .remark("The net capital, as an Excel Data Table. Change the values along its edges.")
        .whatIf(
            "lump_sum_net",
            WHOLE,
            new Panel.Axis(
                "lump_sum_rate", "Rate credited", PERCENT, List.of(0.03, 0.035, 0.0415, 0.05)),
            new Panel.Axis(
                "lump_sum_years", "Term in years", PLAIN, List.of(5.0, 7.0, 8.0, 10.0, 15.0)));
    return form.years();
  }

  static Block distribution(Kit kit) {
    SavingsProduct form =
        new SavingsProduct(
            kit,
            "Distribution",
            "distribution",
            "A single premium whose interest is paid out every year.");
    form.premium(10);
    form.annuityCertain();
    form.capital("single_terms");
    form.result("net_instalment", "Annuity certain, a quarter, net of tax");
    form.result("payouts", "All the yearly payouts, net of tax");
    return form.years();
  }

  static Block regular(Kit kit) {
    SavingsProduct form =
        new SavingsProduct(
            kit, "Regular savings", "regular", "Regular payments, taken as capital.");
    form.contributions(15);
    form.capital("regular_terms");
    return form.years();
  }

  static Block annuity(Kit kit) {
    SavingsProduct form =
        new SavingsProduct(
            kit, "Life annuity", "annuity", "Regular payments that buy a life annuity.");
    form.contributions(20);
    form.panel.heading("The annuity");
    form.conversion(1);
    form.input("annuity_frequency", "Instalments", 4, PLAIN, "a year", FREQUENCY)
        .meaning("In arrears.");
    form.input("annuity_loading", "Loading", 0.03, PERCENT, "of each", between(0, 1))
        .meaning("For the cost of paying them.");
    form.panel
        .input("life_table", "Life table", "TV 88-90", PLAIN, "choice", PensionInputs.tableChoice())
        .meaning("own is the one to the right of the years.");
    form.assumptions.add(Formula.pairs("annuity_allowance"));
    form.capital("regular_terms");
    form.result("annuity", "Annuity, a year, before tax");
    form.result("net_instalment", "Each instalment, net of tax");
    Block years = form.years();
    form.sheet
        .panel(
            "A life table of your own",
            "Sample: Makeham's law fitted to the death rates of a 2011 study.",
            List.of(12, 12, 60))
        .heading("age, and lx or qx")
        .data(0, "own_table", SampleScheme.deaths(), FACTOR, 132, 2);
    return years;
  }

  private String name(String suffix) {
    return (isAnnuity() ? "life" : product) + "_" + suffix;
  }

  private boolean isAnnuity() {
    return product.equals("annuity");
  }

  private Panel input(
      String option, String label, Object value, Format format, String unit, Rule rule) {
    assumptions.add(option + "={" + name(option) + "}");
    return panel.input(name(option), label, value, format, unit, rule);
  }

  private void premium(int years) {
    input("premium", "Premium", 500_000, WHOLE, MONEY, AMOUNT).meaning("Paid at the start.");
    term(years);
  }

  private void contributions(int years) {
    input("premium", "First payment", 0, WHOLE, MONEY, AMOUNT)
        .meaning("Paid at the start, on top of the regular ones. 0 for none.");
    input("contribution", "Regular payment", 1500, WHOLE, MONEY, AMOUNT)
        .meaning("Before the entry fee.");
    input("frequency", "Payments", 12, PLAIN, "a year", FREQUENCY)
        .meaning("12 for monthly, 4 for quarterly.");
    input("timing", "Paid in", "arrears", PLAIN, "choice", oneOf("arrears", "advance"))
        .meaning("At the end of each period, or at its start.");
    term(years);
  }

  private void term(int years) {
    input("years", "Term", years, PLAIN, "years", wholeBetween(1, MOST_YEARS))
        .meaning("Up to 100.");
    input("rate", "Rate credited", 0.0415, PERCENT, "a year", between(0, 0.25))
        .meaning(
            "Guaranteed rate and profit sharing, before the management fee. The sample is the"
                + " study's of 2013.");
    input("age", "Age at the start", 40, PLAIN, "years", wholeBetween(0, 110))
        .meaning("For the limits on age.");
  }

  private void annuityCertain() {
    assumptions.add("exit=annuity_certain");
    panel.heading("An annuity certain at the term");
    conversion(0);
    input("annuity_years", "Paid quarterly for", 10, PLAIN, "years", wholeBetween(1, 10))
        .meaning("At most 10.");
  }

  private void conversion(double share) {
    input(
            "annuity_share",
            "Share of the account that buys it",
            share,
            WHOLE_PERCENT,
            "of the account",
            between(0, 1))
        .meaning("The rest is taken as capital.");
    input("technical_rate", "Technical rate", 0.03, PERCENT, "a year", between(0, 0.25))
        .meaning("The rate at which it is valued.");
  }

  private void capital(String terms) {
    panel
        .derivedText(
            name("plan"),
            "What the formulas are given",
            text(String.join("; ", assumptions) + "; {" + terms + "}"))
        .heading("At the term");
    result("paid", "Paid in");
    result("account", "Account");
    result("income_tax", "Income tax on the capital");
    result("net", "Capital, net of penalty and tax");
    result("solidarity", "Solidarity contribution, also withheld");
    panel.result(name("return"), "Return over the whole term", PERCENT, "of what was paid");
    panel.from("IF(%s=0,\"n/a\",%s)".formatted(name("net"), figure("return")));
  }

  private void result(String item, String label) {
    panel.result(name(item), label, DECIMAL, MONEY).from(figure(item));
  }

  private String figure(String item) {
    return pick(project("output=summary"), item, "value");
  }

  private String project(String options) {
    return "SAVINGS_PROJECT(%s,\"%s\",%s,%s)"
        .formatted(
            name("plan"),
            options,
            isAnnuity() ? LifeTables.MORTALITY : "\"\"",
            SavingsContract.SCALES);
  }

  private Block years() {
    return sheet
        .panel(
            "Year by year",
            "From penalty to net, it shows a surrender at the end of the year. Death pays the"
                + " account.",
            List.of(6, 10, 11, 10, 16, 17, 10, 11, 12, 10, 11, 10, 12, 17))
        .heading("In " + MONEY)
        .spill(0, project("output=years"), MOST_YEARS, WHOLE.afterLabel(13));
  }
}
