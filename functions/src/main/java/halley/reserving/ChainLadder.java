package halley.reserving;

import halley.numerics.DomainException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The chain ladder: C(i, j + 1) = f(j) C(i, j) beyond each origin's latest amount, then a tail
 * factor to the ultimate. Nothing is discounted.
 */
public final class ChainLadder {
  private final Triangle triangle;
  private final FactorRule rule;

  /** The factors that project. One that grows from a sum of 0 stands here as 1. */
  private final double[] factors;

  private final BitSet fromZero = new BitSet();
  private final Tail.Run run;
  private final double tail;
  private final double[][] completed;
  private final List<String> notes = new ArrayList<>();

  private ChainLadder(Triangle triangle, FactorRule rule, Tail tailRule) {
    this.triangle = triangle;
    this.rule = rule;
    factors = rule.factors(triangle, notes);
    IntStream.range(0, factors.length)
        .filter(j -> Double.isInfinite(factors[j]))
        .forEach(fromZero::set);
    fromZero.stream().forEach(j -> factors[j] = 1);
    run = tailRule.run(triangle, factors, notes);
    tail = run.factor();
    completed = new double[triangle.origins()][triangle.developments()];
    for (int i = 0; i < completed.length; i++) {
      for (int j = 0; j < triangle.developments(); j++) {
        completed[i][j] =
            j < triangle.known(i) ? triangle.amount(i, j) : completed[i][j - 1] * factors[j - 1];
      }
    }
    if (!Double.isFinite(totalReserve())) {
      throw new DomainException("triangle", "the projection is too large to be a number");
    }
    noteOrigins(
        "has a latest amount of 0, so the chain ladder gives it no reserve",
        i -> triangle.latest(i) == 0 && toUltimate(triangle.known(i) - 1) != 1);
    noteOrigins(
        "has a negative latest amount, which is projected like any other",
        i -> triangle.latest(i) < 0);
  }

  /** Fits ratios of column sums, with no tail. */
  public static ChainLadder fit(Triangle triangle) {
    return fit(triangle, FactorRule.STANDARD, Tail.NONE);
  }

  /** Fits the factors by a rule, and adds a tail. */
  public static ChainLadder fit(Triangle triangle, FactorRule rule, Tail tail) {
    ChainLadder fit = new ChainLadder(triangle, rule, tail);
    fit.fromZero.stream().forEach(fit::checkUnneeded);
    fit.noteGrowthFromZero("that factor multiplies only zeros, and no reserve needs it");
    return fit;
  }

  /**
   * Fits for the shares developed alone, which growth from a sum of 0 leaves well defined: nothing
   * is developed before it. The projected amounts of such a fit mean nothing.
   */
  static ChainLadder pattern(Triangle triangle, FactorRule rule, Tail tail) {
    ChainLadder fit = new ChainLadder(triangle, rule, tail);
    fit.noteGrowthFromZero("no share of the claims counts as developed before then");
    return fit;
  }

  private void checkUnneeded(int j) {
    String origins =
        Mentions.origins(triangle, i -> triangle.known(i) <= j + 1 && completed[i][j] != 0);
    if (!origins.isEmpty()) {
      throw new DomainException(
          "triangle",
          "claims grow from a sum of 0 over development %s, so there is no factor for origin %s; choose one with the option factors, or use longer periods or RESERVE_BF"
              .formatted(triangle.linkName(j), origins));
    }
  }

  private void noteGrowthFromZero(String consequence) {
    if (!fromZero.isEmpty()) {
      notes.add(
          "claims grow from a sum of 0 over development %s, so there is no factor; %s"
              .formatted(Mentions.links(triangle, fromZero::get), consequence));
    }
  }

  private void noteOrigins(String remark, IntPredicate applies) {
    List<String> names =
        IntStream.range(0, triangle.origins())
            .filter(applies)
            .mapToObj(triangle::originName)
            .toList();
    if (!names.isEmpty()) {
      notes.add(
          (names.size() == 1 ? "origin " : "each of origins ")
              + String.join(", ", names)
              + " "
              + remark);
    }
  }

  /** Returns the triangle that was fitted. */
  public Triangle triangle() {
    return triangle;
  }

  FactorRule rule() {
    return rule;
  }

  /**
   * Returns the factor from a development period to the next. It is infinite where claims grow from
   * a sum of 0, which a fit allows only if every amount still to be multiplied is 0.
   */
  public double factor(int development) {
    return fromZero.get(development) ? Double.POSITIVE_INFINITY : factors[development];
  }

  /** Returns the same factor, or 1 in place of an infinite one. */
  double appliedFactor(int development) {
    return factors[development];
  }

  /** Returns the factor from the last development period to the ultimate. */
  public double tail() {
    return tail;
  }

  /**
   * Returns the factor from a development period to the ultimate, tail included. It is infinite if
   * a {@link #factor} on the way is.
   */
  public double toUltimate(int development) {
    return development < fromZero.length()
        ? Double.POSITIVE_INFINITY
        : appliedToUltimate(development);
  }

  /** Returns the product of the applied factors from a development period, and the tail. */
  double appliedToUltimate(int development) {
    double product = tail;
    for (int j = factors.length - 1; j >= development; j--) {
      product *= factors[j];
    }
    return product;
  }

  /** Returns a cumulative amount, known or projected. */
  public double amount(int origin, int development) {
    return completed[origin][development];
  }

  /** Returns an origin's ultimate claims. */
  public double ultimate(int origin) {
    double ultimate = completed[origin][factors.length] * tail;
    double latest = triangle.latest(origin);
    return Rounding.cancels(ultimate - latest, latest) ? latest : ultimate;
  }

  /** Returns an origin's ultimate less its latest amount. */
  public double reserve(int origin) {
    return ultimate(origin) - triangle.latest(origin);
  }

  /** Returns the sum of the reserves. */
  public double totalReserve() {
    return Rounding.settled(
        IntStream.range(0, triangle.origins()).mapToDouble(this::reserve).sum(), triangle.size());
  }

  /**
   * Returns the payments of each future period, the next one first. An origin's tail starts in the
   * period after its last development, or in the next period if that is already past.
   */
  public double[] cashFlows() {
    double[] flows = new double[cashFlows(triangle.origins() - 1).length];
    for (int i = 0; i < completed.length; i++) {
      double[] own = cashFlows(i);
      IntStream.range(0, own.length).forEach(period -> flows[period] += own[period]);
    }
    return flows;
  }

  /** Returns the payments of one origin in each future period. */
  public double[] cashFlows(int origin) {
    double[] row = completed[origin];
    int last = row.length - 1;
    IntToDoubleFunction paid =
        j -> j <= last ? row[j] : row[last] * run.reached().get(j - row.length);
    return IntStream.range(
            triangle.known(origin), row.length + (tail == 1 ? 0 : run.reached().size()))
        .mapToDouble(j -> paid.applyAsDouble(j) - paid.applyAsDouble(j - 1))
        .toArray();
  }

  /** Returns the rules that were applied to unusual data. */
  public List<String> notes() {
    return List.copyOf(notes);
  }
}
