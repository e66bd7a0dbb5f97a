package halley.server;

import halley.sheet.catalogue.Definition;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;

/**
 * Answers a batch in one reply. Quick calls run on the request's thread and in no queue; a batch
 * with heavy ones holds no thread while it waits.
 */
final class CallRoutes {
  private static final int SECONDS_BETWEEN_BEATS = 2;

  private final Services services;

  CallRoutes(Services services) {
    this.services = services;
  }

  void addTo(RoutesConfig routes) {
    routes.post(
        "/v1/call",
        request ->
            services
                .intake()
                .readJson(request, body -> call(request, Batch.read(body, services.catalogue()))));
  }

  private static boolean isHeavy(Batch.Item item) {
    return item instanceof Batch.Ready ready && ready.function().kind() != Definition.Kind.QUICK;
  }

  private void call(Context request, Batch batch) {
    Client client = services.clients().of(request);
    List<CallWork> heavy =
        batch.items().stream()
            .filter(CallRoutes::isHeavy)
            .map(item -> services.work((Batch.Ready) item, batch, client))
            .toList();
    if (heavy.isEmpty()) {
      reply(request, batch, client, List.of());
      return;
    }
    List<Task> tasks = services.tasks().submit(client, heavy);
    Waiting waiting = new Waiting(request, tasks);
    request.future(
        () ->
            CompletableFuture.allOf(
                    tasks.stream().map(Task::result).toArray(CompletableFuture<?>[]::new))
                .thenRunAsync(
                    () -> {
                      waiting.end();
                      try {
                        reply(request, batch, client, tasks);
                      } finally {
                        services.tasks().drop(tasks, "");
                      }
                    },
                    services.threads().replies));
  }

  /** Each result is written as soon as it is calculated, so a batch holds one at a time. */
  private static void reply(Context request, Batch batch, Client client, List<Task> heavy) {
    Iterator<Task> done = heavy.iterator();
    Replies.send(
        request,
        json -> {
          json.name("results").beginArray();
          for (Batch.Item item : batch.items()) {
            Answer answer =
                isHeavy(item)
                    ? done.next().result().join()
                    : new Answer.OfCall(
                        item instanceof Batch.Ready ready
                            ? client.calculator().call(ready.function(), ready.call())
                            : ((Batch.Faulty) item).outcome(),
                        batch.errorObjects());
            answer.write(json.beginObject());
            json.endObject();
          }
          json.endArray();
        });
  }

  /**
   * Sends a space now and then, which JSON allows before a value. That keeps a proxy from closing
   * the connection, and shows when the client has gone, so that its jobs stop.
   */
  private final class Waiting {
    private final Context request;
    private final List<Task> tasks;
    private final ScheduledFuture<?> beats;
    private boolean ended;

    Waiting(Context request, List<Task> tasks) {
      this.request = request;
      this.tasks = tasks;
      request.contentType(Replies.JSON);
      beats =
          services
              .threads()
              .timer
              .scheduleWithFixedDelay(
                  this::beat, SECONDS_BETWEEN_BEATS, SECONDS_BETWEEN_BEATS, TimeUnit.SECONDS);
    }

    private synchronized void beat() {
      if (ended) {
        return;
      }
      try {
        request.res().getOutputStream().write(' ');
        request.res().flushBuffer();
        tasks.forEach(task -> services.tasks().find(task.id(), task.client().name()));
        services
            .tasks()
            .giveUpIfStalled(
                tasks,
                "the results before it have filled this client's share of the server's memory; send"
                    + " fewer calls at a time, or start them as jobs");
      } catch (IOException | RuntimeException clientHasGone) {
        services.tasks().drop(tasks, "the connection was closed");
      }
    }

    synchronized void end() {
      ended = true;
      beats.cancel(false);
    }
  }
}
