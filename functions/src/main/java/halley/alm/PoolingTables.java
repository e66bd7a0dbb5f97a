package halley.alm;

import static java.util.Objects.requireNonNull;

import halley.numerics.internal.Ties;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.Table;
import halley.sheet.read.Column;
import halley.sheet.read.Field;
import halley.sheet.read.Label;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.Segments;
import halley.simulation.Execution;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What model points keep of a policy file besides its contracts: labels, premiums and costs. */
final class PoolingTables {
  private static final List<Field> WRITTEN_ALREADY =
      List.of(
          Headers.AGE,
          Headers.SENIORITY,
          Headers.COUNT,
          Headers.EURO,
          Headers.FUND,
          Headers.FLOOR,
          Headers.PRODUCT);

  private static final int MIX_BANDS = 10;

  private final ContractReader file;
  private final ProfileReader profiles;
  private final Segments segments;

  /**
   * The terms that the file has columns for. The share in units is a mean, and so not one of them.
   */
  private final Map<Field, IntToDoubleFunction> terms = new LinkedHashMap<>();

  PoolingTables(ContractReader file, List<Cell> by, Notes notes) {
    this.file = file;
    profiles = new ProfileReader(file, PremiumOptions.NONE, notes);
    segments =
        new Segments(
            file.rows,
            Stream.concat(by.stream(), file.segmentHeaders.stream()).toList(),
            "options, by");
    profiles.terms.forEach(
        (field, values) -> {
          if (file.rows.has(field)) {
            terms.put(field, values);
          }
        });
    terms.remove(Headers.UNIT_SHARE);
    file.rows.report();
  }

  /**
   * Returns what two policies must share to be pooled, besides their contracts' terms and bands.
   */
  Object kind(int record) {
    Premium premium = profiles.premiums.get(record);
    return List.of(
        file.products.isEmpty() ? "" : Label.of(file.products.get(record)),
        segments.of(record),
        premium.amount() > 0,
        premium.toEuro() > 0,
        file.rows.gives(Headers.UNIT_SHARE.name(), record) ? -1 : mixBand(premium),
        terms.values().stream().map(values -> values.applyAsDouble(record)).toList());
  }

  /**
   * With no share of their own, premiums follow the savings. So savings that are mixed otherwise
   * stay apart.
   */
  private static int mixBand(Premium premium) {
    return (int) Math.ceil(MIX_BANDS * premium.unitShare() - Ties.WIDTH);
  }

  /** Adds the columns, for some model points. */
  void addColumns(
      Table.Builder table, List<Grouping.Point> points, Grouping grouping, Execution execution) {
    int[] firsts = points.stream().mapToInt(Grouping.Point::member).toArray();
    for (Column column : segments.columns()) {
      if (!isWritten(column)) {
        table.cells(column.header(), Arrays.stream(firsts).mapToObj(column::cell).toList()::get);
      }
    }
    if (file.rows.has(Headers.PREMIUM)) {
      Map<Integer, List<Integer>> members =
          grouping.members(file.contracts, this::kind, execution).stream()
              .collect(Collectors.toMap(group -> group.get(0), group -> group));
      addPremiums(
          table,
          Arrays.stream(firsts).mapToObj(first -> requireNonNull(members.get(first))).toList());
    }
    terms.forEach(
        (field, values) -> {
          double[] own = Arrays.stream(firsts).mapToDouble(values).toArray();
          table.optional(field.name(), row -> Double.isInfinite(own[row]) ? Double.NaN : own[row]);
        });
  }

  private boolean isWritten(Column column) {
    Cell header = Cell.of(column.header());
    return Stream.of(
            WRITTEN_ALREADY, ContractReader.TERMS, List.of(Headers.YEARS_LEFT), terms.keySet())
        .flatMap(Collection::stream)
        .anyMatch(field -> field.matches(header));
  }

  /**
   * A share in units that the file does not give is left to the assumptions, or to the model
   * point's own savings.
   */
  private void addPremiums(Table.Builder table, List<List<Integer>> groups) {
    ToDoubleBiFunction<Integer, ToDoubleFunction<Premium>> total =
        (row, figure) ->
            groups.get(row).stream()
                .mapToDouble(
                    i ->
                        file.contracts.get(i).count()
                            * figure.applyAsDouble(profiles.premiums.get(i)))
                .sum();
    table.numbers(
        "premium",
        row -> total.applyAsDouble(row, Premium::amount) / total.applyAsDouble(row, premium -> 1));
    if (file.rows.has(Headers.UNIT_SHARE)) {
      table.optional(
          "unit_share",
          row ->
              file.rows.gives(Headers.UNIT_SHARE.name(), groups.get(row).get(0))
                  ? total.applyAsDouble(row, premium -> premium.amount() * premium.unitShare())
                      / total.applyAsDouble(row, Premium::amount)
                  : Double.NaN);
    }
  }
}
