package halley.alm;

/** One path's accounts for a year. Balances are at its end. */
final class YearAccounts {
  double policies;
  double openingPolicies;
  double openingEuro;
  double openingUnits;
  double euro;
  double units;

  double interest;
  double unitGrowth;
  double euroFees;
  double unitFees;
  double euroBenefits;
  double unitBenefits;
  double floorClaims;
  double euroFloorClaims;

  /** What of the benefits comes from profit sharing after the valuation date. */
  double discretionary;

  /** The opening euro accounts, each times its contractual share of profit. */
  double promised;

  /** The opening euro accounts of those who stay, and what would bring them to the target rate. */
  double base;

  double need;

  /** The part of the closing euro accounts that is the year's premiums, and not in that base. */
  double uncredited;

  /**
   * The mean of the year's euro accounts: the opening ones, unless flows fall in the middle of the
   * year.
   */
  double meanEuro;

  /** Each account's premiums, and the charges that the insurer keeps of them. */
  double euroPremiums;

  double unitPremiums;
  double euroCharges;
  double unitCharges;

  /**
   * What deaths and lapses take of the benefits, of their discretionary part and of the fees on
   * units.
   */
  double earlyEuro;

  double earlyUnits;
  double earlyDiscretionary;
  double earlyUnitFees;

  /** Costs before any shock: by policy, on each account, and to distributors. */
  double policyCosts;

  double euroCosts;
  double unitCosts;
  double euroCommission;
  double unitCommission;

  double euroExpenses;
  double unitExpenses;
  double investmentCosts;
  double income;
  double realisedGains;
  double profitSharing;

  /** Which rule set it: 1 for that which did, and else 0. */
  double byLaw;

  double byContract;

  /** The financial income on 1 of book liabilities. */
  double bookYield;

  /** The share of a further technical profit that would have joined it. */
  double technicalShare;

  double credited;
  double tax;
  double netResult;

  double ppb;
  double capitalisation;
  double liquidity;
  double bookValue;
  double marketValue;
  double bonds;
  double deflator;
  double tenYearRate;

  /** Only a detailed run has these. */
  double deaths;

  double lapses;
  double maturities;
  double floorFees;
  double coveredPolicies;

  double benefits() {
    return euroBenefits + unitBenefits;
  }

  double expenses() {
    return euroExpenses + unitExpenses;
  }

  double premiums() {
    return euroPremiums + unitPremiums;
  }

  double charges() {
    return euroCharges + unitCharges;
  }
}
