package halley.headless.formula;

import halley.sheet.SheetException;
import halley.sheet.Words;

/** One of Excel's own functions. */
@FunctionalInterface
interface Builtin {
  Operand apply(Arguments arguments);

  /** Returns the same function, refusing too few or too many arguments. */
  default Builtin taking(int fewest, int most) {
    return arguments -> {
      if (arguments.count() < fewest || arguments.count() > most) {
        throw SheetException.wrongInput(
            arguments.function() + " cannot take " + Words.count(arguments.count(), "argument"));
      }
      return apply(arguments);
    };
  }
}
