package halley.sheet.catalogue;

import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What HALLEY_STATUS makes of some checks: the worst verdict, and each cause once. */
final class Causes {
  private static final Pattern FUNCTION = Pattern.compile("^[A-Z][A-Z0-9_.]+: ");
  private static final Pattern FIGURE = Pattern.compile("-?\\d[\\d.,E-]*");

  /** The verdicts, from the best to the worst. */
  enum Verdict {
    OK,
    REVIEW,
    ERROR
  }

  private record Cause(Verdict verdict, int row, Set<String> subjects, String text) {
    String line() {
      return Stream.of(
              verdict == Verdict.OK ? "" : verdict.name(), String.join(", ", subjects), text)
          .filter(part -> !part.isEmpty())
          .collect(Collectors.joining(": "));
    }
  }

  private final List<Cause> causes = new ArrayList<>();

  /** Reads rows of a subject, a verdict, a reason, and words that mark the harmless reasons. */
  Causes(Range checks) {
    if (checks.grid().columns() < 2) {
      throw SheetException.wrongInput(
          "checks: has one column; expected a subject, then a verdict, and perhaps a reason");
    }
    for (int row : checks.filledRows()) {
      String reason = text(checks, row, 2);
      Verdict verdict = verdict(checks.cell(row, 1));
      List<String> harmless =
          Stream.of(text(checks, row, 3).split("\\|", -1))
              .filter(words -> !words.isBlank())
              .toList();
      for (String part : verdict == Verdict.OK ? List.<String>of() : messages(reason)) {
        boolean matters = verdict == Verdict.ERROR || harmless.stream().noneMatch(part::contains);
        add(matters ? verdict : Verdict.OK, row, text(checks, row, 0), part);
      }
    }
    causes.sort(Comparator.comparing(Cause::verdict).reversed());
  }

  /** Cuts a reason into its messages, without those that only pass on the error of another. */
  private static List<String> messages(String reason) {
    List<String> all = List.of(reason.split(" \\| ", -1));
    List<String> own = all.stream().filter(message -> !message.matches(".*: holds #\\S+")).toList();
    return own.isEmpty() ? all : own;
  }

  private static String text(Range checks, int row, int column) {
    return column < checks.grid().columns() ? Words.trim(checks.cell(row, column).display()) : "";
  }

  /** What is no verdict, as a blank or an error value, is a check that did not pass. */
  private static Verdict verdict(Cell cell) {
    String word = Words.trim(cell.display()).toUpperCase(Locale.ROOT);
    return word.matches("OK|TRUE")
        ? Verdict.OK
        : word.equals("REVIEW") ? Verdict.REVIEW : Verdict.ERROR;
  }

  /**
   * Checks that give the same words share a line. A function's message is told for the first cell
   * alone, whichever functions repeat it, and with whichever figures.
   */
  private void add(Verdict verdict, int row, String subject, String reason) {
    String text = FUNCTION.matcher(reason).replaceFirst("");
    boolean isMessage = !text.equals(reason);
    for (int i = 0; i < causes.size() && !text.isEmpty(); i++) {
      Cause known = causes.get(i);
      if (known.text().equals(text)
          || (isMessage && known.row() != row && kind(known.text()).equals(kind(text)))) {
        if (verdict.compareTo(known.verdict()) > 0) {
          causes.set(i, new Cause(verdict, row, new LinkedHashSet<>(List.of(subject)), text));
        } else if (!isMessage) {
          known.subjects().add(subject);
        }
        return;
      }
    }
    causes.add(new Cause(verdict, row, new LinkedHashSet<>(List.of(subject)), text));
  }

  private static String kind(String text) {
    return FIGURE.matcher(text).replaceAll("0");
  }

  Verdict status() {
    return causes.isEmpty() ? Verdict.OK : causes.get(0).verdict();
  }

  /** Returns a line for each cause, the errors first. */
  String causes() {
    return lines(cause -> cause.verdict() != Verdict.OK);
  }

  /** Returns a line for each note that needs no review. */
  String notes() {
    return lines(cause -> cause.verdict() == Verdict.OK);
  }

  private String lines(Predicate<Cause> wanted) {
    return causes.stream()
        .filter(wanted)
        .map(cause -> cause.line().replaceAll("\\R", " "))
        .collect(Collectors.joining("\n"));
  }
}
