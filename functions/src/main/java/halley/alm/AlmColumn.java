package halley.alm;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A column of the yearly accounts. A ratio's mean is that of its two parts. */
record AlmColumn(
    String name,
    ToDoubleFunction<YearAccounts> top,
    @Nullable ToDoubleFunction<YearAccounts> bottom) {
  static final List<AlmColumn> ALL =
      List.of(
          of("policies", year -> year.policies),
          new AlmColumn("covered", year -> year.coveredPolicies, year -> year.openingPolicies),
          of("deaths", year -> year.deaths),
          of("lapses", year -> year.lapses),
          of("maturities", year -> year.maturities),
          of("floor_claims", year -> year.floorClaims),
          of("expenses", YearAccounts::expenses),
          of("fees", year -> year.euroFees + year.unitFees),
          of("unit_growth", year -> year.unitGrowth),
          of("interest", year -> year.interest),
          of("income", year -> year.income),
          of("realised_gains", year -> year.realisedGains),
          of("profit_sharing", year -> year.profitSharing),
          of("credited", year -> year.credited),
          of("technical_result", year -> year.floorFees - year.floorClaims),
          of("financial_result", year -> year.income - year.interest - year.profitSharing),
          of(
              "expense_result",
              year ->
                  year.euroFees
                      + year.unitFees
                      + year.charges()
                      - year.floorFees
                      - year.expenses()),
          of("tax", year -> year.tax),
          of("net_result", year -> year.netResult),
          of("euro_reserve", year -> year.euro),
          of("unit_reserve", year -> year.units),
          of("ppb", year -> year.ppb),
          of("capitalisation_reserve", year -> year.capitalisation),
          of("liquidity_provision", year -> year.liquidity),
          of("book_value", year -> year.bookValue),
          of("market_value", year -> year.marketValue),
          new AlmColumn("bond_share", year -> year.bonds, year -> year.marketValue),
          new AlmColumn("ppb_ratio", year -> year.ppb, year -> year.euro),
          new AlmColumn(
              "credited_rate",
              year -> year.base > 0 ? year.euro - year.base - year.uncredited : 0,
              year -> year.base),
          of("ten_year_rate", year -> year.tenYearRate),
          of("deflator", year -> year.deflator),
          of("premiums", YearAccounts::premiums),
          of("premium_charges", YearAccounts::charges));

  /** How many of them a fund with no future premiums shows. */
  static final int IN_RUN_OFF = ALL.size() - 2;

  private static AlmColumn of(String name, ToDoubleFunction<YearAccounts> value) {
    return new AlmColumn(name, value, null);
  }

  /** Adds a path's year to sums that have two places for each column. */
  static void add(YearAccounts year, double[] sums) {
    for (int k = 0; k < ALL.size(); k++) {
      AlmColumn column = ALL.get(k);
      sums[2 * k] += column.top.applyAsDouble(year);
      sums[2 * k + 1] += column.bottom == null ? 1 : column.bottom.applyAsDouble(year);
    }
  }

  static double[] newSums() {
    return new double[2 * ALL.size()];
  }

  /** Returns a column's mean from such sums, or NaN for a ratio to nothing. */
  static double mean(double[] sums, int column) {
    return sums[2 * column + 1] > 0 ? sums[2 * column] / sums[2 * column + 1] : Double.NaN;
  }
}
