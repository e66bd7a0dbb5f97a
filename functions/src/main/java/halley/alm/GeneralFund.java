package halley.alm;

import halley.alm.AssetLine.Group;
import halley.numerics.internal.Ties;
import java.util.ArrayList;
import java.util.List;

/** The assets behind the euro accounts and own funds, on one path. */
final class GeneralFund {
  private final Insurer.Management rules;
  private final double dividend;
  private final double rent;
  private final double negligible;
  private final List<AssetLine> lines = new ArrayList<>();

  /** New equity and new property each join one line. */
  private final AssetLine newEquity = AssetLine.ofIndex(Group.EQUITY, 0, 0);

  private final AssetLine newProperty = AssetLine.ofIndex(Group.PROPERTY, 0, 0);

  /** Each class's share of market value after the last trade. Cash has the rest. */
  private double bondWeight;

  private double equityWeight;
  private double propertyWeight;

  double cash;

  /** Gains that were realised and are not yet in any year's accounts. */
  double bondGains;

  double otherGains;

  /** The lines' totals, as of the last change. */
  double bonds;

  private double equity;
  private double property;
  private double bondBook;
  private double otherBook;

  /**
   * Takes the shares of their value that equity and property pay out each year, and the amount
   * below which the fund is empty.
   */
  GeneralFund(
      List<AssetLine> opening,
      double cash,
      Insurer.Management rules,
      double dividend,
      double rent,
      double negligible) {
    this.negligible = negligible;
    this.cash = cash;
    this.rules = rules;
    this.dividend = dividend;
    this.rent = rent;
    opening.forEach(line -> lines.add(line.copy()));
    lines.add(newEquity);
    lines.add(newProperty);
    total();
    weigh();
  }

  List<AssetLine> lines() {
    return lines;
  }

  double invested() {
    return bonds + equity + property;
  }

  double marketValue() {
    return invested() + cash;
  }

  double bookValue() {
    return bondBook + otherBook + cash;
  }

  /** Returns the net unrealised loss on what is not a bond. */
  double otherLoss() {
    return Math.max(0, otherBook - equity - property);
  }

  private void total() {
    bonds = 0;
    equity = 0;
    property = 0;
    bondBook = 0;
    otherBook = 0;
    for (AssetLine line : lines) {
      if (line.group == Group.BONDS) {
        bonds += line.marketValue;
        bondBook += line.bookValue;
      } else {
        equity += line.group == Group.EQUITY ? line.marketValue : 0;
        property += line.group == Group.PROPERTY ? line.marketValue : 0;
        otherBook += line.bookValue;
      }
    }
  }

  private void weigh() {
    double whole = invested() + Math.max(0, cash);
    double scale = whole > negligible ? 1 / whole : 0;
    bondWeight = bonds * scale;
    equityWeight = equity * scale;
    propertyWeight = property * scale;
  }

  /** Collects a year's income and revalues. Returns the income, with the amortisation of bonds. */
  double collectIncome(MarketYear market) {
    double income = cash * market.cashRate;
    cash += income;
    for (AssetLine line : lines) {
      double book = line.bookValue;
      double paid =
          switch (line.group) {
            case BONDS -> line.passBondYear(market);
            case EQUITY -> line.passIndexYear(market.equity, dividend);
            case PROPERTY -> line.passIndexYear(market.property, rent);
          };
      cash += paid;
      income += paid + line.bookValue - book;
    }
    lines.removeIf(line -> line.maturity == market.year);
    total();
    return income;
  }

  /** Invests the cash in hand, or sells to make up its lack. What cannot be raised is borrowed. */
  void trade(MarketYear market) {
    if (cash > 0) {
      buy(market);
    } else if (cash < 0) {
      sell();
    }
    total();
    weigh();
  }

  private void buy(MarketYear market) {
    boolean onlyBonds = bonds < (rules.leastBonds() - Ties.WIDTH) * marketValue();
    double spare = cash;
    double forBonds = onlyBonds ? spare : spare * bondWeight;
    if (forBonds > 0) {
      AssetLine bond = AssetLine.atPar(forBonds, market, rules.bondTerm());
      lines.add(bond);
      cash -= forBonds;
    }
    if (!onlyBonds) {
      add(newEquity, spare * equityWeight);
      add(newProperty, spare * propertyWeight);
    }
  }

  private void add(AssetLine line, double amount) {
    line.marketValue += amount;
    line.bookValue += amount;
    cash -= amount;
  }

  /** Lines at a gain go first. Sales that would take bonds below their share fall on the others. */
  private void sell() {
    double need = Math.min(-cash, invested());
    double winners = 0;
    double winningBonds = 0;
    for (AssetLine line : lines) {
      double value = line.isAtGain() ? line.marketValue : 0;
      winners += value;
      winningBonds += line.group == Group.BONDS ? value : 0;
    }
    double ofWinners = share(need, winners);
    double ofLosers = share(need - winners, invested() - winners);
    double planned = ofWinners * winningBonds + ofLosers * (bonds - winningBonds);
    double allowed =
        Math.max(need - equity - property, bonds - rules.leastBonds() * (invested() - need));
    double ofPlan = planned > 0 ? share(allowed, planned) : 1;
    double ofRest = share((1 - ofPlan) * planned, equity + property - (need - planned));
    for (AssetLine line : lines) {
      double first = line.isAtGain() ? ofWinners : ofLosers;
      dispose(line, line.group == Group.BONDS ? first * ofPlan : first + (1 - first) * ofRest);
    }
  }

  private static double share(double part, double whole) {
    return part <= 0 ? 0 : part < whole ? part / whole : 1;
  }

  private void dispose(AssetLine line, double share) {
    cash += share * line.marketValue;
    if (line.group == Group.BONDS) {
      bondGains += share * line.gain();
    } else {
      otherGains += share * line.gain();
    }
    line.keep(1 - share);
  }

  /** Sells and buys back equity to realise an amount, up to a share of its gains. */
  void realiseEquityGains(double wanted, double most) {
    double gains = 0;
    for (AssetLine line : lines) {
      gains += line.group == Group.EQUITY ? Math.max(0, line.gain()) : 0;
    }
    double share = Math.min(most, share(wanted, gains));
    for (AssetLine line : lines) {
      double realised = line.group == Group.EQUITY ? share * Math.max(0, line.gain()) : 0;
      line.bookValue += realised;
      otherGains += realised;
    }
    total();
  }
}
