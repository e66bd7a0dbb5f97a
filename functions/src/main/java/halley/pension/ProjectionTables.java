package halley.pension;

import halley.mortality.LifeTable;
import halley.mortality.Mortality;
import halley.sheet.Cell;
import halley.sheet.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Lays out a projection, and its present values under other decrements. */
final class ProjectionTables {
  private static final List<Integer> MORTALITY_PERCENTS = List.of(15, 25, 35);
  private static final List<Integer> LAPSE_PERCENTS = List.of(5, 15, 25, 35);
  private static final List<Integer> RETIREMENT_SHIFTS = List.of(-10, 0, 5);

  private final Function<Decrements, Projection> model;
  private final Decrements base;
  private final double discountRate;

  ProjectionTables(Function<Decrements, Projection> model, Decrements base, double discountRate) {
    this.model = model;
    this.base = base;
    this.discountRate = discountRate;
  }

  Table statement(int yearBefore) {
    Projection projection = model.apply(base);
    List<Accounts> years = projection.years();
    Map<String, ToDoubleFunction<Accounts>> lines = new LinkedHashMap<>();
    lines.put("members", Accounts::members);
    lines.put("deaths", year -> year.benefits().deaths());
    lines.put("surrenders", year -> year.benefits().surrenders());
    lines.put("retirements", year -> year.benefits().retirements());
    lines.put("benefits", year -> year.benefits().total());
    lines.put("opening_reserve", year -> year.opening().mathematical());
    lines.put("closing_reserve", year -> year.closing().mathematical());
    lines.put("opening_expense_reserve", year -> year.opening().expense());
    lines.put("closing_expense_reserve", year -> year.closing().expense());
    lines.put("income", year -> year.margin().income());
    lines.put("interest_reserves", year -> year.margin().interestOnReserves());
    lines.put("interest_benefits", year -> year.margin().interestOnBenefits());
    lines.put("profit_share", year -> year.margin().profitShare());
    lines.put("asset_charge", year -> year.margin().assetCharge());
    lines.put("expenses", Accounts::expenses);
    lines.put("technical_result", Accounts::technicalResult);
    lines.put("expense_result", Accounts::expenseResult);
    lines.put("financial_result", Accounts::financialResult);
    lines.put("result", Accounts::result);
    Table.Builder table =
        Table.withRows(years.size()).numbers("year", row -> yearBefore + 1.0 + row);
    lines.forEach((name, line) -> table.numbers(name, row -> line.applyAsDouble(years.get(row))));
    String[] flows =
        Stream.concat(lines.keySet().stream(), Stream.of("gap"))
            .filter(name -> !name.equals("members") && !name.endsWith("_reserve"))
            .toArray(String[]::new);
    return table.numbers("gap", projection::gap).build().withTotal(flows);
  }

  Table values() {
    return values(Map.of("base", base));
  }

  Table sensitivities(ProjectionOptions.Shock shock, int retirementAge) {
    DoubleUnaryOperator same = DoubleUnaryOperator.identity();
    Map<String, Decrements> scenarios = new LinkedHashMap<>();
    scenarios.put("base", base);
    LifeTable.builtInNames()
        .forEach(
            name ->
                scenarios.put(
                    name, base.dyingBy(Mortality.of(LifeTable.builtIn(name).orElseThrow()))));
    MORTALITY_PERCENTS.forEach(
        up -> scenarios.put("mortality +" + up + "%", base.shocked(shock.of(up / 100.0), same)));
    LAPSE_PERCENTS.forEach(
        up -> scenarios.put("lapse +" + up + "%", base.shocked(same, shock.of(up / 100.0))));
    scenarios.put("no lapse", base.shocked(same, rate -> 0));
    RETIREMENT_SHIFTS.forEach(
        shift ->
            scenarios.put(
                "retire at " + (retirementAge + shift), base.retiringAt(retirementAge + shift)));
    return values(scenarios);
  }

  private Table values(Map<String, Decrements> scenarios) {
    List<List<Cell>> rows = new ArrayList<>();
    scenarios.forEach(
        (name, rates) -> {
          Projection.Values values = model.apply(rates).presentValues(discountRate);
          rows.add(
              List.of(
                  Cell.of(name),
                  Cell.of(values.results()),
                  Cell.of(values.reserves()),
                  Cell.of(values.benefits())));
        });
    return Table.ofRows(List.of("scenario", "results", "reserves", "benefits"), rows).build();
  }
}
