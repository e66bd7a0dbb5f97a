package halley.alm;

import halley.numerics.internal.Ties;
import java.util.Arrays;

/**
 * The reserves of French accounting on one path, and the profit sharing that the Code des
 * assurances requires (articles A132-11 to A132-16, R343-3 and R343-5).
 */
final class FrenchAccounts {
  private final Insurer.Sharing rules;

  /** The profit-sharing reserve, oldest first. The last place is for the year's own. */
  private final double[] vintages = new double[Insurer.Reserves.VINTAGES + 1];

  private final double openingCapitalisation;
  private final double negligible;
  private double debit;

  final double ownFunds;
  double capitalisation;
  double liquidity;

  FrenchAccounts(
      Insurer.Reserves opening, double ownFunds, Insurer.Sharing rules, double negligible) {
    this.negligible = negligible;
    this.rules = rules;
    this.ownFunds = ownFunds;
    Arrays.setAll(vintages, k -> k < Insurer.Reserves.VINTAGES ? opening.vintages().get(k) : 0);
    openingCapitalisation = opening.capitalisation();
    capitalisation = openingCapitalisation;
    liquidity = opening.liquidity();
  }

  double ppb() {
    double sum = 0;
    for (double vintage : vintages) {
      sum += vintage;
    }
    return sum;
  }

  /** Returns the reserves as they stand, for a projection that starts from them. */
  Insurer.Reserves closing() {
    return new Insurer.Reserves(
        Arrays.stream(vintages, 0, Insurer.Reserves.VINTAGES)
            .map(vintage -> Math.max(0, vintage))
            .boxed()
            .toList(),
        capitalisation,
        liquidity,
        Math.max(0, ownFunds));
  }

  /** Returns the book liabilities that the general fund stands behind. */
  double liabilities(double euro) {
    return euro + ppb() + capitalisation + liquidity + ownFunds;
  }

  /** Returns what has been set aside before tax, and becomes a profit when the fund is wound up. */
  double untaxed() {
    return liquidity + (capitalisation - openingCapitalisation);
  }

  /** Sets the year's financial income and profit sharing, from the fund's income before gains. */
  void shareProfit(double income, GeneralFund fund, Liabilities book, YearAccounts year) {
    double all = liabilities(year.meanEuro);
    double perUnit = all > negligible ? 1 / all : 0;
    double theirs = (year.meanEuro + ppb()) * perUnit;
    double technical = year.euroFees + year.euroCharges - year.euroExpenses - year.euroFloorClaims;
    double rest = Math.min(technical, rules.technical() * technical) - year.interest - debit;

    double slope = rules.financial() * theirs;
    double shortfall = year.need - ppb() - (slope * financialIncome(income, fund, year) + rest);
    if (rules.gains() > 0
        && year.need > ppb() + negligible
        && shortfall > 0
        && slope > Ties.WIDTH) {
      fund.realiseEquityGains(shortfall / slope, rules.gains());
    }
    year.income = financialIncome(income, fund, year);
    year.realisedGains = fund.bondGains + fund.otherGains;
    capitalisation = nextCapitalisation(fund);
    liquidity = nextLiquidity(fund);
    fund.bondGains = 0;
    fund.otherGains = 0;

    double legal = slope * year.income + rest;
    year.bookYield = year.income * perUnit;
    double contractual =
        book.owedByContract(year.bookYield, year.promised * year.income * perUnit - year.interest);
    debit = rules.carriesLosses() ? Math.max(0, -legal) : 0;
    year.profitSharing = Math.max(0, Math.max(legal, contractual));
    year.byLaw = legal > negligible && legal >= contractual - negligible ? 1 : 0;
    year.byContract = year.profitSharing > negligible ? 1 - year.byLaw : 0;
    year.technicalShare = year.byLaw * (technical > negligible ? rules.technical() : 1);
  }

  private double financialIncome(double income, GeneralFund fund, YearAccounts year) {
    return income
        + fund.bondGains
        + fund.otherGains
        - year.investmentCosts
        - (nextCapitalisation(fund) - capitalisation)
        - (nextLiquidity(fund) - liquidity);
  }

  private double nextCapitalisation(GeneralFund fund) {
    return Math.max(0, capitalisation + fund.bondGains);
  }

  private double nextLiquidity(GeneralFund fund) {
    return Math.min(fund.otherLoss(), liquidity + fund.otherLoss() / 3);
  }

  /**
   * Adds the year's profit sharing to the reserve, and takes out, oldest first, what is credited:
   * the need, but at least the vintage that is eight years old and all above the ceiling.
   */
  double release(YearAccounts year, boolean everything) {
    vintages[vintages.length - 1] = year.profitSharing;
    double held = ppb();
    double above =
        Double.isInfinite(rules.ceiling())
            ? 0
            : (held - rules.ceiling() * year.euro) / (1 + rules.ceiling());
    double credited =
        everything ? held : Math.min(held, Math.max(year.need, Math.max(vintages[0], above)));
    double left = credited - vintages[0];
    for (int k = 1; k < vintages.length; k++) {
      double taken = Math.min(left, vintages[k]);
      left -= taken;
      vintages[k - 1] = vintages[k] - taken;
    }
    vintages[vintages.length - 1] = 0;
    return credited;
  }
}
