package halley.headless.formula;

import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A parsed formula, or a part of one. */
public sealed interface Expr {
  /** A number, text, logical value, error or array constant. */
  record Constant(Grid value) implements Expr {}

  /** An argument that was left out. */
  record Omitted() implements Expr {}

  /** A row or column number, from 0, that is fixed by a $ or moves with a copied formula. */
  record Line(int index, boolean fixed) {
    Line shifted(int by, int size) {
      return fixed || by == 0 ? this : at(Math.floorMod(index + by, size));
    }

    /** Returns another line, fixed if this one is. */
    public Line at(int other) {
      return new Line(other, fixed);
    }
  }

  /**
   * Cells on the formula's sheet if none is named, or on each of a run of sheets.
   *
   * @param isRange whether it is written with a colon, as even B2:B2 is
   */
  record Cells(
      @Nullable String sheet,
      @Nullable String lastSheet,
      Line top,
      Line left,
      Line bottom,
      Line right,
      boolean isRange)
      implements Expr {
    /** Returns the same kind of reference to other rows and columns. */
    public Cells at(Line newTop, Line newLeft, Line newBottom, Line newRight) {
      return new Cells(sheet, lastSheet, newTop, newLeft, newBottom, newRight, isRange);
    }

    /** Returns the reference as it reads in a formula that was copied so far. */
    public Cells shifted(int rows, int columns) {
      return at(
          top.shifted(rows, Grid.SHEET_ROWS),
          left.shifted(columns, Grid.SHEET_COLUMNS),
          bottom.shifted(rows, Grid.SHEET_ROWS),
          right.shifted(columns, Grid.SHEET_COLUMNS));
    }

    /** Returns the cells on a given sheet. */
    public Address on(String name) {
      return Address.of(name, top.index, left.index)
          .around(Address.of(name, bottom.index, right.index));
    }

    String withoutSheet() {
      return write(top, left) + (isRange ? ":" + write(bottom, right) : "");
    }

    private static String write(Line row, Line column) {
      return (column.fixed ? "$" : "")
          + Address.columnName(column.index)
          + (row.fixed ? "$" : "")
          + (row.index + 1);
    }
  }

  /** A defined name, a table's name or a LET variable. */
  record Name(@Nullable String sheet, String name) implements Expr {}

  /**
   * A part of a table, such as {@code Policies[[#All],[age]:[fund]]}.
   *
   * @param table its name, or "" for the table that holds the formula
   * @param parts the lower-case specifiers, such as "#all"
   * @param columns none, one, or the first and last of a run
   */
  record TablePart(String table, Set<String> parts, List<String> columns) implements Expr {}

  /** A reference into another workbook. */
  record External(String text) implements Expr {}

  /** A call. The name is in upper case, without a file's prefixes other than {@code _XLL.}. */
  record Invoke(String function, List<Expr> arguments) implements Expr {}

  /** A sign, a per cent, or "(" for parentheses. */
  record Unary(char operator, Expr operand) implements Expr {}

  /** An operator, including the reference operators ":", " " and ",". */
  record Binary(String operator, Expr left, Expr right) implements Expr {}
}
