package halley.alm;

import halley.numerics.DomainException;
import halley.rates.Bond;
import halley.rates.YieldCurve;
import halley.simulation.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fund at the end of its first year, if every asset earns the forward rates and policies leave as
 * assumed.
 */
final class YearEnd {
  /** The closing curve has at least so many maturities. */
  private static final int LONGEST = 150;

  /** A contract takes no rate of 25%, and the law of dynamic lapses is flat well before that. */
  private static final double HIGHEST_RATE = 0.2499;

  /** One model point a year on. Amounts are those of one policy. */
  record Point(int member, Contract contract, Premium premium, double expense) {}

  /**
   * One line of assets a year on.
   *
   * @param holding its index among the opening holdings, or -1 for one that was bought
   */
  record Line(
      int holding, Holding.Kind kind, double marketValue, double bookValue, @Nullable Bond bond) {}

  final List<Point> points = new ArrayList<>();
  final List<Line> lines = new ArrayList<>();
  final YieldCurve curve;
  final Insurer.Reserves reserves;

  /** The year's risk-free rate, and the level of prices at its end. */
  final double rate;

  final double prices;

  /**
   * What the year's flows of the Best Estimate come to as they are paid, and with interest to its
   * end.
   */
  final double flows;

  final double flowsWithInterest;

  YearEnd(AlmModel fund) {
    if (fund.years() < 2) {
      throw new DomainException(
          "horizon", "must be at least 2 for a fund to be left after its first year");
    }
    AlmModel model = fund.certain();
    Scenarios markets = model.scenarios(1, 1, Execution.sequential()).apply(0);
    MarketYear market = model.newMarket();
    markets.read(0, 0, market);
    Liabilities book = new Liabilities(model.cohorts);
    PathProjection projection = new PathProjection(model, book, market, PathProjection.Detail.NONE);
    markets.read(0, 1, market);
    projection.projectYear();
    YearAccounts year = projection.accounts;
    AlmPaths.checkFinite(year.marketValue + year.bookValue + year.units + year.euro + year.ppb);
    rate = market.cashRate;
    prices = projection.prices();
    flows =
        year.benefits()
            + year.floorClaims
            + year.expenses()
            + year.investmentCosts
            - year.premiums();
    flowsWithInterest = projection.worth.of(Measure.BEST_ESTIMATE) / market.deflator;
    reserves = projection.reserves.closing();
    double[] maturities =
        IntStream.rangeClosed(1, Math.max(LONGEST, model.reach())).asDoubleStream().toArray();
    curve =
        YieldCurve.of(
            maturities,
            Arrays.stream(maturities)
                .map(term -> model.shockedCurve().annualRate(1, 1 + term))
                .toArray());
    addPoints(model.cohorts, book);
    addLines(model, projection.fund);
  }

  private void addPoints(Cohorts cohorts, Liabilities book) {
    Growth paid = book.ledger().paid;
    for (int i = 0; i < cohorts.owner.length; i++) {
      int c = cohorts.owner[i];
      Contract one = cohorts.contracts.get(i);
      Premium premium = cohorts.business.premium(i);
      double count = one.count() * book.exits.closing[c];
      // A table of model points needs a row, even if nobody is left.
      if (count > 0 || (points.isEmpty() && i == cohorts.owner.length - 1)) {
        Contract.Terms terms = one.terms();
        double indexation = 1 + terms.cover().indexRate();
        double added =
            (premium.toEuro() + premium.toUnits()) * (cohorts.midYear ? Math.sqrt(indexation) : 1);
        Contract aged =
            new Contract(
                one.age() + (count > 0 ? 1 : 0),
                one.seniority() + 1,
                count,
                one.euro() * book.closing.euro[c] + premium.toEuro() * paid.euro[c],
                cohorts.funds[i] * book.closing.units[c] + premium.toUnits() * paid.units[c],
                one.hasFloor() ? one.floor() * indexation + added : 0,
                aYearOn(terms, book.netRate[c]));
        points.add(new Point(i, aged, aYearOn(premium), cohorts.costs[c].perPolicy() * prices));
      }
    }
  }

  private static Contract.Terms aYearOn(Contract.Terms terms, double credited) {
    return new Contract.Terms(
        Math.max(1, terms.years() - 1),
        terms.guaranteedRate(),
        terms.profitShare(),
        terms.euroFee(),
        terms.unitFee(),
        terms.unitEquity(),
        Math.max(-HIGHEST_RATE, Math.min(HIGHEST_RATE, credited)),
        terms.cover());
  }

  private static Premium aYearOn(Premium premium) {
    Premium.Terms terms = premium.terms();
    return terms.years() <= 1
        ? Premium.NONE
        : new Premium(
            premium.amount() * terms.persistency(),
            premium.unitShare(),
            new Premium.Terms(
                terms.years() - 1, terms.charge(), terms.commission(), terms.persistency()));
  }

  /**
   * A bond keeps its own coupon, and not the risk-neutral one, which its market value gives again.
   */
  private void addLines(AlmModel model, GeneralFund fund) {
    List<Holding> holdings = model.insurer().holdings();
    for (AssetLine line : fund.lines()) {
      Holding was = line.holding < 0 ? null : holdings.get(line.holding);
      if (Math.max(line.marketValue, line.bookValue) > model.negligible) {
        Bond terms = was == null ? null : was.bond();
        Bond bond =
            line.group != AssetLine.Group.BONDS
                ? null
                : new Bond(
                    line.nominal,
                    terms == null ? Math.max(0, line.coupon) : terms.coupon(),
                    line.maturity - 1.0,
                    1);
        lines.add(
            new Line(
                line.holding,
                was == null ? kind(line.group) : was.kind(),
                line.marketValue,
                line.bookValue,
                bond));
      }
    }
    int deposit =
        IntStream.range(0, holdings.size())
            .filter(i -> holdings.get(i).kind() == Holding.Kind.CASH)
            .findFirst()
            .orElse(-1);
    lines.add(new Line(deposit, Holding.Kind.CASH, fund.cash, fund.cash, null));
  }

  private static Holding.Kind kind(AssetLine.Group group) {
    return switch (group) {
      case BONDS -> Holding.Kind.BOND;
      case EQUITY -> Holding.Kind.EQUITY;
      case PROPERTY -> Holding.Kind.PROPERTY;
    };
  }
}
