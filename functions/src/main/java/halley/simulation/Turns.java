package halley.simulation;

import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Lets only so many threads calculate at a time. Every job has a thread of its own, and they take
 * turns in order of arrival. A turn that no job wants goes to a helper of some job's loop.
 */
final class Turns {
  /** How long a job keeps its turn while another waits. */
  static final int MILLISECONDS = 20;

  private final Semaphore free;
  private final Executor threads =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), Turns::newThread);

  Turns(int count) {
    free = new Semaphore(count, true);
  }

  @SuppressWarnings("ThreadPriorityCheck") // A courtesy; nothing relies on it.
  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "halley-pool");
    thread.setDaemon(true);
    // Typing and quick cells come before a simulation.
    thread.setPriority(Thread.NORM_PRIORITY - 1);
    // Tasks report their own failures. An idle thread that finds the heap full just ends.
    thread.setUncaughtExceptionHandler((idle, failure) -> {});
    return thread;
  }

  /** Runs a task on another thread, which has no turn yet. */
  void start(Runnable task) {
    threads.execute(task);
  }

  /** Tells whether a job is waiting for a turn. */
  boolean areWanted() {
    return free.hasQueuedThreads();
  }

  /** Takes a turn for a helper if one is spare. */
  boolean takeSpare() {
    return !areWanted() && free.tryAcquire();
  }

  void returnSpare() {
    free.release();
  }

  /** The turn of the job that runs on the thread that made this. */
  final class Turn {
    private final Thread owner = Thread.currentThread();
    private boolean held;
    private long since;

    void take() {
      free.acquireUninterruptibly();
      held = true;
      since = System.nanoTime();
    }

    /** Goes to the back of the queue if the turn is over. On another thread it does nothing. */
    void passIfDue() {
      if (areWanted()
          && Thread.currentThread().equals(owner)
          && System.nanoTime() - since > TimeUnit.MILLISECONDS.toNanos(MILLISECONDS)) {
        end();
        take();
      }
    }

    void end() {
      if (held) {
        held = false;
        free.release();
      }
    }
  }
}
