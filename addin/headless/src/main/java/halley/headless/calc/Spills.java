package halley.headless.calc;

import static java.util.Objects.requireNonNull;

import halley.headless.book.Book;
import halley.headless.book.Formula;
import halley.headless.book.ListTable;
import halley.headless.book.Sheet;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Address;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Places the results of formulas that spill. A spill's size is known only once it is calculated,
 * and by then another formula may have taken the cells that it gains for empty. Only that makes a
 * calculation start again.
 */
final class Spills {
  /**
   * A formula that spills, and the block that it could fill before it met a cell in its row or
   * column.
   */
  private record Room(Formula formula, Address area) {}

  /**
   * Cells that were read. A formula that reads them whole rests on every spill that is among them.
   */
  private record Read(Address area, boolean isWhole) {}

  private final Book book;
  private final Layout layout;
  private final List<Room> rooms;
  private final Set<String> sheetsWithRoom;

  /** The single cells that were read as empty, and the blocks that were read. */
  private final Set<Address> emptyCells;

  private final Set<Address> blocksRead;

  /**
   * The spills that have room to grow into one of those areas, and the areas not yet compared with
   * the rooms.
   */
  private final Set<Formula> feared;

  private final Set<Read> unchecked;

  private @Nullable Address upset;
  private @Nullable Address resized;
  private boolean metRival;
  private int version;

  /** Takes the formulas that are not plain. */
  Spills(Book book, List<Formula> formulas) {
    this.book = book;
    layout = Layout.stored(formulas);
    rooms =
        formulas.stream()
            .filter(formula -> formula.kind() == Formula.Kind.SPILL)
            .map(this::roomOf)
            .filter(room -> !room.area().isSingle())
            .toList();
    sheetsWithRoom = rooms.stream().map(room -> room.area().sheet()).collect(Collectors.toSet());
    emptyCells = new HashSet<>();
    blocksRead = new HashSet<>();
    feared = new LinkedHashSet<>();
    unchecked = new LinkedHashSet<>();
  }

  Spills(Spills other) {
    book = other.book;
    layout = other.layout.copy();
    rooms = other.rooms;
    sheetsWithRoom = other.sheetsWithRoom;
    emptyCells = new HashSet<>(other.emptyCells);
    blocksRead = new HashSet<>(other.blocksRead);
    feared = new LinkedHashSet<>(other.feared);
    unchecked = new LinkedHashSet<>(other.unchecked);
    metRival = other.metRival;
    version = other.version;
    upset = other.upset;
  }

  private Room roomOf(Formula formula) {
    Address anchor = formula.area();
    Sheet sheet = book.sheet(anchor.sheet());
    int row = anchor.firstRow() + 1;
    while (row < sheet.usedRows(anchor.firstColumn())
        && isFree(sheet.at(row, anchor.firstColumn()))) {
      row++;
    }
    int column = anchor.firstColumn() + 1;
    while (column < sheet.usedColumns() && isFree(sheet.at(anchor.firstRow(), column))) {
      column++;
    }
    return new Room(
        formula,
        new Address(
            anchor.sheet(),
            anchor.firstRow(),
            anchor.firstColumn(),
            row < sheet.usedRows(anchor.firstColumn()) ? row - 1 : Grid.SHEET_ROWS - 1,
            column < sheet.usedColumns() ? column - 1 : Grid.SHEET_COLUMNS - 1));
  }

  private static boolean isFree(@Nullable Object content) {
    return content == null || content instanceof Sheet.OldResult;
  }

  Layout layout() {
    return layout;
  }

  /** Notes that a formula has read an area with empty cells. */
  void noteEmpty(Address area) {
    note(new Read(area, false));
  }

  /** Notes that a formula has read all the cells of an area, some of which may be empty. */
  void noteWhole(Address area) {
    note(new Read(area, true));
  }

  private void note(Read read) {
    if (sheetsWithRoom.contains(read.area().sheet())) {
      // A partial read of a block that was first read whole counts all the same.
      if ((read.area().isSingle() ? emptyCells : blocksRead).add(read.area())
          || (!read.isWhole() && !read.area().isSingle())) {
        unchecked.add(read);
      }
    }
  }

  /** Returns a number that changes whenever a spill changes size. */
  int version() {
    return version;
  }

  /**
   * Returns the spills still to be calculated that could grow into cells which were read as empty.
   */
  List<Formula> feared(Predicate<Formula> pending) {
    if (rooms.stream().map(Room::formula).noneMatch(pending)) {
      return List.of();
    }
    for (Read read : unchecked) {
      Address area = read.area();
      for (Room room : rooms) {
        if (room.area().meets(area)
            && !feared.contains(room.formula())
            && !(read.isWhole() && layout.areaOf(room.formula()).meets(area))
            && contentIn(room.area().corner().around(room.area().within(area).corner())) == null) {
          feared.add(room.formula());
        }
      }
    }
    unchecked.clear();
    return feared.stream().filter(pending).toList();
  }

  /**
   * Gives a formula the cells that it wants.
   *
   * @param input a cell among them that a what-if has filled
   * @throws SheetException if something is in the way; the formula then keeps only its own cell
   */
  void place(Formula formula, Address wanted, @Nullable Address input) {
    String obstacle =
        wanted.isSingle() ? null : input != null ? input.cells() : obstacle(formula, wanted);
    Address before = layout.areaOf(formula);
    Address area = obstacle == null ? wanted : wanted.corner();
    if (!area.equals(before)) {
      layout.place(formula, area);
      resized = area.corner();
      version++;
      if (upset == null && !before.around(area).equals(before) && gainsWhatWasRead(before, area)) {
        upset = resized;
      }
    }
    if (obstacle != null) {
      throw new SheetException(
          CellError.SPILL,
          "the result needs " + wanted.cells() + ", but " + obstacle + " is in the way");
    }
  }

  private boolean gainsWhatWasRead(Address before, Address area) {
    Stream<Address> cells =
        (long) area.rows() * area.columns() < emptyCells.size()
            ? IntStream.range(0, area.rows() * area.columns())
                .mapToObj(i -> area.cell(i / area.columns(), i % area.columns()))
                .filter(emptyCells::contains)
            : emptyCells.stream();
    return Stream.concat(cells, blocksRead.stream())
        .anyMatch(read -> read.meets(area) && !before.around(read.within(area)).equals(before));
  }

  private @Nullable String obstacle(Formula formula, Address area) {
    if (area.lastRow() >= Grid.SHEET_ROWS || area.lastColumn() >= Grid.SHEET_COLUMNS) {
      return "the edge of the sheet";
    }
    Address content = contentIn(area);
    if (content == null) {
      content = layout.rivalIn(area, formula);
      if (content != null) {
        metRival = true;
        feared.add(
            requireNonNull(
                layout.ownerOf(content.sheet(), content.firstRow(), content.firstColumn())));
      }
    }
    return content == null ? null : content.cells();
  }

  /**
   * Returns what keeps a formula at the top left of an area from filling it, other arrays apart.
   */
  private @Nullable Address contentIn(Address area) {
    Sheet sheet = book.sheet(area.sheet());
    for (int row = area.firstRow(); row <= Math.min(area.lastRow(), sheet.usedRows() - 1); row++) {
      for (int column = area.firstColumn();
          column <= Math.min(area.lastColumn(), sheet.usedColumns() - 1);
          column++) {
        if (!isFree(sheet.at(row, column))
            && (row > area.firstRow() || column > area.firstColumn())) {
          return Address.of(area.sheet(), row, column);
        }
      }
    }
    return Stream.concat(sheet.merged().stream(), book.tables().stream().map(ListTable::area))
        .filter(area::meets)
        .findFirst()
        .orElse(null);
  }

  /** Ends a pass. Returns a spill whose new size makes the results of the pass unsafe, or null. */
  @Nullable Address endPass() {
    Address cause = upset != null || !metRival ? upset : resized;
    upset = null;
    resized = null;
    if (cause != null) {
      metRival = false;
      emptyCells.clear();
      blocksRead.clear();
      unchecked.clear();
    }
    return cause;
  }
}
