package halley.mortality;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Survivors at each whole age. A table is closed if it ends with nobody alive. One that is not
 * refuses any age past its end, since the survivors there are unknown.
 */
public final class LifeTable {
  private static final double RADIX = 100_000;

  /** An age this close past the end of a table is at its end. */
  private static final double ROUNDING = 1e-9;

  private final int firstAge;

  /** All above 0, except the last of a closed table. */
  private final double[] survivors;

  private LifeTable(int firstAge, double[] survivors) {
    this.firstAge = firstAge;
    this.survivors = survivors;
  }

  /** Returns a table of survivors from an age on. It is closed if they reach 0. */
  public static LifeTable ofSurvivors(int firstAge, double... survivors) {
    Check.notNegative("age", firstAge);
    if (survivors.length < 2 || !(survivors[0] > 0)) {
      throw new DomainException("lx", "needs two ages or more, and survivors at the first");
    }
    int end = 1;
    for (; end < survivors.length && survivors[end - 1] > 0; end++) {
      if (Check.notNegative("lx", survivors[end]) > Check.finite("lx", survivors[end - 1])) {
        throw new DomainException("lx", "rises at age " + (firstAge + end));
      }
    }
    return new LifeTable(firstAge, Arrays.copyOf(survivors, end));
  }

  /** Returns a table of death rates from an age on. It is closed if one of them is 1. */
  public static LifeTable ofRates(int firstAge, double... rates) {
    return ofRates(firstAge, RADIX, rates);
  }

  private static LifeTable ofRates(int firstAge, double radix, double[] rates) {
    double[] survivors = new double[rates.length + 1];
    survivors[0] = radix;
    for (int i = 0; i < rates.length; i++) {
      survivors[i + 1] = survivors[i] * (1 - Check.probability("qx", rates[i]));
    }
    return ofSurvivors(firstAge, survivors);
  }

  /** Returns TD 88-90, TV 88-90, TH 00-02 or TF 00-02, however the name is spaced or cased. */
  public static Optional<LifeTable> builtIn(String name) {
    return FrenchLaw.find(name);
  }

  /** Returns the names of the built-in tables. */
  public static List<String> builtInNames() {
    return FrenchLaw.names();
  }

  /** Returns the youngest age. */
  public int firstAge() {
    return firstAge;
  }

  /** Returns the oldest age that has a death rate. */
  public int lastAge() {
    return firstAge + survivors.length - 2;
  }

  /** Tells whether everyone has died by the end of the table. */
  public boolean isClosed() {
    return survivors[survivors.length - 1] == 0;
  }

  /** Returns lx. */
  public double survivors(int age) {
    return survivors(age, Fractional.LINEAR);
  }

  private double survivors(double age, Fractional fractional) {
    double position = age - firstAge;
    int end = survivors.length - 1;
    if (position < 0) {
      throw new DomainException(
          "age", Decimals.brief(age) + " is before the table's first age, " + firstAge);
    }
    if (position > end + ROUNDING && !isClosed()) {
      throw new DomainException(
          "mortality",
          "stops at age %d with lives left, but later ages are needed; extend it, or close it with"
                  .formatted(firstAge + end)
              + " a last lx of 0 or qx of 1");
    }
    if (position >= end - ROUNDING) {
      return survivors[end];
    }
    int whole = (int) position;
    double part = position - whole;
    return fractional == Fractional.LINEAR
        ? survivors[whole] + part * (survivors[whole + 1] - survivors[whole])
        : survivors[whole] * StrictMath.pow(survivors[whole + 1] / survivors[whole], part);
  }

  /** Returns qx, which is 1 past the end of a closed table. */
  public double deathRate(int age) {
    double alive = survivors(age);
    return alive == 0 ? 1 : (alive - survivors(age + 1)) / alive;
  }

  /** Returns the probability that a life of some age lives so many more years. */
  public double survival(double age, double years, Fractional fractional) {
    double alive = survivors(Check.notNegative("age", age), fractional);
    if (alive == 0) {
      throw new DomainException(
          "age",
          "nobody in the table reaches " + Decimals.brief(age) + "; its last age is " + lastAge());
    }
    return survivors(age + Check.notNegative("years", years), fractional) / alive;
  }

  /**
   * Returns the expected number of whole years still to live, or NaN if the table is not closed.
   */
  public double expectancy(int age) {
    return isClosed()
        ? IntStream.rangeClosed(1, lastAge() - age + 1)
            .mapToDouble(years -> survival(age, years, Fractional.LINEAR))
            .sum()
        : Double.NaN;
  }

  /**
   * Returns the table with each death rate changed, and held from 0 to 1. A closed one stays so.
   */
  public LifeTable withRates(DoubleUnaryOperator change) {
    return ofRates(
        firstAge,
        survivors[0],
        IntStream.rangeClosed(firstAge, lastAge())
            .mapToDouble(this::deathRate)
            .map(rate -> rate == 1 ? 1 : Math.max(0, Math.min(1, change.applyAsDouble(rate))))
            .toArray());
  }

  /** Returns the weighted mean of two tables' death rates, at the ages that both have. */
  public LifeTable blend(LifeTable other, double otherShare) {
    Check.probability("blend_share", otherShare);
    int last = Math.max(lastAge(), other.lastAge());
    last = isClosed() ? last : lastAge();
    last = other.isClosed() ? last : Math.min(last, other.lastAge());
    int first = Math.max(firstAge, other.firstAge);
    return ofRates(
        first,
        IntStream.rangeClosed(first, last)
            .mapToDouble(
                age -> deathRate(age) + otherShare * (other.deathRate(age) - deathRate(age)))
            .toArray());
  }

  /** Returns the table in which each age has the death rate of so many years later. */
  public LifeTable shifted(int years) {
    if (years > lastAge() || years < -Makeham.LAST_AGE) {
      throw new DomainException("age_shift", years + " moves every age out of the table");
    }
    int dropped = Math.max(0, years - firstAge);
    return new LifeTable(
        firstAge - years + dropped, Arrays.copyOfRange(survivors, dropped, survivors.length));
  }
}
