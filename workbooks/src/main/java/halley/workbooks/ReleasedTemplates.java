package halley.workbooks;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import halley.headless.Report;
import halley.headless.WorkbookFile;
import halley.headless.calc.Result;
import halley.sheet.Cell;
import halley.sheet.Grid;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is known of the workbooks that earlier releases wrote, which do not describe themselves. */
final class ReleasedTemplates {
  /** The bootstrap has no tail and takes every ratio by volume, whatever the inputs say. */
  private static final String RANGE_FITS =
      "ABS(reserve-CHAINLADDER(triangle,\"output=total\"))<=1E-9*ABS(reserve)";

  static final String IN_ERROR = "ERROR: some formulas are in error, or could not be calculated";

  private static final List<String> NAMES =
      List.of(
          "claims-reserving",
          "economic-scenarios",
          "floor-guarantee",
          "lapse-study",
          "life-alm",
          "non-life-dfa",
          "pension-projection",
          "savings-calculator",
          "self-test",
          "starter",
          "unit-linked-profit");

  /** A user may have inserted rows above a check, so its column is read down to here. */
  private static final int CHECK_ROWS = 500;

  private ReleasedTemplates() {}

  /** Returns the description of each template of release 0.1.0. */
  static Stream<Description> all() {
    return NAMES.stream().map(ReleasedTemplates::read);
  }

  private static Description read(String template) {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .ofCsvRecord(
                requireNonNull(
                    ReleasedTemplates.class.getResourceAsStream(
                        "released/" + template + ".csv")))) {
      List<CsvRecord> rows = csv.stream().toList();
      return Description.read(
              Grid.view(
                  rows.size(),
                  Description.HEADER.size(),
                  (row, column) -> cell(rows.get(row).getField(column))))
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Cell cell(String text) {
    return text.matches("-?\\d+(\\.\\d+)?(e-?\\d+)?")
        ? Cell.of(Double.parseDouble(text))
        : text.isEmpty() ? Cell.BLANK : Cell.of(text);
  }

  /** Returns the description whose defined names a workbook has, all of them. */
  static Optional<Description> describing(WorkbookFile workbook) {
    return all()
        .filter(
            description ->
                description.items().stream()
                    .allMatch(
                        item ->
                            item.kind() == Description.Kind.CHECK || workbook.defines(item.name())))
        .findFirst();
  }

  /**
   * Returns a status from the checks of a released workbook. A red check asks for a review and is
   * no error, since scripts rely on the exit status that such a workbook has always had.
   */
  static Optional<Status> status(WorkbookFile workbook, Report report) {
    return describing(workbook)
        .filter(unused -> !workbook.defines(Description.NAME))
        .map(
            description -> {
              List<String> causes = new ArrayList<>();
              if (!report.isClean()) {
                causes.add(IN_ERROR);
              }
              description.of(Description.Kind.CHECK).stream()
                  .map(check -> check.name().replaceFirst("\\d+$", ""))
                  .distinct()
                  .forEach(
                      column ->
                          redChecks(workbook, column)
                              .forEach(
                                  label ->
                                      causes.add("REVIEW: this check does not pass: " + label)));
              Status.Level level =
                  !report.isClean()
                      ? Status.Level.ERROR
                      : causes.isEmpty() ? Status.Level.OK : Status.Level.REVIEW;
              return new Status(level, causes, List.of(), List.of());
            });
  }

  /**
   * Takes a column of verdicts, as in "Summary!C", and returns the labels to the left of the red
   * ones.
   */
  private static Stream<String> redChecks(WorkbookFile workbook, String column) {
    String[] parts = column.split("!", 2);
    List<String> sheets = workbook.sheetNames();
    // The checks are on the first sheet, whatever the user has called it.
    String sheet = sheets.contains(parts[0]) ? parts[0] : sheets.get(0);
    if (!(workbook.read("'%s'!A1:%s%d".formatted(sheet.replace("'", "''"), parts[1], CHECK_ROWS))
        instanceof Result.Calculated read)) {
      return Stream.empty();
    }
    Grid cells = read.values();
    int last = cells.columns() - 1;
    return IntStream.range(0, cells.usedRows())
        .filter(row -> cells.cell(row, last).equals(Cell.of("CHECK")))
        .mapToObj(row -> cells.cell(row, last - 1).display());
  }

  /** Returns a note if a claims-reserving workbook has a range that is not that of its reserve. */
  static Optional<Report.Finding> caution(WorkbookFile workbook) {
    return !Status.isIn(workbook)
            && Stream.of("triangle", "tail", "averaging", "reserve", "reserve_995")
                .allMatch(workbook::defines)
        ? workbook.remarkIf(
            "NOT(" + RANGE_FITS + ")",
            "reserve_995",
            "reserve_995 is not a percentile of the reserve booked: the bootstrap has no tail and"
                + " weights all the ratios by volume, while the reserve follows the tail and the"
                + " averaging that were set")
        : Optional.empty();
  }
}
