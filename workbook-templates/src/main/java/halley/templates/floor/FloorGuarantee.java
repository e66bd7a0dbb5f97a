package halley.templates.floor;

import static halley.templates.kit.Format.CASH;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.FEE;
import static halley.templates.kit.Format.MONEY;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Formula.options;
import static halley.templates.kit.Formula.padded;
import static halley.templates.kit.Rule.AMOUNT;
import static halley.templates.kit.Rule.SHARE;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.Template;
import halley.templates.common.LifeTables;
import halley.templates.common.Simulation;
import halley.templates.kit.Columns;
import halley.templates.kit.Data;
import halley.templates.kit.Form;
import halley.templates.kit.Formula;
import halley.templates.kit.FrontPage;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.TableSheet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A floor on unit-linked contracts: its price, its reserves policy by policy, and its real-world
 * margin.
 */
public final class FloorGuarantee {
  /** The template. */
  public static final Template TEMPLATE =
      new Template(
          "floor-guarantee",
          "The fair fee of a floor, a portfolio's reserves and hedge, and the real-world margin",
          "booked reserve",
          "booked_reserve",
          FloorGuarantee.class,
          FloorGuarantee::describe);

  private static final int MAX_POLICIES = 20_000;
  private static final int MAX_INDICES = 1000;
  private static final int MAX_YEARS = 131;

  /** Only the Greeks by index read a policy's index. */
  private static final String INDEX_UNUSED = "no use was made of index|\"index\" was not read";

  private static final String BOOK =
      "policies_data," + LifeTables.MORTALITY + "," + options("{basis}; vol");
  private static final String VALUES =
      "claims fees reserve put_reserve deterministic_reserve booked_reserve delta vega sum_at_risk";
  private static final String GREEKS =
      "reserve delta gamma vega rho theta reserve_se delta_se gamma_se vega_se rho_se theta_se"
          + " claims fees put_reserve deterministic_reserve booked_reserve";

  private FloorGuarantee() {}

  private static String value(String options) {
    return "FLOOR_VALUE(%s,%s,%s)".formatted(BOOK, options, FloorPricing.TABLES);
  }

  private static String simulated(String function, String options) {
    return "%s(%s,paths,seed,%s,%s)".formatted(function, BOOK, options, FloorPricing.TABLES);
  }

  private static String margin(String options) {
    return "FLOOR_MARGIN_SIM(funds_data,%s,margin_options,margin_paths,seed,%s,%s)"
        .formatted(LifeTables.MORTALITY, options, FloorPricing.TABLES);
  }

  private static void describe(Kit kit) {
    FrontPage front = kit.frontPage().amounts("MAX(booked_reserve,ABS(book_gamma)/100)", "units");
    FloorPricing.basis(kit);
    front.chart(FloorPricing.pricing(kit));
    Data policies =
        kit.data("policies")
            .data(
                "policies",
                SampleBook.policies(),
                List.of(
                    PLAIN, PLAIN, PLAIN, PLAIN, CASH, CASH, CASH, PERCENT, PERCENT, PLAIN, PERCENT),
                MAX_POLICIES + 1,
                20);
    ResultTable closed =
        kit.workings()
            .optional("closed_total", value(options("output=total")), 1, "policy " + VALUES)
            .expecting(INDEX_UNUSED);
    kit.workings().step("closed_form", closed.isAvailable());
    TableSheet reserves = kit.tables("reserves");
    ResultTable greeks =
        kit.tables("hedge")
            .table(
                "greeks",
                simulated("FLOOR_GREEKS", padded("output=indices")),
                MAX_INDICES + 1,
                Columns.of(PLAIN, "index").and(MONEY, GREEKS));
    kit.tables("policy_greeks")
        .table(
            "policy_greeks",
            simulated("FLOOR_GREEKS", options("output=policies")),
            ResultTable.EVERY_ROW,
            Columns.of(PLAIN, "policy").and(CASH, GREEKS))
        .expecting(INDEX_UNUSED);
    // A total is in closed form if every policy has one, and else with the others simulated.
    UnaryOperator<String> total =
        key ->
            "IF(closed_form,%s,%s)".formatted(closed.pick("total", key), greeks.pick("total", key));
    reserves(kit, reserves, total.apply("claims"));
    ResultTable margin = margin(kit);
    LifeTables tables = LifeTables.describe(kit);

    Form results =
        front
            .results()
            .heading("section.new_contract")
            .result("headline_fee", FEE, "fair_fee")
            .figure("headline_merton_fee", FEE, "merton_fee")
            .heading("section.portfolio")
            .result("booked_reserve", MONEY, total.apply("booked_reserve"));
    Stream.of("put_reserve", "deterministic_reserve", "delta")
        .forEach(key -> results.figure(key, MONEY, total.apply(key)));
    Stream.of("gamma", "vega", "rho", "theta")
        .forEach(key -> results.figure("book_" + key, MONEY, greeks.pick("total", key)));
    results.figure("mean_margin", DECIMAL, margin.pick("mean", "value"));
    front
        .mainData(policies)
        .data(tables.quotes(), "discounting<>\"flat\"")
        .settings("life_table abatement vol age_limit")
        .choice("with_lapses", "yes no");
  }

  private static void reserves(Kit kit, TableSheet sheet, String claims) {
    ResultTable years =
        sheet
            .optional(
                "schedule",
                value(options("output=schedule; total=false; " + Formula.LONG_PAGE)),
                MAX_YEARS,
                Columns.of(PLAIN, "year").and(DECIMAL, "in_force deaths").and(MONEY, "claims fees"))
            .expecting(INDEX_UNUSED);
    sheet.charts(kit.chart("chart.schedule").lines(years, "year", "claims fees").done());
    sheet
        .optional(
            "policy_reserves",
            value("\"\""),
            ResultTable.EVERY_ROW,
            Columns.of(PLAIN, "policy").and(CASH, VALUES))
        .expecting(INDEX_UNUSED);
    ResultTable simulated =
        sheet
            .table(
                "simulated_reserves",
                simulated("FLOOR_SIM", options("control=false")),
                ResultTable.EVERY_ROW,
                Columns.of(PLAIN, "policy")
                    .and(CASH, "claims fees reserve put_reserve claims_se fees_se reserve_se"))
            .expecting(INDEX_UNUSED);
    kit.workings().step("book_claims", claims);
    kit.caution(
            "years_add_up",
            "closed_form",
            "ABS(SUM(%s)-book_claims)<=1E-9*book_claims".formatted(years.column("claims")))
        .caution(
            "simulation_agrees",
            "ABS(%s-book_claims)<=4*%s+0.005*book_claims"
                .formatted(
                    simulated.pick("total", "claims"), simulated.pick("total", "claims_se")));
  }

  /** Returns the measures of the margin. */
  private static ResultTable margin(Kit kit) {
    Form form =
        kit.form("margin", 2)
            .heading("section.growing_book")
            .input("margin_initial", 200, WHOLE, AMOUNT)
            .input("margin_premium", 600, WHOLE, AMOUNT)
            .input("margin_age", 70, PLAIN, wholeBetween(0, 100))
            .input("margin_years", 5, PLAIN, wholeBetween(1, 100))
            .input("margin_fee", 0.0007, FEE, between(0, 0.05))
            .input("correlation", 1, DECIMAL, SHARE)
            .input("margin_paths", 10_000, WHOLE, wholeBetween(100, 1_000_000));
    kit.workings()
        .options(
            "margin_options",
            "age={margin_age}; years={margin_years}; initial_premium={margin_initial};"
                + " premium={margin_premium}; fee={margin_fee}; correlation; abatement; age_limit");
    List<List<Object>> funds =
        List.of(
            List.of("fund", "weight", "drift", "vol", "management_fee"),
            List.of("euro", 1.0 / 3, 0.03, 0, 0.009),
            List.of("growth", 1.0 / 3, 0.03, 0.02, 0.008),
            List.of("units", 1.0 / 3, 0.04, 0.1, 0.007));
    kit.data("funds").data("funds", funds, PERCENT.afterLabel(4), 51, 5);
    ResultTable measures =
        kit.workings().table("margin_measures", margin("\"\""), 5, "parameter value se");
    form.section(measures, "mean sd var tvar", Columns.of(FACTOR, "value se"))
        .rows(measures, "loss_probability", Columns.of(PERCENT, "value se"))
        .charts(
            kit.chart("chart.margin")
                .histogram(Simulation.histogram(kit, margin(options("output=paths"))), DECIMAL));
    kit.tables("margin_years")
        .table(
            "margin_by_year",
            margin(padded("output=years")),
            MAX_YEARS,
            Columns.of(PLAIN, "year")
                .and(DECIMAL, "account floor death_capital fees claims margin margin_se"));
    return measures;
  }
}
