package halley.server;

import halley.sheet.catalogue.Calculator;
import io.javalin.http.Context;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The clients that named themselves, of which the most recent are remembered. */
final class Clients {
  static final String HEADER = "Halley-Client";

  private static final int MAX_CLIENTS = 500;
  private static final int MAX_CELLS_WITH_REASONS = 200_000;
  private static final Pattern NAME = Pattern.compile("[\\w.-]{1,64}");

  private final Calculator shared;
  private final Map<String, Client> byName = new LinkedHashMap<>(16, 0.75f, true);

  Clients(Calculator shared) {
    this.shared = shared;
  }

  /** Returns the name that a request gives its client, or "". */
  static String nameOf(Context request) {
    String name = Objects.requireNonNullElse(request.header(HEADER), "");
    if (!name.isEmpty() && !NAME.matcher(name).matches()) {
      throw Refusal.malformed(
          "the header "
              + HEADER
              + " takes up to 64 letters, digits, dots, hyphens and underscores");
    }
    return name;
  }

  /** Returns a request's client. A request that names none is a client of its own. */
  Client of(Context request) {
    String name = nameOf(request);
    return name.isEmpty() ? new Client(name, shared) : named(name);
  }

  private synchronized Client named(String name) {
    Client client = byName.get(name);
    if (client == null) {
      makeRoom();
      client = new Client(name, shared);
      byName.put(name, client);
    }
    return client;
  }

  /**
   * Nothing says when a workbook is closed, so the clients that have been silent for longest go.
   */
  private void makeRoom() {
    long cells =
        byName.values().stream().mapToLong(client -> client.calculator().cellsWithReasons()).sum();
    Iterator<Client> oldest = byName.values().iterator();
    while (byName.size() >= MAX_CLIENTS || (cells > MAX_CELLS_WITH_REASONS && oldest.hasNext())) {
      cells -= oldest.next().calculator().cellsWithReasons();
      oldest.remove();
    }
  }
}
