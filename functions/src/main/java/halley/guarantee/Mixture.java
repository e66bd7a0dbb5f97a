package halley.guarantee;

import halley.numerics.Poisson;
import halley.scenarios.Jumps;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Merton's jumps over some time, as a mixture of lognormal laws: one for each number of jumps. */
final class Mixture {
  final double[] weights;

  /** What each number of jumps multiplies the forward by, and its logarithm. */
  final double[] shifts;

  final double[] logShifts;
  final double[] variances;

  Mixture(Jumps jumps, double years, DoubleFunction<Poisson> law) {
    Poisson counts = law.apply(jumps.rate() * years);
    int[] numbers = IntStream.rangeClosed(counts.first(), counts.last()).toArray();
    double variance = jumps.vol() * jumps.vol();
    double drift = jumps.compensator() * years;
    weights = Arrays.stream(numbers).mapToDouble(counts::probability).toArray();
    logShifts =
        Arrays.stream(numbers)
            .mapToDouble(n -> n * (jumps.mean() + variance / 2) - drift)
            .toArray();
    // Past this a fund is above any floor, and must stay finite.
    shifts = Arrays.stream(logShifts).map(shift -> StrictMath.exp(Math.min(shift, 500))).toArray();
    variances = Arrays.stream(numbers).mapToDouble(n -> n * variance).toArray();
  }
}
