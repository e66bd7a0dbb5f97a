package halley.mortality;

import halley.numerics.Check;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The commutation columns of a closed table: D, N, S for the living and C, M, R for deaths. */
final class Commutation {
  static final List<String> NAMES = List.of("dx", "nx", "sx", "cx", "mx", "rx");

  private Commutation() {}

  /** Returns the columns in the order of {@link #NAMES}. The sums are NaN if the table is open. */
  static List<double[]> columns(LifeTable table, double rate) {
    double growth = 1 + Check.rate("rate", rate);
    int[] ages = IntStream.rangeClosed(table.firstAge(), table.lastAge()).toArray();
    double[] living =
        Arrays.stream(ages)
            .mapToDouble(age -> table.survivors(age) * StrictMath.pow(growth, -age))
            .toArray();
    double[] dying = new double[ages.length];
    Arrays.setAll(dying, i -> living[i] * table.deathRate(ages[i]) / growth);
    double beyond = table.isClosed() ? 0 : Double.NaN;
    double[] annuities = sumsFromTheEnd(living, beyond);
    double[] insurances = sumsFromTheEnd(dying, beyond);
    return List.of(
        living,
        annuities,
        sumsFromTheEnd(annuities, beyond),
        dying,
        insurances,
        sumsFromTheEnd(insurances, beyond));
  }

  private static double[] sumsFromTheEnd(double[] terms, double beyond) {
    double[] sums = new double[terms.length];
    double sum = beyond;
    for (int i = terms.length - 1; i >= 0; i--) {
      sum += terms[i];
      sums[i] = sum;
    }
    return sums;
  }
}
