package halley.templates;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One of the three funds that the life template compares.
 *
 * @param options the pattern of the options that give it, for {@link Formula#text}
 */
record AlmCase(String name, String title, String options) {
  /** The choice of life table that gives each sex its own. */
  static final String BY_SEX = "by sex";

  static final String MORTALITY =
      "IF(life_table=\"%s\",\"M=TH 00-02; F=TF 00-02\",%s)".formatted(BY_SEX, LifeTables.MORTALITY);

  static final AlmCase NONE = new AlmCase("no_floor", "No floor", "floor_within=0; ");
  static final AlmCase RECENT =
      new AlmCase("recent_floor", "Recent policies", "floor_within={recent_years}; ");
  static final AlmCase EVERY = new AlmCase("every_floor", "All policies", "");
  static final List<AlmCase> ALL = List.of(NONE, RECENT, EVERY);

  /**
   * Returns a call of a function with the signature of ALM_RUN, and any arguments between its
   * options and its scenarios.
   */
  String call(String function, String more, String... later) {
    return Stream.of(
            Stream.of(
                "model_points,assets,assumptions",
                MORTALITY,
                "lapses,curve,paths,seed",
                Formula.text(options + more)),
            Stream.of(later),
            Stream.of(Formula.ifFilled("scenarios"), Formula.ifFilled("segments")))
        .flatMap(arguments -> arguments)
        .collect(Collectors.joining(",", function + "(", ")"));
  }

  static List<String> each(Function<AlmCase, String> formula) {
    return ALL.stream().map(formula).toList();
  }

  /** Returns the name of its table of present values. */
  String values() {
    return name + "_values";
  }

  /** Returns the name of its table of capital. */
  String capital() {
    return name + "_capital";
  }
}
