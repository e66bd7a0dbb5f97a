package halley.headless.xlsx;

import halley.headless.book.Influence;
import halley.headless.formula.Expr;
import halley.sheet.CellError;
import halley.sheet.catalogue.Address;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** Something that a command line may give a value. */
sealed interface InputCell {
  /** A cell that holds no formula. */
  record Placed(Address cell) implements InputCell {}

  /** A name that is defined as a constant, for one sheet or with none for the workbook. */
  record Named(XSSFName name, @Nullable String sheet) implements InputCell {}

  /** Returns the cell that a note on it is filed under. A name that has none takes the first. */
  default Address place(XSSFWorkbook workbook) {
    return this instanceof Placed placed
        ? placed.cell()
        : Address.of(workbook.getSheetName(0), 0, 0);
  }

  default Influence.Input watched() {
    return this instanceof Placed placed
        ? Influence.Input.of(placed.cell())
        : Influence.Input.of(((Named) this).name().getNameName());
  }

  static boolean isConstant(Expr definition) {
    return definition instanceof Expr.Unary signed
        ? isConstant(signed.operand())
        : definition instanceof Expr.Constant constant
            && !(constant.value().first() instanceof CellError);
  }
}
