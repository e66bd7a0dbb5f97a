package halley.server;

import halley.sheet.catalogue.Host;
import halley.workbooks.Problems;

/**
 * Tells a client why its request failed, and the log where. An exception's message may quote a
 * cell, so it is not logged.
 */
record Defects(Host host) {
  String describe(Throwable thrown) {
    return Problems.describe(thrown)
        .orElseGet(
            () -> {
              host.logDefect("the server", thrown);
              return "internal error, please report it with the server's halley.log: "
                  + thrown.getClass().getName();
            });
  }
}
