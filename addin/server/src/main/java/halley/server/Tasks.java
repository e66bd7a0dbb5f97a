package halley.server;

import halley.numerics.Decimals;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * The queue of long work, bounded in tasks and in memory, of which one client may have half.
 *
 * <p>A task holds its place until its client has had the result. The result is then kept in case
 * the reply was lost, but only while there is room. A task that nobody asks after is given up.
 */
final class Tasks {
  static final Duration LEASE = Duration.ofMinutes(10);

  private static final class Entry {
    private final Task task;
    private long bytes;
    private long askedAt;

    Entry(Task task, long bytes, long askedAt) {
      this.task = task;
      this.bytes = bytes;
      this.askedAt = askedAt;
    }
  }

  private final int maxTasks;
  private final long maxBytes;
  private final int lanesOfAClient;
  private final LongSupplier nanos;
  private final Map<String, Entry> open = new HashMap<>();
  private final Map<String, Entry> delivered = new LinkedHashMap<>();
  private final Map<Client, Lanes> lanes = new HashMap<>();
  private boolean closed;

  Tasks(int maxTasks, long maxBytes, int lanesOfAClient, LongSupplier nanos) {
    this.maxTasks = maxTasks;
    this.maxBytes = maxBytes;
    this.lanesOfAClient = lanesOfAClient;
    this.nanos = nanos;
  }

  /** Returns the most tasks that one client may have open. */
  int share() {
    return Math.max(1, maxTasks / 2);
  }

  /** Queues all of the work, or refuses all of it. */
  synchronized List<Task> submit(Client client, List<? extends Work> all) {
    admit(client, all.size(), all.stream().mapToLong(Work::bytes).sum());
    List<Task> tasks = new ArrayList<>();
    for (Work work : all) {
      Entry entry = new Entry(new Task(client, work), work.bytes(), nanos.getAsLong());
      open.put(entry.task.id(), entry);
      lanes
          .computeIfAbsent(client, unused -> new Lanes(lanesOfAClient, maxBytes / 2))
          .add(entry.task);
      var unused = entry.task.result().thenAccept(answer -> ended(entry, answer));
      tasks.add(entry.task);
    }
    trim();
    return tasks;
  }

  private void admit(Client client, int count, long bytes) {
    if (closed) {
      throw new Refusal(HttpStatus.SERVICE_UNAVAILABLE, "the server is stopping");
    }
    if (count > share()) {
      throw Refusal.tooLarge(
          "%s long calls is past the limit of %s for one client; send fewer at a time"
              .formatted(Decimals.grouped(count), Decimals.grouped(share())));
    }
    List<Entry> own =
        open.values().stream().filter(entry -> entry.task.client().equals(client)).toList();
    if (own.size() + count > share() || (!own.isEmpty() && bytesOf(own) + bytes > maxBytes / 2)) {
      throw Refusal.busy(
          "this client's share of the queue is full, until its jobs end and it reads their"
              + " results");
    }
    // One large piece of work may pass the bound on memory, or it could never run.
    // A small one gets in for longer, though its result may be large.
    if (open.size() + count > maxTasks
        || bytesOf(open.values()) > (bytes > maxBytes / maxTasks ? 1 : 2) * maxBytes) {
      throw Refusal.busy("the server's queue is full");
    }
  }

  private static long bytesOf(Collection<Entry> entries) {
    return entries.stream().mapToLong(entry -> entry.bytes).sum();
  }

  private synchronized void ended(Entry entry, Answer answer) {
    entry.bytes = answer.bytes();
    // A task that was dropped has no reader.
    inLanes(
        entry.task,
        own -> {
          own.end(entry.task, entry.bytes);
          if (!open.containsKey(entry.task.id())) {
            own.read(entry.task);
          }
        });
  }

  private void inLanes(Task task, Consumer<Lanes> change) {
    lanes.computeIfPresent(
        task.client(),
        (client, own) -> {
          change.accept(own);
          return own.isEmpty() ? null : own;
        });
  }

  /** Gives up those of a client's tasks that cannot start until it reads a result. */
  synchronized void giveUpIfStalled(List<Task> tasks, String reason) {
    Lanes own = lanes.get(tasks.get(0).client());
    if (own != null && own.isStalled()) {
      tasks.forEach(task -> task.giveUp(reason));
    }
  }

  /** Finds a task of the client that has this name, and renews its lease. */
  synchronized Optional<Task> find(String id, String client) {
    Entry entry = open.containsKey(id) ? open.get(id) : delivered.get(id);
    if (entry == null || !entry.task.client().name().equals(client)) {
      return Optional.empty();
    }
    entry.askedAt = nanos.getAsLong();
    return Optional.of(entry.task);
  }

  /** Frees the places of tasks whose results have been sent. */
  synchronized void deliver(List<Task> tasks) {
    for (Task task : tasks) {
      Entry entry = open.remove(task.id());
      if (entry != null) {
        delivered.put(task.id(), entry);
        inLanes(task, own -> own.read(task));
      }
    }
    trim();
  }

  /**
   * Drops the oldest results that were sent, but not the newest: a workbook is fetched after its
   * report.
   */
  private void trim() {
    long excess = bytesOf(open.values()) + bytesOf(delivered.values()) - maxBytes;
    Iterator<Entry> oldest = delivered.values().iterator();
    while (delivered.size() > maxTasks || (excess > 0 && delivered.size() > 1)) {
      excess -= oldest.next().bytes;
      oldest.remove();
    }
  }

  /** Gives up tasks, and forgets them. */
  synchronized void drop(List<Task> tasks, String reason) {
    // The waiting ones go first, or each would be started as the one before it ends.
    for (Task task : tasks.stream().sorted(Comparator.comparing(Task::hasStarted)).toList()) {
      open.remove(task.id());
      delivered.remove(task.id());
      task.giveUp(reason);
      inLanes(task, own -> own.read(task));
    }
  }

  /** Drops the tasks whose lease is over. */
  synchronized void expire() {
    long now = nanos.getAsLong();
    drop(
        Stream.concat(open.values().stream(), delivered.values().stream())
            .filter(entry -> now - entry.askedAt > LEASE.toNanos())
            .map(entry -> entry.task)
            .toList(),
        "nobody asked for the result in time");
  }

  /** Answers every open task, and takes no more. */
  synchronized void close() {
    closed = true;
    drop(
        open.values().stream().map(entry -> entry.task).toList(),
        "the server was stopped; calculate again");
  }
}
