package halley.reserving;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The options that read yearly triangles for another model. */
public record TriangleArgument(TriangleOptions layout) {
  /**
   * Reads a triangle for each line of business. Several stand one below the other, each starting at
   * a row that holds its line's name. Rows above them all, such as a header, are shared.
   */
  public List<Triangle> read(Range range, List<String> lines, Notes notes) {
    int[] owners = new int[range.grid().usedRows()];
    int[] nameColumns = new int[owners.length];
    List<String> keys = lines.stream().map(Words::label).toList();
    int owner = -1;
    for (int row = 0; row < owners.length; row++) {
      int at = row;
      int first =
          Arrays.stream(range.filledColumns(row))
              .filter(
                  column ->
                      column == range.firstFilled(at)
                          || range.cell(at, column) instanceof Cell.Text)
              .filter(column -> keys.contains(Words.label(range.cell(at, column).display())))
              .findFirst()
              .orElse(-1);
      int named = first < 0 ? -1 : keys.indexOf(Words.label(range.cell(row, first).display()));
      owner = named < 0 ? owner : named;
      owners[row] = owner;
      nameColumns[row] = named < 0 ? -1 : first;
    }
    if (owner < 0 && lines.size() == 1) {
      return List.of(yearly(range, notes));
    }
    List<Triangle> triangles = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      int line = i;
      if (Arrays.stream(owners).noneMatch(found -> found == line)) {
        throw SheetException.wrongInput(
            "%s: has none for %s; put the triangles one below the other, each under its line's name"
                .formatted(range.name(), lines.get(line)));
      }
      Grid own =
          Grid.view(
              owners.length,
              range.grid().columns(),
              (row, column) ->
                  (owners[row] == line || owners[row] < 0) && column != nameColumns[row]
                      ? range.cell(row, column)
                      : Cell.BLANK);
      triangles.add(
          yearly(
              new Range(range.name() + " of " + lines.get(line), own, range.dates())
                  .showing(own, range.picks()),
              notes));
    }
    return triangles;
  }

  private Triangle yearly(Range range, Notes notes) {
    TriangleReader.Labelled claims = TriangleReader.read(range, layout, notes);
    if (FrequencyReader.find(claims, notes).orElse(0) != 1) {
      throw SheetException.wrongInput(
          range.name()
              + ": has several origins a year, or several development periods a year; expected a"
              + " yearly triangle");
    }
    return claims.triangle();
  }
}
