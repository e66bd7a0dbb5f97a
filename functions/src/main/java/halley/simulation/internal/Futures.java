package halley.simulation.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * Completes futures when memory may be short. A future allocates as it tells its dependents, and
 * leaves the rest untold if that fails. Completing it again tells them.
 */
public final class Futures {
  private static final long PAUSE_NANOS = 10_000_000;

  private Futures() {}

  /** Completes a future, and returns once all its dependents have been told. */
  public static <V> void complete(CompletableFuture<V> future, V value) {
    while (true) {
      try {
        future.complete(value);
        return;
      } catch (OutOfMemoryError e) {
        awaitMemory();
      }
    }
  }

  /** Fails a future, and returns once all its dependents have been told. */
  public static void fail(CompletableFuture<?> future, Throwable failure) {
    while (true) {
      try {
        future.completeExceptionally(failure);
        return;
      } catch (OutOfMemoryError e) {
        awaitMemory();
      }
    }
  }

  /** Pauses, so that the thread that has filled the heap can fail and free it. */
  public static void awaitMemory() {
    LockSupport.parkNanos(PAUSE_NANOS);
  }
}
