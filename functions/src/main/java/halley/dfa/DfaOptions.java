package halley.dfa;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.internal.Amounts;
import halley.rates.CurveArgument;
import halley.rates.YieldCurve;
import halley.reserving.Triangle;
import halley.reserving.TriangleArgument;
import halley.scenarios.Economy;
import halley.scenarios.EconomyArgument;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Percents;
import halley.sheet.read.Range;
import halley.sheet.read.Settings;
import halley.sheet.read.Several;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The assumptions of a dynamic financial analysis. */
record DfaOptions(
    @Arg(name = "years", byDefault = "5", help = "The horizon.") @Within(Span.COUNT) int years,
    @Arg(name = "own_funds", help = "Eligible own funds today. Below 0 they mean ruin.")
        @Within(Span.ANY)
        double ownFunds,
    @Arg(
            name = "tax",
            byDefault = "0",
            help = "The tax on a year's profit. Losses are not carried forward.")
        @Within(Span.SHARE)
        double tax,
    @Arg(
            name = "payout",
            byDefault = "0",
            help =
                "The share of a profit that is paid as dividend, once earlier losses are made"
                    + " good.")
        @Within(Span.SHARE)
        double payout,
    InvestmentTerms investments,
    @Arg(
            name = "claims_risk",
            byDefault = "true",
            help = "Whether new claims are drawn, or cost their mean.")
        boolean claimsRisk,
    @Arg(
            name = "reserve_risk",
            byDefault = "false",
            help =
                "Whether past claims are a bootstrap replicate, whose whole deviation falls in year"
                    + " 1.")
        boolean reserveRisk,
    @Arg(
            name = "lines",
            optional = true,
            help =
                "The names of several lines of business, as in `lines=motor|fire`. Each assumption"
                    + " from `business` to `margin_floor` then has a value for each, side by side"
                    + " or cut by `|`, or one for all.")
        Several names,
    @Arg(
            name = "line_correlation",
            optional = true,
            help =
                "The correlation of the lines' ordinary claims, and of their reserves, from 0 to 1:"
                    + " one for all pairs, or those of lines 1 and 2, 1 and 3, and so on. By"
                    + " default 0.")
        Several correlation,
    LineOptions lines,
    @Arg(
            name = "curve",
            optional = true,
            help =
                "Annual zero rates, for a rate model that is fitted to them: one flat rate, or a"
                    + " list.")
        @Within(Span.RATE)
        List<Cell> curve,
    @Arg(
            name = "maturities",
            optional = true,
            help = "The years that those rates are for. By default 1, 2, 3 and so on.")
        List<Cell> maturities,
    EconomyArgument economy,
    @Arg(
            name = "dividend_floor",
            optional = true,
            help =
                "The own funds that profits must restore before any dividend. By default the"
                    + " opening own funds, or 0 if they are negative.")
        @Within(Span.NOT_NEGATIVE)
        @Nullable Double dividendFloor,
    @Arg(
            name = "other_liabilities",
            optional = true,
            help =
                "Other liabilities less other assets today. It changes no figure, but a note says"
                    + " if investments are not net provisions, own funds and this.")
        @Within(Span.ANY)
        @Nullable Double otherLiabilities,
    @Arg(name = "claims_method", byDefault = "auto", help = Summation.HELP) Summation summation,
    ShockOptions shocks,
    Settings given) {

  static final String HELP =
      "The company and its economy, as names and values. A value for each line of business may"
          + " stand side by side.";

  /** An equity volatility below this is more likely a day's than a year's. */
  private static final double DAILY = 0.02;

  /** The share of the investments by which a typed balance sheet may miss. */
  private static final double UNBALANCED = 1e-4;

  record InvestmentTerms(
      @Arg(name = "investments", help = "Their market value today.") @Within(Span.NOT_NEGATIVE)
          double value,
      @Arg(
              name = "bond_weight",
              byDefault = "0",
              help = "The share in bonds. The four weights must sum to 1.")
          @Within(Span.SHARE)
          double bonds,
      @Arg(name = "equity_weight", byDefault = "0", help = "The share in equity.")
          @Within(Span.SHARE)
          double equity,
      @Arg(name = "property_weight", byDefault = "0", help = "The share in property.")
          @Within(Span.SHARE)
          double property,
      @Arg(name = "cash_weight", byDefault = "0", help = "The share in cash.") @Within(Span.SHARE)
          double cash,
      @Arg(
              name = "rebalance",
              byDefault = "false",
              help = "Whether the weights are restored each year, or drift.")
          boolean rebalance,
      @Arg(
              name = "bond_term",
              byDefault = "5",
              help =
                  "The term of the zero-coupon bond that is bought each year. At 1 it has no price"
                      + " risk.")
          @Within(value = Span.POSITIVE, min = 1, max = 100)
          double bondTerm,
      @Arg(
              name = "cash_return",
              optional = true,
              rate = true,
              help = "A fixed return on cash. By default it earns the short rate.")
          @Within(Span.RATE)
          @Nullable Double cashReturn,
      @Arg(
              name = "property_return",
              optional = true,
              rate = true,
              help =
                  "The mean return on property, rent included. By default the short rate and"
                      + " `property_premium`.")
          @Within(Span.RATE)
          @Nullable Double propertyReturn,
      @Arg(
              name = "investment_fee",
              byDefault = "0",
              help = "The yearly cost of the investments, as a share of their opening value.")
          @Within(Span.FEE)
          double fee) {

    Company.Investments read() {
      return new Company.Investments(
          value,
          Map.of(
              AssetClass.BONDS,
              bonds,
              AssetClass.EQUITY,
              equity,
              AssetClass.PROPERTY,
              property,
              AssetClass.CASH,
              cash),
          rebalance,
          bondTerm,
          Objects.requireNonNullElse(cashReturn, Double.NaN),
          Objects.requireNonNullElse(propertyReturn, Double.NaN),
          fee);
    }
  }

  List<String> lineNames() {
    List<String> found =
        names.filled().stream()
            .flatMap(cell -> Arrays.stream(cell.display().split(",")))
            .map(Words::trim)
            .toList();
    if (found.stream().anyMatch(name -> name.matches("[\\d.]*"))
        || found.stream().map(Words::label).distinct().count() < found.size()) {
      throw SheetException.wrongInput(
          names.place()
              + ": expected a different name for each line, as in lines=motor|fire, but has "
              + Words.list(found));
    }
    return found.isEmpty() ? List.of("all") : found;
  }

  /**
   * The company and its economy at the opening date.
   *
   * @param inflation that economy's in the long run
   */
  record Opening(Company company, Economy economy, double inflation) {}

  private @Nullable YieldCurve zeros() {
    return CurveArgument.listed(curve, maturities, "assumptions").orElse(null);
  }

  /** Takes what a blank {@code past_inflation} stands for, or null for the long-run inflation. */
  Opening opening(
      Range triangle, TriangleArgument layout, @Nullable Double pastInflation, Notes notes) {
    List<String> all = lineNames();
    Economy world = economy.economy(zeros(), notes);
    double inflation = longRunInflation(world);
    double past = Objects.requireNonNullElse(pastInflation, inflation);
    List<Triangle> triangles = layout.read(triangle, all, notes);
    List<BusinessLine> business =
        IntStream.range(0, all.size())
            .mapToObj(k -> new LineReader(all, k))
            .map(
                line ->
                    line.naming(() -> lines.read(line, triangles.get(line.line()), past, notes)))
            .toList();
    return new Opening(
        new Company(business, investments.read(), ownFunds, tax, payout), world, inflation);
  }

  private double longRunInflation(Economy world) {
    double inflation = economy.longRunInflation(world);
    if (inflation > -1 && Double.isFinite(inflation)) {
      return inflation;
    }
    Notes repeated = new Notes();
    List<String> typed = new ArrayList<>();
    for (String name : List.of("inflation_intercept", "inflation_slope", "inflation_mean")) {
      if (given.value(given.input(Cell.of(name), "assumptions"), repeated)
          instanceof Double value) {
        typed.add(name + "=" + Decimals.brief(value));
      }
    }
    throw SheetException.outOfDomain(
        "assumptions: with %s, inflation in the long run is not a rate above -100%%; give decimals, as 0.02 for 2%%"
            .formatted(String.join(" and ", typed)));
  }

  DfaModel model(Opening opening, Notes notes) {
    List<String> all = lineNames();
    noteDoubts(opening.economy(), notes);
    noteBalance(opening.company(), notes);
    List<Double> correlations = Arrays.stream(correlation.numbers()).boxed().toList();
    if (all.size() > 1 && correlations.isEmpty()) {
      notes.add("with no line_correlation, the lines' claims are independent but for inflation");
    }
    Set<Integer> covered =
        IntStream.range(0, all.size())
            .filter(k -> lines.claims().coversOrdinary(new LineReader(all, k)))
            .boxed()
            .collect(Collectors.toSet());
    DfaModel model =
        new DfaModel(
            opening.company(),
            shocks.shifted(opening.economy(), given, zeros()),
            new DfaModel.Risks(claimsRisk, reserveRisk, correlations),
            years,
            new Refinements(
                summation,
                covered,
                dividendFloor == null ? null : Check.notNegative("dividend_floor", dividendFloor),
                shocks.read(opening.economy())));
    for (int k = 0; claimsRisk && k < all.size(); k++) {
      ClaimsOptions.noteThinTail(
          new LineReader(all, k),
          IntStream.rangeClosed(1, years).mapToObj(model.plans.get(k)::claims).toList(),
          "claims_method",
          notes);
    }
    return model;
  }

  private void noteDoubts(Economy world, Notes notes) {
    if (investments.propertyReturn() != null && world.property().premium() != 0) {
      throw SheetException.wrongInput(
          "assumptions, property_premium: cannot be given with property_return; choose one");
    }
    double vol = world.equity().vol();
    if (vol > 0 && vol < DAILY) {
      notes.add(
          "equity_vol is a year's; if %s is a day's, type %s"
              .formatted(Decimals.brief(vol), Decimals.rounded(vol * Math.sqrt(252), 3)));
    }
    if (world.equity().income() != 0 || world.property().income() != 0) {
      notes.add(
          "returns include dividends and rent, so equity_dividend and property_rent change"
              + " nothing");
    }
    Percents.noteIfHigh(
        "assumptions, investment_fee", investments.fee(), Percents.COMMON_FEE, notes);
  }

  private void noteBalance(Company company, Notes notes) {
    double invested = company.investments().value();
    double provisions = company.netProvisions();
    if (company.ownFunds() > invested) {
      notes.add("own_funds are more than the investments; both must be amounts in one unit");
    }
    if (invested < provisions) {
      notes.add(
          "the investments of %s do not cover the net provisions of %s"
              .formatted(Decimals.grouped(invested), Decimals.grouped(provisions)));
    }
    double rest = invested - provisions - company.ownFunds();
    if (otherLiabilities != null && Math.abs(rest - otherLiabilities) > UNBALANCED * invested) {
      notes.add(
          "the opening balance sheet is out by %s: investments less net provisions and own_funds are %s, against other_liabilities of %s; investments do not follow own_funds or the provisions, so change both sides"
              .formatted(
                  Amounts.text(rest - otherLiabilities),
                  Amounts.text(rest),
                  Amounts.text(otherLiabilities)));
    } else if (otherLiabilities == null
        && -rest > UNBALANCED * invested
        && invested >= provisions) {
      notes.add(
          "own_funds and net provisions exceed the investments by %s, which is taken as other assets that earn nothing; investments do not follow own_funds"
              .formatted(Amounts.text(-rest)));
    }
  }
}
