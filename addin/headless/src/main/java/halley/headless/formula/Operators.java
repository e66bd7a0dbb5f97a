package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;

/** Excel's operators on single values. */
final class Operators {
  private static final int LONGEST_TEXT = 32_767;

  /** Excel shows 0 when a formula's last step is a subtraction that leaves only rounding. */
  private static final double CANCELLED = 0x1p-50;

  private Operators() {}

  static Cell apply(char operator, Cell operand) {
    return Cell.of(operator == '-' ? -Coerce.number(operand) : Coerce.number(operand) / 100);
  }

  static Cell apply(String operator, Cell a, Cell b, boolean isLastStep) {
    return switch (operator) {
      case "=" -> Cell.of(Coerce.compare(a, b) == 0);
      case "<>" -> Cell.of(Coerce.compare(a, b) != 0);
      case "<" -> Cell.of(Coerce.compare(a, b) < 0);
      case ">" -> Cell.of(Coerce.compare(a, b) > 0);
      case "<=" -> Cell.of(Coerce.compare(a, b) <= 0);
      case ">=" -> Cell.of(Coerce.compare(a, b) >= 0);
      case "&" -> join(Coerce.text(a) + Coerce.text(b));
      case "+" -> add(Coerce.number(a), Coerce.number(b), isLastStep);
      case "-" -> add(Coerce.number(a), -Coerce.number(b), isLastStep);
      case "*" -> Cell.of(Coerce.number(a) * Coerce.number(b));
      case "/" -> divide(Coerce.number(a), Coerce.number(b));
      default -> power(Coerce.number(a), Coerce.number(b));
    };
  }

  private static Cell join(String text) {
    return text.length() > LONGEST_TEXT ? CellError.VALUE : Cell.of(text);
  }

  private static Cell add(double a, double b, boolean isLastStep) {
    return Cell.of(isLastStep && Math.abs(a + b) < CANCELLED * Math.abs(a) ? 0 : a + b);
  }

  private static Cell divide(double a, double b) {
    return b == 0 ? CellError.DIV0 : Cell.of(a / b);
  }

  private static Cell power(double base, double exponent) {
    if (base == 0 && exponent <= 0) {
      return exponent == 0 ? CellError.NUM : CellError.DIV0;
    }
    return Cell.of(StrictMath.pow(base, exponent));
  }
}
