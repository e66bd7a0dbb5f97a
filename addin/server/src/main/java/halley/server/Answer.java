package halley.server;

import com.google.gson.stream.JsonWriter;
import halley.sheet.catalogue.Message;
import halley.sheet.catalogue.Outcome;
import halley.workbooks.Json;
import halley.workbooks.Refresh;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a task ends with. */
sealed interface Answer {
  /** Writes the members of its JSON object. */
  void write(JsonWriter json) throws IOException;

  /** Returns about how much memory it holds. */
  long bytes();

  /** The result of a call. */
  record OfCall(Outcome outcome, boolean errorObjects) implements Answer {
    @Override
    public void write(JsonWriter json) throws IOException {
      List<Message> messages = outcome.messages();
      Json.call(
          outcome.value(),
          messages.size() < 2 ? messages : messages.stream().distinct().toList(),
          errorObjects,
          json);
    }

    @Override
    public long bytes() {
      return outcome.value().bytes();
    }
  }

  /**
   * The report of a refresh.
   *
   * @param problem why the workbook could not be refreshed, or null if it was
   * @param content the refreshed file, or nothing after a problem
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and too large to copy.
  record OfWorkbook(Refresh refresh, @Nullable String problem, byte[] content) implements Answer {
    private static final int FINDING_BYTES = 300;

    @Override
    public void write(JsonWriter json) throws IOException {
      Json.refresh(refresh, problem, json);
    }

    @Override
    public long bytes() {
      return content.length + (long) FINDING_BYTES * refresh.report().findings().size();
    }
  }
}
