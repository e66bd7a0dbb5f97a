package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The manual's year-end, run as it is written, passes its checks and gives the bridge that it
 * prints.
 */
@Tag("slow")
class YearEndPageTest {
  private static final Pattern FILE = Pattern.compile("(?sm)^`(\\w+\\.csv)`.*?```csv\n(.*?)```");
  private static final Pattern COMMANDS = Pattern.compile("(?s)```sh\n(.*?)```");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
  private static final Pattern STEP = Pattern.compile("(?m)^\\| `(\\w+)` \\| ([-\\d,]+) \\|$");

  @TempDir private Path folder;

  private Run run(String command) {
    Run run =
        Run.of(
            WORD.matcher(command)
                .results()
                .skip(1)
                .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
                .map(
                    word ->
                        word.replaceAll(
                            "\\w+\\.(csv|xlsx)$", Matcher.quoteReplacement(folder + "/") + "$0"))
                .toArray());
    run.done();
    return run;
  }

  @Test
  void itsCommandsGiveItsBridge() throws IOException {
    String page = Files.readString(Shared.projectRoot().resolve("docs/year-end.md"));
    for (MatchResult file : FILE.matcher(page).results().toList()) {
      Files.writeString(folder.resolve(file.group(1)), file.group(2));
    }
    List<Run> runs =
        COMMANDS
            .matcher(page)
            .results()
            .flatMap(block -> block.group(1).replace("\\\n", " ").lines())
            .map(this::run)
            .toList();
    assertThat(Books.named(folder.resolve("movement.xlsx"), "book_policies")).isEqualTo("1000");
    assertThat(Books.named(folder.resolve("movement.xlsx"), "status_notes"))
        .contains("future premiums");
    Map<String, Long> bridge = new LinkedHashMap<>();
    runs.get(runs.size() - 1)
        .out()
        .lines()
        .map(line -> line.split(",", -1))
        .filter(cells -> cells.length == 4 && !cells[0].equals("step"))
        .forEach(cells -> bridge.put(cells[0], Math.round(Double.parseDouble(cells[1]) / 1000)));
    assertThat(
            STEP.matcher(page)
                .results()
                .map(
                    step -> Map.entry(step.group(1), Long.valueOf(step.group(2).replace(",", "")))))
        .hasSize(9)
        .containsExactlyElementsOf(bridge.entrySet());
  }
}
