package halley.server;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * One client's tasks, of which only a few jobs run at a time. The pool takes its jobs in turn, so a
 * client with a thousand of them would otherwise have nearly all of it. Tasks that share a job
 * share a lane.
 */
final class Lanes {
  private final int count;
  private final Map<Object, Set<Task>> running = new HashMap<>();
  private final Map<Object, Set<Task>> waiting = new LinkedHashMap<>();

  Lanes(int count) {
    this.count = count;
  }

  void add(Task task) {
    boolean runs = running.containsKey(task.job()) || running.size() < count;
    (runs ? running : waiting).computeIfAbsent(task.job(), job -> new LinkedHashSet<>()).add(task);
    if (runs) {
      task.start();
    }
  }

  /** Takes out a task that has ended, and starts the next job if that frees a lane. */
  void remove(Task task) {
    (task.hasStarted() ? running : waiting)
        .computeIfPresent(
            task.job(), (job, tasks) -> tasks.remove(task) && tasks.isEmpty() ? null : tasks);
    if (running.size() < count && !waiting.isEmpty()) {
      requireNonNull(waiting.remove(waiting.keySet().iterator().next())).forEach(this::add);
    }
  }

  boolean isEmpty() {
    return running.isEmpty();
  }
}
