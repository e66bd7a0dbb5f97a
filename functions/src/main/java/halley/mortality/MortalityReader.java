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
import halley.sheet.read.internal.Headers;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the life tables in a range: one, or one for each generation. */
final class MortalityReader {
  private static final Pattern OTHER =
      Pattern.compile("([pedmnsc]|mu)_?\\(?x\\)?|.*(survie|survival|esperance|expectanc|annuit).*");
  private static final Pattern SCALED =
      Pattern.compile("‰|p(?:er|our) ?(?:mil|thousand|10*[ ,.]?000)|1000 ?q|[x*] ?1000");
  private static final Pattern YEAR = Pattern.compile("\\D*((?:18|19|2[012])\\d\\d)");

  private final Range range;
  private final TextFormat format;
  private final Notes notes;

  MortalityReader(Range range, @Nullable DecimalMark decimal, Notes notes) {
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
                                    records.firstColumn(),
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
    int[] filled = range.filledColumns(row);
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
      Records records = headed(Headers.AGE);
      Column values = records.column(Headers.typed(column));
      Cell header = Cell.of(values.header());
      return all(
          records,
          records.column(Headers.AGE),
          values,
          Headers.DEATH_RATE.matches(header)
              ? LifeTableReader.Kind.RATES
              : LifeTableReader.Kind.UNKNOWN);
    }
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
    int last = filled[filled.length - 1];
    if (Arrays.stream(filled).anyMatch(row -> range.filledColumns(row).length > 2)
        || range.holdsOnlyWords(last)
        || Arrays.stream(filled).allMatch(row -> range.filledColumns(row).length < 2)) {
      throw SheetException.wrongInput(
          range.name()
              + ": expected one table's name, or the columns age and lx or qx; among several"
              + " tables, the option column picks one");
    }
    Records records =
        Records.underAnyHeader(range, format, notes)
            .orElseGet(() -> Records.byPosition(range, List.of(), format, notes));
    List<Column> columns = records.usedColumns();
    if (columns.size() != 2) {
      throw SheetException.wrongInput(range.name() + ": expected the columns age and lx or qx");
    }
    return all(records, columns.get(0), columns.get(1), LifeTableReader.Kind.UNKNOWN);
  }

  private Records headed(Field... fields) {
    return Records.read(range, List.of(List.of(fields)), List.of(), format, notes);
  }

  private LifeTable all(Records records, Column ages, Column values, LifeTableReader.Kind kind) {
    return read(ages, values, IntStream.range(0, records.size()).toArray(), kind);
  }

  private LifeTable named(Records records, int[] rows) {
    Column ages = records.column(Headers.AGE);
    Column survivors = records.find(Headers.SURVIVORS).orElse(null);
    if (survivors == null) {
      return read(ages, records.column(Headers.DEATH_RATE), rows, LifeTableReader.Kind.RATES);
    }
    // Beside death rates, survivors are often rounded, and lack the age after the last rate.
    return records.find(Headers.DEATH_RATE).isPresent()
        ? agreeing(
            read(ages, records.column(Headers.DEATH_RATE), rows, LifeTableReader.Kind.RATES),
            ages,
            survivors,
            rows)
        : read(ages, survivors, rows, LifeTableReader.Kind.SURVIVORS);
  }

  private LifeTable agreeing(LifeTable byRates, Column ages, Column survivors, int[] rows) {
    LifeTable bySurvivors =
        LifeTableReader.read(
            range.name(), ages, survivors, rows, LifeTableReader.Kind.SURVIVORS, new Notes());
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

  private LifeTable read(Column ages, Column values, int[] rows, LifeTableReader.Kind kind) {
    if (OTHER.matcher(Words.label(values.header())).matches()
        && !Headers.SURVIVORS.matches(Cell.of(values.header()))
        && !Headers.DEATH_RATE.matches(Cell.of(values.header()))) {
      throw SheetException.wrongInput(
          range.name()
              + ": the column "
              + values.header()
              + " is not survivors or death rates; if it is, head it lx or qx");
    }
    if (kind != LifeTableReader.Kind.SURVIVORS) {
      checkUnit(values.header());
    }
    return LifeTableReader.read(range.name(), ages, values, rows, kind, notes);
  }

  private void checkUnit(String header) {
    if (SCALED.matcher(Words.label(header)).find()) {
      throw SheetException.outOfDomain(
          "%s: %s says that the rates are per mille or otherwise scaled; give probabilities, as 0.002 for 2 per mille, under the header qx"
              .formatted(range.name(), Words.quote(Cell.of(header))));
    }
  }
}
