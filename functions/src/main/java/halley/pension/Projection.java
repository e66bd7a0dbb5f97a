package halley.pension;

import halley.mortality.LifeTable;
import halley.numerics.Check;
import halley.numerics.Convention;
import halley.numerics.DomainException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The yearly accounts of a closed scheme until its last member has left. Exits fall in mid-year:
 * deaths, then surrenders, then retirements. The first two refund the contributions, and the last
 * pays the capital of the pension.
 */
public final class Projection {
  /** The study values every pension that starts, at whatever age, at this many years' worth. */
  private static final double THESIS_CAPITAL = 12.78;

  /** Present values of the results, of the closing reserves and of the benefits. */
  public record Values(double results, double reserves, double benefits) {}

  /** Members with the tables of their generation. */
  private record Cohort(Member member, Tariff tariff, LifeTable experience) {
    Cohort with(Member changed) {
      return new Cohort(changed, tariff, experience);
    }

    Reserve reserve(int yearsYounger) {
      return tariff.reserve(member.age() - yearsYounger, member.pension(), member.contributions());
    }
  }

  private final Decrements decrements;
  private final Finances finances;
  private final Convention convention;
  private final List<Accounts> years = new ArrayList<>();
  private List<Cohort> cohorts;

  private Projection(
      List<Cohort> cohorts, Decrements decrements, Finances finances, Convention convention) {
    this.cohorts = cohorts;
    this.decrements = decrements;
    this.finances = finances;
    this.convention = convention;
    Reserve opening = reserve(0);
    while (!this.cohorts.isEmpty()) {
      Accounts accounts = projectYear(years.size(), opening);
      years.add(accounts);
      opening = accounts.carriedForward(convention);
    }
  }

  /** Projects the members. */
  public static Projection of(
      PensionScheme scheme,
      List<Member> members,
      Decrements decrements,
      Finances finances,
      Convention convention) {
    List<Cohort> cohorts =
        scheme.exactPoints(members).stream()
            .filter(member -> !member.isEmpty())
            .map(
                member ->
                    new Cohort(
                        member,
                        scheme.forAge(member.age()),
                        decrements.mortality().forAge(member.age())))
            .toList();
    if (cohorts.isEmpty()) {
      throw new DomainException("members", "has nobody to project");
    }
    return new Projection(cohorts, decrements, finances, convention);
  }

  private Accounts projectYear(int year, Reserve opening) {
    double members = members();
    Accounts.Benefits benefits = payExits();
    double start = opening.mathematical();
    Reserve closing = reserve(0);
    double income = finances.income(year, start, closing.mathematical());
    double onReserves = finances.interestOnReserves(start, reserve(1).mathematical());
    double onBenefits = finances.interestOnBenefits(benefits.total());
    double charge = finances.charge(income, start, closing.mathematical(), convention);
    double share = finances.profitShare() * Math.max(0, income - onReserves - onBenefits);
    if (closing.pure() > 0) {
      double factor = 1 + share / closing.pure();
      cohorts =
          cohorts.stream().map(cohort -> cohort.with(cohort.member().revalued(factor))).toList();
    } else {
      // With no pension left to revalue, the share goes to those who leave.
      benefits = benefits.plus(new Accounts.Benefits(0, 0, share));
    }
    return new Accounts(
        members,
        benefits,
        opening,
        reserve(0),
        new Accounts.Margin(income, onReserves, onBenefits, share, charge),
        finances.expenses(year, (members + members()) / 2));
  }

  /** Pays those who leave, and ages the others by a year. */
  private Accounts.Benefits payExits() {
    boolean thesis = convention == Convention.THESIS;
    Accounts.Benefits paid = new Accounts.Benefits(0, 0, 0);
    List<Cohort> staying = new ArrayList<>();
    for (Cohort cohort : cohorts) {
      Member member = cohort.member();
      int age = member.age();
      double death = decrements.deathRate(cohort.experience(), age);
      double surrender =
          thesis || age < decrements.noSurrenderFrom()
              ? decrements.surrenderRate(member.seniority())
              : 0;
      double retirement = decrements.retirementRate(age);
      // The study applies each rate to everyone, and so pays more members than leave.
      double surrendering = thesis ? surrender : (1 - death) * surrender;
      double retiring = thesis ? retirement : (1 - death) * (1 - surrender) * retirement;
      paid =
          paid.plus(
              new Accounts.Benefits(
                  death * member.contributions(),
                  surrendering * member.contributions(),
                  retiring == 0 ? 0 : retiring * member.pension() * capital(cohort.tariff(), age)));
      double stays = (1 - death) * (1 - surrender) * (1 - retirement);
      if (stays > 0) {
        staying.add(cohort.with(member.aYearOn(stays)));
      }
    }
    cohorts = staying;
    return paid;
  }

  private double capital(Tariff tariff, int age) {
    return convention == Convention.THESIS
        ? tariff.adjustment(age) * THESIS_CAPITAL
        : tariff.reserveRate(age);
  }

  private double members() {
    return cohorts.stream().mapToDouble(cohort -> cohort.member().count()).sum();
  }

  private Reserve reserve(int yearsYounger) {
    return cohorts.stream()
        .map(cohort -> cohort.reserve(yearsYounger))
        .reduce(Reserve.NONE, Reserve::plus);
  }

  /** Returns the accounts of each year. */
  public List<Accounts> years() {
    return Collections.unmodifiableList(years);
  }

  /**
   * Returns a year's result, less income net of benefits, expenses and the rise in all reserves
   * since the year before closed. It is 0 unless something is counted twice.
   */
  public double gap(int year) {
    Accounts accounts = years.get(year);
    Reserve before = year == 0 ? accounts.opening() : years.get(year - 1).closing();
    return accounts.result()
        - (accounts.margin().income()
            - accounts.benefits().total()
            - accounts.expenses()
            - (accounts.closing().total() - before.total()));
  }

  /** Discounts results and reserves from the end of each year, and benefits from its middle. */
  public Values presentValues(double rate) {
    double growth = 1 + Check.rate("discount_rate", rate);
    return new Values(
        discounted(growth, 1, Accounts::result),
        discounted(growth, 1, accounts -> accounts.closing().total()),
        discounted(growth, 0.5, accounts -> accounts.benefits().total()));
  }

  private double discounted(double growth, double when, ToDoubleFunction<Accounts> figure) {
    return IntStream.range(0, years.size())
        .mapToDouble(
            year -> figure.applyAsDouble(years.get(year)) * StrictMath.pow(growth, -(year + when)))
        .sum();
  }
}
