package halley.sheet.catalogue;

import halley.simulation.Execution;
import halley.simulation.Jobs;
import halley.simulation.Pool;
import java.time.Duration;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call of a quick function, on the host's own thread. If it asks for an execution it may be
 * long, so it is listed among the running calls and can be stopped.
 */
final class QuickRun implements Supplier<Execution> {
  static final int MILLISECONDS_BETWEEN_LOOKS = 100;

  private final String function;
  private final Caller caller;
  private final Supplier<Pool> pool;
  private final Set<QuickRun> running;
  private final Thread thread = Thread.currentThread();
  private @Nullable Execution execution;
  private long born;
  private long looked;
  private volatile boolean stopped;

  QuickRun(String function, Caller caller, Supplier<Pool> pool, Set<QuickRun> running) {
    this.function = function;
    this.caller = caller;
    this.pool = pool;
    this.running = running;
  }

  @Override
  public Execution get() {
    if (execution == null) {
      born = System.nanoTime();
      looked = born;
      execution = pool.get().execution(this::isStopped);
      running.add(this);
    }
    return execution;
  }

  private boolean isStopped() {
    if (Thread.currentThread().equals(thread)
        && (System.nanoTime() - looked) / 1_000_000 >= MILLISECONDS_BETWEEN_LOOKS) {
      looked = System.nanoTime();
      if (thread.isInterrupted() || caller.hasGivenUp()) {
        stop();
      }
    }
    return stopped;
  }

  void stop() {
    stopped = true;
  }

  Jobs.Running<String> describe() {
    return new Jobs.Running<>(function, 0, Duration.ofNanos(System.nanoTime() - born));
  }

  void end() {
    if (execution != null) {
      running.remove(this);
    }
  }
}
