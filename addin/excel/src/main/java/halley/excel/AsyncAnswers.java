package halley.excel;

import static java.util.Objects.requireNonNullElse;

import halley.sheet.catalogue.Outcome;
import halley.simulation.internal.Courier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongConsumer;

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

  /** Answers a call, and returns the native copy of the value. */
  interface Port {
    long deliver(long handle, int size, byte[] value);
  }

  /** The XLL answers an empty reply with #NUM!. */
  private static final byte[] NO_REPLY = {};

  private final Port excel;
  private final LongConsumer release;
  private final Map<Object, CompletableFuture<Outcome>> waiting = new ConcurrentHashMap<>();
  private final Deque<Delivered> delivered = new ArrayDeque<>();
  private final Courier courier = Courier.start("halley-answers");

  AsyncAnswers(Port excel, LongConsumer release) {
    this.excel = excel;
    this.release = release;
  }

  /**
   * Sends the outcome once it is there, unless the call is abandoned first. If this throws, the
   * call is left for the XLL to answer.
   *
   * @param failure gives the reply if there is no outcome, or no memory to send it
   */
  void send(
      Handle handle, CompletableFuture<Outcome> outcome, Function<Throwable, byte[]> failure) {
    // Excel may use a handle again after a cancel, so it cannot be the key.
    Object call = new Object();
    try {
      waiting.put(call, outcome);
      courier.whenDone(outcome, () -> deliver(call, handle, outcome, failure));
    } catch (OutOfMemoryError e) {
      waiting.remove(call);
      throw e;
    }
  }

  private void deliver(
      Object call,
      Handle handle,
      CompletableFuture<Outcome> outcome,
      Function<Throwable, byte[]> failure) {
    byte[] value = waiting.containsKey(call) ? reply(outcome, failure) : NO_REPLY;
    if (waiting.remove(call) != null) {
      long pointer = excel.deliver(handle.value(), handle.size(), value);
      synchronized (delivered) {
        delivered.add(new Delivered(pointer, System.nanoTime()));
      }
      CompletableFuture.delayedExecutor(SECONDS_KEPT, TimeUnit.SECONDS, Runnable::run)
          .execute(() -> releaseOlderThan(TimeUnit.SECONDS.toNanos(SECONDS_KEPT)));
    }
  }

  /** Excel would wait for ever for a call that got no reply. */
  private static byte[] reply(
      CompletableFuture<Outcome> outcome, Function<Throwable, byte[]> failure) {
    try {
      return Wire.write(outcome.join().value());
    } catch (RuntimeException | Error e) {
      try {
        return failure.apply(
            e instanceof CompletionException ? requireNonNullElse(e.getCause(), e) : e);
      } catch (RuntimeException | Error again) {
        return NO_REPLY;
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
        release.accept(delivered.removeFirst().pointer());
      }
    }
  }
}
