package halley.server;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import halley.numerics.Decimals;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Starts long calls, tells how far they are, and cancels them. */
final class JobRoutes {
  private static final double MAX_WAIT_SECONDS = 25;
  private static final String CANCELLED = "the job was cancelled";

  private final Services services;

  JobRoutes(Services services) {
    this.services = services;
  }

  void addTo(RoutesConfig routes) {
    routes.post(
        "/v1/jobs",
        request ->
            services
                .intake()
                .readJson(request, body -> start(request, Batch.read(body, services.catalogue()))));
    routes.post(
        "/v1/jobs/poll",
        request -> services.intake().readJson(request, body -> poll(request, body)));
    routes.get(
        "/v1/jobs/{id}",
        request -> {
          Task task = named(request, services.tasks());
          afterWait(request, List.of(task), json -> write(List.of(task), false, json));
        });
    routes.delete(
        "/v1/jobs/{id}",
        request -> {
          services.tasks().drop(List.of(named(request, services.tasks())), CANCELLED);
          Replies.send(
              request,
              json ->
                  json.name("id").value(request.pathParam("id")).name("state").value("cancelled"));
        });
  }

  /** Returns the task that a request's path names. */
  static Task named(Context request, Tasks tasks) {
    return tasks
        .find(request.pathParam("id"), Clients.nameOf(request))
        .orElseThrow(
            () ->
                Refusal.notFound(
                    "this client has no such job; a job is forgotten once it is cancelled, or %s minutes after it was last asked for"
                        .formatted(Tasks.LEASE.toMinutes())));
  }

  private void start(Context request, Batch batch) {
    Client client = services.clients().of(request);
    List<Task> tasks =
        services
            .tasks()
            .submit(
                client,
                batch.items().stream()
                    .map(
                        item ->
                            item instanceof Batch.Ready ready
                                ? services.work(ready, batch, client)
                                : new Settled(
                                    new Answer.OfCall(
                                        ((Batch.Faulty) item).outcome(), batch.errorObjects())))
                    .toList());
    Replies.send(
        request.status(HttpStatus.ACCEPTED),
        json -> {
          write(tasks, true, json.name("jobs").beginArray());
          json.endArray();
        });
  }

  /** A call that could not be read is a job too, so that the jobs of a batch keep their places. */
  private record Settled(Answer answer) implements Work {
    @Override
    public Object job() {
      return Settled.class;
    }

    @Override
    public long bytes() {
      return 0;
    }

    @Override
    public void start(CompletableFuture<Answer> result) {
      // The queue is in the middle of starting it.
      var unused = result.completeAsync(() -> answer);
    }

    @Override
    public double progress() {
      return 0;
    }

    @Override
    public Answer givenUp(String reason) {
      return answer;
    }
  }

  private void poll(Context request, byte[] body) {
    List<String> asked = new ArrayList<>();
    List<String> cancelled = new ArrayList<>();
    JsonBody.read(
        body,
        (name, json) -> {
          switch (name) {
            case "ids" -> ids(json, asked);
            case "cancel" -> ids(json, cancelled);
            default -> throw Refusal.malformed(JsonBody.unknown(name, "ids or cancel"));
          }
        });
    String client = Clients.nameOf(request);
    services
        .tasks()
        .drop(
            cancelled.stream().flatMap(id -> services.tasks().find(id, client).stream()).toList(),
            CANCELLED);
    List<Optional<Task>> found =
        asked.stream().map(id -> services.tasks().find(id, client)).toList();
    List<Task> tasks = found.stream().flatMap(Optional::stream).toList();
    afterWait(
        request,
        tasks.size() < asked.size() ? List.of() : tasks,
        json -> {
          write(tasks, true, json.name("jobs").beginArray());
          json.endArray().name("unknown").beginArray();
          for (int i = 0; i < asked.size(); i++) {
            if (found.get(i).isEmpty()) {
              json.value(asked.get(i));
            }
          }
          json.endArray();
        });
  }

  private void ids(JsonReader json, List<String> ids) throws IOException {
    String expected = "ids and cancel must be arrays of jobs' ids";
    JsonBody.expect(json, JsonToken.BEGIN_ARRAY, expected);
    for (json.beginArray(); json.hasNext(); ) {
      JsonBody.expect(json, JsonToken.STRING, expected);
      ids.add(json.nextString());
      if (ids.size() > Batch.MAX_CALLS) {
        throw Refusal.tooLarge(
            "the poll is past the limit of " + Decimals.grouped(Batch.MAX_CALLS) + " ids");
      }
    }
    json.endArray();
  }

  /**
   * Replies once the tasks have all ended, or after the seconds that the request's "wait" gives.
   */
  private void afterWait(Context request, List<Task> tasks, Replies.Members members) {
    String wait = Objects.requireNonNullElse(request.queryParam("wait"), "0");
    if (!wait.matches("\\d{1,6}(\\.\\d{1,6})?")) {
      throw Refusal.malformed("wait must be a number of seconds");
    }
    long milliseconds = Math.round(1000 * Math.min(MAX_WAIT_SECONDS, Double.parseDouble(wait)));
    if (milliseconds == 0) {
      Replies.send(request, members);
      return;
    }
    request.future(
        () ->
            new Wait(tasks, milliseconds)
                .over.thenRunAsync(
                    () -> Replies.send(request, members), services.threads().replies));
  }

  /** Looks at the tasks now and then: a listener would stay on a long job after each poll of it. */
  private final class Wait implements Runnable {
    private static final long MILLISECONDS_BETWEEN_LOOKS = 20;

    private final CompletableFuture<Boolean> over = new CompletableFuture<>();
    private final List<Task> tasks;
    private final long end;

    Wait(List<Task> tasks, long milliseconds) {
      this.tasks = tasks;
      end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(milliseconds);
      run();
    }

    @Override
    public void run() {
      if (System.nanoTime() - end >= 0 || tasks.stream().allMatch(task -> task.result().isDone())) {
        over.complete(true);
      } else {
        var unused =
            services
                .threads()
                .timer
                .schedule(this, MILLISECONDS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
      }
    }
  }

  /**
   * Writes the tasks' states, as the objects of an open array or as the members of an open object.
   */
  private void write(List<Task> tasks, boolean asObjects, JsonWriter json) throws IOException {
    List<Task> sent = new ArrayList<>();
    for (Task task : tasks) {
      if (task.write(asObjects ? json.beginObject() : json)) {
        sent.add(task);
      }
      if (asObjects) {
        json.endObject();
      }
    }
    services.tasks().deliver(sent);
  }
}
