package halley.reserving;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Reserves as the share of an expected ultimate that the chain ladder says is still to come. The
 * expected ultimate is premium times loss ratio (Bornhuetter and Ferguson, 1972).
 */
public final class BornhuetterFerguson {
  /** Figures this many times too large or too small are taken for a slip of units. */
  private static final double SUSPECT = 5;

  private final ChainLadder pattern;
  private final double[] premiums;
  private final double[] lossRatios;
  private final double[] reserves;

  private BornhuetterFerguson(
      ChainLadder pattern, double[] premiums, double[] lossRatios, IntToDoubleFunction expected) {
    this.premiums = premiums;
    this.pattern = pattern;
    this.lossRatios = lossRatios;
    reserves =
        IntStream.range(0, lossRatios.length)
            .mapToDouble(
                i -> Rounding.settled(1 - developed(pattern, i), 1) * expected.applyAsDouble(i))
            .toArray();
  }

  /** Takes a premium and an expected loss ratio for each origin. */
  public static BornhuetterFerguson of(
      ChainLadder pattern, double[] premiums, double[] lossRatios) {
    check(pattern, "premiums", premiums);
    check(pattern, "loss_ratio", lossRatios);
    return new BornhuetterFerguson(
        pattern, premiums.clone(), lossRatios.clone(), i -> premiums[i] * lossRatios[i]);
  }

  /**
   * Takes as the loss ratio the latest claims over the premium that is used up so far: Cape Cod.
   */
  public static BornhuetterFerguson capeCod(ChainLadder pattern, double[] premiums) {
    check(pattern, "premiums", premiums);
    double used =
        IntStream.range(0, premiums.length)
            .mapToDouble(i -> premiums[i] * developed(pattern, i))
            .sum();
    if (!(used > 0)) {
      throw new DomainException(
          "premiums",
          "add up to 0 once each is weighted by its origin's share developed, so they give no loss"
              + " ratio");
    }
    double[] ratios = new double[premiums.length];
    Arrays.fill(
        ratios,
        IntStream.range(0, premiums.length).mapToDouble(pattern.triangle()::latest).sum() / used);
    return of(pattern, premiums, ratios);
  }

  /** Applies the method once more, with its own ultimates as the expected ones: Benktander. */
  public BornhuetterFerguson iterated() {
    return new BornhuetterFerguson(
        pattern, premiums, lossRatios, i -> pattern.triangle().latest(i) + reserves[i]);
  }

  /** Returns an origin's reserve. */
  public double reserve(int origin) {
    return reserves[origin];
  }

  /** Returns the loss ratio that was expected of an origin. */
  public double lossRatio(int origin) {
    return lossRatios[origin];
  }

  /** Returns what looks wrong about the premiums or the loss ratios. */
  public List<String> notes() {
    Triangle triangle = pattern.triangle();
    List<String> notes = new ArrayList<>();
    double highest = Arrays.stream(lossRatios).max().orElse(0);
    double actual = IntStream.range(0, premiums.length).mapToDouble(triangle::latest).sum();
    double expected =
        IntStream.range(0, premiums.length)
            .mapToDouble(i -> premiums[i] * lossRatios[i] * developed(pattern, i))
            .sum();
    String advice = "; write 75% as 0.75, and premiums in the triangle's units";
    if (highest > SUSPECT) {
      notes.add("a loss ratio is " + Decimals.rounded(100 * highest, 4) + "%" + advice);
    } else if (actual > SUSPECT * expected || expected > SUSPECT * actual) {
      notes.add(
          "the claims so far are "
              + Decimals.rounded(actual, 6)
              + ", but the premiums lead one to expect "
              + Decimals.rounded(expected, 6)
              + advice);
    }
    List<String> unpriced =
        IntStream.range(0, premiums.length)
            .filter(i -> premiums[i] == 0 && triangle.latest(i) != 0)
            .mapToObj(triangle::originName)
            .toList();
    if (!unpriced.isEmpty()) {
      notes.add(
          "claims with a premium of 0 are expected to cost nothing more (origin "
              + String.join(", ", unpriced)
              + ")");
    }
    return notes;
  }

  private static double developed(ChainLadder pattern, int origin) {
    double factor = pattern.toUltimate(pattern.triangle().known(origin) - 1);
    if (factor <= 0) {
      throw new DomainException(
          "triangle",
          "the factor to the ultimate of origin "
              + pattern.triangle().originName(origin)
              + " is not positive, so it gives no share developed");
    }
    return 1 / factor;
  }

  private static void check(ChainLadder pattern, String name, double[] values) {
    if (values.length != pattern.triangle().origins()) {
      throw new DomainException(
          name,
          "has " + values.length + " values for " + pattern.triangle().origins() + " origins");
    }
    Arrays.stream(values).forEach(value -> Check.notNegative(name, value));
  }
}
