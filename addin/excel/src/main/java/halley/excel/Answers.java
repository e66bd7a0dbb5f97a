package halley.excel;

import static java.util.Objects.requireNonNullElse;

import halley.sheet.catalogue.Outcome;
import halley.simulation.internal.Courier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Answers the calls that wait for a job, from a thread of its own. Each is known by the XLL's
 * waiter, which is answered or abandoned exactly once.
 *
 * <p>Sources disagree on when Excel has finished reading an asynchronous answer, so its memory is
 * kept until the calculation ends. A calculation that code started sends no events, so it is also
 * freed once all has been quiet for a while.
 */
final class Answers {
  /** The XLL's side, as {@link Bridge} has it. */
  interface Port {
    long deliver(long waiter, byte[] value);

    void abandon(long waiter);

    void release(long value);
  }

  /** The XLL answers an empty reply with #NUM!. */
  private static final byte[] NO_REPLY = {};

  private final Port excel;
  private final Courier courier;
  private final Executor afterQuiet;
  private final BooleanSupplier jobsRun;
  private final Map<Long, CompletableFuture<Outcome>> waiting = new ConcurrentHashMap<>();
  private final List<Long> delivered = new ArrayList<>();
  private boolean isWatching;
  private volatile boolean wasActive;

  /** Takes what runs a task once the quiet time has passed. */
  Answers(Port excel, Courier courier, Executor afterQuiet, BooleanSupplier jobsRun) {
    this.excel = excel;
    this.courier = courier;
    this.afterQuiet = afterQuiet;
    this.jobsRun = jobsRun;
  }

  /**
   * Sends the outcome once it is there, unless the call is abandoned first. If this throws, the
   * call is left for the XLL to answer.
   *
   * @param failure gives the reply if there is no outcome, or no memory to send it
   */
  void send(long waiter, CompletableFuture<Outcome> outcome, Function<Throwable, byte[]> failure) {
    Long key = waiter;
    try {
      waiting.put(key, outcome);
      courier.whenDone(outcome, () -> deliver(key, outcome, failure));
    } catch (OutOfMemoryError e) {
      waiting.remove(key);
      throw e;
    }
  }

  /** Answers a call that holds its thread, on that thread. */
  void sendNow(long waiter, CompletableFuture<Outcome> done, Function<Throwable, byte[]> failure) {
    excel.deliver(waiter, reply(done, failure));
  }

  /** A new waiter may lie where an abandoned one did, so the outcome must match too. */
  private void deliver(
      Long waiter, CompletableFuture<Outcome> outcome, Function<Throwable, byte[]> failure) {
    byte[] value = waiting.get(waiter) == outcome ? reply(outcome, failure) : NO_REPLY;
    if (waiting.remove(waiter, outcome)) {
      wasActive = true;
      keep(excel.deliver(waiter, value));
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

  /** Ends one call's wait, and has it answered as interrupted. */
  void giveUp(long waiter) {
    CompletableFuture<Outcome> outcome = waiting.get(waiter);
    if (outcome != null) {
      outcome.cancel(false);
    }
  }

  /** Gives up every waiting call. Their jobs live on briefly, for the calls that Excel reissues. */
  void abandonAll() {
    for (Long waiter : List.copyOf(waiting.keySet())) {
      CompletableFuture<Outcome> outcome = waiting.remove(waiter);
      if (outcome != null) {
        excel.abandon(waiter);
        outcome.cancel(false);
      }
    }
  }

  private synchronized void keep(long value) {
    if (value != 0) {
      delivered.add(value);
      if (!isWatching) {
        watch();
      }
    }
  }

  private synchronized void watch() {
    isWatching = true;
    wasActive = false;
    afterQuiet.execute(this::releaseIfQuiet);
  }

  /** While a call waits or a job runs, the calculation may still be open. */
  private synchronized void releaseIfQuiet() {
    isWatching = false;
    if (!wasActive && waiting.isEmpty() && !jobsRun.getAsBoolean()) {
      releaseDelivered();
    } else if (!delivered.isEmpty()) {
      watch();
    }
  }

  synchronized void releaseDelivered() {
    delivered.forEach(excel::release);
    delivered.clear();
  }
}
