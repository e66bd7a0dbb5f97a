package halley.lapse;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.Arrays;

/** Yearly lapse rates by seniority: completed years in force, from 0. The last rate holds on. */
public final class LapseLaw {
  private final int first;
  private final double[] rates;
  private final boolean flat;

  private LapseLaw(int first, double[] rates) {
    this.first = first;
    this.rates = rates;
    flat = first == 0 && Arrays.stream(rates).allMatch(rate -> rate == rates[0]);
  }

  /** Returns the law with these rates for policy years 1, 2 and so on. */
  public static LapseLaw of(double... rates) {
    return from(0, rates);
  }

  static LapseLaw from(int seniority, double[] rates) {
    Check.atLeastOne("lapses", rates.length);
    return new LapseLaw(
        seniority, Arrays.stream(rates).map(rate -> Check.probability("lapses", rate)).toArray());
  }

  /** Returns the first seniority that has a rate. */
  int first() {
    return first;
  }

  /** Returns the seniority whose rate holds on. */
  int last() {
    return first + rates.length - 1;
  }

  /** Tells whether the rate is the same at every seniority. */
  public boolean isFlat() {
    return flat;
  }

  /**
   * Returns the rate of the coming year. A mean seniority mixes the two years that it lies between.
   */
  public double rate(double seniority) {
    if (!(seniority >= first)) {
      throw new DomainException(
          "lapses",
          "start at seniority %d, but a rate is needed for %s"
              .formatted(first, Decimals.brief(seniority)));
    }
    double position = Math.min(seniority - first, rates.length - 1);
    int whole = (int) position;
    return position == whole
        ? rates[whole]
        : rates[whole] + (position - whole) * (rates[whole + 1] - rates[whole]);
  }
}
