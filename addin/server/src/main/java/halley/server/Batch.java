package halley.server;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import halley.headless.syntax.Expr;
import halley.headless.syntax.Parser;
import halley.headless.syntax.SyntaxException;
import halley.numerics.Decimals;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.sheet.catalogue.Outcome;
import halley.sheet.read.Dates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The calls of one request.
 *
 * @param errorObjects whether the client wants an error cell as an object, and not as a text
 */
record Batch(List<Item> items, boolean errorObjects) {
  static final int MAX_CALLS = 100_000;

  /** One call of a batch. */
  sealed interface Item {}

  /** A call that can be made. */
  record Ready(Definition function, Call call) implements Item {}

  /** A call that could not be read, with the outcome that says why. */
  record Faulty(Outcome outcome) implements Item {}

  static Batch read(byte[] body, Catalogue catalogue) {
    Reader reader = new Reader(catalogue);
    JsonBody.read(body, reader::member);
    if (!reader.hasCalls) {
      throw Refusal.malformed(Reader.EXPECTED);
    }
    return new Batch(reader.drafts.stream().map(reader::finish).toList(), reader.errorObjects);
  }

  /** A call whose members, which come in any order, are being read. */
  private static final class Draft {
    private final List<Grid> arguments = new ArrayList<>();
    private @Nullable String function;
    private @Nullable Address cell;
    private @Nullable Address target;
    private @Nullable String problem;

    void fail(String why) {
      problem = problem == null ? why : problem;
    }
  }

  private static final class Reader {
    private static final String EXPECTED =
        "the body must be as {\"calls\": [{\"function\": \"NAME\", \"arguments\": [...]}]}";

    private final Catalogue catalogue;
    private final ArgumentReader arguments = new ArgumentReader();
    private final List<Draft> drafts = new ArrayList<>();

    /** Looking for the nearest name is slow, and a batch repeats its mistakes. */
    private final Map<String, String> suggestions = new HashMap<>();

    private boolean hasCalls;
    private boolean errorObjects;
    private Dates dates = Dates.FROM_1900;

    Reader(Catalogue catalogue) {
      this.catalogue = catalogue;
    }

    void member(String name, JsonReader json) throws IOException {
      switch (name) {
        case "calls" -> calls(json);
        case "error_objects" -> {
          JsonBody.expect(json, JsonToken.BOOLEAN, "error_objects must be true or false");
          errorObjects = json.nextBoolean();
        }
        case "date_system" ->
            dates =
                switch (json.peek() == JsonToken.NUMBER ? json.nextString() : "") {
                  case "1900" -> Dates.FROM_1900;
                  case "1904" -> Dates.FROM_1904;
                  default -> throw Refusal.malformed("date_system must be 1900 or 1904");
                };
        default ->
            throw Refusal.malformed(
                JsonBody.unknown(name, "calls, date_system or error_objects")
                    + ", and "
                    + EXPECTED);
      }
    }

    private void calls(JsonReader json) throws IOException {
      JsonBody.expect(json, JsonToken.BEGIN_ARRAY, EXPECTED);
      hasCalls = true;
      for (json.beginArray(); json.hasNext(); ) {
        if (drafts.size() == MAX_CALLS) {
          throw Refusal.tooLarge(
              "the batch is past the limit of " + Decimals.grouped(MAX_CALLS) + " calls");
        }
        JsonBody.expect(json, JsonToken.BEGIN_OBJECT, EXPECTED);
        Draft draft = new Draft();
        JsonBody.members(json, (name, value) -> member(draft, name, value));
        drafts.add(draft);
      }
      json.endArray();
    }

    private void member(Draft draft, String name, JsonReader json) throws IOException {
      boolean isText = json.peek() == JsonToken.STRING;
      if (name.equals("function") && isText) {
        draft.function = json.nextString().strip();
      } else if (name.equals("arguments") && json.peek() == JsonToken.BEGIN_ARRAY) {
        arguments(draft, json);
      } else if (name.equals("cell") && isText) {
        draft.cell = address(draft, json.nextString());
      } else if (name.equals("target") && isText) {
        draft.target = address(draft, json.nextString());
      } else {
        json.skipValue();
        draft.fail(
            switch (name) {
              case "arguments" ->
                  "arguments must be an array, in the order of the function's signature";
              case "function", "cell", "target" -> name + " must be a text";
              default -> JsonBody.unknown(name, "function, arguments, cell or target");
            });
      }
    }

    private void arguments(Draft draft, JsonReader json) throws IOException {
      for (json.beginArray(); json.hasNext(); ) {
        try {
          draft.arguments.add(arguments.read(json));
        } catch (SheetException e) {
          draft.arguments.add(Grid.BLANK);
          draft.fail("argument " + draft.arguments.size() + " " + e.reason());
        }
      }
      json.endArray();
    }

    /** The sheet's name is only a key, so it is taken in whatever way the client quotes it. */
    private static @Nullable Address address(Draft draft, String text) {
      int mark = text.lastIndexOf('!');
      String sheet = text.substring(0, Math.max(0, mark));
      String cells = text.substring(mark + 1);
      try {
        if (text.length() <= 300 && Parser.parse(cells) instanceof Expr.Cells read) {
          return read.on(
                  sheet.matches("'.+'") ? sheet.substring(1, mark - 1).replace("''", "'") : sheet)
              .corner();
        }
      } catch (SyntaxException e) {
        // It is told below, as any other text is.
      }
      draft.fail(JsonBody.quote(text) + " is no address, such as Sheet1!B2");
      return null;
    }

    Item finish(Draft draft) {
      String name = draft.function;
      Optional<Definition> function = name == null ? Optional.empty() : catalogue.find(name);
      if (name != null && function.isEmpty()) {
        return new Faulty(Outcome.failure("", new SheetException(CellError.NAME, unknown(name))));
      }
      if (draft.problem != null || function.isEmpty()) {
        return new Faulty(
            Outcome.failure(
                function.map(Definition::baseName).orElse(""),
                SheetException.wrongInput(
                    Objects.requireNonNullElse(draft.problem, "the call names no function"))));
      }
      return new Ready(function.get(), new Call(draft.arguments, draft.cell, draft.target, dates));
    }

    private String unknown(String name) {
      String shown = name.substring(0, Math.min(name.length(), 64)).toUpperCase(Locale.ROOT);
      return "the function "
          + shown
          + " is not known here"
          + suggestions.computeIfAbsent(shown, catalogue::suggestion);
    }
  }
}
