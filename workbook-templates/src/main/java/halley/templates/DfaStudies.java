package halley.templates;

import static halley.templates.Formula.pairs;
import static halley.templates.Formula.text;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;

import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sheets of the non-life template that go beyond one run. */
final class DfaStudies {
  private static final int MOST_VALUES = 50;
  private static final int POINTS = 7;

  private DfaStudies() {}

  /** Returns the data that can be pasted over. */
  static List<Block> describe(Kit kit) {
    List<Block> data =
        List.of(
            sensitivity(
                kit.sheet("By own funds"),
                "own_funds",
                "opening own funds",
                WHOLE,
                k -> 65e6 + 15e6 * k),
            sensitivity(
                kit.sheet("By loading"),
                "loading",
                "the premium loading",
                WHOLE_PERCENT,
                k -> (21 + k) / 100.0));
    frontier(kit.sheet("Frontier"));
    firstLine(kit.sheet("First line"));
    return data;
  }

  private static String sweep(String name, String values, String options) {
    return "DFA_SWEEP(assumptions,triangle,\"%s\",%s,paths,seed%s)"
        .formatted(name, values, options);
  }

  private static Block sensitivity(
      SheetKit sheet, String name, String label, Format format, IntToDoubleFunction value) {
    Panel panel =
        sheet.panel(
            "Ruin against " + label,
            "Every point uses the same random numbers. "
                + (format == WHOLE
                    ? "Investments change by as much as own funds."
                    : "All lines take the same loading."),
            Stream.concat(Stream.of(14, 12, 3, 14), Collections.nCopies(10, 11).stream()).toList());
    ChartKit chart =
        panel
            .chart("Ruin in the first year, and within the horizon", 12)
            .axes(
                Character.toUpperCase(label.charAt(0)) + label.substring(1),
                format,
                "Probability",
                WHOLE_PERCENT);
    panel.heading(
        "The values to try and ruin within the horizon; then every year, with the standard errors");
    Block values =
        panel.data(
            0,
            name + "_values",
            Stream.concat(Stream.of(name), IntStream.range(0, 19).mapToDouble(value).boxed())
                .map(cell -> List.<Object>of(cell))
                .toList(),
            List.of(format),
            MOST_VALUES + 1);
    String sweep = sweep(name, name + "_values", "");
    Block horizon =
        panel.spill(1, "INDEX(%s,0,years+1)".formatted(sweep), MOST_VALUES, List.of(PERCENT));
    Block all =
        panel.spill(
            3,
            sweep,
            MOST_VALUES,
            Stream.concat(Stream.of(format), Collections.nCopies(10, PERCENT).stream()).toList());
    chart.line(all.column(0), all.column(1)).line(all.column(0), horizon);
    return values;
  }

  private static void frontier(SheetKit sheet) {
    Panel panel =
        sheet.panel(
            "Efficient frontier",
            "Markowitz's portfolios within the asset limits on the Inputs sheet, from the returns"
                + " of the simulated economy.",
            Collections.nCopies(8, 16));
    ChartKit risk =
        panel
            .chart("Return against volatility", 12)
            .axes("Volatility", PERCENT, "Mean return", PERCENT);
    panel
        .heading("A year's returns: means and covariances")
        .table(
            NonLifeDfa.run("returns"),
            4,
            List.of(TEXT, PERCENT, Format.FEE, Format.FEE, Format.FEE, Format.FEE));
    Block frontier =
        panel
            .heading("Efficient portfolios")
            .spill(
                0,
                "MARKOWITZ_FRONTIER(%1$s,%1$s,%2$s)"
                    .formatted(
                        NonLifeDfa.run("returns"),
                        text(
                            "points="
                                + POINTS
                                + "; limits=bonds>={least_bonds}|equity<={most_equity}|property<={most_property};"
                                + " limits_base={provisions/investments}")),
                POINTS,
                Collections.nCopies(6, PERCENT));
    frontier.withHeader().named("frontier");
    risk.line(frontier.column(1), frontier.column(0));

    Panel along =
        sheet.panel(
            "Along the frontier",
            "The company run again with each of those portfolios. The figures are those of the last"
                + " year.",
            Stream.concat(Stream.of(13, 14, 16, 13), Collections.nCopies(15, 15).stream())
                .toList());
    ChartKit ruin =
        along
            .chart("Return against ruin", 12, 10)
            .axes("Probability of ruin within the horizon", PERCENT, "Mean return", PERCENT);
    Block runs =
        along
            .heading("By portfolio")
            .spill(
                0,
                sweep("weights", "frontier", ",\"indicator=all\""),
                POINTS,
                Stream.concat(
                        Collections.nCopies(4, PERCENT).stream(), NonLifeDfa.INDICATORS.stream())
                    .toList());
    ruin.line(runs.column(15), frontier.column(0));
  }

  private static void firstLine(SheetKit sheet) {
    Rule amount = Rule.between(0, 1e15);
    String margin =
        "SOLVENCY_MARGIN_MA(business,last_premiums,last_claims,last_provisions,last_retention)";
    Panel panel =
        sheet
            .panel(
                "The first line in the year just ended",
                "Nothing else in the workbook depends on this sheet.",
                List.of(34, 14, 14, 12, 14, 14, 14, 14, 14, 14))
            .heading("Its claims, at today's prices")
            .table(
                "CLAIMS_SIM(%s,paths,seed)"
                    .formatted(
                        text(
                            pairs(
                                "contracts",
                                "frequency",
                                "claim_mu",
                                "claim_sigma",
                                "large_claims",
                                "large_threshold",
                                "large_alpha",
                                "large_cap",
                                "xl_priority",
                                "xl_limit"))),
                5,
                Stream.concat(Stream.of(TEXT), Collections.nCopies(9, WHOLE).stream()).toList())
            .heading("Its required margin")
            .input("last_premiums", "Premiums", 246_050_000, WHOLE, "dirhams", amount)
            .meaning("Gross of reinsurance, less tax and cancellations.")
            .input("last_claims", "Charge for claims", 142_783_000, WHOLE, "dirhams", amount)
            .meaning("The gross yearly mean of three years. The study gives only the last.")
            .input(
                "last_provisions", "Provision for claims", 1_123_752_000, WHOLE, "dirhams", amount)
            .meaning("Gross of reinsurance.")
            .input(
                "last_retention", "Retention", 0.9, WHOLE_PERCENT, "of claims", Rule.between(0, 1))
            .meaning("Net claims over gross, over those years.");
    Stream.of(
            "premium_basis|On premiums",
            "claims_basis|On claims",
            "provision_basis|On provisions",
            "required|Required: the largest")
        .map(line -> line.split("\\|", -1))
        .forEach(line -> panel.figures(line[1], WHOLE, Formula.pick(margin, line[0], "value")));
  }
}
