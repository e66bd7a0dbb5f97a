package halley.alm;

import halley.simulation.Execution;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * Pools contracts with the same terms into model points. A band runs from one cut up to the next.
 *
 * @param ratios cuts of the floor over the account
 * @param unitShares cuts of the share of the account that is in units
 */
public record Grouping(
    List<Double> ages, List<Double> seniorities, List<Double> ratios, List<Double> unitShares) {
  /** Cuts of the floor over its cap, which binds on large policies and not on their mean. */
  private static final List<Double> CAPS = List.of(1.0, 2.0, 4.0, 8.0);

  private record Key(Object product, Contract.Terms terms, List<Integer> bands) {}

  /**
   * A model point. Its amounts are the means of its policies, so totals are kept.
   *
   * @param member the index of one of its contracts
   */
  public record Point(Contract contract, int member) {}

  /** Copies the lists. */
  public Grouping {
    ages = List.copyOf(ages);
    seniorities = List.copyOf(seniorities);
    ratios = List.copyOf(ratios);
    unitShares = List.copyOf(unitShares);
  }

  /** Returns the grouping that does not look at the floor's size or at the mix. */
  public Grouping unbanded() {
    return new Grouping(ages, seniorities, List.of(), List.of());
  }

  /**
   * Groups contracts, and never two of different products. Those with a count of 0 are left out.
   */
  public List<Point> of(List<Contract> contracts, IntFunction<Object> products) {
    return of(contracts, products, Execution.sequential());
  }

  /** Groups contracts likewise, and stops if the execution is cancelled. */
  List<Point> of(List<Contract> contracts, IntFunction<Object> products, Execution execution) {
    return members(contracts, products, execution).stream()
        .map(
            members -> {
              execution.checkCancelled();
              return new Point(
                  pooled(members.stream().map(contracts::get).toList()), members.get(0));
            })
        .sorted(
            Comparator.comparing(
                Point::contract,
                Comparator.comparingInt(Contract::age).thenComparingInt(Contract::seniority)))
        .toList();
  }

  /** Returns the indexes of the contracts in each model point. */
  Collection<List<Integer>> members(
      List<Contract> contracts, IntFunction<Object> products, Execution execution) {
    Map<Key, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < contracts.size(); i++) {
      execution.checkCancelled();
      if (contracts.get(i).count() > 0) {
        groups
            .computeIfAbsent(
                new Key(products.apply(i), contracts.get(i).terms(), bands(contracts.get(i))),
                key -> new ArrayList<>())
            .add(i);
      }
    }
    return groups.values();
  }

  /** The mix matters only to the floor, but whether there is a euro account matters to lapses. */
  private List<Integer> bands(Contract one) {
    double account = one.euro() + one.fund();
    return List.of(
        band(ages, one.age()),
        band(seniorities, one.seniority()),
        one.hasEuro() ? 1 : 0,
        one.isCovered() ? band(ratios, one.floor() / account) : one.hasFloor() ? -1 : -2,
        one.isCovered() ? band(unitShares, one.fund() / account) : 0,
        one.isCovered() ? band(CAPS, one.floor() / one.terms().cover().cap()) : 0);
  }

  private static int band(List<Double> cuts, double value) {
    int band = 0;
    for (double cut : cuts) {
      band += value >= cut ? 1 : 0;
    }
    return band;
  }

  /** Age and seniority are means weighted by savings, rounded to whole years. */
  private static Contract pooled(List<Contract> members) {
    ToDoubleFunction<ToDoubleFunction<Contract>> total =
        figure ->
            members.stream().mapToDouble(one -> one.count() * figure.applyAsDouble(one)).sum();
    double count = total.applyAsDouble(one -> 1);
    double savings = total.applyAsDouble(one -> one.euro() + one.fund());
    ToDoubleFunction<Contract> weight =
        one -> savings > 0 ? (one.euro() + one.fund()) / savings : 1 / count;
    return new Contract(
        (int) Math.rint(total.applyAsDouble(one -> one.age() * weight.applyAsDouble(one))),
        (int) Math.rint(total.applyAsDouble(one -> one.seniority() * weight.applyAsDouble(one))),
        count,
        total.applyAsDouble(Contract::euro) / count,
        total.applyAsDouble(Contract::fund) / count,
        total.applyAsDouble(Contract::floor) / count,
        members.get(0).terms());
  }
}
