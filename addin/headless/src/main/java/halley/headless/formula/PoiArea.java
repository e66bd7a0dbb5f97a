package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import org.apache.poi.ss.formula.TwoDEval;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.AreaEvalBase;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** Shows our cells to POI's functions, and converts what they give back. */
final class PoiArea extends AreaEvalBase {
  private final Grid cells;
  private final Arguments arguments;
  private final Operand source;

  private PoiArea(Arguments arguments, Operand source, Grid cells) {
    super(0, 0, cells.rows() - 1, cells.columns() - 1);
    this.arguments = arguments;
    this.source = source;
    this.cells = cells;
  }

  static PoiArea of(Arguments arguments, Operand source) {
    return new PoiArea(arguments, source, arguments.interpreter().all(source));
  }

  static ValueEval toPoi(Cell cell) {
    if (cell instanceof Cell.Numeric number) {
      return new NumberEval(number.value());
    }
    if (cell instanceof Cell.Text text) {
      return new StringEval(text.value());
    }
    if (cell instanceof Cell.Logical logical) {
      return BoolEval.valueOf(logical.value());
    }
    if (cell instanceof CellError error) {
      // POI knows no error after #N/A.
      return error.code() > CellError.NA.code()
          ? ErrorEval.VALUE_INVALID
          : ErrorEval.valueOf(error.code());
    }
    return BlankEval.instance;
  }

  static Grid fromPoi(ValueEval value) {
    if (value instanceof TwoDEval area) {
      return Lifting.build(
          area.getHeight(), area.getWidth(), (row, column) -> cellOf(area.getValue(row, column)));
    }
    return Grid.of(cellOf(value));
  }

  private static Cell cellOf(ValueEval value) {
    if (value instanceof NumberEval number) {
      return Cell.of(number.getNumberValue());
    }
    if (value instanceof StringEval text) {
      return Cell.of(text.getStringValue());
    }
    if (value instanceof BoolEval logical) {
      return Cell.of(logical.getBooleanValue());
    }
    return value instanceof ErrorEval error ? CellError.ofCode(error.getErrorCode()) : Cell.BLANK;
  }

  @Override
  public ValueEval getRelativeValue(int row, int column) {
    return toPoi(cells.cell(row, column));
  }

  @Override
  public ValueEval getRelativeValue(int sheet, int row, int column) {
    return getRelativeValue(row, column);
  }

  @Override
  public AreaEval offset(int firstRow, int lastRow, int firstColumn, int lastColumn) {
    return of(
        arguments,
        ReferenceFunctions.part(
            arguments,
            source,
            firstRow,
            firstColumn,
            lastRow - firstRow + 1,
            lastColumn - firstColumn + 1));
  }

  @Override
  public TwoDEval getRow(int row) {
    return offset(row, row, 0, cells.columns() - 1);
  }

  @Override
  public TwoDEval getColumn(int column) {
    return offset(0, cells.rows() - 1, column, column);
  }
}
