package halley.excel;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Describes the catalogue as rows that the XLL passes to xlfRegister. */
final class Registrations {

  private static final int WORKSHEET_FUNCTION = 1;

  private Registrations() {}

  /** The first five columns are for functions.c; the rest are xlfRegister's from its third on. */
  static Grid of(List<Definition> functions, Function<Definition, String> topics) {
    List<List<Cell>> rows =
        functions.stream().map(function -> row(function, topics.apply(function))).toList();
    int width = rows.stream().mapToInt(List::size).max().orElseThrow();
    return Grid.view(
        rows.size(),
        width,
        (row, column) -> column < rows.get(row).size() ? rows.get(row).get(column) : Cell.BLANK);
  }

  private static List<Cell> row(Definition function, String topic) {
    List<Input> arguments = function.arguments();
    List<Cell> operands =
        new ArrayList<>(
            List.of(
                Cell.of(typeText(function)),
                Cell.of(function.name()),
                clipped(arguments.stream().map(Input::name).collect(Collectors.joining(","))),
                Cell.of(WORKSHEET_FUNCTION),
                clipped("Halley: " + function.category()),
                Cell.of(""),
                Cell.of(topic.length() <= Excel.LONGEST ? topic : ""),
                clipped(function.summary())));
    arguments.forEach(argument -> operands.add(clipped(argument.fullHelp().replace("`", ""))));
    // The wizard may cut the end off the last help text, so the last one is empty.
    operands.add(Cell.of(""));

    List<Cell> row =
        new ArrayList<>(
            List.of(
                Cell.of(arguments.size()),
                Cell.of(function.kind() == Definition.Kind.BACKGROUND),
                Cell.of(function.kind() != Definition.Kind.QUICK),
                Cell.of(function.takesReference()),
                Cell.of(operands.size())));
    row.addAll(operands);
    return row;
  }

  /** Q is a value, U may be a reference, "&gt;" with X is asynchronous, and $ is thread-safe. */
  private static String typeText(Definition function) {
    String values = "Q".repeat(function.arguments().size());
    String arguments = function.takesReference() ? "U" + values.substring(1) : values;
    return function.kind() == Definition.Kind.BACKGROUND
        ? ">" + arguments + "X$"
        : "Q" + arguments + "$";
  }

  private static Cell clipped(String text) {
    return Cell.of(Excel.clipped(text));
  }
}
