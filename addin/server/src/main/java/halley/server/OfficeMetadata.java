package halley.server;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.Input;
import java.util.List;
import java.util.stream.Stream;

/**
 * Describes the catalogue as Office's functions.json. One entry that breaks a rule of Office's
 * stops the whole add-in.
 */
final class OfficeMetadata {
  private static final int MAX_NAME = 64;
  private static final int MAX_SUMMARY = 1024;
  private static final int MAX_HELP = 512;
  private static final int MAX_PARAMETERS = 128;

  private OfficeMetadata() {}

  /** Tells whether Office takes a function, as it does all but some that an extension may add. */
  static boolean fits(Definition function) {
    return function.name().length() >= 3
        && function.name().length() <= MAX_NAME
        && function.arguments().size() <= MAX_PARAMETERS;
  }

  static JsonObject of(List<Definition> functions, String url) {
    JsonArray entries = new JsonArray();
    functions.forEach(function -> entries.add(entry(function, url)));
    JsonObject all = new JsonObject();
    all.addProperty("allowErrorForDataTypeAny", true);
    all.add("functions", entries);
    return all;
  }

  private static JsonObject entry(Definition function, String url) {
    JsonArray parameters = new JsonArray();
    // Office allows no required parameter after an optional one. Halley still refuses a blank
    // there.
    boolean optional = false;
    for (Input argument : function.arguments()) {
      optional |= argument.optional();
      JsonObject parameter = anyMatrix();
      parameter.addProperty("name", clipped(argument.name(), "argument", MAX_NAME));
      parameter.addProperty("description", clipped(argument.fullHelp(), argument.name(), MAX_HELP));
      parameter.addProperty("optional", optional);
      parameters.add(parameter);
    }
    JsonObject options = new JsonObject();
    Stream.of("cancelable", "requiresAddress", "requiresParameterAddresses")
        .forEach(option -> options.addProperty(option, true));
    JsonObject entry = new JsonObject();
    entry.addProperty("id", function.name());
    entry.addProperty("name", function.name());
    entry.addProperty("description", clipped(summary(function), function.name(), MAX_SUMMARY));
    entry.addProperty("helpUrl", url + "/help#" + HelpPage.anchor(function));
    entry.add("parameters", parameters);
    entry.add("result", anyMatrix());
    entry.add("options", options);
    return entry;
  }

  /**
   * A twin's own summary promises Data Tables and Goal Seek, which no Office.js function can serve.
   */
  private static String summary(Definition function) {
    return function.kind() == Definition.Kind.BLOCKING
        ? "The same as "
            + function.baseName()
            + ", for workbooks that are also used with Halley's add-in for Windows."
        : function.summary();
  }

  private static JsonObject anyMatrix() {
    JsonObject type = new JsonObject();
    type.addProperty("type", "any");
    type.addProperty("dimensionality", "matrix");
    return type;
  }

  private static String clipped(String text, String ifBlank, int length) {
    String plain = (text.isBlank() ? ifBlank : text).replace("`", "");
    return plain.length() <= length ? plain : plain.substring(0, length - 1) + "…";
  }
}
