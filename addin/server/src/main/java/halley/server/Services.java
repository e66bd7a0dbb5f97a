package halley.server;

import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Catalogue;

/** What the routes share. */
record Services(
    Calculator calculator,
    Intake intake,
    Clients clients,
    Tasks tasks,
    Threads threads,
    Defects defects) {
  Catalogue catalogue() {
    return calculator.catalogue();
  }

  CallWork work(Batch.Ready item, Batch batch, Client client) {
    return new CallWork(item, batch.errorObjects(), client.calculator(), threads.calls);
  }
}
