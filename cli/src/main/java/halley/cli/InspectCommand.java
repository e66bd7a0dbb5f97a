package halley.cli;

import halley.headless.files.CsvFile;
import halley.headless.files.DataFile;
import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Outcome;
import halley.sheet.read.Dates;
import halley.sheet.read.Range;
import halley.sheet.read.internal.Survey;
import halley.workbooks.DataSource;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description =
        "Says how a data file is read: its format, its header, and the part that each column would"
            + " play.",
    footer = "%nExample: halley inspect policies.csv")
final class InspectCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A CSV or text file, or book.xlsx#Sheet.")
  private String source = "";

  /** A kind of table that has a reader of its own, and a call that shows what that reader does. */
  private record Use(String kind, String function, List<Grid> otherArguments) {}

  @Override
  public Integer call() {
    final Range range;
    if (DataSource.isWorkbook(source)) {
      DataFile data = DataSource.open(source, null, halley());
      print("File", source);
      print(
          "Format",
          "a workbook, whose dates count from " + (data.dates() == Dates.FROM_1904 ? 1904 : 1900));
      range = new Range(source, data.cells(), data.dates());
    } else {
      CsvFile.Reading read =
          CsvFile.inspect(Path.of(source), null, note -> console().say("note: " + note));
      print("File", source);
      print("Encoding", read.encoding());
      print("Separator", read.separator());
      print("Decimal mark", read.decimalMark());
      range = new Range(source, read.data().cells());
    }
    Survey survey = Survey.of(range);
    print("Date order", survey.dateOrder());
    print(
        "Header row",
        survey.header() == 0
            ? "none found, so functions read the columns by position"
            : String.valueOf(survey.header()));
    print("Rows of data", Decimals.grouped(survey.rows()));
    print("Rows set aside", survey.setAside().isEmpty() ? "none" : survey.setAside().get(0));
    survey.setAside().stream().skip(1).forEach(line -> print("", line));
    console().out().println();
    printColumns(survey.columns());
    use(survey).ifPresent(use -> tryOut(use, range));
    return Halley.DONE;
  }

  private static Optional<Use> use(Survey survey) {
    if (survey.has("start_date") || (survey.has("duration") && survey.has("event"))) {
      return Optional.of(new Use("lapse data", "LAPSE_KM", List.of()));
    }
    // In a long triangle, too, a column may be called age.
    boolean ofLives =
        !survey.has("origin")
            || Stream.of("lx", "qx").anyMatch(survey::has)
            || survey.columns().stream().anyMatch(column -> column.header().equals("Female"));
    if (survey.has("age")
        && ofLives
        && Stream.of("fund", "euro", "pension", "single").noneMatch(survey::has)) {
      return Optional.of(new Use("a life table", "MORT_TABLE", List.of()));
    }
    if (survey.has("maturity") && !survey.has("origin") && !survey.has("coupon")) {
      return Optional.of(new Use("a curve", "CURVE_RATE", List.of(Grid.of(Cell.of(1)))));
    }
    return survey.has(Survey.NUMBERED) || (survey.has("origin") && survey.columns().size() > 2)
        ? Optional.of(new Use("a triangle", "CHAINLADDER", List.of()))
        : Optional.empty();
  }

  /**
   * Says what a function makes of the table with no options: its error names the option to give.
   */
  private void tryOut(Use use, Range range) {
    List<Grid> arguments =
        Stream.concat(Stream.of(range.grid()), use.otherArguments().stream()).toList();
    Outcome outcome =
        calculator()
            .call(
                calculator().catalogue().find(use.function()).orElseThrow(),
                new Call(arguments, null, null, range.dates()));
    boolean fails = outcome.messages().stream().anyMatch(message -> message.error() != null);
    console()
        .out()
        .printf(
            "%nAs %s, %s %s%s%n",
            use.kind(),
            use.function(),
            fails ? "cannot read it with no options" : "reads it with no options",
            outcome.messages().isEmpty() ? "." : ":");
    outcome.messages().forEach(message -> console().out().println("  " + message.text()));
  }

  private void print(String name, String value) {
    console().out().printf("%-16s%s%n", name.isEmpty() ? "" : name + ":", value);
  }

  private void printColumns(List<Survey.Line> columns) {
    List<Survey.Line> lines =
        Stream.concat(
                Stream.of(new Survey.Line("Column", "Header", "Holds", "Part")), columns.stream())
            .toList();
    int header = lines.stream().mapToInt(line -> line.header().length()).max().orElseThrow();
    int holds = lines.stream().mapToInt(line -> line.holds().length()).max().orElseThrow();
    String layout = "%6s  %-" + header + "s  %-" + holds + "s  %s";
    lines.forEach(
        line ->
            console()
                .out()
                .println(
                    layout
                        .formatted(line.number(), line.header(), line.holds(), line.part())
                        .stripTrailing()));
  }
}
