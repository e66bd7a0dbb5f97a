package halley.cli;

import halley.headless.files.FileException;
import halley.headless.files.SafeWrite;
import halley.sheet.Words;
import halley.templates.Template;
import halley.templates.kit.Language;
import halley.workbooks.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "new", description = "Writes a template workbook, or lists the templates.")
final class NewCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "TEMPLATE", description = "The template to write.")
  private @Nullable String name;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where to write it. By default TEMPLATE.xlsx.")
  private @Nullable Path output;

  @Option(names = "--force", description = "Replaces the file if it exists.")
  private boolean force;

  @Option(
      names = "--language",
      paramLabel = "en|fr",
      description = "The language of labels, help and charts. By default en.")
  private Language language = Language.EN;

  @Override
  public Integer call() {
    if (name == null) {
      if (output != null) {
        throw new UsageException("name the template to write: " + Words.list(names()));
      }
      Template.all()
          .forEach(
              template ->
                  console().out().printf("%-20s %s%n", template.name(), template.summary()));
      return Halley.DONE;
    }
    Template template = find(name);
    Path usual = Path.of(template.name() + ".xlsx");
    Path file = output == null ? usual : Files.isDirectory(output) ? output.resolve(usual) : output;
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
      throw new FileException(file, "must end in .xlsx, or Excel will not open it");
    }
    if (Files.exists(file) && !force) {
      throw new FileException(file, "already exists; add --force to replace it");
    }
    SafeWrite.to(file, template.build(language, calculator()).bytes());
    console().say("Wrote " + file);
    return Halley.DONE;
  }

  private static Template find(String name) {
    return Template.all().stream()
        .filter(template -> Words.name(template.name()).equals(Words.name(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "there is no template " + name + "; the templates are " + Words.list(names())));
  }

  private static List<String> names() {
    return Template.all().stream().map(Template::name).toList();
  }
}
