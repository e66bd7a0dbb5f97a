package halley.pension;

import halley.numerics.Convention;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Scalars;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The options of a projection. */
record ProjectionOptions(
    @Arg(name = "output", byDefault = "statement", help = "Which result to show.") Output output,
    Money money,
    Exits exits,
    MemberOptions members) {

  enum Output {
    STATEMENT,
    VALUES,
    SENSITIVITIES
  }

  enum Shock {
    MULTIPLICATIVE,
    ADDITIVE;

    DoubleUnaryOperator of(double size) {
      return rate -> this == ADDITIVE ? rate + size : rate * (1 + size);
    }
  }

  record Money(
      @Arg(
              name = "yield",
              optional = true,
              help =
                  "The return on the assets: one rate, or one a year as in `yield=4%|3.5%`, of"
                      + " which the last holds on. By default the technical rate.")
          @Within(Span.RATE)
          List<Cell> yields,
      @Arg(
              name = "guaranteed_rate",
              optional = true,
              rate = true,
              help = "The interest credited. By default the technical rate.")
          @Within(Span.RATE)
          @Nullable Double guaranteedRate,
      @Arg(
              name = "asset_charge",
              byDefault = "0",
              help = "The insurer's share of the investment income.")
          @Within(Span.SHARE)
          double assetCharge,
      @Arg(
              name = "profit_share",
              byDefault = "0",
              help =
                  "The members' share of the income above the interest credited, which revalues"
                      + " their pensions.")
          @Within(Span.SHARE)
          double profitShare,
      @Arg(name = "expense", byDefault = "0", help = "The yearly cost of a member.")
          @Within(Span.NOT_NEGATIVE)
          double expense,
      @Arg(name = "inflation", byDefault = "0", rate = true, help = "Its growth.")
          @Within(Span.RATE)
          double inflation,
      @Arg(
              name = "discount_rate",
              optional = true,
              rate = true,
              help = "The rate of the present values. By default the technical rate.")
          @Within(Span.RATE)
          @Nullable Double discountRate) {

    Finances finances(double technicalRate) {
      double[] rates =
          yields.isEmpty() ? new double[] {technicalRate} : Scalars.rates(yields, "options, yield");
      return new Finances(
          Arrays.stream(rates).boxed().toList(),
          Objects.requireNonNullElse(guaranteedRate, technicalRate),
          assetCharge,
          profitShare,
          expense,
          inflation);
    }
  }

  record Exits(
      @Arg(
              name = "no_surrender_from",
              optional = true,
              help =
                  "The age from which a member cannot surrender. By default the first with"
                      + " retirements.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Integer noSurrenderFrom,
      @Arg(
              name = "mortality_shock",
              byDefault = "0",
              help = "The change in every death rate: 0.15 for 15% more.")
          @Within(Span.SHOCK)
          double mortalityShock,
      @Arg(name = "lapse_shock", byDefault = "0", help = "The same for surrenders: -1 for none.")
          @Within(Span.SHOCK)
          double lapseShock,
      @Arg(
              name = "shocks",
              optional = true,
              help =
                  "Whether a shock scales a rate or is added to it. By default it scales, except"
                      + " under `convention=thesis`.")
          @Nullable Shock shocks,
      @Arg(
              name = "retire_at",
              optional = true,
              help = "An age at which everyone retires, in place of `retirements`.")
          @Within(Span.COUNT)
          @Nullable Integer retireAt) {}

  Shock shock() {
    return Objects.requireNonNullElse(
        exits.shocks(),
        members.convention() == Convention.THESIS ? Shock.ADDITIVE : Shock.MULTIPLICATIVE);
  }
}
