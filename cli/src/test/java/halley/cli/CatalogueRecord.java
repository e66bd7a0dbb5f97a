package halley.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Describes today's catalogue as the files of a release record it, one JSON object a line. */
final class CatalogueRecord {
  private static final int ROWS_KEPT = 25;

  private CatalogueRecord() {}

  static JsonObject signature(Definition function) {
    JsonObject signature = new JsonObject();
    signature.addProperty("name", function.name());
    signature.addProperty("kind", function.kind().name());
    signature.add("arguments", inputs(function, function.arguments()));
    return signature;
  }

  private static JsonArray inputs(Definition function, List<Input> inputs) {
    JsonArray all = new JsonArray();
    for (Input input : inputs) {
      JsonObject one = new JsonObject();
      one.addProperty("name", input.name());
      one.addProperty("optional", input.optional());
      if (!input.byDefault().isEmpty()) {
        one.addProperty("default", input.byDefault());
      }
      JsonArray choices = new JsonArray();
      choices(input).forEach(choices::add);
      if (!choices.isEmpty()) {
        one.add("choices", choices);
      }
      // A twin shares its options with the background function.
      if (!function.options(input).isEmpty() && function.kind() != Definition.Kind.BLOCKING) {
        one.add("options", inputs(function, function.options(input)));
      }
      all.add(one);
    }
    return all;
  }

  private static Stream<String> choices(Input input) {
    return input.type().isEnum()
        ? Arrays.stream(input.type().getEnumConstants())
            .map(choice -> ((Enum<?>) choice).name().toLowerCase(Locale.ROOT))
        : Stream.empty();
  }

  /** Returns the result of each example, and of each choice of each option that it accepts. */
  static List<JsonObject> results() {
    List<JsonObject> results = new ArrayList<>();
    for (Definition function : Catalogue.standard().functions()) {
      if (function.kind() == Definition.Kind.BLOCKING || function.name().startsWith("HALLEY_")) {
        continue;
      }
      results.add(result(function.name(), function.example()));
      for (int at = 0; at < function.arguments().size(); at++) {
        for (Input option : function.options(function.arguments().get(at))) {
          for (String choice : choices(option).toList()) {
            String setting = option.name() + "=" + choice;
            if (!choice.equals(option.byDefault())) {
              results.add(result(function.name() + " " + setting, with(function, at, setting)));
            }
          }
        }
      }
    }
    results.removeIf(result -> !result.has("values"));
    return results;
  }

  /** Returns a function's example with one more setting in an argument that is a text. */
  static String with(Definition function, int at, String setting) {
    List<String> arguments = arguments(function.example());
    String name = setting.substring(0, setting.indexOf('='));
    String others =
        at < arguments.size()
            ? arguments.get(at).replace("\"", "").replaceAll("\\b" + name + "=[^;]*;?", "").strip()
            : "";
    return replacing(function, at, '"' + (others.isEmpty() ? "" : others + "; ") + setting + '"');
  }

  /** Returns a function's example with another value for an argument. */
  static String replacing(Definition function, int at, String value) {
    List<String> arguments = arguments(function.example());
    while (arguments.size() <= at) {
      arguments.add("");
    }
    arguments.set(at, value);
    return function.name() + "(" + String.join(", ", arguments) + ")";
  }

  private static List<String> arguments(String formula) {
    List<String> arguments = new ArrayList<>();
    int start = formula.indexOf('(') + 1;
    int depth = 0;
    boolean quoted = false;
    for (int i = start; i < formula.length(); i++) {
      char c = formula.charAt(i);
      quoted ^= c == '"';
      if (!quoted && depth == 0 && (c == ',' || c == ')')) {
        arguments.add(formula.substring(start, i).strip());
        start = i + 1;
      } else if (!quoted) {
        depth += "({".indexOf(c) >= 0 ? 1 : ")}".indexOf(c) >= 0 ? -1 : 0;
      }
    }
    return arguments;
  }

  private static JsonObject result(String subject, String formula) {
    JsonObject result = new JsonObject();
    JsonObject answer = evaluate(formula);
    if (answer.get("error").isJsonNull()) {
      JsonArray rows = answer.getAsJsonArray("values");
      JsonArray kept = new JsonArray();
      rows.asList().stream().limit(ROWS_KEPT).forEach(kept::add);
      result.addProperty("subject", subject);
      result.addProperty("formula", formula);
      result.addProperty("rows", rows.size());
      result.add("values", kept);
    }
    return result;
  }

  static JsonObject evaluate(String formula) {
    return JsonParser.parseString(Run.of("eval", "--json", formula).out()).getAsJsonObject();
  }
}
