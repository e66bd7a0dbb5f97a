package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Statistics of the numbers among some cells, with Excel's errors. */
final class Samples {
  private Samples() {}

  /** Returns the numbers. Other cells are skipped, but an error value is passed on. */
  static double[] numbersIn(List<Cell> cells) {
    return cells.stream()
        .filter(cell -> cell instanceof Cell.Numeric || cell instanceof CellError)
        .mapToDouble(Coerce::number)
        .toArray();
  }

  /** Returns the numbers, of cells that must all be numbers. */
  static double[] allNumbers(List<Cell> cells) {
    double[] numbers = numbersIn(cells);
    if (numbers.length < cells.size()) {
      throw new Coerce.Failure(CellError.VALUE);
    }
    return numbers;
  }

  static Cell percentile(double[] numbers, double share, boolean inclusive) {
    double rank = share * (numbers.length + 1);
    if (numbers.length == 0
        || share < 0
        || share > 1
        || (!inclusive && (rank < 1 - 1e-12 || rank > numbers.length + 1e-12))) {
      return CellError.NUM;
    }
    Percentile percentile =
        new Percentile()
            .withEstimationType(
                inclusive ? Percentile.EstimationType.R_7 : Percentile.EstimationType.R_6);
    return Cell.of(
        share == 0
            ? Arrays.stream(numbers).min().orElseThrow()
            : percentile.evaluate(numbers, 100 * share));
  }

  static Cell quartile(double[] numbers, double quart, boolean inclusive) {
    return percentile(numbers, Math.floor(quart) / 4, inclusive);
  }
}
