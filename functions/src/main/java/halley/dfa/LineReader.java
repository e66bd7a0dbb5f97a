package halley.dfa;

import halley.numerics.DomainException;
import halley.sheet.SheetException;
import halley.sheet.read.Several;
import java.util.List;
import java.util.function.Supplier;

/** Reads one line's values from options that have one for each line. */
record LineReader(List<String> lines, int line) {
  /** Returns the number, or NaN for a blank that has no default. */
  double number(Several option) {
    return option.numbers(lines)[line];
  }

  double number(Several option, double blank) {
    return isGiven(option) ? number(option) : blank;
  }

  boolean isGiven(Several option) {
    return !Double.isNaN(number(option));
  }

  double required(Several option, String reason) {
    if (!isGiven(option)) {
      throw SheetException.wrongInput(place(option) + ": is blank, but " + reason);
    }
    return number(option);
  }

  /** Refuses options that would be ignored. */
  void refuse(String reason, Several... options) {
    for (Several option : options) {
      if (isGiven(option)) {
        throw SheetException.wrongInput(place(option) + ": " + reason);
      }
    }
  }

  String place(Several option) {
    return option.place(lines, line);
  }

  /** Returns the start of a note on this line. */
  String prefix() {
    return lines.size() == 1 ? "" : lines.get(line) + ": ";
  }

  /** Returns what a task gives, or fails naming the line. */
  <T> T naming(Supplier<T> task) {
    try {
      return task.get();
    } catch (DomainException e) {
      throw lines.size() == 1
          ? e
          : new DomainException(e.argument() + " of " + lines.get(line), e.problem());
    }
  }
}
