package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import halley.sheet.catalogue.Catalogue;
import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A formula written against a release keeps working. With -Dhalley.record=VERSION, today's
 * catalogue is first recorded as that release.
 */
class ReleasedFunctionsTest {
  @BeforeAll
  static void recordARelease() throws IOException {
    String version = System.getProperty("halley.record");
    if (version != null) {
      Files.createDirectories(folder(version));
      Files.write(
          folder(version).resolve("signatures.jsonl"),
          Catalogue.standard().functions().stream()
              .map(function -> CatalogueRecord.signature(function).toString())
              .toList());
      Files.write(
          folder(version).resolve("results.jsonl"),
          CatalogueRecord.results().stream().map(JsonObject::toString).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = "0.1.0")
  void argumentsOptionsChoicesAndDefaultsStay(String release) throws IOException {
    for (JsonObject was : read(release, "signatures.jsonl")) {
      String name = was.get("name").getAsString();
      assertThat(Catalogue.standard().find(name)).as(name).isPresent();
      JsonObject is = CatalogueRecord.signature(Catalogue.standard().find(name).orElseThrow());
      assertThat(is.get("kind")).as(name).isEqualTo(was.get("kind"));
      assertThat(names(is, "arguments"))
          .as(name)
          .startsWith(names(was, "arguments").toArray(String[]::new));
      holds(name, was, is, "arguments");
    }
  }

  private static void holds(String place, JsonObject was, JsonObject is, String list) {
    assertThat(names(is, list)).as(place).containsAll(names(was, list));
    for (JsonElement element : items(is, list)) {
      JsonObject now = element.getAsJsonObject();
      String at = place + ", " + now.get("name").getAsString();
      int index = names(was, list).indexOf(now.get("name").getAsString());
      JsonObject then = index < 0 ? null : items(was, list).get(index).getAsJsonObject();
      if (then == null || then.get("optional").getAsBoolean()) {
        assertThat(now.get("optional").getAsBoolean()).as(at + " may be left out").isTrue();
      }
      if (then != null) {
        if (then.has("default")) {
          assertThat(now.get("default")).as(at).isEqualTo(then.get("default"));
        }
        assertThat(items(now, "choices")).as(at).containsAll(items(then, "choices"));
        holds(at, then, now, "options");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = "0.1.0")
  void resultsKeepTheirPlacesAndTheirBits(String release) throws IOException {
    Corrections corrections = new Corrections();
    for (JsonObject was : read(release, "results.jsonl")) {
      String subject = release + " " + was.get("subject").getAsString();
      JsonObject answer = CatalogueRecord.evaluate(was.get("formula").getAsString());
      JsonArray rows = answer.getAsJsonArray("values");
      if (rows.size() < was.get("rows").getAsInt()) {
        corrections.add(subject, "rows", was.get("rows"), rows.size() + " " + answer.get("why"));
        continue;
      }
      JsonArray kept = was.getAsJsonArray("values");
      for (int r = 0; r < kept.size(); r++) {
        JsonArray then = kept.get(r).getAsJsonArray();
        JsonArray now = rows.get(r).getAsJsonArray();
        for (int c = 0; c < then.size(); c++) {
          Object is = c < now.size() ? figure(now.get(c)) : "nothing";
          if (!figure(then.get(c)).equals(is)) {
            corrections.add(subject, "R" + (r + 1) + "C" + (c + 1), figure(then.get(c)), is);
          }
        }
      }
    }
    corrections.areAllListed(
        subject -> subject.startsWith(release + " ") && !subject.contains(".xlsx"));
  }

  private static Object figure(JsonElement cell) {
    return cell.isJsonPrimitive() && cell.getAsJsonPrimitive().isNumber()
        ? (Object) cell.getAsDouble()
        : cell.toString();
  }

  private static List<JsonElement> items(JsonObject owner, String list) {
    return owner.has(list) ? owner.getAsJsonArray(list).asList() : List.of();
  }

  private static List<String> names(JsonObject owner, String list) {
    return items(owner, list).stream()
        .map(item -> item.getAsJsonObject().get("name").getAsString())
        .toList();
  }

  private static List<JsonObject> read(String release, String file) throws IOException {
    List<String> lines = Files.readAllLines(folder(release).resolve(file));
    assertThat(lines).isNotEmpty();
    return lines.stream().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
  }

  private static Path folder(String release) {
    return Shared.projectRoot().resolve("released").resolve(release);
  }
}
