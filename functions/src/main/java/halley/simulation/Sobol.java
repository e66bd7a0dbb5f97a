package halley.simulation;

import halley.numerics.Normal;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Normal shocks from Sobol's points, with Owen's nested scrambling. A step and risk is a dimension;
 * past the last one that has direction numbers, the draws are random.
 */
final class Sobol implements Draws.Normals {
  static final int SEQUENCES = 16;
  private static final int DIMENSIONS = 1000;

  /** Enough for the most paths allowed. Below these bits a scrambled point is uniform. */
  private static final int INDEX_BITS = 20;

  private static final int[][] DIRECTIONS = directions();

  private final long key;
  private final int firstPoint;
  private final int stride;
  private final RandomStream beyond;
  private long dimension;

  Sobol(long seed, int block, int slot, int stride, RandomStream beyond) {
    key = RandomStream.mix(seed);
    firstPoint = block * (RandomStream.BLOCK / SEQUENCES);
    dimension = slot;
    this.stride = stride;
    this.beyond = beyond;
  }

  /** The library runs in Gray's order, where point 2^(k + 1) - 1 is direction k alone. */
  private static int[][] directions() {
    SobolSequenceGenerator generator = new SobolSequenceGenerator(DIMENSIONS);
    int[][] directions = new int[DIMENSIONS][INDEX_BITS];
    for (int bit = 0; bit < INDEX_BITS; bit++) {
      double[] point = generator.skipTo((2 << bit) - 1);
      for (int d = 0; d < DIMENSIONS; d++) {
        directions[d][bit] = (int) (point[d] * (1 << INDEX_BITS));
      }
    }
    return directions;
  }

  @Override
  public void next(double[] into) {
    if (dimension >= DIMENSIONS) {
      beyond.normals(into);
      return;
    }
    for (int i = 0; i < into.length; i += SEQUENCES) {
      int point = 0;
      for (int index = firstPoint + i / SEQUENCES; index != 0; index &= index - 1) {
        point ^= DIRECTIONS[(int) dimension][Integer.numberOfTrailingZeros(index)];
      }
      for (int sequence = 0; sequence < SEQUENCES; sequence++) {
        into[i + sequence] =
            Normal.quantile(
                scrambled(point, RandomStream.mix(key + dimension * SEQUENCES + sequence)));
      }
    }
    dimension += stride;
  }

  /**
   * Flips each bit by a random function of the bits above it. One hash serves a tree of five
   * levels.
   */
  private static double scrambled(int point, long tree) {
    int flips = 0;
    for (int low = INDEX_BITS - 5; low >= 0; low -= 5) {
      long coins = RandomStream.mix(tree + ((point | (1 << INDEX_BITS)) >>> (low + 5)));
      int digits = ((point >>> low) & 31) | 32;
      for (int bit = 4; bit >= 0; bit--) {
        flips |= (int) ((coins >>> (digits >>> (bit + 1))) & 1) << (low + bit);
      }
    }
    double rest =
        ((double) (RandomStream.mix(tree + (point | (1 << INDEX_BITS))) >>> 34) + 0.5) * 0x1p-30;
    return ((point ^ flips) + rest) / (1 << INDEX_BITS);
  }
}
