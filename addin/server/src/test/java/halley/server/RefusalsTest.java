package halley.server;

import static halley.server.Served.batch;
import static halley.server.Served.hold;
import static halley.server.Served.send;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import acme.Probes;
import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The requests that are not served. */
class RefusalsTest {
  private static final int MAX_BODY = 1 << 20;

  @AutoClose private static final Served SERVED = new Served(null, MAX_BODY, 4);

  private static final String CALL = batch("{'function':'HALLEY_VERSION'}");

  @Test
  void everyRouteOfTheDescriptionThatSaysSoNeedsTheToken() {
    JsonObject paths = SERVED.get("", "/openapi.json").json().getAsJsonObject("paths");
    assertThat(paths.keySet())
        .filteredOn(path -> path.startsWith("/v1/"))
        .hasSize(8)
        .allSatisfy(
            path ->
                paths.getAsJsonObject(path).keySet().stream()
                    .filter(key -> !key.equals("parameters"))
                    .forEach(
                        method -> {
                          HttpRequest.Builder request =
                              SERVED
                                  .anonymous(path.replaceAll("[{}]", ""))
                                  .method(
                                      method.toUpperCase(Locale.ROOT),
                                      BodyPublishers.ofString(CALL));
                          Served.Reply reply = send(request);
                          reply.wasRefused(401, "Bearer");
                          assertThat(reply.header("WWW-Authenticate")).isEqualTo("Bearer");
                          send(request.header("Authorization", "Bearer " + Served.TOKEN + "x"))
                              .wasRefused(401, "not this server's");
                        }));
  }

  @Test
  void onlyItsOwnPagesMayCall() {
    for (String origin :
        List.of(
            "https://example.com",
            "null",
            "http://127.0.0.1:1",
            SERVED.server.url() + ".example.com")) {
      Served.Reply reply = send(SERVED.posting("", "/v1/call", CALL).header("Origin", origin));
      reply.wasRefused(403, "another site");
      assertThat(reply.header("Access-Control-Allow-Origin")).isNull();
    }
    assertThat(
            send(SERVED
                    .posting("", "/v1/call", CALL)
                    .header("Origin", SERVED.server.url().toString()))
                .status())
        .isEqualTo(200);
    send(SERVED.posting("", "/v1/call", CALL).setHeader("Content-Type", "text/plain"))
        .wasRefused(415, "application/json");
  }

  private static String under(Served served, String headers) throws IOException {
    try (Socket socket = served.sendByHand(headers, CALL)) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void aForeignHostIsRefusedUnlessItIsTheServersOwnUrl() throws IOException {
    assertThat(under(SERVED, "Host: LocalHost:1")).startsWith("HTTP/1.1 200");
    assertThat(under(SERVED, "Host: localhost.example.com"))
        .startsWith("HTTP/1.1 403")
        .contains("{\"message\":", "--url");
    URI url = URI.create("https://halley.example.com");
    try (Served proxied =
        new Served(
            new ServerSettings(null, 0, null, Token.of(Served.TOKEN, ""), url, url, MAX_BODY, 4))) {
      assertThat(under(proxied, "Host: halley.example.com\r\nOrigin: " + url))
          .startsWith("HTTP/1.1 200");
      assertThat(under(proxied, "Host: 127.0.0.1\r\nOrigin: " + url)).startsWith("HTTP/1.1 200");
      assertThat(under(proxied, "Host: other.example.com")).startsWith("HTTP/1.1 403");
      assertThat(proxied.get("", "/manifest.xml").text())
          .contains(url + "/pane.html")
          .doesNotContain("127.0.0.1");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                   | well-formed
          {'calls':[                           | well-formed
          {'calls':[]} {}                      | well-formed
          {calls:[]}                           | line 1 column
          {'calls':[{'arguments':[NaN]}]}      | a blank is null
          []                                   | must be an object
          {}                                   | calls
          {'calls':[],'calls':[]}              | twice
          {'calls':[],'date_system':1901}      | 1900 or 1904
          {'function':'HALLEY_VERSION'}        | is not known
          """)
  void aBrokenBodyIsRefused(String body, String why) {
    SERVED.post("", "/v1/call", body.replace('\'', '"')).wasRefused(400, why);
  }

  @Test
  void deepNestingIsRefusedWhereverItLies() {
    String deep = "[".repeat(100_000) + "]".repeat(100_000);
    SERVED
        .post("", "/v1/call", batch("{'arguments':" + deep + "}"))
        .wasRefused(400, "nested past the limit");
    SERVED
        .post("", "/v1/call", batch("{'other':" + deep + "}"))
        .wasRefused(400, "nested past the limit");
  }

  @Test
  void aBodyMayStartWithAByteOrderMarkButMustBeUtf8() {
    assertThat(SERVED.post("", "/v1/call", "\uFEFF" + CALL).status()).isEqualTo(200);
    send(SERVED
            .posting("", "/v1/call", "")
            .POST(BodyPublishers.ofString(batch("{'function':'décès'}"), ISO_8859_1)))
        .wasRefused(400, "UTF-8");
  }

  @Test
  void tooLargeABodyIsRefusedWhetherOrNotItDeclaresItsLength() {
    String largest = CALL + " ".repeat(MAX_BODY - CALL.length());
    assertThat(SERVED.post("", "/v1/call", largest).status()).isEqualTo(200);
    SERVED.post("", "/v1/call", largest + " ").wasRefused(413, "1 MB");
    byte[] large = largest.repeat(8).getBytes(UTF_8);
    SERVED.upload("/v1/refresh", large).wasRefused(413, "--max-body");
    send(SERVED
            .posting("", "/v1/call", "")
            .POST(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large))))
        .wasRefused(413, "1 MB");
  }

  @Test
  void aSmallBodyCannotAskForAHugeGrid() {
    String rows = "[[" + "1,".repeat(9999) + "1]" + ",[1]".repeat(10_000) + "]";
    SERVED
        .post("", "/v1/call", batch("{'function':'ACME_ECHO','arguments':[" + rows + "]}"))
        .wasRefused(413, "10,000,000 cells");
  }

  @Test
  void aFullQueueAsksForPatienceAndStopsNoQuickCall() {
    SERVED
        .post("ann", "/v1/jobs", batch(hold("q1"), hold("q2"), hold("q3")))
        .wasRefused(413, "limit of 2");
    String job = SERVED.start("ann", hold("q1"));
    SERVED.start("ann", hold("q2"));
    SERVED.post("ann", "/v1/jobs", batch(hold("q3"))).wasRefused(429, "this client's share");
    SERVED.post("bob", "/v1/jobs", batch(hold("q3"), hold("q4"))).json();
    Served.Reply full = SERVED.post("eve", "/v1/call", batch(hold("free")));
    full.wasRefused(429, "queue is full");
    assertThat(full.header("Retry-After")).isEqualTo("1");
    assertThat(SERVED.post("eve", "/v1/call", CALL).status()).isEqualTo(200);
    Probes.RELEASED.addAll(List.of("q1", "q2", "q3", "q4"));
    SERVED.resultOf("ann", job);
    assertThat(SERVED.call("eve", hold("free")).toString()).contains("free");
  }

  @Test
  void anUnknownRouteOrMethodHasAMessageToo() {
    SERVED.get("", "/v2/call").wasRefused(404, "/openapi.json");
    SERVED.get("", "/v1/call").wasRefused(405, "method");
  }
}
