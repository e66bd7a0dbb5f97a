package halley.reserving;

import halley.reserving.TriangleFrameReader.Frame;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.HeaderUnit;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.Picks;
import halley.sheet.read.internal.Remedies;
import halley.sheet.read.internal.Whole;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a triangle in long form, as a database gives it: a row for each origin and development. */
final class LongTriangleReader {
  /** The CAS's Schedule P files name their valuation year in this header, and go on past it. */
  private static final Pattern POSTED = Pattern.compile("postedreserves?(\\d{4}|\\d\\d)[a-z]?\\d?");

  private static final Set<String> ALL_LINES =
      Set.of(
          "total",
          "totals",
          "grandtotal",
          "totalgeneral",
          "all",
          "alllines",
          "ensemble",
          "industry");

  private final HeaderRow header;
  private final Range range;
  private final TriangleOptions options;
  private final Notes notes;
  private final Records records;
  private final Column origins;

  /** A triangle, with the valuation that its file states if the user gave none. */
  record Found(Frame frame, @Nullable Cell asOf) {}

  private LongTriangleReader(HeaderRow header, TriangleOptions options, Notes notes) {
    this.header = header;
    this.options = options;
    this.notes = notes;
    range = header.range();
    records = header.records(new TextFormat(options.decimal(), null), notes);
    origins = records.column(Headers.ORIGIN);
  }

  /** Returns the triangle, or nothing if the range is not in long form. */
  static Optional<Found> read(Range range, TriangleOptions options, Notes notes) {
    int[] top =
        Arrays.stream(HeaderRow.top(range)).limit(30).filter(range::holdsOnlyWords).toArray();
    for (int row : top) {
      if (isLong(new HeaderRow(range, row))) {
        return Optional.of(
            new LongTriangleReader(new HeaderRow(range, row), options, notes).read());
      }
    }
    UnnamedLongReader.check(range);
    return Optional.empty();
  }

  private static boolean isLong(HeaderRow header) {
    Range range = header.range();
    int[] origins = Headers.ORIGIN.columnsIn(range, header.row());
    int[] filled = range.filledColumns(header.row());
    int[] developments =
        Arrays.stream(filled)
            .filter(column -> Headers.DEVELOPMENT.matches(range.cell(header.row(), column)))
            .toArray();
    if (origins.length == 0
        || filled.length < 3
        || IntStream.concat(Arrays.stream(origins), Arrays.stream(developments)).distinct().count()
            < 2
        || developments.length == 0) {
      return false;
    }
    if (Arrays.stream(developments).anyMatch(range.picks()::isNamed)) {
      return true;
    }
    // A wide triangle may be headed "Age (12)", but has each origin once. So has a group with one
    // cell.
    boolean isOneCell =
        !range.picks().fixed().isEmpty() && range.filledRows(header.row() + 1, 2).length == 1;
    return Arrays.stream(developments)
            .noneMatch(column -> range.cell(header.row(), column).display().matches(".*\\d.*"))
        && (isOneCell
            || Headers.TRIANGLE_VALUE.columnsIn(range, header.row()).length > 0
            || Arrays.stream(origins).anyMatch(column -> repeats(range, header.row(), column)));
  }

  private static boolean repeats(Range range, int header, int column) {
    Set<Cell> seen = new HashSet<>();
    return IntStream.range(header + 1, range.grid().usedRows())
        .filter(row -> !range.isBlank(row, column))
        .anyMatch(row -> !seen.add(range.cell(row, column)));
  }

  private Found read() {
    List<Column> developments = developments();
    Column amounts = amounts();
    checkKind(amounts);
    Found first = pivot(developments.get(0), amounts, notes);
    for (Column other : developments.subList(1, developments.size())) {
      if (!agrees(first, other, amounts)) {
        throw SheetException.wrongInput(
            "%s: the columns %s and %s could both be the development, and give different triangles; choose with %s"
                .formatted(
                    range.name(),
                    developments.get(0).header(),
                    other.header(),
                    Remedies.choice(
                        header,
                        Headers.DEVELOPMENT,
                        new int[] {developments.get(0).index(), other.index()})));
      }
    }
    return first;
  }

  private boolean agrees(Found first, Column other, Column amounts) {
    try {
      return amountsOf(pivot(other, amounts, new Notes())).equals(amountsOf(first));
    } catch (SheetException e) {
      return false;
    }
  }

  /** Returns each origin's amounts, as they were known at the valuation. */
  private static List<List<Cell>> amountsOf(Found found) {
    Frame frame =
        found.asOf() == null ? found.frame() : AsOfReader.cut(found.frame(), found.asOf());
    return frame.rows().stream()
        .map(
            row ->
                frame.columns().stream()
                    .map(column -> frame.range().cell(row, column))
                    .filter(cell -> !cell.isBlank())
                    .toList())
        .filter(row -> !row.isEmpty())
        .toList();
  }

  /**
   * Returns the columns that could be the development, the finest first. The date of the extract is
   * not one.
   */
  private List<Column> developments() {
    int[] best = Headers.DEVELOPMENT.columnsIn(range, header.row());
    List<Column> all =
        IntStream.of(range.filledColumns(header.row()))
            .filter(
                column ->
                    column != origins.index()
                        && Headers.DEVELOPMENT.matches(range.cell(header.row(), column)))
            .filter(column -> !range.picks().isNamed(best[0]) || column == best[0])
            .mapToObj(records::at)
            .toList();
    List<Column> varying =
        all.stream()
            .filter(column -> values(column) > 1)
            .sorted(Comparator.comparingLong(column -> -values(column)))
            .toList();
    if (all.isEmpty()) {
      throw Remedies.noColumn(header, Headers.DEVELOPMENT);
    }
    return varying.isEmpty() ? all.subList(0, 1) : varying;
  }

  private long values(Column column) {
    return IntStream.range(0, records.size()).mapToObj(column::cell).distinct().count();
  }

  private Column amounts() {
    int[] paid = Headers.PAID.columnsIn(range, header.row());
    Optional<Column> named =
        paid.length == 1
                && range.picks().isNamed(paid[0])
                && Arrays.stream(Headers.TRIANGLE_VALUE.columnsIn(range, header.row()))
                    .noneMatch(range.picks()::isNamed)
            ? Optional.of(records.at(paid[0]))
            : records.find(Headers.TRIANGLE_VALUE);
    if (named.isPresent()) {
      return named.get();
    }
    List<Column> numeric =
        records.columns().stream()
            .filter(
                column ->
                    column.index() != origins.index()
                        && !Headers.DEVELOPMENT.matches(Cell.of(column.header()))
                        && !Headers.EARNED_PREMIUM.matches(Cell.of(column.header())))
            .filter(column -> IntStream.range(0, records.size()).anyMatch(column::looksNumeric))
            .toList();
    if (numeric.size() == 1) {
      return numeric.get(0);
    }
    if (numeric.isEmpty()) {
      throw Remedies.noColumn(header, Headers.TRIANGLE_VALUE);
    }
    List<String> names =
        numeric.stream().map(column -> Picks.typed(header.written(column.index()))).toList();
    String likely =
        names.stream()
            .filter(name -> Words.label(name).matches(".*(paid|pay|regle).*"))
            .findFirst()
            .orElse(names.get(names.size() - 1));
    throw SheetException.wrongInput(
        "%s: has several columns of figures (%s); say which holds the amounts, as with %s"
            .formatted(
                range.name(),
                HeaderRow.listed(names),
                range.picks().columnsOption(List.of("value:" + likely))));
  }

  /** Refuses amounts whose header says that they are of the other kind. */
  private void checkKind(Column amounts) {
    Cell written = header.written(amounts.index());
    if (options.cumulative()
        ? AmountHeaderReader.saysIncremental(written)
        : AmountHeaderReader.saysCumulative(written)) {
      throw SheetException.wrongInput(
          "%s: the header %s says that the amounts are %s"
              .formatted(
                  range.name(),
                  Words.quote(written),
                  options.cumulative()
                      ? "increments; add the option cumulative=false"
                      : "cumulative; remove the option cumulative=false"));
    }
  }

  private PivotReader entries(Column developments, Column amounts, Notes told) {
    List<PivotReader.Entry> entries = new ArrayList<>(records.size());
    for (int record = 0; record < records.size(); record++) {
      if (TriangleShapeReader.isFuture(range.cell(records.row(record), amounts.index()))) {
        continue;
      }
      for (Column labels : List.of(origins, developments)) {
        if (labels.isBlank(record)) {
          throw SheetException.wrongInput(
              labels.place(record) + ": is blank, but the row has an amount");
        }
      }
      entries.add(
          new PivotReader.Entry(
              origins.cell(record),
              developments.cell(record),
              record,
              records.row(record),
              amounts));
    }
    return new PivotReader(range, entries, options.asOf(), told);
  }

  private Found pivot(Column developments, Column amounts, Notes told) {
    PivotReader pivot = entries(developments, amounts, told);
    HeaderUnit.of(header.written(developments.index()).display())
        .or(
            () ->
                pivot.isDated()
                    ? Optional.empty()
                    : HeaderUnit.of(header.written(origins.index()).display()))
        .ifPresent(pivot::countIn);
    pivot
        .repeated()
        .ifPresent(
            twice -> {
              if (!options.sum()) {
                throw SheetException.wrongInput(
                    "%s: rows %d and %d are both origin %s, development %s%s; sum=true adds such rows up"
                        .formatted(
                            range.name(),
                            records.rowNumber(twice.get(0).record()),
                            records.rowNumber(twice.get(1).record()),
                            twice.get(0).origin().display(),
                            twice.get(0).development().display(),
                            records.apart(
                                twice.get(0).record(),
                                twice.get(1).record(),
                                amounts,
                                origins,
                                developments)));
              }
              refuseTotals();
              if (options.cumulative()) {
                pivot.checkComplete();
              }
            });
    Cell asOf =
        options.asOf() != null || !pivot.isSquare()
            ? options.asOf()
            : valuationOfSquare(pivot, told);
    if (options.cumulative()) {
      return new Found(pivot.frame(), asOf);
    }
    Whole whole = range.picks().whole();
    if (asOf == null && whole != null && told.equals(notes)) {
      whole
          .header()
          .range()
          .readOnce(Others.class, () -> others(whole, developments.index(), amounts.index()))
          .increments()
          .ifPresent(all -> all.checkValuation(pivot));
    }
    return new Found(new IncrementReader(pivot, range, told).frame(asOf), asOf);
  }

  /** The increments of every line of the table, unless some of them cannot be read. */
  private record Others(Optional<IncrementReader> increments) {}

  private Others others(Whole whole, int developments, int amounts) {
    try {
      LongTriangleReader all = new LongTriangleReader(whole.header(), options, new Notes());
      return new Others(
          Optional.of(
              new IncrementReader(
                  all.entries(all.records.at(developments), all.records.at(amounts), all.notes),
                  range,
                  all.notes)));
    } catch (SheetException e) {
      return new Others(Optional.empty());
    }
  }

  /** A file may list the total of its lines as one more line. */
  private void refuseTotals() {
    for (Column column : records.columns()) {
      for (int record = 0; record < records.size(); record++) {
        if (range.cell(records.row(record), column.index()) instanceof Cell.Text text
            && ALL_LINES.contains(Words.name(text.value()))) {
          throw SheetException.wrongInput(
              "%s: %s may be the total of other rows, which sum=true would count twice; leave it out with %s"
                  .formatted(
                      column.place(record),
                      Words.quote(text),
                      range
                          .picks()
                          .option(
                              "where="
                                  + Picks.typed(header.written(column.index()))
                                  + ":<>"
                                  + text.value())));
        }
      }
    }
  }

  private @Nullable Cell valuationOfSquare(PivotReader pivot, Notes told) {
    for (Cell name : header.cells()) {
      Matcher posted = POSTED.matcher(Words.name(name.display()));
      if (posted.matches()) {
        int digits = Integer.parseInt(posted.group(1));
        int year = digits > 99 ? digits : digits + (digits > 50 ? 1900 : 2000);
        told.add(
            "%s: was cut at the end of %d, the valuation that its column %s names, since the file goes on to later years; as_of gives another year"
                .formatted(range.name(), year, name.display()));
        return Cell.of(year);
      }
    }
    if (pivot.holdsOutcomes()) {
      throw SheetException.wrongInput(
          "%s: every origin is fully developed, so the table holds what came after its valuation too; the option as_of=%s gives the triangle that was known then, and a year after the last keeps every amount"
              .formatted(range.name(), pivot.newest().display()));
    }
    return null;
  }
}
