package halley.sheet.catalogue;

import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.read.Lookup;
import halley.sheet.read.Range;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that belong to no subject. */
final class GeneralFunctions {
  private static final String CATEGORY = "General";
  private static final int RECENT = 200;

  private GeneralFunctions() {}

  @SheetFunction(
      name = "HALLEY_WHY",
      category = CATEGORY,
      summary = "The reason for a Halley error in a cell, or the notes behind its result.",
      details = {
        "Point it at the cell that holds the formula, or wrap it around the formula. It gives an"
            + " empty text when there is nothing to say.",
        "With no argument it gives the 200 most recent messages, newest first, as `cell, function,"
            + " kind, message`. That table is as of the moment it was calculated: enter it again to"
            + " bring it up to date."
      },
      example = "=HALLEY_WHY(FLOOR_PUT_BS(100, 100, 10, 0.02, -0.2))")
  static Grid why(
      @Arg(name = "cell", optional = true, help = "The cell to explain.") Inquiry cell) {
    if (cell.isGeneral()) {
      return recent(cell.journal().recent(RECENT));
    }
    return Grid.of(Cell.of(explain(cell.messages(), cell.value())));
  }

  static String explain(List<Message> messages, Cell value) {
    if (messages.isEmpty() && value instanceof CellError error) {
      return "No reason is on record for this "
          + error.display()
          + "; look at the cells that the formula uses";
    }
    return messages.stream().map(Message::toString).collect(Collectors.joining(" | "));
  }

  private static Table recent(List<Journal.Line> lines) {
    return Table.withRows(lines.size())
        .cells("cell", row -> Cell.of(lines.get(row).cell().toString()))
        .cells("function", row -> Cell.of(lines.get(row).message().function()))
        .cells("kind", row -> Cell.of(lines.get(row).message().error() == null ? "note" : "error"))
        .cells("message", row -> Cell.of(lines.get(row).message().text()))
        .build();
  }

  @SheetFunction(
      name = "HALLEY_VERSION",
      category = CATEGORY,
      summary = "The version of Halley that is calculating.",
      example = "=HALLEY_VERSION()")
  static String version() {
    return Catalogue.version();
  }

  @SheetFunction(
      name = "TABLE_PICK",
      category = CATEGORY,
      summary = "One cell of a table, found by its row and column labels.",
      details = {
        "Labels match whatever their case, accents and spacing. A label that is absent gives"
            + " `#N/A`; one that stands on several rows gives `#VALUE!`, so a grouped table cannot"
            + " answer for the wrong group."
      },
      example =
          "=TABLE_PICK(CHAINLADDER({100,150,165;110,168,\"\";120,\"\",\"\"}), \"total\","
              + " \"reserve\")")
  static Cell pick(
      @Arg(
              name = "table",
              help = "A table with a header row and its row labels in the first column.")
          Range table,
      @Arg(name = "row", help = "The row's label.") Cell row,
      @Arg(
              name = "column",
              optional = true,
              help = "The column's header. By default the column \"value\", or the second of two.")
          @Nullable Cell column) {
    return Lookup.pick(table, row, column);
  }
}
