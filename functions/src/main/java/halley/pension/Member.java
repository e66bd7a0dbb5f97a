package halley.pension;

import halley.numerics.Check;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A member, or several of one age.
 *
 * @param seniority years in the scheme; NaN if unknown
 * @param pension acquired by them all, a year
 * @param contributions paid by them all
 */
public record Member(
    int age, double seniority, double count, double pension, double contributions) {
  /** Checks the figures. */
  public Member {
    Check.notNegative("members", count);
    Check.notNegative("pension", pension);
    Check.notNegative("contributions", contributions);
  }

  boolean isEmpty() {
    return count == 0 && pension == 0 && contributions == 0;
  }

  /** Returns the share that stays, a year later. */
  Member aYearOn(double share) {
    return new Member(
        age + 1, seniority + 1, count * share, pension * share, contributions * share);
  }

  Member withSeniority(double years) {
    return new Member(age, years, count, pension, contributions);
  }

  Member revalued(double factor) {
    return new Member(age, seniority, count, pension * factor, contributions);
  }

  static double sum(List<Member> members, ToDoubleFunction<Member> figure) {
    return members.stream().mapToDouble(figure).sum();
  }
}
