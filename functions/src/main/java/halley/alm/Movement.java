package halley.alm;

import halley.simulation.Execution;
import halley.simulation.Sample;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The steps from one year's Best Estimate to the next. Each is the gap between two valuations with
 * one seed.
 */
final class Movement {
  /** The valuations after the opening one, by the step that leads to each. */
  enum Step {
    /** The fund as expected a year on. Its step is what that year's volatility was worth. */
    TIME_VALUE,
    EXPERIENCE,
    ASSUMPTIONS,
    MARKETS,
    NEW_BUSINESS
  }

  /**
   * A row of the bridge.
   *
   * @param reached the Best Estimate after it
   */
  record Row(String name, double value, double standardError, double reached) {}

  private final AlmModel opening;
  private final YearEnd end;
  private final Map<Step, AlmModel> models;

  /**
   * Takes the valuations in their order. A step that changes nothing has the model of the one
   * before.
   */
  Movement(AlmModel opening, YearEnd end, Map<Step, AlmModel> models) {
    this.opening = opening;
    this.end = end;
    this.models = new EnumMap<>(models);
  }

  /** Refuses a movement that is past a limit. */
  void checkSize(int paths) {
    Stream.concat(Stream.of(opening), models.values().stream())
        .forEach(model -> model.checkSize(model.markets().paths(paths), models.size() + 1));
  }

  /** Values every step, and shows each run to a reader. */
  List<Row> run(int paths, long seed, Execution execution, Consumer<AlmPaths> closing) {
    Function<AlmModel, AlmPaths> simulate =
        model ->
            model.simulate(
                model.markets().paths(paths),
                seed,
                false,
                execution.part(1.0 / (models.size() + 1)));
    AlmPaths before = simulate.apply(opening);
    Sample first = estimate(before);
    double reached = first.moments().mean();
    List<Row> rows =
        new ArrayList<>(List.of(new Row("opening", reached, first.standardError(), reached)));
    double unwinding = end.rate * reached - (end.flowsWithInterest - end.flows);
    reached += unwinding;
    rows.add(new Row("unwinding", unwinding, Math.abs(end.rate) * first.standardError(), reached));
    reached -= end.flows;
    rows.add(new Row("expected_flows", 0 - end.flows, 0, reached));
    AlmModel last = opening;
    for (Map.Entry<Step, AlmModel> step : models.entrySet()) {
      AlmPaths after = step.getValue().equals(last) ? before : simulate.apply(step.getValue());
      double value = estimate(after).moments().mean();
      rows.add(
          new Row(
              step.getKey().name().toLowerCase(Locale.ROOT),
              value - reached,
              errorOfGap(after, before, step.getKey() == Step.TIME_VALUE ? 1 + end.rate : 1),
              value));
      reached = value;
      before = after;
      last = step.getValue();
    }
    rows.add(new Row("closing", reached, estimate(before).standardError(), reached));
    closing.accept(before);
    return rows;
  }

  private static Sample estimate(AlmPaths run) {
    return run.sample(path -> run.at(Measure.BEST_ESTIMATE, path));
  }

  /** Two tables with different numbers of paths share no draws. */
  private static double errorOfGap(AlmPaths after, AlmPaths before, double growth) {
    return after.paths() == before.paths()
        ? after
            .sample(
                path ->
                    after.at(Measure.BEST_ESTIMATE, path)
                        - growth * before.at(Measure.BEST_ESTIMATE, path))
            .standardError()
        : StrictMath.hypot(
            estimate(after).standardError(), growth * estimate(before).standardError());
  }
}
