package halley.profit;

import halley.kernels.Kernels;
import halley.numerics.Roots;
import halley.numerics.internal.Ties;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What some accounts are worth to the shareholder. A loss earns its tax back at once. */
public final class Appraisal {
  /** The internal rate is sought on this many steps of ln(1 + rate), each side of 0. */
  private static final int STEPS = 600;

  private static final double STEP = 0.01;

  private final Accounts accounts;
  private final Capital capital;
  private final double[] discounts;
  private final double[] margins;

  Appraisal(Accounts accounts, Capital capital, double[] discounts, double[] margins) {
    this.accounts = accounts;
    this.capital = capital;
    this.discounts = discounts;
    this.margins = margins;
  }

  static Appraisal of(Accounts accounts, Capital capital, double[] discounts) {
    double[] margins = new double[discounts.length];
    Arrays.setAll(
        margins,
        t ->
            capital.margin(
                accounts.at(Line.EURO_RESERVE, t),
                accounts.at(Line.UNIT_RESERVE, t),
                accounts.at(Line.SUM_AT_RISK, t),
                accounts.at(Line.CEDED_AT_RISK, t)));
    return new Appraisal(accounts, capital, discounts, margins);
  }

  /** Returns the accounts. */
  public Accounts accounts() {
    return accounts;
  }

  /** Returns the value at issue of 1 at the end of a year. */
  public double discount(int year) {
    return discounts[year];
  }

  /** Returns the solvency margin at the end of a year. */
  public double solvencyMargin(int year) {
    return margins[year];
  }

  /** Returns what that margin gives back in a year, with its income after tax. */
  public double release(int year) {
    return capital.release(margins, discounts, year);
  }

  /** Returns the result after tax. */
  public double netResult(int year) {
    return accounts.result(year) * (1 - capital.tax());
  }

  /** Returns what the shareholder gets in a year. */
  public double flow(int year) {
    return netResult(year) + release(year);
  }

  /** A flow within rounding of 0 has no sign, so it decides neither a rate nor a payback. */
  private double flowBeyondRounding(int year) {
    int opening = Math.max(0, year - 1);
    double savings =
        accounts.at(Line.PREMIUMS, year)
            + accounts.at(Line.EURO_RESERVE, opening)
            + accounts.at(Line.UNIT_RESERVE, opening);
    return Math.abs(flow(year)) <= Ties.WIDTH * savings ? 0 : flow(year);
  }

  private double value(int first, IntToDoubleFunction amounts) {
    double value = 0;
    for (int t = first; t < discounts.length; t++) {
      value += amounts.applyAsDouble(t) * discounts[t];
    }
    return value;
  }

  /** Returns the value of the results after tax, the aside. */
  public double futureProfits() {
    return value(1, this::netResult);
  }

  /** Returns the value of one margin after tax, the included. */
  public double value(Margin margin) {
    return (1 - capital.tax()) * value(0, year -> accounts.margin(margin, year));
  }

  /** Returns the cost of holding the solvency margin. */
  public double costOfCapital() {
    return capital.cost(margins, discounts);
  }

  /** Returns the strain and future profits, less the costs of capital and of non-financial risk. */
  public double value() {
    return netResult(0) + futureProfits() - costOfCapital() - capital.riskCost();
  }

  /**
   * Returns the rates, from the lowest, at which the value of the flows turns from positive to
   * negative.
   */
  public List<Double> internalRates() {
    double[] flows =
        IntStream.range(0, discounts.length).mapToDouble(this::flowBeyondRounding).toArray();
    DoubleUnaryOperator value =
        force ->
            IntStream.range(0, flows.length)
                .mapToDouble(t -> flows[t] * Kernels.exp(-force * t))
                .sum();
    return IntStream.range(-STEPS, STEPS)
        .filter(k -> value.applyAsDouble(k * STEP) > 0 && value.applyAsDouble((k + 1) * STEP) <= 0)
        .mapToObj(k -> StrictMath.expm1(Roots.between(value, k * STEP, (k + 1) * STEP)))
        .toList();
  }

  /**
   * Returns the first year in which the flows so far, having been negative, reach 0: 0 if they
   * never are, and NaN if they stay so.
   */
  public double payback() {
    boolean[] owed = owed();
    for (int t = 1; t < owed.length; t++) {
      if (owed[t - 1] && !owed[t]) {
        return t;
      }
    }
    return owed[owed.length - 1] ? Double.NaN : 0;
  }

  /** Returns the first year after the payback in which the flows so far are negative again. */
  OptionalInt relapse() {
    boolean[] owed = owed();
    double payback = payback();
    return IntStream.range(0, owed.length).filter(t -> t > payback && owed[t]).findFirst();
  }

  /** Tells for each year whether the flows so far are negative. */
  private boolean[] owed() {
    boolean[] owed = new boolean[discounts.length];
    double total = 0;
    double size = 0;
    for (int t = 0; t < owed.length; t++) {
      total += flowBeyondRounding(t);
      size += Math.abs(flow(t));
      owed[t] = total < -Ties.WIDTH * size;
    }
    return owed;
  }
}
