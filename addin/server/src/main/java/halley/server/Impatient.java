package halley.server;

import halley.sheet.catalogue.Caller;
import java.util.concurrent.CompletableFuture;

/** A caller that has given up once the result that it worked for is settled by someone else. */
record Impatient(CompletableFuture<?> result) implements Caller {
  @Override
  public boolean hasGivenUp() {
    return result.isDone();
  }
}
