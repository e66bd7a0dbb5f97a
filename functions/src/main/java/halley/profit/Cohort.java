package halley.profit;

import halley.guarantee.BlackScholes;
import halley.mortality.Life;
import halley.mortality.LifeTable;
import halley.numerics.Convention;
import halley.numerics.internal.Ties;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The policies of a model point that all have the floor, or that all lack it. Premiums and costs
 * fall at the start of a year. At its end come growth, fees, deaths, surrenders and maturities, in
 * that order.
 */
final class Cohort {
  private final ModelPoint point;
  private final Product product;
  private final Behaviour behaviour;
  private final Convention convention;
  private final double[] discounts;
  private final double vol;
  private final double expenseFactor;

  /** The last year of the floor's cover, or 0. */
  private final int covered;

  /** By year from 1. The counts are those at the start. */
  private final double[] counts;

  private final double[] deathRates;
  private final double[] lapseRates;
  private final double[] partialRates;

  Cohort(ProfitModel model, ModelPoint point, boolean hasFloor, double[] discounts) {
    this.point = point;
    this.discounts = discounts;
    product = model.product();
    behaviour = model.behaviour();
    convention = model.convention();
    vol = model.funds().vol(point.mix());
    Stress shock = model.shock();
    expenseFactor = 1 + shock.expenses();
    covered =
        hasFloor
            ? Math.max(0, Math.min(point.years(), product.guarantee().ageLimit() - point.age()))
            : 0;
    LifeTable table = Life.of(behaviour.mortality().forAge(point.age()), point.age()).table();
    deathRates =
        byYear(
            year -> table.deathRate(point.age() + year - 1),
            rate -> Ties.isBelow(rate, 1) ? shock.mortality() : 0);
    lapseRates = byYear(year -> behaviour.lapses().rate(year - 1.0), rate -> shock.lapses());
    partialRates = byYear(year -> behaviour.partials().rate(year - 1.0), rate -> shock.lapses());
    counts = new double[point.years() + 2];
    counts[1] = point.count() * (hasFloor ? point.takeUp() : 1 - point.takeUp());
    for (int t = 1; t < point.years(); t++) {
      counts[t + 1] = counts[t] * staying(t);
    }
  }

  private double[] byYear(IntToDoubleFunction rates, DoubleUnaryOperator shock) {
    return IntStream.rangeClosed(0, point.years())
        .mapToDouble(year -> year == 0 ? 0 : rates.applyAsDouble(year))
        .map(rate -> Math.min(1, rate * (1 + shock.applyAsDouble(rate))))
        .toArray();
  }

  private double staying(int year) {
    return (1 - deathRates[year]) * (1 - lapseRates[year]);
  }

  boolean hasCover() {
    return covered > 0;
  }

  /** Adds its accounts, when each year multiplies the two funds by so much. */
  void project(double[] equityGrowth, double[] bondGrowth, Accounts accounts) {
    Saver saver = new Saver(accounts);
    for (int t = 1; t <= point.years() && counts[t] > 0; t++) {
      saver.pay(t);
      saver.growEuro(t);
      saver.growUnits(t, equityGrowth[t], bondGrowth[t]);
      saver.leave(t);
      saver.close(t, counts[t + 1]);
    }
  }

  /** Returns claims less fees to come on one policy with no more premiums, or 0 if that is more. */
  private double reserve(int year, double fund, double floor) {
    Product.Guarantee terms = product.guarantee();
    double managed = 1 - product.management().unitFee();
    double left = 1;
    double kept = fund;
    double strike = floor;
    double reserve = 0;
    for (int t = year + 1; t <= covered; t++) {
      reserve -= left * kept * managed * terms.fee();
      kept *= managed * (1 - terms.fee());
      strike *= 1 + terms.rate();
      double discount = discounts[t] / discounts[year];
      double deviation = vol * Math.sqrt((double) t - year);
      reserve +=
          left
              * deathRates[t]
              * (BlackScholes.quickShortfall(kept, discount * strike, deviation)
                  - BlackScholes.quickShortfall(
                      kept, discount * (strike - terms.cap()), deviation));
      left *= staying(t);
      kept *= 1 - partialRates[t];
      strike *= 1 - partialRates[t];
    }
    return Math.max(0, reserve);
  }

  /** One policy's savings. */
  private final class Saver {
    private final Accounts accounts;
    private double euro;
    private double equity;
    private double bond;
    private double mixed;
    private double floor;
    private double floorReserve;
    private double paying = 1;
    private double prices = 1;

    /**
     * Of this year's premiums, what went into the euro fund, and what the insurer was left with.
     */
    private double newEuro;

    private double cash;

    Saver(Accounts accounts) {
      this.accounts = accounts;
    }

    private double units() {
      return equity + bond + mixed;
    }

    private void scaleUnits(double factor) {
      equity *= factor;
      bond *= factor;
      mixed *= factor;
    }

    private double forward(int t) {
      return discounts[t - 1] / discounts[t] - 1;
    }

    void pay(int t) {
      ModelPoint.Premiums premiums = point.premiums();
      Product.Loadings loadings = product.loadings();
      double single = t == 1 ? premiums.single() : 0;
      double gross = single + paying * (premiums.regular() + premiums.exceptional());
      double loading =
          loadings.on(single)
              + paying
                  * (loadings.on(premiums.regular())
                      + loadings.exceptional() * premiums.exceptional());
      double net = gross - loading;
      double before = units();
      newEuro = net * point.mix().euro();
      euro += newEuro;
      equity += net * point.mix().equity();
      bond += net * point.mix().bond();
      mixed += net * point.mix().mixed();
      floor += units() - before;
      int row = t == 1 ? 0 : t;
      double expense = expenseFactor * prices * product.costs().yearly();
      accounts.add(Line.PREMIUMS, row, counts[t] * gross);
      accounts.add(Line.LOADINGS, row, counts[t] * loading);
      accounts.add(Line.COMMISSION, row, counts[t] * loading * loadings.commission());
      accounts.add(Line.EXPENSES, t, counts[t] * expense);
      cash = (t == 1 ? 0 : loading * (1 - loadings.commission())) - expense;
      if (t == 1) {
        accounts.add(
            Line.ACQUISITION_COST, 0, counts[t] * expenseFactor * product.costs().acquisition());
        close(0, counts[t]);
      }
      paying *= behaviour.persistency();
      prices *= 1 + product.costs().inflation();
    }

    /**
     * The study earns interest on the mean of the opening and closing reserves, which depend on it.
     */
    void growEuro(int t) {
      Product.Management terms = product.management();
      double rate = forward(t);
      double credited = Math.max(0, terms.profitShare() * rate);
      double charged = convention == Convention.THESIS ? euro - newEuro : euro;
      double fee = terms.euroFee() * charged;
      double earning = euro;
      if (convention == Convention.THESIS) {
        double left = counts[t + 1] / counts[t] * (1 - partialRates[t]);
        earning = (charged + left * (euro - fee)) / (2 - left * credited);
      }
      euro += credited * earning - fee;
      accounts.add(Line.INCOME, t, counts[t] * rate * (earning + cash));
      accounts.add(Line.PROFIT_SHARING, t, counts[t] * credited * earning);
      chargeManagement(t, fee);
    }

    private void chargeManagement(int t, double fee) {
      accounts.add(Line.FEES, t, counts[t] * fee);
      accounts.add(Line.RETROCESSION, t, counts[t] * fee * product.management().retrocession());
    }

    void growUnits(int t, double equityGrowth, double bondGrowth) {
      double opening = units();
      equity *= equityGrowth;
      bond *= bondGrowth;
      mixed *= (equityGrowth + bondGrowth) / 2;
      accounts.add(Line.UNIT_GROWTH, t, counts[t] * (units() - opening));
      chargeManagement(t, product.management().unitFee() * units());
      scaleUnits(1 - product.management().unitFee());
      if (t <= covered) {
        Product.Guarantee terms = product.guarantee();
        double fees = counts[t] * terms.fee() * units();
        scaleUnits(1 - terms.fee());
        floor *= 1 + terms.rate();
        double claim = terms.atRisk(floor, units());
        accounts.add(Line.FLOOR_FEES, t, fees);
        accounts.add(Line.CEDED_PREMIUM, t, fees * product.treaty().cededShare());
        accounts.add(Line.FLOOR_INTEREST, t, counts[t] * floorReserve * forward(t));
        accounts.add(Line.FLOOR_CLAIMS, t, counts[t] * deathRates[t] * claim);
        accounts.add(
            Line.RECOVERIES, t, counts[t] * deathRates[t] * product.treaty().recovery(claim));
      }
    }

    void leave(int t) {
      double account = euro + units();
      double staying = counts[t] * staying(t);
      double partial = t < point.years() ? partialRates[t] : 0;
      double surrendering = counts[t] * (1 - deathRates[t]) * lapseRates[t] + staying * partial;
      double penalty =
          euro * Product.Surrenders.in(t, product.surrenders().euroPenalties())
              + units() * Product.Surrenders.in(t, product.surrenders().unitPenalties());
      accounts.add(Line.DEATHS, t, counts[t] * deathRates[t] * account);
      accounts.add(Line.SURRENDERS, t, surrendering * (account - penalty));
      accounts.add(Line.PENALTIES, t, surrendering * penalty);
      accounts.add(Line.MATURITIES, t, t == point.years() ? staying * account : 0);
      euro *= 1 - partial;
      floor *= 1 - partial;
      scaleUnits(1 - partial);
    }

    void close(int t, double count) {
      accounts.add(Line.POLICIES, t, count);
      accounts.add(Line.EURO_RESERVE, t, count * euro);
      accounts.add(Line.UNIT_RESERVE, t, count * units());
      if (t < covered) {
        double atRisk = product.guarantee().atRisk(floor, units());
        floorReserve = product.guarantee().reserved() ? reserve(t, units(), floor) : 0;
        accounts.add(Line.FLOOR_RESERVE, t, count * floorReserve);
        accounts.add(Line.SUM_AT_RISK, t, count * atRisk);
        accounts.add(Line.CEDED_AT_RISK, t, count * product.treaty().recovery(atRisk));
      }
    }
  }
}
