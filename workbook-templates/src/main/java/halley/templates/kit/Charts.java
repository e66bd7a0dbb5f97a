package halley.templates.kit;

import halley.templates.kit.Chart.Mark;
import halley.templates.kit.Chart.Series;
import halley.templates.kit.Styles.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds a chart of one of the kinds that the templates use. What it draws is copied to the
 * Workings sheet, where amounts take the report's scale, and where empty rows and totals are left
 * out.
 */
public final class Charts {
  /** A fan is drawn through so many equal steps, whatever its horizon, and labels every twelfth. */
  private static final int STEPS = 60;

  private static final String OUTER = "D3DFF0";
  private static final String INNER = "93AFD7";
  private static final Pattern COLUMN = Pattern.compile("\\{([^}]+)}");

  /** A bar of a bridge: a level that stands on 0, or a change from the bar before. */
  public record Step(String key, String formula, boolean isLevel) {}

  private final Kit kit;
  private final String key;
  private final List<Series> series = new ArrayList<>();
  private Format xFormat = Format.PLAIN;
  private Format yFormat = Format.PLAIN;
  private int colours;
  private int skipped;

  Charts(Kit kit, String key) {
    this.kit = kit;
    this.key = key;
  }

  private String nextColour() {
    return Chart.COLOURS.get(colours++ % Chart.COLOURS.size());
  }

  /** Leaves out the first row of each table, such as a year 0 that has no flows. */
  public Charts fromSecondRow() {
    skipped = 1;
    return this;
  }

  /** Adds a line for each of some columns, cut by spaces, under their headings. */
  public Charts lines(ResultTable table, String x, String columns) {
    Stream.of(columns.split(" ", -1))
        .forEach(y -> add(table.heading(y), Mark.LINE, nextColour(), table, x, y));
    return this;
  }

  /** Adds a line under a name of the wording. */
  public Charts line(String name, ResultTable table, String x, String y) {
    return add(kit.words().of(name), Mark.LINE, nextColour(), table, x, y);
  }

  /** Adds a line for the column whose position, from 1, a formula gives. */
  public Charts lineAt(String name, ResultTable table, String x, String position) {
    return held(
        kit.words().of(name),
        Mark.LINE,
        nextColour(),
        table.cells(x),
        "INDEX(%s,0,%s)".formatted(table.room().below(1), position));
  }

  /** Adds a line through some cells, under the name that a cell holds. */
  public Charts line(Block name, Block x, Format across, Block y, Format up) {
    xFormat = across;
    yFormat = up;
    series.add(new Series("=" + name, Mark.LINE, nextColour(), scaled(x, across), scaled(y, up)));
    return this;
  }

  /** Adds the two dashed bounds of a 95% confidence interval. */
  public Charts bounds(ResultTable table, String x, String lower, String upper) {
    return add(kit.words().of("chart.bounds"), Mark.DASHES, Styles.GREY, table, x, lower)
        .add("", Mark.DASHES, Styles.GREY, table, x, upper);
  }

  /** Adds points that no line joins. */
  public Charts points(ResultTable table, String x, String y) {
    return add(table.heading(y), Mark.POINTS, nextColour(), table, x, y);
  }

  private Charts add(String name, Mark mark, String colour, ResultTable table, String x, String y) {
    xFormat = table.format(x);
    yFormat = table.format(y);
    Block xs = table.cells(x).below(skipped);
    Block ys = table.cells(y).below(skipped);
    if (table.isPadded() || xFormat == Format.MONEY || yFormat == Format.MONEY) {
      return held(name, mark, colour, xs, ys.toString());
    }
    series.add(new Series(name, mark, colour, xs, ys));
    return this;
  }

  /** Excel draws a text as 0, so the rows with no point repeat the nearest that has one. */
  private Charts held(String name, Mark mark, String colour, Block xs, String ys) {
    String has = "ISNUMBER(%s)*ISNUMBER(%s)".formatted(xs, ys);
    String place = "(ROW(%1$s)-MIN(ROW(%1$s))+1)".formatted(xs);
    Block first = kit.workings().count(key, "IFERROR(MATCH(1,%s,0),1)".formatted(has));
    Block last = kit.workings().count(key, "MAX(1,MAX(%s*%s))".formatted(has, place));
    UnaryOperator<String> held =
        cells ->
            "IF(%1$s,%2$s,IF(%3$s<%4$s,INDEX(%2$s,%4$s),INDEX(%2$s,%5$s)))"
                .formatted(has, cells, place, first, last);
    series.add(
        new Series(
            name,
            mark,
            colour,
            copy(held.apply(xs.toString()), xs.rows(), xFormat),
            copy(held.apply(ys), xs.rows(), yFormat)));
    return this;
  }

  private Block scaled(Block cells, Format format) {
    return format == Format.MONEY ? copy(cells.toString(), cells.rows(), format) : cells;
  }

  private static String inScale(String formula, Format format) {
    return "IFERROR((%s)/%s,0)".formatted(formula, format == Format.MONEY ? Money.DIVISOR : "1");
  }

  /** Writes a formula that gives so many rows. */
  private Block copy(String formula, int rows, Format format) {
    return kit.workings()
        .chartColumn()
        .array(
            Workings.TOP,
            0,
            Role.BODY,
            format == Format.MONEY ? Format.WHOLE : Format.PLAIN,
            inScale(formula, format))
        .first(rows);
  }

  private Block cells(List<String> formulas) {
    Cells column = kit.workings().chartColumn();
    IntStream.range(0, formulas.size())
        .forEach(
            i -> column.formula(Workings.TOP + i, 0, Role.BODY, Format.PLAIN, formulas.get(i)));
    return column.block(Workings.TOP, 0, formulas.size(), 1);
  }

  /** Returns the chart of the lines and points that were added. */
  public Chart done() {
    List<Series> drawn =
        series.size() > 1
            ? series
            : series.stream()
                .map(one -> new Series("", one.mark(), one.colour(), one.x(), one.y()))
                .toList();
    return new Chart(
        kit.words(),
        key,
        Chart.Axis.NUMBERS,
        xFormat == Format.WHOLE ? Format.PLAIN : xFormat,
        yFormat,
        drawn);
  }

  /** Returns the columns of a histogram of RISK_MEASURES, whose bins have a format. */
  public Chart histogram(ResultTable bins, Format format) {
    Block middles = scaled(bins.cells("middle"), format);
    series.add(new Series("", Mark.COLUMNS, nextColour(), middles, bins.cells("share")));
    return new Chart(kit.words(), key, Chart.Axis.CATEGORIES, format, Format.WHOLE_PERCENT, series);
  }

  /** Returns a fan of the percentiles and the mean of a table by year. */
  public Chart fan(ResultTable table, String time) {
    Block times = times(table, time);
    Block labels = labels(times);
    Format format = table.format("mean");
    Function<String, Block> of =
        formula -> copy(between(table, time, times, formula), STEPS + 1, format);
    series.add(new Series("", Mark.AREA, "", labels, of.apply("{p0.5}")));
    series.add(
        new Series(
            kit.words().of("chart.outer"), Mark.AREA, OUTER, labels, of.apply("{p5}-{p0.5}")));
    series.add(
        new Series(
            kit.words().of("chart.inner"), Mark.AREA, INNER, labels, of.apply("{p95}-{p5}")));
    series.add(new Series("", Mark.AREA, OUTER, labels, of.apply("{p99.5}-{p95}")));
    series.add(
        new Series(table.heading("mean"), Mark.LINE, Styles.NAVY, labels, of.apply("{mean}")));
    return new Chart(kit.words(), key, Chart.Axis.STEPS, Format.TEXT, format, series);
  }

  /** Returns a ratio's gap to 1 by year, in the band of two standard errors that chance allows. */
  public Chart band(ResultTable table, String time, String ratio) {
    Block times = times(table, time);
    Block labels = labels(times);
    Function<String, Block> of =
        formula -> copy(between(table, time, times, formula), STEPS + 1, Format.PERCENT);
    series.add(new Series("", Mark.AREA, "", labels, of.apply("-2*{" + ratio + "_se}")));
    series.add(
        new Series(
            kit.words().of("chart.band"),
            Mark.AREA,
            OUTER,
            labels,
            of.apply("4*{" + ratio + "_se}")));
    // The table has no row for time 0, where the ratio is 1.
    series.add(
        new Series(
            table.heading(ratio),
            Mark.LINE,
            Styles.NAVY,
            labels,
            of.apply("{%1$s}-IF(%2$s<1,%2$s,1)".formatted(ratio, times))));
    return new Chart(kit.words(), key, Chart.Axis.STEPS, Format.TEXT, Format.PERCENT, series);
  }

  private Block times(ResultTable table, String time) {
    Block end =
        kit.workings().count(key, "MAX(IF(ISNUMBER(%1$s),%1$s,0))".formatted(table.cells(time)));
    return cells(
        IntStream.rangeClosed(0, STEPS)
            .mapToObj(k -> "%s*%d/%d".formatted(end, k, STEPS))
            .toList());
  }

  private Block labels(Block times) {
    return cells(
        IntStream.rangeClosed(0, STEPS)
            .mapToObj(
                k -> k % (STEPS / 5) == 0 ? "ROUND(%s,1)".formatted(times.cell(k, 0)) : "\"\"")
            .toList());
  }

  /** Returns a formula in which each {column} is read on the straight line between two years. */
  private static String between(ResultTable table, String time, Block times, String formula) {
    return COLUMN
        .matcher(formula)
        .replaceAll(
            column ->
                Matcher.quoteReplacement(
                    "((1-%1$s+INT(%1$s))*SUMIF(%2$s,INT(%1$s),%3$s)+(%1$s-INT(%1$s))*SUMIF(%2$s,INT(%1$s)+1,%3$s))"
                        .formatted(times, table.cells(time), table.cells(column.group(1)))));
  }

  /**
   * Returns columns of amounts in groups.
   *
   * @param groups the keys of the groups' wording
   * @param amounts for the key of each series' wording, the formula of its amount in each group
   */
  public Chart columns(List<String> groups, Map<String, List<String>> amounts) {
    Block labels = cells(groups.stream().map(kit::quoted).toList());
    amounts.forEach(
        (name, formulas) ->
            series.add(
                new Series(
                    amounts.size() > 1 ? kit.words().of(name) : "",
                    Mark.COLUMNS,
                    nextColour(),
                    labels,
                    cells(
                        formulas.stream()
                            .map(formula -> inScale(formula, Format.MONEY))
                            .toList()))));
    return new Chart(kit.words(), key, Chart.Axis.CATEGORIES, Format.TEXT, Format.MONEY, series);
  }

  /** Returns a bridge of amounts. A bar that crosses 0 is drawn as its parts above and below. */
  public Chart bridge(List<Step> steps) {
    Block labels = cells(steps.stream().map(step -> kit.quoted(step.key())).toList());
    Cells ends = kit.workings().chartColumn();
    List<String> from = new ArrayList<>();
    List<String> to = new ArrayList<>();
    for (Step step : steps) {
      from.add(step.isLevel() || to.isEmpty() ? "0" : to.get(to.size() - 1));
      String end = from.get(from.size() - 1) + "+" + inScale(step.formula(), Format.MONEY);
      to.add(ends.formula(Workings.TOP + to.size(), 0, Role.BODY, Format.PLAIN, end).toString());
    }
    record Part(String colour, boolean ofLevels, String formula) {}
    for (Part part :
        List.of(
            new Part("", false, "MAX(0,MIN(%1$s,%2$s))+MIN(0,MAX(%1$s,%2$s))"),
            new Part(Styles.NAVY, true, "%2$s"),
            new Part(Chart.COLOURS.get(1), false, "MAX(0,MAX(0,%2$s)-MAX(0,%1$s))"),
            new Part(Chart.COLOURS.get(1), false, "MIN(0,MIN(0,%1$s)-MIN(0,%2$s))"),
            new Part(Chart.COLOURS.get(2), false, "MAX(0,MAX(0,%1$s)-MAX(0,%2$s))"),
            new Part(Chart.COLOURS.get(2), false, "MIN(0,MIN(0,%2$s)-MIN(0,%1$s))"))) {
      List<String> formulas =
          IntStream.range(0, steps.size())
              .mapToObj(
                  k ->
                      steps.get(k).isLevel() == part.ofLevels()
                          ? part.formula().formatted(from.get(k), to.get(k))
                          : "0")
              .toList();
      series.add(new Series("", Mark.STACKED_COLUMNS, part.colour(), labels, cells(formulas)));
    }
    return new Chart(kit.words(), key, Chart.Axis.CATEGORIES, Format.TEXT, Format.MONEY, series);
  }
}
