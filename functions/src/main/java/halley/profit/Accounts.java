package halley.profit;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;

/** Each {@link Line} by year. Year 0 is the issue, and holds the first premiums. */
public final class Accounts {
  private final Map<Line, double[]> lines = new EnumMap<>(Line.class);
  private final int years;

  Accounts(int years) {
    this.years = years;
    for (Line line : Line.values()) {
      lines.put(line, new double[years + 1]);
    }
  }

  /** Returns the last year. */
  public int years() {
    return years;
  }

  double[] line(Line line) {
    return requireNonNull(lines.get(line));
  }

  /** Returns one figure. */
  public double at(Line line, int year) {
    return line(line)[year];
  }

  void add(Line line, int year, double amount) {
    line(line)[year] += amount;
  }

  /**
   * Returns these accounts with the {@link Line#OPTIONAL} lines of others, and shares their arrays.
   */
  Accounts withOptionsOf(Accounts other) {
    Accounts mixed = new Accounts(years);
    mixed.lines.putAll(lines);
    Line.OPTIONAL.forEach(line -> mixed.lines.put(line, other.line(line)));
    return mixed;
  }

  private double rise(Line line, int year) {
    return at(line, year) - (year == 0 ? 0 : at(line, year - 1));
  }

  private double sum(int year, Line... added) {
    double sum = 0;
    for (Line line : added) {
      sum += at(line, year);
    }
    return sum;
  }

  /** Returns a margin before tax. */
  public double margin(Margin margin, int year) {
    return switch (margin) {
      case TECHNICAL -> at(Line.PENALTIES, year);
      case FINANCIAL -> at(Line.INCOME, year) - at(Line.PROFIT_SHARING, year);
      case MANAGEMENT -> at(Line.FEES, year) - sum(year, Line.RETROCESSION, Line.EXPENSES);
      case ACQUISITION ->
          at(Line.LOADINGS, year) - sum(year, Line.COMMISSION, Line.ACQUISITION_COST);
      case GUARANTEE ->
          sum(year, Line.FLOOR_FEES, Line.FLOOR_INTEREST)
              - at(Line.FLOOR_CLAIMS, year)
              - rise(Line.FLOOR_RESERVE, year);
      case REINSURANCE -> at(Line.RECOVERIES, year) - at(Line.CEDED_PREMIUM, year);
    };
  }

  /** Returns the sum of the margins. */
  public double result(int year) {
    double result = 0;
    for (Margin margin : Margin.values()) {
      result += margin(margin, year);
    }
    return result;
  }

  /**
   * Returns the result less what comes in, net of what goes out and the rise in reserves. It should
   * be 0.
   */
  public double gap(int year) {
    double received =
        sum(
            year,
            Line.PREMIUMS,
            Line.INCOME,
            Line.UNIT_GROWTH,
            Line.FLOOR_INTEREST,
            Line.RECOVERIES);
    double paid =
        sum(
            year,
            Line.DEATHS,
            Line.SURRENDERS,
            Line.MATURITIES,
            Line.FLOOR_CLAIMS,
            Line.COMMISSION,
            Line.ACQUISITION_COST,
            Line.RETROCESSION,
            Line.EXPENSES,
            Line.CEDED_PREMIUM);
    return result(year)
        - (received
            - paid
            - rise(Line.EURO_RESERVE, year)
            - rise(Line.UNIT_RESERVE, year)
            - rise(Line.FLOOR_RESERVE, year));
  }
}
