package halley.templates;

import static halley.templates.Formula.list;
import static halley.templates.Formula.text;
import static halley.templates.kit.Format.DECIMAL;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Rule.between;
import static halley.templates.kit.Rule.oneOf;
import static halley.templates.kit.Rule.wholeBetween;

import halley.templates.kit.Block;
import halley.templates.kit.Format;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Inputs sheet of the profit test. */
final class ProfitInputs {
  static final String MONEY = "dirhams";

  private static final List<String> WHAT_IF = List.of("floor_fee", "equity_vol");

  /**
   * The argument. Calc's what-if cannot see through the array formula of the cell, so its inputs
   * stand apart.
   */
  static final String ASSUMPTIONS =
      text("{assumptions}; " + Formula.pairs(WHAT_IF.toArray(String[]::new)));

  private static final List<Integer> WIDTHS = List.of(40, 14, 16, 14, 14, 66);
  private static final Rule SHARE = between(0, 1);
  private static final Rule AMOUNT = between(0, 1e12);
  private static final int MOST_ROWS = 101;

  private final List<String> names = new ArrayList<>(List.of("abatement"));
  private Panel panel;

  private ProfitInputs(Panel panel) {
    this.panel = panel;
  }

  /** Returns the data that can be pasted over. */
  static List<Block> describe(SheetKit sheet) {
    ProfitInputs inputs =
        new ProfitInputs(
            sheet.panel(
                "Inputs: the product",
                "The 2019 study prints no fees or costs, so these are illustrative. More inputs are"
                    + " to the right.",
                WIDTHS));
    inputs.product();
    inputs.floor();
    Panel first = inputs.panel;
    inputs.panel =
        sheet.panel(
            "Inputs: the basis",
            "The table, the tax and the solvency margin are the study's.",
            WIDTHS);
    inputs.basis();
    inputs.capital();
    whatIf(first);
    inputs.panel.derivedText(
        "assumptions",
        "What the formulas are given",
        text(
            Formula.pairs(inputs.names.toArray(String[]::new))
                + Stream.of(
                        "loading", "loading_bands", "penalty", "unit_penalty", "partial_surrenders")
                    .map(name -> "; " + name + "={" + list(name) + "}")
                    .collect(Collectors.joining())));
    Panel lists =
        sheet
            .panel(
                "Inputs: scales",
                "The last of each column holds on.",
                List.of(12, 15, 3, 12, 14, 19, 60))
            .heading(
                "The loading of each band, and the premiums above which the next starts; then by"
                    + " policy year from 1, penalties and partial surrenders");
    return List.of(
        column(lists, 0, "loading", PERCENT, 0.03, 0.02, 0.01),
        column(lists, 1, "loading_bands", WHOLE, 3e6, 8e6),
        column(lists, 3, "penalty", PERCENT, 0.03, 0.02, 0.01, 0),
        column(lists, 4, "unit_penalty", PERCENT, 0.02, 0.01, 0),
        column(lists, 5, "partial_surrenders", PERCENT, 0, 0.01, 0.02));
  }

  private static Block column(
      Panel panel, int column, String name, Format format, double... values) {
    return panel.data(
        column,
        name,
        Stream.<Object>concat(Stream.of(name), Arrays.stream(values).boxed())
            .map(List::of)
            .toList(),
        List.of(format),
        MOST_ROWS);
  }

  private void input(
      String name,
      String label,
      Object value,
      Format format,
      String unit,
      Rule rule,
      String meaning) {
    if (!WHAT_IF.contains(name)) {
      names.add(name);
    }
    panel.input(name, label, value, format, unit, rule).meaning(meaning);
  }

  private void product() {
    panel.heading("Charges");
    input(
        "exceptional_loading",
        "Loading on exceptional premiums",
        0.02,
        PERCENT,
        "of each",
        SHARE,
        "Other premiums bear the scale to the right.");
    input(
        "commission",
        "Commission",
        1,
        WHOLE_PERCENT,
        "of loadings",
        between(0, 5),
        "What the seller gets.");
    input(
        "euro_fee",
        "Fee on the guaranteed fund",
        0.008,
        PERCENT,
        "a year",
        between(0, 0.1),
        "The functions call that fund euro, whatever its currency.");
    input(
        "unit_fee",
        "Fee on units",
        0.012,
        PERCENT,
        "a year",
        between(0, 0.1),
        "Taken at the end of the year.");
    input(
        "retrocession",
        "Retrocession",
        0.25,
        WHOLE_PERCENT,
        "of those fees",
        SHARE,
        "What the seller gets.");
    input(
        "profit_share",
        "Profit sharing",
        0.9,
        WHOLE_PERCENT,
        "of income",
        SHARE,
        "Credited to the guaranteed fund.");
  }

  private void floor() {
    panel.heading("The floor on death");
    input(
        "floor_fee",
        "Its fee",
        0.002,
        PERCENT,
        "of units a year",
        between(0, 0.1),
        "It guarantees the net premiums placed in units.");
    input(
        "take_up",
        "Take-up",
        0.8,
        WHOLE_PERCENT,
        "of policies",
        SHARE,
        "The others pay no such fee.");
    input(
        "floor_rate", "Its growth", 0, PERCENT, "a year", between(0, 0.15), "0 for a plain floor.");
    input(
        "floor_cap", "It adds at most", 2_000_000, WHOLE, MONEY, between(1, 1e15), "On one death.");
    input(
        "floor_age_limit",
        "It ends at",
        75,
        PLAIN,
        "years of age",
        wholeBetween(1, 130),
        "And so does its fee.");
    input(
        "floor_reserve",
        "Its reserve",
        "put",
        PLAIN,
        "choice",
        oneOf("put", "none"),
        "Claims less fees to come, if that is positive.");
    panel.heading("Its reinsurance");
    input(
        "retention",
        "Retention",
        300_000,
        WHOLE,
        MONEY,
        AMOUNT,
        "What the insurer keeps of each claim.");
    input(
        "limit",
        "Limit",
        1_700_000,
        WHOLE,
        MONEY,
        AMOUNT,
        "The most that is recovered. With the next, 0 for no reinsurance.");
    input(
        "ceded_share",
        "Its price",
        0.1,
        WHOLE_PERCENT,
        "of the fee",
        between(0, 5),
        "Of the floor's fee.");
  }

  private static void whatIf(Panel panel) {
    panel
        .heading("What if the floor's fee or equity's volatility were different?")
        .remark(
            "The new business value, as an Excel Data Table. Change the values along its edges.")
        .whatIf(
            "nbv",
            WHOLE,
            new Panel.Axis("floor_fee", "The floor's fee", PERCENT, List.of(0.001, 0.002, 0.004)),
            new Panel.Axis("equity_vol", "Volatility", WHOLE_PERCENT, List.of(0.1, 0.2, 0.3)));
  }

  private void basis() {
    LifeTables.mortality(panel.heading("Lives and costs"));
    input(
        "persistency",
        "Premiums kept up",
        0.9,
        WHOLE_PERCENT,
        "of last year's",
        SHARE,
        "Regular and exceptional ones.");
    input("acquisition_cost", "Cost of issue", 2500, WHOLE, MONEY, AMOUNT, "For a policy.");
    input("expense", "Yearly cost", 400, WHOLE, MONEY, AMOUNT, "For a policy.");
    input(
        "inflation",
        "Its inflation",
        0.02,
        PERCENT,
        "a year",
        between(-0.05, 0.25),
        "From the second year.");
    panel
        .heading("The funds")
        .remark(
            "Each earns the curve's forward rate on average. The mixed fund is half equity and half"
                + " bonds.");
    input(
        "equity_vol",
        "Volatility of equity",
        0.2,
        PERCENT,
        "a year",
        SHARE,
        "It gives the floor its time value.");
    input("bond_vol", "Volatility of bonds", 0.04, PERCENT, "a year", SHARE, "Likewise.");
    input(
        "correlation",
        "Their correlation",
        0.1,
        DECIMAL,
        "-1 to 1",
        between(-1, 1),
        "Of their yearly returns.");
  }

  private void capital() {
    panel.heading("Tax and capital: Morocco, 2019");
    input(
        "tax",
        "Tax on profits",
        0.37,
        WHOLE_PERCENT,
        "of the result",
        SHARE,
        "A loss earns it back at once.");
    input(
        "margin_euro",
        "Solvency margin: guaranteed fund",
        0.05,
        PERCENT,
        "of its reserve",
        SHARE,
        "The margin is the sum of these three.");
    input(
        "margin_unit",
        "Units",
        0.01,
        PERCENT,
        "of their reserve",
        SHARE,
        "4% if the floor counts as an investment risk.");
    input("margin_risk", "Sum at risk", 0.003, PERCENT, "of it", SHARE, "Net of reinsurance.");
    input(
        "least_retention",
        "Of which always counts",
        0.5,
        WHOLE_PERCENT,
        "of it",
        SHARE,
        "However much is ceded.");
    input(
        "risk_cost",
        "Cost of non-financial risk",
        0,
        WHOLE,
        MONEY,
        AMOUNT,
        "Taken from the value.");
    panel
        .heading("The run")
        .input("paths", "Paths", 1000, WHOLE, "count", wholeBetween(100, 1_000_000))
        .meaning("For the floor's time value.")
        .input("seed", "Seed", 1, PLAIN, "number", wholeBetween(0, 1_000_000_000))
        .meaning("The same seed gives the same figures.")
        .input(
            "scenario",
            "The yearly tables show the",
            "mean",
            PLAIN,
            "choice",
            oneOf("mean", "central"))
        .meaning("The mean over paths, or the one path on which the funds earn their means.")
        .input(
            "stress", "Size of each stress", 0.1, WHOLE_PERCENT, "relative", between(0.001, 0.999))
        .meaning("The study gives none.");
  }
}
