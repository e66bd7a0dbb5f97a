package halley.reserving;

import halley.numerics.DomainException;
import halley.reserving.Design.Place;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Mack's two variances for each step of development, the tail being the last step. */
final class LinkVariances {
  static final String NO_SIGMA =
      "no development period has two ratios from a positive amount, so there is no sigma to"
          + " estimate";

  private static final double SIGNIFICANT = 0.05;

  /** sigma^2: the variance of the next amount, for each unit of {@link Average#spread}. */
  final double[] process;

  /** The variance of the estimated factor. */
  final double[] factor;

  private final ChainLadder fit;
  private final Triangle triangle;
  private final int links;
  private final List<String> notes;

  LinkVariances(
      ChainLadder fit, SigmaRule rule, double tailSigma, double tailError, List<String> notes) {
    this.fit = fit;
    this.notes = notes;
    triangle = fit.triangle();
    links = triangle.developments() - 1;
    process =
        IntStream.rangeClosed(0, links).mapToDouble(j -> j < links ? estimate(j) : 0).toArray();
    extrapolate(rule);
    factor =
        IntStream.rangeClosed(0, links)
            .mapToDouble(j -> j < links ? process[j] * leverage(j) : 0)
            .toArray();
    boolean hasTail = fit.tail() != 1;
    process[links] =
        Double.isNaN(tailSigma) ? (hasTail ? atTail(process) : 0) : tailSigma * tailSigma;
    factor[links] =
        Double.isNaN(tailError) ? (hasTail ? atTail(factor) : 0) : tailError * tailError;
    List<Place> skipped =
        IntStream.range(0, links)
            .boxed()
            .flatMap(
                j ->
                    Arrays.stream(fit.rule().originsUsed(triangle, j))
                        .filter(i -> triangle.amount(i, j) <= 0)
                        .mapToObj(i -> new Place(i, j)))
            .toList();
    if (!skipped.isEmpty()) {
      notes.add(
          "sigma leaves out the ratios whose denominator is not positive (%s): %s"
              .formatted(skipped.size(), Mentions.ratios(triangle, skipped)));
    }
  }

  /** Tells whether some origin has claims still to develop, but no period gives a sigma. */
  static boolean areUnknown(ChainLadder fit) {
    Triangle triangle = fit.triangle();
    int links = triangle.developments() - 1;
    return IntStream.range(0, links).allMatch(j -> usable(fit, j).length < 2)
        && IntStream.range(0, triangle.origins())
            .anyMatch(i -> triangle.known(i) <= links && triangle.latest(i) != 0);
  }

  /** Returns the origins whose ratio counts towards sigma. */
  static int[] usable(ChainLadder fit, int j) {
    return Arrays.stream(fit.rule().originsUsed(fit.triangle(), j))
        .filter(i -> fit.triangle().amount(i, j) > 0 && Double.isFinite(fit.factor(j)))
        .toArray();
  }

  private double estimate(int j) {
    int[] origins = usable(fit, j);
    double squares = 0;
    for (int i : origins) {
      double gap = triangle.ratio(i, j) - fit.factor(j);
      // Ratios that are all the same differ from their average by rounding alone.
      squares +=
          Math.abs(gap) < 1e-14 * Math.abs(fit.factor(j))
              ? 0
              : fit.rule().average().weight(triangle.amount(i, j)) * gap * gap;
    }
    return origins.length < 2 ? Double.NaN : squares / (origins.length - 1);
  }

  /**
   * Returns the factor's variance for a sigma of 1: one over the column's sum, if all are positive.
   */
  private double leverage(int j) {
    double[] weights =
        Arrays.stream(fit.rule().originsUsed(triangle, j))
            .mapToDouble(i -> triangle.amount(i, j))
            .filter(amount -> amount != 0)
            .map(fit.rule().average()::weight)
            .toArray();
    double sum = Arrays.stream(weights).sum();
    double size = Arrays.stream(weights).map(Math::abs).sum();
    return Rounding.cancels(sum, size) ? 0 : size / sum / sum;
  }

  private void extrapolate(SigmaRule rule) {
    int[] known = IntStream.range(0, links).filter(j -> !Double.isNaN(process[j])).toArray();
    if (known.length == links) {
      return;
    }
    if (known.length == 0) {
      if (areUnknown(fit)) {
        throw new DomainException("triangle", NO_SIGMA);
      }
      Arrays.fill(process, 0);
      return;
    }
    SimpleRegression line = logLine(process);
    boolean byLine = follows(line, rule);
    for (int j = 0; j < links; j++) {
      if (Double.isNaN(process[j])) {
        process[j] = byLine ? StrictMath.exp(line.predict(j + 1)) : byMacksRule(j, known[0]);
        if (process[j] == 0 && fit.appliedFactor(j) != 1) {
          notes.add(
              "development "
                  + triangle.linkName(j)
                  + " moves, but its sigma is extrapolated as 0, so the errors are understated");
        }
      }
    }
    if (known.length < links - 1 || known[0] > 0) {
      notes.add(
          "sigma was extrapolated for "
              + (links - known.length)
              + " of "
              + links
              + " development periods, which have fewer than two ratios: "
              + Mentions.links(triangle, j -> Arrays.binarySearch(known, j) < 0));
    }
  }

  private boolean follows(SimpleRegression line, SigmaRule rule) {
    if (rule == SigmaRule.MACK) {
      return false;
    }
    boolean usable =
        rule == SigmaRule.LOGLINEAR_FORCED
            ? line.getN() >= 2
            : line.getN() > 2 && line.getSignificance() <= SIGNIFICANT;
    if (!usable) {
      notes.add(
          (line.getN() < 2
                  ? "fewer than two sigmas are positive"
                  : "the log-linear fit of sigma is not significant at 5%")
              + ", so Mack's rule was used");
    }
    return usable;
  }

  /** With fewer than two periods before it, a period takes the first sigma that is known. */
  private double byMacksRule(int j, int firstKnown) {
    if (j < firstKnown + 2) {
      return process[firstKnown];
    }
    double least = Math.min(process[j - 2], process[j - 1]);
    return least == 0 ? 0 : Math.min(least, process[j - 1] * process[j - 1] / process[j - 2]);
  }

  private SimpleRegression logLine(double[] values) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, links)
        .filter(j -> values[j] > 0)
        .forEach(j -> line.addData(j + 1, StrictMath.log(values[j])));
    return line;
  }

  /** Reads a variance off its log-linear trend, at the period whose factor would be the tail's. */
  private double atTail(double[] variances) {
    SimpleRegression factors =
        logLine(IntStream.range(0, links).mapToDouble(j -> fit.appliedFactor(j) - 1).toArray());
    SimpleRegression trend = logLine(variances);
    double variance =
        trend.getN() == 0
            ? 0
            : StrictMath.exp(
                trend.predict(
                    (StrictMath.log(fit.tail() - 1) - factors.getIntercept())
                        / factors.getSlope()));
    if (!Double.isFinite(variance) || !(factors.getSlope() < 0)) {
      throw new DomainException(
          "tail",
          "its uncertainty cannot be read off the trend of the factors; give the options tail_sigma"
              + " and tail_se");
    }
    return variance;
  }
}
