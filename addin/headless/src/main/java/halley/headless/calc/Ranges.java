package halley.headless.calc;

import halley.headless.book.Sheet;
import halley.headless.eval.Summary;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Reads blocks of cells. All the formulas in a block are calculated before a function sees it. A
 * large block is then remembered, with its totals and indexes, until an input that it rests on
 * changes.
 */
final class Ranges {
  private static final int SMALL = 64;
  private static final int MAX_BLOCKS = 50_000;
  private static final long MAX_INDEXED_CELLS = 5_000_000;

  /** An index costs about as much as this many searches without it. */
  private static final int REQUESTS_BEFORE_INDEX = 4;

  /**
   * A block whose formulas have been calculated. Forks of a calculation share it while it holds.
   */
  private static final class Block extends Reading {
    private final Object era;
    private final Map<Summary<?>, Object> summaries = new ConcurrentHashMap<>(2);
    private final AtomicInteger requests = new AtomicInteger();
    private int usedRows;
    private int layoutVersion;
    private Result.@Nullable Stale stale;

    /** In a what-if, the cells that rest on some input. No other need be looked at again. */
    private @Nullable List<Address> varying;

    Block(Object era, boolean isInCell) {
      super(isInCell);
      this.era = era;
    }
  }

  private final Calculation calculation;
  private final Map<Address, Block> blocks;
  private Object era = new Object();
  private long changed;
  private long indexedCells;

  Ranges(Calculation calculation) {
    this.calculation = calculation;
    blocks = new HashMap<>();
  }

  Ranges(Calculation calculation, Ranges other) {
    this.calculation = calculation;
    blocks = new HashMap<>(other.blocks);
    changed = other.changed;
  }

  /** Forgets what rests on some inputs. */
  void forget(long bits) {
    changed |= bits;
    era = new Object();
  }

  void clear() {
    blocks.clear();
    indexedCells = 0;
  }

  Grid read(Address area, Reading reader) {
    return view(area, block(area, reader));
  }

  <T> T summary(Address area, Summary<T> summary, Reading reader) {
    Block block = block(area, reader);
    T known = known(block, summary);
    if (known != null) {
      return known;
    }
    Block above = above(area);
    T before = above == null ? null : known(above, summary);
    T made = before == null ? null : summary.extended(before, read(lastRow(area), reader));
    made = made != null ? made : summary.of(view(area, block));
    block.summaries.put(summary, made);
    return made;
  }

  <T> @Nullable T sharedSummary(Address area, Summary<T> summary, Reading reader) {
    if (isSmall(area)) {
      return null;
    }
    Block block = find(area, reader);
    T known = known(block, summary);
    if (known != null
        || block.stale != null
        || block.requests.incrementAndGet() < REQUESTS_BEFORE_INDEX) {
      return known;
    }
    long cells = (long) block.usedRows * area.columns();
    if (indexedCells > 0 && indexedCells + cells > MAX_INDEXED_CELLS) {
      clear();
      blocks.put(area, block);
    }
    indexedCells += cells;
    return summary(area, summary, reader);
  }

  @SuppressWarnings("unchecked") // A summary is the key of nothing but what it made.
  private static <T> @Nullable T known(Block block, Summary<T> summary) {
    return (T) block.summaries.get(summary);
  }

  private Grid view(Address area, Block block) {
    Sheet sheet = calculation.book().sheet(area.sheet());
    Reading done = new Reading(false);
    return Grid.view(
        area.rows(),
        area.columns(),
        block.usedRows,
        (row, column) ->
            calculation.valueAt(sheet, area.firstRow() + row, area.firstColumn() + column, done));
  }

  private static boolean isSmall(Address area) {
    return (long) area.rows() * area.columns() <= SMALL;
  }

  boolean isCalculable(Address area, Reading reader) {
    return find(area, reader).stale == null;
  }

  private Block block(Address area, Reading reader) {
    Block block = find(area, reader);
    if (block.stale != null) {
      throw new StalePrecedent(block.stale);
    }
    return block;
  }

  private Block find(Address area, Reading reader) {
    Block block = isSmall(area) ? null : blocks.get(area);
    if (block == null || !holds(block)) {
      int version;
      do {
        version = calculation.spills().version();
        block =
            settled(
                area,
                block != null && block.layoutVersion == version ? block.varying : null,
                reader.isInCell());
        block.layoutVersion = version;
      } while (version != calculation.spills().version());
      calculation.spills().noteWhole(area);
      if (!isSmall(area)) {
        if (blocks.size() >= MAX_BLOCKS) {
          blocks.values().removeIf(old -> old.requests.get() < REQUESTS_BEFORE_INDEX);
        }
        blocks.put(area, block);
      }
    }
    reader.restOn(block.influence());
    return block;
  }

  private boolean holds(Block block) {
    return block.era.equals(era) || (block.influence() & changed) == 0;
  }

  /** Returns the block that lacks only an area's last row, as a running total's neighbour does. */
  private @Nullable Block above(Address area) {
    Block above =
        area.rows() == 1 || isSmall(area)
            ? null
            : blocks.get(area.resized(area.rows() - 1, area.columns()));
    return above != null && holds(above) && above.stale == null ? above : null;
  }

  private static Address lastRow(Address area) {
    return new Address(
        area.sheet(), area.lastRow(), area.firstColumn(), area.lastRow(), area.lastColumn());
  }

  private Block settled(Address area, @Nullable List<Address> varying, boolean isInCell) {
    Block block = new Block(era, isInCell);
    Sheet sheet = calculation.book().sheet(area.sheet());
    Block above = varying == null ? above(area) : null;
    List<Address> parts =
        varying != null ? varying : columns(sheet, above != null ? lastRow(area) : area);
    List<Address> found =
        calculation.isWhatIf() && above == null && !isSmall(area) ? new ArrayList<>() : null;
    block.restOn(above == null ? 0 : above.influence());
    try {
      settle(sheet, parts, 0, block, found);
      block.varying = found;
    } catch (StalePrecedent e) {
      block.stale = e.stale();
    }
    block.usedRows = usedRows(area);
    return block;
  }

  /** Returns how many rows of an area may hold something. */
  int usedRows(Address area) {
    int rows = 0;
    for (Address column : columns(calculation.book().sheet(area.sheet()), area)) {
      rows = Math.max(rows, column.lastRow() + 1 - area.firstRow());
    }
    return rows;
  }

  /** Returns the part of each column of an area that may hold something. */
  private List<Address> columns(Sheet sheet, Address area) {
    List<Address> columns = new ArrayList<>();
    for (int column = area.firstColumn();
        column <= Math.min(area.lastColumn(), usedColumns(sheet) - 1);
        column++) {
      int last = Math.min(area.lastRow(), usedRows(sheet, column) - 1);
      if (last >= area.firstRow()) {
        columns.add(new Address(area.sheet(), area.firstRow(), column, last, column));
      }
    }
    return columns;
  }

  private int usedRows(Sheet sheet, int column) {
    int rows =
        Math.max(
            sheet.usedRows(column), calculation.spills().layout().usedRows(sheet.name(), column));
    for (int input : calculation.watch().in(sheet, column)) {
      rows = Math.max(rows, calculation.watch().area(input).lastRow() + 1);
    }
    return rows;
  }

  private int usedColumns(Sheet sheet) {
    return Math.max(
        sheet.usedColumns(),
        Math.max(
            calculation.spills().layout().usedColumns(), calculation.watch().usedColumns(sheet)));
  }

  /** Calculates the cells of some parts of columns, from one part on. */
  private void settle(
      Sheet sheet, List<Address> parts, int first, Reading block, @Nullable List<Address> varying) {
    for (int i = first; i < parts.size(); i++) {
      Address part = parts.get(i);
      for (int row = part.firstRow(); row <= part.lastRow(); row++) {
        Reading cell = varying == null ? block : new Reading(block.isInCell());
        try {
          calculation.valueAt(sheet, row, part.firstColumn(), cell);
        } catch (Agenda.TooDeep chain) {
          Address rest =
              new Address(
                  part.sheet(), row, part.firstColumn(), part.lastRow(), part.firstColumn());
          throw chain.then(ahead(sheet, List.of(rest), 0)).then(ahead(sheet, parts, i + 1));
        } finally {
          block.restOn(cell.influence());
        }
        if (varying != null && cell.influence() != 0) {
          varying.add(Address.of(part.sheet(), row, part.firstColumn()));
        }
      }
    }
  }

  /** Returns a step that calculates the rest of a block before its reader starts again. */
  private Runnable ahead(Sheet sheet, List<Address> parts, int first) {
    return () -> {
      try {
        settle(sheet, parts, first, new Reading(false), null);
      } catch (StalePrecedent e) {
        // The reader will stop at the same cell.
      }
    };
  }
}
