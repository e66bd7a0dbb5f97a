package halley.server;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One client's interest in some long work. Clients know it as a job, by an id that nobody else can
 * guess.
 */
final class Task {
  private final String id = Token.unguessable();
  private final Client client;
  private final Object job;
  private final CompletableFuture<Answer> result = new CompletableFuture<>();

  /** Let go of at the end, with the input that it holds. */
  private volatile @Nullable Work work;

  private volatile boolean started;

  Task(Client client, Work work) {
    this.client = client;
    this.work = work;
    job = work.job();
    var unused = result.thenRun(() -> this.work = null);
  }

  String id() {
    return id;
  }

  Client client() {
    return client;
  }

  Object job() {
    return job;
  }

  /** Returns the answer to come. It never fails and is never cancelled. */
  CompletableFuture<Answer> result() {
    return result;
  }

  boolean hasStarted() {
    return started;
  }

  void start() {
    Work open = work;
    started = true;
    if (open != null) {
      open.start(result);
    }
  }

  void giveUp(String reason) {
    Work open = work;
    if (open != null) {
      result.complete(open.givenUp(reason));
    }
  }

  /** Writes the members of its state, and tells whether the result was among them. */
  boolean write(JsonWriter json) throws IOException {
    Work open = work;
    json.name("id").value(id);
    if (open != null && !result.isDone()) {
      json.name("state").value(started ? "running" : "queued");
      json.name("progress").value(started ? open.progress() : 0);
      return false;
    }
    json.name("state").value("done").name("progress").value(1);
    result.join().write(json.name("result").beginObject());
    json.endObject();
    return true;
  }
}
