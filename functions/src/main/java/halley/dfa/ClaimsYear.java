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
import org.jspecify.annotations.Nullable;

/**
 * Draws one year's claims of one line. The k-th claim of a path always takes the same draw, so
 * nearby parameters give nearby totals.
 */
final class ClaimsYear {
  private static final double MANY = 1000;
  private static final double MILD_SKEWNESS = 0.5;
  private static final double MOST_SUMMED = 1e6;

  private final ClaimsLaw law;
  private final String risk;
  private final Poisson.@Nullable Counts counts;
  private final Poisson.Counts largeCounts;

  /** The totals of one block of paths. */
  static final class Totals {
    final double[] ordinary = new double[RandomStream.BLOCK];
    final double[] large = new double[RandomStream.BLOCK];
    final double[] recovered = new double[RandomStream.BLOCK];

    double of(ClaimsLaw.Part part, int path) {
      return switch (part) {
        case ORDINARY -> ordinary[path];
        case LARGE -> large[path];
        case GROSS -> ordinary[path] + large[path];
        case RECOVERED -> recovered[path];
        case NET -> ordinary[path] + large[path] - recovered[path];
      };
    }
  }

  /** With {@code exact}, claims are summed one by one even where a shifted gamma would do. */
  ClaimsYear(ClaimsLaw law, boolean exact, int line, int year) {
    this.law = law;
    risk = "claims." + line + "." + year;
    boolean summed = exact || law.count() <= MANY || law.skewness() >= MILD_SKEWNESS;
    counts = summed ? counts("frequency", law.count()) : null;
    largeCounts = counts("large_claims", law.large().count());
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
    return 1 + (long) (law.large().count() + (counts == null ? 0 : law.count()));
  }

  void expect(Totals into) {
    Arrays.fill(into.ordinary, law.mean(ClaimsLaw.Part.ORDINARY));
    Arrays.fill(into.large, law.mean(ClaimsLaw.Part.LARGE));
    Arrays.fill(into.recovered, law.mean(ClaimsLaw.Part.RECOVERED));
  }

  void draw(long seed, int block, Totals into, Execution execution) {
    RandomStream stream = RandomStream.of(seed, block, risk);
    if (counts == null) {
      shiftedGamma(stream, into.ordinary);
    } else {
      sum(stream, counts, into.ordinary, execution);
    }
    Arrays.fill(into.large, 0);
    Arrays.fill(into.recovered, 0);
    if (law.large().count() > 0) {
      sumLarge(RandomStream.of(seed, block, risk + ".large"), into, execution);
    }
  }

  /**
   * The shape is above 16, where Wilson and Hilferty's cube of a normal has the gamma's mean and
   * variance to five digits. Unlike a rejection method, it is smooth in the parameters.
   */
  private void shiftedGamma(RandomStream stream, double[] into) {
    double shape = 4 / (law.skewness() * law.skewness());
    double size = law.deviation(ClaimsLaw.Part.ORDINARY) * Math.sqrt(shape);
    double mean = law.mean(ClaimsLaw.Part.ORDINARY);
    double spread = 1 / Math.sqrt(9 * shape);
    stream.normals(into);
    for (int i = 0; i < into.length; i++) {
      double root = 1 + spread * (into[i] - spread);
      into[i] = mean + size * (root * root * root - 1);
    }
  }

  private void sum(RandomStream stream, Poisson.Counts number, double[] into, Execution execution) {
    double[] draws = new double[into.length];
    int[] claims = count(stream, number, draws);
    Arrays.fill(into, 0);
    for (int k = Arrays.stream(claims).max().orElseThrow(), done = 0; done < k; done++) {
      execution.checkCancelled();
      stream.normals(draws);
      for (int i = 0; i < into.length; i++) {
        if (done < claims[i]) {
          into[i] += Kernels.exp(law.mu() + law.sigma() * draws[i]);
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
          into.recovered[i] += law.cover().recovery(claim);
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
