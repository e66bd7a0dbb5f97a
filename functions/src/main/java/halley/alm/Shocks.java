package halley.alm;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.solvency.RateShock;
import halley.solvency.RiskCharge;
import halley.solvency.Rulebook;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** The reruns of the standard formula that a fund's assets and contracts call for. */
record Shocks(Rulebook rules, double symmetricAdjustment, double curveAdjustment) {
  Shocks {
    if (Math.abs(symmetricAdjustment) > rules.number("most_adjustment")) {
      throw new DomainException(
          "symmetric_adjustment",
          "must be a decimal within %s of 0, but is %s"
              .formatted(
                  Decimals.brief(rules.number("most_adjustment")),
                  Decimals.brief(symmetricAdjustment)));
    }
    RateShock.checkAdjustment(curveAdjustment);
  }

  /** Returns the market shocks of each charge, of which the worst counts. Some may do nothing. */
  Map<RiskCharge, List<MarketShock>> market() {
    Map<RiskCharge, List<MarketShock>> shocks = new EnumMap<>(RiskCharge.class);
    shocks.put(RiskCharge.RATE_UP, rates(RateShock.UP));
    shocks.put(RiskCharge.RATE_DOWN, rates(RateShock.DOWN));
    double listed = rules.number("equity_type1") + symmetricAdjustment;
    shocks.put(
        RiskCharge.EQUITY_TYPE1,
        List.of(
            new MarketShock(
                UnaryOperator.identity(),
                holding ->
                    holding.kind() == Holding.Kind.EQUITY
                        ? listed
                        : holding.kind() == Holding.Kind.STRATEGIC
                            ? rules.number("equity_strategic")
                            : 0,
                listed)));
    shocks.put(
        RiskCharge.EQUITY_TYPE2,
        fall(Holding.Kind.OTHER_EQUITY, rules.number("equity_type2") + symmetricAdjustment));
    shocks.put(
        RiskCharge.INFRASTRUCTURE,
        fall(Holding.Kind.INFRASTRUCTURE, infrastructure("infrastructure")));
    shocks.put(
        RiskCharge.INFRASTRUCTURE_CORPORATE,
        fall(Holding.Kind.INFRASTRUCTURE_CORPORATE, infrastructure("infrastructure_corporate")));
    shocks.put(RiskCharge.PROPERTY, fall(Holding.Kind.PROPERTY, rules.number("property")));
    shocks.put(
        RiskCharge.SPREAD,
        List.of(
            of(
                holding ->
                    holding.bond() == null
                        ? 0
                        : rules.spreadFactor(holding.rating(), holding.duration()))));
    double currency = rules.number("currency");
    shocks.put(
        RiskCharge.CURRENCY,
        List.of(
            of(holding -> currency * holding.foreign()),
            of(holding -> -currency * holding.foreign())));
    return shocks;
  }

  private double infrastructure(String name) {
    return rules.number(name) + rules.number(name + "_adjustment") * symmetricAdjustment;
  }

  private List<MarketShock> rates(RateShock shock) {
    return List.of(
        new MarketShock(curve -> shock.of(curve, curveAdjustment, rules), holding -> 0, 0));
  }

  private static List<MarketShock> fall(Holding.Kind kind, double share) {
    return List.of(of(holding -> holding.kind() == kind ? share : 0));
  }

  private static MarketShock of(ToDoubleFunction<Holding> fall) {
    return new MarketShock(UnaryOperator.identity(), fall, 0);
  }

  /** Returns the life shocks. All but that of expenses strike only where they cost. */
  Map<RiskCharge, LifeShock> life() {
    Map<RiskCharge, LifeShock> shocks = new EnumMap<>(RiskCharge.class);
    shocks.put(RiskCharge.MORTALITY, LifeShock.ofDeaths(1 + rules.number("mortality"), 0));
    shocks.put(RiskCharge.LONGEVITY, LifeShock.ofDeaths(1 - rules.number("longevity"), 0));
    shocks.put(
        RiskCharge.EXPENSE,
        LifeShock.ofExpenses(1 + rules.number("expense"), rules.number("expense_inflation")));
    shocks.put(RiskCharge.LAPSE_UP, LifeShock.ofLapses(1 + rules.number("lapse_up"), 1, 0));
    shocks.put(
        RiskCharge.LAPSE_DOWN,
        LifeShock.ofLapses(1 - rules.number("lapse_down"), rules.number("lapse_most_fall"), 0));
    shocks.put(RiskCharge.MASS_LAPSE, LifeShock.ofLapses(1, 1, rules.number("mass_lapse")));
    shocks.put(RiskCharge.CATASTROPHE, LifeShock.ofDeaths(1, rules.number("catastrophe")));
    return shocks;
  }
}
