package halley.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import halley.testing.Processes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The token's file, and certificates. */
class SecretsTest {
  @TempDir private Path folder;

  private static String modeOf(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  /** Fetches a page as a client that trusts one certificate, and checks the server's name. */
  private static void connect(Identity identity, Path trusted) throws Exception {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setCertificateEntry(
        "trusted",
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(Files.readAllBytes(trusted))));
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    try (Served served = new Served(identity, 1000, 10)) {
      assertThat(served.server.url()).hasScheme("https").hasHost("localhost");
      assertThat(served.server.isLoopback()).isTrue();
      assertThat(
              HttpClient.newBuilder()
                  .sslContext(tls)
                  .build()
                  .send(
                      HttpRequest.newBuilder(served.server.url().resolve("/healthz")).build(),
                      HttpResponse.BodyHandlers.ofString())
                  .body())
          .contains("ok");
    }
  }

  private void openssl(String words) {
    Processes.succeed(
        new ProcessBuilder(("openssl " + words).split(" ")).directory(folder.toFile()));
  }

  @Test
  void aTokenIsMadeOnceAndOnlyItsOwnerCanReadIt() throws IOException {
    Path file = folder.resolve("server/token");
    Token made = Token.keptIn(file);
    String text = Files.readString(file).strip();
    assertThat(text).hasSize(48);
    assertThat(made.is(text)).isTrue();
    assertThat(made.is(text.substring(1))).isFalse();
    assertThat(made.toString()).doesNotContain(text);
    assertThat(modeOf(file)).isEqualTo("rw-------");

    Files.writeString(file, "\uFEFF" + text + "\r\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    assertThat(Token.keptIn(file).is(text)).isTrue();
    assertThat(modeOf(file)).isEqualTo("rw-------");
    Files.writeString(file, "\n");
    assertThatThrownBy(() -> Token.keptIn(file)).hasMessageContaining("must hold a token");
  }

  @Test
  @Tag("slow")
  void theCertificateForLocalhostIsKeptAndItsAuthorityHasNoKeyLeft() throws Exception {
    LocalCertificate made = LocalCertificate.keptIn(folder);
    connect(made.identity(), made.authority());
    assertThat(made.howToTrust().get(1)).contains(made.authority().toString());
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("authority.pem", "localhost.p12");
    assertThat(modeOf(folder.resolve("localhost.p12"))).isEqualTo("rw-------");
    LocalCertificate kept = LocalCertificate.keptIn(folder);
    assertThat(List.of(made.isNew(), kept.isNew())).containsExactly(true, false);
    connect(kept.identity(), made.authority());
  }

  @Test
  @Tag("slow")
  void aUsersCertificateComesInPemOrPkcs12AndAWrongKeyIsToldAtOnce() throws Exception {
    String request =
        "req -x509 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost -newkey ";
    openssl(request + "rsa:2048 -keyout rsa.key -out rsa.pem");
    openssl(request + "ec -pkeyopt ec_paramgen_curve:prime256v1 -keyout ec.key -out ec.pem");
    openssl("pkcs12 -export -in ec.pem -inkey ec.key -out ec.pfx -passout pass:word");
    openssl("rsa -in rsa.key -traditional -out old.key");
    Path rsa = folder.resolve("rsa.pem");
    Path store = folder.resolve("ec.pfx");
    connect(Identity.read(rsa, folder.resolve("rsa.key"), ""), rsa);
    connect(Identity.read(store, null, "word"), folder.resolve("ec.pem"));
    assertThatThrownBy(() -> Identity.read(store, null, ""))
        .hasMessageContaining("HALLEY_CERTIFICATE_PASSWORD");
    assertThatThrownBy(() -> Identity.read(rsa, null, "")).hasMessageContaining("--key");
    assertThatThrownBy(() -> Identity.read(rsa, folder.resolve("ec.key"), ""))
        .hasMessageContaining("is not the RSA or elliptic key");
    assertThatThrownBy(() -> Identity.read(rsa, folder.resolve("old.key"), ""))
        .hasMessageContaining("openssl pkey");
  }
}
