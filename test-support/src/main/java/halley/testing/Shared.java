package halley.testing;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;

/** The reference data in the {@code shared} folder beside the project. */
public final class Shared {
  private Shared() {}

  /** Returns the project's top folder. */
  public static Path projectRoot() {
    return Path.of(System.getProperty("halley.root", "..")).toAbsolutePath().normalize();
  }

  /** Returns a reference file. Skips the test, saying so, only if the whole folder is absent. */
  public static Path file(String name) {
    return path("reference/" + name);
  }

  /** Returns any path inside the shared folder, and skips the test as {@link #file} does. */
  public static Path path(String name) {
    Path shared = projectRoot().resolveSibling("shared");
    if (!Files.isDirectory(shared)) {
      String reason = "Skipped: there is no ../shared folder to read " + name + " from.";
      System.err.println(reason);
      Assumptions.abort(reason);
    }
    return shared.resolve(name);
  }

  /** Reads a JSON reference file. */
  public static JsonObject json(String name) {
    return JsonParser.parseString(text(name)).getAsJsonObject();
  }

  /** Reads a plain CSV reference file, header included. */
  public static List<List<String>> lines(String name) {
    return text(name).lines().map(line -> List.of(line.split(",", -1))).toList();
  }

  /** Reads a plain CSV reference file as one map a row, keyed by the header. */
  public static List<Map<String, String>> records(String name) {
    List<List<String>> lines = lines(name);
    List<Map<String, String>> records = new ArrayList<>();
    for (List<String> line : lines.subList(1, lines.size())) {
      Map<String, String> record = new HashMap<>();
      for (int i = 0; i < line.size(); i++) {
        record.put(lines.get(0).get(i), line.get(i));
      }
      records.add(record);
    }
    return records;
  }

  /** Returns a JSON array of numbers, with NaN for null. */
  public static double[] numbers(JsonElement array) {
    return array.getAsJsonArray().asList().stream()
        .mapToDouble(element -> element.isJsonNull() ? Double.NaN : element.getAsDouble())
        .toArray();
  }

  private static String text(String name) {
    try {
      return Files.readString(file(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
