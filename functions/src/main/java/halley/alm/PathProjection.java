package halley.alm;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The whole fund on one path. Assets are traded at the end of the year. Until then, cash lends or
 * borrows what falls in its middle.
 */
final class PathProjection {
  /** Euro accounts below this share of the opening ones are too small to be credited. */
  private static final double RUN_OFF = 1e-9;

  private final AlmModel model;
  private final Insurer.Management rules;
  private final Liabilities book;
  final GeneralFund fund;
  final FrenchAccounts reserves;
  private final MarketYear market;
  private final Detail detail;
  private final @Nullable SegmentFlows segments;
  private double prices = 1;

  /** What 1 that falls with the year's deaths and lapses has become at its end. */
  private double early = 1;

  /** The last year's accounts, and what it credited. */
  YearAccounts accounts;

  Crediting crediting = new Crediting(0, 0, 0);

  /** What the last year's flows are worth today. */
  final Worth worth = new Worth();

  /** The worst gaps so far, in a detailed run. */
  double balanceGap;

  double rollGap;
  double tradeGap;
  boolean overdrawn;

  /** What is worked out besides the present values. */
  enum Detail {
    NONE,
    /** Benefits by cause, and the checks of the books. */
    ACCOUNTS,
    /** Cash flows by segment. */
    SEGMENTS
  }

  /** A year's present values. */
  static final class Worth {
    double premiums;
    double benefits;
    double discretionary;
    double floorClaims;
    double expenses;
    double euro;
    double profits;
    double tax;

    /** What the units and the general fund earned above the deflator. The mean of each is 0. */
    double unitGains;

    double fundGains;

    /** The unrealised gains on policyholders' assets at the horizon, before any is shared. */
    double terminalGains;

    double of(Measure measure) {
      return switch (measure) {
        case BEST_ESTIMATE -> benefits + floorClaims + expenses - premiums;
        case DISCRETIONARY -> discretionary;
        case FLOOR_CLAIMS -> floorClaims;
        case EXPENSES -> expenses;
        case EURO_BEST_ESTIMATE -> euro;
        case FUTURE_PROFITS -> profits;
        case TAX -> tax;
      };
    }
  }

  /** Opens the path on today's market, which the caller moves on before each year. */
  PathProjection(AlmModel model, Liabilities book, MarketYear market, Detail detail) {
    this.model = model;
    this.book = book;
    this.market = market;
    this.detail = detail;
    rules = model.insurer().management();
    fund = model.openFund();
    reserves =
        new FrenchAccounts(
            model.insurer().reserves(), model.ownFunds, rules.sharing(), model.negligible);
    accounts = book.open(market);
    segments = detail == Detail.SEGMENTS ? new SegmentFlows(book) : null;
    fund.cash -= accounts.euroBenefits;
    if (accounts.euroBenefits > model.negligible) {
      trade();
    }
    close(accounts);
  }

  void projectYear() {
    YearAccounts year = new YearAccounts();
    year.openingPolicies = accounts.policies;
    year.openingEuro = accounts.euro;
    year.openingUnits = accounts.units;
    double target = market.tenYearRate + rules.sharing().spread();

    double income = fund.collectIncome(market);
    double level = movePrices();
    early = model.cohorts.midYear ? Math.sqrt(1 + market.cashRate) : 1;
    book.payExits(market, target, level, year);
    double earlyUnitFlows =
        year.earlyUnits + year.earlyUnitFees - year.unitPremiums + year.unitCharges;
    worth.unitGains =
        market.deflator * (accounts.units + year.unitGrowth + (early - 1) * earlyUnitFlows)
            - accounts.deflator * accounts.units;
    worth.fundGains =
        market.deflator * fund.marketValue() - accounts.deflator * accounts.marketValue;
    if (detail == Detail.ACCOUNTS) {
      CohortLedger ledger = book.detailed(market, target, level);
      for (int c = 0; c < model.cohorts.size; c++) {
        ledger.detail(c, year);
      }
    }
    if (segments != null) {
      segments.post(market, target, level);
    }
    incurCosts(year);
    double received = year.euroPremiums + year.unitCharges;
    double interest =
        (early - 1)
            * (received + year.earlyUnitFees - year.earlyEuro - year.floorClaims - year.expenses());
    fund.cash +=
        year.unitFees
            - year.euroBenefits
            - year.floorClaims
            - year.expenses()
            - year.investmentCosts
            + received
            + interest;
    trade();
    reserves.shareProfit(income + interest, fund, book, year);
    double inCash = credit(target, year);
    settle(year);
    close(year);
    if (detail == Detail.ACCOUNTS) {
      check(year);
    }
    if (segments != null) {
      segments.close(year, inCash);
    }
  }

  /** Returns the level of prices at which the year's costs are paid. */
  private double movePrices() {
    double growth = 1 + market.inflation + model.cohorts.shock.inflation();
    prices *= growth;
    return model.cohorts.midYear ? prices / Math.sqrt(growth) : prices;
  }

  /** Returns the level of prices at the end of the year. */
  double prices() {
    return prices;
  }

  private void incurCosts(YearAccounts year) {
    double shock = model.cohorts.shock.expenses();
    double savings = year.openingEuro + year.openingUnits;
    double euroPart = savings > 0 ? year.openingEuro / savings : 1;
    year.euroExpenses =
        shock * (euroPart * year.policyCosts + year.euroCosts) + year.euroCommission;
    year.unitExpenses =
        shock * ((1 - euroPart) * year.policyCosts + year.unitCosts) + year.unitCommission;
    year.investmentCosts = shock * model.insurer().costs().investment() * fund.invested();
  }

  private void trade() {
    double before = fund.marketValue();
    fund.trade(market);
    tradeGap = Math.max(tradeGap, Math.abs(fund.marketValue() - before));
    overdrawn |= fund.marketValue() < -RUN_OFF * (model.openingAssets() + model.yearsPremiums);
  }

  /**
   * With no euro account to credit, profit sharing goes to the last policyholders in cash. Returns
   * that payment.
   */
  private double credit(double target, YearAccounts year) {
    boolean runOff = year.base <= RUN_OFF * model.euroScale || model.euroScale <= model.negligible;
    // The first premiums of an empty fund open accounts that later years can credit.
    boolean refilled =
        year.euroPremiums > RUN_OFF * model.euroScale && year.euro > RUN_OFF * model.euroScale;
    double released = reserves.release(year, runOff && !refilled);
    if (runOff) {
      fund.cash -= released;
      year.euroBenefits += released;
      year.discretionary += released;
      year.maturities += released;
      crediting = new Crediting(target, 0, 0);
    } else {
      double forNeed = Math.min(released, year.need);
      crediting =
          new Crediting(
              target, year.need > 0 ? forNeed / year.need : 0, (released - forNeed) / year.base);
      year.euro += released;
    }
    year.credited = released;
    book.credit(crediting);
    return runOff ? released : 0;
  }

  /** Shareholders take a profit, and make good a loss, so own funds never move. */
  private void settle(YearAccounts year) {
    double result =
        year.income
            + year.euroFees
            + year.unitFees
            + year.charges()
            - year.interest
            - year.profitSharing
            - year.floorClaims
            - year.expenses();
    year.tax = rules.tax() * Math.max(0, result);
    year.netResult = result - year.tax;
    fund.cash -= result;
  }

  private void close(YearAccounts year) {
    year.ppb = reserves.ppb();
    year.capitalisation = reserves.capitalisation;
    year.liquidity = reserves.liquidity;
    year.bookValue = fund.bookValue();
    year.marketValue = fund.marketValue();
    year.bonds = fund.bonds;
    year.deflator = market.deflator;
    year.tenYearRate = market.tenYearRate;
    accounts = year;

    double deflator = market.deflator;
    double interest = early - 1;
    worth.premiums = deflator * early * year.premiums();
    worth.benefits = deflator * (year.benefits() + interest * (year.earlyEuro + year.earlyUnits));
    worth.discretionary = deflator * (year.discretionary + interest * year.earlyDiscretionary);
    worth.floorClaims = deflator * early * year.floorClaims;
    worth.expenses = deflator * (early * year.expenses() + year.investmentCosts);
    worth.euro =
        deflator
            * (year.euroBenefits
                + early * year.euroFloorClaims
                + early * year.euroExpenses
                + year.investmentCosts
                + interest * year.earlyEuro
                - early * year.euroPremiums);
    worth.profits = deflator * year.netResult;
    worth.tax = deflator * year.tax;
  }

  private void check(YearAccounts year) {
    double euro = book.euro();
    balanceGap = Math.max(balanceGap, Math.abs(fund.bookValue() - reserves.liabilities(euro)));
    double rolled =
        year.openingEuro
            + year.openingUnits
            + year.premiums()
            - year.charges()
            + year.interest
            + year.credited
            + year.unitGrowth
            - year.euroFees
            - year.unitFees
            - year.deaths
            - year.lapses
            - year.maturities;
    rollGap = Math.max(rollGap, Math.abs(rolled - euro - year.units));
  }

  /**
   * Pays out everything at the horizon. The gains that shareholders keep are that year's profit.
   */
  void liquidate() {
    double all = reserves.liabilities(accounts.euro);
    double theirs = accounts.euro + accounts.ppb;
    double unrealised = fund.marketValue() - fund.bookValue();
    double gains = Math.max(0, unrealised);
    boolean inForce = all > model.negligible;
    double bonus = inForce ? rules.sharing().terminal() * gains * theirs / all : 0;
    double euro = theirs + bonus;
    double taxable = unrealised - bonus + reserves.untaxed() + Math.min(0, accounts.netResult);
    double tax = taxable > model.negligible ? rules.tax() * taxable : 0;
    worth.terminalGains = inForce ? market.deflator * gains * theirs / all : 0;
    worth.tax += market.deflator * tax;
    worth.benefits += market.deflator * (euro + accounts.units);
    worth.discretionary += market.deflator * (euro - book.guaranteedEuro());
    worth.euro += market.deflator * euro;
    worth.profits += market.deflator * (fund.marketValue() - euro - tax);
    if (segments != null) {
      segments.liquidate(accounts.ppb + bonus);
    }
  }

  /** Returns the year's cash flows by segment and {@link Flow}, in a projection by segment. */
  double[][] flows() {
    return requireNonNull(segments).flows;
  }

  /** Returns what 1 of a kind of flow of the year is worth today. */
  double deflator(Flow flow) {
    return flow.isEarly() ? market.deflator * early : market.deflator;
  }
}
