package halley.server;

import static halley.server.Served.await;
import static halley.server.Served.batch;
import static halley.server.Served.hold;
import static halley.server.Served.send;
import static org.assertj.core.api.Assertions.assertThat;

import acme.Probes;
import com.google.gson.JsonArray;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Long calls. */
class JobsTest {
  @AutoClose private static final Served SERVED = new Served();

  @Test
  void equalCallsShareAJobAndACancellationEndsOneInterest() {
    String anns = SERVED.start("ann", hold("shared"));
    String bobs = SERVED.start("bob", hold("shared").replace("HOLD", "HOLD_SYNC"));
    await(() -> SERVED.get("bob", bobs).json().get("progress").getAsDouble() > 0);
    assertThat(SERVED.get("ann", anns).text()).contains("\"running\"").doesNotContain("result");
    assertThat(SERVED.get("ann", anns).json().get("progress").getAsDouble()).isLessThan(1);
    send(SERVED.request("ann", bobs).DELETE()).wasRefused(404, "no such job");
    assertThat(send(SERVED.request("ann", anns).DELETE()).text()).contains("cancelled");
    SERVED.get("ann", anns).wasRefused(404, "no such job");
    Probes.RELEASED.add("shared");
    assertThat(SERVED.resultOf("bob", bobs).toString())
        .isEqualTo("{\"values\":[[\"shared\"]],\"error\":null,\"why\":[]}");
    assertThat(Probes.BEGUN).containsOnlyOnce("shared");
  }

  @Test
  void aJobStopsOnceNobodyWantsIt() throws IOException {
    String job = SERVED.start("", hold("cancelled"));
    try (Socket socket = SERVED.sendByHand("Host: localhost", batch(hold("hung up")))) {
      await(() -> Probes.BEGUN.containsAll(List.of("cancelled", "hung up")));
      socket.setSoLinger(true, 0);
    }
    send(SERVED.request("", job).DELETE()).json();
    await(() -> Probes.STOPPED.containsAll(List.of("cancelled", "hung up")));
  }

  @Test
  void oneClientsJobsHoldUpNeitherAnothersCellsNorItsJobs() {
    List<String> keys = IntStream.range(0, 300).mapToObj(k -> "many" + k).toList();
    JsonArray jobs =
        SERVED
            .post(
                "greedy", "/v1/jobs", batch(keys.stream().map(Served::hold).toArray(String[]::new)))
            .json()
            .getAsJsonArray("jobs");
    assertThat(jobs.get(299).toString()).contains("queued");
    assertThat(
            SERVED
                .call("other", "{'function':'FLOOR_PUT_BS','arguments':[100,100,10,0.02,0.2]}")
                .toString())
        .contains("14.58");
    assertThat(
            SERVED
                .call("other", "{'function':'CIR_SIM','arguments':[0.03,0.1,0.04,0.05,2,5000]}")
                .getAsJsonArray("values"))
        .hasSize(5000);

    Probes.RELEASED.addAll(keys);
    String ids =
        jobs.asList().stream()
            .map(job -> job.getAsJsonObject().get("id").toString())
            .collect(Collectors.joining(",", "{\"ids\":[", "]}"));
    assertThat(SERVED.post("other", "/v1/jobs/poll", ids).json().getAsJsonArray("unknown"))
        .hasSize(300);
    await(
        () ->
            !SERVED
                .post("greedy", "/v1/jobs/poll?wait=5", ids)
                .text()
                .matches(".*(queued|running).*"));
    assertThat(SERVED.post("greedy", "/v1/jobs/poll", ids).json().getAsJsonArray("jobs").asList())
        .map(job -> job.getAsJsonObject().getAsJsonObject("result").get("values").getAsString())
        .isEqualTo(keys);
  }

  @Test
  void aQuickOrFaultyCallIsAJobLikeAnyOther() {
    for (String call :
        List.of(
            "{'function':'FLOOR_PUT_BS','arguments':[100,100,10,0.02,0.2]}",
            "{'function':'NOPE'}",
            "{'function':'CIR_SIM'}")) {
      assertThat(SERVED.resultOf("", SERVED.start("", call))).isEqualTo(SERVED.call("", call));
    }
  }

  @Test
  void stoppingAnswersTheCallsThatWait() {
    Served served = new Served();
    CompletableFuture<Served.Reply> reply =
        Served.sendLater(
            served.posting(
                "",
                "/v1/call",
                batch(hold("stopped"), "{'function':'ACME_ECHO','arguments':[7]}")));
    await(() -> Probes.BEGUN.contains("stopped"));
    served.close();
    Probes.RELEASED.add("stopped");
    assertThat(reply.join().json().toString()).contains("#N/A", "the server was stopped", "[[7]]");
  }
}
