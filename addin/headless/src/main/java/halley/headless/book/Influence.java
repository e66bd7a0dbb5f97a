package halley.headless.book;

import halley.sheet.catalogue.Address;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which of some inputs a calculation has read, directly or through other formulas. A branch of IF
 * that is not taken reads nothing. Inputs go by their place in the list.
 */
public final class Influence {
  /** Some cells, or a name that is defined as a constant. */
  public record Input(@Nullable Address cells, @Nullable String name) {
    /** Returns a block of cells. */
    public static Input of(Address cells) {
      return new Input(cells, null);
    }

    /** Returns a name. */
    public static Input of(String name) {
      return new Input(null, name);
    }
  }

  private final List<Input> inputs;
  private final Map<Formula, BitSet> byFormula = new HashMap<>();
  private final BitSet direct;
  private final boolean isWhatIf;

  /** Starts with nothing read. */
  public Influence(List<Input> inputs) {
    this(List.copyOf(inputs), new BitSet(), false);
  }

  private Influence(List<Input> inputs, BitSet direct, boolean isWhatIf) {
    this.inputs = inputs;
    this.direct = direct;
    this.isWhatIf = isWhatIf;
  }

  /** Returns the inputs that some formula of the workbook has read. */
  public BitSet ofFormulas() {
    BitSet all = new BitSet();
    byFormula.values().forEach(all::or);
    return all;
  }

  /** Returns the inputs behind the cells that were asked for from outside the workbook. */
  public BitSet ofDirectReads() {
    return (BitSet) direct.clone();
  }

  /** Starts {@link #ofDirectReads} afresh. */
  public void forgetDirectReads() {
    direct.clear();
  }

  /** Returns the influence in a what-if, where all that is read counts for whoever asked. */
  Influence onBehalfOf(@Nullable Formula asker) {
    return new Influence(inputs, of(asker), true);
  }

  void readCell(@Nullable Formula reader, String sheet, int row, int column) {
    for (int i = 0; i < inputs.size(); i++) {
      Address cells = inputs.get(i).cells();
      if (cells != null
          && row >= cells.firstRow()
          && row <= cells.lastRow()
          && column >= cells.firstColumn()
          && column <= cells.lastColumn()
          && sheet.equals(cells.sheet())) {
        of(reader).set(i);
      }
    }
  }

  void readName(@Nullable Formula reader, String name) {
    for (int i = 0; i < inputs.size(); i++) {
      if (name.equalsIgnoreCase(inputs.get(i).name())) {
        of(reader).set(i);
      }
    }
  }

  void readFormula(@Nullable Formula reader, Formula precedent) {
    BitSet behind = byFormula.get(precedent);
    if (behind != null) {
      of(reader).or(behind);
    }
  }

  private BitSet of(@Nullable Formula reader) {
    return reader == null || isWhatIf
        ? direct
        : byFormula.computeIfAbsent(reader, unused -> new BitSet());
  }
}
