package halley.sheet.catalogue;

import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.Table;
import halley.sheet.Words;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Gives a reason for the error cells of a table, where the function has not given its own. */
final class ErrorCells {
  private ErrorCells() {}

  /** A function gives its own reason by a note that quotes the error value. */
  static void explain(Table table, Notes notes) {
    Map<CellError, Set<String>> columns = new EnumMap<>(CellError.class);
    Map<CellError, Integer> firstRows = new EnumMap<>(CellError.class);
    for (int column = 0; column < table.columns(); column++) {
      for (int row = 1; row < table.rows(); row++) {
        if (Double.isNaN(table.number(row, column))
            && table.cell(row, column) instanceof CellError error) {
          columns
              .computeIfAbsent(error, unused -> new LinkedHashSet<>())
              .add(table.cell(0, column).display());
          firstRows.merge(error, row, Math::min);
        }
      }
    }
    firstRows.forEach(
        (error, row) -> {
          if (notes.list().stream().noneMatch(note -> note.contains(error.display()))) {
            notes.add(
                "%s under %s%s: %s"
                    .formatted(
                        error.display(),
                        Words.list(columns.getOrDefault(error, Set.of())),
                        table.rows() == 2 ? "" : ", first at " + rowName(table, row),
                        reason(error)));
          }
        });
  }

  private static String rowName(Table table, int row) {
    return table.cell(0, 0).display() + " " + Words.quote(table.cell(row, 0));
  }

  private static String reason(CellError error) {
    return switch (error) {
      case NA -> "the data are too few to give that figure";
      case NUM -> "that figure is infinite or undefined for these inputs";
      default -> "the cell of the data that it comes from holds that error";
    };
  }
}
