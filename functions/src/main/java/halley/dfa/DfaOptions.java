package halley.dfa;

import halley.numerics.Decimals;
import halley.rates.CurveArgument;
import halley.reserving.Triangle;
import halley.reserving.TriangleArgument;
import halley.scenarios.Economy;
import halley.scenarios.EconomyArgument;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Percents;
import halley.sheet.read.Range;
import halley.sheet.read.Settings;
import halley.sheet.read.Several;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The assumptions of a dynamic financial analysis. */
record DfaOptions(
    @Arg(name = "years", byDefault = "5", help = "The horizon.") int years,
    @Arg(name = "own_funds", help = "Eligible own funds today. Below 0 they mean ruin.")
        double ownFunds,
    @Arg(
            name = "tax",
            byDefault = "0",
            help = "The tax on a year's profit. Losses are not carried forward.")
        double tax,
    @Arg(name = "payout", byDefault = "0", help = "The share of a profit that is paid as dividend.")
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
        List<Cell> curve,
    @Arg(
            name = "maturities",
            optional = true,
            help = "The years that those rates are for. By default 1, 2, 3 and so on.")
        List<Cell> maturities,
    EconomyArgument economy,
    Settings given) {

  static final String HELP =
      "The company and its economy, as names and values. A value for each line of business may"
          + " stand side by side.";

  /** An equity volatility below this is more likely a day's than a year's. */
  private static final double DAILY = 0.02;

  record InvestmentTerms(
      @Arg(name = "investments", help = "Their market value today.") double value,
      @Arg(
              name = "bond_weight",
              byDefault = "0",
              help = "The share in bonds. The four weights must sum to 1.")
          double bonds,
      @Arg(name = "equity_weight", byDefault = "0", help = "The share in equity.") double equity,
      @Arg(name = "property_weight", byDefault = "0", help = "The share in property.")
          double property,
      @Arg(name = "cash_weight", byDefault = "0", help = "The share in cash.") double cash,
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
          double bondTerm,
      @Arg(
              name = "cash_return",
              optional = true,
              rate = true,
              help = "A fixed return on cash. By default it earns the short rate.")
          @Nullable Double cashReturn,
      @Arg(
              name = "property_return",
              optional = true,
              rate = true,
              help =
                  "The mean return on property, rent included. By default the short rate and"
                      + " `property_premium`.")
          @Nullable Double propertyReturn,
      @Arg(
              name = "investment_fee",
              byDefault = "0",
              help = "The yearly cost of the investments, as a share of their opening value.")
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

  DfaModel model(Range triangle, TriangleArgument layout, Notes notes) {
    List<String> all = lineNames();
    Economy world =
        economy.economy(CurveArgument.listed(curve, maturities, "assumptions").orElse(null), notes);
    List<Triangle> triangles = layout.read(triangle, all, notes);
    List<BusinessLine> business =
        IntStream.range(0, all.size())
            .mapToObj(k -> new LineReader(all, k))
            .map(
                line ->
                    line.naming(
                        () ->
                            lines.read(
                                line,
                                triangles.get(line.line()),
                                economy.longRunInflation(world),
                                notes)))
            .toList();
    Company company = new Company(business, investments.read(), ownFunds, tax, payout);
    noteDoubts(company, world, notes);
    List<Double> correlations = Arrays.stream(correlation.numbers()).boxed().toList();
    if (all.size() > 1 && correlations.isEmpty()) {
      notes.add("with no line_correlation, the lines' claims are independent but for inflation");
    }
    return new DfaModel(
        company, world, new DfaModel.Risks(claimsRisk, reserveRisk, correlations), years);
  }

  private void noteDoubts(Company company, Economy world, Notes notes) {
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
    double provisions =
        company.lines().stream()
            .mapToDouble(line -> (1 - line.cession()) * line.runOff().provision())
            .sum();
    if (ownFunds > investments.value()) {
      notes.add("own_funds are more than the investments; both must be amounts in one unit");
    }
    if (investments.value() < provisions) {
      notes.add(
          "the investments of %s do not cover the net provisions of %s"
              .formatted(Decimals.grouped(investments.value()), Decimals.grouped(provisions)));
    }
  }
}
