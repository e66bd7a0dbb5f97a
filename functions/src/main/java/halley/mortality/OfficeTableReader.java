package halley.mortality;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.Picks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways in which statistical offices and the Human Mortality Database lay out life tables. */
final class OfficeTableReader {
  private static final Pattern DATABASE_TITLE =
      Pattern.compile(
          "(death rates|deaths|exposure to risk|population size)["
              + " ,]+\\((?:(?:period |cohort )?\\d+x\\d+|1-year|abridged)");

  private OfficeTableReader() {}

  /**
   * Returns the range turned, if its ages run along the top, above rows that are named or are
   * years.
   */
  static Range agesDown(Range range) {
    int[] top = HeaderRow.top(range);
    for (int i = 0; i + 1 < top.length; i++) {
      int row = top[i];
      int[] filled = range.filledColumns(row);
      int[] ages =
          Arrays.stream(filled).filter(column -> range.looksNumeric(row, column)).toArray();
      if (ages.length == 0) {
        continue;
      }
      int labels = range.firstFilled(top[i + 1]);
      double first = Label.of(range.cell(row, ages[0])).number();
      boolean run =
          ages.length > 2
              && first < 130
              && labels < ages[0]
              && IntStream.range(0, ages.length)
                  .allMatch(k -> Label.of(range.cell(row, ages[k])).number() == first + k);
      if (run
          && !(Label.of(range.cell(top[i + 1], labels)).number() < 1700)
          && !range.cell(top[i + 1], labels).display().matches("\\s*\\d{1,3}\\D.*")) {
        return Picks.rows(range, range.filledRows(row, range.grid().usedRows())).transposed();
      }
      if (filled.length > 2) {
        break;
      }
    }
    return range;
  }

  /**
   * Returns the block of columns under a banner such as "Males", with its ages, if the name is a
   * banner.
   */
  static Optional<Range> underBanner(Range range, String name, Notes notes) {
    // "Male Retiree" is the column Retiree under the banner Male.
    for (int cut = name.length(); cut > 0; cut = name.lastIndexOf(' ', cut - 1)) {
      Optional<Range> block =
          underBanner(range, name.substring(0, cut), name.substring(cut).strip(), notes);
      if (block.isPresent() || HeaderRow.holding(range, List.of(name)).isPresent()) {
        return block;
      }
    }
    return Optional.empty();
  }

  private static Optional<Range> underBanner(Range range, String name, String within, Notes notes) {
    HeaderRow banner = HeaderRow.holding(range, List.of(name)).orElse(null);
    int[] below =
        banner == null
            ? new int[0]
            : Arrays.stream(range.filledRows(banner.row() + 1, 4))
                .takeWhile(range::holdsOnlyWords)
                .toArray();
    if (banner == null || below.length == 0) {
      return Optional.empty();
    }
    int from = banner.column(name);
    int to =
        Arrays.stream(range.filledColumns(banner.row()))
            .filter(column -> column > from)
            .findFirst()
            .orElse(range.grid().columns());
    int header =
        Arrays.stream(below)
            .filter(
                row ->
                    IntStream.range(from, to)
                        .anyMatch(column -> isFigures(range.cell(row, column))))
            .findFirst()
            .orElse(below[0]);
    int[] block =
        IntStream.range(from, to).filter(column -> !range.isBlank(header, column)).toArray();
    int[] data = range.filledRows(below[below.length - 1] + 1, range.grid().usedRows());
    if (block.length == 0
        || data.length == 0
        || (block.length == 1 && !isFigures(range.cell(header, block[0])))) {
      return Optional.empty();
    }
    int ages =
        IntStream.concat(Arrays.stream(block), IntStream.range(0, from))
            .filter(
                column ->
                    Headers.AGE.matches(range.cell(header, column))
                        || Headers.AGE.matches(range.cell(banner.row(), column)))
            .findFirst()
            .orElse(range.firstFilled(data[0]));
    int[] kept =
        chosen(
            new HeaderRow(range, header),
            Arrays.stream(block).filter(column -> column != ages).toArray(),
            data[0],
            name,
            within,
            notes);
    Range rows =
        Picks.rows(range, IntStream.concat(IntStream.of(header), Arrays.stream(data)).toArray());
    return Optional.of(
        rows.showing(
            Grid.view(
                rows.grid().rows(),
                range.grid().columns(),
                (row, column) ->
                    column == ages && row == 0
                        ? Cell.of("age")
                        : column == ages || Arrays.binarySearch(kept, column) >= 0
                            ? rows.cell(row, column)
                            : Cell.BLANK),
            rows.picks()));
  }

  /**
   * Returns the columns of a block that are one table: the one named, or lx and qx, or the first if
   * it is either.
   */
  private static int[] chosen(
      HeaderRow header, int[] block, int firstRow, String banner, String within, Notes notes) {
    Range range = header.range();
    int[] named =
        Arrays.stream(block)
            .filter(
                column ->
                    within.isEmpty()
                        ? isFigures(range.cell(header.row(), column))
                        : Headers.typed(within).matches(range.cell(header.row(), column)))
            .toArray();
    if (within.isEmpty() && block.length > 0) {
      Cell first = range.cell(header.row(), block[0]);
      boolean isRadix =
          Label.of(range.cell(firstRow, block[0])).number() >= 1000 && !isFigures(first);
      if (isRadix
          || (named.length == 0
              && (block.length == 1
                  || Words.label(first.display()).matches(".*(probab|quotient).*")))) {
        notes.add(
            "%s: of the columns under %s, the first was read, %s"
                .formatted(range.name(), banner, Words.quote(first)));
        return new int[] {block[0]};
      }
    }
    boolean bySex =
        within.isEmpty()
            && Arrays.stream(block)
                .anyMatch(
                    column ->
                        Words.name(range.cell(header.row(), column).display())
                            .matches("[ql]y\\d*"));
    if (named.length == 0 || bySex || (named.length > 1 && !within.isEmpty())) {
      List<String> names =
          Arrays.stream(block)
              .mapToObj(column -> banner + " " + Picks.typed(range.cell(header.row(), column)))
              .toList();
      throw SheetException.wrongInput(
          "%s: has several columns under %s; the option column picks one of %s"
              .formatted(range.name(), banner, HeaderRow.listed(names)));
    }
    return named;
  }

  /**
   * Fails if a title says that the years along the top are calendar years, which a life passes
   * through.
   */
  static void refusePeriods(Range range, int lastYear) {
    Arrays.stream(HeaderRow.top(range))
        .takeWhile(range::holdsOnlyWords)
        .filter(row -> range.filledColumns(row).length == 1)
        .mapToObj(row -> range.cell(row, range.firstFilled(row)))
        .filter(
            title ->
                Words.label(title.display())
                    .matches(
                        "(?!.*(cohort|generation|birth|naissance)).*(calendar year|period"
                            + " (mortality|life|rates|table)).*"))
        .findFirst()
        .ifPresent(
            title -> {
              throw SheetException.wrongInput(
                  "%s: its title, %s, says that its years are calendar years, and not years of birth; the option column picks one, as in column=%d"
                      .formatted(range.name(), Words.quote(title), lastYear));
            });
  }

  /** Fails for several tables side by side, each under a banner, when none is asked for. */
  static void refuseBlocks(Range range) {
    int[] top = HeaderRow.top(range);
    for (int i = 1; i < top.length && range.holdsOnlyWords(top[i]); i++) {
      List<Cell> banners =
          new HeaderRow(range, top[i - 1])
              .cells().stream().filter(banner -> !Headers.AGE.matches(banner)).toList();
      List<Cell> headers = new HeaderRow(range, top[i]).cells();
      if (banners.size() > 1 && headers.stream().distinct().count() < headers.size()) {
        throw SheetException.wrongInput(
            "%s: has a table under each of %s; the option column picks one, as in column=%s"
                .formatted(
                    range.name(),
                    Words.list(banners.stream().map(Words::quote).toList()),
                    Picks.typed(banners.get(0))));
      }
    }
  }

  private static boolean isFigures(Cell header) {
    return Headers.SURVIVORS.matches(header) || Headers.DEATH_RATE.matches(header);
  }

  /**
   * Tells whether a column holds the Database's central death rates, which its file heads only by
   * sex.
   *
   * @throws SheetException if it holds the Database's counts, or could hold either
   */
  static boolean holdsCentralRates(Range range, Column figures) {
    if (Headers.CENTRAL_RATE.matches(Cell.of(figures.header()))) {
      return true;
    }

    int[] top =
        Arrays.stream(HeaderRow.top(range)).limit(3).filter(range::holdsOnlyWords).toArray();
    List<String> cells =
        Arrays.stream(top)
            .boxed()
            .flatMap(
                row ->
                    Arrays.stream(range.filledColumns(row))
                        .mapToObj(column -> Words.label(range.cell(row, column).display())))
            .toList();
    Matcher title = DATABASE_TITLE.matcher(String.join(" ", cells));
    if (title.find() && !isFigures(Cell.of(figures.written()))) {
      if (!title.group(1).equals("death rates")) {
        throw SheetException.wrongInput(
            "%s: its title says that it holds %s; give the Human Mortality Database's life tables or death rates"
                .formatted(range.name(), title.group(1)));
      }
      return true;
    }
    if (cells.contains("year")
        && Stream.of("female", "male", "total").filter(cells::contains).count() > 1
        && endsAt110(range)) {
      throw SheetException.wrongInput(
          range.name()
              + ": is laid out like the Human Mortality Database's central death rates, which are"
              + " not probabilities; if they are such rates, give the column the part mx, as in"
              + " columns=mx:Male; if they are probabilities, keep it and the ages alone, as in"
              + " columns=Age|qx:Male");
    }
    return false;
  }

  private static boolean endsAt110(Range range) {
    return IntStream.range(0, range.grid().usedRows())
        .anyMatch(
            row ->
                Arrays.stream(range.filledColumns(row))
                    .limit(3)
                    .anyMatch(column -> range.cell(row, column).display().equals("110+")));
  }
}
