package halley.lapse;

/**
 * The infinitesimal jackknife variance of the logarithm of a Kaplan-Meier curve: the sum over
 * policies of (amount x influence)^2. With equal amounts and no late entry it is Greenwood's.
 *
 * <p>With G Greenwood's sum, the influence is G(t) - G(entry) while a policy is at risk. It stays
 * at its last value afterwards, less 1 / (at risk - events) for a lapse.
 */
final class Jackknife {
  private Jackknife() {}

  static double[] logVariances(RiskSets sets) {
    double[] sums = new double[sets.size + 1];
    for (int j = 0; j < sets.size; j++) {
      sums[j + 1] = sums[j] + sets.events[j] / sets.atRisk[j] / (sets.atRisk[j] - sets.events[j]);
    }
    // The changes at each time in the three coefficients of a quadratic in G(t).
    double[][] changes = new double[3][sets.size];
    int[] entries = sets.entryRanks();
    int[] exits = sets.exitRanks();
    for (int i = 0; i < exits.length; i++) {
      double square = sets.data.count(i) * sets.data.amount(i);
      double start = sums[entries[i]];
      int exit = exits[i];
      double last =
          sums[exit + 1]
              - start
              - (sets.data.lapses(i) ? 1 / (sets.atRisk[exit] - sets.events[exit]) : 0);
      double[] atRisk = {square * start * start, -2 * square * start, square};
      for (int power = 0; power < atRisk.length; power++) {
        changes[power][entries[i]] += atRisk[power];
        changes[power][exit] -= atRisk[power];
      }
      changes[0][exit] += square * last * last;
    }
    double[] variances = new double[sets.size];
    double[] now = new double[3];
    for (int j = 0; j < sets.size; j++) {
      for (int power = 0; power < now.length; power++) {
        now[power] += changes[power][j];
      }
      variances[j] = Math.max(0, now[0] + sums[j + 1] * (now[1] + sums[j + 1] * now[2]));
    }
    return variances;
  }
}
