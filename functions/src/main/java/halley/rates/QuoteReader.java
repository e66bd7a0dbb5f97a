package halley.rates;

import halley.numerics.Decimals;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.HeaderUnit;
import halley.sheet.read.Label;
import halley.sheet.read.Percents;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.RowTally;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.EiopaSheet;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.Picks;
import halley.sheet.read.internal.Remedies;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads rates by maturity: one table, or a range of maturities and one of rates. */
final class QuoteReader {
  private static final Pattern TENOR =
      Pattern.compile(
          "(\\d+(?:[.,]\\d+)?)"
              + " ?(?:(d|days?|j|jours?)|(w|weeks?|s|sem|semaines?)|(m|mo|months?|mois)|(y|yrs?|years?|a|ans?))");
  private static final Pattern NOT_ZERO =
      Pattern.compile("forward|fwd|swap|a terme|au pair|\\bpar\\b(?! an)");
  private static final Pattern CONTINUOUS =
      Pattern.compile(
          "(?!.*(annu[ae]l\\b|annually|actuariel|\\bno[nt]\\b|from|discontinu)).*continu.*");
  private static final double[] PER_YEAR = {365, 365.0 / 7, 12, 1};

  /** The options that say how rates are written. */
  record Options(
      @Arg(name = "percent", optional = true, help = Percents.HELP) @Nullable Boolean percent,
      @Arg(name = "decimal", optional = true, help = TextFormat.DECIMAL_HELP)
          @Nullable DecimalMark decimal) {}

  private final Records records;
  private final String name;
  private final Options options;
  private final Notes notes;

  private final Range range;

  /** Opens a table, in which a column may be asked for by its header. */
  QuoteReader(Range given, @Nullable String named, Options options, Notes notes) {
    Range table = given.grid().isSingle() ? given : EiopaSheet.rates(given, named, notes);
    boolean isHeaded =
        named != null && new HeaderRow(table, HeaderRow.top(table)[0]).columns(named).length > 0;
    Range daily =
        isHeaded || table.grid().isSingle()
            ? table
            : DailyCurveReader.turned(table, options.percent());
    range = isHeaded || !daily.equals(table) ? daily : table.runningDown(2);
    TextFormat format = new TextFormat(options.decimal(), null);
    HeaderRow header =
        named == null || range.grid().isSingle() ? null : HeaderRow.require(range, List.of(named));
    records =
        header == null
            ? Records.underLikelyHeader(range, format, notes)
            : header.records(format, notes);
    name = range.name();
    this.options = options;
    this.notes = notes;
  }

  /** Reads two ranges that run side by side, or one table that is given for both. */
  static Quotes read(Range maturities, Range rates, Options options, Notes notes) {
    if (maturities.grid().rows() > 1
        && maturities.grid().columns() > 1
        && maturities.grid().equals(rates.grid())) {
      QuoteReader table = new QuoteReader(maturities, null, options, notes);
      Column quoted = table.rates(null);
      return table.quotes(table.maturities(), quoted, null);
    }
    Range left = line(maturities);
    Range right = line(rates);
    if (left.grid().rows() != right.grid().rows()) {
      throw SheetException.wrongInput(
          "%s: has %d cells, but %s has %d"
              .formatted(left.name(), left.grid().rows(), right.name(), right.grid().rows()));
    }
    Grid both =
        Grid.view(
            left.grid().rows(),
            2,
            Math.max(left.grid().usedRows(), right.grid().usedRows()),
            (row, column) -> (column == 0 ? left : right).cell(row, 0));
    QuoteReader reader =
        new QuoteReader(
            new Range(left.name() + " and " + right.name(), both), null, options, notes);
    List<Column> columns = reader.records.usedColumns();
    if (columns.size() != 2) {
      throw SheetException.noData(reader.name + ": one of them has no figures");
    }
    return reader.quotes(columns.get(0), columns.get(1), null);
  }

  private static Range line(Range range) {
    range.filledRows();
    if (range.grid().rows() > 1 && range.grid().columns() > 1) {
      throw SheetException.wrongInput(
          range.name() + ": has several rows and columns; expected one row or one column");
    }
    return range.grid().rows() == 1 ? range.transposed() : range;
  }

  private @Nullable Column maturities() {
    List<Column> columns = records.usedColumns();
    return records.find(Headers.TENOR).orElse(columns.size() > 1 ? columns.get(0) : null);
  }

  private Column rates(@Nullable String named) {
    List<Column> columns = records.usedColumns();
    Column maturities = maturities();
    Column rates =
        records
            .find(Headers.DISCOUNT)
            .filter(column -> named == null && column.isNamed())
            .or(() -> records.find(named, Headers.ZERO_RATE))
            .or(() -> records.find(Headers.DISCOUNT))
            .orElse(null);
    if (rates == null
        && !columns.isEmpty()
        && columns.size() <= 2
        && (maturities == null || maturities.index() != columns.get(columns.size() - 1).index())) {
      rates = columns.get(columns.size() - 1);
    }
    if (rates == null || (maturities != null && maturities.index() == rates.index())) {
      throw SheetException.wrongInput(
          name
              + ": expected one rate, or the columns maturity and zero (or rate, or discount)"
              + HeaderRow.guess(range)
                  .map(
                      header ->
                          columns.size() < 3 || records.find(Headers.TENOR).isEmpty()
                              ? Remedies.naming(
                                  header,
                                  records.find(Headers.TENOR).isEmpty()
                                      ? List.of(Headers.TENOR, Headers.ZERO_RATE)
                                      : List.of(Headers.ZERO_RATE))
                              : "; its columns are %s; say which holds the rates, as with %s"
                                  .formatted(
                                      header.listed(),
                                      range
                                          .picks()
                                          .columnsOption(
                                              List.of(
                                                  "rate:"
                                                      + Picks.typed(
                                                          Cell.of(columns.get(1).header()))))))
                  .orElse(""));
    }
    return rates;
  }

  /** Reads a curve. Discount factors are turned into rates that compound as asked. */
  Quotes curve(@Nullable String named, Compounding compounding) {
    Column maturities = maturities();
    Column rates = rates(named);
    if (named == null && NOT_ZERO.matcher(Words.label(rates.header())).find()) {
      throw SheetException.wrongInput(
          name
              + ": the column "
              + rates.header()
              + " is not zero rates; CURVE_BOOTSTRAP makes them from par or swap rates");
    }
    if (maturities == null && records.size() > 1) {
      notes.add(name + ": has no maturities, so the rates were taken for 1, 2, 3 years and so on");
    }
    boolean isDiscount = Headers.DISCOUNT.matches(Cell.of(rates.header()));
    Quotes quotes = quotes(maturities, rates, isDiscount ? compounding : null);
    if (isDiscount
        || compounding != Compounding.ANNUAL
        || !CONTINUOUS.matcher(Words.label(rates.header())).matches()) {
      return quotes;
    }
    notes.add(
        "%s: the column %s was read as continuously compounded, as its header says"
            .formatted(name, rates.header()));
    return quotes.map((years, rate) -> StrictMath.expm1(rate));
  }

  private Quotes quotes(
      @Nullable Column maturities, Column rates, @Nullable Compounding ofDiscounts) {
    RowTally tally = new RowTally(records);
    Map<Double, Integer> byMaturity = new TreeMap<>();
    for (int record = 0; record < records.size(); record++) {
      if (rates.isBlank(record)) {
        tally.add("left out for having no rate", record);
        continue;
      }
      double years =
          maturities == null ? records.row(record) - records.row(0) + 1 : years(maturities, record);
      Integer earlier =
          ofDiscounts != null && years == 0 ? null : byMaturity.putIfAbsent(years, record);
      if (earlier != null && rates.number(earlier) != rates.number(record)) {
        throw SheetException.wrongInput(
            "%s: maturity %s is on row %d too, with another rate%s"
                .formatted(
                    rates.place(record),
                    Decimals.brief(years),
                    records.rowNumber(earlier),
                    maturities == null ? "" : records.apart(earlier, record, rates, maturities)));
      } else if (earlier != null) {
        tally.add("left out for repeating another", record);
      }
    }
    tally.report(notes);
    if (byMaturity.isEmpty()) {
      throw SheetException.noData(name + ": has no rates");
    }
    double[] years = byMaturity.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    List<Integer> kept = List.copyOf(byMaturity.values());
    double[] values = kept.stream().mapToDouble(rates::number).toArray();
    IntFunction<String> places =
        i -> records.size() == 1 && maturities == null ? name : rates.place(kept.get(i));
    return Quotes.of(
        years,
        ofDiscounts == null
            ? Percents.decimals(
                values,
                rates.header(),
                places,
                Percents.byOtherRows(rates, options.percent(), true, notes),
                notes)
            : IntStream.range(0, years.length)
                .mapToDouble(i -> zero(values[i], years[i], ofDiscounts, places.apply(i)))
                .toArray());
  }

  private static double zero(double discount, double years, Compounding compounding, String place) {
    if (!(discount > 0 && discount < 3)) {
      throw SheetException.outOfDomain(
          place + ": " + Decimals.brief(discount) + " is not the price of 1");
    }
    double rate = -StrictMath.log(discount) / years;
    return compounding == Compounding.ANNUAL ? StrictMath.expm1(rate) : rate;
  }

  /** Tells whether a header is a number of years or a tenor. */
  static boolean isMaturity(Cell header) {
    return Label.of(header).number() <= Quotes.LONGEST
        || TENOR.matcher(Words.label(header.display())).matches();
  }

  /** Reads years, a tenor such as 3M or 52 semaines, or a number in the header's unit. */
  static double years(Column column, int record) {
    Matcher tenor = TENOR.matcher(Words.label(column.cell(record).display()));
    double years;
    if (tenor.matches()) {
      int unit =
          IntStream.range(0, PER_YEAR.length)
              .filter(k -> tenor.group(k + 2) != null)
              .findFirst()
              .orElseThrow();
      years = Double.parseDouble(tenor.group(1).replace(',', '.')) / PER_YEAR[unit];
    } else {
      double perYear = HeaderUnit.perYear(column);
      years =
          column.required(record)
              / (perYear == HeaderUnit.DAYS.perYear() ? RateKind.DAYS_A_YEAR : perYear);
    }
    if (years > Quotes.LONGEST) {
      throw SheetException.outOfDomain(
          column.place(record)
              + ": "
              + Decimals.brief(years)
              + " is not a maturity in years; a header such as \"maturity (days)\" gives another"
              + " unit, and dates are not read");
    }
    return years;
  }
}
