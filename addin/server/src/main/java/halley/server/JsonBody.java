package halley.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import halley.sheet.Cell;
import halley.sheet.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a request's body strictly, as one JSON object. */
final class JsonBody {
  /** An error cell of a whole column lies this deep. */
  private static final int MAX_NESTING = 8;

  private static final Pattern PLACE = Pattern.compile("at line \\d+ column \\d+");

  /** Reads the value of one member. */
  @FunctionalInterface
  interface Member {
    void read(String name, JsonReader json) throws IOException;
  }

  private JsonBody() {}

  static void read(byte[] body, Member member) {
    try (JsonReader json =
        new JsonReader(new InputStreamReader(new ByteArrayInputStream(body), UTF_8.newDecoder()))) {
      json.setStrictness(Strictness.STRICT);
      json.setNestingLimit(MAX_NESTING);
      expect(json, JsonToken.BEGIN_OBJECT, "the body must be an object");
      members(json, member);
      expect(json, JsonToken.END_DOCUMENT, "the body must be one object");
    } catch (CharacterCodingException e) {
      throw Refusal.malformed("the body is not in UTF-8");
    } catch (IOException e) {
      String said = String.valueOf(e.getMessage());
      Matcher place = PLACE.matcher(said);
      throw Refusal.malformed(
          (said.startsWith("Nesting limit")
                  ? "the JSON is nested past the limit of " + MAX_NESTING + " levels"
                  : "the body is not well-formed JSON")
              + (place.find() ? ", " + place.group() : "")
              + (Pattern.compile("[\\[,:]\\s*-?(NaN|Infinity)")
                      .matcher(new String(body, UTF_8))
                      .find()
                  ? "; JSON has no NaN or Infinity, and a blank is null"
                  : ""));
    }
  }

  /** Reads an object, in which no member may stand twice. */
  static void members(JsonReader json, Member member) throws IOException {
    Set<String> seen = new HashSet<>();
    json.beginObject();
    while (json.hasNext()) {
      String name = json.nextName();
      if (!seen.add(name)) {
        throw Refusal.malformed("the member " + quote(name) + " stands twice in one object");
      }
      member.read(name, json);
    }
    json.endObject();
  }

  static void expect(JsonReader json, JsonToken token, String otherwise) throws IOException {
    if (json.peek() != token) {
      throw Refusal.malformed(otherwise);
    }
  }

  /** Words that a member is not one of those that are listed. */
  static String unknown(String name, String known) {
    return "the member " + quote(name) + " is not known; expected " + known;
  }

  static String quote(String text) {
    return Words.quote(Cell.of(text));
  }
}
