package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each function's example, with each number in turn made extreme, gets an answer a user can read.
 */
@Tag("slow")
class ExtremeArgumentsTest {
  private static final List<String> EXTREMES =
      List.of("-1E300", "-1", "0", "1E-300", "999999999", "1E10", "1E300");

  static Stream<String> functions() {
    return Catalogue.standard().functions().stream()
        .filter(
            function ->
                function.kind() != Definition.Kind.BLOCKING
                    && function.example().startsWith("=" + function.name()))
        .map(Definition::name);
  }

  @ParameterizedTest
  @MethodSource("functions")
  void noReasonSpeaksOfTheProgramsInsides(String name) {
    Definition function = Catalogue.standard().find(name).orElseThrow();
    List<String> formulas = new ArrayList<>();
    for (int at = 0; at < function.arguments().size(); at++) {
      Input argument = function.arguments().get(at);
      for (String value : EXTREMES) {
        if (argument.isNumeric()) {
          formulas.add(CatalogueRecord.replacing(function, at, value));
        }
        for (Input option : function.options(argument)) {
          if (option.isNumeric()) {
            formulas.add(CatalogueRecord.with(function, at, option.name() + "=" + value));
          }
        }
      }
    }
    // One command takes them all, since starting it costs more than most of them.
    Run run =
        Run.of(
            Stream.concat(Stream.of("eval", "--json", function.example()), formulas.stream())
                .toArray());
    List<String> answers = run.out().lines().skip(1).toList();
    assertThat(answers).as(run.err()).hasSameSizeAs(formulas);
    assertThat(
            IntStream.range(0, formulas.size())
                .mapToObj(
                    k ->
                        formulas.get(k)
                            + " "
                            + JsonParser.parseString(answers.get(k)).getAsJsonObject().get("why")))
        .filteredOn(
            answer ->
                answer.matches(
                    "(?s).*(internal error|Exception|Infinity|NaN|214748364|92233720368).*"))
        .isEmpty();
  }
}
