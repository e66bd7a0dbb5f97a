package halley.templates;

import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;

import halley.mortality.LifeTable;
import halley.templates.kit.AssumptionList;
import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sheets that a user of the life template fills in. */
final class AlmInputs {
  static final int MOST_YEARS = 60;

  /** The room for lapse laws and life tables, which may be stacked by segment or side by side. */
  static final int TABLE_ROWS = 2000;

  static final int TABLE_COLUMNS = 16;
  static final List<Format> ASSET_FORMATS =
      List.of(TEXT, WHOLE, WHOLE, WHOLE, PERCENT, PLAIN, PLAIN, PERCENT, PLAIN);
  private static final int RULE_VALUES = 60;
  private static final Rule SHARE = Rule.between(0, 1);
  private static final Rule RATE = Rule.between(-0.2, 0.2);
  private static final Rule AMOUNT = Rule.between(0, 1e15);
  private static final Rule CORRELATION = Rule.between(-1, 1);

  private AlmInputs() {}

  /** Returns the ranges whose contents may outgrow them. */
  static List<Block> describe(Kit kit) {
    SheetKit sheet = kit.sheet("Inputs");
    AssumptionList list =
        sheet
            .panel(
                "Inputs",
                "Sample: the floor, mortality and equity volatility are a study's; the rest is"
                    + " illustrative. Insert a row for any other assumption of ALM_RUN.",
                List.of(34, 24, 16, 86))
            .assumptions("assumptions", 1);
    contracts(list);
    business(list);
    management(list);
    economy(list);
    list.end();
    settings(sheet);
    List<Block> data = new ArrayList<>(AlmBook.policies(kit.sheet("Policies")));
    data.add(
        kit.sheet("Assets")
            .panel(
                "Assets",
                "Those of the general fund. Their book value must equal the euro accounts, the"
                    + " three reserves and own funds.",
                List.of(18, 16, 16, 16, 10, 10, 10, 10, 50))
            .heading("A row for each line; the maturity is in years from now")
            .remark("Sample: illustrative.")
            .data(0, "assets", SampleFund.assets(), ASSET_FORMATS, 3000));
    data.addAll(tables(kit.sheet("Tables")));
    data.add(AlmBook.segments(kit));
    data.add(AlmBook.scenarios(kit));
    data.add(rules(kit.sheet("Rules")));
    return data;
  }

  private static void contracts(AssumptionList list) {
    list.heading("The opening balance sheet")
        .one("own_funds", "Own funds", SampleFund.OWN_FUNDS, WHOLE, AMOUNT)
        .meaning("Euros, at book value.")
        .one("ppb", "Profit-sharing reserve", SampleFund.PPB, WHOLE, Rule.text())
        .meaning("Euros, spread evenly; or eight vintages, oldest first, cut by |.")
        .one(
            "capitalisation_reserve",
            "Capitalisation reserve",
            SampleFund.CAPITALISATION,
            WHOLE,
            AMOUNT)
        .meaning("Euros.")
        .one("liquidity_provision", "Provision for liquidity risk", 0, WHOLE, AMOUNT)
        .meaning("Euros.")
        .heading("Contracts, where the policies have no such column")
        .one("euro_fee", "Fee on euro accounts", 0.007, PERCENT, RATE)
        .meaning("A year.")
        .one("unit_fee", "Fee on units", 0.008, PERCENT, RATE)
        .meaning("A year.")
        .one("unit_equity", "Equity in the units", 0.7, WHOLE_PERCENT, SHARE)
        .meaning("The rest earns the one-year rate.")
        .one("credited_rate", "Last year's net rate", 0.02, PERCENT, RATE)
        .meaning("It sets the first dynamic lapses.")
        .one("floor_fee", "Fee for the floor", 0.0007, Format.FEE, RATE)
        .meaning("A year, of both accounts, while the floor lasts.")
        .one("cap", "Cap on the floor", 300_000, WHOLE, AMOUNT)
        .meaning("Euros added to one policy; blank for none.")
        .one("age_limit", "End of the floor", 85, PLAIN, Rule.wholeBetween(0, 130))
        .meaning("An age; blank for none.")
        .heading("Exits")
        .one(
            "blend",
            "Table blended in",
            "TF 00-02",
            PLAIN,
            Rule.oneOf(LifeTable.builtInNames().toArray(String[]::new)))
        .meaning("Half and half with the life table of the Settings; blank for none.")
        .one("abatement", "Abatement", 0.057, PERCENT, Rule.between(-3, 1))
        .meaning("Of each death rate.")
        .one(
            "dynamic_lapses",
            "Dynamic lapses",
            "mid",
            PLAIN,
            Rule.oneOf("mid", "upper", "lower", "none"))
        .meaning("The supervisor's corridor, drawn on the Tables sheet.")
        .one("dynamic_age", "Their end", 70, PLAIN, Rule.wholeBetween(0, 130))
        .meaning("An age.");
  }

  private static void business(AssumptionList list) {
    list.one("lapses_by", "Lapse laws differ by", "", PLAIN, Rule.text())
        .meaning(
            "A column of the policies, such as product, or several cut by |. Blank: one law for"
                + " all.")
        .one("mortality_by", "Life tables differ by", "", PLAIN, Rule.text())
        .meaning(
            "A column such as sex. Then choose by sex or own as the life table, and blank the"
                + " blend.")
        .one(
            "timing",
            "Exits, premiums and costs fall at",
            "year_end",
            PLAIN,
            Rule.oneOf("year_end", "mid_year"))
        .meaning("Maturities and trades are always at the end of the year.")
        .heading("Future premiums, where the policies have a column premium")
        .one("premium_years", "Years of premiums left", "", PLAIN, Rule.wholeBetween(0, 130))
        .meaning("Blank: to each policy's term.")
        .one("premium_charge", "Charge on premiums", "", PERCENT, SHARE)
        .meaning("The share that the insurer keeps. Blank: none.")
        .one("premium_commission", "Commission on premiums", "", PERCENT, SHARE)
        .meaning("The share that is paid to distributors. Blank: none.")
        .one("persistency", "Persistency", "", PERCENT, SHARE)
        .meaning("The share of a year's payers who pay again. Blank: all.")
        .one("unit_share", "Premiums that buy units", "", WHOLE_PERCENT, SHARE)
        .meaning("Blank: the share of units in each policy's savings.");
  }

  private static void management(AssumptionList list) {
    list.heading("Costs")
        .one("expense", "Cost of a policy", 30, DECIMAL, AMOUNT)
        .meaning("Euros a year, at today's prices.")
        .one("commission", "Commission", 0.3, WHOLE_PERCENT, SHARE)
        .meaning("Of all fees.")
        .one("investment_fee", "Cost of investing", 0.0008, PERCENT, RATE)
        .meaning("A year, of the general fund.")
        .one("tax", "Tax", 0.2583, PERCENT, SHARE)
        .meaning("Of a year's profit.")
        .heading("Management")
        .one("least_bonds", "Bonds, at least", 0.5, WHOLE_PERCENT, SHARE)
        .meaning("Of market value.")
        .one("bond_term", "Term of new bonds", 10, PLAIN, Rule.wholeBetween(1, 50))
        .meaning("Years.")
        .one("target_spread", "Target rate over the ten-year rate", -0.005, PERCENT, RATE)
        .meaning("Net of fees.")
        .one("ppb_ceiling", "Ceiling on the profit-sharing reserve", 0.08, PERCENT, SHARE)
        .meaning("Of the euro accounts; blank for none.")
        .one("realise_gains", "Equity gains realised", 0.5, WHOLE_PERCENT, SHARE)
        .meaning("At most, in a year, to reach the target.")
        .one(
            "terminal_share",
            "Policyholders' share of gains at the end",
            0.85,
            WHOLE_PERCENT,
            SHARE)
        .meaning("Of those on their assets.");
  }

  private static void economy(AssumptionList list) {
    list.heading("The risk-neutral economy")
        .one("horizon", "Horizon", 50, PLAIN, Rule.wholeBetween(1, MOST_YEARS))
        .meaning("Years, up to " + MOST_YEARS + " here.")
        .one("rate_model", "Model of rates", "g2pp", PLAIN, Rule.oneOf("g2pp", "hull_white"))
        .meaning("For hull_white, blank the three cells of the second factor.")
        .one("rate_speed", "First factor: reversion", 0.5, PLAIN, Rule.between(0, 10))
        .meaning("A year.")
        .one("rate_vol", "First factor: volatility", 0.008, PERCENT, SHARE)
        .meaning("A year, absolute.")
        .one("rate2_speed", "Second factor: reversion", 0.06, PLAIN, Rule.between(0, 10))
        .meaning("A year.")
        .one("rate2_vol", "Second factor: volatility", 0.008, PERCENT, SHARE)
        .meaning("A year, absolute.")
        .one("corr_rate_rate2", "Their correlation", -0.7, DECIMAL, CORRELATION)
        .meaning("Of their shocks.")
        .one("equity_vol", "Equity volatility", 0.15, PERCENT, SHARE)
        .meaning("A year.")
        .one("equity_dividend", "Dividends", 0.025, PERCENT, SHARE)
        .meaning("A year, of the general fund's equity.")
        .one("property_vol", "Property volatility", 0.08, PERCENT, SHARE)
        .meaning("A year.")
        .one("property_rent", "Rent", 0.035, PERCENT, SHARE)
        .meaning("A year.")
        .one("corr_equity_property", "Their correlation", 0.3, DECIMAL, CORRELATION)
        .meaning("Of equity and property.")
        .one("inflation_intercept", "Inflation of costs", 0.02, PERCENT, RATE)
        .meaning("A year.")
        .one("draws", "Draws", "sobol", PLAIN, Rule.oneOf("sobol", "antithetic", "random"))
        .meaning("Sobol's leak least.");
  }

  private static void settings(SheetKit sheet) {
    sheet
        .panel(
            "Settings",
            "What the cases, the grouping and the capital requirement use.",
            List.of(40, 28, 16, 76))
        .heading("Simulation")
        .input("paths", "Paths", 1000, WHOLE, "count", Rule.wholeBetween(100, 100_000))
        .meaning("The workbook projects them about a hundred times.")
        .input("seed", "Seed", 1, PLAIN, "whole number", Rule.wholeBetween(0, 999_999_999))
        .meaning("Every case and shock uses the same draws.")
        .input(
            "life_table",
            "Life table",
            "TH 00-02",
            PLAIN,
            "choice",
            Rule.oneOf(
                Stream.concat(LifeTable.builtInNames().stream(), Stream.of(AlmCase.BY_SEX, "own"))
                    .toArray(String[]::new)))
        .meaning("by sex is TH 00-02 and TF 00-02; own is on the Tables sheet.")
        .input(
            "recent_years",
            "Recent policies",
            SampleFund.RECENT_YEARS,
            PLAIN,
            "years",
            Rule.wholeBetween(0, 130))
        .meaning("They have been in force for less than this.")
        .heading("Model points: where each band starts, cut by |")
        .input("age_bands", "Ages", "45|55|65|70|75|80|85", PLAIN, "years", Rule.text())
        .meaning("Keep a cut where the floor and the dynamic lapses end.")
        .input("seniority_bands", "Years in force", "9", PLAIN, "years", Rule.text())
        .meaning("Recent policies always have a band of their own.")
        .input(
            "ratio_bands", "Floor over account", "85%|100%|115%|130%", PLAIN, "ratio", Rule.text())
        .meaning("These keep losing policies apart from winning ones.")
        .input("unit_bands", "Share in units", "40%", PLAIN, "of the account", Rule.text())
        .meaning("The Policies sheet shows what the bands cost.")
        .heading("Segments")
        .input("results_by", "Results by", "", PLAIN, "headers", Rule.text())
        .meaning("Columns of the policies, cut by |. Blank: those that choose assumptions.")
        .heading("The capital requirement")
        .input("symmetric_adjustment", "Symmetric adjustment", -0.03, PERCENT, "of equity", RATE)
        .meaning("EIOPA publishes it monthly.")
        .input("curve_va", "Volatility adjustment", 0, PERCENT, "a year", Rule.between(-0.03, 0.03))
        .meaning("What the curve on the Tables sheet holds. It is not shocked.")
        .input("surplus_funds", "Surplus funds", 108_200_000, WHOLE, "euros", AMOUNT)
        .meaning("The part of the profit-sharing reserve that counts as own funds.")
        .input("concentration", "Charge for concentration", 0, WHOLE, "euros", AMOUNT)
        .meaning("It is not projected.")
        .input("counterparty", "Charge for counterparty default", 8_000_000, WHOLE, "euros", AMOUNT)
        .meaning("Nor is this.")
        .input("earned_premiums", "Last year's premiums", 0, WHOLE, "euros", AMOUNT)
        .meaning("For operational risk; unit-linked ones aside.");
  }

  private static List<Block> tables(SheetKit sheet) {
    List<List<Object>> lapses = new ArrayList<>(List.of(List.of("year", "rate")));
    IntStream.rangeClosed(1, 10)
        .forEach(year -> lapses.add(List.of(year, year < 9 ? 0.03 : year == 9 ? 0.07 : 0.045)));
    Panel panel =
        sheet
            .panel(
                "Tables",
                "The last lapse rate holds on. With lapses_by, add a column for each label, or"
                    + " paste a grouped LAPSE_TABLE.",
                Stream.concat(Stream.of(10, 10, 3), Collections.nCopies(TABLE_COLUMNS, 8).stream())
                    .toList())
            .heading(
                "Annual zero rates; and structural lapses by policy year, partial ones included")
            .remark("Sample: illustrative.");
    List<Block> data =
        List.of(
            panel.data(0, "curve", SampleFund.curve(), PERCENT, 200, 2),
            panel.data(3, "lapses", lapses, PERCENT, TABLE_ROWS, TABLE_COLUMNS),
            sheet
                .panel(
                    "A life table of your own",
                    "With mortality_by, give a column for each label.",
                    Collections.nCopies(TABLE_COLUMNS, 9))
                .heading("Death rates or survivors by age")
                .remark("Sample: illustrative.")
                .data(0, "own_table", SampleScheme.deaths(), FACTOR, TABLE_ROWS, TABLE_COLUMNS));
    Panel shocks =
        sheet.panel(
            "Shocked curves", "By the rules on the Rules sheet.", List.of(14, 14, 14, 14, 60));
    ChartKit chart =
        shocks
            .chart("Zero rates, before and after each shock", 14)
            .axes("Maturity in years", PLAIN, "Rate", PERCENT);
    Block curves =
        shocks
            .heading("By maturity")
            .spill(
                0,
                "SII_CURVE_SHOCK(curve,%s,rules)"
                    .formatted(Formula.text(Formula.pairs("horizon", "curve_va"))),
                MOST_YEARS,
                PERCENT.afterLabel(3));
    IntStream.rangeClosed(1, 3)
        .forEach(column -> chart.line(curves.column(0), curves.column(column)));

    Panel corridor =
        sheet.panel(
            "Dynamic lapses", "What they add to the structural ones.", List.of(14, 14, 14, 14, 60));
    ChartKit laws =
        corridor
            .chart("The supervisor's corridor", 12)
            .axes(
                "Last year's credited rate less the ten-year rate",
                WHOLE_PERCENT,
                "Extra lapses",
                WHOLE_PERCENT);
    IntFunction<String> gap = row -> (row - 7) + "/100";
    Block extras =
        corridor
            .heading("By gap")
            .calculated(
                13,
                Stream.concat(
                        Stream.of(new Panel.Computed("gap", WHOLE_PERCENT, gap)),
                        Stream.of("mid", "upper", "lower")
                            .map(
                                law ->
                                    new Panel.Computed(
                                        law,
                                        PERCENT,
                                        row ->
                                            "LAPSE_DYNAMIC(%s,\"%s\")"
                                                .formatted(gap.apply(row), law))))
                    .toList());
    laws.line(extras.column(0), extras.column(1))
        .bound(extras.column(0), extras.column(2))
        .bound(extras.column(0), extras.column(3));
    return data;
  }

  private static Block rules(SheetKit sheet) {
    List<Integer> widths =
        Stream.concat(Stream.of(36), Collections.nCopies(RULE_VALUES, 7).stream()).toList();
    List<Format> formats =
        Stream.concat(Stream.of(TEXT), Collections.nCopies(RULE_VALUES, PLAIN).stream()).toList();
    List<List<Object>> rows =
        new ArrayList<>(List.of(List.of("name", "value"), List.of("edition", 2016)));
    rows.addAll(Collections.nCopies(10, Collections.nCopies(8, "")));
    Panel panel =
        sheet.panel(
            "Rules of the standard formula",
            "The edition is 2016, or 2027 from 30 January 2027. To change a figure, copy its row"
                + " from below, as values.",
            widths);
    Block rules =
        panel.heading("The edition, and your changes").data(0, "rules", rows, formats, rows.size());
    rules.cell(1, 1).named("edition");
    panel
        .below(rules)
        .heading("The figures of that edition")
        .spill(0, "SII_RULES(edition)", 100, formats);
    return rules;
  }
}
