package halley.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import halley.headless.files.FileException;
import halley.workbooks.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * A certificate for localhost, made with Java's keytool. It is signed by an authority whose key is
 * deleted at once, so trusting that authority trusts this certificate and no other.
 *
 * @param authority the file of the certificate that the user is to trust
 * @param isNew whether it was just made, so that nothing trusts it yet
 */
public record LocalCertificate(Identity identity, Path authority, boolean isNew) {
  /** Apple's systems refuse a server's certificate that is valid for more than 825 days. */
  private static final int DAYS = 820;

  private static final Duration RENEWAL = Duration.ofDays(7);

  /**
   * Returns the certificate that is kept in a folder, or makes one if there is none or it is about
   * to expire.
   */
  public static LocalCertificate keptIn(Path folder) {
    Path store = folder.resolve("localhost.p12");
    Path authority = folder.resolve("authority.pem").toAbsolutePath();
    if (Files.exists(store) && Files.exists(authority)) {
      Identity kept = Identity.read(store, null, Identity.STORE_PASSWORD);
      if (kept.expiry().isAfter(Instant.now().plus(RENEWAL))) {
        return new LocalCertificate(kept, authority, false);
      }
    }
    try {
      make(Files.createDirectories(folder), store, authority);
    } catch (IOException e) {
      throw FileException.of(folder, e);
    }
    return new LocalCertificate(
        Identity.read(store, null, Identity.STORE_PASSWORD), authority, true);
  }

  private static void make(Path folder, Path store, Path authority) throws IOException {
    Path work = Files.createTempDirectory(folder, "keys");
    try {
      // The clock of a browser's machine may be a little behind.
      String dates = " -startdate -1d -validity " + DAYS;
      String newKey = "-genkeypair -keyalg EC -groupname secp256r1";
      keytool(
          work,
          "ca",
          newKey
              + dates
              + " -dname CN=Halley-on-localhost -ext bc:c=ca:true,pathlen:0 -ext ku:c=keyCertSign");
      keytool(work, "ca", "-exportcert -rfc -file ca.pem");
      keytool(work, "leaf", newKey + " -dname CN=localhost");
      keytool(work, "leaf", "-certreq -file leaf.csr");
      keytool(
          work,
          "ca",
          "-gencert -rfc -infile leaf.csr -outfile leaf.pem"
              + dates
              + " -ext san=dns:localhost,ip:127.0.0.1,ip:::1 -ext eku=serverAuth -ext"
              + " ku:c=digitalSignature");
      Files.write(
          work.resolve("leaf.pem"),
          Files.readAllBytes(work.resolve("ca.pem")),
          StandardOpenOption.APPEND);
      keytool(work, "leaf", "-importcert -noprompt -file leaf.pem");
      // If this is cut short, the next start finds no key and makes both again.
      Files.deleteIfExists(store);
      Files.move(work.resolve("ca.pem"), authority, StandardCopyOption.REPLACE_EXISTING);
      Files.move(
          PrivateFiles.draft(store, Files.readAllBytes(work.resolve("leaf.p12"))),
          store,
          StandardCopyOption.REPLACE_EXISTING);
    } finally {
      try (Stream<Path> files = Files.list(work)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(work);
    }
  }

  private static void keytool(Path work, String alias, String words) {
    String command =
        "%s -keystore %s.p12 -alias %2$s -storepass %s -J-XX:TieredStopAtLevel=1"
            .formatted(words, alias, Identity.STORE_PASSWORD);
    Path tool = Path.of(System.getProperty("java.home"), "bin", "keytool");
    String problem;
    try {
      Process process =
          new ProcessBuilder(
                  Stream.concat(Stream.of(tool.toString()), Stream.of(command.split(" ", -1)))
                      .toList())
              .directory(work.toFile())
              .redirectErrorStream(true)
              .start();
      process.getOutputStream().close();
      problem = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
      if (process.onExit().join().exitValue() == 0) {
        return;
      }
    } catch (IOException e) {
      problem = e.getMessage();
    }
    throw new UsageException(
        "Java's keytool could not make a certificate for localhost (%s); give one with --certificate"
            .formatted(problem));
  }

  /** Returns how to trust the certificate on this system, a line at a time. */
  public List<String> howToTrust() {
    String system = System.getProperty("os.name");
    String quoted =
        system.startsWith("Windows")
            ? "\"" + authority + "\""
            : "'" + authority.toString().replace("'", "'\\''") + "'";
    String command =
        system.startsWith("Windows")
            ? "certutil -user -addstore Root " + quoted
            : system.startsWith("Mac")
                ? "security add-trusted-cert -r trustRoot -k ~/Library/Keychains/login.keychain-db "
                    + quoted
                : "certutil -d sql:$HOME/.pki/nssdb -A -t C,, -n Halley -i " + quoted;
    return List.of(
        (isNew
                ? "Halley made a certificate for localhost."
                : "The certificate is Halley's own, for localhost.")
            + " Excel and browsers accept it once you have run:",
        "  " + command,
        "Python, R and curl take that file as their certificate authority.");
  }
}
