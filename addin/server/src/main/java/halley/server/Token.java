package halley.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import halley.headless.files.FileException;
import halley.workbooks.UsageException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;

/** The secret that a call must bring. Nothing prints it. */
public final class Token {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int RANDOM_BYTES = 24;

  private final byte[] secret;

  private Token(byte[] secret) {
    this.secret = secret;
  }

  /**
   * Takes a token that a user chose.
   *
   * @param source where it comes from, for a message
   */
  public static Token of(String text, String source) {
    String token = text.replace("\uFEFF", "").strip();
    if (!token.matches("[!-~]+")) {
      throw new UsageException(
          source + " must hold a token of ASCII letters, digits and signs, with no space in it");
    }
    return new Token(token.getBytes(ISO_8859_1));
  }

  /**
   * Reads the token of a file, which is first made if need be. Only its owner can then read the
   * file.
   */
  public static Token keptIn(Path file) {
    try {
      if (!Files.exists(file)) {
        create(file);
      }
      PrivateFiles.restrict(file);
      return of(new String(Files.readAllBytes(file), UTF_8), file.toString());
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
  }

  private static void create(Path file) throws IOException {
    Path draft = PrivateFiles.draft(file, (unguessable() + "\n").getBytes(UTF_8));
    try {
      Files.move(draft, file);
    } catch (FileAlreadyExistsException e) {
      // Another server has just made it.
      Files.delete(draft);
    }
  }

  /** Returns a text that nobody can guess, of letters and digits alone. */
  static String unguessable() {
    byte[] bytes = new byte[RANDOM_BYTES];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** Tells whether the token is short enough to be guessed. */
  public boolean isShort() {
    return secret.length < 16;
  }

  /** Compares in a time that does not depend on the secret. */
  boolean is(String offered) {
    return MessageDigest.isEqual(offered.getBytes(UTF_8), secret);
  }
}
