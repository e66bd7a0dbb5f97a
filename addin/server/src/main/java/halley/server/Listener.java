package halley.server;

import halley.workbooks.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import java.util.Objects;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/**
 * The one socket on which the server listens. It is bound first, so that a port in use is told at
 * once and port 0 is known.
 */
final class Listener {
  private static final int BACKLOG = 1024;

  private final ServerSettings settings;
  private final InetAddress address;
  private final ServerSocketChannel socket;

  Listener(ServerSettings settings) {
    this.settings = settings;
    String host = Objects.requireNonNullElse(settings.host(), "127.0.0.1");
    try {
      address = InetAddress.getAllByName(host)[0];
      // Left to itself, Java listens for an IPv4 address on an IPv6 socket.
      socket =
          ServerSocketChannel.open(
              address instanceof Inet4Address
                  ? StandardProtocolFamily.INET
                  : StandardProtocolFamily.INET6);
      bind();
    } catch (UnknownHostException e) {
      throw new UsageException(
          "--host " + host + " is no address, and no name that this machine knows");
    } catch (IOException | UnsupportedOperationException e) {
      throw new UsageException(
          "cannot listen on %s, port %s: %s; choose another --host or --port, or --port 0 for a free one"
              .formatted(host, settings.port(), e.getMessage()));
    }
  }

  private void bind() throws IOException {
    try {
      socket.bind(new InetSocketAddress(address, settings.port()), BACKLOG);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  boolean isLoopback() {
    return address.isLoopbackAddress();
  }

  /** Returns the name or address under which clients are told to reach it, as a URL writes it. */
  String name() {
    String host = settings.host();
    Identity identity = settings.identity();
    if (host != null && !address.isAnyLocalAddress()) {
      return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    }
    if (identity != null) {
      List<String> names = identity.names().stream().filter(name -> !name.contains(":")).toList();
      if (host == null || !names.isEmpty()) {
        return host == null ? "localhost" : names.get(0);
      }
    }
    try {
      return host == null ? address.getHostAddress() : InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return "localhost";
    }
  }

  URI url() {
    URI chosen = settings.url();
    return chosen != null
        ? chosen
        : URI.create(
            (settings.identity() == null ? "http://" : "https://") + name() + ":" + port());
  }

  int port() {
    return socket.socket().getLocalPort();
  }

  ServerConnector connector(org.eclipse.jetty.server.Server jetty, HttpConfiguration http) {
    http.setSendServerVersion(false);
    Identity identity = settings.identity();
    SslContextFactory.Server tls = null;
    if (identity != null) {
      tls = new SslContextFactory.Server();
      tls.setKeyStore(identity.store());
      tls.setKeyStorePassword(Identity.STORE_PASSWORD);
      // The gate judges the host name, and says why it refuses one.
      http.addCustomizer(new SecureRequestCustomizer(false));
    }
    ServerConnector connector = new ServerConnector(jetty, tls, new HttpConnectionFactory(http));
    connector.setShutdownIdleTimeout(100);
    try {
      connector.open(socket);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return connector;
  }
}
