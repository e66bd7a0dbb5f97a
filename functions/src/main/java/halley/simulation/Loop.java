package halley.simulation;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One parallel loop. Its owner takes items too, and helpers join while turns are spare, so a full
 * pool cannot deadlock. Items start in order and the failure of the lowest is reported, which is
 * the one that a single thread would meet.
 */
final class Loop {
  private final int count;
  private final IntConsumer task;
  private final Execution execution;
  private final Turns turns;
  private final int mostHelpers;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger helpers = new AtomicInteger();

  /** No item from this one on need be run. */
  private volatile int end;

  private volatile @Nullable Throwable failure;

  Loop(int count, IntConsumer task, Execution execution, Turns turns, int mostHelpers) {
    this.count = count;
    this.task = task;
    this.execution = execution;
    this.turns = turns;
    this.mostHelpers = mostHelpers;
    end = count;
  }

  void run() {
    do {
      recruit();
    } while (runOne());
    // The helpers hold the loop's memory, so even a loop that has failed waits for them.
    while (!helpersEnd()) {
      try {
        execution.checkCancelled();
      } catch (RuntimeException | Error e) {
        fail(count, e);
      }
    }
    Throwable thrown = failure;
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw thrown instanceof RuntimeException exception
          ? exception
          : new IllegalStateException(thrown);
    }
  }

  private void recruit() {
    int wanted = Math.min(mostHelpers - helpers.get(), end - next.get() - 1);
    for (int i = 0; i < wanted && turns.takeSpare(); i++) {
      helpers.incrementAndGet();
      try {
        turns.start(this::help);
      } catch (OutOfMemoryError e) {
        leave();
        return;
      }
    }
  }

  private void help() {
    try {
      boolean more = true;
      while (more) {
        more = runOne() && !turns.areWanted();
      }
    } finally {
      leave();
    }
  }

  private synchronized void leave() {
    turns.returnSpare();
    helpers.decrementAndGet();
    notifyAll();
  }

  /** Waits for at most one turn, and tells whether every helper has left. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  private synchronized boolean helpersEnd() {
    try {
      if (helpers.get() > 0) {
        wait(Turns.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    return helpers.get() == 0;
  }

  private boolean runOne() {
    try {
      // A job may lose its turn here, and must not hold an item back meanwhile.
      execution.checkCancelled();
    } catch (RuntimeException | Error e) {
      fail(0, e);
    }
    int item = next.get() < end ? next.getAndIncrement() : count;
    if (item >= end) {
      return false;
    }
    try {
      task.accept(item);
    } catch (Throwable e) {
      fail(item, e);
    }
    return true;
  }

  private synchronized void fail(int item, Throwable thrown) {
    if (failure == null || item < end) {
      failure = thrown;
      end = item;
    }
  }
}
