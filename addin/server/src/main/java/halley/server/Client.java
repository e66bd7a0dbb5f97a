package halley.server;

import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Caller;

/** Whoever makes calls: one open workbook, one page or one script. It is known by identity. */
final class Client {
  private final String name;
  private final Calculator calculator;

  Client(String name, Calculator shared) {
    this.name = name;
    calculator = shared.withOwnReasons(new Caller() {});
    // A client shows nothing of the formula around a call, nor says when a calculation ends.
    calculator.inferFormulas();
  }

  /** Returns the name that it gave itself, or "" if it lasts for one request. */
  String name() {
    return name;
  }

  /** Returns the calculator that keeps its reasons. */
  Calculator calculator() {
    return calculator;
  }
}
