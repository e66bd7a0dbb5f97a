package halley.reserving;

import halley.numerics.DomainException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The chain ladder: C(i, j + 1) = f(j) C(i, j) beyond each origin's latest amount, then a tail
 * factor to the ultimate. Nothing is discounted.
 */
public final class ChainLadder {
  private final Triangle triangle;
  private final FactorRule rule;
  private final double[] factors;
  private final double tail;
  private final double[][] completed;
  private final List<String> notes = new ArrayList<>();

  private ChainLadder(Triangle triangle, FactorRule rule, Tail tailRule) {
    this.triangle = triangle;
    this.rule = rule;
    factors = rule.factors(triangle, notes);
    tail = tailRule.factor(factors, notes);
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
    return new ChainLadder(triangle, rule, tail);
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

  /** Returns the factor from a development period to the next. */
  public double factor(int development) {
    return factors[development];
  }

  /** Returns the factor from the last development period to the ultimate. */
  public double tail() {
    return tail;
  }

  /** Returns the factor from a development period to the ultimate, tail included. */
  public double toUltimate(int development) {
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
    return completed[origin][factors.length] * tail;
  }

  /** Returns an origin's ultimate less its latest amount. */
  public double reserve(int origin) {
    return ultimate(origin) - triangle.latest(origin);
  }

  /** Returns the sum of the reserves. */
  public double totalReserve() {
    return IntStream.range(0, triangle.origins()).mapToDouble(this::reserve).sum();
  }

  /**
   * Returns the payments of each future period, the next one first. An origin's tail is paid in the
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
    return IntStream.range(triangle.known(origin), tail == 1 ? row.length : row.length + 1)
        .mapToDouble(j -> (j < row.length ? row[j] : ultimate(origin)) - row[j - 1])
        .toArray();
  }

  /** Returns the rules that were applied to unusual data. */
  public List<String> notes() {
    return List.copyOf(notes);
  }
}
