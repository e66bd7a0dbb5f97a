package halley.server;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says who may call. A page of another site can make a browser send requests to this machine, under
 * its own origin or under a name of its own that leads here, so both are checked beside the token.
 */
final class Gate {
  private static final Pattern HOST =
      Pattern.compile("(?:\\[([\\p{XDigit}:.]+)]|([\\w.-]+?)\\.?)(?::\\d+)?");
  private static final Pattern BEARER = Pattern.compile("(?i)bearer +(\\S+) *");

  private final Token token;
  private final Set<String> names = new HashSet<>(List.of("localhost", "127.0.0.1", "::1"));
  private final @Nullable String origin;

  /** Takes the name under which the server announces itself. */
  Gate(ServerSettings settings, String ownName) {
    token = settings.token();
    names.add(nameIn(ownName));
    Identity identity = settings.identity();
    if (identity != null) {
      names.addAll(identity.names());
    }
    URI url = settings.url();
    origin = url == null ? null : url.toString();
    if (url != null) {
      names.add(nameIn(url.getAuthority()));
    }
  }

  void check(Context request) {
    String host = Objects.requireNonNullElse(request.header("Host"), "");
    if (!names.contains(nameIn(host))
        && !nameIn(host).equals(nameIn(request.req().getLocalAddr()))) {
      throw new Refusal(
          HttpStatus.FORBIDDEN,
          "this server does not answer calls under that host name; start it with --url if the name"
              + " is its own");
    }
    String from = request.header("Origin");
    if (from != null
        && !from.equalsIgnoreCase(origin)
        && !from.equalsIgnoreCase(request.scheme() + "://" + host)) {
      throw new Refusal(
          HttpStatus.FORBIDDEN,
          "a page of another site may not call this server; behind a proxy, start the server with"
              + " --url");
    }
    Matcher bearer =
        BEARER.matcher(Objects.requireNonNullElse(request.header("Authorization"), ""));
    if (!bearer.matches()) {
      throw new Refusal(
          HttpStatus.UNAUTHORIZED,
          "a call needs the server's token, in the header Authorization: Bearer TOKEN");
    }
    if (!token.is(bearer.group(1))) {
      throw new Refusal(HttpStatus.UNAUTHORIZED, "the token is not this server's");
    }
  }

  /** Returns the name or address in "host:port". What has no such form stays as it is. */
  private static String nameIn(String authority) {
    Matcher host = HOST.matcher(authority);
    return (host.matches() ? Objects.requireNonNullElse(host.group(1), host.group(2)) : authority)
        .toLowerCase(Locale.ROOT);
  }
}
