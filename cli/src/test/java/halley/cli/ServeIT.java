package halley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import halley.testing.Processes;
import halley.testing.Shared;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command halley serve, as a process. */
class ServeIT {
  @TempDir private Path folder;

  @Test
  void itSaysItsUrlServesTheManualsScriptAndStopsOnSigterm() throws Exception {
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin/java").toString(),
            "-cp",
            "target/lib/*",
            Halley.class.getName(),
            "serve",
            "--port",
            "0");
    command.environment().put("HALLEY_HOME", folder.toString());
    command.environment().remove("HALLEY_TOKEN");
    Process server = command.redirectErrorStream(true).start();
    try (BufferedReader out = server.inputReader(UTF_8)) {
      String url =
          assertThat(out.readLine())
              .matches("Halley is serving at https://localhost:\\d+")
              .actual()
              .replaceFirst(".* ", "");
      String script =
          Files.readString(Shared.projectRoot().resolve("docs/server.md"))
              .split("```python")[1]
              .split("```")[0]
              .replace("https://localhost:8443", url)
              .replace("~/.config/halley", folder.toString());
      ProcessBuilder python = new ProcessBuilder("/usr/bin/python3", "-c", script);
      python.environment().put("no_proxy", "*");
      assertThat(JsonParser.parseString(Processes.succeed(python).replace('\'', '"')))
          .isEqualTo(
              JsonParser.parseString(
                      Run.of(
                              "eval",
                              "--json",
                              "CHAINLADDER({100,150,165;110,168,\"\";120,\"\",\"\"},"
                                  + " \"tail=1.05\")")
                          .done())
                  .getAsJsonObject()
                  .get("values"));

      // Unlike Process.destroy, this leaves the output open.
      server.toHandle().destroy();
      String said = out.lines().collect(Collectors.joining("\n"));
      assertThat(server.waitFor()).isZero();
      assertThat(said).contains("authority.pem", "/manifest.xml").endsWith("Stopped.");
      assertThat(said + Files.readString(folder.resolve("halley.log")))
          .doesNotContain(Files.readString(folder.resolve("server/token")).strip());
    } finally {
      server.destroyForcibly();
    }
  }

  @Test
  void whatCannotWorkIsRefusedAtOnce() throws IOException {
    Run.of("serve", "--port", "70000").wasRefused("--port must be from 0");
    Run.of("serve", "--http", "--certificate", "a.pem").wasRefused("leave out one");
    Run.of("serve", "--key", "a.key").wasRefused("--key needs --certificate");
    Run.of("serve", "--url", "https://example.com/halley").wasRefused("no path");
    Run.of("serve", "--certificate", folder.resolve("gone.pem")).wasRefused("gone.pem");
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Run.of("serve", "--http", "--port", taken.getLocalPort())
          .wasRefused("cannot listen", "--port 0");
    }
  }
}
