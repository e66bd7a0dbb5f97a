package halley.savings;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.Percents;
import halley.sheet.read.Scalars;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code assumptions} of a projected savings plan. */
record PlanOptions(
    @Arg(
            name = "product",
            byDefault = "lump_sum",
            help =
                "A single premium left to grow; one whose interest is paid out yearly; regular"
                    + " savings; or savings that end in a life annuity.")
        Product product,
    @Arg(name = "years", help = "The term. It is required.") @Within(Span.POSITIVE) double years,
    @Arg(
            name = "rate",
            optional = true,
            help =
                "The rate credited, which is required: one, or one a year as in `rate=4.15%|3.5%`,"
                    + " of which the last holds on.")
        List<Cell> rates,
    @Arg(name = "age", optional = true, help = "The saver's age at the start.") @Within(Span.AGE)
        @Nullable Double age,
    Payments payments,
    Exit exit,
    ContractOptions contract) {

  enum Product {
    @Alias("capitalisation")
    LUMP_SUM,
    DISTRIBUTION,
    @Alias({"regular_savings", "savings"})
    REGULAR,
    @Alias("life_annuity")
    ANNUITY
  }

  enum Timing {
    ARREARS,
    ADVANCE
  }

  enum Form {
    CAPITAL,
    LIFE_ANNUITY,
    ANNUITY_CERTAIN
  }

  record Payments(
      @Arg(name = "premium", byDefault = "0", help = "The payment at the start.")
          @Within(Span.NOT_NEGATIVE)
          double premium,
      @Arg(name = "top_up", byDefault = "0", help = "A later single payment.")
          @Within(Span.NOT_NEGATIVE)
          double topUp,
      @Arg(
              name = "top_up_years",
              optional = true,
              help = "For how long it is held: it is paid this long before the term.")
          @UsedWith("top_up")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Double topUpYears,
      @Arg(
              name = "contribution",
              byDefault = "0",
              help = "Each regular payment, before the entry fee.")
          @Within(Span.NOT_NEGATIVE)
          double contribution,
      @Arg(name = "frequency", byDefault = "12", help = "Regular payments a year.")
          @UsedWith("contribution")
          @Within(Span.NOT_NEGATIVE)
          int frequency,
      @Arg(name = "timing", byDefault = "arrears", help = "When in its period each is paid.")
          @UsedWith("contribution")
          Timing timing) {}

  record Exit(
      @Arg(
              name = "exit",
              optional = true,
              help =
                  "How the account is taken at the term. By default as capital, or for the product"
                      + " `annuity` as a life annuity.")
          @Nullable Form form,
      @Arg(
              name = "annuity_share",
              byDefault = "1",
              help = "The share of it that buys the annuity; the rest is capital.")
          @UsedWith({"exit=life_annuity", "exit=annuity_certain", "product=annuity"})
          @Within(Span.SHARE)
          double share,
      @Arg(name = "annuity_frequency", byDefault = "4", help = "Instalments a year, in arrears.")
          @UsedWith({"exit=life_annuity", "exit=annuity_certain", "product=annuity"})
          @Within(Span.COUNT)
          int frequency,
      @Arg(
              name = "technical_rate",
              optional = true,
              rate = true,
              help = "The rate at which an annuity is valued. It is required for one.")
          @UsedWith({"exit=life_annuity", "exit=annuity_certain", "product=annuity"})
          @Within(Span.RATE)
          @Nullable Double technicalRate,
      @Arg(
              name = "annuity_loading",
              byDefault = "0",
              help = "The share added to each instalment for expenses.")
          @UsedWith({"exit=life_annuity", "exit=annuity_certain", "product=annuity"})
          @Within(value = Span.SHARE, usualUpTo = 0.15)
          double loading,
      @Arg(name = "annuity_years", optional = true, help = "The term of an annuity certain.")
          @UsedWith("exit=annuity_certain")
          @Within(Span.COUNT)
          @Nullable Integer years,
      @Arg(name = "annuity_max_years", byDefault = "10", help = "The longest that it can be.")
          @Within(Span.NOT_NEGATIVE)
          int mostYears,
      @Arg(
              name = "annuity_min_age",
              byDefault = "50",
              help = "The least age at which a life annuity can start.")
          @Within(Span.AGE)
          double leastAge,
      @Arg(
              name = "annuity_allowance",
              byDefault = "0.55",
              help = "The share of a life annuity that is not taxed.")
          @Within(Span.SHARE)
          double allowance) {}

  Form form() {
    return Objects.requireNonNullElse(
        exit.form(), product == Product.ANNUITY ? Form.LIFE_ANNUITY : Form.CAPITAL);
  }

  static <T> T required(String name, @Nullable T value, String need) {
    if (value == null) {
      throw SheetException.wrongInput(
          "assumptions, " + name + ": is blank, but is required" + need);
    }
    return value;
  }

  Plan plan(Charges charges, Notes notes) {
    Arrays.stream(Scalars.rates(rates, "assumptions, rate"))
        .forEach(rate -> Percents.noteIfHigh("assumptions, rate", rate, 0.15, notes));
    if (payments.premium() == 0 && charges.accident().rate() > 0) {
      throw SheetException.wrongInput(
          "assumptions: accident_rate is a share of premium, and there is none; give"
              + " accident_premium and accident_cover");
    }
    if (exit.form() == null
        && form() == Form.CAPITAL
        && (exit.technicalRate() != null || exit.years() != null)) {
      throw SheetException.wrongInput(
          "assumptions: technical_rate and annuity_years are for an annuity; choose one with exit,"
              + " or leave them blank");
    }
    required("rate", rates.isEmpty() ? null : rates, "");
    checkFitsProduct();
    List<Plan.Payment> all = new ArrayList<>();
    if (payments.premium() > 0) {
      charges.checkPayment("premium", payments.premium());
      all.add(Plan.Payment.at(0, payments.premium()));
    }
    if (payments.topUp() > 0) {
      charges.checkPayment("top_up", payments.topUp());
      double held =
          Check.notNegative(
              "top_up_years", required("top_up_years", payments.topUpYears(), " with a top_up"));
      if (held > years) {
        throw new DomainException(
            "top_up_years",
            Decimals.brief(held) + " is longer than the term, " + Decimals.brief(years));
      }
      all.add(Plan.Payment.at(years - held, payments.topUp()));
    }
    if (payments.contribution() != 0) {
      all.addAll(
          Plan.regular(
              payments.contribution(),
              payments.frequency(),
              payments.timing() == Timing.ADVANCE,
              years));
      charges.checkPayment("contribution", payments.contribution());
    }
    return new Plan(
        all,
        payments.premium(),
        product == Product.DISTRIBUTION,
        years,
        Arrays.stream(Scalars.rates(rates, "assumptions, rate")).boxed().toList(),
        age == null ? Double.NaN : age);
  }

  private void checkFitsProduct() {
    String name = product.name().toLowerCase(Locale.ROOT);
    boolean single = product == Product.LUMP_SUM || product == Product.DISTRIBUTION;
    if (single && payments.contribution() != 0) {
      throw SheetException.wrongInput(
          "assumptions: the product "
              + name
              + " takes no contribution; regular savings are product=regular");
    }
    if (product == Product.DISTRIBUTION && payments.topUp() != 0) {
      throw SheetException.wrongInput("assumptions: the product distribution takes no top_up");
    }
    if (payments.contribution() == 0 && (product == Product.REGULAR || payments.premium() == 0)) {
      throw SheetException.wrongInput(
          "assumptions: the product " + name + " needs a " + (single ? "premium" : "contribution"));
    }
  }
}
