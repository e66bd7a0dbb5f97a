package halley.benchmarks;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import halley.server.Server;
import halley.server.ServerSettings;
import halley.server.Token;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Definition;
import halley.sheet.catalogue.Host;
import halley.sheet.catalogue.Outcome;
import halley.workbooks.Json;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The server on loopback: the cost of a batch, and fifty clients for ten minutes. The clients share
 * the server's process, its heap and its cores. Exits with 1 if a target is missed.
 */
public final class Serving {
  private static final double MAX_COST = 3;
  private static final double MAX_HEAP_GROWTH = 1.1;
  private static final int CLIENTS = 50;
  private static final String TOKEN = "token-of-the-benchmark";

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final URI url;
  private final Calculator calculator;
  private final LongAdder requests = new LongAdder();
  private final LongAdder calls = new LongAdder();
  private final LongAdder failures = new LongAdder();
  private volatile boolean isOver;

  private Serving(URI url, Calculator calculator) {
    this.url = url;
    this.calculator = calculator;
  }

  /** Takes the minutes of the long run, by default 10. */
  public static void main(String[] args) throws InterruptedException {
    Host host = new Host(Path.of("benchmarks/target/user"), List.of());
    boolean met;
    try (Server server =
        Server.start(ServerSettings.onLoopback(Token.of(TOKEN, "the benchmark")), host)) {
      Serving serving = new Serving(server.url(), host.calculator());
      met = serving.batch();
      met &= serving.crowd(args.length == 0 ? 10 : Integer.parseInt(args[0]));
    }
    System.exit(met ? 0 : 1);
  }

  private static String puts(int count, double firstVol) {
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                "{\"function\":\"FLOOR_PUT_BS\",\"arguments\":[100,100,10,0.02,"
                    + (firstVol + k / 1e4)
                    + "]}")
        .collect(Collectors.joining(",", "{\"calls\":[", "]}"));
  }

  private boolean batch() {
    String body = puts(1000, 0.1);
    if (!inProcess(body).equals(post("batch", "/v1/call", body))) {
      throw new IllegalStateException("the server and the calculator disagree");
    }
    double own = Double.MAX_VALUE;
    double served = own;
    for (int round = 0; round < 10; round++) {
      own = Math.min(own, Calls.best(200, () -> inProcess(body)));
      served = Math.min(served, Calls.best(200, () -> post("batch", "/v1/call", body)));
    }
    boolean met = served / own <= MAX_COST;
    System.out.printf(
        Locale.ROOT,
        "%n1,000 scalar calls: %.2f ms served, %.2f ms in process with their JSON, %.2f times %s%n",
        1000 * served,
        1000 * own,
        served / own,
        met ? "" : "MISSED");
    return met;
  }

  /** Reads, calculates and writes a batch of numbers, with none of the server's checks. */
  private String inProcess(String body) {
    StringWriter reply = new StringWriter();
    try (JsonReader in = new JsonReader(new StringReader(body));
        JsonWriter out = new JsonWriter(reply)) {
      in.beginObject();
      in.skipValue();
      out.beginObject().name("results").beginArray();
      for (in.beginArray(); in.hasNext(); in.endObject()) {
        in.beginObject();
        in.skipValue();
        Definition function = calculator.catalogue().find(in.nextString()).orElseThrow();
        in.skipValue();
        List<Grid> arguments = new ArrayList<>();
        for (in.beginArray(); in.hasNext(); ) {
          arguments.add(Grid.of(Cell.of(in.nextDouble())));
        }
        in.endArray();
        Outcome outcome = calculator.call(function, Call.of(arguments));
        Json.call(outcome.value(), outcome.messages(), false, out.beginObject());
        out.endObject();
      }
      out.endArray().endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return reply.toString();
  }

  private String post(String client, String path, String body) {
    requests.increment();
    HttpResponse<String> reply =
        http.sendAsync(
                HttpRequest.newBuilder(url.resolve(path))
                    .timeout(Duration.ofMinutes(1))
                    .headers(
                        "Authorization",
                        "Bearer " + TOKEN,
                        "Content-Type",
                        "application/json",
                        "Halley-Client",
                        client)
                    .POST(HttpRequest.BodyPublishers.ofString(body))
                    .build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    if (reply.statusCode() / 100 != 2) {
      throw new IllegalStateException(reply.statusCode() + " " + reply.body());
    }
    return reply.body();
  }

  /** The heap is first read when the cache of results has had two minutes to fill. */
  private boolean crowd(int minutes) throws InterruptedException {
    List<Thread> clients =
        IntStream.range(0, CLIENTS).mapToObj(k -> new Thread(() -> work(k))).toList();
    clients.forEach(Thread::start);
    List<Long> megabytes = new ArrayList<>();
    for (int minute = 0; minute < minutes; minute++) {
      Thread.sleep(60_000);
      megabytes.add(Scaling.live() >> 20);
    }
    isOver = true;
    for (Thread client : clients) {
      client.join();
    }
    List<Long> settled = megabytes.subList(Math.min(1, minutes - 1), minutes);
    boolean met =
        failures.sum() == 0 && Collections.max(settled) <= MAX_HEAP_GROWTH * settled.get(0);
    System.out.printf(
        Locale.ROOT,
        "%d clients for %d minutes: %,d calls in %,d requests, %d failed; MB of live heap each"
            + " minute: %s %s%n",
        CLIENTS,
        minutes,
        calls.sum(),
        requests.sum(),
        failures.sum(),
        megabytes,
        met ? "" : "MISSED");
    return met;
  }

  /** Sends batches, mistakes, and simulations that no one has asked for before, without a pause. */
  private void work(int number) {
    String client = "client-" + number;
    String batch = puts(100, 0.1 + number / 1e3);
    String expected = inProcess(batch);
    for (long turn = 0; !isOver; turn++) {
      String simulation =
          "{\"calls\":[{\"function\":\"CIR_SIM\",\"arguments\":[0.03,0.15,0.04,0.05,30,500,"
              + (turn * CLIENTS + number)
              + "]}]}";
      try {
        expect(post(client, "/v1/call", batch), expected, 100);
        expect(
            post(
                client,
                "/v1/call",
                "{\"calls\":[{\"function\":\"FLOOR_PUT_BS\",\"arguments\":[100,100,10,0.02,-1],\"cell\":\"Sheet1!A"
                    + (1 + turn % 100)
                    + "\"}]}"),
            "vol: must be 0 or more",
            1);
        expect(
            turn % 2 == 0 ? post(client, "/v1/call", simulation) : job(client, simulation),
            "\"error\":null",
            1);
      } catch (RuntimeException e) {
        failures.increment();
        System.err.println(e);
      }
    }
  }

  private String job(String client, String body) {
    String reply = post(client, "/v1/jobs", body);
    String id = reply.substring(reply.indexOf("\"id\":") + "\"id\":".length(), reply.indexOf(','));
    while (reply.contains("\"id\":") && !reply.contains("\"result\":")) {
      reply = post(client, "/v1/jobs/poll?wait=5", "{\"ids\":[" + id + "]}");
    }
    return reply;
  }

  private void expect(String reply, String text, int count) {
    calls.add(count);
    if (!reply.contains(text)) {
      throw new IllegalStateException(
          "an unexpected reply: " + reply.substring(0, Math.min(200, reply.length())));
    }
  }
}
