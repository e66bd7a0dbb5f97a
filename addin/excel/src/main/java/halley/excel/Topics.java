package halley.excel;

import halley.sheet.CellError;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Definition;
import halley.sheet.catalogue.Outcome;
import halley.simulation.internal.Courier;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The jobs whose cells wait through RTD. Equal calls share a topic, which Excel knows by a number
 * that says nothing of the arguments. Once its job has ended, Excel calculates the cells again, and
 * they take the outcome from here.
 *
 * <p>Two kinds of formula would never settle. One with nested calls needs its inner outcome again
 * after that topic has gone, so outcomes are kept for as long as their cells wait for anything. One
 * with a volatile input asks for a new job each time that it is woken, so such a cell is made to
 * hold its thread until no cell waits.
 */
final class Topics {
  /** What a call gets. */
  sealed interface Answer {}

  /** The cell is to wait for this topic. */
  record Later(long topic) implements Answer {}

  /** The cell is to hold its thread for this outcome, which may be there already. */
  record Now(CompletableFuture<Outcome> outcome) implements Answer {}

  private record Site(Address cell, String function) {}

  private static final class Topic {
    private final long number;
    private final Object job;
    private final CompletableFuture<Outcome> outcome;
    private final Set<Address> cells = new HashSet<>(2);

    /** The formulas that wait for it, or were woken and have not taken its outcome. */
    private final Set<Site> expecting = new HashSet<>(2);

    private boolean isConnected;
    private boolean wasJustUsed = true;

    Topic(long number, Object job, CompletableFuture<Outcome> outcome) {
      this.number = number;
      this.job = job;
      this.outcome = outcome;
    }
  }

  private final Calculator calculator;
  private final Courier courier;
  private final LongConsumer wake;
  private final Executor afterQuiet;
  private final Map<Object, Topic> byJob = new HashMap<>();
  private final Map<Long, Topic> byNumber = new HashMap<>();
  private final Map<Site, Set<Topic>> expected = new HashMap<>();
  private final Set<Address> unsettled = new HashSet<>();
  private long lastNumber;
  private boolean isWatching;

  /**
   * Takes what tells Excel of a topic's end, and what runs a task once the quiet time has passed.
   */
  Topics(Calculator calculator, Courier courier, LongConsumer wake, Executor afterQuiet) {
    this.calculator = calculator;
    this.courier = courier;
    this.wake = wake;
    this.afterQuiet = afterQuiet;
  }

  /** Starts or rejoins the job of a call from one cell. */
  synchronized Answer ask(Definition function, Call call, Address cell) {
    Site site = new Site(cell, function.name());
    Object job = Calculator.jobOf(function, call);
    Topic topic = byJob.get(job);
    if (topic == null) {
      if (expected.getOrDefault(site, Set.of()).stream().anyMatch(old -> old.outcome.isDone())) {
        unsettled.add(cell);
      }
      if (unsettled.contains(cell)) {
        return new Now(calculator.start(function, call));
      }
      // The reasons are kept when the cell takes the outcome: by the job's end it may hold another
      // formula.
      CompletableFuture<Outcome> outcome =
          calculator.start(function, new Call(call.arguments(), null, null));
      if (outcome.isDone()) {
        return taken(function, cell, outcome);
      }
      topic = add(job, outcome);
    }
    topic.cells.add(cell);
    topic.wasJustUsed = true;
    if (topic.outcome.isDone()) {
      topic.expecting.remove(site);
      forget(site, topic);
      return taken(function, cell, topic.outcome);
    }
    topic.expecting.add(site);
    expected.computeIfAbsent(site, unused -> new HashSet<>(2)).add(topic);
    calculator.fail(
        function,
        cell,
        new SheetException(
            CellError.GETTING_DATA,
            "is being calculated in the background; in manual calculation, press F9 once it has"
                + " ended"));
    return new Later(topic.number);
  }

  private Now taken(Definition function, Address cell, CompletableFuture<Outcome> outcome) {
    calculator.keep(function, cell, outcome.join());
    return new Now(outcome);
  }

  private Topic add(Object job, CompletableFuture<Outcome> outcome) {
    long number = ++lastNumber;
    Topic topic = new Topic(number, job, outcome);
    courier.whenDone(outcome, () -> wake.accept(number));
    byNumber.put(number, topic);
    byJob.put(job, topic);
    return topic;
  }

  private void forget(Site site, Topic topic) {
    expected.computeIfPresent(
        site, (key, topics) -> topics.remove(topic) && topics.isEmpty() ? null : topics);
  }

  /** Notes that Excel has connected to a topic, and tells whether its job is still running. */
  synchronized boolean connect(long number) {
    Topic topic = byNumber.get(number);
    if (topic != null) {
      topic.isConnected = true;
    }
    return topic != null && !topic.outcome.isDone();
  }

  /** Notes that no cell waits for a topic. Its job then has its usual few seconds left. */
  synchronized void disconnect(long number) {
    Topic topic = byNumber.get(number);
    if (topic != null) {
      topic.isConnected = false;
      topic.expecting.forEach(site -> forget(site, topic));
      topic.expecting.clear();
      if (topic.outcome.cancel(false)) {
        remove(topic);
      }
      watch();
    }
  }

  /**
   * Forgets the jobs that were cancelled from the menu and whose cells have shown it, so that they
   * can be run again.
   */
  synchronized void endCalculation() {
    Set<Address> waiting = waitingCells();
    removeIf(
        topic ->
            Collections.disjoint(waiting, topic.cells)
                && topic.outcome.isDone()
                && topic.outcome.join().value().first() == CellError.NA);
  }

  /** Forgets every outcome that no cell needs. */
  synchronized void clear() {
    byNumber.values().forEach(topic -> topic.wasJustUsed = false);
    sweep();
  }

  private void watch() {
    if (!isWatching) {
      isWatching = true;
      afterQuiet.execute(this::sweepAndWatch);
    }
  }

  private synchronized void sweepAndWatch() {
    isWatching = false;
    sweep();
    byNumber.values().forEach(topic -> topic.wasJustUsed = false);
    if (!byNumber.values().stream().allMatch(topic -> topic.isConnected)) {
      watch();
    }
  }

  private Set<Address> waitingCells() {
    return expected.keySet().stream().map(Site::cell).collect(Collectors.toSet());
  }

  private void sweep() {
    Set<Address> waiting = waitingCells();
    removeIf(
        topic ->
            !topic.isConnected && !topic.wasJustUsed && Collections.disjoint(waiting, topic.cells));
    if (waiting.isEmpty()) {
      unsettled.clear();
    }
  }

  private void removeIf(Predicate<Topic> isOver) {
    byNumber.values().stream().filter(isOver).toList().forEach(this::remove);
  }

  private void remove(Topic topic) {
    byJob.remove(topic.job);
    byNumber.remove(topic.number);
  }
}
