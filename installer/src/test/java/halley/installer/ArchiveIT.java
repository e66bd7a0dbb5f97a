package halley.installer;

import static org.assertj.core.api.Assertions.assertThat;

import halley.excel.HelpTopic;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.templates.Template;
import halley.testing.Parts;
import halley.testing.Processes;
import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The portable archive, unpacked far from the checkout. */
class ArchiveIT {
  @TempDir private static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() {
    home = folder.resolve("My Tools/halley");
    Processes.succeed(
        new ProcessBuilder(
            "unzip",
            "-q",
            Machine.TARGET.resolve("halley-portable.zip").toString(),
            "-d",
            home.getParent().toString()));
  }

  /** The shipped templates were calculated in another process, and must have the same bytes. */
  @Test
  void itRunsTheDemoAndKeepsOnlyAFileThatWasWorkedIn() throws IOException {
    Path written = Files.createDirectory(folder.resolve("halley-demo"));
    Files.copy(home.resolve("templates/self-test.xlsx"), written.resolve("self-test.xlsx"));
    Files.writeString(written.resolve("starter.xlsx"), "my work");
    Processes.Ended demo =
        Processes.run(
            new ProcessBuilder(home.resolve("halley").toString(), "demo")
                .directory(folder.toFile()));
    assertThat(demo.err()).contains("starter.kept-1.xlsx").hasLineCount(1);
    assertThat(written.resolve("starter.kept-1.xlsx")).hasContent("my work");
    assertThat(demo.out())
        .contains("chain ladder reserve 1,021,593.17")
        .hasLineCount(Template.all().size());
    for (Template template : Template.all()) {
      String name = template.name() + ".xlsx";
      assertThat(written.resolve(name))
          .hasSameBinaryContentAs(home.resolve("templates").resolve(name));
    }
    assertThat(home.toFile().list())
        .contains("halley.exe", "halley.xll", "halley.oxt", "halley.service", "extensions");
  }

  @Test
  void neitherExcelNorCalcLoadsTheServer() throws IOException {
    String[] servers = {"halley-server", "javalin", "jetty", "kotlin"};
    assertThat(String.join(" ", home.resolve("lib/cli").toFile().list())).contains(servers);
    assertThat(String.join(" ", home.resolve("lib").toFile().list())).doesNotContain(servers);
    assertThat(String.join(" ", Parts.of(home.resolve("halley.oxt")).keySet()))
        .contains("halley-functions")
        .doesNotContain(servers);
  }

  @Test
  void everyJarOfOthersHasItsNotice() throws IOException {
    String notices = Files.readString(home.resolve("THIRD-PARTY-NOTICES.txt"));
    assertThat(Tools.filesIn(home))
        .map(file -> file.getFileName().toString())
        .filteredOn(name -> name.matches("(?!halley).*\\.jar"))
        .contains("poi.jar", "commons-math3.jar", "picocli.jar")
        .allSatisfy(
            jar ->
                assertThat(notices)
                    .containsPattern(
                        "\n" + jar.replace(".jar", "") + " \\d.*\n.*see licence text"));
    assertThat(notices).contains("Apache POI", "Oliver Siegmar", "END OF TERMS AND CONDITIONS");
  }

  /** The help compiler writes its folder and the time into what it makes. */
  @Test
  void theCompiledHelpHasTheSameBytesWhenItIsBuiltAgain() throws IOException {
    Path again = folder.resolve("help again");
    HelpPages.write(Shared.projectRoot(), again);
    assertThat(again.resolve("halley.chm")).hasSameBinaryContentAs(home.resolve("help/halley.chm"));
  }

  @Test
  void everyLinkOfTheHelpLeadsSomewhere() throws IOException {
    Path help = home.resolve("help");
    Pattern link = Pattern.compile("(?:href|src)=\"(?!https:)([^\"#]*)#?([^\"]*)\"");
    List<String> broken = new ArrayList<>();
    for (Path page :
        Tools.filesIn(help).stream().filter(file -> file.toString().endsWith(".html")).toList()) {
      for (MatchResult found :
          link.matcher(Files.readString(help.resolve(page))).results().toList()) {
        Path target = help.resolve(found.group(1).isEmpty() ? page.toString() : found.group(1));
        if (!Files.exists(target)
            || !(found.group(2).isEmpty()
                || Files.readString(target).contains("id=\"" + found.group(2) + "\""))) {
          broken.add(page + ": " + found.group());
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theCompiledHelpHasEachFunctionsPageUnderItsNumber() throws IOException {
    Files.copy(home.resolve("help/halley.chm"), folder.resolve("halley.chm"));
    Processes.succeed(
        new ProcessBuilder("chmls", "extractalias", "halley.chm").directory(folder.toFile()));
    String packed =
        Processes.succeed(
            new ProcessBuilder("chmls", "list", "halley.chm").directory(folder.toFile()));
    for (Definition function : Catalogue.standard().functions()) {
      String name = function.baseName();
      assertThat(home.resolve("help").resolve(HelpTopic.page(name))).content().contains(name + "(");
      Matcher alias =
          Pattern.compile("(?m)\\D" + HelpTopic.id(name) + "=/?(.*)")
              .matcher(Files.readString(folder.resolve("halley.ali")));
      assertThat(alias.find()).as(name).isTrue();
      assertThat(alias.group(1)).endsWith(HelpTopic.page(name));
      assertThat(packed).contains(" /" + alias.group(1) + "\n");
    }
  }
}
