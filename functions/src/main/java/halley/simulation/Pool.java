package halley.simulation;

import halley.numerics.Check;
import halley.numerics.DomainException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The background threads. Jobs run on them, and spread their blocks over those that are free. */
public final class Pool {
  private static final String THREADS_VARIABLE = "HALLEY_THREADS";
  private static final int MOST_THREADS = 1024;

  private final int threads;
  private final ThreadPoolExecutor executor;

  private Pool(int threads) {
    this.threads = threads;
    executor =
        new ThreadPoolExecutor(
            threads, threads, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Pool::newThread);
    executor.allowCoreThreadTimeOut(true);
  }

  /** Returns a pool of so many threads. They end when idle, so it needs no closing. */
  public static Pool of(int threads) {
    return new Pool(Check.atLeastOne("threads", threads));
  }

  /** Returns a pool of {@code HALLEY_THREADS} threads, by default one a core. */
  public static Pool standard() {
    return standard(Runtime.getRuntime().availableProcessors());
  }

  /** Returns a pool of {@code HALLEY_THREADS} threads, or else of so many. */
  public static Pool standard(int otherwise) {
    return of(size(System.getenv(THREADS_VARIABLE), otherwise));
  }

  static int size(@Nullable String setting, int otherwise) {
    if (setting == null || setting.isBlank()) {
      return otherwise;
    }
    int size = setting.strip().matches("\\d{1,4}") ? Integer.parseInt(setting.strip()) : 0;
    if (size < 1 || size > MOST_THREADS) {
      throw new DomainException(
          THREADS_VARIABLE,
          "must be a whole number from 1 to " + MOST_THREADS + ", but is \"" + setting + "\"");
    }
    return size;
  }

  /** Returns how many threads it may use. */
  public int threads() {
    return threads;
  }

  /** Returns an execution that shares the work between the calling thread and this pool. */
  public Execution execution() {
    return execution(() -> false, new DoubleAdder());
  }

  Execution execution(BooleanSupplier cancelled, DoubleAdder progress) {
    return new Part(cancelled, progress, 1);
  }

  /** Adds up to its weight to the progress, however many loops it runs. */
  private final class Part implements Execution {
    private final BooleanSupplier cancelled;
    private final DoubleAdder progress;
    private final double weight;
    private final AtomicBoolean counted = new AtomicBoolean();

    Part(BooleanSupplier cancelled, DoubleAdder progress, double weight) {
      this.cancelled = cancelled;
      this.progress = progress;
      this.weight = weight;
    }

    @Override
    public void forEach(int count, IntConsumer task) {
      double each = counted.getAndSet(true) ? 0 : weight / count;
      new Loop(
              count,
              item -> {
                task.accept(item);
                progress.add(each);
              },
              this)
          .run();
    }

    @Override
    public Execution part(double share) {
      return new Part(cancelled, progress, weight * share);
    }

    @Override
    public void checkCancelled() {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
    }
  }

  void execute(Runnable job) {
    executor.execute(job);
  }

  @SuppressWarnings("ThreadPriorityCheck") // A courtesy; nothing relies on it.
  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "halley-pool");
    thread.setDaemon(true);
    // Typing and quick cells come before a simulation.
    thread.setPriority(Thread.NORM_PRIORITY - 1);
    return thread;
  }

  /**
   * One parallel loop. Its owner takes items too and waits only for items already started, so a
   * full pool cannot deadlock.
   */
  private final class Loop {
    private final int count;
    private final IntConsumer task;
    private final Execution execution;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch ended;
    private volatile @Nullable Throwable failure;

    Loop(int count, IntConsumer task, Execution execution) {
      this.count = count;
      this.task = task;
      this.execution = execution;
      ended = new CountDownLatch(count);
    }

    void run() {
      for (int i = 1; i < Math.min(threads, count); i++) {
        executor.execute(this::help);
      }
      boolean more = true;
      while (more) {
        more = runOne();
      }
      try {
        ended.await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      }
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
    }

    private void help() {
      while (runOne()) {
        if (!executor.getQueue().isEmpty()) {
          // Going to the back of the queue lets a short job pass a long one.
          executor.execute(this::help);
          return;
        }
      }
    }

    private boolean runOne() {
      int item = next.getAndIncrement();
      if (item >= count) {
        return false;
      }
      try {
        if (failure == null) {
          execution.checkCancelled();
          task.accept(item);
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      } finally {
        ended.countDown();
      }
      return true;
    }
  }
}
