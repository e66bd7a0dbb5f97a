package halley.lapse;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Label;
import halley.sheet.read.Scalars;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Turns the event flags or exit codes of lapse data into numbered causes. */
final class ExitCodeReader {
  /** The cause of an exit whose code is blank. */
  static final Label NO_CODE = Label.of(Cell.of("(blank)"));

  private static final Set<String> IN_FORCE =
      Set.of(
          "censored",
          "censure",
          "active",
          "actif",
          "in force",
          "inforce",
          "in_force",
          "in-force",
          "en cours",
          "en vigueur");
  private static final Set<String> LAPSED =
      Set.of("lapse", "lapsed", "surrender", "surrendered", "rachat", "rachete", "event");

  private final String name;
  private final Set<Label> chosen = new TreeSet<>();
  private final boolean all;
  private final boolean competing;
  private final Map<Label, Integer> causes = new HashMap<>();
  private final List<Label> seen = new ArrayList<>();

  /** Starts reading. Competing causes keep their own numbers; otherwise each is 1 or censored. */
  ExitCodeReader(String name, List<Cell> eventCodes, boolean competing) {
    this.name = name;
    this.competing = competing;
    eventCodes.stream().filter(code -> !code.isBlank()).map(Label::of).forEach(chosen::add);
    all = chosen.removeIf(code -> code.isOneOf(Set.of("all")));
  }

  /** Tells whether only some codes are lapses. */
  boolean namesCodes() {
    return !all && !chosen.isEmpty();
  }

  /** Tells whether the user named this code as a lapse. */
  boolean isChosen(Label code) {
    return chosen.contains(code);
  }

  /** Tells whether a code says that the policy has not left. */
  boolean saysInForce(Label code) {
    return !isChosen(code)
        && (code.number() == 0 || code.isOneOf(Scalars.NO) || code.isOneOf(IN_FORCE));
  }

  /**
   * Tells whether a code says in so many words that the policy is still there, whatever its dates.
   */
  boolean saysActive(Label code) {
    return !isChosen(code)
        && code.isOneOf(IN_FORCE)
        && !code.isOneOf(Set.of("censored", "censure"));
  }

  /** Returns the cause for a cell of an event column, which is a flag unless codes were named. */
  int ofFlag(Label flag, Column column, int record) {
    Integer known = causes.get(flag);
    if (known != null) {
      return known;
    }
    if (saysInForce(flag)) {
      causes.put(flag, Observations.CENSORED);
      return Observations.CENSORED;
    }
    if (!saysLapsed(flag)
        && (flag.number() % 1 > 0
            || flag.number() < 0
            || (!competing && !all && chosen.isEmpty()))) {
      throw new SheetException(
          Double.isNaN(flag.number()) ? CellError.VALUE : CellError.NUM,
          column.place(record)
              + ": "
              + flag
              + " is not 0 or 1; if these are exit codes, name the lapses with the option"
              + " event_codes");
    }
    return ofExit(flag);
  }

  private static boolean saysLapsed(Label flag) {
    return flag.number() == 1 || flag.isOneOf(Scalars.YES) || flag.isOneOf(LAPSED);
  }

  /** Returns the cause for a policy that is known to have left. */
  int ofExit(Label code) {
    return causes.computeIfAbsent(code, this::number);
  }

  private int number(Label code) {
    seen.add(code);
    if (!competing) {
      return all || chosen.isEmpty() || isChosen(code) ? 1 : Observations.CENSORED;
    }
    if (seen.size() > Observations.MOST_CAUSES) {
      throw SheetException.outOfDomain(
          name + ": has more exit codes than the limit of " + Observations.MOST_CAUSES);
    }
    return seen.size();
  }

  /** Refuses to guess which of a policy file's several codes are lapses. */
  void checkUnambiguous(Notes notes) {
    boolean guessing = !competing && !all && chosen.isEmpty();
    if (guessing && seen.size() == 1 && !saysLapsed(seen.get(0))) {
      notes.add(
          name
              + ": every exit was taken as a lapse; "
              + (seen.contains(NO_CODE)
                  ? "an exit_code column would tell them apart"
                  : "their code is " + seen.get(0)));
    }
    if (guessing && seen.size() > 1) {
      throw SheetException.wrongInput(
          name
              + ": has the exit codes "
              + Words.list(new TreeSet<>(seen))
              + "; name the lapses with the option event_codes, or give event_codes=all");
    }
  }

  /** Returns the causes to show, in the order of their codes, and notes what was not found. */
  Map<Label, Integer> finish(Notes notes) {
    List<Label> absent = chosen.stream().filter(code -> !seen.contains(code)).toList();
    if (!absent.isEmpty()) {
      notes.add(
          "event_codes: no exit has the code "
              + Words.list(absent)
              + (seen.isEmpty() ? "" : "; the codes are " + Words.list(new TreeSet<>(seen))));
    }
    if (competing && !seen.isEmpty()) {
      notes.add(name + ": the exits that compete are " + Words.list(new TreeSet<>(seen)));
    }
    Map<Label, Integer> shown = new TreeMap<>();
    seen.stream()
        .filter(code -> all || chosen.isEmpty() || isChosen(code))
        .forEach(code -> shown.put(code, ofExit(code)));
    return shown;
  }
}
