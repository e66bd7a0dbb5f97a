package halley.headless.xlsx;

import halley.sheet.Cell;
import halley.sheet.catalogue.Address;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Label;
import halley.sheet.read.NumberText;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidationConstraint;
import org.apache.poi.ss.usermodel.DataValidationConstraint.OperatorType;
import org.apache.poi.ss.usermodel.DataValidationConstraint.ValidationType;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.jspecify.annotations.Nullable;

/** Checks a value against its cell's validation, where that is a fixed list or fixed bounds. */
final class Validations {
  private Validations() {}

  /** Returns what the cell asks for, if the value is not that. */
  static Optional<String> broken(XSSFSheet sheet, Address cell, Cell value) {
    return sheet.getDataValidations().stream()
        .filter(
            rule ->
                Arrays.stream(rule.getRegions().getCellRangeAddresses())
                    .anyMatch(area -> area.isInRange(cell.firstRow(), cell.firstColumn())))
        .map(DataValidation::getValidationConstraint)
        .flatMap(
            rule -> value.isBlank() || rule == null ? Stream.empty() : broken(rule, value).stream())
        .findFirst();
  }

  private static Optional<String> broken(DataValidationConstraint rule, Cell value) {
    String[] choices = rule.getExplicitListValues();
    if (choices != null) {
      return Optional.of("one of " + String.join(", ", choices))
          .filter(
              unused ->
                  Arrays.stream(choices)
                      .noneMatch(choice -> Label.of(Cell.of(choice)).equals(Label.of(value))));
    }
    boolean whole = rule.getValidationType() == ValidationType.INTEGER;
    if ((!whole && rule.getValidationType() != ValidationType.DECIMAL)
        || rule.getOperator() != OperatorType.BETWEEN) {
      return Optional.empty();
    }
    double number = value instanceof Cell.Numeric numeric ? numeric.value() : Double.NaN;
    boolean broken =
        Double.isNaN(number)
            || (whole && number != Math.rint(number))
            || number < bound(rule.getFormula1())
            || number > bound(rule.getFormula2());
    return Optional.of(
            (whole ? "a whole number" : "a number")
                + " from "
                + rule.getFormula1()
                + " to "
                + rule.getFormula2())
        .filter(unused -> broken);
  }

  /** A bound that is a formula gives NaN, which nothing breaks. */
  private static double bound(@Nullable String formula) {
    return formula == null ? Double.NaN : NumberText.of(formula).value(DecimalMark.POINT);
  }
}
