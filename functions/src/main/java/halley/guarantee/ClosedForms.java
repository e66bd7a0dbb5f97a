package halley.guarantee;

import halley.guarantee.Valuation.Price;
import halley.guarantee.Valuation.Result;
import halley.guarantee.Valuation.Year;
import halley.simulation.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A book of floors valued in closed form. The figures do not depend on the execution. */
final class ClosedForms {
  /** Policies in one task. Sums are made task by task, in order. */
  private static final int CHUNK = 256;

  private final List<Policy> policies;
  private final List<FloorBasis> bases;
  private final Market market;

  /** Checks that each policy has a closed form. */
  ClosedForms(FloorBook book) {
    policies = book.policies();
    bases = book.bases();
    market = book.market();
    policies.forEach(policy -> Strip.checkClosed(policy, market.jumps));
  }

  private int chunks() {
    return (policies.size() + CHUNK - 1) / CHUNK;
  }

  private IntStream chunk(int index) {
    return IntStream.range(index * CHUNK, Math.min(policies.size(), (index + 1) * CHUNK));
  }

  private <T> List<T> each(Function<Coverage, T> task, Execution execution) {
    List<List<T>> parts = new ArrayList<>(Collections.nCopies(chunks(), List.of()));
    execution.forEach(
        chunks(),
        index -> {
          Map<FloorBasis, Coverage.Room> rooms = new HashMap<>();
          parts.set(
              index,
              chunk(index)
                  .mapToObj(
                      i -> {
                        execution.checkCancelled();
                        return task.apply(
                            new Coverage(
                                policies.get(i),
                                rooms.computeIfAbsent(bases.get(i), Coverage.Room::new)));
                      })
                  .toList());
        });
    return parts.stream().flatMap(List::stream).toList();
  }

  /** Values each policy. */
  List<Result> results(Execution execution) {
    return each(
        coverage -> {
          Strip strip = new Strip(coverage, coverage.policy.fees());
          Strip.Value value = strip.value(Strip.Observer.NONE);
          return new Result(
              value.legs(), strip.deterministic(), value.delta(), value.vega(), strip.sumAtRisk());
        },
        execution);
  }

  private static Legs legs(Coverage coverage, Charge charge, double level) {
    return new Strip(coverage, charge.set(coverage.policy.fees(), level))
        .value(Strip.Observer.NONE)
        .legs();
  }

  /** Prices each policy, for a count of 1. */
  List<Price> prices(Charge charge, Execution execution) {
    return each(coverage -> Price.of(charge, level -> legs(coverage, charge, level)), execution);
  }

  /** Returns the one level that balances the whole book. */
  Price pooledPrice(Charge charge, Execution execution) {
    return Price.of(
        charge,
        level ->
            each(
                    coverage ->
                        new Legs(0, 0).plus(coverage.policy.count(), legs(coverage, charge, level)),
                    execution)
                .stream()
                .reduce(new Legs(0, 0), (sum, legs) -> sum.plus(1, legs)));
  }

  /** Spreads the book's legs over the years, from year 1. */
  List<Year> schedule(Execution execution) {
    Year[][] parts = new Year[chunks()][yearOf(market.discounts.length - 1) + 1];
    execution.forEach(
        parts.length,
        index -> {
          Arrays.fill(parts[index], Year.EMPTY);
          chunk(index).forEach(i -> add(new Coverage(policies.get(i), bases.get(i)), parts[index]));
        });
    return IntStream.range(0, parts[0].length)
        .mapToObj(
            year ->
                Arrays.stream(parts)
                    .map(part -> part[year])
                    .reduce(Year.EMPTY, (sum, part) -> sum.plus(1, part)))
        .toList();
  }

  private int yearOf(int step) {
    return Math.max(0, step - 1) / market.stepsPerYear;
  }

  private void add(Coverage coverage, Year[] years) {
    int perYear = market.stepsPerYear;
    Legs[] soFar = new Legs[yearOf(coverage.steps) + 1];
    new Strip(coverage, coverage.policy.fees())
        .value((step, claims, fees) -> soFar[yearOf(step)] = new Legs(claims, fees));
    for (int year = 0; year < soFar.length; year++) {
      int first = year * perYear;
      double deaths =
          Arrays.stream(coverage.deaths, first + 1, Math.min(first + perYear, coverage.steps) + 1)
              .sum();
      years[year] =
          years[year].plus(
              coverage.policy.count(),
              new Year(
                  coverage.steps == 0 ? 0 : coverage.inForce[first],
                  deaths,
                  year == 0 ? soFar[0] : soFar[year].plus(-1, soFar[year - 1])));
    }
  }
}
