package halley.headless.xlsx.load;

import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Which column of an export goes where.
 *
 * @param header the new header, which is empty if the block has none
 * @param sources for each column of the block, the export's column, or {@link #CALCULATED}
 */
record LoadPlan(DataBlock block, List<Cell> header, List<Integer> sources) {
  static final int CALCULATED = -1;

  /** Columns are matched by their headers where the sheet has them, and otherwise by position. */
  static LoadPlan of(DataBlock found, Export export, String name, Consumer<String> notes) {
    int top = found.area().firstRow();
    DataBlock block =
        found.table() == null && found.startsWithHeader() ? found.withHeader() : found;
    boolean headed = block.table() != null || block.headerRows() == 1;
    List<Cell> names = block.names(headed ? top : top - 1);
    List<Cell> inputs =
        IntStream.range(0, names.size())
            .filter(i -> !block.isCalculated(block.area().firstColumn() + i))
            .mapToObj(names::get)
            .toList();
    if (canHead(inputs, headed) && export.findHeader(inputs)) {
      return byName(block, names, export, notes);
    }
    // A header above text alone shows only by being in the export too.
    if (!headed
        && block.names(top).stream().allMatch(Cell.Text.class::isInstance)
        && export.findHeader(block.names(top))) {
      return byName(block.withHeader(), block.names(top), export, notes);
    }
    export.guessHeader();
    return export.header().isEmpty() && export.width() == inputs.size()
        ? byPosition(block, names)
        : asItComes(block, inputs, export, name, notes);
  }

  private static boolean canHead(List<Cell> names, boolean knownHeader) {
    return !names.isEmpty()
        && names.stream().noneMatch(Cell::isBlank)
        && (knownHeader || names.get(0) instanceof Cell.Text);
  }

  /** Other columns can go only into a plain range, with no formulas that work on its rows. */
  private static LoadPlan asItComes(
      DataBlock block, List<Cell> inputs, Export export, String name, Consumer<String> notes) {
    boolean headed = block.headerRows() == 1;
    boolean fixedColumns =
        block.table() != null
            || inputs.size() < block.area().columns()
            || block.lastHelperColumn() > block.area().lastColumn();

    if (fixedColumns || (headed && export.header().isEmpty())) {
      List<String> missing =
          inputs.stream()
              .filter(input -> Export.position(export.header(), input) < 0)
              .map(Cell::display)
              .toList();
      throw SheetException.wrongInput(
          name
              + " needs the columns "
              + Words.list(missing)
              + ", which the file does not have"
              + export.remedy(missing));
    }
    if (headed) {
      noteOtherColumns(inputs, export.header(), name, notes);
    } else if (!export.header().isEmpty()) {
      checkPlaces(inputs, export, name);
      notes.accept(
          name
              + ": the file's header was left out, since the range has none"
              + lacking(inputs, export.header())
                  .map(lost -> "; " + lost)
                  .filter(unused -> canHead(inputs, false))
                  .orElse(""));
    }
    return new LoadPlan(
        block,
        headed
            ? IntStream.range(0, export.width()).mapToObj(export::headerWithUnit).toList()
            : List.of(),
        IntStream.range(0, export.width()).boxed().toList());
  }

  private static void noteOtherColumns(
      List<Cell> old, List<Cell> given, String name, Consumer<String> notes) {
    boolean onlyShorter = given.size() <= old.size() && old.subList(0, given.size()).equals(given);
    Optional<String> lost = lacking(old, given);
    if (!onlyShorter) {
      List<String> gained = absent(given, old);
      notes.accept(
          name
              + ": the file has other columns than the sheet had"
              + lost.map(text -> "; " + text).orElse("")
              + (gained.isEmpty() ? "" : "; it adds " + Words.list(gained))
              + "; formulas that refer to columns by position need a look");
    } else if (absent(old, given).stream()
        .anyMatch(column -> !column.matches("\\D{0,4}\\d+\\D{0,6}"))) {
      // A triangle that has fewer numbered periods than the last one has lost nothing.
      notes.accept(name + ": " + lost.orElseThrow());
    }
  }

  private static Optional<String> lacking(List<Cell> old, List<Cell> given) {
    List<String> lost = absent(old, given);
    return lost.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the file lacks the column" + (lost.size() > 1 ? "s " : " ") + String.join(", ", lost));
  }

  private static List<String> absent(List<Cell> columns, List<Cell> from) {
    return columns.stream()
        .filter(column -> !column.isBlank() && Export.position(from, column) < 0)
        .map(Cell::display)
        .toList();
  }

  /** A header above the range stays as it is, so no column may land under another's name. */
  private static void checkPlaces(List<Cell> above, Export export, String name) {
    List<Cell> given = export.header();
    for (int i = 0; i < given.size(); i++) {
      int place = given.get(i) instanceof Cell.Text ? Export.position(above, given.get(i)) : -1;
      if (place >= 0 && place != i && !absent(above, given).isEmpty()) {
        throw SheetException.wrongInput(
            name
                + " needs the columns "
                + Words.list(absent(above, given))
                + ", which the file does not have"
                + export.remedy(absent(above, given)));
      }
    }
  }

  private static LoadPlan byName(
      DataBlock block, List<Cell> names, Export export, Consumer<String> notes) {
    List<Cell> header = new ArrayList<>(names);
    List<Integer> sources = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      sources.add(
          block.isCalculated(block.area().firstColumn() + i)
              ? CALCULATED
              : Export.position(export.header(), names.get(i)));
      if (sources.get(i) >= 0) {
        header.set(i, heading(block, names.get(i), export.headerWithUnit(sources.get(i)), notes));
      }
    }
    for (int column = 0; column < export.width(); column++) {
      Cell extra = export.header().get(column);
      if (Export.position(export.header(), extra) != column && !extra.isBlank()) {
        throw SheetException.wrongInput("the file has two columns " + Words.quote(extra));
      }
      if (!extra.isBlank() && Export.position(header, extra) < 0) {
        header.add(export.headerWithUnit(column));
        sources.add(column);
      }
    }
    return new LoadPlan(block, header, sources);
  }

  /**
   * A file's header that says per cent, or another unit, replaces the sheet's, where no formula can
   * refer to it by name.
   */
  private static Cell heading(DataBlock block, Cell old, Cell given, Consumer<String> notes) {
    boolean percent = given.display().contains("%") && !old.display().contains("%");
    if (!percent && Words.name(given.display()).equals(Words.name(old.display()))) {
      return old;
    }
    if (block.table() == null && block.headerRows() == 1) {
      return given;
    }
    notes.accept(
        "the file's column %s went under %s as it is, and was not %s"
            .formatted(
                Words.quote(given), Words.quote(old), percent ? "divided by 100" : "converted"));
    return old;
  }

  private static LoadPlan byPosition(DataBlock block, List<Cell> names) {
    List<Integer> sources = new ArrayList<>();
    int next = 0;
    for (int i = 0; i < names.size(); i++) {
      sources.add(block.isCalculated(block.area().firstColumn() + i) ? CALCULATED : next++);
    }
    return new LoadPlan(block, names, sources);
  }

  /** Returns the same plan without the columns that the sheet did not have. */
  LoadPlan withoutNewColumns() {
    int width = block.area().columns();
    return new LoadPlan(block, header.subList(0, width), sources.subList(0, width));
  }

  /** Returns the cells that the block will fill. */
  Address areaFor(int dataRows) {
    return block.area().resized(block.headerRows() + dataRows, sources.size());
  }
}
