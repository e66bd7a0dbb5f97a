package halley.libreoffice;

import com.sun.star.lib.uno.helper.WeakBase;
import com.sun.star.sheet.ResultEvent;
import com.sun.star.sheet.XResultListener;
import com.sun.star.sheet.XVolatileResult;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Outcome;
import halley.simulation.internal.Courier;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A background job's result. Its cells show #N/A until it is there, and Calc stays free meanwhile.
 */
final class PendingResult extends WeakBase implements XVolatileResult {
  /** A result that no cell has come back for by now belongs to inputs that have since changed. */
  private static final int MINUTES_KEPT = 1;

  /** Telling Calc waits for its lock, which must not hold up a job. */
  private static final Courier COURIER = Courier.start("halley-results");

  private static final Object PENDING = Values.toCalc(Grid.of(CellError.NA));
  private static final Object FAILED = Values.toCalc(Grid.of(CellError.NUM));

  private final List<XResultListener> listeners = new CopyOnWriteArrayList<>();

  /** Calc may keep this object until the document closes, so a spent one lets go of its result. */
  private volatile @Nullable CompletableFuture<Outcome> outcome;

  private volatile boolean announced;
  private volatile boolean spent;

  /** Waits briefly, since many jobs are short. */
  PendingResult(CompletableFuture<Outcome> outcome, int milliseconds) {
    this.outcome = outcome;
    outcome
        .handle((done, failure) -> true)
        .completeOnTimeout(false, milliseconds, TimeUnit.MILLISECONDS)
        .join();
    COURIER.whenDone(outcome, this::announce);
  }

  private void announce() {
    listeners.forEach(this::tell);
    announced = true;
    CompletableFuture.delayedExecutor(MINUTES_KEPT, TimeUnit.MINUTES).execute(this::forget);
    if (spent) {
      forget();
    }
  }

  private void forget() {
    spent = true;
    outcome = null;
  }

  boolean isSpent() {
    return spent;
  }

  /**
   * Returns the result if it is there, this object if it is to come, or null if it has been
   * forgotten. Later calls find a result in the calculator's cache.
   */
  @Nullable Object take() {
    CompletableFuture<Outcome> known = outcome;
    if (known == null || known.isCancelled()) {
      return null;
    }
    if (!known.isDone()) {
      return this;
    }
    spent = true;
    if (announced) {
      forget();
    }
    return shown(known);
  }

  private static Object shown(CompletableFuture<Outcome> outcome) {
    try {
      return outcome.isDone() && !outcome.isCancelled()
          ? Values.toCalc(outcome.join().value())
          : PENDING;
    } catch (RuntimeException | Error e) {
      return FAILED;
    }
  }

  private void tell(XResultListener listener) {
    CompletableFuture<Outcome> known = outcome;
    if (known == null) {
      return;
    }
    try {
      listener.modified(new ResultEvent(this, shown(known)));
    } catch (OutOfMemoryError e) {
      listener.modified(new ResultEvent(this, FAILED));
    }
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
    CompletableFuture<Outcome> known = outcome;
    if (listeners.isEmpty() && known != null) {
      forget();
      known.cancel(false);
    }
  }
}
