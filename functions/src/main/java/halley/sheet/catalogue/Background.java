package halley.sheet.catalogue;

import halley.simulation.Jobs;
import halley.simulation.Pool;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The pool and the jobs of one or more calculators, each made when it is first needed. */
final class Background {
  /** How long a job outlives the last request for it. */
  private static final int GRACE_SECONDS = 5;

  private static final long LARGEST_CACHE = 512L << 20;

  /** What the cache takes for a result or a message, beside its cells or its text. */
  private static final long OVERHEAD_BYTES = 400;

  private final Supplier<Pool> pools;
  private @Nullable Pool pool;
  private @Nullable Jobs<JobKey, Outcome> jobs;

  Background(Supplier<Pool> pools) {
    this.pools = pools;
  }

  /** Returns the jobs, unless none has been asked for yet. */
  synchronized Optional<Jobs<JobKey, Outcome>> started() {
    return Optional.ofNullable(jobs);
  }

  synchronized Jobs<JobKey, Outcome> jobs() {
    if (jobs == null) {
      jobs =
          new Jobs<>(
              pool(),
              CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS, Runnable::run),
              Math.min(LARGEST_CACHE, Runtime.getRuntime().maxMemory() / 4),
              (key, outcome) -> bytes(outcome));
    }
    return jobs;
  }

  private static long bytes(Outcome outcome) {
    return OVERHEAD_BYTES
        + outcome.value().bytes()
        + outcome.messages().stream()
            .mapToLong(message -> OVERHEAD_BYTES + 2L * message.text().length())
            .sum();
  }

  synchronized Pool pool() {
    if (pool == null) {
      pool = pools.get();
    }
    return pool;
  }
}
