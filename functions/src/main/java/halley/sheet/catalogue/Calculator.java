package halley.sheet.catalogue;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Work;
import halley.sheet.read.Dates;
import halley.simulation.Execution;
import halley.simulation.Jobs;
import halley.simulation.Pool;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Calls functions for a host. It is thread-safe, and nothing that a function throws escapes it: a
 * failure is an error value with a reason, which is kept for {@code HALLEY_WHY}.
 */
public final class Calculator {
  /** How long a job outlives the last request for it. */
  private static final int GRACE_SECONDS = 5;

  private static final long LARGEST_CACHE = 512L << 20;

  /** A guess that covers a stored cell and a table's view of a model's figure. */
  private static final long BYTES_PER_CELL = 10;

  private final Catalogue catalogue;
  private final Supplier<Pool> pools;
  private final Log log;
  private final Journal journal = new Journal();
  private @Nullable Pool pool;
  private @Nullable Jobs<Key, Outcome> jobs;

  /** A function and its twin share a key, and so do omitted and blank arguments. */
  private record Key(String function, List<Grid> arguments, Dates dates) {
    static Key of(Definition function, Call call) {
      int count = Math.max(function.arguments().size(), call.arguments().size());
      return new Key(
          function.binding().name(),
          IntStream.range(0, count).mapToObj(call::argument).toList(),
          call.dates());
    }
  }

  /** Sets up a calculator. The pool is asked for at the first call that needs it. */
  public Calculator(Catalogue catalogue, Supplier<Pool> pool) {
    this(catalogue, pool, Log.NONE);
  }

  Calculator(Catalogue catalogue, Supplier<Pool> pool, Log log) {
    this.catalogue = catalogue;
    this.log = log;
    pools = pool;
  }

  /** Returns a calculator of the standard catalogue, on the standard pool. */
  public static Calculator standard() {
    return new Calculator(Catalogue.standard(), Pool::standard);
  }

  /** Returns the functions. */
  public Catalogue catalogue() {
    return catalogue;
  }

  /** Calls a function and waits for it. */
  public Outcome call(Definition function, Call call) {
    return function.kind() == Definition.Kind.QUICK
        ? keep(function, call, attempt(function, notes -> quick(function.binding(), call, notes)))
        : start(function, call).join();
  }

  /** Starts a call. Cancelling the future gives up the wait; the job lives on for a few seconds. */
  public CompletableFuture<Outcome> start(Definition function, Call call) {
    if (function.kind() == Definition.Kind.QUICK) {
      return CompletableFuture.completedFuture(call(function, call));
    }
    CompletableFuture<Outcome> job = submit(function, call);
    CompletableFuture<Outcome> result =
        job.handle(
            (outcome, thrown) ->
                keep(
                    function,
                    call,
                    thrown == null ? outcome : Outcome.failure(function.binding().name(), thrown)));
    var unused = result.whenComplete((outcome, thrown) -> job.cancel(false));
    return result;
  }

  /** Calls a function without starting a job: a heavy one gives its kept result, or an error. */
  public Outcome preview(Definition function, Call call) {
    if (function.kind() == Definition.Kind.QUICK) {
      return call(function, call);
    }
    Function<Notes, Outcome> look =
        notes -> {
          prepare(function.binding(), call, notes);
          return jobs()
              .finished(Key.of(function, call))
              .orElseThrow(
                  () ->
                      SheetException.noData(
                          "not calculated while a dialog is open; enter the formula again"));
        };
    return keep(function, call, attempt(function, look));
  }

  /** Keeps the reason for a failure that the host met before or after a call. */
  public Outcome fail(Definition function, @Nullable Address caller, Throwable thrown) {
    return keep(
        function,
        new Call(List.of(), caller, null),
        Outcome.failure(function.binding().name(), thrown));
  }

  /**
   * Tells whether an outcome has reasons to keep, or may outdate some. A host that finds its caller
   * dearly then tells it to {@link #keep}.
   */
  public boolean needsCaller(Outcome outcome) {
    return !outcome.messages().isEmpty() || !journal.isEmpty();
  }

  /** Keeps the reasons of a call that was made with no caller. */
  public void keep(Definition function, @Nullable Address caller, Outcome outcome) {
    if (caller != null && !function.takesReference()) {
      journal.record(caller, outcome);
    }
  }

  /** Ends a calculation: what a cell says next replaces what it has said so far. */
  public void endCalculation() {
    journal.endCalculation();
  }

  /** Returns what stands behind a cell that now holds this value, as HALLEY_WHY says it. */
  public String why(Address cell, Cell value) {
    return GeneralFunctions.explain(journal.behind(cell, value), value);
  }

  /** Returns the background jobs, by the name of their function. */
  public List<Jobs.Running<String>> running() {
    return started().stream()
        .flatMap(all -> all.running().stream())
        .map(job -> new Jobs.Running<>(job.key().function(), job.done(), job.age()))
        .toList();
  }

  /** Keeps them alive until the result is run, as while a dialog is open. */
  public Runnable holdJobs() {
    return started().map(Jobs::hold).orElse(() -> {});
  }

  /**
   * Cancels them, and returns how many there were. The same calls fail until {@link #resumeJobs}.
   */
  public int stopJobs() {
    return jobs()
        .stopAll(
            key ->
                Outcome.failure(
                    key.function(),
                    SheetException.noData(
                        "the job was cancelled from the Halley menu; enter the formula again, or"
                            + " press Ctrl+Alt+F9")));
  }

  /** Lets cancelled calls run again. */
  public void resumeJobs() {
    started().ifPresent(Jobs::resume);
  }

  /** Forgets the results of jobs, and returns how many were kept. */
  public long clearCache() {
    return jobs().clear();
  }

  private synchronized Optional<Jobs<Key, Outcome>> started() {
    return Optional.ofNullable(jobs);
  }

  private CompletableFuture<Outcome> submit(Definition function, Call call) {
    try {
      Key key = Key.of(function, call);
      Optional<Outcome> kept = jobs().finished(key);
      if (kept.isPresent()) {
        return CompletableFuture.completedFuture(kept.get());
      }
      return jobs().submit(key, prepare(function.binding(), call, new Notes()));
    } catch (RuntimeException | Error e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  /** Reads and checks the arguments of a heavy function, and returns what is left to do. */
  private Function<Execution, Outcome> prepare(Binding binding, Call call, Notes notes) {
    Binding.Invocation invocation = binding.bind(call, journal, notes);
    Broadcast.feedOnce(binding, invocation, call, notes);
    Work work = (Work) invocation.run();
    return execution ->
        log.timed(
            binding.name(),
            () -> Outcome.of(binding.name(), invocation.finish(work.run(execution)), notes));
  }

  private Outcome quick(Binding binding, Call call, Notes notes) {
    Binding.Invocation invocation = binding.bind(call, journal, notes);
    invocation.share(() -> pool().execution());
    if (binding.givesSingleValue()) {
      return Broadcast.run(binding, invocation, call, notes, () -> pool().execution());
    }
    Broadcast.feedOnce(binding, invocation, call, notes);
    return Outcome.of(binding.name(), invocation.finish((Grid) invocation.run()), notes);
  }

  private static Outcome attempt(Definition function, Function<Notes, Outcome> body) {
    Notes notes = new Notes();
    try {
      return body.apply(notes);
    } catch (RuntimeException | Error e) {
      String name = function.binding().name();
      return Outcome.failure(name, e).with(name, notes);
    }
  }

  private Outcome keep(Definition function, Call call, Outcome outcome) {
    if (outcome.defect() != null) {
      log.defect(function.binding().name(), outcome.defect());
    }
    keep(function, call.caller(), outcome);
    return outcome;
  }

  private synchronized Jobs<Key, Outcome> jobs() {
    if (jobs == null) {
      jobs =
          new Jobs<>(
              pool(),
              CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS, Runnable::run),
              Math.min(LARGEST_CACHE, Runtime.getRuntime().maxMemory() / 4),
              (key, outcome) ->
                  bytes(outcome.value())
                      + key.arguments().stream().mapToLong(Calculator::bytes).sum());
    }
    return jobs;
  }

  private static long bytes(Grid grid) {
    return 100 + BYTES_PER_CELL * grid.usedRows() * grid.columns();
  }

  private synchronized Pool pool() {
    if (pool == null) {
      pool = pools.get();
    }
    return pool;
  }
}
