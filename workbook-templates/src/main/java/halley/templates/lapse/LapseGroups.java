package halley.templates.lapse;

import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.TEXT;
import static halley.templates.kit.Format.WHOLE;
import static halley.templates.kit.Format.WHOLE_PERCENT;
import static halley.templates.kit.Formula.padded;
import static halley.templates.kit.Rule.between;

import halley.templates.kit.Columns;
import halley.templates.kit.DataSheet;
import halley.templates.kit.Form;
import halley.templates.kit.Format;
import halley.templates.kit.Formula;
import halley.templates.kit.Kit;
import halley.templates.kit.ResultTable;
import halley.templates.kit.Rule;
import halley.templates.kit.TableSheet;
import java.util.List;
import java.util.stream.Stream;

/** The sheets of the lapse study that set each group's lapses against its assumption. */
final class LapseGroups {
  static final String WEIGHT = "weight={IF(weight_column=\"\",\"none\",weight_column)}";

  private static final int MAX_ROWS = 2000;
  private static final int MAX_YEARS = 130;

  private LapseGroups() {}

  static void inputs(Form form) {
    form.heading("section.groups")
        .input("group_columns", "channel", PLAIN, Rule.text())
        .input("expected_by", "", PLAIN, Rule.text())
        .input("full_credibility", 1082, WHOLE, between(1, 1e9));
  }

  private static String experience(String pattern) {
    return "LAPSE_EXPERIENCE(policies_data,IF(%s,group_rates_data,expected_rates_data),%s)"
        .formatted(
            Formula.isGiven("group_rates"),
            padded("as_of; {study_options}; " + WEIGHT + "; full_credibility; " + pattern));
  }

  private static Columns columns(Format format, String label) {
    return Columns.of(format, label)
        .and(WHOLE, "exposure events")
        .and(PERCENT, "rate")
        .and(WHOLE, "expected")
        .and(WHOLE_PERCENT, "ae ae_lower ae_upper credibility credible_ae");
  }

  static void describe(Kit kit) {
    String grouped = "group={group_columns}; expected_by; ";
    String by =
        "IF(%s,IF(expected_by=\"\",group_columns,expected_by),\"\")"
            .formatted(Formula.isGiven("group_rates"));
    TableSheet sheet = kit.tables("groups");
    ResultTable groups =
        sheet.optional(
            "group_experience",
            experience(grouped + "output=groups"),
            MAX_ROWS,
            columns(TEXT, "group"));
    ResultTable years =
        sheet.optional(
            "calendar_years",
            experience("group=none; expected_by={" + by + "}; output=calendar_years; total=false"),
            MAX_YEARS,
            columns(PLAIN, "year"));
    sheet.charts(
        kit.chart("chart.experience")
            .lines(years, "year", "ae")
            .bounds(years, "year", "ae_lower", "ae_upper")
            .done());
    ResultTable both =
        sheet.optional(
            "group_years",
            experience(grouped + "output=calendar_years"),
            MAX_ROWS,
            columns(PLAIN, "year").perhaps(PLAIN, "group"));
    ResultTable laws =
        sheet.optional(
            "group_laws",
            experience(grouped + "output=law"),
            MAX_ROWS,
            Columns.of(PLAIN, "year").and(PERCENT, "rate assumed").perhaps(PLAIN, "group"));
    Stream.of(groups, years, both, laws)
        .forEach(table -> table.expecting(LapseStudy.PREMIUM_STOPS));
    kit.data("group_rates")
        .data("group_rates", DataSheet.empty("group year rate"), List.of(), MAX_ROWS, 16);
  }
}
