package halley.simulation;

import halley.numerics.Check;
import halley.numerics.DomainException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The background threads. Jobs take turns on them, so a short one does not wait for a whole long
 * one, and spread their blocks over those that are free.
 */
public final class Pool {
  private static final String THREADS_VARIABLE = "HALLEY_THREADS";
  private static final int MOST_THREADS = 1024;

  private final int threads;
  private final Turns turns;

  private Pool(int threads) {
    this.threads = threads;
    turns = new Turns(threads);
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
    return execution(() -> false);
  }

  /** Returns such an execution that stops once a test is true. Every thread that works asks it. */
  public Execution execution(BooleanSupplier cancelled) {
    return new Part(cancelled, () -> {}, new DoubleAdder(), 1);
  }

  /** Gives a job a thread, on which it is to call {@link #run}. */
  void start(Runnable job) {
    turns.start(job);
  }

  /** Does a job's work on the calling thread, taking turns with the other jobs. */
  <V> V run(Function<Execution, V> work, BooleanSupplier cancelled, DoubleAdder progress) {
    Turns.Turn turn = turns.new Turn();
    try {
      turn.take();
      Execution execution = new Part(cancelled, turn::passIfDue, progress, 1);
      execution.checkCancelled();
      return work.apply(execution);
    } finally {
      turn.end();
    }
  }

  /** Adds up to its weight to the progress, however many loops it runs. */
  private final class Part implements Execution {
    private final BooleanSupplier cancelled;
    private final Runnable giveWay;
    private final DoubleAdder progress;
    private final double weight;
    private final AtomicBoolean counted = new AtomicBoolean();

    Part(BooleanSupplier cancelled, Runnable giveWay, DoubleAdder progress, double weight) {
      this.cancelled = cancelled;
      this.giveWay = giveWay;
      this.progress = progress;
      this.weight = weight;
    }

    @Override
    public void forEach(int count, IntConsumer task) {
      double each = counted.getAndSet(true) ? 0 : weight / count;
      IntConsumer counting =
          item -> {
            task.accept(item);
            progress.add(each);
          };
      new Loop(count, counting, this, turns, threads - 1).run();
    }

    @Override
    public Execution part(double share) {
      return new Part(cancelled, giveWay, progress, weight * share);
    }

    @Override
    public void checkCancelled() {
      giveWay.run();
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
    }
  }
}
