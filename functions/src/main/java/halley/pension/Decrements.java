package halley.pension;

import halley.lapse.LapseLaw;
import halley.mortality.LifeTable;
import halley.mortality.Mortality;
import halley.numerics.Check;
import halley.numerics.DomainException;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * The yearly rates at which members leave.
 *
 * @param retirements by age; an age that is not there has none
 * @param latestAge at which all who are left retire
 * @param noSurrenderFrom the age from which a member can no longer surrender
 * @param mortalityShock changes each death rate
 * @param lapseShock changes each surrender rate
 */
public record Decrements(
    Mortality mortality,
    LapseLaw lapses,
    Map<Integer, Double> retirements,
    int latestAge,
    int noSurrenderFrom,
    DoubleUnaryOperator mortalityShock,
    DoubleUnaryOperator lapseShock) {

  /** Copies the rates. */
  public Decrements {
    retirements = Map.copyOf(retirements);
    retirements.values().forEach(rate -> Check.probability("retirements", rate));
  }

  double deathRate(LifeTable table, int age) {
    return bounded(mortalityShock.applyAsDouble(table.deathRate(age)));
  }

  double surrenderRate(double seniority) {
    if (Double.isNaN(seniority) && !lapses.isFlat()) {
      throw new DomainException(
          "members", "need a seniority or an entry_year, since lapses depend on it");
    }
    return bounded(lapseShock.applyAsDouble(lapses.rate(lapses.isFlat() ? 0 : seniority)));
  }

  double retirementRate(int age) {
    return age >= latestAge ? 1 : retirements.getOrDefault(age, 0.0);
  }

  private static double bounded(double rate) {
    return Math.max(0, Math.min(1, rate));
  }

  /** Returns these rates under other mortality tables. */
  public Decrements dyingBy(Mortality tables) {
    return new Decrements(
        tables, lapses, retirements, latestAge, noSurrenderFrom, mortalityShock, lapseShock);
  }

  /** Returns these rates with further shocks. */
  public Decrements shocked(DoubleUnaryOperator deaths, DoubleUnaryOperator surrenders) {
    return new Decrements(
        mortality,
        lapses,
        retirements,
        latestAge,
        noSurrenderFrom,
        mortalityShock.andThen(deaths),
        lapseShock.andThen(surrenders));
  }

  /** Returns these rates with everyone retiring at one age, or at once if older. */
  public Decrements retiringAt(int age) {
    return new Decrements(
        mortality,
        lapses,
        Map.of(),
        Check.atLeastOne("retire_at", age),
        noSurrenderFrom,
        mortalityShock,
        lapseShock);
  }
}
