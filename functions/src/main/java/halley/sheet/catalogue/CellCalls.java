package halley.sheet.catalogue;

import halley.sheet.Cell;
import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The calls that one cell has made, from the first that had something to say.
 *
 * <p>Where a calculation can end unannounced, two calls of a function may be two terms of the
 * formula or two evaluations of it. The earlier is taken as outdated only on evidence: a pause came
 * between them, or the later one accounts for what the cell shows.
 */
final class CellCalls {
  private static final int MOST_CALLS = 40;
  private static final int MOST_MESSAGES = 40;

  /** The calls of one evaluation follow each other more closely than this. */
  private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** Enough of a value to know it again, without keeping it in memory. */
  private record Glimpse(int rows, int columns, Cell first) {
    static Glimpse of(Grid value) {
      return new Glimpse(value.rows(), value.columns(), value.first());
    }

    /** A host hands a blank result back as an empty text. */
    boolean startsWith(Cell cell) {
      return first.equals(cell) || (first.isBlank() && cell.isBlank());
    }

    boolean matches(Grid value) {
      return rows == value.rows() && columns == value.columns() && startsWith(value.first());
    }
  }

  private static final class Step {
    private final String function;
    private final Glimpse result;
    private final List<Message> messages;

    /** The earlier calls whose results were its arguments. */
    private final List<Step> inputs = new ArrayList<>(0);

    private boolean beforePause;

    Step(String function, Outcome outcome) {
      this.function = function;
      result = Glimpse.of(outcome.value());
      messages = outcome.messages();
    }
  }

  private final List<Step> steps = new ArrayList<>(1);
  private long lastEnded;

  /** Adds a call of an evaluation whose end will be announced. */
  void add(String function, Outcome outcome) {
    if (steps.size() < MOST_CALLS && !messages().containsAll(outcome.messages())) {
      steps.add(new Step(function, outcome));
    }
  }

  /** Adds a call that may belong to a new evaluation. The times are those of a nanosecond clock. */
  void infer(String function, List<Grid> arguments, long began, long ended, Outcome outcome) {
    if (began - lastEnded > PAUSE_NANOS) {
      steps.forEach(step -> step.beforePause = true);
    }
    lastEnded = ended;
    Step step = new Step(function, outcome);
    for (Grid argument : arguments) {
      steps.stream()
          .filter(earlier -> earlier.result.matches(argument))
          .filter(earlier -> !(earlier.beforePause && earlier.function.equals(function)))
          .reduce((older, newer) -> newer)
          .ifPresent(step.inputs::add);
    }
    steps.removeIf(earlier -> earlier.beforePause && earlier.function.equals(function));
    if (steps.size() == MOST_CALLS) {
      steps.remove(
          steps.stream().filter(old -> old.messages.isEmpty()).findFirst().orElse(steps.get(0)));
    }
    // A call that is dropped must not stay in memory as the input of another.
    steps.forEach(kept -> kept.inputs.retainAll(steps));
    steps.add(step);
  }

  /**
   * If the cell shows the last call's result, drops the other calls of the functions that led to
   * it.
   */
  void settleOn(Cell shown) {
    if (steps.isEmpty() || !steps.get(steps.size() - 1).result.startsWith(shown)) {
      return;
    }
    Set<Step> used = new HashSet<>(steps.subList(steps.size() - 1, steps.size()));
    Set<String> functions = new HashSet<>();
    for (int k = steps.size() - 1; k >= 0; k--) {
      if (used.contains(steps.get(k))) {
        used.addAll(steps.get(k).inputs);
        functions.add(steps.get(k).function);
      }
    }
    steps.removeIf(step -> !used.contains(step) && functions.contains(step.function));
  }

  List<Message> messages() {
    return all().distinct().limit(MOST_MESSAGES).toList();
  }

  boolean isSilent() {
    return all().findAny().isEmpty();
  }

  private Stream<Message> all() {
    return steps.stream().flatMap(step -> step.messages.stream());
  }
}
