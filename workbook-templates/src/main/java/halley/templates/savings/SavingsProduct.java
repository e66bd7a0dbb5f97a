package halley.templates.savings;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Formula.padded;
import static halley.templates.kit.Rule.AMOUNT;
import static halley.templates.kit.Rule.SHARE;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.common.LifeTables;
import halley.templates.kit.Columns;
import halley.templates.kit.Form;
import halley.templates.kit.Format;
import halley.templates.kit.Formula;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.Rule;
import halley.templates.kit.TableSheet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The savings calculator's sheet for one product. Its defined names share a prefix. */
final class SavingsProduct {
  private static final int MAX_YEARS = 100;
  private static final Rule FREQUENCY = wholeBetween(1, 12);

  private final Kit kit;
  private final Form form;
  private final String prefix;
  private final List<String> plan = new ArrayList<>();
  private String mortality = "\"\"";

  private SavingsProduct(Kit kit, String prefix, String product) {
    this.kit = kit;
    this.prefix = prefix;
    form = kit.form(prefix, 4).heading("section.plan");
    plan.add("product=" + product);
  }

  static SavingsProduct lumpSum(Kit kit) {
    SavingsProduct product =
        new SavingsProduct(kit, "lump_sum", "lump_sum")
            .input("premium", 500_000, CASH, AMOUNT)
            .term(10)
            .input("top_up", 100_000, CASH, AMOUNT)
            .input("top_up_years", 5, PLAIN, between(0, MAX_YEARS))
            .annuityCertain()
            .results("single_terms", "net_instalment");
    String net =
        "TABLE_PICK(%s,\"net\",\"value\")"
            .formatted(
                product.project(
                    options("{lump_sum_plan}; rate={lump_sum_rate}; years={lump_sum_years}"),
                    options("output=summary")));
    product.form.whatIf(
        "lump_sum_net",
        net,
        MONEY,
        new Form.Axis("lump_sum_rate", PERCENT, List.of(0.03, 0.035, 0.0415, 0.05)),
        new Form.Axis("lump_sum_years", PLAIN, List.of(5.0, 7.0, 8.0, 10.0, 15.0)));
    return product;
  }

  static SavingsProduct distribution(Kit kit) {
    return new SavingsProduct(kit, "distribution", "distribution")
        .input("premium", 500_000, CASH, AMOUNT)
        .term(10)
        .annuityCertain()
        .results("single_terms", "net_instalment", "payouts");
  }

  static SavingsProduct regular(Kit kit) {
    return new SavingsProduct(kit, "regular", "regular").contributions(15).results("regular_terms");
  }

  static SavingsProduct annuity(Kit kit) {
    SavingsProduct product =
        new SavingsProduct(kit, "life", "annuity")
            .contributions(20)
            .conversion("section.life_annuity", 1)
            .input("annuity_frequency", 4, PLAIN, FREQUENCY)
            .input("annuity_loading", 0.03, PERCENT, SHARE);
    product.form.input("life_table", "TV 88-90", PLAIN, LifeTables.choice());
    product.plan.add("annuity_allowance");
    product.mortality = LifeTables.MORTALITY;
    return product.results("regular_terms", "annuity", "net_instalment");
  }

  private String name(String suffix) {
    return prefix + "_" + suffix;
  }

  private SavingsProduct input(String option, Object value, Format format, Rule rule) {
    plan.add(option + "={" + name(option) + "}");
    form.input(name(option), value, format, rule);
    return this;
  }

  private SavingsProduct contributions(int years) {
    return input("premium", 0, CASH, AMOUNT)
        .input("contribution", 1500, CASH, AMOUNT)
        .input("frequency", 12, PLAIN, FREQUENCY)
        .input("timing", "arrears", PLAIN, oneOf("arrears", "advance"))
        .term(years);
  }

  private SavingsProduct term(int years) {
    return input("years", years, PLAIN, wholeBetween(1, MAX_YEARS))
        .input("rate", 0.0415, PERCENT, between(0, 0.25))
        .input("age", 40, PLAIN, wholeBetween(0, 110));
  }

  private SavingsProduct annuityCertain() {
    plan.add("exit=annuity_certain");
    return conversion("section.annuity_certain", 0)
        .input("annuity_years", 10, PLAIN, wholeBetween(1, 10));
  }

  private SavingsProduct conversion(String heading, double share) {
    form.heading(heading);
    return input("annuity_share", share, WHOLE_PERCENT, SHARE)
        .input("technical_rate", 0.03, PERCENT, between(0, 0.25));
  }

  private SavingsProduct results(String terms, String... more) {
    kit.workings().options(name("choices"), String.join("; ", plan));
    kit.formula(name("plan"), options("{%s}; {%s}".formatted(name("choices"), terms)));
    ResultTable summary =
        kit.workings()
            .table(
                name("summary"),
                project(name("plan"), options("output=summary; min_rows=30")),
                30,
                "item value");
    form.heading("section.term");
    Stream.concat(Stream.of("paid", "account", "income_tax", "net", "solidarity"), Stream.of(more))
        .forEach(item -> form.result(name(item), MONEY, summary.pick(item, "value")));
    form.optional(
        name("return"),
        PERCENT,
        "IF(%s=0,NA(),%s)".formatted(name("net"), summary.pick("return", "value")));
    return this;
  }

  private String project(String assumptions, String options) {
    return "SAVINGS_PROJECT(%s,%s,%s,%s)"
        .formatted(assumptions, options, mortality, SavingsContract.SCALES);
  }

  /** Adds the product's years to a sheet, with the check that they add up. */
  ResultTable years(TableSheet sheet) {
    ResultTable years =
        sheet.table(
            name("projection"),
            project(name("plan"), padded("output=years")),
            MAX_YEARS + 1,
            Columns.of(PLAIN, "year")
                .and(
                    MONEY,
                    "paid entry_fees interest management_fee accident_premium payout net_payout"
                        + " account penalty income_tax solidarity net accidental_death"));
    UnaryOperator<String> sum =
        keys ->
            Stream.of(keys.split(" ", -1))
                .map(years::column)
                .collect(Collectors.joining(",", "SUM(", ")"));
    kit.check(
        name("adds_up"),
        Formula.agree(
            sum.apply("paid interest")
                + "-"
                + sum.apply("entry_fees management_fee accident_premium payout"),
            name("account"),
            name("paid")));
    return years;
  }
}
