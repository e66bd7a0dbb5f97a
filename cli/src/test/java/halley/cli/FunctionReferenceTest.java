package halley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.Input;
import halley.sheet.read.internal.Vocabulary;
import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Generates the reference and the list of headers. With -Dhalley.rewrite it saves what it made. */
class FunctionReferenceTest {
  private static final String INTRODUCTION =
      """
      # Function reference

      <!-- Generated from the catalogue. To update: mvn test -pl cli -am -Dhalley.rewrite -->

      `[x]` is optional. A function marked ⏳ runs in the background, and has a twin `NAME_SYNC` with
      the same arguments and result that Excel waits for. [Conventions](conventions.md) says how ranges,
      options and errors work, and [Methods](methods.md) what each model computes.
      """;

  private static final String HEADERS =
      """
      # Column headers

      <!-- Generated from headers.txt. To update: mvn test -pl cli -am -Dhalley.rewrite -->

      A column is known by any of its spellings, in every function that reads it. Case, accents, spacing
      and punctuation do not count. The [reference](functions.md) says which columns each function reads.

      | Header | Holds | Also spelt |
      |---|---|---|
      """;

  @Test
  void theReferenceIsUpToDate() throws IOException {
    StringBuilder page = new StringBuilder(INTRODUCTION);
    Catalogue.standard().functions().stream()
        .filter(function -> function.kind() != Definition.Kind.BLOCKING)
        .collect(Collectors.groupingBy(Definition::category, TreeMap::new, Collectors.toList()))
        .forEach(
            (category, functions) -> {
              page.append("\n## ").append(category).append('\n');
              functions.forEach(function -> describe(function, page));
            });
    isUpToDate("functions.md", page);
  }

  @Test
  void soIsTheListOfHeaders() throws IOException {
    StringBuilder page = new StringBuilder(HEADERS);
    Vocabulary.entries()
        .forEach(
            entry ->
                page.append(
                    "| `%s` | %s | %s |\n"
                        .formatted(
                            entry.field().name(),
                            entry.meaning(),
                            String.join(", ", entry.field().synonyms()))));
    isUpToDate("headers.md", page);
  }

  private static void isUpToDate(String name, StringBuilder page) throws IOException {
    Path file = Shared.projectRoot().resolve("docs").resolve(name);
    if (Boolean.getBoolean("halley.rewrite")) {
      Files.writeString(file, page);
    }
    assertThat(file).usingCharset(UTF_8).hasContent(page.toString());
  }

  private static void describe(Definition function, StringBuilder page) {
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
    String result = Run.on(true, "eval", function.example()).done();
    page.append("\n```\n%s\n\n%s```\n".formatted(function.example(), result));
  }

  private static void table(String title, List<Input> inputs, StringBuilder page) {
    if (!inputs.isEmpty()) {
      page.append("\n| %s | Meaning |\n|---|---|\n".formatted(title));
      inputs.forEach(
          input -> page.append("| `%s` | %s |\n".formatted(input.name(), input.fullHelp())));
    }
  }
}
