package halley.cli;

import halley.headless.files.FileException;
import halley.server.Identity;
import halley.server.LocalCertificate;
import halley.server.Server;
import halley.server.ServerSettings;
import halley.server.Token;
import halley.sheet.catalogue.Host;
import halley.workbooks.UsageException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description =
        "Serves the functions to Excel on Mac and the web, to scripts, and on a page to try them.",
    footer =
        "%nA call needs a token: HALLEY_TOKEN, or else one that is made at the first start. The"
            + " first line of output holds the URL.")
final class ServeCommand extends Subcommand {
  private static final Duration EXPIRY_WARNING = Duration.ofDays(30);

  @Option(
      names = "--host",
      paramLabel = "H",
      description =
          "The address or name to listen on. By default loopback; 0.0.0.0 is every address.")
  private @Nullable String host;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "By default ${DEFAULT-VALUE}; 0 takes a free one.")
  private int port = ServerSettings.USUAL_PORT;

  @Option(
      names = "--http",
      description = "Serves plain HTTP, which Excel's add-in cannot use but behind a proxy.")
  private boolean http;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description =
          "A chain in PEM, or a PKCS #12 file whose password is in HALLEY_CERTIFICATE_PASSWORD. By"
              + " default one is made for localhost.")
  private @Nullable Path certificate;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "The private key of a certificate in PEM.")
  private @Nullable Path key;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "Where users reach the server, if under another name or behind a proxy.")
  private @Nullable String url;

  @Option(
      names = "--office-js",
      paramLabel = "URL",
      description = "A copy of Microsoft's office.js, for a closed network.")
  private String officeJs = ServerSettings.USUAL_OFFICE_JS;

  @Option(
      names = "--max-body",
      paramLabel = "MB",
      description = "The largest request. By default ${DEFAULT-VALUE}.")
  private int maxBody = ServerSettings.USUAL_BODY_MEGABYTES;

  @Option(
      names = "--max-queue",
      paramLabel = "N",
      description =
          "The most long calls at a time, of which one client may have half. By default"
              + " ${DEFAULT-VALUE}.")
  private int maxQueue = ServerSettings.USUAL_QUEUE;

  /**
   * What is said once the URL has been, which must come first even where both streams are read as
   * one.
   */
  private final List<String> remarks = new ArrayList<>();

  @Override
  public Integer call() throws InterruptedException {
    check();
    URI own = url == null ? null : origin(url);
    URI script = address("--office-js", officeJs);
    Path folder = Host.userFolder().resolve("server");
    Token token = token(folder.resolve("token"));
    Identity identity = http ? null : identity(folder);
    Host functions = halley().host(problem -> remarks.add("warning: " + problem));
    Server server =
        Server.start(
            new ServerSettings(host, port, identity, token, own, script, maxBody << 20, maxQueue),
            functions);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server), "halley-stop"));
    functions.logStart("the server");
    console().out().println("Halley is serving at " + server.url());
    warn(server, token);
    remarks.forEach(console()::say);
    new CountDownLatch(1).await();
    return Halley.DONE;
  }

  /** Being told to stop is the server's normal end, so its status is 0 and not the signal's. */
  private void stop(Server server) {
    server.close();
    console().say("Stopped.");
    Runtime.getRuntime().halt(Halley.DONE);
  }

  private void check() {
    within("--port", port, 0, 65_535);
    within("--max-body", maxBody, 1, 1024);
    within("--max-queue", maxQueue, 1, 100_000);
    if (http && certificate != null) {
      throw new UsageException("--http serves without a certificate; leave out one of the two");
    }
    if (key != null && certificate == null) {
      throw new UsageException("--key needs --certificate");
    }
    if (host != null && host.isBlank()) {
      throw new UsageException("--host is empty; leave it out to listen on loopback");
    }
  }

  private static void within(String flag, int value, int least, int most) {
    if (value < least || value > most) {
      throw new UsageException(
          "%s must be from %s to %s, but is %s".formatted(flag, least, most, value));
    }
  }

  private static URI address(String flag, String text) {
    try {
      URI uri = new URI(text.strip());
      if (uri.getHost() != null && String.valueOf(uri.getScheme()).matches("https?")) {
        return uri;
      }
    } catch (URISyntaxException e) {
      // It is told below, as any other text is.
    }
    throw new UsageException(
        flag + " must be an address that starts with https://, but is " + text);
  }

  /** Returns the address as a browser writes its origin. */
  private static URI origin(String text) {
    URI uri = address("--url", text);
    if (!uri.getRawPath().matches("/?")
        || uri.getRawQuery() != null
        || uri.getRawUserInfo() != null) {
      throw new UsageException(
          "--url takes a host and perhaps a port, with no path, as in https://halley.example.com");
    }
    boolean usualPort =
        uri.getPort() == -1 || uri.getPort() == (uri.getScheme().equals("https") ? 443 : 80);
    return URI.create(
        uri.getScheme()
            + "://"
            + uri.getHost().toLowerCase(Locale.ROOT)
            + (usualPort ? "" : ":" + uri.getPort()));
  }

  private Token token(Path file) {
    String chosen = Objects.requireNonNullElse(System.getenv("HALLEY_TOKEN"), "");
    remarks.add("The token is in " + (chosen.isBlank() ? file.toAbsolutePath() : "HALLEY_TOKEN"));
    return chosen.isBlank() ? Token.keptIn(file) : Token.of(chosen, "HALLEY_TOKEN");
  }

  private Identity identity(Path folder) {
    if (certificate == null) {
      LocalCertificate local = LocalCertificate.keptIn(folder);
      remarks.addAll(local.howToTrust());
      return local.identity();
    }
    Identity identity =
        Identity.read(
            certificate,
            key,
            Objects.requireNonNullElse(System.getenv("HALLEY_CERTIFICATE_PASSWORD"), ""));
    if (identity.expiry().isBefore(Instant.now())) {
      throw new FileException(
          certificate, "expired at " + identity.expiry() + ", so no client would accept it");
    }
    if (identity.expiry().isBefore(Instant.now().plus(EXPIRY_WARNING))) {
      remarks.add("warning: the certificate expires at " + identity.expiry());
    }
    return identity;
  }

  private void warn(Server server, Token token) {
    if (url != null) {
      remarks.add("It listens on port " + server.port() + ".");
    }
    if (!server.isLoopback() && certificate == null) {
      remarks.add(
          http
              ? "warning: other machines can call, and the token and the data cross the network"
                  + " unencrypted"
              : "warning: other machines will not accept a certificate for localhost; give yours"
                  + " with --certificate");
    }
    if (!server.isLoopback() && token.isShort()) {
      remarks.add("warning: a token of fewer than 16 characters can be guessed");
    }
    server
        .unfitForOffice()
        .forEach(
            name ->
                remarks.add(
                    "warning: the Office.js add-in leaves out "
                        + name
                        + ", since Office takes names of 3 to 64 characters and at most 128"
                        + " arguments"));
    remarks.add("Excel's add-in is " + server.url() + "/manifest.xml. Ctrl+C stops the server.");
  }
}
