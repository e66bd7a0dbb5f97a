package halley.alm;

import static java.util.Objects.requireNonNull;

import halley.rates.TermStructure;
import halley.solvency.RateShock;
import halley.solvency.RiskCharge;
import halley.solvency.StandardFormula;
import halley.solvency.StandardFormula.Loss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The tree from the reruns down to the coverage. It is a function of some means over the paths, so
 * the standard error of each figure follows from its slopes in them (the delta method).
 */
final class SolvencyPosition {
  private static final List<Measure> CENTRAL =
      List.of(
          Measure.BEST_ESTIMATE,
          Measure.DISCRETIONARY,
          Measure.EURO_BEST_ESTIMATE,
          Measure.FUTURE_PROFITS);

  private final AlmModel model;
  private final Reruns runs;
  private final Shocks shocks;
  private final Given given;
  private final TermStructure basicCurve;

  /**
   * The figures of each path that the tree takes the means of: those above, then each gross and net
   * loss.
   */
  private final List<IntToDoubleFunction> inputs = new ArrayList<>();

  /** The benefits and costs still to come in each year, as a share of today's. */
  private final double[] runOff;

  private final double[] means;
  private final List<Map<String, Loss>> nudged;
  private final double nudge;

  final Map<String, Loss> tree;

  /**
   * What the projection cannot give.
   *
   * @param volumes takes discretionary benefits and the euro Best Estimate
   * @param surplusFunds the part of the profit-sharing reserve that counts as own funds
   */
  record Given(
      Map<RiskCharge, Double> charges,
      BiFunction<Double, Double, StandardFormula.Volumes> volumes,
      double surplusFunds) {}

  SolvencyPosition(AlmModel model, Reruns runs, Shocks shocks, Given given) {
    this.model = model;
    this.runs = runs;
    this.shocks = shocks;
    this.given = given;
    basicCurve =
        RateShock.changed(model.curve(), (maturity, rate) -> rate - shocks.curveAdjustment());
    AlmPaths central = runs.central;
    CENTRAL.forEach(measure -> inputs.add(path -> central.at(measure, path)));
    for (AlmPaths after : runs.shocked.values()) {
      inputs.add(path -> runs.gross(after, path));
      inputs.add(path -> runs.net(after, path));
    }
    double today = central.remainingAfter(0);
    runOff =
        IntStream.range(0, model.years())
            .mapToDouble(
                year ->
                    today > 0
                        ? Math.max(
                            0, central.remainingAfter(year) / model.curve().discount(year) / today)
                        : 0)
            .toArray();
    means = inputs.stream().mapToDouble(input -> central.sample(input).moments().mean()).toArray();
    tree = tree(means);
    nudge = 1e-9 * Math.max(1e-9, central.scale);
    nudged =
        IntStream.range(0, means.length)
            .mapToObj(
                k ->
                    tree(
                        IntStream.range(0, means.length)
                            .mapToDouble(j -> means[j] + (j == k ? nudge : 0))
                            .toArray()))
            .toList();
  }

  private Map<String, Loss> tree(double[] at) {
    Map<RiskCharge, Loss> charges = new EnumMap<>(RiskCharge.class);
    int next = CENTRAL.size();
    for (RiskCharge charge : runs.shocked.keySet()) {
      charges.put(charge, new Loss(at[next], at[next + 1]).floored());
      next += 2;
    }
    Map<String, Loss> rows = new LinkedHashMap<>();
    charges.forEach((charge, loss) -> rows.put(charge.label(), loss));
    given.charges().forEach((charge, amount) -> charges.put(charge, new Loss(amount, amount)));
    // Surplus funds are own funds, so they are no longer among the benefits that absorb a loss.
    StandardFormula.Volumes volumes =
        given.volumes().apply(Math.max(0, at[1] - given.surplusFunds()), at[2]);
    StandardFormula formula = new StandardFormula(charges, volumes, shocks.rules());

    // The undertaking that would take the fund over hedges its market risk, and has no intangibles
    // and no tax relief. It takes over no other business (article 38).
    charges.keySet().removeIf(RiskCharge::isMarket);
    charges.remove(RiskCharge.HEALTH);
    charges.remove(RiskCharge.NON_LIFE);
    double unhedged =
        new StandardFormula(charges, volumes.withoutIntangibles(), shocks.rules()).beforeTax();
    double riskMargin =
        shocks
            .rules()
            .riskMargin(Arrays.stream(runOff).map(share -> share * unhedged).toArray(), basicCurve);

    double tax = model.insurer().management().tax();
    double excess =
        runs.central.assets() + volumes.intangibles() - at[0] - riskMargin + given.surplusFunds();
    double deferredTax =
        tax
            * Math.max(
                0,
                excess
                    - given.surplusFunds()
                    - model.ownFunds
                    - model.insurer().reserves().capitalisation());
    rows.putAll(formula.tree(tax, deferredTax));
    double scr = formula.scr(tax, deferredTax);
    double profits = at[3] - model.ownFunds;
    double years =
        IntStream.range(0, runOff.length)
            .mapToDouble(year -> runOff[year] * model.curve().discount(year))
            .sum();
    BiConsumer<String, Double> put =
        (name, value) ->
            rows.put(name, new Loss(Double.isFinite(value) ? value : Double.NaN, Double.NaN));
    put.accept("assets", runs.central.assets());
    put.accept("best_estimate", at[0]);
    put.accept("discretionary", at[1]);
    put.accept("risk_margin", riskMargin);
    put.accept("deferred_tax", deferredTax);
    put.accept("own_funds", excess - deferredTax);
    put.accept("coverage", (excess - deferredTax) / scr);
    put.accept("return_on_capital", profits / (scr * years));
    put.accept("return_on_scr", profits / scr);
    return rows;
  }

  /**
   * Returns the standard error of one side of a row. The pattern of the run-off is taken as known.
   */
  double error(String item, ToDoubleFunction<Loss> side) {
    double value = side.applyAsDouble(requireNonNull(tree.get(item)));
    double[] slopes =
        nudged.stream()
            .mapToDouble(
                other -> (side.applyAsDouble(requireNonNull(other.get(item))) - value) / nudge)
            .toArray();
    int[] moving = IntStream.range(0, slopes.length).filter(k -> slopes[k] != 0).toArray();
    return runs.central
        .sample(
            path -> {
              double sum = 0;
              for (int k : moving) {
                sum += slopes[k] * (inputs.get(k).applyAsDouble(path) - means[k]);
              }
              return sum;
            })
        .standardError();
  }
}
