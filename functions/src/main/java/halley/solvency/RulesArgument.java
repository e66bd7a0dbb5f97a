package halley.solvency;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Input;
import halley.sheet.read.Range;
import halley.sheet.read.Settings;
import halley.sheet.read.Several;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code rules} argument of a worksheet function, and a bond's rating. */
public final class RulesArgument {
  /** The help of such an argument. */
  public static final String HELP =
      "The year of the rules, or names and values as SII_RULES gives them, of which only those that"
          + " differ are needed. By default 2016; the other is 2027.";

  private static final Input EDITION = new Input("edition", "", int.class, "2016", true, false);
  private static final List<Input> INPUTS =
      Stream.concat(
              Stream.of(EDITION),
              Rulebook.of(2016).names().stream()
                  .map(name -> new Input(name, "", Several.class, "", true, false)))
          .toList();

  /** The ratings of each step, without their notches, by Standard and Poor's and by Moody's. */
  private static final Map<CreditStep, String> RATINGS =
      Map.of(
          CreditStep.STEP_0, "0|aaa",
          CreditStep.STEP_1, "1|aa[-+123]?",
          CreditStep.STEP_2, "2|a[-+123]?",
          CreditStep.STEP_3, "3|bbb[-+]?|baa[123]?",
          CreditStep.STEP_4, "4|bb[-+]?|ba[123]?",
          CreditStep.STEP_5, "5|6|b[-+123]?|c{1,3}[-+]?|caa[123]?|ca|d",
          CreditStep.UNRATED, "unrated|nr|not rated|non note",
          CreditStep.SOVEREIGN, "sovereign|souverain|government");

  private RulesArgument() {}

  /** Reads the rules. The range is read once, however often this is called. */
  public static Rulebook read(@Nullable Range range, Notes notes) {
    return range == null
        ? Usual.RULES
        : range.readOnce(Rulebook.class, () -> changed(range, notes));
  }

  /** Reads rules that will shock a curve, and says where that departs from them. */
  public static Rulebook readForRates(@Nullable Range range, Notes notes) {
    Rulebook rules = read(range, notes);
    if (rules.edition() >= 2027) {
      notes.add(
          "check the rate tables of 2027 against the Official Journal; they are applied at every"
              + " maturity, and the shocked curve is not extrapolated again");
    }
    return rules;
  }

  /** Holds the rules of a blank argument, which a million cells may ask for. */
  private static final class Usual {
    static final Rulebook RULES = Rulebook.of(2016);
  }

  private static Rulebook changed(Range range, Notes notes) {
    if (range.grid().isSingle() && range.looksNumeric(0, 0)) {
      return Rulebook.of((int) requireNonNull(EDITION.read(range.cell(0, 0), range::name)));
    }
    Settings settings = Settings.read(range, INPUTS);
    Map<String, double[]> changes = new HashMap<>();
    for (Input input : INPUTS) {
      if (settings.value(input, notes) instanceof Several row && !row.filled().isEmpty()) {
        changes.put(input.name(), row.numbers());
      }
    }
    return Rulebook.of((int) requireNonNull(settings.value(EDITION, notes))).with(changes);
  }

  /** Reads a credit quality step from 0 to 6, or an agency's rating. */
  public static CreditStep step(Cell rating, Supplier<String> place) {
    String text = Words.label(rating.display()).replaceFirst("^(cqs|step) ?", "").replace('−', '-');
    return RATINGS.entrySet().stream()
        .filter(step -> text.matches(step.getValue()))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseThrow(
            () ->
                SheetException.wrongInput(
                    "%s: %s is not a step from 0 to 6, a rating such as BBB+, unrated or sovereign"
                        .formatted(place.get(), Words.quote(rating))));
  }
}
