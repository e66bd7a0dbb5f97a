package halley.alm;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * One path's cash flows of the year, by segment and kind. What the whole fund pays, such as its
 * investment costs and its profit-sharing reserve, is shared in proportion to the euro accounts.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals index working arrays, and are never stored.
final class SegmentFlows {
  private final Liabilities book;
  private final Cohorts cohorts;
  private final YearAccounts[] accounts;

  /** Each segment's share of the euro accounts, when there last were any. */
  private final double[] shares;

  /** By segment and {@link Flow}. */
  final double[][] flows;

  SegmentFlows(Liabilities book) {
    this.book = book;
    cohorts = book.book;
    int segments = cohorts.business.segments();
    accounts = new YearAccounts[segments];
    flows = new double[segments][Flow.ALL.size()];
    shares = new double[segments];
    Arrays.fill(shares, 1.0 / segments);
    share(c -> cohorts.units[c]);
    share(c -> cohorts.euro[c]);
    for (int c = 0; c < cohorts.size; c++) {
      flows[cohorts.segment[c]][Flow.LAPSES.ordinal()] +=
          (1 - cohorts.staying[c]) * (cohorts.euro[c] + cohorts.units[c]);
    }
  }

  private void share(IntToDoubleFunction amount) {
    double[] totals = totals(amount);
    double all = Arrays.stream(totals).sum();
    if (all > 0) {
      Arrays.setAll(shares, segment -> totals[segment] / all);
    }
  }

  private double[] totals(IntToDoubleFunction amount) {
    double[] totals = new double[shares.length];
    for (int c = 0; c < cohorts.size; c++) {
      totals[cohorts.segment[c]] += amount.applyAsDouble(c);
    }
    return totals;
  }

  /** Takes the contracts' own flows, before profit sharing is credited. */
  void post(MarketYear market, double target, double prices) {
    Arrays.setAll(accounts, segment -> new YearAccounts());
    CohortLedger ledger = book.detailed(market, target, prices);
    for (int c = 0; c < cohorts.size; c++) {
      ledger.post(c, c + 1, accounts[cohorts.segment[c]]);
      ledger.detail(c, accounts[cohorts.segment[c]]);
    }
    FloorClaims.pay(
        book,
        market.year - 1,
        new YearAccounts(),
        (contract, claim, euroPart) ->
            accounts[cohorts.business.basis(contract).segment()].floorClaims += claim);
  }

  /**
   * Sets the year's flows, once it is credited.
   *
   * @param released the profit sharing that was paid in cash, for want of an account to credit
   */
  void close(YearAccounts fund, double released) {
    for (int segment = 0; segment < flows.length; segment++) {
      YearAccounts own = accounts[segment];
      double share = shares[segment];
      for (Flow flow : Flow.ALL) {
        flows[segment][flow.ordinal()] =
            switch (flow) {
              case PREMIUMS -> 0 - own.premiums();
              case DEATHS -> own.deaths;
              case LAPSES -> own.lapses;
              case MATURITIES -> own.maturities + share * released;
              case FLOOR_CLAIMS -> own.floorClaims;
              case EXPENSES ->
                  cohorts.shock.expenses() * (own.policyCosts + own.euroCosts + own.unitCosts);
              case COMMISSION -> own.euroCommission + own.unitCommission;
              case INVESTMENT_COSTS -> share * fund.investmentCosts;
              case HORIZON -> 0;
            };
      }
    }
    share(book.ledger()::closingEuro);
  }

  /** Pays out the accounts, and an amount that all euro accounts share. */
  void liquidate(double shared) {
    double[] euro = totals(book.ledger()::closingEuro);
    for (int segment = 0; segment < flows.length; segment++) {
      flows[segment][Flow.HORIZON.ordinal()] =
          euro[segment] + accounts[segment].units + shares[segment] * shared;
    }
  }
}
