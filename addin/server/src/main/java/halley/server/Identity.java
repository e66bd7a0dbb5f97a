package halley.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import halley.headless.files.FileException;
import halley.workbooks.UsageException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A certificate with its chain and its private key. */
public final class Identity {
  /** It guards a key store that exists only in memory. */
  static final String STORE_PASSWORD = "halley";

  private static final Pattern PRIVATE_KEY =
      Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]*)-----END PRIVATE KEY-----");
  private static final Pattern CERTIFICATE =
      Pattern.compile("-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----");

  /** The kinds of key, each with a signature that it can make. */
  private static final Map<String, String> SIGNATURES =
      Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA");

  private final PrivateKey key;
  private final List<Certificate> chain;

  private Identity(PrivateKey key, List<Certificate> chain) {
    this.key = key;
    this.chain = chain;
  }

  /**
   * Reads a PKCS #12 file, or a chain in PEM.
   *
   * @param keyFile the PEM file of the key, unless it is in the same file
   * @param password that of a PKCS #12 file
   */
  public static Identity read(Path file, @Nullable Path keyFile, String password) {
    String text = text(file);
    try {
      return text.contains("-----BEGIN ")
          ? ofPem(file, text, keyFile == null ? file : keyFile)
          : ofStore(file, text.getBytes(ISO_8859_1), password.toCharArray());
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new FileException(
          file,
          e.getCause() instanceof UnrecoverableKeyException
              ? "does not open with the password; give the right one in HALLEY_CERTIFICATE_PASSWORD"
              : "is neither a certificate in PEM nor a PKCS #12 file (.p12, .pfx) that Java can"
                  + " read",
          e);
    }
  }

  private static String text(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
  }

  private static Identity ofStore(Path file, byte[] content, char[] password)
      throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(new ByteArrayInputStream(content), password);
    for (String alias : Collections.list(store.aliases())) {
      if (store.getKey(alias, password) instanceof PrivateKey key) {
        return new Identity(key, List.of(store.getCertificateChain(alias)));
      }
    }
    throw new FileException(file, "holds no private key; export the certificate with its key");
  }

  private static Identity ofPem(Path file, String text, Path keyFile)
      throws GeneralSecurityException {
    String certificates =
        CERTIFICATE
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.joining("\n"));
    if (certificates.isEmpty()) {
      throw new FileException(file, "holds no certificate");
    }
    List<Certificate> chain =
        List.copyOf(
            CertificateFactory.getInstance("X.509")
                .generateCertificates(new ByteArrayInputStream(certificates.getBytes(ISO_8859_1))));
    String keyText = text(keyFile);
    Matcher key = PRIVATE_KEY.matcher(keyText);
    if (!key.find()) {
      throw new FileException(
          keyFile,
          keyText.contains("PRIVATE KEY")
              ? "holds an encrypted key, or one of an older form; convert it with: openssl pkey -in"
                  + " OLD.key -out NEW.key"
              : "holds no private key; name the key's file with --key");
    }
    try {
      return new Identity(keyOf(chain.get(0), Base64.getMimeDecoder().decode(key.group(1))), chain);
    } catch (GeneralSecurityException e) {
      throw new FileException(
          keyFile, "is not the RSA or elliptic key of the first certificate in " + file, e);
    }
  }

  /** A key of another certificate would let the server start, and then fail every connection. */
  private static PrivateKey keyOf(Certificate certificate, byte[] encoded)
      throws GeneralSecurityException {
    String kind = certificate.getPublicKey().getAlgorithm();
    PrivateKey key = KeyFactory.getInstance(kind).generatePrivate(new PKCS8EncodedKeySpec(encoded));
    Signature signature = Signature.getInstance(SIGNATURES.getOrDefault(kind, kind));
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    if (!signature.verify(signed)) {
      throw new GeneralSecurityException("the key and the certificate differ");
    }
    return key;
  }

  /** Returns when the certificate expires. */
  public Instant expiry() {
    return leaf().getNotAfter().toInstant();
  }

  private X509Certificate leaf() {
    return (X509Certificate) chain.get(0);
  }

  /** Returns the host names and addresses that the certificate is for, without any wildcard. */
  List<String> names() {
    try {
      return Stream.ofNullable(leaf().getSubjectAlternativeNames())
          .flatMap(Collection::stream)
          // RFC 5280 numbers a host name 2, and an address 7.
          .filter(name -> name.get(0).equals(2) || name.get(0).equals(7))
          .map(name -> name.get(1).toString().toLowerCase(Locale.ROOT))
          .filter(name -> !name.startsWith("*"))
          .toList();
    } catch (CertificateParsingException e) {
      return List.of();
    }
  }

  KeyStore store() {
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry(
          "server", key, STORE_PASSWORD.toCharArray(), chain.toArray(Certificate[]::new));
      return store;
    } catch (IOException | GeneralSecurityException e) {
      throw new UsageException("the certificate cannot be used: " + e.getMessage());
    }
  }
}
