package halley.sheet;

import halley.numerics.Decimals;

/** What one spreadsheet cell holds. */
public sealed interface Cell permits Cell.Numeric, Cell.Text, Cell.Logical, Cell.Blank, CellError {
  /** An empty cell, or an omitted argument. */
  Cell BLANK = new Blank();

  /** Returns a number, or {@code #NUM!} for NaN and the infinities, which no cell can hold. */
  static Cell of(double value) {
    // Adding 0 turns -0 into 0.
    return Double.isFinite(value) ? new Numeric(value + 0.0) : CellError.NUM;
  }

  /** Returns a text. */
  static Cell of(String value) {
    return new Text(value);
  }

  /** Returns TRUE or FALSE. */
  static Cell of(boolean value) {
    return new Logical(value);
  }

  /** Returns the cell as a spreadsheet would write it, at full precision. */
  String display();

  /** Tells whether the cell is empty, or holds only spaces. */
  boolean isBlank();

  /** A finite number. Dates are numbers too. */
  record Numeric(double value) implements Cell {
    @Override
    public boolean isBlank() {
      return false;
    }

    @Override
    public String display() {
      return Decimals.exact(value);
    }
  }

  /** A text. */
  record Text(String value) implements Cell {
    @Override
    public String display() {
      return value;
    }

    @Override
    public boolean isBlank() {
      return Words.trim(value).isEmpty();
    }
  }

  /** TRUE or FALSE. */
  record Logical(boolean value) implements Cell {
    @Override
    public boolean isBlank() {
      return false;
    }

    @Override
    public String display() {
      return value ? "TRUE" : "FALSE";
    }
  }

  /** Nothing. */
  record Blank() implements Cell {
    @Override
    public String display() {
      return "";
    }

    @Override
    public boolean isBlank() {
      return true;
    }
  }
}
