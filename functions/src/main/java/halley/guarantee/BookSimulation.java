package halley.guarantee;

import halley.numerics.Moments;
import halley.simulation.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A book of floors valued by simulation, all on the same paths. The figures do not depend on the
 * execution.
 */
record BookSimulation(FloorBook book, Sampling sampling) {
  private static final int BYTES_A_BLOCK = 130;

  BookSimulation {
    sampling.checkSize(book.policies(), BYTES_A_BLOCK);
  }

  /** Returns a simulation of each policy alone, for a count of 1, on the same paths. */
  Stream<BookSimulation> oneByOne() {
    return IntStream.range(0, book.size())
        .mapToObj(i -> new BookSimulation(book.alone(i), sampling));
  }

  /** Returns each policy's estimate times its count, and then the whole book's. */
  List<FloorSimulation.Estimate> run(Execution execution) {
    return run(UnaryOperator.identity(), execution);
  }

  private List<FloorSimulation.Estimate> run(
      UnaryOperator<Policy.Fees> change, Execution execution) {
    SimulatedPolicy[] policies = new SimulatedPolicy[book.size()];
    execution
        .part(0)
        .forEach(
            policies.length,
            i -> {
              Policy policy = book.policies().get(i);
              policies[i] =
                  new SimulatedPolicy(
                      policy,
                      book.bases().get(i),
                      change.apply(policy.fees()),
                      book.dynamic(),
                      sampling.controlled);
            });
    FloorSimulation.Estimate[][] blocks =
        new FloorSimulation.Estimate[sampling.blocks()][policies.length + 1];
    execution.forEach(
        blocks.length,
        block -> {
          FundPaths paths = sampling.open(block);
          int draws = sampling.draws(block);
          double[][] all = new double[2][draws];
          for (int i = 0; i < policies.length; i++) {
            execution.checkCancelled();
            double[][] legs = policies[i].legs(paths, sampling.together);
            blocks[block][i] = FloorSimulation.Estimate.of(legs[0], legs[1], draws);
            for (int leg = 0; leg < all.length; leg++) {
              for (int draw = 0; draw < draws; draw++) {
                all[leg][draw] += legs[leg][draw];
              }
            }
          }
          blocks[block][policies.length] = FloorSimulation.Estimate.of(all[0], all[1], draws);
        });
    return IntStream.rangeClosed(0, policies.length)
        .mapToObj(
            i ->
                Arrays.stream(blocks)
                    .map(block -> block[i])
                    .reduce(FloorSimulation.Estimate::plus)
                    .orElseThrow())
        .toList();
  }

  /** Returns the one level that balances the book, with the same draws at every level tried. */
  FloorSimulation.Price price(Charge charge, Execution execution) {
    DoubleFunction<FloorSimulation.Estimate> whole =
        level -> run(fees -> charge.set(fees, level), execution).get(book.size());
    Valuation.Price price = Valuation.Price.of(charge, level -> whole.apply(level).legs());
    double level = price.level();
    if (!(level > 0)) {
      return new FloorSimulation.Price(price, level);
    }
    Moments reserve = whole.apply(level).reserve();
    double slope = (whole.apply(0.999 * level).reserve().mean() - reserve.mean()) / (0.001 * level);
    return new FloorSimulation.Price(price, reserve.standardError() / slope);
  }
}
