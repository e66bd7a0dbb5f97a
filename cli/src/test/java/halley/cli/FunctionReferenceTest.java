package halley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.catalogue.Catalogue;
import halley.sheet.read.internal.Vocabulary;
import halley.testing.Shared;
import halley.workbooks.Help;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    page.append(
        Help.markdown(
            Catalogue.standard(),
            function ->
                function.example() + "\n\n" + Run.on(true, "eval", function.example()).done()));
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
}
