package halley.alm;

/**
 * One path's accounts, cohort by cohort: with premiums, flows in the middle of the year, and costs
 * that differ. A year's premium is paid just after its deaths and lapses. Each sum has a short loop
 * of its own, which is quicker than one long one.
 */
final class CohortLedger {
  private final Liabilities state;
  private final Cohorts book;
  private final YearGrowth growth;

  /** The share of the year for which a leaver earns nothing, and a premium earns. */
  private final double half;

  /** What premiums of 1 a year had come to at the start of the year, and have at its end. */
  Growth paidBefore;

  Growth paid;

  /** What today's accounts and those premiums have become when policies die or lapse. */
  private final Growth atMidYear;

  final Growth paidAtExit;

  /** By cohort, what the coming premiums add to each account, which may be nothing. */
  private final double[] toEuro;

  private final double[] toUnits;

  /**
   * By cohort, the opening accounts if all its policies were in force, and the part that profit
   * sharing made.
   */
  private final double[] euro;

  private final double[] units;
  private final double[] shared;

  /** The shares of a cohort that neither die nor lapse, and that pay a premium like the first. */
  private final double[] surviving;

  private final double[] paying;
  private double[] due;

  private int row;
  private double target;
  private double prices;

  CohortLedger(Liabilities state) {
    this.state = state;
    book = state.book;
    growth = new YearGrowth(book);
    half = book.midYear ? 0.5 : 0;
    paidBefore = new Growth(book.size);
    paid = new Growth(book.size);
    atMidYear = new Growth(book.size);
    paidAtExit = new Growth(book.size);
    due = new double[book.size];
    toEuro = book.premiums == null ? due : book.premiums.toEuro;
    toUnits = book.premiums == null ? due : book.premiums.toUnits;
    euro = new double[book.size];
    units = new double[book.size];
    shared = new double[book.size];
    surviving = new double[book.size];
    paying = new double[book.size];
  }

  void open() {
    paid.fill(0);
  }

  /** Returns what today's accounts have become when policies die or lapse. */
  Growth atExit() {
    return book.midYear ? atMidYear : state.closing;
  }

  /** Works out the year, once the cohorts' own state has moved on. */
  void pass(MarketYear market, double aimedAt, double level) {
    row = market.year - 1;
    target = aimedAt;
    prices = level;
    growth.set(market, state.netRate);
    state.exits.surviving(row, surviving);
    if (book.midYear) {
      atMidYear.set(state.opening, growth.euro.toExit().net, growth.units.toExit().net);
    }
    if (book.premiums != null) {
      due = book.premiums.due[row];
      Growth spare = paidBefore;
      paidBefore = paid;
      paid = spare;
      paid.set(paidBefore, growth.euro.whole().net, growth.units.whole().net);
      paidAtExit.set(paidBefore, growth.euro.toExit().net, growth.units.toExit().net);
      // A premium at the end of the year is not paid by those who then reach their term.
      YearGrowth.multiply(due, book.midYear ? surviving : state.exits.closing, paying);
    }
    amounts(book.euro, state.opening.euro, toEuro, paidBefore.euro, euro);
    amounts(book.units, state.opening.units, toUnits, paidBefore.units, units);
    amounts(book.euro, state.opening.guaranteed, toEuro, paidBefore.guaranteed, shared);
    for (int c = 0; c < shared.length; c++) {
      shared[c] = euro[c] - shared[c];
    }
  }

  private static void amounts(
      double[] today, double[] grown, double[] premium, double[] paidIn, double[] into) {
    for (int c = 0; c < into.length; c++) {
      into[c] = today[c] * grown[c] + premium[c] * paidIn[c];
    }
  }

  /**
   * Adds the year of the cohorts from one index and below another, their floors aside, to some
   * accounts.
   */
  void post(int from, int to, YearAccounts accounts) {
    Sums onEuro = sums(euro, toEuro, growth.euro, from, to);
    accounts.earlyEuro += onEuro.early;
    accounts.euroBenefits += onEuro.early + onEuro.maturing;
    accounts.interest += onEuro.growth;
    accounts.euroFees += onEuro.earlyFees + onEuro.laterFees;
    accounts.euroCommission += onEuro.commission;
    accounts.euro += onEuro.closing;
    Sums onUnits = sums(units, toUnits, growth.units, from, to);
    accounts.earlyUnits += onUnits.early;
    accounts.unitBenefits += onUnits.early + onUnits.maturing;
    accounts.unitGrowth += onUnits.growth;
    accounts.earlyUnitFees += onUnits.earlyFees;
    accounts.unitFees += onUnits.earlyFees + onUnits.laterFees;
    accounts.unitCommission += onUnits.commission;
    accounts.units += onUnits.closing;
    postSharing(from, to, accounts);
    postCosts(from, to, accounts);
    if (book.premiums != null) {
      postPremiums(book.premiums, from, to, accounts);
    }
  }

  /**
   * The year of one kind of account.
   *
   * @param early what is paid on deaths and lapses
   * @param growth what the accounts earn before their fees
   */
  private record Sums(
      double early,
      double maturing,
      double closing,
      double growth,
      double earlyFees,
      double laterFees,
      double commission) {}

  private Sums sums(double[] held, double[] premium, YearGrowth.Spans spans, int from, int to) {
    double[] opening = state.exits.opening;
    double[] continuing = book.continuing[row];
    double early = 0;
    double maturing = 0;
    double closing = 0;
    double earned = 0;
    double earlyFees = 0;
    double laterFees = 0;
    double commission = 0;
    for (int c = from; c < to; c++) {
      double leaving = (opening[c] - surviving[c]) * held[c];
      double staying = surviving[c] * held[c];
      double bought = paying[c] * premium[c];
      double earlyGross = leaving * spans.toExit().gross[c];
      double earlyNet = leaving * spans.toExit().net[c];
      double gross = staying * spans.whole().gross[c] + bought * spans.fromExit().gross[c];
      double net = staying * spans.whole().net[c] + bought * spans.fromExit().net[c];
      early += earlyNet;
      closing += continuing[c] * net;
      maturing += (1 - continuing[c]) * net;
      earned += (earlyGross - leaving) + (gross - staying - bought);
      earlyFees += earlyGross - earlyNet;
      laterFees += gross - net;
      commission += book.commission[c] * ((earlyGross - earlyNet) + (gross - net));
    }
    return new Sums(early, maturing, closing, earned, earlyFees, laterFees, commission);
  }

  private void postSharing(int from, int to, YearAccounts accounts) {
    double[] opening = state.exits.opening;
    double[] closing = state.exits.closing;
    double[] toExit = growth.euro.toExit().net;
    double[] whole = growth.euro.whole().net;
    double early = 0;
    double atTerm = 0;
    double mean = 0;
    double base = 0;
    double need = 0;
    double bought = 0;
    for (int c = from; c < to; c++) {
      early += (opening[c] - surviving[c]) * shared[c] * toExit[c];
      atTerm += (surviving[c] - closing[c]) * shared[c] * whole[c];
      mean += meanEuro(c);
      double premium = closing[c] * due[c] * toEuro[c];
      double credited = closing[c] * euro[c] + half * premium;
      double gap = target - state.netRate[c];
      bought += premium;
      base += credited;
      need += credited * 0.5 * (gap + Math.abs(gap));
    }
    accounts.earlyDiscretionary += early;
    accounts.discretionary += early + atTerm;
    accounts.meanEuro += mean;
    accounts.base += base;
    accounts.need += need;
    accounts.uncredited += (1 - half) * bought;
  }

  private double meanEuro(int c) {
    return exposed(c) * euro[c] + half * paying[c] * toEuro[c];
  }

  /** Returns the mean share of a cohort that is in force during the year. */
  private double exposed(int c) {
    double opening = state.exits.opening[c];
    return opening - half * (opening - surviving[c]);
  }

  private void postCosts(int from, int to, YearAccounts accounts) {
    double[] opening = state.exits.opening;
    double[] closing = state.exits.closing;
    double policies = 0;
    double perPolicy = 0;
    double onEuro = 0;
    double onUnits = 0;
    for (int c = from; c < to; c++) {
      Insurer.Costs costs = book.costs[c];
      policies += closing[c] * book.policies[c];
      perPolicy += costs.perPolicy() * opening[c] * book.policies[c];
      onEuro += costs.onEuro() * opening[c] * euro[c];
      onUnits += costs.onUnits() * opening[c] * units[c];
    }
    accounts.policies += policies;
    accounts.policyCosts += prices * perPolicy;
    accounts.euroCosts += onEuro;
    accounts.unitCosts += onUnits;
  }

  private void postPremiums(CohortPremiums premiums, int from, int to, YearAccounts accounts) {
    for (int c = from; c < to; c++) {
      double onEuro = paying[c] * premiums.euroGross[c];
      double onUnits = paying[c] * premiums.unitGross[c];
      accounts.euroPremiums += onEuro;
      accounts.unitPremiums += onUnits;
      accounts.euroCharges += onEuro - paying[c] * toEuro[c];
      accounts.unitCharges += onUnits - paying[c] * toUnits[c];
      accounts.euroCommission += onEuro * premiums.commission[c];
      accounts.unitCommission += onUnits * premiums.commission[c];
    }
  }

  /**
   * Adds a cohort's benefits by cause, and what its floor covers and charges, which only reports
   * need.
   */
  void detail(int c, YearAccounts accounts) {
    double euroAtEnd = book.euro[c] * state.closing.euro[c] + toEuro[c] * paid.euro[c];
    double unitsAtEnd = book.units[c] * state.closing.units[c] + toUnits[c] * paid.units[c];
    double atExit =
        (book.euro[c] * atExit().euro[c] + toEuro[c] * paidAtExit.euro[c])
            + (book.units[c] * atExit().units[c] + toUnits[c] * paidAtExit.units[c]);
    double bought =
        paying[c]
            * (toEuro[c] * growth.euro.fromExit().net[c]
                + toUnits[c] * growth.units.fromExit().net[c]);
    double ending = 1 - book.continuing[row][c];
    accounts.deaths += state.exits.dying[c] * atExit;
    accounts.lapses += state.exits.lapsing(c, row) * atExit;
    accounts.maturities += surviving[c] * ending * (euroAtEnd + unitsAtEnd) + ending * bought;
    accounts.floorFees +=
        exposed(c)
            * book.floorFee[row][c]
            * (euroAtEnd / (1 - book.euroFee[row][c]) + unitsAtEnd / (1 - book.unitFee[row][c]));
    accounts.coveredPolicies +=
        book.floorIndex[row][c] > 0 ? state.exits.opening[c] * book.policies[c] : 0;
  }

  /**
   * Returns what the contracts' own shares of the fund's yield add to their guaranteed interest.
   */
  double owedByContract(double bookYield) {
    double owed = 0;
    for (int c = 0; c < book.size; c++) {
      owed += Math.max(0, meanEuro(c) * (book.profitShare[c] * bookYield - book.guaranteedRate[c]));
    }
    return owed;
  }

  /**
   * Adds the year's premiums and profit sharing. A premium paid in the middle of the year gets half
   * of that.
   */
  void creditPremiums() {
    double[] netRate = state.netRate;
    double[] before = paidBefore.euro;
    double[] after = paid.euro;
    double[] whole = growth.euro.whole().net;
    double[] fromExit = growth.euro.fromExit().net;
    for (int c = 0; c < after.length; c++) {
      double credited = 1 + netRate[c];
      after[c] = before[c] * credited + due[c] * (fromExit[c] + half * (credited - whole[c]));
    }
    addDue(fromExit, paid.guaranteed);
    addDue(growth.units.fromExit().net, paid.units);
  }

  private void addDue(double[] factors, double[] into) {
    double[] shares = due;
    for (int c = 0; c < into.length; c++) {
      into[c] += shares[c] * factors[c];
    }
  }

  /** Returns the euro accounts of a cohort at the end of the year, once it is credited. */
  double closingEuro(int c) {
    return state.exits.closing[c]
        * (book.euro[c] * state.closing.euro[c] + toEuro[c] * paid.euro[c]);
  }
}
