package halley.alm;

import static halley.kernels.Kernels.dot;

import org.jspecify.annotations.Nullable;

/**
 * The policyholders' accounts on one path. Exits and growth are factors on a cohort's opening
 * totals. A plain book's accounts are sums of their products, which is quick; any other's are
 * posted by a {@link CohortLedger}.
 */
final class Liabilities {
  final Cohorts book;
  final Exits exits;
  private final int size;

  /** What today's accounts had become at the start of the year, and have at its end. */
  Growth opening;

  Growth closing;

  /**
   * The year's rate on the euro account, net of its fee. Profit sharing joins it when it is
   * credited.
   */
  final double[] netRate;

  private @Nullable CohortLedger ledger;

  /** Amounts of each cohort on their way to a sum. */
  private final double[] held;

  private final double[] other;

  Liabilities(Cohorts book) {
    this(book, true);
  }

  /**
   * A plain book that nobody reads by cohort grows most of its factors in place, which spares the
   * processor's cache.
   */
  Liabilities(Cohorts book, boolean readByCohort) {
    this.book = book;
    size = book.size;
    exits = new Exits(book);
    opening = new Growth(size);
    closing = book.isPlain && !readByCohort ? opening.withOwnEuro() : new Growth(size);
    netRate = new double[size];
    held = new double[size];
    other = new double[size];
  }

  /** Returns the accounts by cohort. A plain book pays for them only if they are asked for. */
  CohortLedger ledger() {
    if (ledger == null) {
      ledger = new CohortLedger(this);
    }
    return ledger;
  }

  /** Starts a path, and pays any mass lapse. */
  YearAccounts open(MarketYear today) {
    YearAccounts accounts = new YearAccounts();
    exits.open();
    closing.fill(1);
    if (!book.isPlain) {
      ledger().open();
    }
    for (int c = 0; c < size; c++) {
      double staying = exits.closing[c];
      netRate[c] = Double.isNaN(book.creditedRate[c]) ? today.tenYearRate : book.creditedRate[c];
      accounts.policies += staying * book.policies[c];
      accounts.euro += staying * book.euro[c];
      accounts.units += staying * book.units[c];
      accounts.euroBenefits += (1 - staying) * book.euro[c];
      accounts.unitBenefits += (1 - staying) * book.units[c];
    }
    accounts.lapses = accounts.benefits();
    return accounts;
  }

  /**
   * Grows the accounts by what is guaranteed, takes the fees and the premiums, and pays those who
   * leave.
   *
   * @param prices the level of prices at which the year's costs are paid
   */
  void payExits(MarketYear market, double target, double prices, YearAccounts accounts) {
    int row = market.year - 1;
    exits.pass(row, netRate, market.tenYearRate);
    Growth spare = opening;
    opening = closing;
    closing = spare;
    growEuro(row);
    growUnits(row, market);
    if (book.isPlain) {
      sumUnits(accounts);
      sumEuro(accounts);
      measureNeed(target, accounts);
      sumCosts(prices, accounts);
    } else {
      ledger().pass(market, target, prices);
      ledger().post(0, size, accounts);
    }
    FloorClaims.pay(this, row, accounts, null);
  }

  private void growEuro(int row) {
    double[] fee = book.euroFee[row];
    double[] rate = book.guaranteedRate;
    for (int c = 0; c < size; c++) {
      netRate[c] = rate[c] - fee[c] * (1 + rate[c]);
    }
    grow(opening.euro, closing.euro);
    grow(opening.guaranteed, closing.guaranteed);
  }

  private void grow(double[] before, double[] after) {
    double[] rate = netRate;
    for (int c = 0; c < size; c++) {
      after[c] = before[c] * (1 + rate[c]);
    }
  }

  /** Leaves the growth before the fee in {@link #other}. */
  private void growUnits(int row, MarketYear market) {
    double[] fee = book.unitFee[row];
    double[] before = opening.units;
    double[] after = closing.units;
    double cash = 1 + market.cashRate;
    double excess = market.equity - cash;
    for (int c = 0; c < size; c++) {
      other[c] = before[c] * (cash + book.unitEquity[c] * excess);
      after[c] = other[c] * (1 - fee[c]);
    }
  }

  private void sumUnits(YearAccounts accounts) {
    double gross = dot(exits.opening, book.units, other, size);
    double net = dot(exits.opening, book.units, closing.units, size);
    accounts.units = dot(exits.closing, book.units, closing.units, size);
    accounts.unitGrowth = gross - accounts.openingUnits;
    accounts.unitFees = gross - net;
    accounts.unitBenefits = net - accounts.units;
  }

  private void sumEuro(YearAccounts accounts) {
    double[] before = exits.opening;
    double[] after = exits.closing;
    double[] growth = opening.euro;
    for (int c = 0; c < size; c++) {
      held[c] = book.euro[c] * growth[c];
      other[c] = (before[c] - after[c]) * book.euro[c];
    }
    accounts.interest = dot(before, held, book.guaranteedRate, size);
    accounts.euroFees = accounts.interest - dot(before, held, netRate, size);
    accounts.promised = dot(before, held, book.profitShare, size);
    accounts.euroBenefits = dot(other, closing.euro, size);
    accounts.discretionary = accounts.euroBenefits - dot(other, closing.guaranteed, size);
    accounts.meanEuro = accounts.openingEuro;
  }

  private void measureNeed(double target, YearAccounts accounts) {
    double[] after = exits.closing;
    for (int c = 0; c < size; c++) {
      other[c] = Math.max(0, target - netRate[c]);
    }
    accounts.base = dot(after, held, size);
    accounts.euro = accounts.base + dot(after, held, netRate, size);
    accounts.need = dot(after, held, other, size);
    accounts.policies = dot(after, book.policies, size);
  }

  private void sumCosts(double prices, YearAccounts accounts) {
    Insurer.Costs costs = book.fundCosts;
    accounts.policyCosts = costs.perPolicy() * prices * accounts.openingPolicies;
    accounts.euroCosts = costs.onEuro() * accounts.openingEuro;
    accounts.unitCosts = costs.onUnits() * accounts.openingUnits;
    accounts.euroCommission = costs.commission() * accounts.euroFees;
    accounts.unitCommission = costs.commission() * accounts.unitFees;
  }

  /**
   * Returns what the contracts' own shares of the fund's yield add to their guaranteed interest. A
   * guarantee above one contract's share takes nothing from another's.
   *
   * @param netted the sum over all contracts, which is the answer if none is below its guarantee
   */
  double owedByContract(double bookYield, double netted) {
    if (!book.promisesProfit) {
      return 0;
    }
    if (!book.isPlain) {
      return ledger().owedByContract(bookYield);
    }
    double[] before = exits.opening;
    double owed = 0;
    boolean anyBelow = false;
    for (int c = 0; c < size; c++) {
      double excess =
          before[c] * held[c] * (book.profitShare[c] * bookYield - book.guaranteedRate[c]);
      owed += Math.max(0, excess);
      anyBelow |= excess < 0;
    }
    return anyBelow ? owed : netted;
  }

  /** Returns the year by cohort, for a report. It holds until {@link #credit}. */
  CohortLedger detailed(MarketYear market, double target, double prices) {
    if (book.isPlain) {
      ledger().pass(market, target, prices);
    }
    return ledger();
  }

  /** Adds profit sharing to the euro accounts of those who stay. */
  void credit(Crediting crediting) {
    double target = crediting.target();
    double ofNeed = crediting.ofNeed();
    double toAll = crediting.toAll();
    for (int c = 0; c < size; c++) {
      netRate[c] += ofNeed * Math.max(0, target - netRate[c]) + toAll;
    }
    grow(opening.euro, closing.euro);
    if (book.premiums != null) {
      ledger().creditPremiums();
    }
  }

  /** Returns the sum of the euro accounts, from the cohorts themselves. */
  double euro() {
    double euro = dot(exits.closing, book.euro, closing.euro, size);
    return book.premiums == null
        ? euro
        : euro + dot(exits.closing, book.premiums.toEuro, ledger().paid.euro, size);
  }

  /** Returns what that would be with no profit sharing. */
  double guaranteedEuro() {
    double euro = dot(exits.closing, book.euro, closing.guaranteed, size);
    return book.premiums == null
        ? euro
        : euro + dot(exits.closing, book.premiums.toEuro, ledger().paid.guaranteed, size);
  }
}
