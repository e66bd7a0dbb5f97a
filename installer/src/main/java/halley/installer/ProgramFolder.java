package halley.installer;

import halley.libreoffice.build.ThirdPartyNotices;
import halley.sheet.catalogue.Calculator;
import halley.templates.Template;
import halley.templates.kit.Language;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Halley's folder, as the archive and the installer both ship it. */
final class ProgramFolder {
  private ProgramFolder() {}

  static Path build(Path root, Path place) throws IOException {
    Path folder = Tools.emptied(place);
    // Excel loads all of lib, so the jars that only the command needs lie below it.
    Tools.copy(root.resolve("addin/excel/target/halley"), folder, file -> true);
    Tools.copy(
        root.resolve("cli/target/lib"),
        folder.resolve("lib/cli"),
        jar ->
            jar.toString().endsWith(".jar") && !Files.exists(folder.resolve("lib").resolve(jar)));
    for (String file :
        List.of(
            "halley",
            "halley.cmd",
            "addin/libreoffice/target/halley.oxt",
            "addin/server/halley.service")) {
      Files.copy(root.resolve(file), folder.resolve(Path.of(file).getFileName()));
    }
    Path lib = folder.resolve("lib");
    Files.writeString(
        folder.resolve(ThirdPartyNotices.FILE),
        ThirdPartyNotices.of(
            Tools.filesIn(lib).stream()
                .filter(file -> file.toString().endsWith(".jar"))
                .map(lib::resolve)
                .toList()));
    Files.createDirectory(folder.resolve("templates"));
    Calculator calculator = Calculator.standard();
    for (Template template : Template.all()) {
      for (Language language : Language.values()) {
        String name = template.name() + (language == Language.EN ? "" : "." + language.code());
        Files.write(
            folder.resolve("templates").resolve(name + ".xlsx"),
            template.build(language, calculator).bytes());
      }
    }
    HelpPages.write(root, folder.resolve("help"));
    return folder;
  }
}
