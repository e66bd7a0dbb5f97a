package halley.scenarios.internal;

import halley.kernels.Kernels;
import halley.numerics.Decimals;
import halley.rates.TermStructure;
import halley.rates.YieldCurve;
import halley.scenarios.Variable;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Field;
import halley.sheet.read.HeaderUnit;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import halley.simulation.Limits;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table with a row for each path and year. */
final class ScenarioReader {
  private static final Pattern MATURITY =
      Pattern.compile(
          "(?:(?<price>bond|zcb|price|prix|p)|zero(?: rate| coupon)?|t?zc|z|spot(?:"
              + " rate)?|rate|taux(?: zc)?|yield|r)? ?(?<number>\\d+(?:[.,]\\d+)?)"
              + " ?(?:(?<months>m|months?|mois)|y|yrs?|years?|a|ans?)?(?: (?:zero|spot|rate))*");

  /** One letter says too little to be a header of every table. */
  private static final Field TIME = Headers.typed("t");

  /** A root mean square above this is not that of rates as decimals. */
  private static final double HIGH_RATE = 0.3;

  /** A first year above this is a calendar year. */
  private static final int CALENDAR = 1900;

  /** One above this is the serial number of a date. */
  private static final int LAST_YEAR = 3000;

  private static final int MAX_YEARS = 200;

  private final String name;
  private final Records records;
  private final Notes notes;
  private final Set<Integer> used = new HashSet<>();
  private final NavigableMap<Double, Tenor> tenors = new TreeMap<>();

  /** The record of each year and path, or -1 for a year 0 that the table lacks. */
  private final int[][] places;

  private record Tenor(Column column, boolean isPrice, double maturity) {}

  ScenarioReader(Range range, TextFormat format, Notes notes) {
    this.notes = notes;
    name = range.name();
    records =
        Records.read(
            range,
            Stream.of(Headers.SCENARIO_YEAR, TIME)
                .map(year -> List.of(Headers.PATH, year, Headers.DEFLATOR))
                .toList(),
            List.of(),
            format,
            notes);
    places = arrange();
    records.columns().forEach(this::addTenor);
    Limits.checkMemory(name, (double) records.size() * (tenors.size() + 5) * Double.BYTES);
  }

  private Column use(Column column) {
    used.add(column.index());
    return column;
  }

  private int[][] arrange() {
    Column paths = use(records.column(Headers.PATH));
    int[] years =
        years(use(records.find(Headers.SCENARIO_YEAR).orElseGet(() -> records.column(TIME))));
    int last = Arrays.stream(years).max().orElseThrow();
    NavigableMap<Label, int[]> byPath = new TreeMap<>();
    for (int record = 0; record < years.length; record++) {
      Label path = paths.label(record);
      if (path == null) {
        throw SheetException.wrongInput(paths.place(record) + ": is blank, but is required");
      }
      int[] own =
          byPath.computeIfAbsent(
              path, unused -> IntStream.rangeClosed(0, last).map(year -> -1).toArray());
      if (own[years[record]] >= 0) {
        throw SheetException.wrongInput(
            "%s: path %s has year %d in row %d too"
                .formatted(
                    paths.place(record),
                    path,
                    years[record],
                    records.rowNumber(own[years[record]])));
      }
      own[years[record]] = record;
    }
    int first = Math.min(1, Arrays.stream(years).min().orElseThrow());
    byPath.forEach(
        (path, own) -> {
          for (int year = first; year <= last; year++) {
            if (own[year] < 0) {
              throw SheetException.wrongInput(
                  "%s: the table is ragged: path %s has no row for year %d, and every path needs the years %d to %d"
                      .formatted(name, path, year, first, last));
            }
          }
        });
    return IntStream.rangeClosed(0, last)
        .mapToObj(year -> byPath.values().stream().mapToInt(own -> own[year]).toArray())
        .toArray(int[][]::new);
  }

  /** Calendar years count from the first if its deflators are 1, and else from the year before. */
  private int[] years(Column column) {
    if (HeaderUnit.perYear(column) != 1) {
      throw SheetException.wrongInput(column.place(0) + ": the scenarios must be yearly");
    }
    boolean dated = !column.isBlank(0) && (!column.looksNumeric(0) || column.number(0) > LAST_YEAR);
    int[] years =
        IntStream.range(0, records.size())
            .map(
                i ->
                    dated
                        ? column.date(column.cell(i), () -> column.place(i)).getYear()
                        : column.whole(i))
            .toArray();
    int first = Arrays.stream(years).min().orElseThrow();
    Column deflators = records.column(Headers.DEFLATOR);
    boolean startsToday =
        IntStream.range(0, years.length)
            .allMatch(i -> years[i] > first || deflators.number(i) == 1);
    int today = first < CALENDAR ? 0 : startsToday ? first : first - 1;
    if (today > 0) {
      notes.add("%s: the end of %d was taken as the valuation date".formatted(name, today));
    }
    for (int record = 0; record < years.length; record++) {
      years[record] -= today;
      if (years[record] > MAX_YEARS) {
        throw SheetException.outOfDomain(
            "%s: %d years is past the limit of %d"
                .formatted(column.place(record), years[record], MAX_YEARS));
      }
    }
    return years;
  }

  private void addTenor(Column column) {
    Matcher header =
        MATURITY.matcher(
            Words.trim(Words.label(column.header()).replaceAll("[\\s_()%\\[\\]-]+", " ")));
    if (header.matches()) {
      double maturity =
          Double.parseDouble(header.group("number").replace(',', '.'))
              / (header.group("months") == null ? 1 : 12);
      Tenor other =
          maturity > 0
              ? tenors.put(
                  maturity, new Tenor(use(column), header.group("price") != null, maturity))
              : null;
      if (other != null) {
        throw SheetException.wrongInput(
            "%s: the columns %s and %s are for one maturity; leave one of them out"
                .formatted(name, other.column().header(), column.header()));
      }
    }
  }

  /** Returns the curve of the table's year 0, if it has one. */
  Optional<YieldCurve> openingCurve() {
    if (places[0][0] < 0
        || tenors.isEmpty()
        || tenors.values().stream().anyMatch(tenor -> tenor.column().isBlank(places[0][0]))) {
      return Optional.empty();
    }
    double divisor = rateDivisor();
    return Optional.of(
        YieldCurve.of(
            maturities(),
            tenors.values().stream()
                .mapToDouble(
                    tenor -> StrictMath.expm1(continuousRate(tenor, places[0][0], divisor)))
                .toArray()));
  }

  private double[] maturities() {
    return tenors.keySet().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /**
   * Returns the scenarios, as departures from a curve.
   *
   * @param isOwn whether that is the table's {@link #openingCurve}
   */
  ScenarioTable on(TermStructure curve, boolean isOwn) {
    Column deflators = records.column(Headers.DEFLATOR);
    if (places[0][0] < 0
        && Math.abs(curve.discount(1) - 1) > 0.001
        && Arrays.stream(places[1]).allMatch(record -> deflators.number(record) == 1)) {
      throw SheetException.outOfDomain(
          deflators.place(places[1][0])
              + ": is 1 on every path in year 1; the valuation date must be year 0");
    }
    Map<Variable, double[][]> levels = new EnumMap<>(Variable.class);
    levels.put(
        Variable.DEFLATOR,
        index(use(records.column(Headers.DEFLATOR)), year -> 1 / curve.discount(year)));
    records
        .find(Headers.EQUITY_INDEX)
        .ifPresent(column -> levels.put(Variable.EQUITY, index(use(column), curve::discount)));
    records
        .find(Headers.PROPERTY_INDEX)
        .ifPresent(column -> levels.put(Variable.PROPERTY, index(use(column), curve::discount)));
    records
        .find(Headers.INFLATION)
        .ifPresent(column -> levels.put(Variable.INFLATION, inflation(use(column))));
    double divisor = rateDivisor();
    double[][][] spreads =
        tenors.values().stream()
            .map(
                tenor ->
                    laterYears(
                        year -> {
                          double forward = curve.continuousRate(year, year + tenor.maturity());
                          return path ->
                              continuousRate(tenor, places[year][path], divisor) - forward;
                        }))
            .toArray(double[][][]::new);
    List<String> others =
        records.columns().stream()
            .filter(column -> !used.contains(column.index()))
            .map(Column::header)
            .toList();
    if (!others.isEmpty()) {
      notes.add(name + ": no use was made of " + Words.list(others));
    }
    return new ScenarioTable(
        curve, new ScenarioTable.Departures(levels, maturities(), spreads, isOwn));
  }

  /** Returns a figure by year and path, which is 0 today. */
  private double[][] laterYears(IntFunction<IntToDoubleFunction> figure) {
    double[][] table = new double[places.length][places[0].length];
    IntStream.range(1, places.length)
        .forEach(year -> Arrays.setAll(table[year], figure.apply(year)));
    return table;
  }

  /** An index is taken over its level in year 0, which is 1 if the table has no such year. */
  private double[][] index(Column column, DoubleUnaryOperator factor) {
    double[] bases =
        Arrays.stream(places[0])
            .mapToDouble(record -> record < 0 ? 1 : level(column, record))
            .toArray();
    double[][] levels =
        laterYears(
            year -> {
              double scale = factor.applyAsDouble(year);
              return path -> scale * level(column, places[year][path]) / bases[path];
            });
    Arrays.fill(levels[0], 1);
    return levels;
  }

  private static double level(Column column, int record) {
    double level = figure(column, record);
    if (level <= 0) {
      throw SheetException.outOfDomain(
          "%s: must be a level above 0, and not a yearly return, but is %s"
              .formatted(column.place(record), Decimals.brief(level)));
    }
    return level;
  }

  private static double figure(Column column, int record) {
    double value = column.number(record);
    if (Double.isNaN(value)) {
      throw SheetException.wrongInput(column.place(record) + ": is blank, but is required");
    }
    return value;
  }

  private double[][] inflation(Column column) {
    double divisor =
        divisor(List.of(column), "the year's rate as a decimal, and not a price index");
    return laterYears(year -> path -> rate(column, places[year][path], divisor));
  }

  private double rateDivisor() {
    return divisor(
        tenors.values().stream().filter(tenor -> !tenor.isPrice()).map(Tenor::column).toList(),
        "annual zero rates as decimals, prices under a header such as zcb_1");
  }

  /** Rates are in per cent if they are too large for decimals and their header says so. */
  private double divisor(List<Column> columns, String expected) {
    for (Column column : columns) {
      double size =
          Math.sqrt(
              IntStream.range(0, records.size())
                  .mapToDouble(column::number)
                  .filter(rate -> !Double.isNaN(rate))
                  .map(rate -> rate * rate)
                  .average()
                  .orElse(0));
      if (size > HIGH_RATE && column.header().contains("%")) {
        notes.add(
            "%s: the column %s and those like it were read in per cent"
                .formatted(name, column.header()));
        return 100;
      } else if (size > HIGH_RATE) {
        throw SheetException.outOfDomain(
            "%s: the column %s has figures of about %s; expected %s, or per cent under a header with %%"
                .formatted(name, column.header(), Decimals.rounded(size, 3), expected));
      }
    }
    return 1;
  }

  private static double rate(Column column, int record, double divisor) {
    double rate = figure(column, record) / divisor;
    if (rate <= -1) {
      throw SheetException.outOfDomain(
          column.place(record) + ": must be above -100%, but is " + Decimals.brief(rate));
    }
    return rate;
  }

  private static double continuousRate(Tenor tenor, int record, double divisor) {
    return tenor.isPrice()
        ? -Kernels.log(level(tenor.column(), record)) / tenor.maturity()
        : Kernels.log(1 + rate(tenor.column(), record, divisor));
  }
}
