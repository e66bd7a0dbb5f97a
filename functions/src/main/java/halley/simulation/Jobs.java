package halley.simulation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;

/**
 * Background jobs by key. Equal requests share one job and a bounded cache keeps the results. A job
 * that nobody waits for is cancelled after a grace period, so a request that is interrupted and
 * made again rejoins it.
 *
 * @param <K> what identifies a job
 * @param <V> what it gives
 */
public final class Jobs<K, V> {
  private final Pool pool;
  private final Executor afterGrace;
  private final Cache<K, V> cache;
  private final Map<K, Job> running = new LinkedHashMap<>();

  /** The cache may refuse a newcomer, but the cells that follow are likely to ask for it. */
  private Map<K, V> newest = Map.of();

  /** What stands for the results of jobs that were stopped. */
  private final Map<K, V> stopped = new HashMap<>();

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
   * @param cacheBytes the most that kept results may weigh
   * @param bytes what one kept result weighs
   */
  public Jobs(Pool pool, Executor afterGrace, long cacheBytes, ToLongBiFunction<K, V> bytes) {
    this.pool = pool;
    this.afterGrace = afterGrace;
    cache =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(cacheBytes)
            .weigher(
                (K key, V value) ->
                    (int) Math.min(Integer.MAX_VALUE, bytes.applyAsLong(key, value)))
            .build();
  }

  /** Returns a kept result, and starts nothing. */
  public synchronized Optional<V> finished(K key) {
    V kept = cache.getIfPresent(key);
    return Optional.ofNullable(kept != null ? kept : newest.getOrDefault(key, stopped.get(key)));
  }

  /** Returns the jobs, oldest first. */
  public synchronized List<Running<K>> running() {
    return running.values().stream()
        .map(
            job ->
                new Running<>(
                    job.key,
                    Math.min(0.99, job.progress.sum()),
                    Duration.ofNanos(System.nanoTime() - job.born)))
        .toList();
  }

  /** Keeps the running jobs alive, even if nobody waits for them, until the result is run. */
  public synchronized Runnable hold() {
    List<CompletableFuture<V>> requests = running.values().stream().map(Job::join).toList();
    return () -> requests.forEach(request -> request.cancel(false));
  }

  /**
   * Cancels every job and returns how many there were. Their requests get a stand-in, and so do
   * equal ones until {@link #resume}.
   */
  public int stopAll(Function<K, V> standIn) {
    List<Runnable> answers = new ArrayList<>();
    synchronized (this) {
      for (Job job : List.copyOf(running.values())) {
        job.cancelled = true;
        V value = standIn.apply(job.key);
        stopped.put(job.key, value);
        List<CompletableFuture<V>> requests = job.retire();
        answers.add(() -> requests.forEach(request -> request.complete(value)));
      }
    }
    answers.forEach(Runnable::run);
    return answers.size();
  }

  /** Lets the jobs that were stopped be started again. */
  public synchronized void resume() {
    stopped.clear();
  }

  /** Forgets the kept results, and returns how many there were. */
  public synchronized long clear() {
    long count = cache.estimatedSize();
    cache.invalidateAll();
    newest = Map.of();
    resume();
    return count;
  }

  /**
   * Returns the result to come, from the cache, from a running job or from a new one. Cancelling
   * the future gives up this request's interest and leaves other requests alone.
   */
  public synchronized CompletableFuture<V> submit(K key, Function<Execution, V> work) {
    Optional<V> kept = finished(key);
    if (kept.isPresent()) {
      return CompletableFuture.completedFuture(kept.get());
    }
    Job job = running.get(key);
    if (job == null) {
      job = new Job(key, work);
      pool.execute(job);
      running.put(key, job);
    }
    return job.join();
  }

  @SuppressWarnings("CollectionUndefinedEquality") // Requests are told apart by identity.
  private final class Job implements Runnable {
    private final K key;
    private final Function<Execution, V> work;
    private final Set<CompletableFuture<V>> waiting =
        Collections.newSetFromMap(new IdentityHashMap<>());
    private final DoubleAdder progress = new DoubleAdder();
    private final long born = System.nanoTime();
    private long joins;
    private volatile boolean cancelled;

    Job(K key, Function<Execution, V> work) {
      this.key = key;
      this.work = work;
    }

    CompletableFuture<V> join() {
      CompletableFuture<V> request = new CompletableFuture<>();
      waiting.add(request);
      joins++;
      var unused = request.whenComplete((value, failure) -> leave(request));
      return request;
    }

    private void leave(CompletableFuture<V> request) {
      synchronized (Jobs.this) {
        if (waiting.remove(request) && waiting.isEmpty()) {
          long joinsSoFar = joins;
          afterGrace.execute(() -> cancelUnlessRejoined(joinsSoFar));
        }
      }
    }

    private void cancelUnlessRejoined(long joinsSoFar) {
      synchronized (Jobs.this) {
        if (joins == joinsSoFar) {
          cancelled = true;
          running.remove(key, this);
        }
      }
    }

    @Override
    public void run() {
      try {
        Execution execution = pool.execution(() -> cancelled, progress);
        execution.checkCancelled();
        V value = work.apply(execution);
        synchronized (Jobs.this) {
          cache.put(key, value);
          newest = Map.of(key, value);
        }
        retire().forEach(request -> request.complete(value));
      } catch (RuntimeException | Error e) {
        retire().forEach(request -> request.completeExceptionally(e));
      }
    }

    private List<CompletableFuture<V>> retire() {
      synchronized (Jobs.this) {
        running.remove(key, this);
        List<CompletableFuture<V>> requests = List.copyOf(waiting);
        waiting.clear();
        return requests;
      }
    }
  }
}
