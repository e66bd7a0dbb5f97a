package halley.headless.xlsx;

import halley.sheet.SheetException;
import org.apache.poi.xssf.usermodel.XSSFName;

/** Changes what a defined name refers to. */
final class StoredNames {
  private StoredNames() {}

  /** Fails, naming the name, for a formula that POI cannot parse and so refuses. */
  static void define(XSSFName name, String formula) {
    if (formula.isEmpty() || formula.equals(name.getRefersToFormula())) {
      return;
    }
    try {
      name.setRefersToFormula(formula);
    } catch (RuntimeException e) {
      throw SheetException.wrongInput(
          "the name "
              + name.getNameName()
              + " would have to become "
              + formula
              + "; change it in Excel");
    }
  }
}
