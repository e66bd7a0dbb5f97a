package halley.guarantee;

import com.google.gson.JsonElement;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.testing.Shared;

/** The independent checks of the floor guarantee's specification, and their life table. */
public final class Checks {
  /** Makeham's law at whole ages. */
  static final Grid TABLE =
      Grid.view(
          122,
          2,
          (row, column) ->
              row == 0
                  ? Cell.of(column == 0 ? "age" : "lx")
                  : Cell.of(column == 0 ? row - 1 : survivors(row - 1)));

  private Checks() {}

  static double survivors(int age) {
    return 1e5 * Math.exp(-0.00022 * age - 2.7e-6 * (Math.pow(1.124, age) - 1) / Math.log(1.124));
  }

  /** Returns a figure of a case, by its path. */
  public static double figure(String id, String... path) {
    JsonElement found =
        Shared.json("floor-guarantee.json")
            .getAsJsonObject("independent_checks")
            .getAsJsonArray("cases")
            .asList()
            .stream()
            .filter(check -> check.getAsJsonObject().get("id").getAsString().equals(id))
            .findFirst()
            .orElseThrow();
    for (String key : path) {
      found = found.getAsJsonObject().get(key);
    }
    return found.getAsDouble();
  }

  static double yearly(double monthly) {
    return -Math.expm1(12 * Math.log1p(-monthly));
  }
}
