package halley.server;

import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Definition;
import halley.sheet.catalogue.Outcome;
import halley.simulation.internal.Futures;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** A call that runs in the background. */
final class CallWork implements Work {
  private final Batch.Ready item;
  private final boolean errorObjects;
  private final Calculator calculator;
  private final Executor threads;
  private final Object job;

  /** Takes the threads that read a heavy function's arguments, or run the whole of a quick one. */
  CallWork(Batch.Ready item, boolean errorObjects, Calculator calculator, Executor threads) {
    this.item = item;
    this.errorObjects = errorObjects;
    this.calculator = calculator;
    this.threads = threads;
    job = isQuick() ? new Object() : Calculator.jobOf(item.function(), item.call());
  }

  private boolean isQuick() {
    return item.function().kind() == Definition.Kind.QUICK;
  }

  @Override
  public Object job() {
    return job;
  }

  @Override
  public long bytes() {
    return item.call().arguments().stream().mapToLong(Grid::bytes).sum();
  }

  @Override
  public void start(CompletableFuture<Answer> result) {
    threads.execute(
        () -> {
          if (!result.isDone()) {
            CompletableFuture<Outcome> outcome = call(result);
            var unused = result.whenComplete((answer, thrown) -> outcome.cancel(false));
            var unusedToo =
                outcome.thenAccept(
                    done -> Futures.complete(result, new Answer.OfCall(done, errorObjects)));
          }
        });
  }

  private CompletableFuture<Outcome> call(CompletableFuture<Answer> result) {
    return isQuick()
        ? CompletableFuture.completedFuture(
            calculator.call(item.function(), item.call(), new Impatient(result)))
        : calculator.start(item.function(), item.call());
  }

  @Override
  public double progress() {
    return calculator.progress(job);
  }

  @Override
  public Answer givenUp(String reason) {
    return new Answer.OfCall(
        Outcome.failure(item.function().baseName(), SheetException.noData(reason)), errorObjects);
  }
}
