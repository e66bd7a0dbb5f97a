package halley.sheet.read;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static halley.sheet.read.UntidyTablesTest.TABLES;
import static halley.sheet.read.UntidyTablesTest.answer;
import static halley.sheet.read.UntidyTablesTest.arguments;
import static halley.sheet.read.UntidyTablesTest.function;
import static halley.sheet.read.UntidyTablesTest.parts;
import static halley.sheet.read.UntidyTablesTest.tables;
import static org.assertj.core.api.Assertions.assertThat;

import halley.Answer;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.internal.Vocabulary;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The options that select from a table, and the message for a missing column, in every function.
 */
class SelectingFunctionsTest {
  /**
   * Headers that an option names, and optional ones whose loss shows elsewhere: in a balance sheet,
   * or in years that do not match.
   */
  private static final Pattern FAILS_OTHERWISE =
      Pattern.compile(
          "ALM_\\w+ (model|closing)_points (count|euro)|DFA_SWEEP values tax|INFLATION_FIT \\w+"
              + " year|LAPSE_COX data size|TABLE_SELECT data age");

  /** The table is given twice, under the labels A and B, with headers that no function knows. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("mainTables")
  void everyFunctionSelectsFromItsFirstTable(String name, String call, int at) {
    List<String> rows = List.of(TABLES.get(parts(call).get(at).substring(1)).split(";", -1));
    List<String> headers = List.of(rows.get(0).split("\\|", -1));
    List<String> renamed =
        headers.stream().filter(header -> Vocabulary.knows(Cell.of(header))).toList();
    Grid file =
        range(
            Stream.concat(
                    Stream.of(
                        "book|"
                            + headers.stream()
                                .map(
                                    header ->
                                        renamed.contains(header)
                                            ? "c" + (char) ('a' + headers.indexOf(header)) + "z"
                                            : header)
                                .collect(Collectors.joining("|"))),
                    rows.stream().skip(1).flatMap(row -> Stream.of("A|" + row, "B|" + row)))
                .collect(Collectors.joining(";")));
    String columns =
        renamed.stream()
            .map(header -> header + ":c" + (char) ('a' + headers.indexOf(header)) + "z")
            .collect(Collectors.joining("|", "columns=", "; "));
    double[] clean = answer(call, 0).values();
    assertThat(selecting(call, at, file, columns + "where=book:b").values()).containsExactly(clean);
    if (!name.matches("LAPSE_(KM|FIT|TABLE|TEST|EXPERIENCE) .*")) {
      Answer grouped = selecting(call, at, file, columns + "group=book");
      double[] figures = Arrays.stream(clean).filter(Double::isFinite).toArray();
      assertThat(Arrays.stream(grouped.values()).filter(Double::isFinite).count())
          .isGreaterThan(figures.length);
      assertThat(
              Arrays.stream(grouped.values())
                  .filter(Double::isFinite)
                  .limit(figures.length)
                  .toArray())
          .containsExactly(figures);
      assertThat(grouped.grid().cell(grouped.grid().rows() - 1, grouped.grid().columns() - 1))
          .isEqualTo(Cell.of("B"));
    }
  }

  /**
   * Under headers that nobody knows, a table is read as it is, or the message says what to type.
   */
  @ParameterizedTest(name = "{0}")
  @MethodSource("halley.sheet.read.UntidyTablesTest#tables")
  void unknownHeadersAreListedWithTheOptionThatNamesThem(String name, String call, int at) {
    String table = TABLES.get(parts(call).get(at).substring(1));
    String header = table.substring(0, table.indexOf(';'));
    for (String unknown : header.split("\\|", -1)) {
      List<Object> arguments = arguments(call, 0);
      arguments.set(
          at - 1,
          range(
              header.replaceFirst("\\b" + unknown + "\\b", unknown.matches("\\d") ? unknown : "zzz")
                  + table.substring(header.length())));
      Answer answer = call(parts(call).get(0), arguments.toArray());
      if (answer.outcome().value().first() instanceof CellError
          && !FAILS_OTHERWISE.matcher(name + " " + unknown).matches()) {
        assertThat(answer.why())
            .as("%s without %s", name, unknown)
            .contains("zzz")
            .containsPattern("columns?=|option column");
      }
    }
  }

  static Stream<Arguments> mainTables() {
    return tables()
        .filter(
            arguments -> {
              Definition function = function((String) arguments.get()[1]);
              String table = function.arguments().get((int) arguments.get()[2] - 1).name();
              return !table.equals("maturities")
                  && function.arguments().stream()
                      .flatMap(argument -> function.options(argument).stream())
                      .anyMatch(
                          option ->
                              option.name().equals("where")
                                  && option.help().contains("`" + table + "`"));
            });
  }

  private static Answer selecting(String call, int at, Grid file, String options) {
    List<Object> arguments = arguments(call, 0);
    int place = function(call).arguments().stream().map(Input::name).toList().indexOf("options");
    while (arguments.size() <= place) {
      arguments.add("");
    }
    arguments.set(at - 1, file);
    arguments.set(place, arguments.get(place) + "; " + options);
    return call(parts(call).get(0), arguments.toArray());
  }
}
