package halley.excel;

import halley.sheet.catalogue.Outcome;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Answers asynchronous calls, from a thread of its own.
 *
 * <p>Sources disagree on when Excel has finished reading an answer, so its memory is kept until the
 * calculation ends. A calculation that code started sends no events, hence the timer as well.
 */
final class AsyncAnswers {
  private static final int SECONDS_KEPT = 30;

  /** Excel's token for one waiting call. */
  record Handle(long value, int size) {}

  /** A native value that Excel was given, and when. */
  private record Delivered(long pointer, long nanos) {}

  private final Map<Object, CompletableFuture<Outcome>> waiting = new ConcurrentHashMap<>();
  private final Deque<Delivered> delivered = new ArrayDeque<>();
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread daemon = new Thread(work, "halley-answers");
            daemon.setDaemon(true);
            return daemon;
          });

  AsyncAnswers() {
    long kept = TimeUnit.SECONDS.toNanos(SECONDS_KEPT);
    var unused =
        thread.scheduleWithFixedDelay(
            () -> releaseOlderThan(kept), SECONDS_KEPT, SECONDS_KEPT, TimeUnit.SECONDS);
  }

  /** Sends the reply once the outcome is there, unless the call is abandoned first. */
  void send(Handle handle, CompletableFuture<Outcome> outcome, Supplier<byte[]> reply) {
    // Excel may use a handle again after a cancel, so it cannot be the key.
    Object call = new Object();
    waiting.put(call, outcome);
    var unused = outcome.thenRunAsync(() -> deliver(call, handle, reply), thread);
  }

  private void deliver(Object call, Handle handle, Supplier<byte[]> reply) {
    byte[] value;
    try {
      value = reply.get();
    } catch (RuntimeException | Error e) {
      // Excel would wait for ever. The XLL answers an empty reply with #NUM!.
      value = new byte[0];
    }
    if (waiting.remove(call) != null) {
      long pointer = Bridge.deliver(handle.value(), handle.size(), value);
      synchronized (delivered) {
        delivered.add(new Delivered(pointer, System.nanoTime()));
      }
    }
  }

  /** Gives up every waiting call. Their jobs live on briefly, for the calls that Excel reissues. */
  void abandonAll() {
    for (Object call : List.copyOf(waiting.keySet())) {
      CompletableFuture<Outcome> outcome = waiting.remove(call);
      if (outcome != null) {
        outcome.cancel(false);
      }
    }
  }

  void releaseDelivered() {
    releaseOlderThan(0);
  }

  private void releaseOlderThan(long nanos) {
    synchronized (delivered) {
      while (!delivered.isEmpty() && System.nanoTime() - delivered.getFirst().nanos() >= nanos) {
        Bridge.release(delivered.removeFirst().pointer());
      }
    }
  }
}
