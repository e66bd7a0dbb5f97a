package halley.templates.alm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A savings fund drawn from a seed, and scaled to the totals that a study printed for the end of
 * 2022.
 */
final class SampleFund {
  static final int RECENT_YEARS = 3;
  static final double PPB = 160e6;
  static final double CAPITALISATION = 50e6;
  static final double OWN_FUNDS = 230e6;

  /** Losses and gains are the sums of the gaps, of each sign, between an account and its floor. */
  private record Totals(
      int rows,
      double policies,
      double meanAge,
      double euro,
      double units,
      double losses,
      double gains) {}

  private static final Totals RECENT =
      new Totals(300, 17_905, 51, 221_417e3, 266_084e3, 8_752e3, 35_660e3);
  private static final Totals ALL =
      new Totals(1500, 203_594, 54, 3_240_306e3, 1_156_776e3, 182_015e3, 667_221e3);

  private SampleFund() {}

  /** Each row stands for so many policies alike. */
  static List<List<Object>> policies() {
    double older = ALL.policies - RECENT.policies;
    Totals rest =
        new Totals(
            ALL.rows - RECENT.rows,
            older,
            (ALL.policies * ALL.meanAge - RECENT.policies * RECENT.meanAge) / older,
            ALL.euro - RECENT.euro,
            ALL.units - RECENT.units,
            ALL.losses - RECENT.losses,
            ALL.gains - RECENT.gains);
    Random random = new Random(1);
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.of("age", "seniority", "count", "euro", "fund", "floor", "guaranteed_rate"));
    rows.addAll(draw(RECENT, 0, RECENT_YEARS, random));
    rows.addAll(draw(rest, RECENT_YEARS, 25, random));
    return rows;
  }

  private static List<List<Object>> draw(Totals totals, int firstYear, int endYear, Random random) {
    int rows = totals.rows;
    double[] counts =
        each(
            rows,
            i ->
                Math.floor(totals.policies * (i + 1) / rows)
                    - Math.floor(totals.policies * i / rows));
    double[] seniorities = each(rows, i -> random.nextInt(firstYear, endYear));
    double[] ages =
        scaled(
            each(
                rows,
                i -> 22 + 0.4 * seniorities[i] + 29 * (random.nextDouble() + random.nextDouble())),
            counts,
            totals.meanAge * totals.policies);
    double[] sizes = each(rows, i -> StrictMath.exp(0.025 * ages[i] + random.nextGaussian()));
    double[] shares = each(rows, i -> random.nextDouble() < 0.3 ? 0 : random.nextDouble());
    double[] euro = scaled(each(rows, i -> sizes[i] * (1 - shares[i])), counts, totals.euro);
    double[] units = scaled(each(rows, i -> sizes[i] * shares[i]), counts, totals.units);
    // Only an account with units can stand at a loss.
    double[] gaps =
        each(
            rows,
            i ->
                (euro[i] + units[i])
                    * (0.2 + random.nextDouble())
                    * (shares[i] > 0.3 && random.nextBoolean() ? shares[i] : -1));
    double[] losses = scaled(each(rows, i -> Math.max(0, gaps[i])), counts, totals.losses);
    double[] gains = scaled(each(rows, i -> Math.max(0, -gaps[i])), counts, totals.gains);
    return IntStream.range(0, rows)
        .mapToObj(
            i ->
                List.<Object>of(
                    Math.rint(ages[i]),
                    seniorities[i],
                    counts[i],
                    cents(euro[i]),
                    cents(units[i]),
                    cents(euro[i] + units[i] + losses[i] - gains[i]),
                    seniorities[i] >= 20 ? 0.015 : 0))
        .toList();
  }

  private static double[] each(int rows, IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }

  private static double[] scaled(double[] values, double[] counts, double total) {
    double sum = Arrays.stream(each(values.length, i -> values[i] * counts[i])).sum();
    return each(values.length, i -> values[i] * total / sum);
  }

  private static double cents(double amount) {
    return Math.rint(100 * amount) / 100;
  }

  /** The study prints no assets. Cash makes these balance. */
  static List<List<Object>> assets() {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        List.of("type", "market_value", "book_value", "nominal", "coupon", "maturity", "rating"));
    for (int years : new int[] {1, 2, 4, 6, 8, 10, 12, 15}) {
      rows.add(bond("government", 190e6, 0.03 - 0.0004 * years, years, 0.031, ""));
    }
    List<String> ratings = List.of("AA", "A", "BBB");
    for (int years = 2; years <= 9; years++) {
      rows.add(
          bond("bond", 170e6, 0.03, years, 0.035 + 0.003 * (years % 3), ratings.get(years % 3)));
    }
    rows.add(other("equity", 470e6, 390e6));
    rows.add(other("other_equity", 85e6, 70e6));
    rows.add(other("property", 400e6, 310e6));
    double cash =
        ALL.euro
            + PPB
            + CAPITALISATION
            + OWN_FUNDS
            - rows.stream().skip(1).mapToDouble(row -> (Double) row.get(2)).sum();
    rows.add(other("cash", cash, cash));
    return rows;
  }

  private static List<Object> bond(
      String type, double nominal, double coupon, int years, double rate, String rating) {
    double rounded = Math.rint(1e4 * coupon) / 1e4;
    double price = 1 + (rounded - rate) * (1 - StrictMath.pow(1 + rate, -years)) / rate;
    return List.of(
        type, 1000 * Math.rint(nominal * price / 1000), nominal, nominal, rounded, years, rating);
  }

  private static List<Object> other(String type, double market, double book) {
    return List.of(type, market, book, "", "", "", "");
  }

  static List<List<Object>> curve() {
    return List.of(
        List.of("maturity", "rate"),
        List.of(1, 0.032),
        List.of(2, 0.033),
        List.of(5, 0.0315),
        List.of(10, 0.031),
        List.of(15, 0.03),
        List.of(20, 0.028),
        List.of(30, 0.0275),
        List.of(50, 0.0295),
        List.of(80, 0.0315));
  }
}
