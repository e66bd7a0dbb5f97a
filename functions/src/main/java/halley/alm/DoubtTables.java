package halley.alm;

import halley.numerics.Decimals;
import halley.numerics.internal.Amounts;
import halley.rates.Bond;
import halley.rates.TermStructure;
import halley.sheet.Notes;
import halley.sheet.Words;
import halley.simulation.Sample;
import halley.solvency.CreditStep;
import java.util.Arrays;
import java.util.List;

/** The notes that go with a fund's tables, where a figure may not mean what its reader expects. */
final class DoubtTables {
  /** A bond that yields this much less than the risk-free curve was priced on another curve. */
  private static final double MOST_RISE = 0.003;

  /** The share of the bonds' value from which such lines matter. */
  private static final double MANY_BONDS = 0.1;

  /** The share of the Best Estimate from which the gains left at the horizon matter. */
  private static final double LARGE_GAINS = 0.01;

  private DoubtTables() {}

  /** Notes bonds whose market values do not fit the curve. */
  static void noteCoupons(List<Holding> holdings, TermStructure curve, Notes notes) {
    double all = 0;
    double misfits = 0;
    double largest = 0;
    int count = 0;
    for (Holding holding : holdings) {
      Bond bond = holding.bond();
      if (bond != null) {
        double shift = AssetLine.of(holding, curve, curve, 0).coupon - bond.coupon();
        all += holding.marketValue();
        if (shift > MOST_RISE || -shift > widestSpread(holding.rating())) {
          count++;
          misfits += holding.marketValue();
          largest = Math.abs(shift) > Math.abs(largest) ? shift : largest;
        }
      }
    }
    if (misfits > MANY_BONDS * all) {
      notes.add(
          "assets: for the curve to give the market value of %s, coupons were shifted %s by as much as %s basis points; market values do not follow the curve argument, so give both at one date, and stress rates with rate_shift in ALM_RUN"
              .formatted(
                  Words.count(count, "bond"),
                  largest > 0 ? "up" : "down",
                  Decimals.grouped(1e4 * Math.abs(largest))));
    }
  }

  /** Returns the widest spread over the risk-free curve that is common for a rating. */
  private static double widestSpread(CreditStep rating) {
    return switch (rating) {
      case SOVEREIGN -> 0.004;
      case STEP_0, STEP_1 -> 0.01;
      case STEP_2, STEP_3, UNRATED -> 0.02;
      case STEP_4, STEP_5 -> 0.08;
    };
  }

  /** Notes leakage, paths that borrowed, and gains that the horizon leaves unshared. */
  static void noteRun(AlmPaths run, Notes notes) {
    Sample leakage = run.sample(run::leakage);
    if (Math.abs(leakage.moments().mean()) > Leakage.allowed(run, leakage)) {
      notes.add(
          "the leakage of %s is more than the %s that sampling error explains; use more paths, or another seed"
              .formatted(
                  Decimals.rounded(leakage.moments().mean(), 3),
                  Decimals.rounded(Leakage.allowed(run, leakage), 3)));
    }
    if (run.overdrawn() > 0) {
      notes.add(
          Words.count(run.overdrawn(), "path")
              + " ran out of assets, and borrowed at the one-year rate");
    }
    if (Double.isFinite(run.terminalGains())
        && run.terminalGains() > LARGE_GAINS * Math.abs(run.remainingAfter(-1))) {
      notes.add(
          "unrealised gains worth %s today are left on policyholders' assets at the horizon, so the Best Estimate is that much higher with terminal_share=1 than with 0; check terminal_share, or use a longer horizon"
              .formatted(Amounts.text(run.terminalGains())));
    }
  }

  /** Explains a time value that is below 0 by more than sampling error. */
  static void noteTimeValue(AlmPaths run, AlmPaths certain, Notes notes) {
    double calm = certain.at(Measure.BEST_ESTIMATE, 0);
    Sample value = run.sample(path -> run.at(Measure.BEST_ESTIMATE, path) - calm);
    if (run.groups() > 1 && -value.moments().mean() > Leakage.allowed(run, value)) {
      notes.add(
          "time_value is negative: it is the Best Estimate less that with no volatility, and not"
              + " an option's price; volatility also changes when policies lapse and when gains"
              + " are realised and shared, which here saves more than the guarantees cost");
    }
  }

  /** Notes the costs that the expense shock's extra inflation does not reach. */
  static void noteExpenseShock(Insurer.Costs[] costs, Notes notes) {
    if (Arrays.stream(costs).anyMatch(one -> one.onEuro() > 0 || one.onUnits() > 0)) {
      notes.add(
          "the expense shock raises euro_expense and unit_expense once, but its extra inflation"
              + " applies only to expense, the cost of a policy; give costs that follow prices as"
              + " expense");
    }
  }
}
