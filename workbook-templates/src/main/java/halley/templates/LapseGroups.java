package halley.templates;

import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;

import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Format;
import halley.templates.kit.Panel;
import halley.templates.kit.Rule;
import halley.templates.kit.SheetKit;
import java.util.Collections;
import java.util.List;

/** The sheet of the lapse study that sets each group's lapses against its assumption. */
final class LapseGroups {
  private static final int MOST_ROWS = 2000;
  private static final int MOST_YEARS = 130;
  private static final List<Format> FORMATS =
      List.of(
          PLAIN,
          WHOLE,
          WHOLE,
          PERCENT,
          WHOLE,
          WHOLE_PERCENT,
          WHOLE_PERCENT,
          WHOLE_PERCENT,
          WHOLE_PERCENT,
          WHOLE_PERCENT,
          TEXT);

  private LapseGroups() {}

  static void inputs(Panel panel) {
    panel
        .heading("Groups")
        .input("group_columns", "Group the policies by", "channel", PLAIN, "headers", Rule.text())
        .meaning("One column of the file, or several as product|channel.")
        .input("expected_by", "The assumption differs by", "", PLAIN, "headers", Rule.text())
        .meaning(
            "The column that the rates of the Groups sheet are given by. Blank: that of the"
                + " groups.")
        .input(
            "full_credibility", "Full credibility at", 1082, WHOLE, "lapses", Rule.between(1, 1e9))
        .meaning("With 1,082 lapses, a rate is within 5% of the truth nine times in ten.");
  }

  private static String experience(String options) {
    return Panel.orWhyNot(
        "LAPSE_EXPERIENCE(policies,IF(%s,group_rates,expected_rates),%s)"
            .formatted(
                Formula.isFilled("group_rates"),
                Formula.text(
                    "as_of={as_of}; {study_options};"
                        + " weight={IF(weight_column=\"\",\"none\",weight_column)};"
                        + " full_credibility={full_credibility}; "
                        + options)));
  }

  /** Returns the range of the groups' own rates. */
  static Block describe(SheetKit sheet) {
    String grouped = "group={group_columns}; expected_by={expected_by}; ";
    List<Integer> widths = Collections.nCopies(FORMATS.size(), 14);
    sheet
        .panel(
            "Actual against expected, by group",
            "ae is actual over expected lapses. credible_ae is ae drawn towards 100%, as far as the"
                + " group lacks credibility.",
            widths)
        .heading("Over the whole study")
        .spill(0, experience(grouped + "output=groups"), MOST_ROWS, FORMATS.subList(0, 10))
        .withHeader()
        .named("group_experience");
    Panel years =
        sheet.panel(
            "By calendar year",
            "All groups together. Each group's years are to the right.",
            widths);
    ChartKit chart =
        years
            .chart("Actual over expected lapses", 12)
            .axes("Calendar year", PLAIN, "Actual over expected", WHOLE_PERCENT);
    Block all =
        years
            .heading("With 95% bounds")
            .spill(
                0,
                experience(
                    "group=none; expected_by={IF("
                        + Formula.isFilled("group_rates")
                        + ",IF(expected_by=\"\",group_columns,expected_by),\"\")};"
                        + " output=calendar_years; total=false"),
                MOST_YEARS,
                FORMATS.subList(0, 10));
    chart
        .line(all.column(0), all.column(5))
        .bound(all.column(0), all.column(6))
        .bound(all.column(0), all.column(7));
    sheet
        .panel(
            "By group and calendar year",
            "A lapse stays exposed to the end of its policy year.",
            widths)
        .heading("With 95% bounds")
        .spill(0, experience(grouped + "output=calendar_years"), MOST_ROWS, FORMATS);
    Panel laws =
        sheet.panel(
            "The assumptions, before and after",
            "rate is the assumed rate times the group's credible_ae. The life-alm workbook takes"
                + " that table as its lapses.",
            List.of(10, 12, 12, 18, 3, 14, 12, 12, 12, 12, 12, 12));
    laws.heading(
            "The new law of each group; and the groups' own assumed rates, in place of those of the"
                + " Data sheet")
        .spill(
            0,
            experience(grouped + "output=law"),
            MOST_ROWS,
            List.of(PLAIN, PERCENT, PERCENT, TEXT))
        .withHeader()
        .named("group_laws");
    return laws.data(
        5,
        "group_rates",
        SampleData.empty("group year rate"),
        Collections.nCopies(16, PLAIN),
        MOST_ROWS);
  }
}
