package halley.installer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import halley.excel.HelpTopic;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** The manual as local pages, with one for each function. */
final class HelpPages {
  private static final List<Extension> EXTENSIONS =
      List.of(TablesExtension.create(), HeadingAnchorExtension.create());
  private static final Pattern ENTRY = Pattern.compile("(?ms)^### (\\w+).*?(?=^##|\\z)");

  private static final int HEADER_TIME = 16;

  /** Version 3, then the code 10 and the length 4 of the time stamp that follows. */
  private static final String SYSTEM_START = "\3\0\0\0\12\0\4\0";

  private HelpPages() {}

  static void write(Path root, Path help) throws IOException {
    Path docs = root.resolve("docs");
    Tools.copy(docs, help, file -> file.toString().endsWith(".png"));
    page(
        Files.readString(root.resolve("README.md")).replace("](docs/", "]("),
        help.resolve("index.html"));
    page(
        Files.readString(root.resolve("CHANGELOG.md")).replace("](docs/", "]("),
        help.resolve("CHANGELOG.html"));
    for (Path doc :
        Tools.filesIn(docs).stream().filter(file -> file.toString().endsWith(".md")).toList()) {
      page(
          Files.readString(docs.resolve(doc)).replace("](../", "]("),
          help.resolve(doc.toString().replace(".md", ".html")));
    }

    // The reference becomes a list of links to those pages.
    Matcher entry = ENTRY.matcher(Files.readString(docs.resolve("functions.md")));
    List<String> functions = new ArrayList<>();
    StringBuilder list = new StringBuilder();
    while (entry.find()) {
      String name = entry.group(1);
      functions.add(name);
      page(entry.group().substring(2), help.resolve(HelpTopic.page(name)));
      String summary =
          entry.group().lines().filter(line -> !line.isEmpty()).skip(2).findFirst().orElseThrow();
      entry.appendReplacement(
          list,
          Matcher.quoteReplacement(
              "- <a id=\"%s\"></a>[%s](%s): %s\n"
                  .formatted(name.toLowerCase(Locale.ROOT), name, HelpTopic.page(name), summary)));
    }
    page(entry.appendTail(list).toString(), help.resolve("functions.html"));
    compile(functions, help);
  }

  private static void page(String markdown, Path file) throws IOException {
    String body =
        HtmlRenderer.builder()
            .extensions(EXTENSIONS)
            .build()
            .render(Parser.builder().extensions(EXTENSIONS).build().parse(markdown));
    try (InputStream frame = requireNonNull(HelpPages.class.getResourceAsStream("page.html"))) {
      Files.writeString(
          file,
          new String(frame.readAllBytes(), UTF_8)
              .replace(
                  "{title}", markdown.lines().findFirst().orElseThrow().replaceAll("^# | ⏳", ""))
              .replace("{body}", body.replaceAll("(href=\"[\\w-]+)\\.md", "$1.html")));
    }
  }

  /** Builds the file that the Function Wizard opens, with Free Pascal's help compiler. */
  private static void compile(List<String> functions, Path help) throws IOException {
    if (!Tools.has("chmcmd")) {
      System.err.println(
          HelpTopic.COMPILED + " was left out: it needs chmcmd, which installer/build installs.");
      return;
    }
    // Version 3.2 puts the project's folder before each page that a number leads to, so the pages
    // are packed under that path too. Linux has a name for the folder that is the same every time.
    Path work = Files.createTempDirectory("halley-help").toRealPath();
    Path here = Path.of("/proc/self/cwd");
    Path named = Files.isDirectory(here) ? here : work;
    Path inner = requireNonNull(named.getRoot()).relativize(named);
    Tools.copy(help, work, file -> true);
    Tools.copy(help, work.resolve(inner), file -> true);
    List<String> project =
        new ArrayList<>(
            List.of(
                "[OPTIONS]",
                "Compiled file=" + HelpTopic.COMPILED,
                "Default topic=index.html",
                "Title=Halley",
                "Full-text search=No",
                "[FILES]"));
    Tools.filesIn(work).forEach(file -> project.add(file.toString()));
    project.add("[ALIAS]");
    functions.forEach(name -> project.add(name + "=" + HelpTopic.page(name)));
    project.add("[MAP]");
    functions.forEach(name -> project.add("#define " + name + " " + HelpTopic.id(name)));
    Files.write(work.resolve("halley.hhp"), project);
    Tools.run(work, "chmcmd", "--no-html-scan", named.resolve("halley.hhp"));
    Files.write(
        help.resolve(HelpTopic.COMPILED),
        undated(Files.readAllBytes(work.resolve(HelpTopic.COMPILED))));
    Files.delete(Tools.emptied(work));
  }

  /** Fixes the two places where the compiler writes the time of day: the header, and #SYSTEM. */
  private static byte[] undated(byte[] compiled) throws IOException {
    int system = new String(compiled, ISO_8859_1).indexOf(SYSTEM_START);
    if (system < 0) {
      throw new Tools.Failure("chmcmd wrote a help file of an unknown layout");
    }
    return ByteBuffer.wrap(compiled)
        .putInt(HEADER_TIME, 1)
        .putInt(system + SYSTEM_START.length(), 1)
        .array();
  }
}
