package halley.lapse;

import halley.sheet.Cell;
import halley.sheet.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays out the rates of one group by period, with the lapses that another law expects. */
final class ExperienceTables {
  private static final List<String> COLUMNS =
      List.of("at_risk", "exposure", "events", "rate", "survival", "crude", "se", "lower", "upper");
  private static final List<String> AGAINST_EXPECTED =
      List.of("expected", "ae", "ae_lower", "ae_upper");

  private final String period;
  private final double[] expected;
  private final Band band;

  /** Prepares the tables. With no expected rates there is no comparison. */
  ExperienceTables(String period, double[] expected, Band band) {
    this.period = period;
    this.expected = expected;
    this.band = band;
  }

  Table of(List<Experience.Row> rows, double[] rates, int origin, Consumer<String> remark) {
    int first = rows.get(0).period();
    List<List<Cell>> lines = new ArrayList<>();
    int start =
        IntStream.range(0, rates.length).filter(k -> !Double.isNaN(rates[k])).findFirst().orElse(0);
    double survival = 1;
    for (int k = 0; k < rates.length; k++) {
      Experience.Row row =
          k < rows.size()
              ? rows.get(k)
              : new Experience.Row(first + k, 0, 0, 0, 0, 1, Estimate.UNKNOWN);
      survival *= k < start ? 1 : 1 - rates[k];
      Estimate crude = row.crude();
      List<Cell> line =
          cells(
              row.period(),
              row.atRisk(),
              row.exposure(),
              row.events(),
              rates[k],
              k < start ? Double.NaN : survival,
              crude.value(),
              crude.standardError(),
              crude.lower(),
              crude.upper());
      line.addAll(compare(List.of(row), origin));
      lines.add(line);
    }
    if (Arrays.stream(rates).anyMatch(Double::isNaN)) {
      remark.accept(
          "#N/A marks a "
              + period
              + " that the data do not cover from end to end; tail_from or tail_rate fills the last"
              + " ones");
    }
    if (first + start > origin) {
      remark.accept(
          "the survival counts from the start of "
              + period
              + " "
              + (first + start)
              + ", the first with a rate");
    }
    List<String> headers = new ArrayList<>(List.of(period));
    headers.addAll(COLUMNS);
    if (expected.length > 0) {
      headers.addAll(AGAINST_EXPECTED);
      lines.add(total(rows.subList(0, Math.min(rows.size(), rates.length)), origin));
    }
    return Table.ofRows(headers, lines).build();
  }

  private List<Cell> total(List<Experience.Row> rows, int origin) {
    List<Cell> line = new ArrayList<>(Collections.nCopies(1 + COLUMNS.size(), Cell.BLANK));
    line.set(0, Cell.of("total"));
    line.set(1 + COLUMNS.indexOf("exposure"), Cell.of(sum(rows, Experience.Row::exposure)));
    line.set(1 + COLUMNS.indexOf("events"), Cell.of(sum(rows, Experience.Row::events)));
    line.addAll(compare(rows, origin));
    return line;
  }

  private List<Cell> compare(List<Experience.Row> rows, int origin) {
    if (expected.length == 0) {
      return List.of();
    }
    double lapses =
        sum(
            rows,
            row -> row.initial() * expected[Math.min(row.period() - origin, expected.length - 1)]);
    if (lapses == 0) {
      return cells(0, Double.NaN, Double.NaN, Double.NaN);
    }
    double exposure = sum(rows, Experience.Row::initial);
    double events = sum(rows, Experience.Row::events);
    double policies = exposure * exposure / sum(rows, row -> row.initial() * row.amount());
    Estimate rate = band.wilson(events / exposure, Double.NaN, policies);
    return cells(
        lapses,
        events / lapses,
        rate.lower() * exposure / lapses,
        rate.upper() * exposure / lapses);
  }

  private static double sum(List<Experience.Row> rows, ToDoubleFunction<Experience.Row> figure) {
    return rows.stream().mapToDouble(figure).sum();
  }

  private static List<Cell> cells(double... figures) {
    return Arrays.stream(figures)
        .mapToObj(Table::estimate)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
