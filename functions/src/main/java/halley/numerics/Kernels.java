package halley.numerics;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A fast exponential and logarithm for inner loops, where those of {@code StrictMath} would take
 * most of the time. They use additions, multiplications and tables, so they give the same bits on
 * every platform, and vector instructions can too. Seeded figures depend on them.
 */
public final class Kernels {
  /** Below this argument the exponential is nearly subnormal; it is taken as 0. */
  private static final double FLOOR = -707;

  private static final double CEILING = 709;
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

  /** ln(c) and 1 / c for c = i / PARTS, where i runs up to 1.5 PARTS. */
  private static final double[] LOGS = table(StrictMath::log);

  private static final double[] INVERSES = table(c -> 1 / c);
  private static final long THREE_QUARTERS = Double.doubleToRawLongBits(0.75);

  private Kernels() {}

  private static double[] table(DoubleUnaryOperator function) {
    return IntStream.range(0, 2 * PARTS)
        .mapToDouble(i -> function.applyAsDouble((double) i / PARTS))
        .toArray();
  }

  /** Returns ln(x), within 3 ulps. */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return StrictMath.log(x);
    }
    // x = 2^power m, with m from 0.75 to 1.5 and within half a part of a tabulated c.
    long bits = Double.doubleToRawLongBits(x);
    long power = (bits - THREE_QUARTERS) >> 52;
    double m = Double.longBitsToDouble(bits - (power << 52));
    double rounded = m * PARTS + ROUNDER;
    int part = (int) Double.doubleToRawLongBits(rounded) & (2 * PARTS - 1);
    double r = (m - (rounded - ROUNDER) / PARTS) * INVERSES[part];
    double r2 = r * r;
    double bend =
        (-1.0 / 2 + r * (1.0 / 3))
            + r2 * ((-1.0 / 4 + r * (1.0 / 5)) + r2 * (-1.0 / 6 + r * (1.0 / 7)));
    double parts = (double) power * PARTS;
    return (parts * PART_HIGH + LOGS[part]) + (r + (r2 * bend + parts * PART_LOW));
  }

  /** Returns exp(x), within 2 ulps; or 0 where that is below 1e-307. */
  public static double exp(double x) {
    if (!(x >= FLOOR && x <= CEILING)) {
      return x < FLOOR ? 0 : StrictMath.exp(x);
    }
    double rounded = x * PARTS_PER_UNIT + ROUNDER;
    double parts = rounded - ROUNDER;
    double r = (x - parts * PART_HIGH) - parts * PART_LOW;
    double r2 = r * r;
    double excess = r + r2 * ((1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120)));
    long whole = Double.doubleToRawLongBits(rounded);
    double power =
        Double.longBitsToDouble(POWERS[(int) whole & (PARTS - 1)] + (whole >> PART_BITS << 52));
    return power + power * excess;
  }
}
