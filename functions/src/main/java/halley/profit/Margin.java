package halley.profit;

/** A source of the result. */
public enum Margin {
  /** Premiums less benefits and the rise in reserves, which comes to the penalties. */
  TECHNICAL,
  /** Income less profit sharing. */
  FINANCIAL,
  /** Fees less retrocession and expenses. */
  MANAGEMENT,
  /** Loadings less commission and costs. */
  ACQUISITION,
  /** The floor's fees and interest, less its claims and the rise in its reserve. */
  GUARANTEE,
  /** Recoveries less what is ceded. */
  REINSURANCE
}
