package halley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import halley.headless.WorkbookFile;
import halley.headless.files.FileException;
import halley.sheet.Words;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Host;
import halley.templates.selftest.SelfTest;
import halley.workbooks.Description;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The file of halley doctor --report. Of a workbook it takes only the verdicts, and of a path
 * nothing that names the user.
 */
final class DoctorReport {
  private static final int MAX_LOG_LINES = 400;
  private static final Pattern TEST = Pattern.compile("(test|hand)_[a-z_]{1,30}");
  private static final List<String> VERDICTS = List.of("pass", "FAIL");

  private DoctorReport() {}

  /** Takes the lines of the findings, and those of the self-test's verdicts. */
  static String of(List<String> findings, List<String> verdicts, Host host, Path program) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Halley %s on %s %s (%s), with %s, in the locale %s, on %s"
            .formatted(
                Catalogue.version(),
                System.getProperty("os.name"),
                System.getProperty("os.version"),
                System.getProperty("os.arch"),
                Words.count(Runtime.getRuntime().availableProcessors(), "core"),
                Locale.getDefault().toLanguageTag(),
                LocalDate.now(ZoneOffset.UTC)));
    section("Set-up", findings, lines);
    section("Self-test, as it was saved", verdicts, lines);
    section("Java's crashes", crashes(host.logFile().toAbsolutePath().resolveSibling(".")), lines);
    List<String> log = linesOf(host.logFile());
    section("Log", log.subList(Math.max(0, log.size() - MAX_LOG_LINES), log.size()), lines);
    return anonymous(
        String.join(System.lineSeparator(), lines) + System.lineSeparator(), host, program);
  }

  private static void section(String title, List<String> content, List<String> lines) {
    lines.add("");
    lines.add("== " + title);
    lines.addAll(content.isEmpty() ? List.of("None.") : content);
  }

  /** Calculating the workbook here would give Halley's verdicts in the place of Excel's. */
  static List<String> verdicts(Path file, Host host) {
    WorkbookFile workbook = WorkbookFile.open(file, host.calculator());
    List<String> tests =
        Description.of(workbook)
            .filter(description -> description.template().equals(SelfTest.TEMPLATE.name()))
            .stream()
            .flatMap(description -> description.items().stream())
            .map(Description.Item::name)
            .filter(TEST.asMatchPredicate())
            .toList();
    if (tests.isEmpty()) {
      throw new FileException(
          file,
          "is not this version's self-test; start one from the Halley menu, or with halley new"
              + " self-test");
    }
    return tests.stream()
        .map(
            name -> {
              String shown = workbook.stored(name).map(cell -> cell.display().strip()).orElse("");
              return "%-8s %s"
                  .formatted(
                      VERDICTS.stream().filter(shown::equalsIgnoreCase).findAny().orElse("not run"),
                      name);
            })
        .toList();
  }

  /** The rest of such a file has the environment and pieces of memory. */
  private static List<String> crashes(Path folder) {
    return filesIn(folder, "java-crash-\\d+\\.log")
        .sorted()
        .flatMap(
            file ->
                Stream.concat(
                    Stream.of(file.getFileName().toString()),
                    linesOf(file).stream()
                        .limit(30)
                        .filter(
                            line ->
                                line.matches(
                                    "# +(EXCEPTION_|Internal Error|Out of Memory|JRE"
                                        + " version|[CjJVv] +\\S).*"))))
        .toList();
  }

  private static List<String> linesOf(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8).lines().toList();
    } catch (IOException e) {
      return List.of(file.getFileName() + " cannot be read.");
    }
  }

  private static Stream<Path> filesIn(Path folder, String pattern) {
    return Stream.ofNullable(folder.toFile().listFiles())
        .flatMap(Stream::of)
        .filter(file -> file.getName().matches(pattern))
        .map(File::toPath);
  }

  /** Looks where Excel offers to save. */
  static Optional<Path> newestSelfTest() {
    Stream<Path> usual =
        Stream.of(System.getProperty("user.home"), System.getenv("OneDrive"))
            .filter(Objects::nonNull)
            .flatMap(home -> Stream.of(Path.of(home, "Documents"), Path.of(home, "Desktop")));
    return Stream.concat(Stream.of(Path.of("").toAbsolutePath()), usual)
        .flatMap(folder -> filesIn(folder, "(?i)self-test.*\\.xlsx"))
        .max(Comparator.comparing(file -> file.toFile().lastModified()));
  }

  private static String anonymous(String text, Host host, Path program) {
    Map<String, String> folders =
        new TreeMap<>(
            Comparator.comparing(String::length)
                .reversed()
                .thenComparing(Comparator.naturalOrder()));
    folders.put(System.getProperty("user.home"), "<home>");
    folders.put(
        host.logFile().toAbsolutePath().resolveSibling(".").normalize().toString(),
        "<user's folder>");
    folders.put(program.toAbsolutePath().normalize().toString(), "<Halley's folder>");
    String shown = text;
    for (Map.Entry<String, String> folder : folders.entrySet()) {
      if (folder.getKey().length() > "C:\\".length()) {
        shown =
            shown.replaceAll(
                "(?iu)" + Pattern.quote(folder.getKey()) + "(?=[\\\\/,]|\\.?(\\s|$))",
                folder.getValue());
      }
    }
    // What an extension says as it fails may be one of its secrets.
    return shown
        .replaceAll("(failed to start: [\\w.$]+): .*", "$1")
        .replaceAll("(?i)([\\\\/](?:Users|home)[\\\\/])[^\\\\/\\r\\n]+(?=[\\\\/])", "$1<name>")
        .replaceAll(
            "(?iu)(?<=[\\\\/])" + Pattern.quote(System.getProperty("user.name")) + "\\b", "<name>");
  }
}
