package halley.rates;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.Table;
import halley.sheet.internal.Failures;
import halley.sheet.read.Column;
import halley.sheet.read.Percents;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a list of bonds, and lays out their figures on a curve. */
final class BondTables {
  private static final double USUAL_NOMINAL = 100;
  private static final List<String> COLUMNS =
      List.of(
          "id",
          "price",
          "accrued",
          "yield",
          "duration",
          "modified_duration",
          "convexity",
          "spread",
          "coupon_shift");

  private final Records records;
  private final Notes notes;
  private final double[] coupons;
  private final Column maturities;

  BondTables(Range range, CurveArgument.Reading options, Notes notes) {
    this.notes = notes;
    records =
        Records.read(
            range,
            List.of(List.of(Headers.COUPON, Headers.MATURITY)),
            List.of(),
            new TextFormat(options.decimal(), null),
            notes);
    Column given = records.column(Headers.COUPON);
    coupons =
        Percents.decimals(
            IntStream.range(0, records.size()).mapToDouble(given::required).toArray(),
            given.header(),
            given::place,
            Percents.byOtherRows(given, null, false, notes),
            notes);
    maturities = records.column(Headers.MATURITY);
    if (records.find(Headers.MARKET_VALUE).isEmpty()
        && records.find(Headers.CLEAN_PRICE).isPresent()) {
      notes.add(
          range.name()
              + ": the column price was not used; market_value is the value of the whole nominal,"
              + " accrued interest included");
    }
  }

  Table on(YieldCurve curve) {
    Column nominals = records.find(Headers.NOMINAL).orElse(null);
    Column frequencies = records.find(Headers.FREQUENCY).orElse(null);
    Column markets = records.find(Headers.MARKET_VALUE).orElse(null);
    List<Cell> ids = records.identifiers(Headers.SECURITY);
    List<List<Cell>> rows = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (int record = 0; record < records.size(); record++) {
      List<Cell> row = new ArrayList<>(List.of(ids.get(record)));
      double market = markets == null ? Double.NaN : markets.notNegative(record);
      try {
        Bond bond =
            new Bond(
                nominals == null ? USUAL_NOMINAL : nominals.required(record),
                coupons[record],
                QuoteReader.years(maturities, record),
                frequencies == null || frequencies.isBlank(record) ? 1 : frequencies.whole(record));
        CurveArgument.noteExtrapolation(curve, bond.maturity(), notes);
        addFigures(row, bond, curve, market);
      } catch (DomainException e) {
        failures.add("bonds, row " + records.rowNumber(record) + ": " + e.getMessage());
        row.addAll(Collections.nCopies(COLUMNS.size() - row.size(), CellError.NUM));
      }
      rows.add(row);
    }
    Failures.report(failures, records.size(), "row", notes);
    return Table.ofRows(COLUMNS, rows).build().withTotal("price", "accrued");
  }

  /** Adds the figures in order, so that a bond with no yield still has its price. */
  private static void addFigures(List<Cell> row, Bond bond, YieldCurve curve, double market) {
    double price = bond.value(curve);
    row.add(Cell.of(price));
    row.add(Cell.of(bond.accrued()));
    if (market > 10 * price || market < price / 10) {
      throw new DomainException(
          "market_value",
          "%s is far from the value on the curve, %s; it is for the whole nominal"
              .formatted(Decimals.brief(market), Decimals.rounded(price, 6)));
    }
    double rate = bond.yieldAt(Double.isNaN(market) ? price : market);
    DoubleStream.of(
            rate, bond.duration(rate), bond.duration(rate) / (1 + rate), bond.convexity(rate))
        .forEach(figure -> row.add(Cell.of(figure)));
    if (!Double.isNaN(market)) {
      row.add(Cell.of(bond.spreadAt(curve, market)));
      row.add(Cell.of(bond.couponShift(curve, market)));
    }
  }
}
