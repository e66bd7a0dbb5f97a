package halley.server;

import halley.headless.files.FileException;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Definition;
import halley.sheet.catalogue.Host;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A running function server. */
public final class Server implements AutoCloseable {
  /** How long the replies that are under way may take once the server is told to stop. */
  private static final Duration LAST_REPLIES = Duration.ofSeconds(5);

  /** The simulations and their kept results have half of the heap. */
  private static final int QUEUE_SHARE_OF_HEAP = 8;

  private final Listener listener;
  private final Services services;
  private final Javalin javalin;

  private Server(ServerSettings settings, Host host) {
    int cores = host.pool().threads();
    Calculator calculator = host.calculator();
    listener = new Listener(settings);
    Tasks tasks =
        new Tasks(
            settings.maxQueue(),
            Runtime.getRuntime().maxMemory() / QUEUE_SHARE_OF_HEAP,
            Math.max(4, cores),
            System::nanoTime);
    services =
        new Services(
            calculator,
            new Intake(settings.maxBodyBytes()),
            new Clients(calculator),
            tasks,
            new Threads(cores),
            new Defects(host));
    var unused =
        services.threads().timer.scheduleWithFixedDelay(tasks::expire, 10, 10, TimeUnit.SECONDS);
    javalin =
        Javalin.start(
            config -> {
              configure(config);
              route(config.routes, settings);
            });
  }

  /** Starts a server, which is listening when this returns. */
  public static Server start(ServerSettings settings, Host host) {
    return new Server(settings, host);
  }

  private void configure(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.http.prefer405over404 = true;
    // The rest serve what the intake does not count: pages, polls and refusals.
    QueuedThreadPool threads = new QueuedThreadPool(Intake.MAX_REQUESTS + 100, 4);
    threads.setName("halley-server");
    threads.setDaemon(true);
    threads.setStopTimeout(1000);
    config.jetty.threadPool = threads;
    config.jetty.addConnector(listener::connector);
    config.jetty.modifyServer(
        jetty -> {
          jetty.setHandler(new GracefulHandler());
          jetty.setStopTimeout(LAST_REPLIES.toMillis());
        });
    config.router.javaLangErrorHandler(
        (response, error) -> {
          response.setStatus(HttpStatus.INTERNAL_SERVER_ERROR.getCode());
          services.defects().host().logDefect("the server", error);
        });
  }

  private void route(RoutesConfig routes, ServerSettings settings) {
    Gate gate = new Gate(settings, listener.name());
    routes.before(request -> request.header("X-Content-Type-Options", "nosniff"));
    routes.before("/v1/*", request -> gate.check(request.header("Cache-Control", "no-store")));
    new CallRoutes(services).addTo(routes);
    new JobRoutes(services).addTo(routes);
    new FileRoutes(services).addTo(routes);
    new Pages(services, settings.officeJs(), listener.url()).addTo(routes);
    routes.exception(Refusal.class, (refusal, request) -> Replies.refuse(request, refusal));
    routes.exception(
        FileException.class,
        (problem, request) ->
            Replies.refuse(request, Refusal.malformed(services.defects().describe(problem))));
    routes.exception(
        HttpResponseException.class,
        (unrouted, request) ->
            Replies.refuse(
                request,
                new Refusal(
                    HttpStatus.forStatus(unrouted.getStatus()),
                    "the server has no such route, or not for that method; /openapi.json lists"
                        + " them")));
    routes.exception(
        IOException.class,
        (cut, request) ->
            Replies.refuse(request, Refusal.malformed("the body did not arrive whole")));
    routes.exception(
        Exception.class,
        (thrown, request) ->
            Replies.refuse(
                request,
                new Refusal(
                    HttpStatus.INTERNAL_SERVER_ERROR, services.defects().describe(thrown))));
  }

  /** Returns where its users reach it. */
  public URI url() {
    return listener.url();
  }

  /** Returns the port that it listens on. */
  public int port() {
    return listener.port();
  }

  /** Tells whether only this machine can reach it. */
  public boolean isLoopback() {
    return listener.isLoopback();
  }

  /**
   * Returns the functions that the Office.js add-in must leave out, since Office would refuse them.
   */
  public List<String> unfitForOffice() {
    return services.catalogue().functions().stream()
        .filter(function -> !OfficeMetadata.fits(function))
        .map(Definition::name)
        .toList();
  }

  /** Answers each long call with an error that says why, lets the other replies end, and stops. */
  @Override
  public void close() {
    services.tasks().close();
    try {
      javalin.stop();
    } catch (RuntimeException tookTooLong) {
      // The replies that were still under way have been cut, and their clients see that.
    } finally {
      services.threads().close();
    }
  }
}
