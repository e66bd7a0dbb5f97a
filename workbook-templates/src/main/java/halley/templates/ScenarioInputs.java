package halley.templates;

import static halley.templates.Formula.pairs;
import static halley.templates.Formula.pick;
import static halley.templates.Formula.text;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.kit.Panel;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The Inputs sheet of the economic scenarios. It ends in the text named {@code economy}. */
final class ScenarioInputs {
  static final int MOST_YEARS = 100;

  private static final List<Integer> WIDTHS = List.of(36, 21, 10, 96);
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

  private ScenarioInputs() {}

  static void describe(SheetKit sheet) {
    Panel first =
        sheet.panel(
            "Inputs: the curve and rates",
            "The sample is illustrative. Equity, property, inflation and the correlations are to"
                + " the right.",
            WIDTHS);
    simulation(first);
    rates(first);
    Panel second =
        sheet.panel(
            "Inputs: the other risks",
            "The Calibration sheet shows what the histories say.",
            WIDTHS);
    indices(second);
    Panel third =
        sheet.panel(
            "Inputs: correlations",
            "A matrix that cannot exist is refused, with the risks that contradict each other.",
            WIDTHS);
    List<String> names = correlations(third);
    third
        .heading("What the formulas are given")
        .derivedText(
            "rate_terms",
            "Rates",
            text(
                    "rate_model={rate_model}; rate_speed={used_speed}; rate_vol={used_vol};"
                        + " rate_premium={rate_premium}")
                + "&IF(rate_model=\"g2pp\",%s,IF(OR(rate_model=\"cir\",rate_model=\"vasicek\"),%s,\"\"))"
                    .formatted(
                        text("; " + pairs("rate2_speed", "rate2_vol")),
                        text("; rate_mean={used_mean}")))
        .derivedText(
            "equity_terms",
            "Equity",
            "IF(equity_source=\"typed\",%s,IF(equity_source=\"merton\",%s,%s))"
                .formatted(
                    text(
                        pairs("equity_vol", "equity_jumps", "equity_jump_mean", "equity_jump_vol")),
                    fitted("equity_", ScenarioFits.equity("merton"), "vol", "jumps", "jump_vol"),
                    fitted("equity_", ScenarioFits.equity("black_scholes"), "vol")))
        .derivedText(
            "inflation_terms",
            "Inflation",
            "IF(inflation_source=\"typed\",%s,%s)"
                .formatted(
                    text(pairs("inflation_intercept", "inflation_slope", "inflation_vol")),
                    fitted("inflation_", ScenarioFits.INFLATION, "intercept", "slope", "vol")))
        .derivedText(
            "economy",
            "All together",
            text(
                "{rate_terms}; {equity_terms}; {inflation_terms}; "
                    + pairs(
                        "equity_dividend",
                        "equity_premium",
                        "property_vol",
                        "property_rent",
                        "property_premium",
                        "draws")
                    + "; "
                    + pairs(names.toArray(String[]::new))));
  }

  private static String fitted(String prefix, String fit, String... rows) {
    return text(
        Arrays.stream(rows)
            .map(row -> prefix + row + "={" + pick(fit, row, "value") + "}")
            .collect(Collectors.joining("; ")));
  }

  private static void simulation(Panel panel) {
    panel
        .heading("Curve")
        .input(
            "curve_method",
            "Method",
            "smith_wilson_swaps",
            PLAIN,
            "choice",
            oneOf("smith_wilson_swaps", "smith_wilson_zeros", "bootstrap", "nelson_siegel_zeros"))
        .meaning(
            "It also says what the quotes are: bootstrap takes money-market rates and par yields.")
        .input("ufr", "Ultimate forward rate", 0.033, PERCENT, "a year", between(0, 0.2))
        .meaning("For Smith-Wilson, like the next two. EIOPA publishes all three.")
        .input("cra", "Credit risk adjustment", 0.001, PERCENT, "a year", between(0, 0.02))
        .meaning("Taken off each quote.")
        .input("va", "Volatility adjustment", 0, PERCENT, "a year", between(-0.02, 0.02))
        .meaning("Added to the zero rates up to the last quote.")
        .heading("Simulation")
        .input("years", "Horizon", 30, PLAIN, "years", wholeBetween(1, MOST_YEARS))
        .meaning("Up to 100.")
        .input("paths", "Paths", 5000, WHOLE, "count", wholeBetween(100, 1_000_000))
        .meaning("Four times as many halve the standard errors.")
        .input("seed", "Seed", 1, PLAIN, "number", wholeBetween(0, 1_000_000_000))
        .meaning("The same seed gives the same scenarios.")
        .input(
            "draws", "Draws", "antithetic", PLAIN, "choice", oneOf("random", "antithetic", "sobol"))
        .meaning("The last two give smaller errors for as many paths.")
        .input(
            "measure",
            "Measure",
            "risk_neutral",
            PLAIN,
            "choice",
            oneOf("risk_neutral", "real_world"))
        .meaning(
            "Risk-neutral to value, real-world to forecast. Only the real world has the premiums.")
        .input(
            "variable",
            "Variable on the Paths sheet",
            "rate",
            PLAIN,
            "choice",
            oneOf(
                "rate",
                "deflator",
                "cash",
                "equity",
                "equity_price",
                "property",
                "property_price",
                "inflation",
                "price_index"))
        .meaning("Every variable comes from the same paths.");
  }

  private static void rates(Panel panel) {
    panel
        .heading("Rates")
        .input(
            "rate_model",
            "Model",
            "hull_white",
            PLAIN,
            "choice",
            oneOf("hull_white", "g2pp", "vasicek", "cir"))
        .meaning("The first two fit the curve exactly. The others start from its short rate.")
        .input(
            "rate_source",
            "Speed, mean and volatility from",
            "typed",
            PLAIN,
            "choice",
            oneOf("typed", "history", "curve"))
        .meaning(
            "With curve, the volatility is the history's. Hull-White and G2++ take Vasicek's fit.")
        .input("history_frequency", "Rows of history", 12, PLAIN, "a year", wholeBetween(1, 366))
        .meaning("12 for monthly rows.")
        .input("rate_speed", "Speed of mean reversion", 0.1, FACTOR, "a year", between(0, 20))
        .meaning("Used if typed is chosen, like the next three.")
        .input("rate_vol", "Volatility", 0.008, PERCENT, "a year", between(0, 0.1))
        .meaning("In points of rate. Not for CIR.")
        .input("cir_vol", "Volatility in CIR", 0.045, PERCENT, "a year", between(0, 1))
        .meaning("It multiplies the square root of the rate.")
        .input("rate_mean", "Long-term mean", 0.035, PERCENT, "a year", between(-0.05, 0.3))
        .meaning("For Vasicek's model and CIR.")
        .input("rate2_speed", "Speed of the second factor", 0.6, FACTOR, "a year", between(0, 20))
        .meaning("For G2++.")
        .input("rate2_vol", "Its volatility", 0.006, PERCENT, "a year", between(0, 0.1))
        .meaning("For G2++.")
        .input("rate_premium", "Market price of rate risk", 0, FACTOR, "number", between(-5, 5))
        .meaning("As risk_premium in VASICEK_BOND, or for CIR in CIR_BOND.")
        .derived("used_speed", "Speed used", chosen("speed"))
        .derived("used_mean", "Mean used", chosen("mean"))
        .derived(
            "used_vol",
            "Volatility used",
            "IF(rate_source=\"typed\",IF(rate_model=\"cir\",cir_vol,rate_vol),%s)"
                .formatted(pick(ScenarioFits.history("{fitted_model}"), "vol", "value")))
        .derived("fitted_model", "Model fitted", "IF(rate_model=\"cir\",\"cir\",\"vasicek\")");
  }

  private static String chosen(String parameter) {
    return "IF(rate_source=\"typed\",rate_%s,IF(rate_source=\"history\",%s,%s))"
        .formatted(
            parameter,
            pick(ScenarioFits.history("{fitted_model}"), parameter, "value"),
            pick(ScenarioFits.curve("{fitted_model}", "parameters"), parameter, "value"));
  }

  private static void indices(Panel panel) {
    panel
        .heading("Equity")
        .input(
            "equity_source",
            "Volatility and jumps from",
            "black_scholes",
            PLAIN,
            "choice",
            oneOf("typed", "black_scholes", "merton"))
        .meaning("The next four cells, or that model fitted to the history.")
        .input("equity_vol", "Volatility", 0.16, PERCENT, "a year", between(0, 1))
        .meaning("Jumps aside.")
        .input("equity_jumps", "Jumps", 0, DECIMAL, "a year", between(0, 1000))
        .meaning("0 for none.")
        .input("equity_jump_mean", "Mean of a jump", 0, PERCENT, "of the price", between(-1, 1))
        .meaning("Of its logarithm, like the next.")
        .input(
            "equity_jump_vol",
            "Standard deviation of a jump",
            0,
            PERCENT,
            "of the price",
            between(0, 1))
        .meaning("Jumps leave the expected value alone.")
        .input("equity_dividend", "Dividend yield", 0.025, PERCENT, "a year", between(0, 0.2))
        .meaning("equity reinvests it, and equity_price pays it out.")
        .input("equity_premium", "Risk premium", 0.035, PERCENT, "a year", between(-0.2, 0.2))
        .meaning("The real world's expected return above the short rate.")
        .heading("Property")
        .input("property_vol", "Volatility", 0.09, PERCENT, "a year", between(0, 1))
        .meaning("Property has no jumps.")
        .input("property_rent", "Rent yield", 0.04, PERCENT, "a year", between(0, 0.2))
        .meaning("As the dividend yield.")
        .input("property_premium", "Risk premium", 0.02, PERCENT, "a year", between(-0.2, 0.2))
        .meaning("As equity's.")
        .heading("Inflation")
        .input(
            "inflation_source",
            "Its line in the short rate from",
            "history",
            PLAIN,
            "choice",
            oneOf("typed", "history"))
        .meaning("The next three cells, or the regression on the history.")
        .input("inflation_intercept", "Intercept", 0.002, PERCENT, "a year", between(-0.2, 0.2))
        .meaning("Inflation when the short rate is 0.")
        .input("inflation_slope", "Slope", 0.55, FACTOR, "number", between(-5, 5))
        .meaning("Points of inflation for a point of rate.")
        .input("inflation_vol", "Standard deviation", 0.004, PERCENT, "a year", between(0, 0.2))
        .meaning("Of a year's distance from the line.");
  }

  private static List<String> correlations(Panel panel) {
    panel
        .heading("Correlations")
        .remark(
            "Each is between the shocks of two risks. rate2 is the second factor of G2++, and no"
                + " other model reads it.");
    List<String> names = new ArrayList<>();
    for (int i = 0; i < RISKS.size(); i++) {
      for (String other : RISKS.subList(i + 1, RISKS.size())) {
        String name = "corr_" + RISKS.get(i) + "_" + other;
        names.add(name);
        panel.input(
            name,
            RISKS.get(i) + " and " + other,
            CORRELATIONS.getOrDefault(name, 0.0),
            DECIMAL,
            "-1 to 1",
            between(-1, 1));
      }
    }
    return names;
  }
}
