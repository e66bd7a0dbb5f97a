package halley.savings;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Lays out a projected savings plan. */
final class SavingsTables {
  private SavingsTables() {}

  static Table years(Accumulation account, Notes notes) {
    List<Accumulation.Year> years = account.years();
    noteSolidarity(
        years.stream()
            .mapToDouble(
                year ->
                    year.payoutLevy().solidarity() + account.capital(year, 1).levy().solidarity())
            .sum(),
        notes);
    Map<String, ToDoubleFunction<Accumulation.Year>> columns = new LinkedHashMap<>();
    columns.put("year", Accumulation.Year::time);
    columns.put("paid", Accumulation.Year::paid);
    columns.put("entry_fees", Accumulation.Year::entryFees);
    columns.put("interest", Accumulation.Year::interest);
    columns.put("management_fee", Accumulation.Year::managementFee);
    columns.put("accident_premium", Accumulation.Year::accidentPremium);
    columns.put("payout", Accumulation.Year::payout);
    columns.put("net_payout", SavingsTables::netPayout);
    columns.put("account", Accumulation.Year::account);
    columns.put("penalty", year -> account.capital(year, 1).penalty());
    columns.put("income_tax", year -> account.capital(year, 1).levy().incomeTax());
    columns.put("solidarity", year -> account.capital(year, 1).levy().solidarity());
    columns.put("net", year -> account.capital(year, 1).net());
    columns.put("accidental_death", year -> year.account() + year.accidentSum());
    Table.Builder table = Table.withRows(years.size());
    columns.forEach(
        (name, column) -> table.numbers(name, row -> column.applyAsDouble(years.get(row))));
    return table.build();
  }

  private static void noteSolidarity(double due, Notes notes) {
    if (due > 0) {
      notes.add(
          "the net figures are before the solidarity contribution, which the insurer also withholds"
              + " from what the saver receives");
    }
  }

  private static double netPayout(Accumulation.Year year) {
    return year.payout() - year.payoutLevy().incomeTax();
  }

  /** Every row is there for every product, so that a formula can pick any. */
  static Table summary(
      Accumulation account,
      double annuityShare,
      Conversion.Income annuity,
      int frequency,
      Notes notes) {
    Accumulation.Year last = account.last();
    Accumulation.Capital capital = account.capital(last, 1 - annuityShare);
    double payouts = account.years().stream().mapToDouble(SavingsTables::netPayout).sum();
    Map<String, Double> items = new LinkedHashMap<>();
    items.put("paid", last.paidSoFar());
    items.put("account", last.account());
    items.put("payouts", payouts);
    items.put("gross", capital.gross());
    items.put("penalty", capital.penalty());
    items.put("gain", capital.gain());
    items.put("income_tax", capital.levy().incomeTax());
    items.put("net", capital.net());
    items.put(
        "solidarity",
        capital.levy().solidarity()
            + account.years().stream().mapToDouble(year -> year.payoutLevy().solidarity()).sum());
    items.put(
        "return",
        annuityShare == 1
            ? Double.NaN
            : (capital.net() / (1 - annuityShare) + payouts) / last.paidSoFar() - 1);
    items.put("annuity_capital", annuityShare * last.account());
    items.put("annuity_factor", annuity.factor());
    items.put("annuity", annuity.yearly());
    items.put("instalment", annuity.yearly() / frequency);
    items.put("net_instalment", (annuity.yearly() - annuity.levy().incomeTax()) / frequency);
    items.put("annuity_solidarity", annuity.levy().solidarity());
    noteSolidarity(items.getOrDefault("solidarity", 0.0) + annuity.levy().solidarity(), notes);
    List<Map.Entry<String, Double>> rows = List.copyOf(items.entrySet());
    return Table.withRows(rows.size())
        .cells("item", row -> Cell.of(rows.get(row).getKey()))
        .optional("value", row -> rows.get(row).getValue())
        .build();
  }
}
