package halley.reserving;

import halley.Formulas;
import halley.sheet.Grid;
import halley.testing.Shared;

/** The data of the DFA study. */
final class StudyData {
  private StudyData() {}

  static Grid paidTriangle() {
    return Formulas.range(
        Shared.json("non-life-dfa.json")
            .getAsJsonObject("data")
            .getAsJsonObject("paid_triangle")
            .getAsJsonArray("rows")
            .asList()
            .stream()
            .map(Shared::numbers)
            .toArray(double[][]::new));
  }
}
