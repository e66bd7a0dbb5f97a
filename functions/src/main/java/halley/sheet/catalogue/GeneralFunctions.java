package halley.sheet.catalogue;

import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.read.DateOrder;
import halley.sheet.read.Lookup;
import halley.sheet.read.Range;
import halley.sheet.read.Settings;
import halley.sheet.read.internal.Selection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
            + " answer for the wrong group: `group` says which is meant."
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
          @Nullable Cell column,
      @Arg(
              name = "group",
              optional = true,
              help = "The group to look in, in a result whose last column is `group`.")
          @Nullable Cell group) {
    return Lookup.pick(table, row, column, group);
  }

  @SheetFunction(
      name = "HALLEY_OPTIONS",
      category = CATEGORY,
      summary = "One block of options, from pairs of a name and a value and from other options.",
      details = {
        "An item is a name followed by its value, a range of options, or a text such as"
            + " `\"tail=1.05; output=factors\"`. A later item replaces what an earlier one says of"
            + " the same option, and a blank value restores the option's default. No number becomes"
            + " text, so the formula works with any decimal mark.",
        "A value may be a row or a column, for an option that takes a list. Its cells keep their"
            + " places, blank ones too. The result has two columns, and names the third value of a"
            + " list `name[3]`, which any function reads."
      },
      example = "=HALLEY_OPTIONS({\"tail\",1;\"average\",\"simple\"}, \"tail\", 1.05)")
  static Grid options(
      @Arg(name = "item", help = "A name, the value of the name before it, or some options.")
          @Nullable Range[] items) {
    return OptionBlock.of(items);
  }

  enum StatusOutput {
    STATUS,
    CAUSES,
    NOTES
  }

  @SheetFunction(
      name = "HALLEY_STATUS",
      category = CATEGORY,
      summary =
          "The worst verdict of some checks, as OK, REVIEW or ERROR, or the list of its causes.",
      details = {
        "Each row of `checks` has a subject and a verdict, then perhaps a reason, such as"
            + " `HALLEY_WHY` gives. The verdict is `OK` or TRUE, `REVIEW`, or `ERROR`; anything"
            + " else, a blank too, counts as `ERROR`. A fourth column may hold words, cut by `|`,"
            + " that mark a note as needing no review.",
        "`causes` is one text with a line for each cause, the errors first. A message that several"
            + " functions repeat is listed once. `notes` lists likewise those that need no review."
      },
      example =
          "=HALLEY_STATUS({\"Balance\",\"OK\",\"\";\"Tail\",\"REVIEW\",\"is over 1.2\"},"
              + " \"causes\")")
  static String status(
      @Arg(name = "checks", help = "A row for each check, with no header.") Range checks,
      @Arg(
              name = "output",
              byDefault = "status",
              help = "The verdict, its causes, or the notes that need no review.")
          StatusOutput output) {
    Causes causes = new Causes(checks);
    return switch (output) {
      case STATUS -> causes.status().name();
      case CAUSES -> causes.causes();
      case NOTES -> causes.notes();
    };
  }

  record SelectOptions(
      @Arg(
              name = "columns",
              optional = true,
              help =
                  "Which header"
                      + Selection.COLUMNS_HELP
                      + " If a header is listed alone, only the listed columns are kept.")
          List<Cell> columns,
      @Arg(name = "where", optional = true, help = "The rows" + Selection.WHERE_HELP)
          List<Cell> where,
      @Arg(
              name = "dates",
              optional = true,
              help = "The order of day and month, for a condition on texts like \"01/02/2024\".")
          @Nullable DateOrder dates,
      @Arg(name = "fill_down", optional = true, help = Selection.FILL_DOWN_HELP)
          @Nullable Boolean fillDown,
      Settings settings) {}

  @SheetFunction(
      name = "TABLE_SELECT",
      category = CATEGORY,
      summary = "The rows of a table that match, under the headers that a function looks for.",
      details = {
        "A function's own options `columns` and `where` select from its first table; this does the"
            + " same for any other table.",
        "The result starts at the header row, without titles or empty rows. A column that is given"
            + " a part takes it as its header, followed by the old header if that states a unit."
            + " With `where`, total rows are left out."
      },
      example =
          "=TABLE_SELECT({\"x\",\"sex\",\"q\";60,\"F\",0.005;60,\"M\",0.009;61,\"M\",0.01},"
              + " \"columns=age:x|qx:q; where=sex:M\")")
  static Table select(
      @Arg(name = "data", help = "A table with a header row.") Range data,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"columns=rate:France\" or \"where=Year:2023\".")
          SelectOptions options,
      Notes notes) {
    Range selected =
        Selection.of(
                options.settings().cells("columns"),
                options.settings().cells("where"),
                List.of(),
                options.dates(),
                options.fillDown())
            .extract(data, notes);
    Table.Builder table = Table.withRows(selected.grid().rows() - 1);
    IntStream.range(0, selected.grid().columns())
        .forEach(
            column -> table.cells(selected.cell(0, column), row -> selected.cell(row + 1, column)));
    return table.build();
  }
}
