package halley.guarantee;

import static java.util.Objects.requireNonNull;

import halley.numerics.Moments;
import halley.simulation.Execution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The reserve of a book of floors and its sensitivities. A policy with an exact closed form gets
 * that. Any other is simulated again under each of the {@link Bumps}, on the same paths. The
 * figures do not depend on the execution.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals index working arrays, and are never stored.
final class BookGreeks {
  static final List<Bumps.Figure> FIGURES = List.of(Bumps.Figure.values());
  private static final List<Bumps.Case> CASES = List.of(Bumps.Case.values());
  private static final int BYTES_A_BLOCK = 400;

  /** After the figures, the place of the claims in a policy's means. */
  private static final int CLAIMS = FIGURES.size();

  private final FloorBook book;
  private final Sampling sampling;
  private final IntUnaryOperator rowOf;
  private final int rows;

  /** The policies that are simulated, in the order of their rows. */
  private final int[] simulated;

  /** By policy, each figure and the claims, times its count. */
  private final double[][] means;

  private final double[] deterministic;

  /** By row and then for the whole book, the simulated part of each figure. */
  private final Moments[][] noise;

  /** Prepares the results of so many rows, to one of which each policy belongs. */
  BookGreeks(FloorBook book, Sampling sampling, int rows, IntUnaryOperator rowOf) {
    this.book = book;
    this.sampling = sampling;
    this.rows = rows;
    this.rowOf = rowOf;
    simulated =
        IntStream.range(0, book.size())
            .filter(i -> !book.isExact(i))
            .boxed()
            .sorted(Comparator.comparingInt(rowOf::applyAsInt))
            .mapToInt(i -> i)
            .toArray();
    sampling.checkSize(
        Arrays.stream(simulated).mapToObj(book.policies()::get).toList(), BYTES_A_BLOCK);
    means = new double[book.size()][CLAIMS + 1];
    deterministic = new double[book.size()];
    noise = new Moments[rows + 1][];
  }

  /** Works the figures out, once. */
  void run(Execution execution) {
    Bumps fine = Bumps.fine(book.market());
    Bumps wide = Bumps.wide(book.market());
    SimulatedPolicy[][] cases = new SimulatedPolicy[book.size()][];
    execution
        .part(simulated.length == 0 ? 1 : 0)
        .forEach(
            book.size(),
            i -> {
              execution.checkCancelled();
              if (book.isExact(i)) {
                valueExactly(i, fine);
              } else {
                cases[i] = prepare(i, wide);
              }
            });
    Block[] blocks = new Block[simulated.length == 0 ? 0 : sampling.blocks()];
    execution.forEach(
        blocks.length, block -> blocks[block] = new Block(block, cases, wide, execution));
    double draws = IntStream.range(0, blocks.length).map(sampling::draws).sum();
    for (Block block : blocks) {
      for (int k = 0; k < simulated.length; k++) {
        for (int figure = 0; figure <= CLAIMS; figure++) {
          means[simulated[k]][figure] += block.sums[k][figure] / draws;
        }
      }
      block.moments.forEach(
          (row, more) ->
              noise[row] =
                  noise[row] == null
                      ? more
                      : IntStream.range(0, more.length)
                          .mapToObj(k -> noise[row][k].plus(more[k]))
                          .toArray(Moments[]::new));
    }
  }

  private void valueExactly(int i, Bumps bumps) {
    Policy policy = book.policies().get(i);
    FloorBasis basis = book.bases().get(i);
    Strip strip = new Strip(new Coverage(policy, basis), policy.fees());
    Strip.Value value = strip.value(Strip.Observer.NONE);
    Map<Bumps.Case, Double> reserves =
        new EnumMap<>(Map.of(Bumps.Case.BASE, value.legs().reserve()));
    ToDoubleFunction<Bumps.Case> reserve =
        bump ->
            reserves.computeIfAbsent(
                bump,
                unused ->
                    new Strip(
                            new Coverage(
                                bumps.policy(bump, policy, basis),
                                bumps.basis(bump, policy, basis)),
                            policy.fees())
                        .value(Strip.Observer.NONE)
                        .legs()
                        .reserve());
    for (Bumps.Figure figure : FIGURES) {
      means[i][figure.ordinal()] =
          policy.count()
              * switch (figure) {
                case DELTA -> value.delta();
                case VEGA -> value.vega();
                default -> bumps.figure(figure, policy, reserve);
              };
    }
    means[i][CLAIMS] = policy.count() * value.legs().claims();
    deterministic[i] = policy.count() * strip.deterministic().reserve();
  }

  private SimulatedPolicy[] prepare(int i, Bumps bumps) {
    Policy policy = book.policies().get(i);
    FloorBasis basis = book.bases().get(i);
    double[][] falling =
        new SimulatedPolicy(policy, basis, policy.fees(), book.dynamic(), false)
            .legs(FundPaths.falling(book.market()), 1);
    deterministic[i] = falling[0][0] - falling[1][0];
    return CASES.stream()
        .map(bump -> isKnown(bump) ? bump : Bumps.Case.BASE)
        .map(
            bump ->
                new SimulatedPolicy(
                    bumps.policy(bump, policy, basis),
                    bumps.basis(bump, policy, basis),
                    policy.fees(),
                    book.dynamic(),
                    sampling.controlled))
        .toArray(SimulatedPolicy[]::new);
  }

  /** A table has one volatility and one date. */
  private boolean isKnown(Bumps.Case bump) {
    return book.scenarios() == null
        || (bump != Bumps.Case.VOL_UP && bump != Bumps.Case.VOL_DOWN && bump != Bumps.Case.LATER);
  }

  /** The simulated policies on one block of paths. */
  private final class Block {
    final double[][] sums = new double[simulated.length][CLAIMS + 1];
    final Map<Integer, Moments[]> moments = new HashMap<>();

    Block(int block, SimulatedPolicy[][] cases, Bumps bumps, Execution execution) {
      int draws = sampling.draws(block);
      Map<Bumps.Case, FundPaths> paths = paths(block);
      double[][] ofRow = new double[FIGURES.size()][draws];
      double[][] ofBook = new double[FIGURES.size()][draws];
      for (int k = 0; k < simulated.length; k++) {
        int i = simulated[k];
        double[][][] legs = new double[CASES.size()][][];
        for (Bumps.Case bump : CASES) {
          execution.checkCancelled();
          legs[bump.ordinal()] =
              isKnown(bump)
                  ? cases[i][bump.ordinal()].legs(
                      requireNonNull(paths.get(bump)), sampling.together)
                  : legs[0];
        }
        for (int draw = 0; draw < draws; draw++) {
          int at = draw;
          for (Bumps.Figure figure : FIGURES) {
            double value =
                bumps.figure(
                    figure,
                    book.policies().get(i),
                    bump -> legs[bump.ordinal()][0][at] - legs[bump.ordinal()][1][at]);
            sums[k][figure.ordinal()] += value;
            ofRow[figure.ordinal()][draw] += value;
            ofBook[figure.ordinal()][draw] += value;
          }
          sums[k][CLAIMS] += legs[0][0][draw];
        }
        if (k + 1 == simulated.length
            || rowOf.applyAsInt(simulated[k + 1]) != rowOf.applyAsInt(i)) {
          keep(rowOf.applyAsInt(i), ofRow);
        }
      }
      keep(rows, ofBook);
    }

    /**
     * Each volatility has paths of its own, which remember their last. An older policy meets the
     * same dates.
     */
    private Map<Bumps.Case, FundPaths> paths(int block) {
      FundPaths base = sampling.open(block);
      Map<Bumps.Case, FundPaths> paths = new EnumMap<>(Bumps.Case.class);
      CASES.forEach(bump -> paths.put(bump, base));
      if (book.scenarios() == null) {
        paths.put(Bumps.Case.VOL_UP, sampling.open(block));
        paths.put(Bumps.Case.VOL_DOWN, sampling.open(block));
        paths.put(Bumps.Case.LATER, base.aStepLater());
      }
      return paths;
    }

    private void keep(int row, double[][] figures) {
      moments.put(
          row,
          Arrays.stream(figures)
              .map(values -> Moments.of(values, values.length))
              .toArray(Moments[]::new));
      Arrays.stream(figures).forEach(values -> Arrays.fill(values, 0));
    }
  }

  /** Tells whether a figure can be had. */
  boolean gives(Bumps.Figure figure) {
    return book.scenarios() == null
        || (figure != Bumps.Figure.VEGA && figure != Bumps.Figure.THETA);
  }

  /** Returns the sum of a figure of each policy, for each row and then for the book. */
  double[] totals(IntToDoubleFunction ofPolicy) {
    double[] totals = new double[rows + 1];
    for (int i = 0; i < book.size(); i++) {
      totals[rowOf.applyAsInt(i)] += ofPolicy.applyAsDouble(i);
      totals[rows] += ofPolicy.applyAsDouble(i);
    }
    return totals;
  }

  double figure(Bumps.Figure figure, int policy) {
    return means[policy][figure.ordinal()];
  }

  double claims(int policy) {
    return means[policy][CLAIMS];
  }

  /** Returns claims less fees if the fund falls for certain. */
  double deterministic(int policy) {
    return deterministic[policy];
  }

  /**
   * Returns the standard error of a row's figure, which is 0 if none of its policies is simulated.
   */
  double standardError(Bumps.Figure figure, int row) {
    return noise[row] == null ? 0 : noise[row][figure.ordinal()].standardError();
  }
}
