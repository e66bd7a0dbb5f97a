package halley.alm;

import static halley.kernels.Kernels.dot;

import halley.lapse.Corridor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The policyholders' accounts on one path. Exits and growth are factors on a cohort's opening
 * totals.
 */
final class Liabilities {
  private final Cohorts book;
  private final int size;

  /** The shares in force at the start and at the end of the year, and those that die and lapse. */
  private double[] opening;

  private double[] closing;
  private final double[] dying;
  private final double[] lapseRate;

  /** What 1 of a surviving policy's account has become, and would have with no profit sharing. */
  private final double[] euroGrowth;

  private final double[] guaranteedGrowth;
  private final double[] unitGrowth;

  private final double[] openingGrowth;
  private final double[] netRate;

  /** Amounts of each cohort on their way to a sum. */
  private final double[] held;

  private final double[] other;

  Liabilities(Cohorts book) {
    this.book = book;
    size = book.size;
    opening = new double[size];
    closing = new double[size];
    dying = new double[size];
    lapseRate = new double[size];
    euroGrowth = new double[size];
    guaranteedGrowth = new double[size];
    unitGrowth = new double[size];
    openingGrowth = new double[size];
    netRate = new double[size];
    held = new double[size];
    other = new double[size];
  }

  /** Starts a path, and pays any mass lapse. */
  YearAccounts open(MarketYear today) {
    YearAccounts accounts = new YearAccounts();
    Arrays.fill(euroGrowth, 1);
    Arrays.fill(guaranteedGrowth, 1);
    Arrays.fill(unitGrowth, 1);
    for (int c = 0; c < size; c++) {
      closing[c] = book.staying[c];
      netRate[c] = Double.isNaN(book.creditedRate[c]) ? today.tenYearRate : book.creditedRate[c];
      accounts.policies += closing[c] * book.policies[c];
      accounts.euro += closing[c] * book.euro[c];
      accounts.units += closing[c] * book.units[c];
      accounts.euroBenefits += (1 - closing[c]) * book.euro[c];
      accounts.unitBenefits += (1 - closing[c]) * book.units[c];
    }
    accounts.lapses = accounts.benefits();
    return accounts;
  }

  /** Grows the accounts by what is guaranteed, takes the fees, and pays those who leave. */
  void payExits(MarketYear market, double target, YearAccounts accounts) {
    double[] spare = opening;
    opening = closing;
    closing = spare;
    int row = market.year - 1;
    setLapseRates(row, market.tenYearRate);
    decrement(row);
    growEuro(row, accounts);
    measureNeed(target, accounts);
    growUnits(row, market, accounts);
    payFloors(row, accounts, null, 0, 0);
  }

  private void setLapseRates(int row, double expected) {
    double[] structural = book.lapseRate[row];
    Corridor corridor = book.decrement.corridor();
    if (corridor == null) {
      System.arraycopy(structural, 0, lapseRate, 0, size);
    } else {
      double[] dynamic = book.dynamic[row];
      corridor.extras(netRate, expected, lapseRate);
      for (int c = 0; c < size; c++) {
        lapseRate[c] = Math.max(0, Math.min(1, structural[c] + dynamic[c] * lapseRate[c]));
      }
    }
    if (book.shock.lapses() != 1) {
      double most = book.shock.mostLapseFall();
      for (int c = 0; c < size; c++) {
        lapseRate[c] =
            Math.min(1, Math.max(book.lapseFactor[c] * lapseRate[c], lapseRate[c] - most));
      }
    }
  }

  private void decrement(int row) {
    double[] deathRate = book.deathRate[row];
    double[] continuing = book.continuing[row];
    double[] before = opening;
    double[] after = closing;
    for (int c = 0; c < size; c++) {
      after[c] = before[c] * (1 - deathRate[c]) * (1 - lapseRate[c]) * continuing[c];
    }
    if (book.decrement.proportional()) {
      Arrays.setAll(dying, c -> before[c] * exitsBy(deathRate[c], lapseRate[c]));
    } else {
      for (int c = 0; c < size; c++) {
        dying[c] = before[c] * deathRate[c] * (1 - 0.5 * lapseRate[c]);
      }
    }
  }

  /** Returns the share that leaves by one cause, when another competes with it. */
  private double exitsBy(double own, double other) {
    if (book.decrement.proportional() && own > 0) {
      return (own + other - own * other) * own / (own + other);
    }
    return own * (1 - 0.5 * other);
  }

  private void growEuro(int row, YearAccounts accounts) {
    double[] fee = book.euroFee[row];
    double[] rate = book.guaranteedRate;
    for (int c = 0; c < size; c++) {
      netRate[c] = rate[c] - fee[c] * (1 + rate[c]);
    }
    System.arraycopy(euroGrowth, 0, openingGrowth, 0, size);
    for (int c = 0; c < size; c++) {
      euroGrowth[c] *= 1 + netRate[c];
      guaranteedGrowth[c] *= 1 + netRate[c];
    }
    double[] before = opening;
    double[] after = closing;
    for (int c = 0; c < size; c++) {
      held[c] = book.euro[c] * openingGrowth[c];
      other[c] = (before[c] - after[c]) * book.euro[c];
    }
    accounts.interest = dot(before, held, rate, size);
    accounts.euroFees = accounts.interest - dot(before, held, netRate, size);
    accounts.promised = dot(before, held, book.profitShare, size);
    accounts.euroBenefits = dot(other, euroGrowth, size);
    accounts.discretionary = accounts.euroBenefits - dot(other, guaranteedGrowth, size);
  }

  /**
   * Returns what the contracts' own shares of the fund's yield add to their guaranteed interest. A
   * guarantee above one contract's share takes nothing from another's.
   *
   * @param netted the sum over all contracts, which is the answer if none is below its guarantee
   */
  double owedByContract(double bookYield, double netted) {
    if (!book.promisesProfit) {
      return 0;
    }
    double owed = 0;
    boolean anyBelow = false;
    for (int c = 0; c < size; c++) {
      double excess =
          opening[c] * held[c] * (book.profitShare[c] * bookYield - book.guaranteedRate[c]);
      owed += Math.max(0, excess);
      anyBelow |= excess < 0;
    }
    return anyBelow ? owed : netted;
  }

  private void measureNeed(double target, YearAccounts accounts) {
    for (int c = 0; c < size; c++) {
      other[c] = Math.max(0, target - netRate[c]);
    }
    accounts.base = dot(closing, held, size);
    accounts.euro = accounts.base + dot(closing, held, netRate, size);
    accounts.need = dot(closing, held, other, size);
    accounts.policies = dot(closing, book.policies, size);
  }

  private void growUnits(int row, MarketYear market, YearAccounts accounts) {
    double[] fee = book.unitFee[row];
    double cash = 1 + market.cashRate;
    double excess = market.equity - cash;
    for (int c = 0; c < size; c++) {
      other[c] = unitGrowth[c] * (cash + book.unitEquity[c] * excess);
      unitGrowth[c] = other[c] * (1 - fee[c]);
    }
    double gross = dot(opening, book.units, other, size);
    double net = dot(opening, book.units, unitGrowth, size);
    accounts.units = dot(closing, book.units, unitGrowth, size);
    accounts.unitGrowth = gross - accounts.openingUnits;
    accounts.unitFees = gross - net;
    accounts.unitBenefits = net - accounts.units;
  }

  /**
   * If costs are wanted, adds each contract's claim, less a share of its euro part, times a weight.
   */
  private void payFloors(
      int row, YearAccounts accounts, double @Nullable [] costs, double weight, double shared) {
    double[] index = book.floorIndex[row];
    double[] floors = book.floors;
    int[] owners = book.flooredOwner;
    double claims = 0;
    double onEuro = 0;
    for (int k = 0; k < owners.length; k++) {
      int c = owners[k];
      double euro = floors[4 * k + 1] * euroGrowth[c];
      double account = euro + floors[4 * k + 2] * unitGrowth[c];
      double gap = floors[4 * k + 3] * index[c] - account;
      if (gap > 0) {
        double claim = floors[4 * k] * dying[c] * (gap < book.cap[c] ? gap : book.cap[c]);
        claims += claim;
        double euroPart = account > 0 ? claim * euro / account : 0;
        onEuro += euroPart;
        if (costs != null) {
          costs[book.floored[k]] += weight * (claim - shared * euroPart);
        }
      }
    }
    accounts.floorClaims = claims;
    accounts.euroFloorClaims = onEuro;
  }

  /** Splits the year's benefits by cause. It comes before {@link #credit}. */
  void detail(int row, YearAccounts accounts) {
    for (int c = 0; c < size; c++) {
      double euro = book.euro[c] * euroGrowth[c];
      double units = book.units[c] * unitGrowth[c];
      double deathRate = book.deathRate[row][c];
      double surviving = opening[c] * (1 - deathRate) * (1 - lapseRate[c]);
      accounts.deaths += dying[c] * (euro + units);
      accounts.lapses += opening[c] * exitsBy(lapseRate[c], deathRate) * (euro + units);
      accounts.maturities += surviving * (1 - book.continuing[row][c]) * (euro + units);
      accounts.floorFees +=
          opening[c]
              * book.floorFee(c, row)
              * (euro / (1 - book.euroFee[row][c]) + units / (1 - book.unitFee[row][c]));
      accounts.coveredPolicies += book.floorIndex[row][c] > 0 ? opening[c] * book.policies[c] : 0;
    }
  }

  /** Adds profit sharing to the euro accounts of those who stay. */
  void credit(Crediting crediting) {
    double target = crediting.target();
    double ofNeed = crediting.ofNeed();
    double toAll = crediting.toAll();
    for (int c = 0; c < size; c++) {
      netRate[c] += ofNeed * Math.max(0, target - netRate[c]) + toAll;
    }
    for (int c = 0; c < size; c++) {
      euroGrowth[c] = openingGrowth[c] * (1 + netRate[c]);
    }
  }

  /** Returns the sum of the euro accounts, from the cohorts themselves. */
  double euro() {
    return dot(closing, book.euro, euroGrowth, size);
  }

  /** Returns what that would be with no profit sharing. */
  double guaranteedEuro() {
    return dot(closing, book.euro, guaranteedGrowth, size);
  }

  /**
   * Adds what each contract cost the shareholders this year at the margin, before {@link #credit}:
   * its assets earn the one-year rate, and its profit is shared by the rule that bound the whole
   * fund.
   */
  void addCosts(
      MarketYear market, YearAccounts fund, Insurer insurer, double prices, double[] sums) {
    int row = market.year - 1;
    Insurer.Costs costs = insurer.costs();
    payFloors(row, new YearAccounts(), sums, market.deflator, fund.technicalShare);
    for (int i = 0; i < sums.length; i++) {
      int c = book.owner[i];
      Contract contract = book.contracts.get(i);
      double euro = contract.euro() * openingGrowth[c];
      double grownUnits = book.funds[i] * unitGrowth[c] / (1 - book.unitFee[row][c]);
      double units =
          grownUnits
              / (1 + market.cashRate + book.unitEquity[c] * (market.equity - 1 - market.cashRate));
      double perPolicy = costs.perPolicy() * prices;
      double euroPart = euro > 0 ? euro / (euro + units) : 0;
      double income = euro * (market.cashRate - costs.investment());
      double interest = euro * book.guaranteedRate[c];
      double technical =
          (1 - costs.commission()) * book.euroFee[row][c] * (euro + interest)
              - costs.onEuro() * euro
              - euroPart * perPolicy;
      double unitMargin =
          (1 - costs.commission()) * book.unitFee[row][c] * grownUnits
              - costs.onUnits() * units
              - (1 - euroPart) * perPolicy;
      double shared =
          fund.byLaw
                  * (insurer.management().sharing().financial() * euro * fund.bookYield - interest)
              + fund.byContract
                  * Math.max(0, book.profitShare[c] * euro * fund.bookYield - interest)
              + fund.technicalShare * technical;
      sums[i] +=
          market.deflator
              * contract.count()
              * opening[c]
              * (shared + interest - income - technical - unitMargin);
    }
  }
}
