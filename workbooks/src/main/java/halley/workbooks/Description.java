package halley.workbooks;

import halley.headless.WorkbookFile;
import halley.sheet.Cell;
import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a template's workbook holds. The file carries it on a hidden sheet, and those of release
 * 0.1.0, which do not, are known by their defined names.
 *
 * @param template the template's name
 * @param version the release that wrote the workbook
 */
public record Description(String template, String version, List<Item> items) {
  /** The defined name of its cells in a workbook. */
  public static final String NAME = "halley_description";

  /** The headers of those cells. */
  public static final List<String> HEADER =
      List.of("kind", "name", "label", "sample", "group", "key");

  /** The kinds of item. */
  public enum Kind {
    /** The first row, with the version as its sample and the language as its key. */
    TEMPLATE,
    /** A cell to type in. */
    INPUT,
    /** A range to paste over or to load. */
    DATA,
    /** A calculated figure. */
    RESULT,
    /** A calculated table, with the keys of its columns as its sample. */
    TABLE,
    /** A verdict. */
    CHECK;

    /** Returns the kind as a description writes it. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One thing in the workbook.
   *
   * @param name its defined name, or else its cell
   * @param sample an input's value as shipped, or for data the sum of their numbers plus the count
   *     of their cells
   * @param group shared by the inputs of one section, which move together
   * @param key the header of the column that tells a table's rows apart, or "" if their order does
   */
  public record Item(Kind kind, String name, String label, Cell sample, String group, String key) {}

  /** Returns the description of a workbook, if a template made it. */
  public static Optional<Description> of(WorkbookFile workbook) {
    return workbook.defines(NAME)
        ? read(workbook.values(NAME))
        : ReleasedTemplates.describing(workbook);
  }

  /** Reads the rows below the header. A kind that a later release added is passed over. */
  static Optional<Description> read(Grid cells) {
    List<Item> items = new ArrayList<>();
    for (int row = 1; cells.columns() >= HEADER.size() && row < cells.usedRows(); row++) {
      for (Kind kind : Kind.values()) {
        if (kind.word().equals(cells.cell(row, 0).display())) {
          items.add(
              new Item(
                  kind,
                  cells.cell(row, 1).display(),
                  cells.cell(row, 2).display(),
                  cells.cell(row, 3),
                  cells.cell(row, 4).display(),
                  cells.cell(row, 5).display()));
        }
      }
    }
    return items.stream()
        .filter(item -> item.kind() == Kind.TEMPLATE)
        .findFirst()
        .map(
            first ->
                new Description(
                    first.name(),
                    first.sample().display(),
                    items.stream().filter(item -> item.kind() != Kind.TEMPLATE).toList()));
  }

  /** Returns the items of one kind. */
  public List<Item> of(Kind kind) {
    return items.stream().filter(item -> item.kind() == kind).toList();
  }
}
