package halley.headless.files;

import halley.sheet.Grid;
import java.util.Map;

/**
 * The cells of a file.
 *
 * @param name what messages call it
 * @param spellings how numbers such as +10% were written, which a cell does not keep
 */
public record DataFile(String name, Grid cells, Map<Place, String> spellings) {
  /** A cell's row and column, from 0. */
  public record Place(int row, int column) {}

  /** Takes cells that were not read from text. */
  public DataFile(String name, Grid cells) {
    this(name, cells, Map.of());
  }

  /** Returns a cell as its author wrote it, as far as that is known. */
  public String written(int row, int column) {
    String spelling = spellings.get(new Place(row, column));
    return spelling != null ? spelling : cells.cell(row, column).display();
  }
}
