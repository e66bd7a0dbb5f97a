package halley.templates;

import static halley.templates.kit.Format.FACTOR;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;

import halley.templates.kit.Block;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.SheetKit;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * The sheets of the life template that hold its policies, their terms by segment and any scenarios
 * of the user's.
 */
final class AlmBook {
  static final int MOST_POLICIES = 250_000;
  private static final int MOST_POINTS = 5000;
  private static final int COLUMNS = 32;
  private static final int MOST_SEGMENTS = 200;

  /** A thousand paths of the longest horizon, with zero rates to fifty years. */
  static final int SCENARIO_ROWS = 1 + 1000 * (AlmInputs.MOST_YEARS + 1);

  static final int SCENARIO_COLUMNS = 56;

  static final List<Format> FORMATS =
      Stream.concat(
              Stream.of(PLAIN, PLAIN, WHOLE, WHOLE, WHOLE, WHOLE),
              Collections.nCopies(COLUMNS - 6, PLAIN).stream())
          .toList();
  static final List<Integer> WIDTHS =
      Stream.concat(
              Stream.of(6, 9, 8, 11, 11, 11, 15), Collections.nCopies(COLUMNS - 7, 11).stream())
          .toList();

  private AlmBook() {}

  /**
   * Returns the options of MODEL_POINTS, as a pattern for {@link Formula#text}, with any more cuts
   * of seniority.
   */
  static String bands(String seniorities) {
    return "ages={age_bands}; seniorities=%s{recent_years}|{seniority_bands}; ratios={ratio_bands};"
            .formatted(seniorities)
        + " unit_shares={unit_bands}; by={lapses_by}|{mortality_by}|{results_by};  "
        + Formula.pairs("age_limit", "cap", "unit_equity", "euro_fee", "unit_fee", "floor_fee");
  }

  static String points(String policies, String options, String segments) {
    return "MODEL_POINTS(%s,%s,%s)".formatted(policies, Formula.text(options), segments);
  }

  /** Returns the ranges whose contents may outgrow them. */
  static List<Block> policies(SheetKit sheet) {
    Block policies =
        sheet
            .panel(
                "Policies",
                "Amounts are those of one policy. floor is the least that its accounts pay on"
                    + " death, and premium what it will pay each year.",
                WIDTHS)
            .heading(
                "A row for each policy, or for so many alike; perhaps with product, sex, premium"
                    + " and years")
            .remark("Sample: generated, with the totals of a study at the end of 2022.")
            .data(0, "policies", SampleFund.policies(), FORMATS, MOST_POLICIES);
    sheet
        .panel(
            "What grouping does to the floor",
            "Pooling hides losing policies behind winning ones. unbanded is the grouping with no"
                + " bands of floor or units.",
            List.of(16, 12, 16, 16, 12, 80))
        .heading("By closed form, at a flat rate of 3% and lapses of 5%")
        .spill(
            0,
            points(
                "policies",
                bands("") + "; vol={equity_vol}; output=report",
                Formula.ifFilled("segments")),
            3,
            List.of(TEXT, WHOLE, WHOLE, WHOLE, PERCENT))
        .withHeader()
        .named("grouping");
    Block points =
        sheet
            .panel("Model points", "What is projected.", WIDTHS)
            .heading("The mean policy of each")
            .spill(
                0,
                points("policies", bands(""), Formula.ifFilled("segments")),
                MOST_POINTS,
                FORMATS)
            .withHeader()
            .named("model_points");
    return List.of(policies, points);
  }

  static Block segments(Kit kit) {
    return kit.sheet("Segments")
        .panel(
            "Terms by segment",
            "A blank term is that of the Inputs sheet. With no rows here, every policy takes"
                + " those.",
            Collections.nCopies(8, 19))
        .heading("Columns of labels that the policies have too, then any fees, costs and rates")
        .data(
            0,
            "segments",
            SampleData.empty(
                "product expense commission euro_fee unit_fee profit_share premium_charge"
                    + " premium_commission"),
            Collections.nCopies(20, PLAIN),
            MOST_SEGMENTS);
  }

  static Block scenarios(Kit kit) {
    SheetKit sheet = kit.sheet("Scenarios");
    sheet
        .panel(
            "Martingale tests of your scenarios",
            "Each mean deflated price over today's should be 1. The table itself is to the right.",
            Collections.nCopies(10, 13))
        .heading("By year")
        .spill(
            0,
            "IF(%s,ESG_CHECK_SYNC(\"\",curve,horizon,paths,seed,scenarios),\"No table\")"
                .formatted(Formula.isFilled("scenarios")),
            AlmInputs.MOST_YEARS,
            FACTOR.afterLabel(9));
    Panel panel =
        sheet.panel(
            "Scenarios of your own",
            "With no rows here, the economy of the Inputs sheet is simulated. Equity and property"
                + " reinvest their income.",
            Collections.nCopies(12, 11));
    return panel
        .heading(
            "A row for each path and year, risk-neutral and made on the curve of the Tables sheet")
        .data(
            0,
            "scenarios",
            SampleData.empty(
                "path year deflator equity property inflation zero_1 zero_2 zero_5 zero_10 zero_20"
                    + " zero_30"),
            Collections.nCopies(SCENARIO_COLUMNS, PLAIN),
            SCENARIO_ROWS);
  }
}
