package halley.cli;

import halley.headless.book.Book;
import halley.headless.builtins.Builtins;
import halley.headless.calc.Engine;
import halley.headless.calc.Result;
import halley.headless.syntax.Parser;
import halley.headless.syntax.SyntaxException;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Message;
import halley.workbooks.Assignment;
import halley.workbooks.DataSource;
import halley.workbooks.Json;
import halley.workbooks.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "eval",
    description = "Evaluates formulas, and prints each result as CSV.",
    footer = "%nExample: halley eval -r t=paid.csv 'CHAINLADDER(t, \"tail=1.05\")'")
final class EvalCommand extends Subcommand {
  private static final Pattern NAME =
      Pattern.compile("(?!(?i)(?:true|false)$)[\\p{L}_][\\p{L}\\p{N}_.]*");

  @Option(
      names = {"-r", "--range"},
      paramLabel = "NAME=FILE",
      description = "Makes NAME stand for a CSV file, or for book.xlsx#Sheet!A1:K11.")
  private List<String> ranges = new ArrayList<>();

  @Option(names = "--json", description = "Prints one line of JSON for each formula.")
  private boolean json;

  @Parameters(
      arity = "1..*",
      paramLabel = "FORMULA",
      description = "As in English Excel; the = is optional.")
  private List<String> formulas = new ArrayList<>();

  @Override
  public Integer call() {
    Book book = new Book();
    for (String range : ranges) {
      Assignment named = Assignment.parse(range, "-r NAME=FILE");
      if (!NAME.matcher(named.name()).matches() || book.defines(named.name())) {
        throw new UsageException(
            "\"" + named.name() + "\" cannot name a range; use a word, and each word once");
      }
      book.define(named.name(), DataSource.read(named.value(), null, halley()));
    }
    boolean failed = false;
    for (int i = 0; i < formulas.size(); i++) {
      Result.Calculated result = evaluate(formulas.get(i), book, Address.of("eval", i, 0));
      failed |= result.fault().isPresent();
      if (json) {
        Json.call(result, console().out());
      } else {
        console()
            .out()
            .print(
                i > 0 && (result.values().rows() > 1 || result.values().columns() > 1) ? "\n" : "");
        Tables.print(result.values(), console());
        result
            .messages()
            .forEach(
                message ->
                    console()
                        .say(
                            (message.error() == null ? "note: " : message.error().display() + " ")
                                + message));
      }
    }
    return failed ? Halley.HAS_ERRORS : Halley.DONE;
  }

  private Result.Calculated evaluate(String formula, Book book, Address place) {
    Engine engine = new Engine(book, Builtins.LIBRARY, calculator(), 1);
    String problem;
    try {
      Result result = engine.start().evaluate(Parser.parse(formula, book::defines), place);
      engine.defect().ifPresent(halley()::trace);
      if (result instanceof Result.Calculated calculated) {
        return calculated;
      }
      problem = "the formula cannot be calculated here: " + ((Result.Stale) result).reason();
    } catch (SyntaxException e) {
      problem = "the formula cannot be read: " + e.getMessage();
    }
    return new Result.Calculated(
        place, Grid.of(CellError.NAME), List.of(new Message("", CellError.NAME, problem)));
  }
}
