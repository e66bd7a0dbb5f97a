package halley;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.Input;
import halley.sheet.read.Several;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Varies a call's inputs one at a time. Options come from the catalogue, so new ones are tried. */
public final class Assumptions {
  private static final double NUDGE = 1e-12;
  private static final double JUMP = 1e-4;

  private Assumptions() {}

  /** Returns the options of an argument that take amounts or rates, and not whole numbers. */
  public static List<Input> continuous(String function, String argument) {
    return all(function, argument).stream()
        .filter(
            option ->
                Set.of(double.class, Double.class, Several.class, List.class)
                    .contains(option.type()))
        .toList();
  }

  /** Returns every option of an argument. */
  public static List<Input> all(String function, String argument) {
    Definition definition = Formulas.CALCULATOR.catalogue().find(function).orElseThrow();
    return definition.options(
        definition.arguments().stream()
            .filter(one -> one.name().equals(argument))
            .findFirst()
            .orElseThrow());
  }

  /** Returns a text of names and values, in which a later value replaces an earlier one. */
  public static String merged(String... texts) {
    return pairs(String.join("; ", texts)).entrySet().stream()
        .map(pair -> pair.getKey() + "=" + pair.getValue())
        .collect(Collectors.joining("; "));
  }

  private static Map<String, String> pairs(String text) {
    Map<String, String> pairs = new LinkedHashMap<>();
    Pattern.compile("; ")
        .splitAsStream(text)
        .filter(pair -> !pair.isEmpty())
        .forEach(pair -> pairs.put(pair.split("=", -1)[0], pair.split("=", -1)[1]));
    return pairs;
  }

  /** Returns the number that a text gives an option, or its default, or else NaN. */
  public static double value(String text, Input option) {
    String typed = pairs(text).getOrDefault(option.name(), "");
    String value = typed.isEmpty() ? option.byDefault() : typed;
    return value.matches("-?[\\d.]+(E-?\\d+)?") ? Double.parseDouble(value) : Double.NaN;
  }

  /** Returns values to try for an option, of which the function may refuse some. */
  public static List<String> trials(String text, Input option) {
    if (option.type().isEnum()) {
      return Arrays.stream(option.type().getEnumConstants()).map(Object::toString).toList();
    }
    if (option.type() == boolean.class) {
      return List.of("true", "false");
    }
    double value = value(text, option);
    return value > 1
        ? List.of("0", Double.toString(Math.floor(value / 2)), Double.toString(2 * value))
        : List.of("-0.02", "0.01", "0.24", "1", "3");
  }

  /** Tells whether an input is refused, or noted as a slip of per cent, as a volatility of 3 is. */
  public static boolean isRefusedOrDoubted(Answer answer) {
    return isRefused(answer) || answer.why().matches("(?s).*vol: \\d+ means \\d+00%.*");
  }

  public static boolean isRefused(Answer answer) {
    return answer.outcome().value().isSingle()
        && !(answer.outcome().value().first() instanceof Cell.Numeric);
  }

  /**
   * Asserts that no result jumps when one numeric cell or option of a call moves by 1e-12 either
   * way, or by that share of a larger number. Returns the options that moved without a refusal.
   */
  public static Set<String> assertContinuous(String function, Object... arguments) {
    double[] before = Formulas.call(function, arguments).values();
    List<Input> declared = Formulas.CALCULATOR.catalogue().find(function).orElseThrow().arguments();
    Set<String> moved = new TreeSet<>();
    List<String> jumps = new ArrayList<>();
    for (int k = 0; k < arguments.length; k++) {
      for (int sign : new int[] {-1, 1}) {
        Object[] changed = arguments.clone();
        for (Map.Entry<String, Object> nudge :
            nudges(function, declared.get(k).name(), arguments[k], sign).entrySet()) {
          changed[k] = nudge.getValue();
          Answer after = Formulas.call(function, changed);
          if (!isRefused(after)) {
            moved.add(nudge.getKey());
            findJump(before, after.values(), nudge.getKey() + " " + sign, jumps);
          }
        }
      }
    }
    assertThat(jumps).as("jumps in %s", List.of(arguments)).isEmpty();
    return moved;
  }

  private static Map<String, Object> nudges(
      String function, String name, Object argument, int sign) {
    Map<String, Object> nudges = new LinkedHashMap<>();
    if (argument instanceof Grid grid) {
      for (int k = 0; k < grid.rows() * grid.columns(); k++) {
        int row = k / grid.columns();
        int column = k % grid.columns();
        if (grid.cell(row, column) instanceof Cell.Numeric number) {
          Cell cell = Cell.of(nudged(number.value(), sign));
          nudges.put(
              "%s, row %d, column %d".formatted(name, row + 1, column + 1),
              Grid.view(
                  grid.rows(),
                  grid.columns(),
                  (r, c) -> r == row && c == column ? cell : grid.cell(r, c)));
        }
      }
    } else if (argument instanceof String text && text.contains("=")) {
      for (Input option : continuous(function, name)) {
        if (!Double.isNaN(value(text, option))) {
          nudges.put(
              option.name(), merged(text, option.name() + "=" + nudged(value(text, option), sign)));
        }
      }
    }
    return nudges;
  }

  private static double nudged(double value, int sign) {
    return value + sign * NUDGE * Math.max(1, Math.abs(value));
  }

  /** An amount above 100 may move by a millionth of itself. */
  private static void findJump(double[] before, double[] after, String input, List<String> jumps) {
    for (int i = 0; i < before.length; i++) {
      if (Double.isNaN(before[i]) != Double.isNaN(after[i])
          || Math.abs(after[i] - before[i]) > JUMP * Math.max(1, Math.abs(before[i]) / 100)) {
        jumps.add("%s: cell %d goes from %s to %s".formatted(input, i, before[i], after[i]));
        return;
      }
    }
  }
}
