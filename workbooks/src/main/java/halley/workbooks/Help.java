package halley.workbooks;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.Input;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The catalogue's help, as JSON and as Markdown, for the command line, the manual and the server.
 */
public final class Help {
  private Help() {}

  /** Describes a function for a program. */
  public static JsonObject json(Definition function) {
    JsonObject object = new JsonObject();
    object.addProperty("name", function.name());
    object.addProperty("category", function.category());
    object.addProperty("summary", function.summary());
    object.addProperty("background", function.kind() == Definition.Kind.BACKGROUND);
    object.add("arguments", json(function, function.arguments()));
    object.addProperty("example", function.example());
    object.addProperty("signature", function.signature());
    object.add("details", texts(function.details()));
    return object;
  }

  private static JsonArray json(Definition function, List<Input> inputs) {
    JsonArray array = new JsonArray();
    for (Input input : inputs) {
      JsonObject object = new JsonObject();
      object.addProperty("name", input.name());
      object.addProperty("help", input.fullHelp());
      object.addProperty("optional", input.optional());
      object.addProperty("single", input.isSingle());
      if (!input.choices().isEmpty()) {
        object.add("choices", texts(input.choices()));
      }
      if (!function.options(input).isEmpty()) {
        object.add("options", json(function, function.options(input)));
      }
      array.add(object);
    }
    return array;
  }

  private static JsonArray texts(List<String> texts) {
    JsonArray array = new JsonArray();
    texts.forEach(array::add);
    return array;
  }

  /**
   * Returns the reference: a section for each category, and in it one for each function but the
   * twins.
   *
   * @param example gives the text that shows a function's example, with a line feed at its end
   */
  public static String markdown(Catalogue catalogue, Function<Definition, String> example) {
    StringBuilder page = new StringBuilder();
    catalogue.functions().stream()
        .filter(function -> function.kind() != Definition.Kind.BLOCKING)
        .collect(Collectors.groupingBy(Definition::category, TreeMap::new, Collectors.toList()))
        .forEach(
            (category, functions) -> {
              page.append("\n## ").append(category).append('\n');
              functions.forEach(function -> describe(function, example.apply(function), page));
            });
    return page.toString();
  }

  private static void describe(Definition function, String example, StringBuilder page) {
    page.append(
        "\n### %s%s\n\n`%s`\n\n%s\n"
            .formatted(
                function.name(),
                function.kind() == Definition.Kind.BACKGROUND ? " ⏳" : "",
                function.signature(),
                function.summary()));
    function.details().forEach(paragraph -> page.append('\n').append(paragraph).append('\n'));
    table("Argument", function.listedArguments(), page);
    function
        .arguments()
        .forEach(
            argument -> table("In `" + argument.name() + "`", function.options(argument), page));
    page.append("\n```\n").append(example).append("```\n");
  }

  private static void table(String title, List<Input> inputs, StringBuilder page) {
    if (!inputs.isEmpty()) {
      page.append("\n| %s | Meaning |\n|---|---|\n".formatted(title));
      inputs.forEach(
          input -> page.append("| `%s` | %s |\n".formatted(input.name(), input.fullHelp())));
    }
  }
}
