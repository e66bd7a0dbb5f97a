package halley.templates;

import static halley.templates.kit.Format.MILLIONS;
import static halley.templates.kit.Format.PERCENT;
import static halley.templates.kit.Format.PLAIN;
import static halley.templates.kit.Format.WHOLE;

import halley.templates.kit.Block;
import halley.templates.kit.ChartKit;
import halley.templates.kit.Format;
import halley.templates.kit.Kit;
import halley.templates.kit.Panel;
import halley.templates.kit.SheetKit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The yearly accounts of the life template's cases, and their charts. */
final class AlmYears {
  /** The columns of ALM_RUN's yearly accounts. */
  private static final List<String> COLUMNS =
      List.of(
          ("year policies covered deaths lapses maturities floor_claims expenses fees unit_growth"
                  + " interest income realised_gains profit_sharing credited technical_result"
                  + " financial_result expense_result tax net_result euro_reserve unit_reserve ppb"
                  + " capitalisation_reserve liquidity_provision book_value market_value bond_share"
                  + " ppb_ratio credited_rate ten_year_rate deflator premiums premium_charges")
              .split(" "));

  private static final Set<String> SHARES =
      Set.of("covered", "bond_share", "ppb_ratio", "credited_rate", "ten_year_rate", "deflator");

  private record Picture(String column, String title) {}

  private static final List<Picture> PICTURES =
      List.of(
          new Picture("deaths", "Death benefits"),
              new Picture("floor_claims", "The floor's claims"),
          new Picture("covered", "Policies that the floor still covers"),
              new Picture("technical_result", "Technical result: the floor's fees less its claims"),
          new Picture("euro_reserve", "Euro accounts"),
              new Picture("unit_reserve", "Unit-linked accounts"),
          new Picture("ppb", "Profit-sharing reserve"),
              new Picture("ppb_ratio", "That reserve over the euro accounts"),
          new Picture("realised_gains", "Realised gains"),
              new Picture("credited", "Profit sharing credited"),
          new Picture("credited_rate", "Credited rate, net of fees"),
              new Picture("net_result", "Result after tax"));

  private AlmYears() {}

  static void describe(Kit kit) {
    SheetKit pages = kit.sheet("Charts");
    List<ChartKit> charts = new ArrayList<>();
    for (int first = 0; first < PICTURES.size(); first += 4) {
      Panel page =
          pages.panel(
              "Year by year",
              "Means over the paths, by the policies that have a floor.",
              List.of(80, 80));
      for (int left = first; left < first + 4; left += 2) {
        charts.addAll(
            page.charts(
                17, PICTURES.subList(left, left + 2).stream().map(Picture::title).toList()));
      }
    }
    for (AlmCase one : AlmCase.ALL) {
      Panel panel =
          kit.sheet(one.title())
              .repeatingFirstColumn()
              .panel(
                  one.title(),
                  "Mean accounts, in millions of euros.",
                  COLUMNS.stream()
                      .map(column -> Math.max(column.equals("year") ? 6 : 10, column.length() + 1))
                      .toList());
      Block years =
          panel
              .heading("By year")
              .spill(
                  0,
                  one.call("ALM_RUN", "output=yearly"),
                  AlmInputs.MOST_YEARS + 1,
                  COLUMNS.stream().map(AlmYears::format).toList());
      // Year 0 has no flows.
      Block later = years.below(1);
      for (int k = 0; k < charts.size(); k++) {
        charts
            .get(k)
            .line(
                later.column(0),
                later.column(COLUMNS.indexOf(PICTURES.get(k).column())),
                panel.title());
      }
    }
    for (int k = 0; k < charts.size(); k++) {
      Format format = format(PICTURES.get(k).column());
      charts.get(k).axes("Year", PLAIN, format == PERCENT ? "Per cent" : LifeAlm.MONEY, format);
    }
  }

  private static Format format(String column) {
    return column.equals("year") || column.equals("policies")
        ? WHOLE
        : SHARES.contains(column) ? PERCENT : MILLIONS;
  }
}
