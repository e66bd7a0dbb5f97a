package halley.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import halley.headless.book.Book;
import halley.headless.builtins.Builtins;
import halley.headless.calc.Engine;
import halley.headless.calc.Result;
import halley.headless.syntax.Parser;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.Input;
import halley.workbooks.Help;
import halley.workbooks.UsageException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "functions", description = "Lists the worksheet functions, or explains one.")
final class FunctionsCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "NAME", description = "The function to explain.")
  private @Nullable String name;

  @Option(names = "--json", description = "Prints an array with an object for each function.")
  private boolean json;

  @Option(
      names = "--excel",
      description = "Lists instead those of Excel's own functions that Halley calculates.")
  private boolean excel;

  @Override
  public Integer call() {
    if (excel) {
      return listExcel();
    }
    Catalogue catalogue = calculator().catalogue();
    String wanted = name;
    List<Definition> functions =
        wanted == null
            ? catalogue.functions()
            : List.of(
                catalogue
                    .find(wanted)
                    .orElseThrow(
                        () ->
                            new UsageException(
                                Builtins.LIBRARY.names().contains(wanted.toUpperCase(Locale.ROOT))
                                    ? wanted
                                        + " is one of Excel's own functions, which Halley"
                                        + " calculates too; Excel's help explains it"
                                    : "there is no function "
                                        + wanted
                                        + catalogue.suggestion(wanted))));
    if (json) {
      JsonArray all = new JsonArray();
      functions.stream().map(Help::json).forEach(all::add);
      console().out().println(new GsonBuilder().disableHtmlEscaping().create().toJson(all));
    } else if (wanted == null) {
      list(functions);
    } else {
      explain(functions.get(0));
    }
    return Halley.DONE;
  }

  private int listExcel() {
    List<String> names =
        Builtins.LIBRARY.names().stream()
            .filter(
                known -> !known.startsWith("_") && (name == null || known.equalsIgnoreCase(name)))
            .toList();
    if (names.isEmpty()) {
      throw new UsageException("Halley does not calculate Excel's function " + name);
    }
    console()
        .out()
        .println(
            json
                ? new GsonBuilder().create().toJson(names)
                : String.join(System.lineSeparator(), names));
    return Halley.DONE;
  }

  private void list(List<Definition> functions) {
    functions.stream()
        .collect(Collectors.groupingBy(Definition::category, TreeMap::new, Collectors.toList()))
        .forEach(
            (category, members) -> {
              console().out().println(category);
              members.forEach(
                  function ->
                      console().out().printf("  %-18s %s%n", function.name(), function.summary()));
            });
  }

  private void explain(Definition function) {
    PrintWriter out = console().out();
    out.printf("%s%n%n%s%n%n", function.signature(), function.summary());
    for (Input argument : function.listedArguments()) {
      out.printf("  %-20s %s%n", argument.name(), argument.fullHelp());
      function
          .options(argument)
          .forEach(option -> out.printf("    %-18s %s%n", option.name() + "=", option.fullHelp()));
    }
    function.details().forEach(paragraph -> out.printf("%n%s%n", paragraph));
    out.printf("%nExample: %s%n", function.example());
    Result result =
        new Engine(new Book(), Builtins.LIBRARY, calculator(), 1)
            .start()
            .evaluate(Parser.parse(function.example()), Address.of("example", 0, 0));
    Tables.print(
        ((Result.Calculated) result).values(), new Console(out, console().err(), true, false));
  }
}
