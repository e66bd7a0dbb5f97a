package halley.cli;

import halley.sheet.Cell;
import halley.sheet.read.DateOrder;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.TextFormat;
import halley.workbooks.Assignment;
import halley.workbooks.Changes;
import halley.workbooks.UsageException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change a workbook's inputs before it is calculated. */
final class Edits {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Sets a defined name or Sheet!A1 to a number, percentage, date or text.")
  private List<String> sets = new ArrayList<>();

  @Option(
      names = "--load",
      paramLabel = "NAME=FILE",
      description =
          "Replaces a range or table with a CSV file; it grows or shrinks to fit. A block of names"
              + " and values is loaded by name.")
  void load(List<String> all) {
    all.stream()
        .skip(loads.size())
        .forEach(load -> loads.add(new Load(load, loads.isEmpty() ? first : new Picked())));
  }

  @Option(
      names = "--columns",
      paramLabel = "PART:HEADER|...",
      description =
          "Says which header of the file of the --load before it stands for which column.")
  void columns(List<String> all) {
    all.stream().skip(columnsSeen).forEach(text -> latest().columns().add(Cell.of(text)));
    columnsSeen = all.size();
  }

  @Option(
      names = "--where",
      paramLabel = "HEADER:VALUE|...",
      description = "Keeps the rows that match, in the file of the --load before it.")
  void where(List<String> all) {
    all.stream().skip(whereSeen).forEach(text -> latest().where().add(Cell.of(text)));
    whereSeen = all.size();
  }

  private record Load(String text, Picked picked) {
    Changes.Load change() {
      Assignment load = Assignment.parse(text, "--load NAME=FILE");
      if (load.value().matches("(?s).*[;,?# ](columns|where)=.*")) {
        throw new UsageException(
            "--load takes NAME=FILE alone; put --columns PART:HEADER or --where HEADER:VALUE after"
                + " it");
      }
      return new Changes.Load(load.name(), load.value(), picked.columns(), picked.where());
    }
  }

  private record Picked(List<Cell> columns, List<Cell> where) {
    Picked() {
      this(new ArrayList<>(), new ArrayList<>());
    }
  }

  private final List<Load> loads = new ArrayList<>();

  /** What comes before any --load belongs to the first. */
  private final Picked first = new Picked();

  private int columnsSeen;
  private int whereSeen;

  private Picked latest() {
    return loads.isEmpty() ? first : loads.get(loads.size() - 1).picked();
  }

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, for numbers like 1,234 that a file leaves ambiguous.")
  private @Nullable DecimalMark decimal;

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy",
      description = "The order of day and month, for dates like 01/02/2024.")
  private @Nullable DateOrder dates;

  @Option(
      names = "--fill-down",
      arity = "1",
      paramLabel = "true|false",
      description =
          "The option fill_down, for --where: whether a label holds for the blank cells below it.")
  private @Nullable Boolean fillDown;

  Changes changes() {
    List<Assignment> values =
        sets.stream().map(set -> Assignment.parse(set, "--set NAME=VALUE")).toList();
    if (loads.isEmpty() && columnsSeen + whereSeen > 0) {
      throw new UsageException(
          "--columns and --where select from the file of a --load, but there is none");
    }
    return new Changes(
        loads.stream().map(Load::change).toList(),
        values,
        new TextFormat(decimal, dates),
        fillDown);
  }
}
