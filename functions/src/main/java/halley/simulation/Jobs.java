package halley.simulation;

import static java.util.Objects.requireNonNull;

import halley.simulation.internal.Futures;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Background jobs by key. Equal requests share one job and a bounded cache keeps the results. A job
 * that nobody waits for is cancelled after a grace period, so a request that is interrupted and
 * made again rejoins it.
 *
 * <p>The cache and the jobs that have started share one budget, half of the heap. A job takes its
 * room from the cache, and waits if other jobs have it. One that runs out of memory among others is
 * run once more, alone. Ending a job allocates nothing that it cannot do without, so every request
 * is answered however full the heap is.
 *
 * @param <K> what identifies a job; it is compared under a lock, so that should be quick
 * @param <V> what it gives
 */
public final class Jobs<K, V> {
  /** Each job that has started has a thread. */
  private static final int MOST_STARTED = 256;

  private final Pool pool;
  private final Executor afterGrace;
  private final long budget;
  private final long cacheBytes;
  private final ToLongBiFunction<K, V> bytes;
  private final Kept<K, V> cache = new Kept<>();

  /** Oldest first. A cancelled job stays until its thread has let go of its memory. */
  private final List<Job> jobs = new ArrayList<>();

  /** The jobs that a request can join. */
  private final Map<K, Job> joinable = new HashMap<>();

  /** What stands for the results of jobs that were stopped. */
  private final Map<K, V> stopped = new HashMap<>();

  private int started;
  private long reserved;
  private boolean oneRunsAlone;
  private long submissions;

  /**
   * A job that is under way or in the queue.
   *
   * @param done roughly the share of its work
   */
  public record Running<K>(K key, double done, Duration age) {}

  /**
   * Sets up jobs on a pool.
   *
   * @param afterGrace runs a task once the grace period has passed
   * @param cacheBytes the most that kept results may weigh, unless the newest alone weighs more
   * @param bytes what one kept result weighs
   */
  public Jobs(Pool pool, Executor afterGrace, long cacheBytes, ToLongBiFunction<K, V> bytes) {
    this(pool, afterGrace, Limits.memoryBudget(), cacheBytes, bytes);
  }

  Jobs(Pool pool, Executor afterGrace, long budget, long cacheBytes, ToLongBiFunction<K, V> bytes) {
    this.pool = pool;
    this.afterGrace = afterGrace;
    this.budget = budget;
    this.cacheBytes = cacheBytes;
    this.bytes = bytes;
  }

  /** Returns a kept result, and starts nothing. */
  public synchronized Optional<V> finished(K key) {
    V kept = cache.get(key);
    return Optional.ofNullable(kept != null ? kept : stopped.get(key));
  }

  /** Returns the jobs, oldest first. */
  public synchronized List<Running<K>> running() {
    return open().stream()
        .map(
            job ->
                new Running<>(
                    job.key,
                    Math.min(0.99, job.progress.sum()),
                    Duration.ofNanos(System.nanoTime() - job.born)))
        .toList();
  }

  private List<Job> open() {
    return jobs.stream().filter(job -> !job.closed).toList();
  }

  /** Keeps the running jobs alive, even if nobody waits for them, until the result is run. */
  public synchronized Runnable hold() {
    List<Job> held = open();
    held.forEach(Job::hold);
    AtomicBoolean released = new AtomicBoolean();
    return () -> {
      if (!released.getAndSet(true)) {
        held.forEach(Job::release);
      }
    };
  }

  /**
   * Cancels every job and returns how many there were. Their requests get a stand-in, and so do
   * equal ones until {@link #resume}.
   */
  public int stopAll(Function<K, V> standIn) {
    List<Runnable> answers = new ArrayList<>();
    try {
      synchronized (this) {
        for (Job job : open()) {
          V value = standIn.apply(job.key);
          stopped.put(job.key, value);
          answers.add(() -> job.answer(value, null));
          job.cancel();
        }
      }
    } finally {
      for (int i = 0; i < answers.size(); i++) {
        answers.get(i).run();
      }
    }
    return answers.size();
  }

  /** Lets the jobs that were stopped be started again. */
  public synchronized void resume() {
    stopped.clear();
  }

  /** Forgets the kept results, and returns how many there were. */
  public synchronized long clear() {
    resume();
    return cache.clear();
  }

  /**
   * Returns the result to come, from the cache, from a running job or from a new one. Cancelling
   * the future gives up this request's interest and leaves other requests alone.
   */
  public CompletableFuture<V> submit(K key, Function<Execution, V> work) {
    return submit(key, 0, work);
  }

  /**
   * Does as {@link #submit}, but prepares the work only if a new job is needed, on the calling
   * thread. The job reserves the most that the preparation gave to {@link Limits#checkMemory}.
   */
  public CompletableFuture<V> prepareAndSubmit(K key, Supplier<Function<Execution, V>> prepare) {
    CompletableFuture<V> known = join(key);
    if (known != null) {
      return known;
    }
    Limits.Sized<Function<Execution, V>> work = Limits.measure(prepare);
    return submit(key, work.bytes(), work.value());
  }

  synchronized CompletableFuture<V> submit(K key, long need, Function<Execution, V> work) {
    CompletableFuture<V> known = join(key);
    if (known != null) {
      return known;
    }
    Job job = new Job(key, Math.min(need, budget), work);
    try {
      CompletableFuture<V> request = job.join();
      jobs.add(job);
      joinable.put(key, job);
      if (job.fits()) {
        job.start();
      }
      return request;
    } catch (RuntimeException | Error e) {
      job.cancel();
      throw e;
    }
  }

  private synchronized @Nullable CompletableFuture<V> join(K key) {
    Optional<V> kept = finished(key);
    if (kept.isPresent()) {
      return CompletableFuture.completedFuture(kept.get());
    }
    Job job = joinable.get(key);
    return job == null ? null : job.join();
  }

  /**
   * Runs a job, then any that was waiting for room. The last to end thus never leaves one behind.
   */
  private void serve(Job first) {
    for (Job job = first; job != null; job = admit()) {
      job.run();
    }
  }

  /** Starts the waiting jobs that now fit, and returns one of them for the calling thread. */
  private synchronized @Nullable Job admit() {
    Job own = null;
    for (int i = 0; i < jobs.size() && started < MOST_STARTED; i++) {
      Job job = jobs.get(i);
      if (job.fits() && own == null) {
        own = job;
        job.reserve();
      } else if (job.fits()) {
        try {
          job.start();
        } catch (OutOfMemoryError e) {
          break;
        }
      }
    }
    return own;
  }

  @SuppressWarnings("CollectionUndefinedEquality") // Requests are told apart by identity.
  private final class Job {
    private final K key;
    private final long need;
    private final List<CompletableFuture<V>> waiting = new ArrayList<>();
    private final DoubleAdder progress = new DoubleAdder();
    private final long born = System.nanoTime();
    private final long number = ++submissions;
    private final boolean foundOthers = !jobs.isEmpty();
    private @Nullable Function<Execution, V> work;
    private long joins;
    private int holds;
    private boolean hasRoom;
    private boolean alone;

    /** Once it is closed, only the thread that closed it touches its requests. */
    private boolean closed;

    private volatile boolean cancelled;

    Job(K key, long need, Function<Execution, V> work) {
      this.key = key;
      this.need = need;
      this.work = work;
    }

    CompletableFuture<V> join() {
      CompletableFuture<V> request = new CompletableFuture<>();
      var unused = request.whenComplete((value, failure) -> leave(request));
      waiting.add(request);
      joins++;
      return request;
    }

    private void leave(CompletableFuture<V> request) {
      synchronized (Jobs.this) {
        if (!closed && waiting.remove(request)) {
          expireIfUnwanted();
        }
      }
    }

    void hold() {
      holds++;
      joins++;
    }

    void release() {
      synchronized (Jobs.this) {
        holds--;
        expireIfUnwanted();
      }
    }

    private void expireIfUnwanted() {
      if (!closed && holds == 0 && waiting.isEmpty()) {
        long joinsSoFar = joins;
        afterGrace.execute(() -> cancelUnlessRejoined(joinsSoFar));
      }
    }

    private void cancelUnlessRejoined(long joinsSoFar) {
      synchronized (Jobs.this) {
        if (joins == joinsSoFar) {
          cancel();
        }
      }
    }

    void cancel() {
      cancelled = true;
      close();
    }

    private void close() {
      closed = true;
      joinable.remove(key, this);
      if (!hasRoom) {
        jobs.remove(this);
        work = null;
      }
    }

    boolean fits() {
      return !hasRoom
          && !oneRunsAlone
          && started < (alone ? 1 : MOST_STARTED)
          && reserved + need <= budget;
    }

    void start() {
      reserve();
      try {
        pool.start(() -> serve(this));
      } catch (OutOfMemoryError e) {
        free();
        throw e;
      }
    }

    void reserve() {
      hasRoom = true;
      started++;
      reserved += need;
      oneRunsAlone = alone;
      cache.trim(alone ? 0 : budget - reserved, 0);
    }

    private void free() {
      hasRoom = false;
      started--;
      reserved -= need;
      oneRunsAlone = false;
    }

    void run() {
      V value = null;
      long weight = 0;
      Throwable failure = null;
      try {
        value = requireNonNull(pool.run(requireNonNull(work), () -> cancelled, progress));
        weight = bytes.applyAsLong(key, value);
      } catch (Throwable e) {
        failure = e;
      }
      if (end(failure == null ? value : null, weight, failure instanceof OutOfMemoryError)) {
        answer(value, failure);
      }
    }

    /** Gives up the job's room, and tells whether this thread is to answer its requests. */
    private boolean end(@Nullable V value, long weight, boolean outOfMemory) {
      synchronized (Jobs.this) {
        free();
        if (outOfMemory && !closed && !alone && (foundOthers || submissions != number)) {
          alone = true;
          progress.reset();
          return false;
        }
        boolean wanted = !closed;
        close();
        if (value != null) {
          // The cells that follow are likely to ask for the newest result, however large.
          cache.put(key, value, weight);
          cache.trim(cacheBytes, 1);
          cache.trim(budget - reserved, started == 0 ? 1 : 0);
        }
        return wanted;
      }
    }

    void answer(@Nullable V value, @Nullable Throwable failure) {
      for (int i = 0; i < waiting.size(); i++) {
        if (failure == null) {
          Futures.complete(waiting.get(i), requireNonNull(value));
        } else {
          Futures.fail(waiting.get(i), failure);
        }
      }
      waiting.clear();
    }
  }
}
