package halley.workbooks;

import halley.headless.WorkbookFile;
import halley.headless.files.DataFile;
import halley.sheet.Cell;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Selection;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes to a workbook's inputs, as data. Files are loaded first, and values are set after them.
 *
 * @param format how to read the numbers and dates that their own text leaves ambiguous
 * @param fillDown whether a label holds for the blank cells below it, or null for what the file
 *     shows
 */
public record Changes(
    List<Load> loads, List<Assignment> sets, TextFormat format, @Nullable Boolean fillDown) {
  /**
   * A file for a range.
   *
   * @param source a CSV file, or cells of a workbook, as {@link DataSource} reads them
   * @param columns the option {@code columns}, which says what each header stands for
   * @param where the option {@code where}, which keeps some rows
   */
  public record Load(String name, String source, List<Cell> columns, List<Cell> where) {}

  /** Returns the files that are to be loaded. */
  public Stream<Path> files() {
    return loads.stream().map(load -> DataSource.file(load.source()));
  }

  /** Reads the files to load, once, and returns what to do to each workbook. */
  public Consumer<WorkbookFile> prepare(Workspace workspace) {
    List<Selection> selections =
        loads.stream()
            .map(
                load ->
                    Selection.of(load.columns(), load.where(), List.of(), format.dates(), fillDown))
            .toList();
    List<DataFile> data =
        loads.stream()
            .map(load -> DataSource.open(load.source(), format.decimal(), workspace))
            .toList();
    return workbook -> {
      for (int i = 0; i < loads.size(); i++) {
        workbook.load(loads.get(i).name(), data.get(i), selections.get(i), format);
      }
      sets.forEach(set -> workbook.set(set.name(), set.value(), format));
    };
  }
}
