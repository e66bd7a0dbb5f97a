package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.List;

/** What a part of a formula stands for: values, or a reference that is still to be read. */
public sealed interface Operand {
  /** Returns a single value. */
  static Operand of(Cell cell) {
    return new Values(Grid.of(cell));
  }

  /** Values. */
  record Values(Grid grid) implements Operand {}

  /** One block of cells. */
  record Area(Address address) implements Operand {}

  /** Several blocks: a union, or the same cells on a run of sheets. */
  record Areas(List<Address> addresses) implements Operand {}
}
