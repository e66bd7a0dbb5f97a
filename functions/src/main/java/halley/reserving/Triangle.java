package halley.reserving;

import halley.numerics.Check;
import halley.numerics.DomainException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cumulative claims by origin period and development period, both counted from 0. The oldest origin
 * comes first and no origin is known for longer than an older one, so any trapezoid will do.
 */
public final class Triangle {
  private final double[][] rows;
  private final List<String> origins;
  private final List<String> developments;

  private Triangle(double[][] rows, List<String> origins, List<String> developments) {
    this.rows = rows;
    this.origins = origins;
    this.developments = developments;
  }

  /** Returns a triangle of cumulative amounts. Each row ends at its latest known cell. */
  public static Triangle cumulative(double[][] amounts) {
    if (amounts.length == 0) {
      throw new DomainException("triangle", "has no origins");
    }
    double[][] rows = new double[amounts.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = amounts[i].clone();
      if (rows[i].length == 0 || (i > 0 && rows[i].length > rows[i - 1].length)) {
        throw new DomainException(
            "triangle", "row " + (i + 1) + " is empty, or longer than the row above");
      }
      for (double amount : rows[i]) {
        Check.finite("triangle", amount);
      }
    }
    return new Triangle(rows, numbered(rows.length), numbered(rows[0].length));
  }

  /** Returns the triangle that these increments add up to. */
  public static Triangle incremental(double[][] amounts) {
    double[][] sums = new double[amounts.length][];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = amounts[i].clone();
      double size = 0;
      for (int j = 0; j < sums[i].length; j++) {
        size += Math.abs(amounts[i][j]);
        sums[i][j] = j == 0 ? sums[i][j] : Rounding.settled(sums[i][j] + sums[i][j - 1], size);
      }
    }
    return cumulative(sums);
  }

  private static List<String> numbered(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
  }

  /** Returns the same triangle with the user's labels, which messages then use. */
  Triangle named(List<String> originNames, List<String> developmentNames) {
    return new Triangle(rows, originNames, developmentNames);
  }

  /** Returns the number of origin periods. */
  public int origins() {
    return rows.length;
  }

  /** Returns the number of development periods. */
  public int developments() {
    return rows[0].length;
  }

  /** Returns how many development periods are known for an origin. */
  public int known(int origin) {
    return rows[origin].length;
  }

  /** Returns a known cumulative amount. */
  public double amount(int origin, int development) {
    return rows[origin][development];
  }

  /** Returns an origin's latest amount. */
  public double latest(int origin) {
    return rows[origin][known(origin) - 1];
  }

  double increment(int origin, int development) {
    return rows[origin][development] - (development == 0 ? 0 : rows[origin][development - 1]);
  }

  double ratio(int origin, int development) {
    return rows[origin][development + 1] / rows[origin][development];
  }

  /** Returns the origins' latest amounts added up without their signs, to judge rounding by. */
  double size() {
    return IntStream.range(0, origins()).mapToDouble(i -> Math.abs(latest(i))).sum();
  }

  /** Tells whether every origin that has yet to step on from a development period stands at 0. */
  boolean onlyZerosAwait(int development) {
    return IntStream.range(originsKnownAt(development + 1), origins())
        .allMatch(i -> latest(i) == 0);
  }

  /** Returns how many periods ago a fully developed origin reached its last cell. */
  int periodsPast(int origin) {
    return Math.max(0, originsKnownAt(developments() - 1) - 1 - origin);
  }

  String developmentName(int development) {
    return developments.get(development);
  }

  /** Returns how many origins are known at a development period; they are the oldest ones. */
  int originsKnownAt(int development) {
    return (int) Arrays.stream(rows).filter(row -> row.length > development).count();
  }

  String originName(int origin) {
    return origins.get(origin);
  }

  /** Names the step from a development period to the next. */
  String linkName(int development) {
    return developments.get(development) + " to " + developments.get(development + 1);
  }
}
