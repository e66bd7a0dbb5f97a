package halley.sheet.catalogue;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Work;
import halley.simulation.Execution;
import halley.simulation.Jobs;
import halley.simulation.Pool;
import halley.simulation.internal.Futures;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Calls functions for a host. It is thread-safe, and nothing that a function throws escapes it: a
 * failure is an error value with a reason, which is kept for {@code HALLEY_WHY}.
 */
public final class Calculator {
  /** Made in advance, for when there is no memory left even to word a reason. */
  private static final Outcome NO_MEMORY = Outcome.failure("", new OutOfMemoryError());

  private static final CompletableFuture<Outcome> NOT_STARTED =
      CompletableFuture.completedFuture(NO_MEMORY);
  private static final Caller PATIENT = new Caller() {};

  private final Catalogue catalogue;
  private final Background background;
  private final Caller usualCaller;
  private final Log log;
  private final Journal journal = new Journal();
  private final Set<QuickRun> quickRuns = ConcurrentHashMap.newKeySet();

  /** Sets up a calculator. The pool is asked for at the first call that needs it. */
  public Calculator(Catalogue catalogue, Supplier<Pool> pool) {
    this(catalogue, pool, Log.NONE);
  }

  Calculator(Catalogue catalogue, Supplier<Pool> pool, Log log) {
    this(catalogue, new Background(pool), log, PATIENT);
  }

  private Calculator(Catalogue catalogue, Background background, Log log, Caller usualCaller) {
    this.catalogue = catalogue;
    this.background = background;
    this.log = log;
    this.usualCaller = usualCaller;
  }

  /**
   * Returns a calculator that shares this one's jobs and kept results, and keeps reasons of its
   * own; not part of the released API.
   *
   * @param usualCaller stands for the caller in each call that names none
   */
  public Calculator withOwnReasons(Caller usualCaller) {
    return new Calculator(catalogue, background, log, usualCaller);
  }

  /** Returns what is equal for all the calls that share a job; not part of the released API. */
  public static Object jobOf(Definition function, Call call) {
    return JobKey.of(function, call);
  }

  /**
   * Returns roughly the share that is done of a job from {@link #jobOf}, or 0 if it is not running;
   * not part of the released API.
   */
  public double progress(Object job) {
    return background.started().stream()
        .flatMap(all -> all.running().stream())
        .filter(running -> running.key().equals(job))
        .mapToDouble(Jobs.Running::done)
        .findAny()
        .orElse(0);
  }

  /** Returns a calculator of the standard catalogue, on the standard pool. */
  public static Calculator standard() {
    return new Calculator(Catalogue.standard(), Pool::standard);
  }

  /** Returns the functions. */
  public Catalogue catalogue() {
    return catalogue;
  }

  /** Calls a function and waits for it. Interrupting the thread gives up. */
  public Outcome call(Definition function, Call call) {
    return call(function, call, usualCaller);
  }

  /** Calls a function and waits for it, unless the caller gives up, which gives {@code #N/A}. */
  public Outcome call(Definition function, Call call, Caller caller) {
    long began = journal.now();
    try {
      if (function.kind() != Definition.Kind.QUICK) {
        return await(start(function, call), caller);
      }
      Outcome outcome = attempt(function, notes -> quick(function, call, caller, notes));
      boolean asks = call.caller() == null && (needsCaller(outcome) || !outcome.value().isSingle());
      return keep(function, call, asks ? caller.cells() : call.caller(), began, outcome);
    } catch (RuntimeException | Error e) {
      return answer(function, call, began, null, e);
    }
  }

  private static Outcome await(CompletableFuture<Outcome> result, Caller caller) {
    while (!result.isDone()) {
      try {
        return result.get(QuickRun.MILLISECONDS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        result.cancel(false);
      } catch (TimeoutException | ExecutionException e) {
        if (caller.hasGivenUp()) {
          result.cancel(false);
        }
      } catch (OutOfMemoryError e) {
        Futures.awaitMemory();
      }
    }
    return result.join();
  }

  /**
   * Starts a call, whose future always ends with an outcome unless it is cancelled. That gives up
   * the wait; the job lives on for a few seconds. A quick function is done when this returns.
   */
  public CompletableFuture<Outcome> start(Definition function, Call call) {
    try {
      return function.kind() == Definition.Kind.QUICK
          ? CompletableFuture.completedFuture(call(function, call))
          : startJob(function, call);
    } catch (OutOfMemoryError e) {
      return NOT_STARTED;
    }
  }

  private CompletableFuture<Outcome> startJob(Definition function, Call call) {
    long began = journal.now();
    CompletableFuture<Outcome> result = new CompletableFuture<>();
    CompletableFuture<Outcome> job = submit(function, call);
    var unused = result.whenComplete((outcome, thrown) -> job.cancel(false));
    var unusedToo =
        job.whenComplete(
            (outcome, thrown) -> {
              if (!result.isDone()) {
                Futures.complete(result, answer(function, call, began, outcome, thrown));
              }
            });
    return result;
  }

  /** Returns an outcome, or else the one that stands for what was thrown. It never throws. */
  private Outcome answer(
      Definition function,
      Call call,
      long began,
      @Nullable Outcome outcome,
      @Nullable Throwable thrown) {
    try {
      Outcome answer =
          outcome != null ? outcome : Outcome.failure(function.baseName(), requireNonNull(thrown));
      return keep(function, call, call.caller(), began, answer);
    } catch (RuntimeException | Error e) {
      return outcome != null ? outcome : NO_MEMORY;
    }
  }

  /** Calls a function without starting a job: a heavy one gives its kept result, or an error. */
  public Outcome preview(Definition function, Call call) {
    if (function.kind() == Definition.Kind.QUICK) {
      return call(function, call);
    }
    Function<Notes, Outcome> look =
        notes -> {
          prepare(function.binding(), call, notes);
          return background
              .jobs()
              .finished(JobKey.of(function, call))
              .orElseThrow(
                  () ->
                      SheetException.noData(
                          "not calculated while a dialog is open; enter the formula again"));
        };
    return keep(function, call, call.caller(), journal.now(), attempt(function, look));
  }

  /** Keeps the reason for a failure that the host met before or after a call. */
  public Outcome fail(Definition function, @Nullable Address caller, Throwable thrown) {
    return answer(function, new Call(List.of(), caller, null), journal.now(), null, thrown);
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
      journal.record(caller, function.baseName(), List.of(), journal.now(), outcome);
    }
  }

  /** Returns how many cells have reasons or notes kept; not part of the released API. */
  public int cellsWithReasons() {
    return journal.size();
  }

  /** Ends a calculation: what a cell says next replaces what it has said so far. */
  public void endCalculation() {
    journal.endCalculation();
  }

  /**
   * Says that the host shows nothing of the formula around a call, and may not say when a
   * calculation ends. A cell's outdated reasons are then inferred, and a result that is larger than
   * the cells of its formula is noted.
   */
  public void inferFormulas() {
    journal.inferFormulas();
  }

  /** Keeps a sheet's reasons when the sheet, or the workbook in its name, is renamed. */
  public void renameSheet(String before, String after) {
    journal.renameSheet(before, after);
  }

  /** Returns what stands behind a cell that now holds this value, as HALLEY_WHY says it. */
  public String why(Address cell, Cell value) {
    return GeneralFunctions.explain(journal.behind(cell, value), value);
  }

  /** Returns the background jobs, then any long call of a quick function, by function name. */
  public List<Jobs.Running<String>> running() {
    return Stream.concat(
            background.started().stream()
                .flatMap(all -> all.running().stream())
                .map(job -> new Jobs.Running<>(job.key().function(), job.done(), job.age())),
            quickRuns.stream().map(QuickRun::describe))
        .toList();
  }

  /** Keeps them alive until the result is run, as while a dialog is open. */
  public Runnable holdJobs() {
    return background.started().map(Jobs::hold).orElse(() -> {});
  }

  /**
   * Cancels them, and returns how many there were. The same jobs fail until {@link #resumeJobs}.
   */
  public int stopJobs() {
    List<QuickRun> quick = List.copyOf(quickRuns);
    quick.forEach(QuickRun::stop);
    return quick.size()
        + background
            .jobs()
            .stopAll(
                key ->
                    Outcome.failure(
                        key.function(),
                        SheetException.noData(
                            "the job was cancelled from the Halley menu; enter the formula again,"
                                + " or press Ctrl+Alt+F9")));
  }

  /** Lets cancelled calls run again. */
  public void resumeJobs() {
    background.started().ifPresent(Jobs::resume);
  }

  /** Forgets the results of jobs, and returns how many were kept. */
  public long clearCache() {
    return background.jobs().clear();
  }

  private CompletableFuture<Outcome> submit(Definition function, Call call) {
    Notes notes = new Notes();
    try {
      return background
          .jobs()
          .prepareAndSubmit(
              JobKey.of(function, call), () -> prepare(function.binding(), call, notes));
    } catch (RuntimeException e) {
      // A row that was left out may be why the arguments were refused.
      return CompletableFuture.completedFuture(
          Outcome.failure(function.baseName(), e).with(function.baseName(), notes));
    } catch (Error e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  /** Reads and checks the arguments of a heavy function, and returns what is left to do. */
  private Function<Execution, Outcome> prepare(Binding binding, Call call, Notes notes) {
    Binding.Invocation invocation = binding.bind(call, journal, notes);
    Broadcast.feedOnce(binding, invocation, call, notes);
    Work work =
        invocation.groups().isEmpty()
            ? (Work) invocation.run()
            : new GroupedRun(invocation, notes, (group, own) -> (Work) group.run());
    return execution ->
        log.timed(
            binding.name(),
            () ->
                Outcome.of(
                    binding.name(), invocation.finish(work.run(execution)).detached(), notes));
  }

  private Outcome quick(Definition function, Call call, Caller caller, Notes notes) {
    Binding binding = function.binding();
    QuickRun run = new QuickRun(binding.name(), caller, background::pool, quickRuns);
    try {
      Binding.Invocation invocation = binding.bind(call, journal, notes);
      invocation.share(run);
      boolean grouped = !invocation.groups().isEmpty();
      if (binding.givesSingleValue() && !grouped) {
        return Broadcast.run(binding, invocation, call, notes, run);
      }
      if (!binding.givesSingleValue()) {
        Broadcast.feedOnce(binding, invocation, call, notes);
      }
      Grid result =
          grouped
              ? new GroupedRun(
                      invocation,
                      notes,
                      (group, own) ->
                          execution ->
                              binding.givesSingleValue()
                                  ? Broadcast.values(binding, group, call, own, run)
                                  : (Grid) group.run())
                  .run(run.get())
              : (Grid) invocation.run();
      return Outcome.of(binding.name(), invocation.finish(result), notes);
    } finally {
      run.end();
    }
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

  private Outcome keep(
      Definition function, Call call, @Nullable Address caller, long began, Outcome outcome) {
    if (caller != null && !function.takesReference()) {
      journal.record(caller, function.baseName(), call.arguments(), began, outcome);
    }
    if (outcome.defect() != null) {
      log.defect(function.baseName(), outcome.defect());
    }
    return outcome;
  }
}
