package halley.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.net.URLEncoder;
import java.util.Locale;

/** Writes the server's JSON replies. */
final class Replies {
  static final String JSON = "application/json; charset=utf-8";

  /** How much of a refused body is read and dropped. */
  private static final long MAX_DROPPED_BYTES = 1L << 30;

  /** Writes the members of an object. */
  @FunctionalInterface
  interface Members {
    void write(JsonWriter json) throws IOException;
  }

  private Replies() {}

  /** Streams an object, so that a large result is never held as text. */
  static void send(Context request, Members members) {
    try {
      write(members, request.contentType(JSON).res().getOutputStream());
    } catch (IOException clientHasGone) {
      // There is nobody left to tell.
      return;
    }
  }

  private static void write(Members members, OutputStream out) throws IOException {
    JsonWriter json = new JsonWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
    members.write(json.beginObject());
    json.endObject().close();
  }

  static void refuse(Context request, Refusal refusal) {
    if (request.res().isCommitted()) {
      return;
    }
    request.res().resetBuffer();
    request.status(refusal.status());
    if (refusal.status() == HttpStatus.UNAUTHORIZED) {
      request.header("WWW-Authenticate", "Bearer");
    } else if (refusal.status() == HttpStatus.TOO_MANY_REQUESTS) {
      request.header("Retry-After", "1");
    }
    try {
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      write(json -> json.name("message").value(refusal.getMessage()), text);
      // Most clients send all of a body before they read the reply, and would see only a broken
      // connection.
      if (request.header("Expect") == null
          && request.req().getContentLengthLong() <= MAX_DROPPED_BYTES) {
        request.contentType(JSON);
        text.writeTo(request.res().getOutputStream());
        request.res().flushBuffer();
        drop(request.bodyInputStream());
      } else {
        request.contentType(JSON).result(text.toByteArray());
      }
    } catch (IOException clientHasGone) {
      return;
    }
  }

  private static void drop(InputStream body) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long dropped = 0;
    for (int count = 0; count >= 0 && dropped < MAX_DROPPED_BYTES; count = body.read(buffer)) {
      dropped += count;
    }
  }

  /** Offers a workbook for download. */
  static void attach(Context request, String name, byte[] content) {
    request
        .header(
            "Content-Disposition",
            "attachment; filename*=UTF-8''"
                + URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A"))
        .contentType(
            name.toLowerCase(Locale.ROOT).endsWith(".xlsm")
                ? "application/vnd.ms-excel.sheet.macroEnabled.12"
                : "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
        .result(content);
  }
}
