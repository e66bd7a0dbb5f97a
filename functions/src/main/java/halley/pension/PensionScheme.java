package halley.pension;

import halley.mortality.LifeTable;
import halley.mortality.Mortality;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The tariff of each generation of a scheme. */
public final class PensionScheme {
  private final Mortality mortality;
  private final Basis basis;
  private final Map<LifeTable, Tariff> tariffs = new ConcurrentHashMap<>();

  /** Returns the scheme that is priced on these tables. */
  public PensionScheme(Mortality mortality, Basis basis) {
    this.mortality = mortality;
    this.basis = basis;
  }

  /** Returns the tariff of a member who has this age at the valuation date. */
  public Tariff forAge(int age) {
    return tariffs.computeIfAbsent(mortality.forAge(age), table -> new Tariff(table, basis));
  }

  /** Returns a member's reserve at the valuation date. */
  public Reserve reserve(Member member) {
    return forAge(member.age()).reserve(member.age(), member.pension(), member.contributions());
  }

  /** Returns one model point for each age, with the seniority weighted by reserves. */
  public List<Member> modelPoints(List<Member> members) {
    return members.stream()
        .collect(Collectors.groupingBy(Member::age, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(this::merge)
        .toList();
  }

  /**
   * Returns one model point for each age and seniority. Such members leave alike, so nothing is
   * lost.
   */
  public List<Member> exactPoints(List<Member> members) {
    return members.stream()
        .collect(Collectors.groupingBy(Member::seniority, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .flatMap(
            alike ->
                modelPoints(alike.getValue()).stream()
                    .map(point -> point.withSeniority(alike.getKey())))
        .sorted(Comparator.comparingInt(Member::age))
        .toList();
  }

  private Member merge(List<Member> group) {
    ToDoubleFunction<Member> reserves = member -> reserve(member).total();
    ToDoubleFunction<Member> weight =
        Member.sum(group, reserves) > 0
            ? reserves
            : Member.sum(group, Member::count) > 0 ? Member::count : member -> 1;
    return new Member(
        group.get(0).age(),
        Member.sum(group, member -> weight.applyAsDouble(member) * member.seniority())
            / Member.sum(group, weight),
        Member.sum(group, Member::count),
        Member.sum(group, Member::pension),
        Member.sum(group, Member::contributions));
  }

  Mortality mortality() {
    return mortality;
  }

  Basis basis() {
    return basis;
  }
}
