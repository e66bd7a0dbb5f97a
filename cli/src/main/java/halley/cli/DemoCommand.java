package halley.cli;

import halley.headless.WorkbookFile;
import halley.headless.files.FileException;
import halley.headless.files.SafeWrite;
import halley.templates.Template;
import halley.templates.kit.Language;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Writes every template, calculated, and prints a figure from each.")
final class DemoCommand extends Subcommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder to write to. By default halley-demo.")
  private Path folder = Path.of("halley-demo");

  @Option(
      names = "--language",
      paramLabel = "en|fr",
      description = "The language of labels, help and charts. By default en.")
  private Language language = Language.EN;

  @Override
  public Integer call() {
    for (Template template : Template.all()) {
      WorkbookFile workbook = template.build(language, calculator());
      double figure = workbook.values(template.headlineName()).number(0, 0);
      Path file = folder.resolve(template.name() + ".xlsx");
      byte[] content = workbook.bytes();
      keepIfChanged(file, content, template.name());
      SafeWrite.to(file, content);
      String line = Math.abs(figure) < 1 ? "%s: %s %.4f%n" : "%s: %s %,.2f%n";
      console().out().printf(Locale.ROOT, line, file, template.headline(), figure);
    }
    return Halley.DONE;
  }

  /** The user may have worked in the file that an earlier demo wrote. */
  private void keepIfChanged(Path file, byte[] content, String name) {
    try {
      if (Files.isRegularFile(file) && !Arrays.equals(Files.readAllBytes(file), content)) {
        Path kept =
            IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> file.resolveSibling(name + ".kept-" + n + ".xlsx"))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        Files.copy(file, kept);
        console().say(file + " had changed, so it was kept as " + kept);
      }
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
  }
}
