package halley.guarantee;

import halley.lapse.LapseLaw;
import halley.mortality.Life;
import halley.mortality.LifeTable;
import halley.numerics.Convention;
import halley.numerics.DomainException;
import halley.numerics.Kernels;
import java.util.Arrays;

/**
 * One policy step by step, apart from its fund: who is left, who dies, what is paid in. Premiums
 * and fees fall at the start of a step, then deaths and lapses at its end.
 */
final class Coverage {
  final Policy policy;
  final FloorBasis basis;
  final int steps;

  /** The share still in force at the end of each step. */
  final double[] inForce;

  /** The share that dies under cover in each step. */
  final double[] deaths;

  /** The share of a year's premiums that is paid at the start of each step. */
  final double[] paid;

  /** What the floor gains from a year's premiums, and what each step multiplies it by. */
  final double floorPerPremium;

  final double indexation;

  /** The steps since an anniversary, today. */
  private final int phase;

  Coverage(Policy policy, FloorBasis basis) {
    this.policy = policy;
    this.basis = basis;
    Market market = basis.market();
    LifeTable table = check(policy, basis);
    double lifetime = table.isClosed() ? table.lastAge() + 2 - policy.age() : Policy.LONGEST;
    steps = market.stepsIn(Math.min(policy.coverYears(), lifetime));
    phase =
        Math.floorMod(
            Double.isNaN(policy.seniority())
                ? -market.stepsIn(policy.years())
                : market.stepsIn(policy.seniority()),
            market.stepsPerYear);
    inForce = survival(table);
    deaths = new double[steps + 1];
    for (int t = Math.min(steps, market.stepsIn(policy.deathYears())); t > 0; t--) {
      deaths[t] = inForce[t - 1] - inForce[t];
    }
    lapse();
    Policy.Savings savings = policy.savings();
    floorPerPremium = policy.floor().multiple() * (savings.toFund() + savings.toEuro());
    indexation = StrictMath.pow(1 + policy.floor().indexRate(), 1.0 / market.stepsPerYear);
    paid = new double[steps + 1];
    if (floorPerPremium > 0) {
      int between = market.stepsBetween("frequency", savings.frequency());
      // A premium that is due today is in the fund already.
      for (int t = 2; t <= steps; t++) {
        paid[t] = endsPeriod(t - 1, between) ? 1.0 / savings.frequency() : 0;
      }
    }
  }

  /** Checks that a basis can value a policy, and returns its life table. */
  static LifeTable check(Policy policy, FloorBasis basis) {
    Life life = Life.of(basis.mortality().forAge(policy.age()), policy.age());
    life.survival(basis.market().time(basis.market().stepsIn(policy.coverYears())));
    if (!basis.lapses().isFlat()) {
      if (Double.isNaN(policy.seniority())) {
        throw new DomainException(
            "seniority", "is needed, since lapses depend on it; give 0 for a new policy");
      }
      basis.lapses().rate(policy.seniority());
    }
    basis.market().stepsBetween("frequency", policy.savings().frequency());
    basis.market().stepsBetween("ratchet_frequency", Math.max(1, policy.floor().ratchets()));
    return life.table();
  }

  /**
   * Tells whether a step ends one of the periods, of so many steps, that start on an anniversary.
   */
  boolean endsPeriod(int step, int between) {
    return (phase + step) % between == 0;
  }

  private double[] survival(LifeTable table) {
    double step = basis.market().time(1);
    int late = basis.convention() == Convention.THESIS ? 1 : 0;
    int whole = (int) policy.age();
    double part = policy.age() - whole;
    int years = (int) Math.ceil(part + (steps + late) * step - 1e-9);
    double today = table.survivors(whole) * (1 - (part == 0 ? 0 : part * table.deathRate(whole)));
    double[] living = new double[years + 2];
    Arrays.setAll(living, year -> table.survivors(whole + Math.min(year, years)) / today);
    double[] survival = new double[steps + 1];
    for (int t = 0; t <= steps; t++) {
      double position = part + (t + late) * step;
      int year = (int) position;
      survival[t] = living[year] + (position - year) * (living[year + 1] - living[year]);
    }
    return survival;
  }

  private void lapse() {
    LapseLaw law = basis.lapses();
    if (law.isFlat() && law.rate(0) == 0) {
      return;
    }

    int perYear = basis.market().stepsPerYear;
    int before = Double.isNaN(policy.seniority()) ? 0 : basis.market().stepsIn(policy.seniority());
    double left = 1;
    for (int t = 1; t <= steps; ) {
      int year = (before + t - 1) / perYear;
      double staying = Kernels.exp(Kernels.log(1 - law.rate(year)) / perYear);
      for (int end = Math.min(steps, (year + 1) * perYear - before); t <= end; t++) {
        deaths[t] *= left;
        left *= staying;
        inForce[t] *= left;
      }
    }
  }

  /** Returns the share that reaches the term with a floor there. */
  double maturing() {
    return policy.floor().maturityShare() > 0 ? inForce[steps] : 0;
  }

  /** Returns the floor at the end of each step, any ratchet aside. */
  double[] floors() {
    double[] floors = new double[steps + 1];
    double floor = policy.floor().multiple() * policy.floor().amount();
    Arrays.fill(floors, floor);
    for (int t = 1; t <= steps && (floorPerPremium > 0 || indexation != 1); t++) {
      floor = (floor + paid[t] * floorPerPremium) * indexation;
      floors[t] = floor;
    }
    return floors;
  }

  /** Returns what a sum comes to at the end of each step, with a year's premiums of so much. */
  double[] roll(double today, double premiums, double kept, double[] growth) {
    double[] values = new double[steps + 1];
    values[0] = today;
    double value = today;
    for (int t = 1; t <= steps && today + premiums > 0; t++) {
      value = (value + paid[t] * premiums) * (kept * growth[t]);
      values[t] = value;
    }
    return values;
  }
}
