package halley.server;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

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
  private final long maxUnreadBytes;
  private final Map<Object, Set<Task>> running = new HashMap<>();
  private final Map<Object, Set<Task>> waiting = new LinkedHashMap<>();
  private final Map<Task, Long> unread = new HashMap<>();
  private long unreadBytes;

  /**
   * No job starts while the results that the client has not read are past a size, or they could
   * fill the heap.
   */
  Lanes(int count, long maxUnreadBytes) {
    this.count = count;
    this.maxUnreadBytes = maxUnreadBytes;
  }

  void add(Task task) {
    boolean runs = running.containsKey(task.job()) || hasRoom();
    (runs ? running : waiting).computeIfAbsent(task.job(), job -> new LinkedHashSet<>()).add(task);
    if (runs) {
      task.start();
    }
  }

  private boolean hasRoom() {
    return running.size() < count && unreadBytes <= maxUnreadBytes;
  }

  /** Takes out a task that has ended with a result of this size. */
  void end(Task task, long bytes) {
    (task.hasStarted() ? running : waiting)
        .computeIfPresent(
            task.job(), (job, tasks) -> tasks.remove(task) && tasks.isEmpty() ? null : tasks);
    unread.put(task, bytes);
    unreadBytes += bytes;
    fill();
  }

  /** Notes that a task's result has been read, or dropped. */
  void read(Task task) {
    unreadBytes -= requireNonNullElse(unread.remove(task), 0L);
    fill();
  }

  private void fill() {
    while (hasRoom() && !waiting.isEmpty()) {
      requireNonNull(waiting.remove(waiting.keySet().iterator().next())).forEach(this::add);
    }
  }

  /** Tells whether nothing more will happen until a result is read. */
  boolean isStalled() {
    return running.isEmpty() && !waiting.isEmpty();
  }

  boolean isEmpty() {
    return running.isEmpty() && waiting.isEmpty() && unread.isEmpty();
  }
}
