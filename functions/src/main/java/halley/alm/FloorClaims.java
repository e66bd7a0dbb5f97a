package halley.alm;

import org.jspecify.annotations.Nullable;

/**
 * What the floors add to a year's death benefits. A floor is not linear in the amounts, so each
 * contract has its own.
 */
final class FloorClaims {
  /** Takes one contract's claim, and the part of it that belongs to the euro account. */
  interface Sink {
    void accept(int contract, double claim, double euroPart);
  }

  private FloorClaims() {}

  /** Sets the year's claims in some accounts, before profit sharing is credited. */
  static void pay(Liabilities state, int row, YearAccounts accounts, @Nullable Sink sink) {
    Cohorts book = state.book;
    CohortPremiums premiums = book.premiums;
    Growth growth = book.isPlain ? state.closing : state.ledger().atExit();
    Growth paid = premiums == null ? growth : state.ledger().paidAtExit;
    double[] euroGrowth = growth.euro;
    double[] unitGrowth = growth.units;
    double[] dying = state.exits.dying;
    double[] index = book.floorIndex[row];
    double[] floors = book.floors;
    int[] owners = book.flooredOwner;
    double claims = 0;
    double onEuro = 0;
    for (int k = 0; k < owners.length; k++) {
      int c = owners[k];
      double euro = floors[4 * k + 1] * euroGrowth[c];
      double units = floors[4 * k + 2] * unitGrowth[c];
      double floor = floors[4 * k + 3] * index[c];
      if (premiums != null) {
        euro += premiums.floored[2 * k] * paid.euro[c];
        units += premiums.floored[2 * k + 1] * paid.units[c];
        floor +=
            (premiums.floored[2 * k] + premiums.floored[2 * k + 1]) * premiums.floorAdded[row][c];
      }
      double account = euro + units;
      double gap = floor - account;
      if (gap > 0) {
        double claim = floors[4 * k] * dying[c] * (gap < book.cap[c] ? gap : book.cap[c]);
        claims += claim;
        double euroPart = account > 0 ? claim * euro / account : 0;
        onEuro += euroPart;
        if (sink != null) {
          sink.accept(book.floored[k], claim, euroPart);
        }
      }
    }
    accounts.floorClaims = claims;
    accounts.euroFloorClaims = onEuro;
  }
}
