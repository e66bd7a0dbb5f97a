package halley.templates.kit;

import halley.numerics.Decimals;
import java.util.List;
import java.util.function.Function;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidationConstraint;
import org.apache.poi.ss.usermodel.DataValidationHelper;
import org.apache.poi.ss.util.CellRangeAddressList;

/** What may be typed into an input cell. */
public final class Rule {
  /** A share, from 0 to 1. */
  public static final Rule SHARE = between(0, 1);

  /** An amount that is not negative. */
  public static final Rule AMOUNT = between(0, 1e15);

  private final String message;
  private final List<Object> terms;
  private final Function<DataValidationHelper, DataValidationConstraint> constraint;

  private Rule(
      String message,
      List<Object> terms,
      Function<DataValidationHelper, DataValidationConstraint> constraint) {
    this.message = message;
    this.terms = terms;
    this.constraint = constraint;
  }

  /** A number in a range, ends included. */
  public static Rule between(double least, double most) {
    String from = Decimals.exact(least);
    String to = Decimals.exact(most);
    return new Rule(
        "rule.number",
        List.of(from, to),
        helper ->
            helper.createDecimalConstraint(
                DataValidationConstraint.OperatorType.BETWEEN, from, to));
  }

  /** A whole number in a range, ends included. */
  public static Rule wholeBetween(int least, int most) {
    return new Rule(
        "rule.whole",
        List.of(least, most),
        helper ->
            helper.createIntegerConstraint(
                DataValidationConstraint.OperatorType.BETWEEN,
                Integer.toString(least),
                Integer.toString(most)));
  }

  /** A date. */
  public static Rule date() {
    return new Rule(
        "rule.date",
        List.of(),
        helper ->
            helper.createDateConstraint(
                DataValidationConstraint.OperatorType.BETWEEN, "10000", "100000", null));
  }

  /** A short text. */
  public static Rule text() {
    return new Rule(
        "rule.text",
        List.of(),
        helper ->
            helper.createTextLengthConstraint(
                DataValidationConstraint.OperatorType.BETWEEN, "0", "100"));
  }

  /** A drop-down. */
  public static Rule oneOf(String... choices) {
    return new Rule(
        "rule.choice",
        List.of(String.join(", ", choices)),
        helper -> helper.createExplicitListConstraint(choices));
  }

  /** Puts the rule on a cell, with any explanation to show when the cell is selected. */
  void applyTo(Cells cells, int row, int column, String prompt) {
    DataValidationHelper helper = cells.sheet().getDataValidationHelper();
    int at = cells.left() + column;
    DataValidation validation =
        helper.createValidation(
            constraint.apply(helper), new CellRangeAddressList(row, row, at, at));
    Wording words = cells.kit().words();
    validation.createErrorBox(words.of("rule.title"), words.of(message).formatted(terms.toArray()));
    validation.setShowErrorBox(true);
    if (!prompt.isEmpty()) {
      validation.createPromptBox("", prompt);
      validation.setShowPromptBox(true);
    }
    cells.sheet().addValidationData(validation);
  }
}
