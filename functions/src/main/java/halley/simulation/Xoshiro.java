package halley.simulation;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.LongProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Blackman and Vigna's xoshiro256++, with the bits of Commons RNG's. It also fills an array with
 * that library's ziggurat draws at twice the speed, by keeping its state in registers for the 98%
 * of them that fall inside a layer.
 */
final class Xoshiro extends LongProvider {
  /** The width of each layer, for a signed draw and for one shifted to be positive. */
  static final double[] NORMAL = layers(ZigguratSampler.NormalizedGaussian::of, 253, 0);

  static final double[] EXPONENTIAL = layers(ZigguratSampler.Exponential::of, 252, 1);

  private long s0;
  private long s1;
  private long s2;
  private long s3;

  Xoshiro(long s0, long s1, long s2, long s3) {
    this.s0 = s0;
    this.s1 = s1;
    this.s2 = s2;
    this.s3 = s3;
  }

  /**
   * The low byte picks a layer, and is lost in rounding, so a power of 2 reads the width off
   * exactly.
   */
  private static double[] layers(
      Function<UniformRandomProvider, ContinuousSampler> sampler, int count, int shift) {
    return IntStream.range(0, count)
        .mapToDouble(
            layer ->
                sampler.apply(() -> (1L << 62) + layer).sample() / (double) (1L << (62 - shift)))
        .toArray();
  }

  @Override
  public long next() {
    long result = Long.rotateLeft(s0 + s3, 23) + s0;
    long shifted = s1 << 17;
    s2 ^= s0;
    s3 ^= s1;
    s1 ^= s2;
    s0 ^= s3;
    s2 ^= shifted;
    s3 = Long.rotateLeft(s3, 45);
    return result;
  }

  /** Writes what the sampler, which draws from this generator, would give one by one. */
  void fill(double[] into, double[] layers, int shift, ContinuousSampler sampler) {
    for (int i = inLayers(into, 0, layers, shift);
        i < into.length;
        i = inLayers(into, i + 1, layers, shift)) {
      into[i] = sampler.sample();
    }
  }

  /** Stops before the first draw that is outside the layers, and returns its index. */
  private int inLayers(double[] into, int from, double[] layers, int shift) {
    long a = s0;
    long b = s1;
    long c = s2;
    long d = s3;
    int i = from;
    for (; i < into.length; i++) {
      long bits = Long.rotateLeft(a + d, 23) + a;
      int layer = (int) bits & 255;
      if (layer >= layers.length) {
        break;
      }
      into[i] = layers[layer] * (double) (shift == 0 ? bits : bits >>> 1);
      long shifted = b << 17;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = Long.rotateLeft(d, 45);
    }
    s0 = a;
    s1 = b;
    s2 = c;
    s3 = d;
    return i;
  }
}
