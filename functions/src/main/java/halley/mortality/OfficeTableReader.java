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
              + " ,]+\\((?:period|cohort|1-year|abridged|1x1)");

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
    int[] known =
        Arrays.stream(block).filter(column -> isFigures(range.cell(header, column))).toArray();
    int[] kept =
        known.length > 0
            ? known
            : Arrays.stream(block).filter(column -> column != ages).limit(1).toArray();
    if (known.length == 0) {
      notes.add(
          "%s: of the columns under %s, the first was read, %s"
              .formatted(range.name(), name, Words.quote(range.cell(header, kept[0]))));
    }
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

  /** Fails for several tables side by side, each under a banner, when none is asked for. */
  static void refuseBlocks(Range range) {
    int[] top = HeaderRow.top(range);
    for (int i = 1; i < top.length && range.holdsOnlyWords(top[i]); i++) {
      List<Cell> banners =
          new HeaderRow(range, top[i - 1])
              .cells().stream().filter(banner -> !Headers.AGE.matches(banner)).toList();
      if (banners.size() > 1
          && Math.max(
                  Headers.DEATH_RATE.columnsIn(range, top[i]).length,
                  Headers.SURVIVORS.columnsIn(range, top[i]).length)
              > 1) {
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
    if (title.find()) {
      if (!title.group(1).equals("death rates")) {
        throw SheetException.wrongInput(
            "%s: its title says that it holds %s; give the Human Mortality Database's life tables or death rates"
                .formatted(range.name(), title.group(1)));
      }
      return true;
    }
    boolean open =
        IntStream.range(0, range.grid().usedRows())
            .anyMatch(
                row ->
                    Arrays.stream(range.filledColumns(row))
                        .limit(3)
                        .anyMatch(column -> range.cell(row, column).display().equals("110+")));
    if (cells.contains("year")
        && Stream.of("female", "male", "total").filter(cells::contains).count() > 1
        && open) {
      throw SheetException.wrongInput(
          range.name()
              + ": is laid out like the Human Mortality Database's central death rates, which are"
              + " not probabilities; if they are such rates, give the column the part mx, as in"
              + " columns=mx:Male; if they are probabilities, keep it and the ages alone, as in"
              + " columns=Age|qx:Male");
    }
    return false;
  }
}
