package halley.excel;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.Input;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describes the catalogue as the table of table.h, whose rows the XLL passes to xlfRegister. */
public final class Registrations {
  private static final int WORKSHEET_FUNCTION = 1;
  private static final int NAME_COLUMN = 3;

  private Registrations() {}

  /** Writes the table of Halley's own functions into the folder of the jars, as the build does. */
  public static void main(String[] args) throws IOException {
    Path lib = Path.of(args[0]);
    long jarBytes;
    try (Stream<Path> files = Files.list(lib)) {
      jarBytes =
          files
              .map(Path::toFile)
              .filter(file -> file.getName().endsWith(".jar"))
              .mapToLong(File::length)
              .sum();
    }
    byte[] rows = Wire.write(of(Catalogue.standard(), List.of()));
    Files.write(
        lib.resolve("functions.bin"),
        ByteBuffer.allocate(2 * Long.BYTES + rows.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(jarBytes)
            .putLong(0)
            .put(rows)
            .array());
  }

  static List<String> names(Grid table) {
    return IntStream.range(0, table.rows())
        .mapToObj(row -> table.cell(row, NAME_COLUMN).display())
        .toList();
  }

  /**
   * Takes the names that extensions added. If Excel has no room for all, Halley's own come first.
   */
  static Grid of(Catalogue catalogue, List<String> extensions) {
    Predicate<Definition> isAdded = function -> extensions.contains(function.baseName());
    List<List<Cell>> rows =
        catalogue.functions().stream()
            .sorted(Comparator.comparing(isAdded::test))
            .map(
                function ->
                    row(function, isAdded.test(function) ? 0 : HelpTopic.id(function.baseName())))
            .toList();
    int width = rows.stream().mapToInt(List::size).max().orElseThrow();
    return Grid.view(
        rows.size(),
        width,
        (row, column) -> column < rows.get(row).size() ? rows.get(row).get(column) : Cell.BLANK);
  }

  private static List<Cell> row(Definition function, int helpId) {
    List<Input> arguments = function.arguments();
    List<Cell> row =
        new ArrayList<>(
            List.of(
                Cell.of(function.kind() != Definition.Kind.QUICK),
                Cell.of(helpId),
                Cell.of(typeText(function)),
                Cell.of(function.name()),
                clipped(arguments.stream().map(Input::name).collect(Collectors.joining(","))),
                Cell.of(WORKSHEET_FUNCTION),
                clipped("Halley: " + function.category()),
                Cell.of(""),
                Cell.of(""),
                clipped(function.summary())));
    arguments.forEach(argument -> row.add(clipped(argument.fullHelp().replace("`", ""))));
    // The wizard may cut the end off the last help text, so the last one is empty.
    row.add(Cell.of(""));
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
