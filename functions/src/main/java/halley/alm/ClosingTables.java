package halley.alm;

import static java.util.Objects.requireNonNull;

import halley.rates.Bond;
import halley.rates.Quotes;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Table;
import halley.sheet.read.Column;
import halley.sheet.read.Field;
import halley.sheet.read.HeaderUnit;
import halley.sheet.read.Input;
import halley.sheet.read.Portfolio;
import halley.sheet.read.Records;
import halley.sheet.read.internal.Headers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Lays out a fund at the end of its first year, as the arguments of another projection. */
final class ClosingTables {
  private ClosingTables() {}

  /** Returns the user's own table of model points, with the figures that a year changes. */
  static Table points(YearEnd end, BookReader book) {
    Portfolio rows = book.points.rows;
    Map<Field, ToDoubleFunction<YearEnd.Point>> changed = new LinkedHashMap<>();
    changed.put(Headers.AGE, point -> point.contract().age());
    changed.put(Headers.SENIORITY, point -> point.contract().seniority());
    changed.put(Headers.COUNT, point -> point.contract().count());
    changed.put(Headers.EURO, point -> point.contract().euro());
    changed.put(Headers.FUND, point -> point.contract().fund());
    changed.put(Headers.FLOOR, point -> point.contract().floor());
    if (rows.has(Headers.YEARS_LEFT)) {
      changed.put(Headers.YEARS_LEFT, point -> point.contract().terms().years());
    }
    changed.put(Headers.CREDITED_RATE, point -> point.contract().terms().creditedRate());
    if (rows.has(Headers.PREMIUM)) {
      changed.put(Headers.PREMIUM, point -> point.premium().amount());
      changed.put(Headers.PREMIUM_YEARS, point -> ifPaying(point, point.premium().terms().years()));
      changed.put(Headers.UNIT_SHARE, point -> ifPaying(point, point.premium().unitShare()));
    }
    if (rows.has(Headers.EXPENSE)) {
      changed.put(
          Headers.EXPENSE,
          point ->
              rows.gives(Headers.EXPENSE.name(), point.member()) ? point.expense() : Double.NaN);
    }
    Map<Field, IntFunction<Cell>> cells = new LinkedHashMap<>();
    changed.forEach(
        (field, figure) ->
            cells.put(field, row -> cell(figure.applyAsDouble(end.points.get(row)))));
    return rewritten(rows, end.points.stream().mapToInt(YearEnd.Point::member).toArray(), cells);
  }

  private static double ifPaying(YearEnd.Point point, double figure) {
    return point.premium().amount() > 0 ? figure : Double.NaN;
  }

  private static Cell cell(double figure) {
    return Double.isFinite(figure) ? Cell.of(figure) : Cell.BLANK;
  }

  /**
   * Returns the user's own table of assets likewise, with rows for what was bought. All cash is in
   * one.
   */
  static Table assets(YearEnd end, HoldingReader assets) {
    int[] records =
        end.lines.stream()
            .mapToInt(line -> line.holding() < 0 ? -1 : assets.records.get(line.holding()))
            .toArray();
    List<Cell> types = assets.rows.labels(Headers.ASSET_CLASS);
    Map<Field, IntFunction<Cell>> cells = new LinkedHashMap<>();
    cells.put(
        Headers.ASSET_CLASS,
        row -> records[row] < 0 ? type(end.lines.get(row).kind()) : types.get(records[row]));
    cells.put(Headers.MARKET_VALUE, row -> Cell.of(end.lines.get(row).marketValue()));
    cells.put(Headers.BOOK_VALUE, row -> Cell.of(end.lines.get(row).bookValue()));
    cells.put(Headers.NOMINAL, ofBond(end, Bond::nominal));
    cells.put(Headers.COUPON, ofBond(end, Bond::coupon));
    cells.put(Headers.MATURITY, ofBond(end, Bond::maturity));
    return rewritten(assets.rows, records, cells);
  }

  /** New bonds are bought on the risk-free curve. */
  private static Cell type(Holding.Kind kind) {
    return Cell.of(kind == Holding.Kind.BOND ? "government" : kind.name().toLowerCase(Locale.ROOT));
  }

  private static IntFunction<Cell> ofBond(YearEnd end, ToDoubleFunction<Bond> term) {
    return row -> {
      Bond bond = end.lines.get(row).bond();
      return bond == null ? Cell.BLANK : Cell.of(term.applyAsDouble(bond));
    };
  }

  /** Returns the reserves by their names among the assumptions. */
  static Map<String, List<Cell>> reserves(Insurer.Reserves reserves) {
    Map<String, List<Cell>> cells = new LinkedHashMap<>();
    cells.put("own_funds", List.of(Cell.of(reserves.ownFunds())));
    cells.put("ppb", reserves.vintages().stream().map(Cell::of).toList());
    cells.put("capitalisation_reserve", List.of(Cell.of(reserves.capitalisation())));
    cells.put("liquidity_provision", List.of(Cell.of(reserves.liquidity())));
    return cells;
  }

  /**
   * Returns all the assumptions that were given, with those that a year changes. It has no header.
   */
  static Grid assumptions(YearEnd end, AlmOptions assumed) {
    Map<String, List<Cell>> lines = reserves(end.reserves);
    lines.put("horizon", List.of(Cell.of(assumed.horizon() - 1)));
    lines.put("expense", List.of(Cell.of(assumed.costs().perPolicy() * end.prices)));
    for (Input input : AlmOptions.RECORD.inputs()) {
      List<Cell> given = assumed.settings().cells(input.name());
      if (!given.isEmpty() && !given.get(0).isBlank()) {
        lines.putIfAbsent(input.name(), input.isSingle() ? given.subList(0, 1) : given);
      }
    }
    List<List<Cell>> rows = new ArrayList<>();
    lines.forEach(
        (name, cells) ->
            rows.add(Stream.concat(Stream.of(Cell.of(name)), cells.stream()).toList()));
    return Grid.view(
        rows.size(),
        rows.stream().mapToInt(List::size).max().orElseThrow(),
        (row, column) -> column < rows.get(row).size() ? rows.get(row).get(column) : Cell.BLANK);
  }

  static Table curve(YearEnd end) {
    Quotes zeros = end.curve.zeros();
    return Table.withRows(zeros.size())
        .numbers("maturity", zeros::maturity)
        .numbers("zero", zeros::rate)
        .build();
  }

  /**
   * Returns some records of a table under its own headers, with new cells for some fields.
   *
   * @param records the record of each row, or -1 for a new one
   */
  static Table rewritten(Portfolio rows, int[] records, Map<Field, IntFunction<Cell>> changed) {
    Records source = rows.records();
    Map<Integer, Field> replaced = new HashMap<>();
    changed
        .keySet()
        .forEach(
            field -> source.find(field).ifPresent(column -> replaced.put(column.index(), field)));
    Table.Builder table = Table.withRows(records.length);
    for (Column column : source.columns()) {
      Field field = replaced.get(column.index());
      if (field == null) {
        table.cells(
            column.header(),
            row ->
                records[row] < 0
                    ? Cell.BLANK
                    : rows.range().cell(source.row(records[row]), column.index()));
      } else {
        // The new figures are years and decimals, whatever unit the header stated.
        boolean statesUnit = HeaderUnit.perYear(column) != 1 || column.header().contains("%");
        table.cells(
            statesUnit ? field.name() : column.header(), requireNonNull(changed.get(field)));
      }
    }
    changed.forEach(
        (field, cells) -> {
          if (!replaced.containsValue(field)) {
            table.cells(field.name(), cells);
          }
        });
    return table.build().detached();
  }
}
