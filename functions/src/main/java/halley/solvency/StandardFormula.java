package halley.solvency;

import static halley.solvency.RiskCharge.CATASTROPHE;
import static halley.solvency.RiskCharge.CONCENTRATION;
import static halley.solvency.RiskCharge.CURRENCY;
import static halley.solvency.RiskCharge.DEFAULT;
import static halley.solvency.RiskCharge.DISABILITY;
import static halley.solvency.RiskCharge.EQUITY_TYPE1;
import static halley.solvency.RiskCharge.EQUITY_TYPE2;
import static halley.solvency.RiskCharge.EXPENSE;
import static halley.solvency.RiskCharge.HEALTH;
import static halley.solvency.RiskCharge.INFRASTRUCTURE;
import static halley.solvency.RiskCharge.INFRASTRUCTURE_CORPORATE;
import static halley.solvency.RiskCharge.LAPSE_DOWN;
import static halley.solvency.RiskCharge.LAPSE_UP;
import static halley.solvency.RiskCharge.LONGEVITY;
import static halley.solvency.RiskCharge.MASS_LAPSE;
import static halley.solvency.RiskCharge.MORTALITY;
import static halley.solvency.RiskCharge.NON_LIFE;
import static halley.solvency.RiskCharge.PROPERTY;
import static halley.solvency.RiskCharge.RATE_DOWN;
import static halley.solvency.RiskCharge.RATE_UP;
import static halley.solvency.RiskCharge.REVISION;
import static halley.solvency.RiskCharge.SPREAD;
import static java.util.Objects.requireNonNull;

import halley.numerics.Check;
import halley.numerics.internal.Ties;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The tree from the charges to the solvency capital requirement. */
public final class StandardFormula {

  private final Rulebook rules;
  private final Map<RiskCharge, Loss> charges;
  private final Map<String, Loss> modules = new LinkedHashMap<>();
  private final double adjustment;
  private final double operational;

  /**
   * A loss with future profit sharing held at its value before the shock, and with it free to fall.
   */
  public record Loss(double gross, double net) {
    /** No loss. */
    public static final Loss NONE = new Loss(0, 0);

    /**
     * Returns the worse of some scenarios, which the net loss decides (articles 142 and 165).
     * Between net losses that differ only by rounding, the gross loss decides, and then their
     * order.
     */
    public static Loss worst(Loss... losses) {
      return Stream.of(losses)
          .reduce((first, second) -> second.exceeds(first) ? second : first)
          .orElseThrow();
    }

    private boolean exceeds(Loss other) {
      double rounding =
          Ties.WIDTH
              * (Math.abs(gross) + Math.abs(net) + Math.abs(other.gross) + Math.abs(other.net));
      return Math.abs(net - other.net) > rounding
          ? net > other.net
          : gross > other.gross + rounding;
    }

    /** Returns it with a gain counted as 0. */
    public Loss floored() {
      return new Loss(Math.max(0, gross), Math.max(0, net));
    }

    Loss plus(Loss other) {
      return new Loss(gross + other.gross, net + other.net);
    }
  }

  /**
   * What the formula needs besides the charges. Premiums and provisions leave out unit-linked ones.
   *
   * @param discretionary the future discretionary benefits in the Best Estimate
   * @param premiums those earned in the last twelve months, and {@code earlierPremiums} before
   * @param unitExpenses the last twelve months' for unit-linked business
   */
  public record Volumes(
      double discretionary,
      double intangibles,
      double premiums,
      double earlierPremiums,
      double provisions,
      double unitExpenses) {
    /** Checks the figures. */
    public Volumes {
      Check.notNegative("discretionary", discretionary);
      Check.notNegative("intangibles", intangibles);
      Check.notNegative("premiums", premiums);
      Check.notNegative("earlier_premiums", earlierPremiums);
      Check.notNegative("unit_expenses", unitExpenses);
    }

    /** Returns the others. */
    public Volumes withoutIntangibles() {
      return new Volumes(discretionary, 0, premiums, earlierPremiums, provisions, unitExpenses);
    }
  }

  /** Aggregates. A charge that is missing, or is a gain, counts as 0. */
  public StandardFormula(Map<RiskCharge, Loss> charges, Volumes volumes, Rulebook rules) {
    this.rules = rules;
    this.charges = Map.copyOf(charges);
    Loss interest = put("interest", Loss.worst(of(RATE_DOWN), of(RATE_UP)));
    double rho = rules.number("corr_equity");
    Loss equity =
        put(
            "equity",
            aggregate(
                new double[][] {{1, rho}, {rho, 1}},
                of(EQUITY_TYPE1),
                of(EQUITY_TYPE2).plus(of(INFRASTRUCTURE)).plus(of(INFRASTRUCTURE_CORPORATE))));
    String direction = interest.equals(of(RATE_DOWN)) ? "market_down" : "market_up";
    Loss market =
        put(
            "market",
            aggregate(
                rules.matrix(direction),
                interest,
                equity,
                of(PROPERTY),
                of(SPREAD),
                of(CONCENTRATION),
                of(CURRENCY)));
    Loss lapse = put("lapse", Loss.worst(of(LAPSE_UP), of(LAPSE_DOWN), of(MASS_LAPSE)));
    Loss life =
        put(
            "life",
            aggregate(
                rules.matrix("life"),
                of(MORTALITY),
                of(LONGEVITY),
                of(DISABILITY),
                of(EXPENSE),
                of(REVISION),
                lapse,
                of(CATASTROPHE)));
    Loss[] parts = {market, of(DEFAULT), life, of(HEALTH), of(NON_LIFE)};
    Loss together = aggregate(rules.matrix("bscr"), parts);
    Loss apart = Stream.of(parts).reduce(Loss.NONE, Loss::plus);
    put(
        "diversification",
        new Loss(together.gross() - apart.gross(), together.net() - apart.net()));
    double intangibles = rules.number("intangibles") * volumes.intangibles();
    Loss basic = put("bscr", together.plus(new Loss(intangibles, intangibles)));
    adjustment = -Math.max(0, Math.min(basic.gross() - basic.net(), volumes.discretionary()));
    operational = operational(basic.gross(), volumes);
  }

  private Loss of(RiskCharge charge) {
    return charges.getOrDefault(charge, Loss.NONE).floored();
  }

  private Loss put(String name, Loss loss) {
    modules.put(name, loss);
    return loss;
  }

  private static Loss aggregate(double[][] correlations, Loss... parts) {
    return new Loss(
        Aggregation.of(Stream.of(parts).mapToDouble(Loss::gross).toArray(), correlations),
        Aggregation.of(Stream.of(parts).mapToDouble(Loss::net).toArray(), correlations));
  }

  private double operational(double basic, Volumes volumes) {
    double growth =
        Math.max(
            0,
            volumes.premiums()
                - (1 + rules.number("operational_growth")) * volumes.earlierPremiums());
    double onVolume =
        Math.max(
            rules.number("operational_premiums") * (volumes.premiums() + growth),
            rules.number("operational_provisions") * Math.max(0, volumes.provisions()));
    return Math.min(rules.number("operational_cap") * basic, onVolume)
        + rules.number("operational_unit_expenses") * volumes.unitExpenses();
  }

  /** Returns the requirement before the adjustment for deferred tax. */
  public double beforeTax() {
    return requireNonNull(modules.get("bscr")).gross() + adjustment + operational;
  }

  private double taxAdjustment(double tax, double deferredTax) {
    return -Math.min(Check.probability("tax", tax) * beforeTax(), Math.max(0, deferredTax));
  }

  /**
   * Returns the requirement. A loss is relieved of tax only as far as a net deferred liability
   * goes.
   */
  public double scr(double tax, double deferredTax) {
    return beforeTax() + taxAdjustment(tax, deferredTax);
  }

  /** Returns the modules, then the steps to the requirement, whose net is NaN. */
  public Map<String, Loss> tree(double tax, double deferredTax) {
    Map<String, Loss> tree = new LinkedHashMap<>(modules);
    tree.put("provisions_adjustment", new Loss(adjustment, Double.NaN));
    tree.put("operational", new Loss(operational, Double.NaN));
    tree.put("tax_adjustment", new Loss(taxAdjustment(tax, deferredTax), Double.NaN));
    tree.put("scr", new Loss(scr(tax, deferredTax), Double.NaN));
    return tree;
  }
}
