package halley.simulation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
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
  private final Map<K, Job> running = new HashMap<>();

  /** The cache may refuse a newcomer, but the cells that follow are likely to ask for it. */
  private Map<K, V> newest = Map.of();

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
    return Optional.ofNullable(kept != null ? kept : newest.get(key));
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
        Execution execution = pool.execution(() -> cancelled);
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
