package halley.alm;

import halley.guarantee.internal.DecrementArgument;
import halley.lapse.Corridor;
import halley.lapse.LapseLaw;
import halley.mortality.Mortality;
import halley.mortality.MortalityArgument;
import halley.numerics.Check;
import halley.scenarios.EconomyArgument;
import halley.scenarios.internal.ScenarioArgument;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.OptionRecord;
import halley.sheet.read.Percents;
import halley.sheet.read.Settings;
import halley.sheet.read.Several;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The assumptions of a savings fund. */
record AlmOptions(
    @Arg(
            name = "horizon",
            byDefault = "50",
            help = "The years projected. All that is left is then paid out.")
        @Within(Span.COUNT)
        int horizon,
    @Arg(
            name = "timing",
            byDefault = "year_end",
            help =
                "When deaths, lapses, premiums and expenses fall. Maturities and trades are always"
                    + " at the end of the year.")
        Timing timing,
    ReserveTerms reserves,
    TermOptions terms,
    PremiumOptions premiums,
    ExitTerms exits,
    DecrementArgument.By by,
    MortalityArgument.Changes changes,
    CostTerms costs,
    RuleTerms rules,
    EconomyArgument economy,
    ScenarioArgument.Testing testing,
    Settings settings) {
  static final OptionRecord RECORD = new OptionRecord(AlmOptions.class);

  static final String HELP =
      "The opening reserves, fees, costs, rules and economy, such as \"own_funds=300;"
          + " euro_fee=0.6%; rate_vol=0.8%; equity_vol=15%\".";

  enum Timing {
    @Alias({"end_of_year", "end", "end_year", "fin d'année"})
    YEAR_END,
    @Alias({"mid", "middle", "milieu d'année"})
    MID_YEAR
  }

  record ReserveTerms(
      @Arg(
              name = "own_funds",
              help =
                  "Their book value. The assets' must equal the euro accounts, these and the next"
                      + " three.")
          @Within(Span.ANY)
          double ownFunds,
      @Arg(
              name = "ppb",
              optional = true,
              help =
                  "The profit-sharing reserve: one amount, spread evenly, or its eight vintages,"
                      + " oldest first, side by side or cut by `|`.")
          Several ppb,
      @Arg(
              name = "capitalisation_reserve",
              byDefault = "0",
              help = "The reserve of realised gains on bonds.")
          @Within(Span.NOT_NEGATIVE)
          double capitalisation,
      @Arg(
              name = "liquidity_provision",
              byDefault = "0",
              help = "The provision for unrealised losses on other assets.")
          @Within(Span.NOT_NEGATIVE)
          double liquidity) {

    Insurer.Reserves read() {
      int count = Insurer.Reserves.VINTAGES;
      double[] given = ppb.numbers();
      List<Double> vintages =
          given.length > 1
              ? Arrays.stream(given).boxed().toList()
              : Collections.nCopies(count, Arrays.stream(given).sum() / count);
      return new Insurer.Reserves(vintages, capitalisation, liquidity, ownFunds);
    }
  }

  enum Dynamic {
    MID,
    UPPER,
    LOWER,
    @Alias({"no", "false", "off"})
    NONE
  }

  enum Split {
    HALVES,
    PROPORTIONAL
  }

  record ExitTerms(
      @Arg(
              name = "dynamic_lapses",
              byDefault = "mid",
              help =
                  "The law of `LAPSE_DYNAMIC`, on last year's credited rate less the ten-year"
                      + " rate.")
          Dynamic law,
      @Arg(
              name = "dynamic_age",
              byDefault = "70",
              help = "The age from which lapses are no longer dynamic.")
          @Within(Span.NOT_NEGATIVE)
          double age,
      @Arg(
              name = "exits",
              byDefault = "halves",
              help = "Whether deaths are q (1 - w/2), or the share q / (q + w) of all exits.")
          Split split) {

    Insurer.Decrement read(Mortality mortality, LapseLaw lapses) {
      Corridor corridor =
          switch (law) {
            case MID -> Corridor.MID;
            case UPPER -> Corridor.UPPER;
            case LOWER -> Corridor.LOWER;
            case NONE -> null;
          };
      return new Insurer.Decrement(
          mortality,
          lapses,
          corridor,
          Check.notNegative("dynamic_age", age),
          split == Split.PROPORTIONAL);
    }
  }

  record CostTerms(
      @Arg(
              name = "expense",
              byDefault = "0",
              help =
                  "The yearly cost of a policy at today's prices, which follows the economy's"
                      + " inflation. This and the next three can also be columns.")
          @Within(Span.NOT_NEGATIVE)
          double perPolicy,
      @Arg(
              name = "euro_expense",
              byDefault = "0",
              help = "A further cost, as a share of the opening euro accounts.")
          @Within(Span.FEE)
          double onEuro,
      @Arg(name = "unit_expense", byDefault = "0", help = "Likewise of the units.")
          @Within(Span.FEE)
          double onUnits,
      @Arg(
              name = "commission",
              byDefault = "0",
              help = "The share of all fees that goes to distributors.")
          @Within(Span.SHARE)
          double commission,
      @Arg(
              name = "investment_fee",
              byDefault = "0",
              help =
                  "The yearly cost of the general fund's investments, as a share of their value.")
          @Within(Span.FEE)
          double investment) {

    Insurer.Costs read(Notes notes) {
      Percents.noteIfHigh("assumptions, euro_expense", onEuro, Percents.COMMON_FEE, notes);
      Percents.noteIfHigh("assumptions, unit_expense", onUnits, Percents.COMMON_FEE, notes);
      Percents.noteIfHigh("assumptions, investment_fee", investment, Percents.COMMON_FEE, notes);
      return new Insurer.Costs(perPolicy, onEuro, onUnits, commission, investment);
    }
  }

  record RuleTerms(
      @Arg(
              name = "least_bonds",
              byDefault = "0.5",
              help =
                  "The share of market value below which only bonds are bought, and none is sold.")
          @Within(Span.SHARE)
          double leastBonds,
      @Arg(
              name = "bond_term",
              byDefault = "10",
              help = "The term of new bonds, which are bought at par.")
          @Within(Span.COUNT)
          int bondTerm,
      @Arg(
              name = "financial_share",
              byDefault = "0.85",
              help = "The legal share of the financial income on policyholders' assets.")
          @Within(Span.SHARE)
          double financial,
      @Arg(
              name = "technical_share",
              byDefault = "0.9",
              help = "That of a technical profit. A loss is shared whole.")
          @Within(Span.SHARE)
          double technical,
      @Arg(
              name = "carry_losses",
              byDefault = "false",
              help = "Whether a debit balance of profit sharing is set against later years.")
          boolean carry,
      @Arg(
              name = "target_spread",
              byDefault = "0",
              help = "What the net rate that is aimed at adds to the ten-year rate.")
          @Within(value = Span.CORRELATION, usualUpTo = 0.15)
          double spread,
      @Arg(
              name = "ppb_ceiling",
              optional = true,
              help =
                  "The most in the profit-sharing reserve, as a share of the euro accounts. By"
                      + " default there is none.")
          @Within(Span.SHARE)
          @Nullable Double ceiling,
      @Arg(
              name = "realise_gains",
              byDefault = "0",
              help =
                  "The share of equity gains that may be realised in a year to reach the target.")
          @Within(Span.SHARE)
          double gains,
      @Arg(
              name = "terminal_share",
              byDefault = "0",
              help = "The policyholders' share of their assets' unrealised gains at the horizon.")
          @Within(Span.SHARE)
          double terminal,
      @Arg(
              name = "tax",
              byDefault = "0",
              help = "The tax on a year's profit. Losses are not carried forward.")
          @Within(Span.SHARE)
          double tax) {

    Insurer.Management read(Notes notes) {
      Percents.noteIfHigh("assumptions, target_spread", spread, Percents.COMMON_FEE, notes);
      return new Insurer.Management(
          leastBonds,
          bondTerm,
          new Insurer.Sharing(
              financial,
              technical,
              carry,
              spread,
              Objects.requireNonNullElse(ceiling, Double.POSITIVE_INFINITY),
              gains,
              terminal),
          tax);
    }
  }
}
