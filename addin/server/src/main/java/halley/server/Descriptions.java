package halley.server;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Caller;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.Input;
import halley.templates.Template;
import halley.workbooks.Help;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What the server says of its catalogue in JSON: to its own page, and in OpenAPI to other programs.
 */
final class Descriptions {
  private final List<Definition> functions;
  private final Map<Definition, JsonArray> examples = new HashMap<>();

  Descriptions(Calculator shared) {
    Calculator calculator = shared.withOwnReasons(new Caller() {});
    functions = calculator.catalogue().functions();
    functions.forEach(function -> examples.put(function, Examples.arguments(function, calculator)));
  }

  JsonObject catalogue() {
    JsonArray described = new JsonArray();
    for (Definition function : functions) {
      if (function.kind() != Definition.Kind.BLOCKING) {
        JsonObject entry = Help.json(function);
        entry.addProperty("listed_arguments", function.listedArguments().size());
        entry.addProperty("takes_reference", function.takesReference());
        entry.add("example_arguments", examples.get(function));
        described.add(entry);
      }
    }
    JsonArray templates = new JsonArray();
    for (Template template : Template.all()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("name", template.name());
      entry.addProperty("summary", template.summary());
      templates.add(entry);
    }
    JsonObject all = new JsonObject();
    all.addProperty("version", Catalogue.version());
    all.add("functions", described);
    all.add("templates", templates);
    return all;
  }

  /** Completes the description of the routes with a schema for the call of each function. */
  JsonObject openApi(String routes) {
    JsonObject document = JsonParser.parseString(routes).getAsJsonObject();
    JsonObject schemas = document.getAsJsonObject("components").getAsJsonObject("schemas");
    JsonArray choices = schemas.getAsJsonObject("Call").getAsJsonArray("oneOf");
    for (Definition function : functions) {
      schemas.add(function.name(), schema(function));
      choices.add(reference(function.name()));
    }
    return document;
  }

  private JsonObject schema(Definition function) {
    JsonArray items = new JsonArray();
    for (Input argument : function.arguments()) {
      JsonObject item = reference("Argument");
      item.addProperty("title", argument.name());
      item.addProperty(
          "description",
          argument.fullHelp()
              + function.options(argument).stream()
                  .map(option -> "\n- `" + option.name() + "`: " + option.fullHelp())
                  .collect(Collectors.joining()));
      items.add(item);
    }
    JsonObject arguments = new JsonObject();
    arguments.addProperty("type", "array");
    if (!items.isEmpty()) {
      arguments.add("prefixItems", items);
    }
    arguments.addProperty("maxItems", items.size());
    JsonArray example = new JsonArray();
    example.add(examples.get(function));
    arguments.add("examples", example);
    JsonObject name = new JsonObject();
    name.addProperty("const", function.name());
    JsonObject properties = new JsonObject();
    properties.add("function", name);
    properties.add("arguments", arguments);
    JsonObject schema = new JsonObject();
    schema.addProperty("type", "object");
    schema.addProperty("title", function.signature());
    schema.addProperty("description", function.summary());
    schema.add("properties", properties);
    return schema;
  }

  private static JsonObject reference(String schema) {
    JsonObject reference = new JsonObject();
    reference.addProperty("$ref", "#/components/schemas/" + schema);
    return reference;
  }
}
