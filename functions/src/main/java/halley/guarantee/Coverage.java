package halley.guarantee;

import halley.kernels.Kernels;
import halley.mortality.Life;
import halley.mortality.LifeTable;
import halley.numerics.Convention;
import halley.numerics.DomainException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

  private final Room room;

  /**
   * What the policies of one thread use in turn. A coverage holds only until the next is made in
   * it.
   */
  static final class Room {
    private final FloorBasis basis;
    private final double[] inForce;
    private final double[] deaths;

    /** The share that does not lapse in a step, by seniority; 0 until it is needed. */
    private final double[] staying = new double[2 * Policy.LONGEST + 2];

    private @Nullable PlainStrip plain;

    /** A book has few distinct fees. */
    private final Map<Double, Double> stepFees = new HashMap<>();

    Room(FloorBasis basis) {
      this.basis = basis;
      inForce = new double[basis.market().discounts.length];
      deaths = new double[inForce.length];
    }

    private double staying(int year) {
      if (staying[year] == 0) {
        staying[year] =
            Kernels.exp(Kernels.log(1 - basis.lapses().rate(year)) / basis.market().stepsPerYear);
      }
      return staying[year];
    }
  }

  Coverage(Policy policy, FloorBasis basis) {
    this(policy, new Room(basis));
  }

  Coverage(Policy policy, Room room) {
    this.policy = policy;
    this.room = room;
    basis = room.basis;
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
    inForce = room.inForce;
    deaths = room.deaths;
    decrement(table);
    Policy.Savings savings = policy.savings();
    floorPerPremium = policy.floor().multiple() * (savings.toFund() + savings.toEuro());
    indexation =
        policy.floor().indexRate() == 0
            ? 1
            : StrictMath.pow(1 + policy.floor().indexRate(), 1.0 / market.stepsPerYear);
    paid = floorPerPremium > 0 ? new double[steps + 1] : market.zeros;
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

  /**
   * Returns the completed years in force during a step, which are 0 today if they are not known.
   */
  int seniorityIn(int step) {
    Market market = basis.market();
    return ((Double.isNaN(policy.seniority()) ? 0 : market.stepsIn(policy.seniority())) + step - 1)
        / market.stepsPerYear;
  }

  private void decrement(LifeTable table) {
    double step = basis.market().time(1);
    int late = basis.convention() == Convention.THESIS ? 1 : 0;
    int whole = (int) policy.age();
    double part = policy.age() - whole;
    int years = (int) Math.ceil(part + (steps + late) * step - 1e-9);
    double today = table.survivors(whole) * (1 - (part == 0 ? 0 : part * table.deathRate(whole)));
    double[] living = new double[years + 2];
    Arrays.setAll(living, year -> table.survivors(whole + Math.min(year, years)) / today);
    int perYear = basis.market().stepsPerYear;
    int before = Double.isNaN(policy.seniority()) ? 0 : basis.market().stepsIn(policy.seniority());
    int covered = basis.market().stepsIn(policy.deathYears());
    double alive = between(living, part + late * step);
    double left = 1;
    // The year of age that a step ends in is followed along, since to find it afresh is slow.
    int age = 0;
    double birthday = 0;
    double lastBirthday = 0;
    double atBirthday = 0;
    double slope = 0;
    inForce[0] = alive;
    for (int t = 1; t <= steps; ) {
      int year = (before + t - 1) / perYear;
      double staying = room.staying(year);
      for (int end = Math.min(steps, (year + 1) * perYear - before); t <= end; t++) {
        double position = part + (t + late) * step;
        while (position >= birthday) {
          atBirthday = living[age];
          slope = living[age + 1] - atBirthday;
          lastBirthday = birthday;
          birthday = ++age;
        }
        double next = atBirthday + (position - lastBirthday) * slope;
        deaths[t] = t <= covered ? left * (alive - next) : 0;
        left *= staying;
        inForce[t] = left * next;
        alive = next;
      }
    }
  }

  private static double between(double[] living, double position) {
    int year = (int) position;
    return living[year] + (position - year) * (living[year + 1] - living[year]);
  }

  PlainStrip plainStrip() {
    if (room.plain == null) {
      room.plain = new PlainStrip(basis.market());
    }
    return room.plain;
  }

  /** Returns the share that reaches the term with a floor there. */
  double maturing() {
    return policy.floor().maturityShare() > 0 ? inForce[steps] : 0;
  }

  /** Returns the share that, taken at every step, comes to a yearly one. */
  double perStep(double yearly) {
    return room.stepFees.computeIfAbsent(
        yearly, fee -> 0 - StrictMath.expm1(StrictMath.log1p(-fee) / basis.market().stepsPerYear));
  }
}
