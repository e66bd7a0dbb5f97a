package halley.server;

import halley.numerics.Decimals;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Bounds the requests that are being read or calculated at a time, in number and in bytes. */
final class Intake {
  /** Each holds one of the server's threads. */
  static final int MAX_REQUESTS = 160;

  private static final int MAX_REQUESTS_OF_A_CLIENT = MAX_REQUESTS / 2;

  /** A body takes several times its size once it is read into cells. */
  private static final int HEAP_PER_BODY_BYTE = 32;

  /** What to do with a body. */
  @FunctionalInterface
  interface Use {
    void of(byte[] body) throws IOException;
  }

  private final int maxBodyBytes;
  private final long budget = Runtime.getRuntime().maxMemory() / HEAP_PER_BODY_BYTE;
  private final Map<String, Integer> byClient = new HashMap<>();
  private int requests;
  private long bytes;

  Intake(int maxBodyBytes) {
    this.maxBodyBytes = maxBodyBytes;
  }

  /** Reads a body that must be declared as JSON, which a form of another site cannot do. */
  void readJson(Context request, Use use) throws IOException {
    checkSize(request.req().getContentLengthLong());
    if (!String.valueOf(request.contentType()).matches("(?i)application/json\\s*(;.*)?")) {
      throw new Refusal(
          HttpStatus.UNSUPPORTED_MEDIA_TYPE,
          "the body must be JSON, sent with the header Content-Type: application/json");
    }
    read(request, use);
  }

  void read(Context request, Use use) throws IOException {
    long declared = request.req().getContentLengthLong();
    checkSize(declared);
    String client = Clients.nameOf(request);
    long size = Math.max(0, declared);
    enter(client, size);
    try {
      byte[] body = request.bodyInputStream().readNBytes(maxBodyBytes + 1);
      checkSize(body.length);
      // A body that comes in chunks declares no length.
      count(body.length - size);
      size = body.length;
      use.of(body);
    } catch (OutOfMemoryError e) {
      throw Refusal.tooLarge(
          "the request is too large for the memory that the server has left; send less at a time");
    } finally {
      leave(client, size);
    }
  }

  private void checkSize(long size) {
    if (size > maxBodyBytes) {
      throw Refusal.tooLarge(
          "the body is past the limit of %s MB; send less at a time, or start the server with a larger --max-body"
              .formatted(Decimals.brief(maxBodyBytes / (double) (1 << 20))));
    }
  }

  private synchronized void enter(String client, long size) {
    if (requests == MAX_REQUESTS
        || (!client.isEmpty() && byClient.getOrDefault(client, 0) == MAX_REQUESTS_OF_A_CLIENT)) {
      throw Refusal.busy("the server is answering as many requests as it can");
    }
    // A small request always gets in, so that a large one does not hold up others' cells.
    if (size > budget / MAX_REQUESTS && bytes > budget / 2 && bytes + size > budget) {
      throw Refusal.busy("the server is reading as much data as its memory allows");
    }
    requests++;
    bytes += size;
    byClient.merge(client, 1, Integer::sum);
  }

  private synchronized void count(long more) {
    bytes += more;
  }

  private synchronized void leave(String client, long size) {
    requests--;
    bytes -= size;
    byClient.computeIfPresent(client, (name, count) -> count == 1 ? null : count - 1);
  }
}
