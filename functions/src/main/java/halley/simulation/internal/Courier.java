package halley.simulation.internal;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Hands results to a host on a thread of its own, so that a host that blocks holds up no job. An
 * executor would allocate as a result arrives, and lose it if the heap were full; this does not.
 */
public final class Courier {
  private @Nullable Parcel first;
  private @Nullable Parcel last;

  private static final class Parcel {
    private final Runnable delivery;
    private @Nullable Parcel next;

    Parcel(Runnable delivery) {
      this.delivery = delivery;
    }
  }

  private Courier() {}

  /** Starts a courier, whose thread has this name and lasts as long as the process. */
  public static Courier start(String name) {
    Courier courier = new Courier();
    Thread thread = new Thread(courier::serve, name);
    thread.setDaemon(true);
    thread.start();
    return courier;
  }

  /**
   * Runs a delivery once a future has ended, in whatever way. A delivery that runs out of memory is
   * run again, so it must fall back on an answer that needs little.
   */
  public void whenDone(CompletableFuture<?> future, Runnable delivery) {
    Parcel parcel = new Parcel(delivery);
    var unused = future.whenComplete((value, failure) -> add(parcel));
  }

  private synchronized void add(Parcel parcel) {
    if (last == null) {
      first = parcel;
    } else {
      last.next = parcel;
    }
    last = parcel;
    notifyAll();
  }

  private synchronized Runnable take() throws InterruptedException {
    while (first == null) {
      wait();
    }
    Parcel parcel = first;
    first = parcel.next;
    parcel.next = null;
    last = first == null ? null : last;
    return parcel.delivery;
  }

  private void serve() {
    try {
      while (true) {
        deliver(take());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void deliver(Runnable delivery) {
    while (true) {
      try {
        delivery.run();
        return;
      } catch (OutOfMemoryError e) {
        Futures.awaitMemory();
      } catch (RuntimeException | Error e) {
        // A host that refuses one result, as Calc does for a closed document, still gets the next.
        return;
      }
    }
  }
}
