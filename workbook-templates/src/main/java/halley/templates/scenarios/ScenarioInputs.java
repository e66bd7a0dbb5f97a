package halley.templates.scenarios;

import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Rule.SHARE;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.common.Simulation;
import halley.templates.kit.Form;
import halley.templates.kit.Kit;
import halley.templates.kit.Workings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The Inputs sheet of the economic scenarios, and the options {@code economy} that it gives. */
final class ScenarioInputs {
  static final int MAX_YEARS = 100;
  static final String CURVE_METHODS =
      "smith_wilson_swaps smith_wilson_zeros bootstrap nelson_siegel_zeros";
  static final String BY_SMITH_WILSON = "LEFT(curve_method,5)=\"smith\"";

  private static final String RATES_TYPED = "rate_source=\"typed\"";
  private static final String EQUITY_TYPED = "equity_source=\"typed\"";
  private static final String INFLATION_TYPED = "inflation_source=\"typed\"";
  private static final String HAS_MEAN = "OR(rate_model=\"cir\",rate_model=\"vasicek\")";
  private static final String TWO_FACTORS = "rate_model=\"g2pp\"";
  private static final String REAL_WORLD = "measure=\"real_world\"";
  private static final List<String> RISKS =
      List.of("rate", "rate2", "equity", "property", "inflation");
  private static final Map<String, Double> CORRELATIONS =
      Map.of(
          "corr_rate_rate2",
          -0.6,
          "corr_rate_equity",
          0.2,
          "corr_rate_property",
          0.1,
          "corr_equity_property",
          0.5);

  private final Form form;
  private final List<String> correlations = new ArrayList<>();

  ScenarioInputs(Kit kit) {
    form = kit.form("inputs", 1);
    form.heading("section.curve")
        .input("curve_method", "smith_wilson_swaps", PLAIN, oneOf(CURVE_METHODS.split(" ", -1)))
        .input("ufr", 0.033, PERCENT, between(0, 0.2))
        .usedIf(BY_SMITH_WILSON)
        .input("cra", 0.001, PERCENT, between(0, 0.02))
        .usedIf(BY_SMITH_WILSON)
        .input("va", 0, PERCENT, between(-0.02, 0.02))
        .usedIf(BY_SMITH_WILSON);
    Simulation.inputs(form, 5000)
        .input("years", 30, PLAIN, wholeBetween(1, MAX_YEARS))
        .input("draws", "antithetic", PLAIN, oneOf("random", "antithetic", "sobol"))
        .input("measure", "risk_neutral", PLAIN, oneOf("risk_neutral", "real_world"))
        .input(
            "variable",
            "rate",
            PLAIN,
            oneOf(
                "rate",
                "deflator",
                "cash",
                "equity",
                "equity_price",
                "property",
                "property_price",
                "inflation",
                "price_index"));
    rates();
    indices();
    form.heading("section.correlations");
    for (int i = 0; i < RISKS.size(); i++) {
      for (String other : RISKS.subList(i + 1, RISKS.size())) {
        String name = "corr_" + RISKS.get(i) + "_" + other;
        correlations.add(name);
        form.input(name, CORRELATIONS.getOrDefault(name, 0.0), DECIMAL, between(-1, 1));
      }
    }
  }

  private void rates() {
    form.heading("section.rates")
        .input("rate_model", "hull_white", PLAIN, oneOf("hull_white", "g2pp", "vasicek", "cir"))
        .input("rate_source", "typed", PLAIN, oneOf("typed", "history", "curve"))
        .input("history_frequency", 12, PLAIN, wholeBetween(1, 366))
        .input("rate_speed", 0.1, FACTOR, between(0, 20))
        .usedIf(RATES_TYPED)
        .input("rate_vol", 0.008, PERCENT, between(0, 0.1))
        .usedIf("AND(%s,rate_model<>\"cir\")".formatted(RATES_TYPED))
        .input("cir_vol", 0.045, PERCENT, SHARE)
        .usedIf("AND(%s,rate_model=\"cir\")".formatted(RATES_TYPED))
        .input("rate_mean", 0.035, PERCENT, between(-0.05, 0.3))
        .usedIf("AND(%s,%s)".formatted(RATES_TYPED, HAS_MEAN))
        .input("rate2_speed", 0.6, FACTOR, between(0, 20))
        .usedIf(TWO_FACTORS)
        .input("rate2_vol", 0.006, PERCENT, between(0, 0.1))
        .usedIf(TWO_FACTORS)
        .input("rate_premium", 0, FACTOR, between(-5, 5))
        .usedIf(REAL_WORLD);
  }

  private void indices() {
    form.heading("section.equity")
        .input("equity_source", "black_scholes", PLAIN, oneOf("typed", "black_scholes", "merton"))
        .input("equity_vol", 0.16, PERCENT, SHARE)
        .usedIf(EQUITY_TYPED)
        .input("equity_jumps", 0, DECIMAL, between(0, 1000))
        .usedIf(EQUITY_TYPED)
        .input("equity_jump_mean", 0, PERCENT, between(-1, 1))
        .usedIf(EQUITY_TYPED)
        .input("equity_jump_vol", 0, PERCENT, SHARE)
        .usedIf(EQUITY_TYPED)
        .input("equity_dividend", 0.025, PERCENT, between(0, 0.2))
        .input("equity_premium", 0.035, PERCENT, between(-0.2, 0.2))
        .usedIf(REAL_WORLD)
        .heading("section.property")
        .input("property_vol", 0.09, PERCENT, SHARE)
        .input("property_rent", 0.04, PERCENT, between(0, 0.2))
        .input("property_premium", 0.02, PERCENT, between(-0.2, 0.2))
        .usedIf(REAL_WORLD)
        .heading("section.inflation")
        .input("inflation_source", "history", PLAIN, oneOf("typed", "history"))
        .input("inflation_intercept", 0.002, PERCENT, between(-0.2, 0.2))
        .usedIf(INFLATION_TYPED)
        .input("inflation_slope", 0.55, FACTOR, between(-5, 5))
        .usedIf(INFLATION_TYPED)
        .input("inflation_vol", 0.004, PERCENT, between(0, 0.2))
        .usedIf(INFLATION_TYPED);
  }

  /** Defines the options, from the cells that are typed or from the fits that are chosen. */
  void define(Kit kit) {
    Workings workings =
        kit.workings().step("fitted_model", "IF(rate_model=\"cir\",\"cir\",\"vasicek\")");
    String history = ScenarioFits.history("{fitted_model}");
    String curve = ScenarioFits.curve("{fitted_model}", "parameters");
    form.heading("section.used");
    for (String parameter : List.of("speed", "mean")) {
      form.figure(
          "used_" + parameter,
          FACTOR,
          "IF(%s,rate_%s,IF(rate_source=\"history\",%s,%s))"
              .formatted(
                  RATES_TYPED,
                  parameter,
                  ScenarioFits.value(history, parameter),
                  ScenarioFits.value(curve, parameter)));
    }
    String merton = ScenarioFits.equity("merton");
    form.figure(
            "used_vol",
            PERCENT,
            "IF(%s,IF(rate_model=\"cir\",cir_vol,rate_vol),%s)"
                .formatted(RATES_TYPED, ScenarioFits.value(history, "vol")))
        .figure(
            "used_equity_vol",
            PERCENT,
            "IF(%s,equity_vol,%s)"
                .formatted(
                    EQUITY_TYPED,
                    ScenarioFits.value(ScenarioFits.equity("{equity_source}"), "vol")));
    for (String parameter : List.of("jumps", "jump_vol")) {
      form.figure(
          "used_equity_" + parameter,
          FACTOR,
          "IF(%s,equity_%s,IF(equity_source=\"merton\",%s,0))"
              .formatted(EQUITY_TYPED, parameter, ScenarioFits.value(merton, parameter)));
    }
    for (String parameter : List.of("intercept", "slope", "vol")) {
      form.figure(
          "used_inflation_" + parameter,
          FACTOR,
          "IF(%s,inflation_%s,%s)"
              .formatted(
                  INFLATION_TYPED,
                  parameter,
                  ScenarioFits.value(ScenarioFits.INFLATION, parameter)));
    }
    workings
        .options(
            "rate_terms",
            "rate_model; rate_speed={used_speed}; rate_vol={used_vol}; rate_premium; rate2_speed={IF(%1$s,rate2_speed,\"\")}; rate2_vol={IF(%1$s,rate2_vol,\"\")}; rate_mean={IF(%2$s,used_mean,\"\")}"
                .formatted(TWO_FACTORS, HAS_MEAN))
        .options(
            "equity_terms",
            "equity_vol={used_equity_vol}; equity_jumps={used_equity_jumps}; equity_jump_vol={used_equity_jump_vol}; equity_jump_mean={IF(%s,equity_jump_mean,\"\")}"
                .formatted(EQUITY_TYPED))
        .options(
            "inflation_terms",
            "inflation_intercept={used_inflation_intercept};"
                + " inflation_slope={used_inflation_slope}; inflation_vol={used_inflation_vol}")
        .options(
            "other_terms",
            "equity_dividend; equity_premium; property_vol; property_rent; property_premium; draws;"
                + " "
                + String.join("; ", correlations));
    kit.formula(
        "economy", options("{rate_terms}; {equity_terms}; {inflation_terms}; {other_terms}"));
  }
}
