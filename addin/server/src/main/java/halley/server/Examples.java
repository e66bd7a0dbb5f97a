package halley.server;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import halley.headless.book.Book;
import halley.headless.builtins.Builtins;
import halley.headless.calc.Engine;
import halley.headless.calc.Result;
import halley.headless.syntax.Expr;
import halley.headless.syntax.Parser;
import halley.headless.syntax.SyntaxException;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Definition;
import halley.workbooks.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;

/**
 * The arguments of each function's example as cells, for the page's form and the API's description.
 */
final class Examples {
  private Examples() {}

  /**
   * Returns an array with the rows of each argument, or an empty one if the example cannot be read.
   */
  static JsonArray arguments(Definition function, Calculator calculator) {
    StringWriter text = new StringWriter();
    try {
      JsonWriter json = new JsonWriter(text).beginArray();
      for (Expr argument :
          callOf(function, Parser.parse(function.example()))
              .map(Expr.Invoke::arguments)
              .orElse(List.of())) {
        Json.cells(value(argument, calculator), true, json);
      }
      json.endArray();
    } catch (IOException | SyntaxException e) {
      return new JsonArray();
    }
    return JsonParser.parseString(text.toString()).getAsJsonArray();
  }

  /** An example may pick one figure from the function's table. */
  private static Optional<Expr.Invoke> callOf(Definition function, Expr formula) {
    if (!(formula instanceof Expr.Invoke call)) {
      return Optional.empty();
    }
    return call.function().equals(function.name())
        ? Optional.of(call)
        : call.arguments().stream()
            .flatMap(argument -> callOf(function, argument).stream())
            .findFirst();
  }

  private static Grid value(Expr argument, Calculator calculator) {
    if (argument instanceof Expr.Omitted) {
      return Grid.BLANK;
    }
    Result result =
        new Engine(new Book(), Builtins.LIBRARY, calculator, 1)
            .start()
            .evaluate(argument, Address.of("example", 0, 0));
    return result instanceof Result.Calculated calculated ? calculated.values() : Grid.BLANK;
  }
}
