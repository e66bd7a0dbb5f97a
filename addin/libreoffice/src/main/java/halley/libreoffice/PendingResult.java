package halley.libreoffice;

import com.sun.star.lib.uno.helper.WeakBase;
import com.sun.star.sheet.ResultEvent;
import com.sun.star.sheet.XResultListener;
import com.sun.star.sheet.XVolatileResult;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Outcome;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/**
 * A background job's result. Its cells show #N/A until it is there, and Calc stays free meanwhile.
 */
final class PendingResult extends WeakBase implements XVolatileResult {
  /** A result that no cell has come back for by now belongs to inputs that have since changed. */
  private static final int MINUTES_KEPT = 1;

  private final CompletableFuture<Outcome> outcome;
  private final List<XResultListener> listeners = new CopyOnWriteArrayList<>();
  private volatile boolean spent;

  /** Waits briefly, since many jobs are short. */
  PendingResult(CompletableFuture<Outcome> outcome, int milliseconds) {
    this.outcome = outcome;
    outcome
        .thenApply(done -> true)
        .completeOnTimeout(false, milliseconds, TimeUnit.MILLISECONDS)
        .join();
    // Telling Calc waits for its lock, which must not hold up a thread of the pool.
    var unused =
        outcome.thenRunAsync(this::announce, task -> new Thread(task, "halley-result").start());
  }

  private void announce() {
    listeners.forEach(this::tell);
    CompletableFuture.delayedExecutor(MINUTES_KEPT, TimeUnit.MINUTES).execute(() -> spent = true);
  }

  boolean isDone() {
    return outcome.isDone();
  }

  boolean isSpent() {
    return spent;
  }

  /** Returns the finished result. Later calls find it in the calculator's cache. */
  Object take() {
    spent = true;
    return Values.toCalc(outcome.join().value());
  }

  private void tell(XResultListener listener) {
    listener.modified(
        new ResultEvent(
            this, Values.toCalc(isDone() ? outcome.join().value() : Grid.of(CellError.NA))));
  }

  @Override
  public void addResultListener(XResultListener listener) {
    listeners.add(listener);
    tell(listener);
  }

  /** Calc lets go when the document is closed. */
  @Override
  public void removeResultListener(XResultListener listener) {
    listeners.remove(listener);
    if (listeners.isEmpty()) {
      spent = true;
      outcome.cancel(false);
    }
  }
}
