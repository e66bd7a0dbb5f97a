package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files as people keep them. Each case has a command, its right figures or message, and their
 * source.
 */
class DataCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");
  private static final Pattern FILE = Pattern.compile("\\w+\\.(csv|txt|xlsx)$");

  @TempDir private Path folder;

  @TestFactory
  Stream<DynamicTest> eachCaseGivesItsRightValue() throws IOException {
    try (Stream<Path> files = Files.list(CASES)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    return JsonParser.parseString(Files.readString(CASES.resolve("cases.json")))
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .map(one -> DynamicTest.dynamicTest(one.get("name").getAsString(), () -> check(one)));
  }

  private void check(JsonObject one) {
    Run run =
        Run.of(
            one.getAsJsonArray("args").asList().stream()
                .map(
                    word ->
                        FILE.matcher(word.getAsString())
                            .replaceAll(
                                name ->
                                    Matcher.quoteReplacement(
                                        folder.resolve(name.group()).toString())))
                .toArray());
    assertThat(run.status())
        .as(run.err())
        .isEqualTo(one.has("status") ? one.get("status").getAsInt() : 0);
    if (one.has("says")) {
      assertThat(run.err()).contains(one.get("says").getAsString());
    }
    if (one.has("right")) {
      double[] right = Shared.numbers(one.get("right"));
      double tolerance = one.has("tolerance") ? one.get("tolerance").getAsDouble() : 1e-6;
      assertThat(run.out().lines().mapToDouble(Double::parseDouble).toArray())
          .containsExactly(
              right, within(tolerance * Arrays.stream(right).map(Math::abs).min().orElse(0)));
    }
  }
}
