package halley.alm;

/**
 * What each contract cost the shareholders in a year, at the margin: its assets earn the one-year
 * rate, and its profit is shared by the rule that bound the whole fund. It only ranks contracts, so
 * all flows are taken at the year's end.
 */
final class MarginalCosts {
  private MarginalCosts() {}

  /** Adds the year's present values, before profit sharing is credited. */
  static void add(
      Liabilities state,
      MarketYear market,
      YearAccounts fund,
      Insurer insurer,
      double prices,
      double[] sums) {
    int row = market.year - 1;
    Cohorts book = state.book;
    FloorClaims.pay(
        state,
        row,
        new YearAccounts(),
        (contract, claim, euroPart) ->
            sums[contract] += market.deflator * (claim - fund.technicalShare * euroPart));
    Growth paid = state.ledger().paidBefore;
    for (int i = 0; i < sums.length; i++) {
      int c = book.owner[i];
      Contract contract = book.contracts.get(i);
      Premium premium = book.business.premium(i);
      Insurer.Costs costs = book.costs[c];
      double euro = contract.euro() * state.opening.euro[c] + premium.toEuro() * paid.euro[c];
      double units = book.funds[i] * state.opening.units[c] + premium.toUnits() * paid.units[c];
      double grownUnits =
          units
              * (1 + market.cashRate + book.unitEquity[c] * (market.equity - 1 - market.cashRate));
      double onPremium =
          book.premiums == null
              ? 0
              : book.premiums.due[row][c]
                  * premium.amount()
                  * (premium.terms().charge() - premium.terms().commission());
      double perPolicy = costs.perPolicy() * prices;
      double euroPart = euro > 0 ? euro / (euro + units) : 0;
      double income = euro * (market.cashRate - costs.investment());
      double interest = euro * book.guaranteedRate[c];
      double technical =
          (1 - costs.commission()) * book.euroFee[row][c] * (euro + interest)
              - costs.onEuro() * euro
              - euroPart * perPolicy
              + (1 - premium.unitShare()) * onPremium;
      double unitMargin =
          (1 - costs.commission()) * book.unitFee[row][c] * grownUnits
              - costs.onUnits() * units
              - (1 - euroPart) * perPolicy
              + premium.unitShare() * onPremium;
      double shared =
          fund.byLaw
                  * (insurer.management().sharing().financial() * euro * fund.bookYield - interest)
              + fund.byContract
                  * Math.max(0, book.profitShare[c] * euro * fund.bookYield - interest)
              + fund.technicalShare * technical;
      sums[i] +=
          market.deflator
              * contract.count()
              * state.exits.opening[c]
              * (shared + interest - income - technical - unitMargin);
    }
  }
}
