package halley.templates.kit;

import halley.numerics.Decimals;
import java.util.function.Function;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidationConstraint;
import org.apache.poi.ss.usermodel.DataValidationHelper;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/** What may be typed into an input cell. */
public final class Rule {
  private final String expected;
  private final Function<DataValidationHelper, DataValidationConstraint> constraint;

  private Rule(
      String expected, Function<DataValidationHelper, DataValidationConstraint> constraint) {
    this.expected = expected;
    this.constraint = constraint;
  }

  /** A number in a range, ends included. */
  public static Rule between(double least, double most) {
    String from = Decimals.exact(least);
    String to = Decimals.exact(most);
    return new Rule(
        "a number from " + from + " to " + to,
        helper ->
            helper.createDecimalConstraint(
                DataValidationConstraint.OperatorType.BETWEEN, from, to));
  }

  /** A whole number in a range, ends included. */
  public static Rule wholeBetween(int least, int most) {
    return new Rule(
        "a whole number from " + least + " to " + most,
        helper ->
            helper.createIntegerConstraint(
                DataValidationConstraint.OperatorType.BETWEEN,
                Integer.toString(least),
                Integer.toString(most)));
  }

  /** A date. */
  public static Rule date() {
    return new Rule(
        "a date",
        helper ->
            helper.createDateConstraint(
                DataValidationConstraint.OperatorType.BETWEEN, "10000", "100000", null));
  }

  /** A short text. */
  public static Rule text() {
    return new Rule(
        "a text of at most 100 characters",
        helper ->
            helper.createTextLengthConstraint(
                DataValidationConstraint.OperatorType.BETWEEN, "0", "100"));
  }

  /** A drop-down. */
  public static Rule oneOf(String... choices) {
    return new Rule(
        "one of " + String.join(", ", choices),
        helper -> helper.createExplicitListConstraint(choices));
  }

  void applyTo(XSSFSheet sheet, int row, int column) {
    DataValidationHelper helper = sheet.getDataValidationHelper();
    DataValidation validation =
        helper.createValidation(
            constraint.apply(helper), new CellRangeAddressList(row, row, column, column));
    validation.createErrorBox("Check this input", "It must be " + expected + ".");
    validation.setShowErrorBox(true);
    sheet.addValidationData(validation);
  }
}
