package halley.alm;

import static halley.alm.Measure.BEST_ESTIMATE;
import static halley.alm.Measure.DISCRETIONARY;

import halley.simulation.Execution;
import halley.solvency.RiskCharge;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fund's projection, and the same again after each shock, all on the same draws. */
final class Reruns {
  /** The most projections that it takes, with those that choose the contracts to shock. */
  static final int RUNS = 30;

  private final double negligible;

  final AlmPaths central;
  final Map<RiskCharge, AlmPaths> shocked = new EnumMap<>(RiskCharge.class);

  Reruns(AlmModel model, Shocks shocks, int paths, long seed, Execution execution) {
    negligible = model.negligible;
    central = model.simulate(paths, seed, true, execution.part(1.0 / RUNS));
    Function<AlmModel, AlmPaths> run =
        changed -> changed.simulate(paths, seed, false, execution.part(1.0 / RUNS));
    shocks
        .market()
        .forEach(
            (charge, ways) ->
                shocked.put(
                    charge,
                    worst(
                        ways.stream()
                            .map(
                                shock ->
                                    isIdle(charge, shock, model)
                                        ? central
                                        : run.apply(
                                            model.after(shock, LifeShock.NONE, point -> false))))));
    Execution aside = execution.part(0);
    PointValues values = new PointValues(model, aside);
    int points = model.insurer().contracts().size();
    shocks
        .life()
        .forEach(
            (charge, shock) -> {
              IntPredicate raised =
                  charge == RiskCharge.EXPENSE ? point -> true : values.raisedBy(shock, aside);
              long count = IntStream.range(0, points).filter(raised).count();
              // Groups are tried one at a time, which misses what a large shock does to the assets.
              AlmPaths all = run.apply(model.after(MarketShock.NONE, shock, point -> true));
              AlmPaths some =
                  count == points
                      ? all
                      : count == 0
                          ? central
                          : run.apply(model.after(MarketShock.NONE, shock, raised));
              shocked.put(charge, worst(Stream.of(some, all)));
            });
  }

  private AlmPaths worst(Stream<AlmPaths> runs) {
    return runs.reduce((first, second) -> isWorse(second, first) ? second : first).orElseThrow();
  }

  /** The net loss decides. Between two that differ only by rounding, the gross loss does. */
  private boolean isWorse(AlmPaths one, AlmPaths other) {
    double net = central.sample(path -> net(one, path) - net(other, path)).moments().mean();
    return Math.abs(net) > negligible
        ? net > 0
        : central.sample(path -> gross(one, path) - gross(other, path)).moments().mean()
            > negligible;
  }

  private static boolean isIdle(RiskCharge charge, MarketShock shock, AlmModel model) {
    return charge != RiskCharge.RATE_UP
        && charge != RiskCharge.RATE_DOWN
        && shock.unitFall() == 0
        && model.insurer().holdings().stream()
            .allMatch(holding -> shock.fall().applyAsDouble(holding) == 0);
  }

  /** Returns the fall in assets less Best Estimate, on one path. */
  double net(AlmPaths after, int path) {
    return (central.assets() - after.assets())
        + (after.at(BEST_ESTIMATE, path) - central.at(BEST_ESTIMATE, path));
  }

  /** Returns the same with discretionary benefits held at their value before the shock. */
  double gross(AlmPaths after, int path) {
    return net(after, path) - (after.at(DISCRETIONARY, path) - central.at(DISCRETIONARY, path));
  }
}
