package halley.simulation;

import java.util.stream.IntStream;

/**
 * A fast exponential for the inside of a time step, where {@code StrictMath.exp} alone would take a
 * third of the time allowed. It uses additions, multiplications and one table, so vector
 * instructions can give the same bits.
 */
final class ExpKernel {
  /** Below this argument the exponential is nearly subnormal; it is taken as 0. */
  private static final double FLOOR = -707;

  private static final int PART_BITS = 7;
  private static final int PARTS = 1 << PART_BITS;
  private static final double PARTS_PER_UNIT = PARTS / StrictMath.log(2);

  /** ln(2) / PARTS in two pieces; the first is short, so that its multiples are exact. */
  private static final double PART_HIGH = 0x1.62e42feep-1 / PARTS;

  private static final double PART_LOW = 0x1.a39ef35793c76p-33 / PARTS;

  /** Adding this rounds to a whole number and leaves it in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** The bits of 2^(i / PARTS). */
  private static final long[] POWERS =
      IntStream.range(0, PARTS)
          .mapToLong(i -> Double.doubleToRawLongBits(StrictMath.pow(2, (double) i / PARTS)))
          .toArray();

  private ExpKernel() {}

  /** Returns exp(x) for x &le; 0, within 2 ulps. */
  static double exp(double x) {
    double rounded = x * PARTS_PER_UNIT + ROUNDER;
    double parts = rounded - ROUNDER;
    double r = (x - parts * PART_HIGH) - parts * PART_LOW;
    double r2 = r * r;
    double excess = r + r2 * ((1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120)));
    long whole = Double.doubleToRawLongBits(rounded);
    double power =
        Double.longBitsToDouble(POWERS[(int) whole & (PARTS - 1)] + (whole >> PART_BITS << 52));
    return x >= FLOOR ? power + power * excess : 0;
  }
}
