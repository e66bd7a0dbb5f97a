package halley.mortality;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Field;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.Picks;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the life tables in a range: one, or one for each generation. */
final class MortalityReader {
  private static final Pattern OTHER =
      Pattern.compile(
          "([pedmnsc]|mu)_?\\(?x\\)?|.*(survie|survival|esperance|expectanc|annuit(?!ant)).*");
  private static final Pattern SCALED =
      Pattern.compile("‰|p(?:er|our) ?(?:mil|thousand|10*[ ,.]?000)|1000 ?q|[x*] ?1000");
  private static final Pattern YEAR = Pattern.compile("\\D*((?:18|19|2[012])\\d\\d)");

  private final Range range;
  private final TextFormat format;
  private final Notes notes;
  private final @Nullable Double per;

  MortalityReader(Range range, @Nullable DecimalMark decimal, @Nullable Double per, Notes notes) {
    this.per = per;
    this.range = range;
    this.notes = notes;
    format = new TextFormat(decimal, null);
  }

  static LifeTable builtIn(String place, Cell name) {
    return LifeTable.builtIn(name.display())
        .orElseThrow(
            () ->
                SheetException.wrongInput(
                    "%s: %s is not a built-in table; those are %s, and any other is a range of age and lx or qx"
                        .formatted(
                            place, Words.quote(name), Words.list(LifeTable.builtInNames()))));
  }

  /** Returns the tables by year of birth, or none if the range is not generational. */
  NavigableMap<Integer, Supplier<LifeTable>> generations() {
    NavigableMap<Integer, Supplier<LifeTable>> tables = new TreeMap<>();
    if (Records.hasHeader(range, Headers.AGE, Headers.GENERATION)) {
      Records records = headed(Headers.AGE, Headers.GENERATION);
      Column years = records.column(Headers.GENERATION);
      IntStream.range(0, records.size())
          .boxed()
          .collect(Collectors.groupingBy(years::whole))
          .forEach(
              (year, rows) ->
                  tables.put(
                      year,
                      () -> named(records, rows.stream().mapToInt(Integer::intValue).toArray())));
      return tables;
    }
    Records.underHeader(range, this::hasYears, format, notes)
        .ifPresent(
            records -> {
              for (Column column : records.columns()) {
                Matcher year = YEAR.matcher(column.header());
                if (year.matches()
                    && tables.put(
                            Integer.valueOf(year.group(1)),
                            () ->
                                all(
                                    records,
                                    ages(records, column),
                                    column,
                                    LifeTableReader.Kind.UNKNOWN))
                        != null) {
                  throw SheetException.wrongInput(
                      range.name() + ": has two columns for " + year.group(1));
                }
              }
              notes.add(range.name() + ": the years along the top were taken as years of birth");
            });
    return tables;
  }

  private boolean hasYears(int row) {
    int[] filled =
        Arrays.stream(range.filledColumns(row))
            .filter(c -> !range.picks().fixed().contains(c))
            .toArray();
    return Arrays.stream(filled)
                .filter(c -> YEAR.matcher(range.cell(row, c).display()).matches())
                .count()
            >= Math.max(2, filled.length - 1)
        && (!range.looksNumeric(row, filled[0])
            || YEAR.matcher(range.cell(row, filled[0]).display()).matches());
  }

  /** Returns the one table, from the named column if there is one. */
  LifeTable table(@Nullable String column) {
    int[] filled = range.filledRows();
    if (filled.length == 1 && range.filledColumns(filled[0]).length == 1) {
      return builtIn(range.name(), range.cell(filled[0], range.firstFilled(filled[0])));
    }
    if (column != null) {
      return ofColumn(column);
    }
    OfficeTableReader.refuseBlocks(range);
    if (Records.hasHeader(range, Headers.AGE, Headers.SURVIVORS)
        || Records.hasHeader(range, Headers.AGE, Headers.DEATH_RATE)) {
      Records records =
          Records.read(
              range,
              List.of(
                  List.of(Headers.AGE, Headers.SURVIVORS),
                  List.of(Headers.AGE, Headers.DEATH_RATE)),
              List.of(),
              format,
              notes);
      return named(records, IntStream.range(0, records.size()).toArray());
    }
    Optional<Records> headed = Records.underHeader(range, this::namesFigures, format, notes);
    if (headed.isPresent()) {
      return named(headed.get(), IntStream.range(0, headed.get().size()).toArray());
    }
    Records records =
        Arrays.stream(filled).allMatch(range::holdsOnlyWords)
            ? null
            : Records.underLikelyHeader(range, format, notes);
    List<Column> columns = records == null ? List.of() : records.usedColumns();
    if (records == null || columns.size() != 2) {
      throw SheetException.wrongInput(
          range.name()
              + ": expected one table's name, or the columns age and lx or qx"
              + HeaderRow.guess(range)
                  .filter(header -> columns.size() > 2)
                  .map(
                      header ->
                          "; its columns are %s; %s"
                              .formatted(
                                  header.listed(),
                                  (range.picks().isMain()
                                          ? "the option column picks one, as in column=%s"
                                          : "the option column picks one, as in column=%s, or else"
                                              + " TABLE_SELECT with columns=qx:%1$s")
                                      .formatted(
                                          Picks.typed(
                                              Cell.of(columns.get(columns.size() - 1).header())))))
                  .orElse(""));
    }
    return all(records, columns.get(0), columns.get(1), LifeTableReader.Kind.UNKNOWN);
  }

  /**
   * Tells whether a row has the symbols of a life table, where the ages may be headed on another
   * row.
   */
  private boolean namesFigures(int row) {
    return range.holdsOnlyWords(row)
        && Arrays.stream(range.filledColumns(row))
            .anyMatch(
                column ->
                    column > 0
                        && (Set.of("qx", "lx", "mx")
                                .contains(Words.name(range.cell(row, column).display()))
                            || range.picks().isNamed(column))
                        && Stream.of(Headers.SURVIVORS, Headers.DEATH_RATE, Headers.CENTRAL_RATE)
                            .anyMatch(field -> field.matches(range.cell(row, column))));
  }

  private LifeTable ofColumn(String column) {
    Field typed = Headers.typed(column);
    HeaderRow header =
        Records.hasHeader(range, Headers.AGE, typed)
            ? null
            : HeaderRow.require(range, List.of(column));
    Records records = header == null ? headed(Headers.AGE, typed) : header.records(format, notes);
    Column values = records.column(typed);
    return all(
        records,
        ages(records, values),
        values,
        Headers.DEATH_RATE.matches(Cell.of(values.header()))
            ? LifeTableReader.Kind.RATES
            : LifeTableReader.Kind.UNKNOWN);
  }

  /** Returns the column of ages: the one that is headed so, or else the first. */
  private static Column ages(Records records, Column figures) {
    Column first = records.firstColumn();
    return records
        .find(Headers.AGE)
        .orElseGet(() -> first.index() < figures.index() ? first : records.column(Headers.AGE));
  }

  private Records headed(Field... fields) {
    return Records.read(range, List.of(List.of(fields)), List.of(), format, notes);
  }

  private LifeTable all(Records records, Column ages, Column values, LifeTableReader.Kind kind) {
    return read(records, ages, values, IntStream.range(0, records.size()).toArray(), kind);
  }

  /**
   * A column that the option {@code columns} names is the table, whatever others stand beside it.
   */
  private LifeTable named(Records records, int[] rows) {
    List<Column> found =
        Stream.of(Headers.DEATH_RATE, Headers.SURVIVORS)
            .map(records::find)
            .flatMap(Optional::stream)
            .toList();
    Column central =
        records
            .find(Headers.CENTRAL_RATE)
            .filter(column -> column.isNamed() || found.isEmpty())
            .orElse(null);
    List<Column> chosen =
        central != null
            ? List.of(central)
            : found.stream().anyMatch(Column::isNamed)
                ? found.stream().filter(Column::isNamed).toList()
                : found;
    Column figures = chosen.isEmpty() ? records.column(Headers.DEATH_RATE) : chosen.get(0);
    Column ages = ages(records, figures);
    LifeTable table =
        read(
            records,
            ages,
            figures,
            rows,
            Headers.SURVIVORS.matches(Cell.of(figures.header()))
                ? LifeTableReader.Kind.SURVIVORS
                : LifeTableReader.Kind.RATES);
    // Beside death rates, survivors are often rounded, and lack the age after the last rate.
    return chosen.size() == 2
        ? agreeing(table, LifeTableReader.byAge(records, ages, chosen.get(1), rows))
        : table;
  }

  private LifeTable agreeing(
      LifeTable byRates, NavigableMap<Integer, LifeTableReader.Figure> survivors) {
    LifeTable bySurvivors =
        LifeTableReader.read(
            range.name(), survivors, LifeTableReader.Kind.SURVIVORS, null, new Notes());
    boolean same =
        IntStream.range(
                Math.max(byRates.firstAge(), bySurvivors.firstAge()),
                Math.min(byRates.lastAge(), bySurvivors.lastAge()))
            .allMatch(
                age ->
                    Math.abs(byRates.deathRate(age) - bySurvivors.deathRate(age))
                        < 1e-4 + 1 / bySurvivors.survivors(age));
    if (!same) {
      throw SheetException.wrongInput(
          range.name()
              + ": its lx and qx are different tables; choose with the option column=lx or"
              + " column=qx");
    }
    return bySurvivors.isClosed() && bySurvivors.lastAge() >= byRates.lastAge()
        ? bySurvivors
        : byRates;
  }

  private LifeTable read(
      Records records, Column ages, Column values, int[] rows, LifeTableReader.Kind kind) {
    if (Records.hasHeader(range, Headers.AGE, Headers.DURATION)
        && IntStream.of(rows).mapToObj(ages::cell).distinct().count() < rows.length) {
      throw SheetException.wrongInput(
          "%s: has rates by age and duration; if the ages are those at selection, say so with %s"
              .formatted(
                  range.name(),
                  range
                      .picks()
                      .columnsOption(
                          List.of(
                              "issue_age:" + Picks.typed(Cell.of(ages.written())),
                              "qx:" + Picks.typed(Cell.of(values.written()))))));
    }
    NavigableMap<Integer, LifeTableReader.Figure> figures =
        LifeTableReader.byAge(records, ages, values, rows);
    if (figures.isEmpty()) {
      throw SheetException.noData(
          range.name() + ": the column " + values.header() + " has no figures");
    }
    if (OfficeTableReader.holdsCentralRates(range, values)) {
      checkUnit(values.header());
      return LifeTableReader.read(
          range.name(), figures, LifeTableReader.Kind.CENTRAL_RATES, per, notes);
    }
    boolean fromRadix = Words.name(values.header()).matches("sx|.*(surviv|survie).*");
    if (OTHER.matcher(Words.label(values.header())).matches()
        && !(fromRadix && values.number(figures.firstEntry().getValue().record()) >= 1000)
        && !Headers.SURVIVORS.matches(Cell.of(values.header()))
        && !Headers.DEATH_RATE.matches(Cell.of(values.header()))) {
      throw SheetException.wrongInput(
          range.name()
              + ": the column "
              + values.header()
              + " is not survivors or death rates; if it is all the same, say so with "
              + range.picks().columnsOption(List.of("qx:" + Picks.typed(Cell.of(values.header()))))
              + ", or lx");
    }
    if (kind != LifeTableReader.Kind.SURVIVORS) {
      checkUnit(values.header());
    }
    return LifeTableReader.read(
        range.name(),
        figures,
        per != null && kind == LifeTableReader.Kind.UNKNOWN ? LifeTableReader.Kind.RATES : kind,
        per,
        notes);
  }

  private void checkUnit(String header) {
    if (per == null && SCALED.matcher(Words.label(header)).find()) {
      throw SheetException.outOfDomain(
          "%s: %s says that the rates are per mille or otherwise scaled; say by how much with the option per, as per=1000 for per mille"
              .formatted(range.name(), Words.quote(Cell.of(header))));
    }
  }
}
