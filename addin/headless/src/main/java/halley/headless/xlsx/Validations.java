package halley.headless.xlsx;

import halley.sheet.Cell;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Label;
import halley.sheet.read.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidationConstraint;
import org.apache.poi.ss.usermodel.DataValidationConstraint.OperatorType;
import org.apache.poi.ss.usermodel.DataValidationConstraint.ValidationType;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.jspecify.annotations.Nullable;

/** A cell's validation, where that is a list or fixed bounds. */
final class Validations {
  static final Validations NONE = new Validations(List.of(), List.of());

  private final List<DataValidationConstraint> rules;
  private final List<Cell> choices;

  private Validations(List<DataValidationConstraint> rules, List<Cell> choices) {
    this.rules = rules;
    this.choices = choices;
  }

  /**
   * Reads a cell's validation.
   *
   * @param lists gives the cells of a reference, for a list that stands on a sheet
   */
  static Validations of(
      XSSFSheet sheet, Address cell, Function<String, Optional<List<Cell>>> lists) {
    List<DataValidationConstraint> rules =
        sheet.getDataValidations().stream()
            .filter(
                rule ->
                    Arrays.stream(rule.getRegions().getCellRangeAddresses())
                        .anyMatch(area -> area.isInRange(cell.firstRow(), cell.firstColumn())))
            .map(DataValidation::getValidationConstraint)
            .filter(Objects::nonNull)
            .toList();
    return new Validations(
        rules,
        rules.stream()
            .filter(rule -> rule.getValidationType() == ValidationType.LIST)
            .flatMap(rule -> choices(rule, sheet, lists))
            .filter(choice -> !choice.isBlank())
            .toList());
  }

  private static Stream<Cell> choices(
      DataValidationConstraint rule,
      XSSFSheet sheet,
      Function<String, Optional<List<Cell>>> lists) {
    String source = Objects.requireNonNullElse(rule.getFormula1(), "");
    if (source.startsWith("\"") && rule.getExplicitListValues() != null) {
      return Arrays.stream(rule.getExplicitListValues()).map(Cell::of);
    }
    boolean local = source.matches("[$A-Z]+[$\\d]*:[$A-Z]+[$\\d]*");
    return lists
        .apply(local ? Locator.quoted(sheet.getSheetName()) + "!" + source : source)
        .stream()
        .flatMap(List::stream);
  }

  /** Tells whether the cell offers a list of choices, and the value is not among them. */
  boolean isOffList(Cell value) {
    return !choices.isEmpty()
        && !value.isBlank()
        && choices.stream().noneMatch(choice -> Label.of(choice).equals(Label.of(value)));
  }

  /** Returns what the cell asks for, if the value is not that. */
  Optional<String> broken(Cell value) {
    if (isOffList(value)) {
      return Optional.of("one of " + Words.list(choices.stream().map(Cell::display).toList()));
    }
    return rules.stream()
        .filter(rule -> !value.isBlank())
        .flatMap(rule -> broken(rule, value).stream())
        .findFirst();
  }

  private static Optional<String> broken(DataValidationConstraint rule, Cell value) {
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
