package halley.reserving;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gathers dated payments into a triangle. Origins are calendar periods. Diagonals are valued at the
 * date of the last and at whole periods before it, so that the last is as complete as the others.
 */
final class PaymentTriangle {
  static final int MOST_ORIGINS = 1200;

  private final Period period;
  private final LocalDate asOf;

  /** The increments of each origin, the newest first. */
  private final List<double[]> rows = new ArrayList<>();

  PaymentTriangle(Period period, LocalDate asOf) {
    this.period = period;
    this.asOf = asOf;
  }

  /** Returns how many periods before the newest origin a date lies. */
  int age(LocalDate date) {
    return period.indexOf(asOf) - period.indexOf(date);
  }

  /** Adds a payment that is neither before its origin nor after the valuation. */
  void add(LocalDate origin, LocalDate paid, double amount) {
    while (rows.size() <= age(origin)) {
      rows.add(new double[rows.size() + 1]);
    }
    int diagonalsBack = paid.isAfter(period.before(asOf, age(paid))) ? age(paid) - 1 : age(paid);
    double[] row = rows.get(age(origin));
    int development = age(origin) - diagonalsBack;
    row[development] = Rounding.settled(row[development] + amount, amount);
  }

  /** Returns the increments, the oldest origin first. */
  double[][] increments() {
    return IntStream.range(0, rows.size())
        .mapToObj(i -> rows.get(rows.size() - 1 - i))
        .toArray(double[][]::new);
  }

  String originName(int origin) {
    return period.nameOf(period.indexOf(asOf) - (rows.size() - 1 - origin));
  }
}
