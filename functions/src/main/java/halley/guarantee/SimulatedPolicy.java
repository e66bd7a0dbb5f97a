package halley.guarantee;

import halley.simulation.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * One policy, ready to be simulated. With a control, only its gap to its {@link Policy#simplified}
 * form with fixed lapses is simulated, since that form's value is known.
 */
final class SimulatedPolicy {
  private final Policy policy;
  private final FloorBasis basis;
  private final Policy.Fees fees;
  private final @Nullable DynamicLapses dynamic;
  private final boolean controlled;

  /** Whether the fees on the account differ by path in a way that their closed form misses. */
  private final boolean feesFollowThePath;

  /** The known means: of the simplified policy's legs, and of the fees on the account. */
  private final double deaths;

  private final double maturities;
  private final double accountFees;

  SimulatedPolicy(
      Policy policy,
      FloorBasis basis,
      Policy.Fees fees,
      @Nullable DynamicLapses dynamic,
      boolean controlled) {
    this.policy = policy;
    this.basis = basis;
    this.fees = fees;
    this.dynamic = dynamic;
    this.controlled = controlled;
    feesFollowThePath = fees.followThePath() || dynamic != null;
    Strip.Value value =
        new Strip(new Coverage(policy.simplified(), basis), undeducted())
            .value(Strip.Observer.NONE);
    deaths = value.deathClaims();
    maturities = value.legs().claims() - value.deathClaims();
    accountFees =
        feesFollowThePath
            ? value.legs().fees()
            : new Strip(new Coverage(policy, basis), fees).accountFees();
  }

  private Policy.Fees undeducted() {
    return fees.withRiskCharge(0);
  }

  /**
   * Returns the claims and the fees, times the count, of each draw of a block.
   *
   * @param together how many paths in a row make one independent draw
   */
  double[][] legs(FundPaths paths, int together) {
    PathLegs own = new PathLegs(policy, basis, fees, paths, dynamic);
    PathLegs simple =
        controlled ? new PathLegs(policy.simplified(), basis, undeducted(), paths, null) : null;
    double uncontrolled = fees.followThePath() ? uncontrolledShare() : 0;
    double[][] legs = new double[2][RandomStream.BLOCK / together];
    for (int i = 0; i < RandomStream.BLOCK; i++) {
      double death = own.deaths[i];
      double maturity = own.maturities[i];
      double onAccount = own.accountFees[i];
      if (simple != null) {
        death = (death - simple.deaths[i]) + deaths;
        maturity = (maturity - simple.maturities[i]) + maturities;
        onAccount = (feesFollowThePath ? onAccount - simple.accountFees[i] : 0) + accountFees;
      }
      legs[0][i / together] += policy.count() * (death + maturity) / together;
      double charged = death + uncontrolled * (own.deaths[i] - death);
      legs[1][i / together] +=
          policy.count()
              * (onAccount + fees.riskCharge() * charged - own.uncollected[i])
              / together;
    }
    return legs;
  }

  /**
   * Returns the share of a deducted charge that is estimated without the control. A charge that
   * drains the fund no longer follows the claims, and the control's noise, times the charge, could
   * outgrow the fund. The share goes from 0 to 1 as the charge's value goes from half of what is
   * paid into the fund to all of it. It does not depend on the draws, so the estimate stays
   * unbiased.
   */
  private double uncontrolledShare() {
    double paidIn = policy.savings().fund() + policy.savings().toFund() * policy.coverYears();
    double charge = fees.riskCharge() * deaths;
    return charge >= paidIn ? 1 : Math.max(0, 2 * charge / paidIn - 1);
  }
}
