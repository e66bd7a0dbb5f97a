package halley.simulation;

import halley.kernels.Kernels;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The random numbers of one risk in one block of paths: xoshiro256++ under McFarland's ziggurat.
 *
 * <p>A stream depends only on the seed, the block's index and the risk's name. The derivation and
 * {@link #BLOCK} decide the figures that a seed gives, so neither may ever change.
 */
public final class RandomStream {
  /** Paths in a block. A block is always simulated whole, so more paths keep the first ones. */
  public static final int BLOCK = 256;

  private final Xoshiro generator;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final ZigguratSampler.Exponential exponential;

  private RandomStream(Xoshiro generator) {
    this.generator = generator;
    normal = ZigguratSampler.NormalizedGaussian.of(generator);
    exponential = ZigguratSampler.Exponential.of(generator);
  }

  /** Opens a stream at its start. */
  public static RandomStream of(long seed, int block, String risk) {
    long key = mix(mix(seed) + block);
    for (int i = 0; i < risk.length(); i++) {
      key = mix(key + risk.charAt(i));
    }
    SplitMix64 state = new SplitMix64(key);
    return new RandomStream(new Xoshiro(state.next(), state.next(), state.next(), state.next()));
  }

  /** Returns how many blocks hold so many paths. */
  public static int blocksFor(int paths) {
    return (paths - 1) / BLOCK + 1;
  }

  /** Fills the array with standard normal draws. */
  public void normals(double[] into) {
    generator.fill(into, Xoshiro.NORMAL, 0, normal);
  }

  /** Fills the array with exponential draws of mean 1. */
  public void exponentials(double[] into) {
    generator.fill(into, Xoshiro.EXPONENTIAL, 1, exponential);
  }

  /** Fills the array with uniform draws from 0 to 1, excluded. */
  public void uniforms(double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = generator.nextDouble();
    }
  }

  /** Returns a whole number from 0 up to a bound, excluded. */
  public int below(int bound) {
    return generator.nextInt(bound);
  }

  /** Returns one gamma draw of scale 1. For a whole block of one shape, see {@link GammaStream}. */
  public double gamma(double shape) {
    double draw =
        new GammaRejection(shape < 1 ? shape + 1 : shape).draw(normal(), exponential(), this);
    return shape < 1 ? draw * Kernels.exp(-exponential() / shape) : draw;
  }

  double normal() {
    return normal.sample();
  }

  double exponential() {
    return exponential.sample();
  }

  static long mix(long value) {
    return new SplitMix64(value).next();
  }
}
