package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every formula of the manual's page on files gives the figure beside it, which was worked out from
 * the page's own data.
 */
class FilesPageTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```csv\n(.*?)```\n\n```text\n(.*?)```");

  @TempDir private Path folder;

  @Test
  void everyExampleGivesItsFigure() throws IOException {
    String page = Files.readString(Shared.projectRoot().resolve("docs/files.md"));
    List<MatchResult> examples = EXAMPLE.matcher(page).results().toList();
    assertThat(examples).hasSize(page.split("```csv", -1).length - 1).isNotEmpty();
    for (MatchResult example : examples) {
      Path file = Files.writeString(folder.resolve("d.csv"), example.group(1));
      for (String line : example.group(2).lines().toList()) {
        int cut = line.lastIndexOf(' ');
        assertThat(Run.of("eval", "-r", "d=" + file, line.substring(0, cut).strip()).number())
            .as(line)
            .isCloseTo(Double.parseDouble(line.substring(cut)), within(5e-5));
      }
    }
  }
}
