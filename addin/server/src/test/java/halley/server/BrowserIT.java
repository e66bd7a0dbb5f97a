package halley.server;

import acme.Probes;
import halley.testing.Processes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tests of src/test/js in Chromium, against a real server over HTTPS. */
class BrowserIT {
  @Test
  void theAddInAndThePageWork(@TempDir Path folder) {
    LocalCertificate certificate = LocalCertificate.keptIn(folder);
    try (Served served = new Served(certificate.identity(), 1 << 24, ServerSettings.USUAL_QUEUE)) {
      ProcessBuilder node =
          new ProcessBuilder(
              "node",
              "--test",
              "--test-reporter=spec",
              "src/test/js/addin.test.js",
              "src/test/js/page.test.js");
      node.environment()
          .putAll(
              Map.of(
                  "HALLEY_URL",
                  served.server.url().toString(),
                  "HALLEY_TOKEN",
                  Served.TOKEN,
                  "HALLEY_AUTHORITY",
                  certificate.authority().toString()));
      System.out.println(Processes.succeed(node));
      Served.await(() -> Probes.STOPPED.containsAll(List.of("from Excel", "from the page")));
    }
  }
}
