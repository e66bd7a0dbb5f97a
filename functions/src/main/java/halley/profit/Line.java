package halley.profit;

import java.util.List;

/** A line of the accounts. Reserves and counts are those at the end of the year. */
public enum Line {
  /** In force. */
  POLICIES,
  /** Before loadings. */
  PREMIUMS,
  /** Taken from premiums. */
  LOADINGS,
  /** The accounts paid on death. */
  DEATHS,
  /** Paid on whole and partial surrenders, after penalties. */
  SURRENDERS,
  /** Paid at the term. */
  MATURITIES,
  /** Kept on surrenders. */
  PENALTIES,
  /** The change in the price of units, which is the savers'. */
  UNIT_GROWTH,
  /** On the euro fund and on the cash of the start of the year. */
  INCOME,
  /** Credited to the euro fund. */
  PROFIT_SHARING,
  /** Of the euro fund. */
  EURO_RESERVE,
  /** Of the units. */
  UNIT_RESERVE,
  /** Management fees. */
  FEES,
  /** The seller's share of them. */
  RETROCESSION,
  /** Of administration. */
  EXPENSES,
  /** The seller's share of the loadings. */
  COMMISSION,
  /** The insurer's own. */
  ACQUISITION_COST,
  /** Charged for the floor. */
  FLOOR_FEES,
  /** On its reserve. */
  FLOOR_INTEREST,
  /** Paid on death above the account. */
  FLOOR_CLAIMS,
  /** Its reserve. */
  FLOOR_RESERVE,
  /** Paid to the reinsurer. */
  CEDED_PREMIUM,
  /** Paid by the reinsurer. */
  RECOVERIES,
  /** What the floor would add if everyone died. */
  SUM_AT_RISK,
  /** The reinsurer's part of that. */
  CEDED_AT_RISK;

  /** The lines that are not linear in the funds. The mean of any other is its central value. */
  static final List<Line> OPTIONAL =
      List.of(FLOOR_INTEREST, FLOOR_CLAIMS, FLOOR_RESERVE, RECOVERIES, SUM_AT_RISK, CEDED_AT_RISK);
}
