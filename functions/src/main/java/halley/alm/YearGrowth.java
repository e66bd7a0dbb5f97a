package halley.alm;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * By cohort, what a year multiplies an account by, before and after its fee: over the whole year,
 * until deaths and lapses fall, and from then to the end of the year.
 */
final class YearGrowth {
  /** The share of a year's excess return that has the mean and the variance of half a year's. */
  private static final double HALF_YEARS_RISK = Math.sqrt(0.5);

  /** The factors of one account. */
  static final class Factors {
    final double[] gross;
    final double[] net;

    private Factors(int size) {
      gross = new double[size];
      net = new double[size];
      Arrays.fill(gross, 1);
      Arrays.fill(net, 1);
    }
  }

  /** The factors of one account over the three spans. */
  record Spans(Factors whole, Factors toExit, Factors fromExit) {
    private static Spans of(Cohorts book) {
      Factors whole = new Factors(book.size);
      Factors fromExit = new Factors(book.size);
      return new Spans(whole, book.midYear ? fromExit : whole, fromExit);
    }
  }

  private final Cohorts book;
  final Spans euro;
  final Spans units;

  /** What half a year's fee leaves of the units. */
  private final double[] halfKept;

  /**
   * The fees that the factors were last worked out for. Most years share theirs with the year
   * before.
   */
  private double @Nullable [] euroFee;

  private double @Nullable [] unitFee;

  YearGrowth(Cohorts book) {
    this.book = book;
    euro = Spans.of(book);
    units = Spans.of(book);
    halfKept = new double[book.size];
  }

  /** Sets the year's factors, given the euro accounts' guaranteed rates net of their fees. */
  @SuppressWarnings("ReferenceEquality") // Equal rows of fees are one array.
  void set(MarketYear market, double[] netRate) {
    int row = market.year - 1;
    if (euroFee != book.euroFee[row]) {
      euroFee = book.euroFee[row];
      setEuro(netRate);
    }
    double[] fee = book.unitFee[row];
    double cash = 1 + market.cashRate;
    double excess = market.equity - cash;
    line(cash, excess, units.whole().gross);
    double[] gross = units.whole().gross;
    double[] net = units.whole().net;
    for (int c = 0; c < net.length; c++) {
      net[c] = gross[c] * (1 - fee[c]);
    }
    if (book.midYear) {
      if (unitFee != fee) {
        unitFee = fee;
        halve(c -> 1 - fee[c], halfKept);
      }
      line(Math.sqrt(cash), HALF_YEARS_RISK * excess / Math.sqrt(cash), units.toExit().gross);
      multiply(units.toExit().gross, halfKept, units.toExit().net);
    }
  }

  private void setEuro(double[] netRate) {
    for (int c = 0; c < book.size; c++) {
      euro.whole().gross[c] = 1 + book.guaranteedRate[c];
      euro.whole().net[c] = 1 + netRate[c];
    }
    if (book.midYear) {
      halve(c -> euro.whole().gross[c], euro.toExit().gross);
      halve(c -> euro.whole().net[c], euro.toExit().net);
    }
  }

  private static void halve(IntToDoubleFunction year, double[] into) {
    for (int c = 0; c < into.length; c++) {
      into[c] = Math.sqrt(year.applyAsDouble(c));
    }
  }

  private void line(double cash, double excess, double[] into) {
    double[] equity = book.unitEquity;
    for (int c = 0; c < into.length; c++) {
      into[c] = cash + equity[c] * excess;
    }
  }

  static void multiply(double[] first, double[] second, double[] into) {
    for (int c = 0; c < into.length; c++) {
      into[c] = first[c] * second[c];
    }
  }
}
