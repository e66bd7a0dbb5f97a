package halley.profit;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.Table;
import halley.simulation.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out a profit test. */
final class ProfitTables {
  private static final Set<Line> STOCKS =
      Set.of(
          Line.POLICIES,
          Line.EURO_RESERVE,
          Line.UNIT_RESERVE,
          Line.FLOOR_RESERVE,
          Line.SUM_AT_RISK,
          Line.CEDED_AT_RISK);

  private ProfitTables() {}

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static Table summary(ProfitModel model, ProfitModel.Values values, Appraisal shown, Notes notes) {
    Appraisal central = values.central();
    double value = values.mean().value();
    double error = values.standardError();
    double equivalent = model.premiumEquivalent();
    double premiums = model.premiumsValue(central.accounts());
    List<Double> rates = shown.internalRates();
    if (rates.size() != 1) {
      notes.add(
          rates.isEmpty()
              ? "there is no irr, which shows as #N/A: the flows are not an investment that earns a"
                  + " rate above -99%"
              : "several rates make the flows worth 0; irr is the highest");
    }
    notePayback(shown, notes);
    List<List<Cell>> rows =
        new ArrayList<>(
            List.of(
                row("nbv", value, error),
                row("strain", central.netResult(0)),
                row("pvfp", central.futureProfits()),
                row("cost_of_capital", central.costOfCapital()),
                row("risk_cost", model.capital().riskCost()),
                row("central_nbv", central.value()),
                row("tvog", values.timeValue(), error),
                row("ape", equivalent),
                row("pvep", premiums),
                row("nbv_to_ape", value / equivalent, error / equivalent),
                row("nbv_to_pvep", value / premiums, error / premiums),
                row("irr", rates.isEmpty() ? Double.NaN : rates.get(rates.size() - 1)),
                row("payback", shown.payback())));
    Stream.of(Margin.values()).forEach(margin -> rows.add(row(name(margin), shown.value(margin))));
    return Table.ofRows(List.of("item", "value", "se"), rows).build();
  }

  private static void notePayback(Appraisal shown, Notes notes) {
    if (Double.isNaN(shown.payback())) {
      notes.add(
          "there is no payback, which shows as #N/A: the running total of the flows stays"
              + " negative");
    }
    shown
        .relapse()
        .ifPresent(
            year ->
                notes.add(
                    "the running total of the flows turns negative again in year %d, after the payback; output=capital shows the total"
                        .formatted(year)));
  }

  private static List<Cell> row(String name, double... figures) {
    return Stream.concat(Stream.of(Cell.of(name)), Arrays.stream(figures).mapToObj(Table::estimate))
        .toList();
  }

  static Table statement(Appraisal appraisal) {
    Accounts accounts = appraisal.accounts();
    Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
    Stream.of(Margin.values())
        .forEach(margin -> columns.put(name(margin), year -> accounts.margin(margin, year)));
    columns.put("result", accounts::result);
    columns.put("tax", year -> accounts.result(year) - appraisal.netResult(year));
    columns.put("net_result", appraisal::netResult);
    columns.put("gap", accounts::gap);
    Table.Builder table = byYear(appraisal);
    columns.forEach(table::numbers);
    return table.build().withTotal(columns.keySet().toArray(String[]::new));
  }

  private static Table.Builder byYear(Appraisal appraisal) {
    return Table.withRows(appraisal.accounts().years() + 1).numbers("year", year -> year);
  }

  static Table lines(Appraisal appraisal) {
    Table.Builder table = byYear(appraisal);
    Stream.of(Line.values())
        .forEach(line -> table.numbers(name(line), year -> appraisal.accounts().at(line, year)));
    return table
        .build()
        .withTotal(
            Stream.of(Line.values())
                .filter(line -> !STOCKS.contains(line))
                .map(ProfitTables::name)
                .toArray(String[]::new));
  }

  static Table capital(Appraisal appraisal, double tax) {
    IntToDoubleFunction opening = year -> year == 0 ? 0 : appraisal.solvencyMargin(year - 1);
    IntToDoubleFunction income =
        year ->
            year == 0
                ? 0
                : opening.applyAsDouble(year)
                    * (appraisal.discount(year - 1) / appraisal.discount(year) - 1);
    return byYear(appraisal)
        .numbers("opening_margin", opening)
        .numbers("closing_margin", appraisal::solvencyMargin)
        .numbers("income", income)
        .numbers("tax", year -> tax * income.applyAsDouble(year))
        .numbers("release", appraisal::release)
        .numbers("flow", appraisal::flow)
        .numbers(
            "cumulative", year -> IntStream.rangeClosed(0, year).mapToDouble(appraisal::flow).sum())
        .numbers("discount", appraisal::discount)
        .build()
        .withTotal("income", "tax", "release", "flow");
  }

  static Table stresses(
      ProfitModel model,
      double size,
      BiFunction<ProfitModel, Execution, ProfitModel.Values> run,
      Execution execution) {
    Map<String, Stress> shocks = new LinkedHashMap<>();
    shocks.put("base", new Stress(0, 0, 0));
    for (double change : List.of(size, -size)) {
      String way = change > 0 ? "_up" : "_down";
      shocks.put("expenses" + way, new Stress(change, 0, 0));
      shocks.put("lapses" + way, new Stress(0, change, 0));
      shocks.put("both" + way, new Stress(change, change, 0));
      shocks.put("mortality" + way, new Stress(0, 0, change));
    }
    List<String> names = List.copyOf(shocks.keySet());
    List<ProfitModel.Values> values =
        shocks.values().stream()
            .map(stress -> run.apply(model.shocked(stress), execution.part(1.0 / names.size())))
            .toList();
    return Table.withRows(names.size())
        .cells("scenario", row -> Cell.of(names.get(row)))
        .numbers("nbv", row -> values.get(row).mean().value())
        .numbers("change", row -> values.get(row).mean().value() - values.get(0).mean().value())
        .numbers("tvog", row -> values.get(row).timeValue())
        .numbers("se", row -> values.get(row).standardError())
        .build();
  }
}
