package halley.profit;

import halley.lapse.LapseLaw;
import halley.mortality.Mortality;
import halley.mortality.MortalityArgument;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Scalars;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code assumptions} of a profit test. */
record ProfitOptions(
    Points points,
    Charges charges,
    Floor floor,
    Reinsurance reinsurance,
    Experience experience,
    MortalityArgument.Changes changes,
    Returns returns,
    Solvency solvency) {

  record Points(
      @Arg(
              name = "years",
              optional = true,
              help =
                  "The term, up to 100. This and the next five can also be columns, whose cells"
                      + " come first.")
          @Within(Span.COUNT)
          @Nullable Double years,
      @Arg(
              name = "euro_share",
              optional = true,
              help =
                  "The share of each premium that goes to the guaranteed fund. The four shares add"
                      + " up to 1.")
          @Within(Span.SHARE)
          @Nullable Double euro,
      @Arg(name = "equity_share", optional = true, help = "The share that buys units of equity.")
          @Within(Span.SHARE)
          @Nullable Double equity,
      @Arg(name = "bond_share", optional = true, help = "Of bonds.") @Within(Span.SHARE)
          @Nullable Double bond,
      @Arg(name = "mixed_share", optional = true, help = "Of a fund that is half of each.")
          @Within(Span.SHARE)
          @Nullable Double mixed,
      @Arg(
              name = "take_up",
              optional = true,
              help = "The share of policies that have the floor. By default 1.")
          @Within(Span.SHARE)
          @Nullable Double takeUp) {}

  record Charges(
      @Arg(
              name = "loading",
              optional = true,
              help =
                  "The share taken from a single or regular premium: one, or one for each band, as"
                      + " in `loading=3%|2%|1%`.")
          @Within(value = Span.SHARE, usualUpTo = 0.15)
          List<Cell> loading,
      @Arg(
              name = "loading_bands",
              optional = true,
              help = "The amounts above which a whole premium bears the next loading.")
          List<Cell> bands,
      @Arg(
              name = "exceptional_loading",
              optional = true,
              help = "The share taken from an exceptional premium. By default the first `loading`.")
          @Within(Span.SHARE)
          @Nullable Double exceptional,
      @Arg(
              name = "commission",
              byDefault = "1",
              help = "The share of the loadings that the seller gets.")
          @Within(Span.MULTIPLE)
          double commission,
      @Arg(name = "euro_fee", byDefault = "0", help = "The yearly management fee on the euro fund.")
          @Within(Span.FEE)
          double euroFee,
      @Arg(name = "unit_fee", byDefault = "0", help = "That on units.") @Within(Span.FEE)
          double unitFee,
      @Arg(
              name = "retrocession",
              byDefault = "0",
              help = "The share of those fees that the seller gets.")
          @Within(Span.SHARE)
          double retrocession,
      @Arg(
              name = "profit_share",
              byDefault = "1",
              help = "The savers' share of the euro fund's income. They bear no loss on it.")
          @Within(Span.SHARE)
          double profitShare,
      @Arg(
              name = "penalty",
              optional = true,
              help =
                  "The share that a surrender forfeits, by policy year, as in `penalty=3%|2%|0`."
                      + " The last holds on.")
          @Within(value = Span.SHARE, usualUpTo = 0.15)
          List<Cell> penalty,
      @Arg(name = "unit_penalty", optional = true, help = "The same for units, if it differs.")
          @Within(value = Span.SHARE, usualUpTo = 0.15)
          List<Cell> unitPenalty) {}

  enum Reserve {
    PUT,
    NONE
  }

  record Floor(
      @Arg(
              name = "floor_fee",
              byDefault = "0",
              help =
                  "The floor's yearly share of the units. It guarantees on death the net premiums"
                      + " placed in them.")
          @Within(Span.FEE)
          double fee,
      @Arg(name = "floor_rate", byDefault = "0", rate = true, help = "The floor's yearly growth.")
          @Within(Span.RATE)
          double rate,
      @Arg(name = "floor_cap", optional = true, help = "The most that it adds on one death.")
          @Within(Span.POSITIVE)
          @Nullable Double cap,
      @Arg(name = "floor_age_limit", optional = true, help = "The age at which it and its fee end.")
          @Within(Span.AGE_LIMIT)
          @Nullable Integer ageLimit,
      @Arg(
              name = "floor_reserve",
              byDefault = "put",
              help = "Whether claims less fees to come are reserved, if that is positive.")
          Reserve reserve) {}

  record Reinsurance(
      @Arg(
              name = "retention",
              optional = true,
              help =
                  "What the insurer keeps of each claim on the floor. By default there is no"
                      + " reinsurance.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Double retention,
      @Arg(
              name = "limit",
              optional = true,
              help = "The most that the reinsurer pays above that. By default all.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Double limit,
      @Arg(
              name = "ceded_share",
              optional = true,
              help = "The share of the floor's fees that it gets. It is required with `retention`.")
          @Within(Span.MULTIPLE)
          @Nullable Double cededShare) {

    Product.Treaty treaty() {
      if (retention != null && cededShare != null) {
        return new Product.Treaty(
            cededShare, retention, Objects.requireNonNullElse(limit, Double.POSITIVE_INFINITY));
      }
      if (retention != null || limit != null || (cededShare != null && cededShare != 0)) {
        throw SheetException.wrongInput(
            "assumptions: reinsurance needs both retention and ceded_share");
      }
      return Product.Treaty.NONE;
    }
  }

  record Experience(
      @Arg(name = "acquisition_cost", byDefault = "0", help = "The cost of issuing a policy.")
          @Within(Span.NOT_NEGATIVE)
          double acquisition,
      @Arg(name = "expense", byDefault = "0", help = "Its yearly cost.") @Within(Span.NOT_NEGATIVE)
          double expense,
      @Arg(name = "inflation", byDefault = "0", rate = true, help = "The growth of that.")
          @Within(Span.RATE)
          double inflation,
      @Arg(
              name = "persistency",
              byDefault = "1",
              help =
                  "The share of last year's regular and exceptional premiums that a policy in force"
                      + " pays.")
          @Within(Span.SHARE)
          double persistency,
      @Arg(
              name = "partial_surrenders",
              optional = true,
              help =
                  "The share of each account that is withdrawn, by policy year. The last holds on.")
          List<Cell> partials,
      @Arg(
              name = "expense_shock",
              byDefault = "0",
              rate = true,
              help = "The change in both costs: 0.1 for 10% more.")
          @Within(Span.SHOCK)
          double expenseShock,
      @Arg(
              name = "lapse_shock",
              byDefault = "0",
              help = "The same for whole and partial surrenders.")
          @Within(Span.SHOCK)
          double lapseShock,
      @Arg(
              name = "mortality_shock",
              byDefault = "0",
              rate = true,
              help = "The same for death rates.")
          @Within(Span.SHOCK)
          double mortalityShock) {}

  record Returns(
      @Arg(
              name = "equity_drift",
              optional = true,
              rate = true,
              help =
                  "The equity fund's continuous growth. By default the forward rate, which is"
                      + " risk-neutral.")
          @Within(Span.CONTINUOUS_RATE)
          @Nullable Double equityDrift,
      @Arg(name = "bond_drift", optional = true, rate = true, help = "The same for the bond fund.")
          @Within(Span.CONTINUOUS_RATE)
          @Nullable Double bondDrift,
      @Arg(
              name = "equity_vol",
              byDefault = "0",
              rate = true,
              help = "The equity fund's volatility.")
          @Within(Span.NOT_NEGATIVE)
          double equityVol,
      @Arg(name = "bond_vol", byDefault = "0", rate = true, help = "The bond fund's.")
          @Within(Span.NOT_NEGATIVE)
          double bondVol,
      @Arg(name = "correlation", byDefault = "0", help = "That of the two.")
          @Within(Span.CORRELATION)
          double correlation) {}

  record Solvency(
      @Arg(name = "tax", help = "The rate of tax on profits. It is required.") @Within(Span.SHARE)
          double tax,
      @Arg(
              name = "margin_euro",
              byDefault = "0.05",
              help =
                  "The solvency margin's share of the euro reserve. These four are Morocco's of"
                      + " 2019.")
          @Within(value = Span.SHARE, usualUpTo = 0.2)
          double onEuro,
      @Arg(
              name = "margin_unit",
              byDefault = "0.01",
              help =
                  "Its share of the unit reserve; 0.04 if the floor counts as an investment risk.")
          @Within(value = Span.SHARE, usualUpTo = 0.2)
          double onUnits,
      @Arg(
              name = "margin_risk",
              byDefault = "0.003",
              help = "Its share of the sum at risk, net of reinsurance.")
          @Within(Span.SHARE)
          double onRisk,
      @Arg(
              name = "least_retention",
              byDefault = "0.5",
              help = "The share of that sum which counts however much is ceded.")
          @Within(Span.SHARE)
          double leastRetention,
      @Arg(
              name = "risk_cost",
              byDefault = "0",
              help = "The cost of non-financial risk, as an amount.")
          @Within(Span.NOT_NEGATIVE)
          double riskCost) {}

  private static List<Double> rates(List<Cell> cells, String name) {
    return Arrays.stream(Scalars.rates(cells, "assumptions, " + name)).boxed().toList();
  }

  Product product() {
    List<Double> loadings =
        charges.loading().isEmpty() ? List.of(0.0) : rates(charges.loading(), "loading");
    List<Double> penalties = rates(charges.penalty(), "penalty");
    return new Product(
        new Product.Loadings(
            loadings,
            Arrays.stream(Scalars.numbers(charges.bands(), "assumptions, loading_bands"))
                .boxed()
                .toList(),
            Objects.requireNonNullElse(charges.exceptional(), loadings.get(0)),
            charges.commission()),
        new Product.Management(
            charges.euroFee(), charges.unitFee(), charges.retrocession(), charges.profitShare()),
        new Product.Surrenders(
            penalties,
            charges.unitPenalty().isEmpty()
                ? penalties
                : rates(charges.unitPenalty(), "unit_penalty")),
        new Product.Guarantee(
            floor.fee(),
            floor.rate(),
            Objects.requireNonNullElse(floor.cap(), Double.POSITIVE_INFINITY),
            Objects.requireNonNullElse(floor.ageLimit(), Integer.MAX_VALUE),
            floor.reserve() == Reserve.PUT),
        reinsurance.treaty(),
        new Product.Costs(experience.acquisition(), experience.expense(), experience.inflation()));
  }

  Behaviour behaviour(Mortality mortality, LapseLaw lapses) {
    return new Behaviour(
        mortality,
        lapses,
        experience.partials().isEmpty()
            ? LapseLaw.of(0)
            : LapseLaw.of(Scalars.rates(experience.partials(), "assumptions, partial_surrenders")),
        experience.persistency());
  }

  Stress shock() {
    return new Stress(
        experience.expenseShock(), experience.lapseShock(), experience.mortalityShock());
  }

  Funds funds(Notes notes) {
    if (returns.equityDrift() != null || returns.bondDrift() != null) {
      notes.add("with a drift of its own for a fund, the value is not a market price");
    }
    if (returns.equityVol() == 0 && returns.bondVol() == 0) {
      notes.add("with no equity_vol or bond_vol, the floor has no time value");
    }
    return new Funds(
        returns.equityDrift(),
        returns.bondDrift(),
        returns.equityVol(),
        returns.bondVol(),
        returns.correlation());
  }

  Capital capital() {
    return new Capital(
        solvency.onEuro(),
        solvency.onUnits(),
        solvency.onRisk(),
        solvency.leastRetention(),
        solvency.tax(),
        solvency.riskCost());
  }
}
