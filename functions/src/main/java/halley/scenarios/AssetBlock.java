package halley.scenarios;

import halley.numerics.Poisson;
import halley.simulation.RandomStream;
import org.jspecify.annotations.Nullable;

/** The logarithm of a block's total return on an asset, over that on cash. */
final class AssetBlock {
  private final Asset asset;
  private final double drift;
  private final double noise;
  private final Poisson.@Nullable Counts counts;
  private final RandomStream arrivals;
  private final RandomStream sizes;
  final double[] excess = new double[RandomStream.BLOCK];

  /** What is the same for every block. */
  record Plan(Asset asset, String name, double step, Poisson.@Nullable Counts counts) {
    static Plan of(Asset asset, String name, double step) {
      return new Plan(
          asset, name, step, asset.jumps().rate() == 0 ? null : asset.jumps().counts(step));
    }
  }

  AssetBlock(Plan plan, long seed, int block) {
    asset = plan.asset();
    counts = plan.counts();
    drift =
        (asset.premium() - asset.vol() * asset.vol() / 2 - asset.jumps().compensator())
            * plan.step();
    noise = asset.vol() * Math.sqrt(plan.step());
    arrivals = RandomStream.of(seed, block, plan.name() + ".jumps");
    sizes = RandomStream.of(seed, block, plan.name() + ".sizes");
  }

  /** Takes a step with these standard normal shocks, and may overwrite them. */
  void step(double[] shocks) {
    for (int i = 0; i < excess.length; i++) {
      excess[i] += drift + noise * shocks[i];
    }
    if (counts != null) {
      double[] normals = new double[excess.length];
      sizes.normals(normals);
      arrivals.uniforms(shocks);
      for (int i = 0; i < excess.length; i++) {
        int jumps = counts.at(shocks[i]);
        excess[i] +=
            jumps * asset.jumps().mean() + Math.sqrt(jumps) * asset.jumps().vol() * normals[i];
      }
    }
  }
}
