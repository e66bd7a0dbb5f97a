package halley.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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

  /** Places in a Windows program: from the start of the file, and from the header. */
  private static final int HEADER_POINTER = 0x3C;

  private static final int CERTIFICATES_SIZE = 172;

  private ExcelChecks() {}

  /**
   * Takes what halley.exe read: a line with Excel's bits or 0, then a line NAME=VALUE for its
   * Version, for each add-in that it opens (OPEN, OPEN1...), each file that it has disabled
   * (Disabled), and each setting that restricts add-ins (RequireAddinSig, DisableAllAddins), as
   * "policy" or "user".
   */
  static List<Finding> of(String facts, Path xll) {
    NavigableMap<Integer, String> opened = new TreeMap<>();
    facts
        .lines()
        .map(ENTRY::matcher)
        .filter(Matcher::matches)
        .forEach(entry -> opened.put(Integer.parseInt("0" + entry.group(1)), entry.group(2)));
    return List.of(
        edition(facts.lines().findFirst().orElse("0"), String.join("", values(facts, "Version"))),
        registration(opened, xll),
        download(xll),
        trust(facts, xll),
        disabled(facts, xll));
  }

  private static List<String> values(String facts, String name) {
    return facts
        .lines()
        .filter(line -> line.startsWith(name + "="))
        .map(line -> line.substring(name.length() + 1))
        .toList();
  }

  private static Finding trust(String facts, Path xll) {
    String subject = "Trust";
    String untick = "untick that under File, Options, Trust Center, Trust Center Settings, Add-ins";
    List<String> allOff = values(facts, "DisableAllAddins");
    if (!allOff.isEmpty()) {
      return allOff.contains("policy")
          ? new Finding(
              subject,
              "a policy disables all add-ins",
              "ask your administrator to lift it; until then halley refresh calculates workbooks")
          : new Finding(subject, "Excel is set to disable all add-ins", untick);
    }
    List<String> signedOnly = values(facts, "RequireAddinSig");
    if (signedOnly.isEmpty()) {
      return Finding.fine(subject, "Excel does not require add-ins to be signed");
    }
    boolean byPolicy = signedOnly.contains("policy");
    String rule = (byPolicy ? "a policy requires" : "Excel is set to require") + " signed add-ins";
    if (hasSignature(xll)) {
      return Finding.fine(
          subject,
          rule
              + ", and halley.xll has a signature; whether its publisher is trusted was not"
              + " checked");
    }
    return new Finding(
        subject,
        rule + ", and halley.xll is not signed, so Excel blocks it, perhaps with no message",
        byPolicy
            ? "ask your administrator to sign halley.xll as a trusted publisher; until then halley"
                + " refresh calculates workbooks"
            : untick);
  }

  /** A 64-bit program's header gives the size of its certificate table, which signing adds. */
  private static boolean hasSignature(Path xll) {
    try {
      ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(xll)).order(ByteOrder.LITTLE_ENDIAN);
      return file.getInt(file.getInt(HEADER_POINTER) + CERTIFICATES_SIZE) > 0;
    } catch (IOException | IndexOutOfBoundsException e) {
      return false;
    }
  }

  private static Finding disabled(String facts, Path xll) {
    // Excel writes the path in lower case.
    return values(facts, "Disabled").stream()
            .anyMatch(path -> path.equalsIgnoreCase(xll.toString()) || isSame(path, xll))
        ? new Finding(
            "Disabled",
            "halley.xll is among Excel's Disabled Items, as happens after a crash",
            "enable it under File, Options, Add-ins, Manage: Disabled Items, Go; then restart"
                + " Excel")
        : Finding.fine("Disabled", "halley.xll is not among Excel's Disabled Items");
  }

  private static Finding edition(String bits, String version) {
    if (version.matches("(\\d|1[0-5])(\\..*)?")) {
      return new Finding(
          "Excel",
          "is version " + version + ", older than Excel 2016",
          "ask for Excel 2016 or later; until then halley refresh calculates workbooks");
    }
    String named = version.isEmpty() ? "" : ", version " + version;
    return switch (bits) {
      case "64" -> Finding.fine("Excel", "64-bit" + named);
      case "32" ->
          new Finding(
              "Excel",
              "is 32-bit" + named + ", and cannot load Halley",
              "ask for 64-bit Office, or use the add-in of halley serve; halley refresh also"
                  + " calculates workbooks");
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
