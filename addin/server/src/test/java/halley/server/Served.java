package halley.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import acme.Probes;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import halley.sheet.catalogue.Host;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A real server on loopback with the extension {@link Probes}, and a client of it. */
final class Served implements AutoCloseable {
  static final String TOKEN = "secret-token-of-the-tests";
  static final Host HOST = host();

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Server server;

  /** A reply. */
  record Reply(HttpResponse<byte[]> response) {
    int status() {
      return response.statusCode();
    }

    String text() {
      return new String(response.body(), UTF_8);
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse(null);
    }

    JsonObject json() {
      assertThat(status()).as(text()).isBetween(200, 202);
      return JsonParser.parseString(text()).getAsJsonObject();
    }

    JsonObject first(String array) {
      return json().getAsJsonArray(array).get(0).getAsJsonObject();
    }

    void wasRefused(int status, String words) {
      assertThat(status()).as(text()).isEqualTo(status);
      assertThat(header("Content-Type")).startsWith("application/json");
      assertThat(JsonParser.parseString(text()).getAsJsonObject().get("message").getAsString())
          .contains(words);
    }
  }

  Served() {
    this(null, 1 << 24, ServerSettings.USUAL_QUEUE);
  }

  Served(Identity identity, int maxBodyBytes, int maxQueue) {
    this(
        new ServerSettings(
            null,
            0,
            identity,
            Token.of(TOKEN, "the test"),
            null,
            URI.create(ServerSettings.USUAL_OFFICE_JS),
            maxBodyBytes,
            maxQueue));
  }

  Served(ServerSettings settings) {
    server = Server.start(settings, HOST);
  }

  private static Host host() {
    try {
      Path folder = Files.createTempDirectory(Path.of("target"), "user");
      try (ZipOutputStream jar =
          new ZipOutputStream(Files.newOutputStream(folder.resolve("acme.jar")))) {
        jar.putNextEntry(new ZipEntry("acme/Probes.class"));
        Files.copy(Path.of("target/test-classes/acme/Probes.class"), jar);
      }
      Host host = new Host(folder, List.of(folder));
      assertThat(host.problems()).isEmpty();
      return host;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the body of a batch. Its JSON may have single quotes for double. */
  static String batch(String... calls) {
    return ("{'calls':[" + String.join(",", calls) + "]}").replace('\'', '"');
  }

  static String hold(String key) {
    return "{'function':'ACME_HOLD','arguments':['" + key + "']}";
  }

  static void await(BooleanSupplier condition) {
    for (int looks = 0; !condition.getAsBoolean(); looks++) {
      assertThat(looks).as("looks at a condition").isLessThan(6000);
      LockSupport.parkNanos(10_000_000);
    }
  }

  HttpRequest.Builder anonymous(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path))
        .timeout(Duration.ofMinutes(2));
  }

  /** Starts a request of a client, or of none if its name is empty. */
  HttpRequest.Builder request(String client, String path) {
    HttpRequest.Builder request = anonymous(path).header("Authorization", "Bearer " + TOKEN);
    return client.isEmpty() ? request : request.header("Halley-Client", client);
  }

  HttpRequest.Builder posting(String client, String path, String body) {
    return request(client, path)
        .header("Content-Type", "application/json")
        .POST(BodyPublishers.ofString(body));
  }

  Reply post(String client, String path, String body) {
    return send(posting(client, path, body));
  }

  Reply get(String client, String path) {
    return send(request(client, path));
  }

  Reply upload(String path, byte[] body) {
    return send(request("", path).POST(BodyPublishers.ofByteArray(body)));
  }

  /** Returns the result of one call. */
  JsonObject call(String client, String call) {
    return post(client, "/v1/call", batch(call)).first("results");
  }

  /** Starts one job, and returns its path. */
  String start(String client, String call) {
    return "/v1/jobs/"
        + post(client, "/v1/jobs", batch(call)).first("jobs").get("id").getAsString();
  }

  JsonObject resultOf(String client, String job) {
    await(() -> get(client, job + "?wait=5").json().has("result"));
    return get(client, job).json().getAsJsonObject("result");
  }

  static Reply send(HttpRequest.Builder request) {
    return sendLater(request).join();
  }

  static CompletableFuture<Reply> sendLater(HttpRequest.Builder request) {
    return HTTP.sendAsync(request.build(), BodyHandlers.ofByteArray()).thenApply(Reply::new);
  }

  /**
   * Opens a connection and sends a call on it, with a header that Java's client would not let a
   * test choose.
   */
  Socket sendByHand(String header, String body) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
    socket
        .getOutputStream()
        .write(
            "POST /v1/call HTTP/1.1\r\n%s\r\nAuthorization: Bearer %s\r\nContent-Type: application/json\r\nContent-Length: %s\r\nConnection: close\r\n\r\n%s"
                .formatted(header, TOKEN, body.length(), body)
                .getBytes(UTF_8));
    return socket;
  }

  @Override
  public void close() {
    server.close();
  }
}
