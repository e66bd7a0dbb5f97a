package halley.dfa;

import halley.kernels.Kernels;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Poisson;
import halley.simulation.Execution;
import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Draws one year's claims of one line. The k-th claim of a path always takes the same draw, so
 * nearby parameters give nearby totals.
 */
final class ClaimsYear {
  /** Just over 1,000, so that a book of exactly so many is summed however its product rounds. */
  private static final double MANY = 1000.001;

  private static final double MILD_SKEWNESS = 0.5;
  private static final double MOST_SUMMED = 1e6;

  /** How many claims a split year expects to draw one by one. */
  private static final double LARGEST = 10;

  private final ClaimsLaw law;
  private final OrdinaryClaims ordinary;
  private final boolean coversOrdinary;
  private final String risk;

  /** The share of the ordinary claims, from the largest down, that are drawn one by one. */
  private final double drawnShare;

  private final Poisson.Counts counts;
  private final Poisson.Counts largeCounts;

  /** The totals of one block of paths. */
  static final class Totals {
    final double[] ordinary = new double[RandomStream.BLOCK];
    final double[] large = new double[RandomStream.BLOCK];

    /** What the excess-of-loss cover pays on large claims, and on ordinary ones. */
    final double[] onLarge = new double[RandomStream.BLOCK];

    final double[] onOrdinary = new double[RandomStream.BLOCK];

    double of(ClaimsLaw.Part part, int path) {
      return switch (part) {
        case ORDINARY -> ordinary[path];
        case LARGE -> large[path];
        case GROSS -> ordinary[path] + large[path];
        case RECOVERED -> onLarge[path] + onOrdinary[path];
        case NET -> ordinary[path] + large[path] - of(ClaimsLaw.Part.RECOVERED, path);
      };
    }
  }

  /** With {@code coversOrdinary}, the law's cover pays on ordinary claims as on large ones. */
  ClaimsYear(ClaimsLaw law, Summation summation, boolean coversOrdinary, int line, int year) {
    this.law = law;
    this.coversOrdinary = coversOrdinary;
    ordinary = OrdinaryClaims.of(law);
    risk = "claims." + line + "." + year;
    drawnShare = drawnShare(summation);
    counts = counts("frequency", drawnShare * law.count());
    largeCounts = counts("large_claims", law.large().count());
  }

  /** Every claim that reaches the cover must be drawn. */
  private double drawnShare(Summation summation) {
    if (summation == Summation.EXACT || law.count() <= MANY) {
      return 1;
    }
    if (summation == Summation.AUTO && !coversOrdinary) {
      return law.skewness() >= MILD_SKEWNESS ? 1 : 0;
    }
    double drawn =
        Math.max(LARGEST, coversOrdinary ? ordinary.above(0, law.cover().priority()) : 0);
    return law.count() - drawn < MANY / 2 ? 1 : drawn / law.count();
  }

  private static Poisson.Counts counts(String name, double mean) {
    if (mean > MOST_SUMMED) {
      throw new DomainException(
          name,
          Decimals.grouped(mean)
              + " claims a year is past the limit of "
              + Decimals.grouped(MOST_SUMMED)
              + " that are summed one by one");
    }
    return new Poisson(mean).counts();
  }

  ClaimsLaw law() {
    return law;
  }

  /** Returns about how many draws a path takes. */
  long draws() {
    return 1 + (long) (law.large().count() + drawnShare * law.count());
  }

  /** Tells whether the whole ordinary total comes from a shifted gamma. */
  boolean isGamma() {
    return drawnShare == 0;
  }

  /** Returns the mean of a part, with what the cover pays on ordinary claims. */
  double mean(ClaimsLaw.Part part) {
    return switch (part) {
      case RECOVERED -> law.mean(part) + meanOnOrdinary();
      case NET -> law.mean(part) - meanOnOrdinary();
      default -> law.mean(part);
    };
  }

  private double meanOnOrdinary() {
    return coversOrdinary ? ordinary.recovered(1, law.cover()) : 0;
  }

  /** Returns the standard deviation of a part likewise. */
  double deviation(ClaimsLaw.Part part) {
    if (!coversOrdinary || (part != ClaimsLaw.Part.RECOVERED && part != ClaimsLaw.Part.NET)) {
      return law.deviation(part);
    }
    double ofLarge = new ClaimsLaw(0, 0, 0, law.large(), law.cover()).deviation(part);
    return Math.sqrt(
        ofLarge * ofLarge
            + (part == ClaimsLaw.Part.NET
                ? ordinary.retained(2, law.cover())
                : ordinary.recovered(2, law.cover())));
  }

  void expect(Totals into) {
    Arrays.fill(into.ordinary, law.mean(ClaimsLaw.Part.ORDINARY));
    Arrays.fill(into.large, law.mean(ClaimsLaw.Part.LARGE));
    Arrays.fill(into.onLarge, law.mean(ClaimsLaw.Part.RECOVERED));
    Arrays.fill(into.onOrdinary, meanOnOrdinary());
  }

  void draw(long seed, int block, Totals into, Execution execution) {
    RandomStream stream = RandomStream.of(seed, block, risk);
    Arrays.fill(into.onOrdinary, 0);
    if (isGamma()) {
      shiftedGamma(
          stream,
          law.mean(ClaimsLaw.Part.ORDINARY),
          law.deviation(ClaimsLaw.Part.ORDINARY),
          law.skewness(),
          into.ordinary);
    } else {
      drawSmaller(stream, into.ordinary);
      addLargest(stream, into, execution);
    }
    Arrays.fill(into.large, 0);
    Arrays.fill(into.onLarge, 0);
    if (law.large().count() > 0) {
      sumLarge(RandomStream.of(seed, block, risk + ".large"), into, execution);
    }
  }

  /**
   * The shape is above 16, where Wilson and Hilferty's cube of a normal has the gamma's mean and
   * variance to five digits. Unlike a rejection method, it is smooth in the parameters.
   */
  private static void shiftedGamma(
      RandomStream stream, double mean, double deviation, double skewness, double[] into) {
    double shape = 4 / (skewness * skewness);
    double size = deviation * Math.sqrt(shape);
    double spread = 1 / Math.sqrt(9 * shape);
    stream.normals(into);
    for (int i = 0; i < into.length; i++) {
      double root = 1 + spread * (into[i] - spread);
      into[i] = mean + size * (root * root * root - 1);
    }
  }

  /** Writes the total of the claims that are not drawn one by one. */
  private void drawSmaller(RandomStream stream, double[] into) {
    if (drawnShare == 1) {
      Arrays.fill(into, 0);
      return;
    }
    double variance = ordinary.withoutLargest(2, drawnShare);
    double deviation = Math.sqrt(variance);
    shiftedGamma(
        stream,
        ordinary.withoutLargest(1, drawnShare),
        deviation,
        ordinary.withoutLargest(3, drawnShare) / variance / deviation,
        into);
  }

  private void addLargest(RandomStream stream, Totals into, Execution execution) {
    double[] draws = new double[RandomStream.BLOCK];
    int[] claims = count(stream, counts, draws);
    boolean all = drawnShare == 1;
    for (int k = Arrays.stream(claims).max().orElseThrow(), done = 0; done < k; done++) {
      execution.checkCancelled();
      if (all) {
        stream.normals(draws);
      } else {
        stream.uniforms(draws);
      }
      for (int i = 0; i < draws.length; i++) {
        if (done < claims[i]) {
          double claim =
              all
                  ? Kernels.exp(law.mu() + law.sigma() * draws[i])
                  : ordinary.sizeExceededBy(drawnShare * (1 - draws[i]));
          into.ordinary[i] += claim;
          if (coversOrdinary) {
            into.onOrdinary[i] += law.cover().recovery(claim);
          }
        }
      }
    }
  }

  private void sumLarge(RandomStream stream, Totals into, Execution execution) {
    double[] draws = new double[RandomStream.BLOCK];
    int[] claims = count(stream, largeCounts, draws);
    for (int k = Arrays.stream(claims).max().orElseThrow(), done = 0; done < k; done++) {
      execution.checkCancelled();
      stream.exponentials(draws);
      for (int i = 0; i < draws.length; i++) {
        if (done < claims[i]) {
          double claim = law.large().size(draws[i]);
          into.large[i] += claim;
          into.onLarge[i] += law.cover().recovery(claim);
        }
      }
    }
  }

  private static int[] count(RandomStream stream, Poisson.Counts number, double[] scratch) {
    stream.uniforms(scratch);
    return Arrays.stream(scratch).mapToInt(number::at).toArray();
  }

  /** Simulates the year alone, and returns what gives each path's total of a part. */
  Function<ClaimsLaw.Part, double[]> simulate(int paths, long seed, Execution execution) {
    Totals[] blocks = new Totals[RandomStream.blocksFor(paths)];
    execution.forEach(
        blocks.length,
        block -> {
          blocks[block] = new Totals();
          draw(seed, block, blocks[block], execution);
        });
    return part ->
        IntStream.range(0, paths)
            .mapToDouble(
                path -> blocks[path / RandomStream.BLOCK].of(part, path % RandomStream.BLOCK))
            .toArray();
  }
}
