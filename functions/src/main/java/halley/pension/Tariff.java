package halley.pension;

import halley.mortality.Annuity;
import halley.mortality.Cover;
import halley.mortality.Insurance;
import halley.mortality.Life;
import halley.mortality.LifeTable;
import halley.numerics.Check;
import halley.numerics.DomainException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The factors of a pension of 1 a year from the retirement age R, at a whole age x.
 *
 * <p>The capital is K(x) = (1 + annuity loading)(a(x) + (m - 1) / 2m). With n = R - x, the reserve
 * rate is (nEx + management loading x temporary annuity-due) K(R). Retiring early or late buys the
 * pension that has the same value.
 */
public final class Tariff {
  private static final int QUARTERS = 4;

  private final LifeTable table;
  private final Basis basis;
  private final Map<Integer, Reserve> units = new ConcurrentHashMap<>();

  /** Returns the tariff of a life table. */
  public Tariff(LifeTable table, Basis basis) {
    this.table = table;
    this.basis = basis;
    if (basis.retirementAge() < table.firstAge() || basis.retirementAge() > table.lastAge()) {
      throw new DomainException(
          "retirement_age",
          "%d is outside the table's ages, %d to %d"
              .formatted(basis.retirementAge(), table.firstAge(), table.lastAge()));
    }
  }

  /** Returns the capital that buys a pension of 1 starting now. */
  public double capital(int age) {
    Annuity pension = new Annuity(Cover.FOR_LIFE, basis.frequency(), false, 0, true);
    return (1 + basis.annuityLoading()) * pension.value(Life.of(table, age), basis.rate());
  }

  /** Returns the reserve rate: the value of an acquired pension of 1, its management included. */
  public double reserveRate(int age) {
    return unit(age).pure() + unit(age).expense();
  }

  /** Returns the value of refunding 1 on death before the retirement age. */
  public double refundRate(int age) {
    return unit(age).refund();
  }

  /** Returns the pension paid for each 1 acquired, on retiring at this age. */
  public double adjustment(int age) {
    return reserveRate(age) / capital(age);
  }

  /** Returns the single premium for a pension of 1 with its own refund. */
  public double premium(int age, double acquisitionLoading) {
    double left =
        1 - Check.probability("acquisition_loading", acquisitionLoading) - refundRate(age);
    if (!(left > 0)) {
      throw new DomainException(
          "acquisition_loading", "and the refund take the whole premium at age " + age);
    }
    return reserveRate(age) / left;
  }

  /** Returns the pension bought by a year's contributions, each at the end of its quarter. */
  public double pensionBought(int ageAtStart, double acquisitionLoading, double... quarters) {
    if (quarters.length != QUARTERS) {
      throw new DomainException("contributions", "need one amount for each of the four quarters");
    }
    double atStart =
        IntStream.range(0, QUARTERS)
            .mapToDouble(j -> quarters[j] * StrictMath.pow(1 + basis.rate(), -(j + 1.0) / QUARTERS))
            .sum();
    return atStart / premium(ageAtStart, acquisitionLoading);
  }

  /** Returns the reserve for an acquired pension and the contributions paid for it. */
  public Reserve reserve(int age, double pension, double contributions) {
    Reserve unit = unit(age);
    double accrual =
        basis.accrualYears() == 0 ? 1 : StrictMath.pow(1 + basis.rate(), basis.accrualYears());
    return new Reserve(
        accrual * pension * unit.pure(),
        accrual * contributions * unit.refund(),
        accrual * pension * unit.expense());
  }

  private Reserve unit(int age) {
    return units.computeIfAbsent(age, this::valueOfOne);
  }

  private Reserve valueOfOne(int age) {
    int retirement = basis.retirementAge();
    Life life = Life.of(table, age);
    Life younger = age > retirement ? Life.of(table, retirement) : life;
    Cover wait = Cover.forYears(Math.abs(retirement - age));
    double endowment = Insurance.onSurvival(younger, basis.rate(), wait);
    double management =
        basis.managementLoading()
            * new Annuity(wait, 1, true, 0, false).value(younger, basis.rate());
    double capital = capital(retirement);
    return age > retirement
        ? new Reserve(capital / (endowment + management), 0, 0)
        : new Reserve(
            endowment * capital,
            Insurance.onDeath(younger, basis.rate(), wait, 1),
            management * capital);
  }
}
