package halley.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What keeps Excel from loading the add-in. */
final class ExcelChecks {
  private static final Pattern ENTRY =
      Pattern.compile("(?i)OPEN(\\d{0,4})=(?:/\\w +)*\"?(.*?)\"? *");
  private static final String REINSTALL = "close Excel and run halley-setup.exe again";

  private ExcelChecks() {}

  /**
   * Takes what halley.exe read: a line with Excel's bits or 0, then a line NAME=VALUE for each
   * add-in that it opens.
   */
  static List<Finding> of(String facts, Path xll) {
    NavigableMap<Integer, String> opened = new TreeMap<>();
    facts
        .lines()
        .map(ENTRY::matcher)
        .filter(Matcher::matches)
        .forEach(entry -> opened.put(Integer.parseInt("0" + entry.group(1)), entry.group(2)));
    return List.of(
        bitness(facts.lines().findFirst().orElse("0")), registration(opened, xll), download(xll));
  }

  private static Finding bitness(String bits) {
    return switch (bits) {
      case "64" -> Finding.fine("Excel", "64-bit");
      case "32" ->
          new Finding(
              "Excel",
              "is 32-bit, and cannot load Halley",
              "ask for 64-bit Office; until then halley refresh calculates workbooks");
      default ->
          Finding.fine(
              "Excel",
              "was not found, so its bitness was not checked; File, Account, About Excel must say"
                  + " 64-bit");
    };
  }

  private static Finding registration(NavigableMap<Integer, String> opened, Path xll) {
    String subject = "Add-in";
    String byHand = REINSTALL + ", or choose " + xll + " under File, Options, Add-ins, Go, Browse";
    List<Integer> ours =
        opened.entrySet().stream()
            .filter(entry -> entry.getValue().matches("(?i)(.*[\\\\/])?halley\\.xll"))
            .map(Map.Entry::getKey)
            .toList();
    if (!Files.exists(xll)) {
      return new Finding(
          subject,
          xll + " is missing",
          "see whether the antivirus has quarantined it; then " + REINSTALL);
    }
    if (ours.isEmpty()) {
      return new Finding(subject, "is not among those that Excel opens", byHand);
    }
    List<String> others =
        ours.stream().map(opened::get).filter(path -> !isSame(path, xll)).toList();
    if (!others.isEmpty()) {
      return new Finding(
          subject, "Excel opens another copy, " + others.get(0), "untick that one; then " + byHand);
    }
    int place = ours.get(0);
    if (opened.headMap(place).size() < place) {
      return new Finding(
          subject,
          "is OPEN" + place + ", after a gap in the numbers at which Excel stops",
          REINSTALL);
    }
    return Finding.fine(subject, "Excel opens " + xll);
  }

  private static boolean isSame(String path, Path xll) {
    try {
      return Files.isSameFile(Path.of(path), xll);
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }

  /** Windows keeps the mark in a second stream of the file, which only java.io can name. */
  private static Finding download(Path xll) {
    try (InputStream mark = new FileInputStream(xll + ":Zone.Identifier")) {
      if (Pattern.compile("ZoneId\\s*=\\s*[34]")
          .matcher(new String(mark.readAllBytes(), ISO_8859_1))
          .find()) {
        return new Finding(
            "Download",
            "halley.xll is marked as from the Internet, so Excel blocks it",
            "right-click it, choose Properties and tick Unblock");
      }
      return Finding.fine("Download", "halley.xll is from a trusted zone");
    } catch (IOException e) {
      return Finding.fine("Download", "halley.xll has no mark that would block it");
    }
  }
}
