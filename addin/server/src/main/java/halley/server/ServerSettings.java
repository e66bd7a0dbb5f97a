package halley.server;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * How a server is to run.
 *
 * @param host the name or address to listen on, or null for loopback
 * @param port 0 for a free one
 * @param identity its certificate, or null for plain HTTP
 * @param url where its users reach it, if not at that host and port
 * @param officeJs where the add-in loads Microsoft's script from
 * @param maxBodyBytes the largest body of a request
 * @param maxQueue the most long calls that may be open at a time; one client may have half
 */
public record ServerSettings(
    @Nullable String host,
    int port,
    @Nullable Identity identity,
    Token token,
    @Nullable URI url,
    URI officeJs,
    int maxBodyBytes,
    int maxQueue) {
  /** The port unless another is chosen. */
  public static final int USUAL_PORT = 8443;

  /** Microsoft's own copy of office.js. */
  public static final String USUAL_OFFICE_JS =
      "https://appsforoffice.microsoft.com/lib/1/hosted/office.js";

  /** The largest body unless another is chosen. */
  public static final int USUAL_BODY_MEGABYTES = 64;

  /** The length of the queue unless another is chosen. */
  public static final int USUAL_QUEUE = 4000;

  /** Returns the usual settings, for plain HTTP on a free port of loopback. */
  public static ServerSettings onLoopback(Token token) {
    return new ServerSettings(
        null,
        0,
        null,
        token,
        null,
        URI.create(USUAL_OFFICE_JS),
        USUAL_BODY_MEGABYTES << 20,
        USUAL_QUEUE);
  }
}
