package halley.alm;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The future premiums of a book, by cohort. */
final class CohortPremiums {
  /**
   * By cohort, the totals of the coming premiums: what joins each account, and each account's part
   * before charges.
   */
  final double[] toEuro;

  final double[] toUnits;
  final double[] euroGross;
  final double[] unitGross;
  final double[] commission;

  /** By year from 0 and by cohort, a surviving policy's premium as a share of the first. */
  final double[][] due;

  /**
   * What the premiums so far have added to a floor when the year's deaths fall, for a first net
   * premium of 1.
   */
  final double[][] floorAdded;

  /**
   * For each contract with a floor, what one policy's first premium adds to its euro account and to
   * its units.
   */
  final double[] floored;

  CohortPremiums(Cohorts book, Business business, int years) {
    toEuro = book.totals(i -> business.premium(i).toEuro());
    toUnits = book.totals(i -> business.premium(i).toUnits());
    euroGross =
        book.totals(i -> business.premium(i).amount() * (1 - business.premium(i).unitShare()));
    unitGross = book.totals(i -> business.premium(i).amount() * business.premium(i).unitShare());
    commission = book.each(key -> key.premiums().commission());
    due = new double[years][book.size];
    floorAdded = new double[years][book.size];
    for (int c = 0; c < book.size; c++) {
      Cohorts.Key key = book.key(c);
      double stopping = 1 - key.premiums().persistency();
      // A lapse shock strikes every way of discontinuing, and so the stopping of premiums too.
      double paying =
          1
              - Math.min(
                  1,
                  Math.max(book.lapseFactor[c] * stopping, stopping - book.shock.mostLapseFall()));
      double indexation = 1 + key.terms().cover().indexRate();
      double share = 1;
      double added = 0;
      for (int year = 0; year < years; year++) {
        due[year][c] = year < key.premiums().years() ? share : 0;
        floorAdded[year][c] = book.floorIndex[year][c] > 0 ? added : 0;
        added = (added + due[year][c]) * indexation;
        share *= paying;
      }
    }
    floored =
        Arrays.stream(book.floored)
            .mapToObj(business::premium)
            .flatMapToDouble(premium -> DoubleStream.of(premium.toEuro(), premium.toUnits()))
            .toArray();
  }
}
