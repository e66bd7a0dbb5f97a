package halley.alm;

/** The whole fund on one path. All flows fall at the end of the year. */
final class PathProjection {
  /** Euro accounts below this share of the opening ones are too small to be credited. */
  private static final double RUN_OFF = 1e-9;

  private final AlmModel model;
  private final Insurer.Management rules;
  private final Liabilities book;
  private final GeneralFund fund;
  private final FrenchAccounts reserves;
  private final MarketYear market;
  private final boolean detailed;
  private double prices = 1;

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

  /** A year's present values. */
  static final class Worth {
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
        case BEST_ESTIMATE -> benefits + floorClaims + expenses;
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
  PathProjection(AlmModel model, Liabilities book, MarketYear market, boolean detailed) {
    this.model = model;
    this.book = book;
    this.market = market;
    this.detailed = detailed;
    rules = model.insurer().management();
    fund = model.openFund();
    reserves =
        new FrenchAccounts(
            model.insurer().reserves(), model.ownFunds, rules.sharing(), model.negligible);
    accounts = book.open(market);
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
    book.payExits(market, target, year);
    worth.unitGains =
        market.deflator * (accounts.units + year.unitGrowth) - accounts.deflator * accounts.units;
    worth.fundGains =
        market.deflator * fund.marketValue() - accounts.deflator * accounts.marketValue;
    if (detailed) {
      book.detail(market.year - 1, year);
    }
    incurCosts(year);
    fund.cash +=
        year.unitFees
            - year.euroBenefits
            - year.floorClaims
            - year.expenses()
            - year.investmentCosts;
    trade();
    reserves.shareProfit(income, fund, book, year);
    credit(target, year);
    settle(year);
    close(year);
    if (detailed) {
      check(year);
    }
  }

  private void incurCosts(YearAccounts year) {
    Insurer.Costs costs = model.insurer().costs();
    LifeShock shock = model.cohorts.shock;
    prices *= 1 + market.inflation + shock.inflation();
    double perPolicy = costs.perPolicy() * prices * year.openingPolicies;
    double savings = year.openingEuro + year.openingUnits;
    double euroPart = savings > 0 ? year.openingEuro / savings : 1;
    year.euroExpenses =
        shock.expenses() * (euroPart * perPolicy + costs.onEuro() * year.openingEuro)
            + costs.commission() * year.euroFees;
    year.unitExpenses =
        shock.expenses() * ((1 - euroPart) * perPolicy + costs.onUnits() * year.openingUnits)
            + costs.commission() * year.unitFees;
    year.investmentCosts = shock.expenses() * costs.investment() * fund.invested();
  }

  private void trade() {
    double before = fund.marketValue();
    fund.trade(market);
    tradeGap = Math.max(tradeGap, Math.abs(fund.marketValue() - before));
    overdrawn |= fund.marketValue() < -RUN_OFF * model.openingAssets();
  }

  /** With no euro account left to credit, the reserve goes to the last policyholders in cash. */
  private void credit(double target, YearAccounts year) {
    boolean runOff =
        year.base <= RUN_OFF * model.openingEuro || model.openingEuro <= model.negligible;
    double released = reserves.release(year, runOff);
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
  }

  /** Shareholders take a profit, and make good a loss, so own funds never move. */
  private void settle(YearAccounts year) {
    double result =
        year.income
            + year.euroFees
            + year.unitFees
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
    worth.benefits = deflator * year.benefits();
    worth.discretionary = deflator * year.discretionary;
    worth.floorClaims = deflator * year.floorClaims;
    worth.expenses = deflator * (year.expenses() + year.investmentCosts);
    worth.euro =
        deflator
            * (year.euroBenefits + year.euroFloorClaims + year.euroExpenses + year.investmentCosts);
    worth.profits = deflator * year.netResult;
    worth.tax = deflator * year.tax;
  }

  private void check(YearAccounts year) {
    double euro = book.euro();
    balanceGap = Math.max(balanceGap, Math.abs(fund.bookValue() - reserves.liabilities(euro)));
    double rolled =
        year.openingEuro
            + year.openingUnits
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
  }
}
