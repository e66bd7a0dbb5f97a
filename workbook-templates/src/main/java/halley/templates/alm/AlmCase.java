package halley.templates.alm;

import static halley.templates.kit.Formula.given;
import static halley.templates.kit.Formula.options;

import halley.templates.common.LifeTables;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** The three funds that the life template compares, by the policies that have a floor. */
enum AlmCase {
  NO_FLOOR("floor_within=0; "),
  RECENT_FLOOR("floor_within={recent_years}; "),
  EVERY_FLOOR("");

  /** The choice of life table that gives each sex its own. */
  static final String BY_SEX = "by sex";

  static final String MORTALITY =
      "IF(life_table=\"%s\",\"M=TH 00-02; F=TF 00-02\",%s)".formatted(BY_SEX, LifeTables.MORTALITY);

  /** The arguments of the opening fund. */
  static final String FUND =
      "model_points_data,assets_data,assumptions," + MORTALITY + ",lapses_data,curve_data";

  /** The last two arguments, which are passed on only if they are filled. */
  static final String OPTIONAL = given("scenarios") + "," + given("segments");

  private final String pattern;

  AlmCase(String pattern) {
    this.pattern = pattern;
  }

  /** Returns the key of its wording, with which its defined names start. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns a call of ALM_RUN, from a pattern of further options. */
  String run(String more) {
    return "ALM_RUN(%s,paths,seed,%s,%s)".formatted(FUND, options(pattern + more), OPTIONAL);
  }

  String capital() {
    return "ALM_SCR(%s,paths,seed,%s,rules_data,%s)"
        .formatted(FUND, options(pattern + "{capital_options}"), OPTIONAL);
  }

  /** Returns its own among the parts that {@link #each} made. */
  <T> T of(List<T> parts) {
    return parts.get(List.of(values()).indexOf(this));
  }

  static <T> List<T> each(Function<AlmCase, T> part) {
    return Stream.of(values()).map(part).toList();
  }
}
