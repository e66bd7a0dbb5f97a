package halley.risk;

import static halley.Answer.assertClose;
import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RiskMeasuresTest {
  private static Grid column(double[] values) {
    return Grid.view(values.length, 1, (row, column) -> Cell.of(values[row]));
  }

  @Test
  void aSmallSampleMatchesAHandCalculation() {
    Answer upper = call("RISK_MEASURES", range("loss; 5; 1; ; '4; 2; 3; 10; 9; 8; 7; 6"), "80%");
    assertClose(
        upper.column("value"),
        new double[] {10, 5.5, Math.sqrt(55.0 / 6), Math.sqrt(5.5 / 6), 1, 10, 8.2, 9.5},
        1e-12);
    Answer lower = call("RISK_MEASURES", range("1|2|3|4|5|6|7|8|9|10"), 0.8, "tail=lower");
    assertClose(
        new double[] {
          lower.at("var80", "value"), lower.at("tvar80", "value"), lower.at("mean", "value")
        },
        new double[] {2.8, 1.5, 5.5},
        1e-12);
  }

  /** For the exponential law, VaR is -ln(1 - p), TVaR is 1 more, and both errors are known. */
  @Test
  void anExponentialSampleMatchesTheClosedForms() {
    SplittableRandom random = new SplittableRandom(1);
    int size = 200_000;
    Answer table =
        call(
            "RISK_MEASURES",
            column(DoubleStream.generate(random::nextExponential).limit(size).toArray()),
            0.99);
    double[] errors = {Math.sqrt(0.99 / 0.01 / size), Math.sqrt(1.99 / 0.01 / size)};
    assertThat(table.at("var99", "value")).isCloseTo(Math.log(100), within(4 * errors[0]));
    assertThat(table.at("tvar99", "value")).isCloseTo(Math.log(100) + 1, within(4 * errors[1]));
    assertClose(new double[] {table.at("var99", "se"), table.at("tvar99", "se")}, errors, 0.25);
  }

  @Test
  void aHistogramCountsEveryDraw() {
    Answer bins =
        call("RISK_MEASURES", range("0; 1; 2; 2; 5; 6"), null, "output=histogram; bins=3");
    assertThat(bins.column("count")).containsExactly(2, 2, 2);
    assertThat(bins.column("to")).containsExactly(2, 4, 6);
    assertThat(call("RISK_MEASURES", range("3; 3"), null, "output=histogram").column("share"))
        .containsExactly(1);
  }

  @Test
  void badInputIsNamed() {
    call("RISK_MEASURES", range("1; x; 3")).failsWith(CellError.VALUE, "row 2");
    call("RISK_MEASURES", range("1|2; 3|4; 5|6")).failsWith(CellError.VALUE, "2 columns");
    call("RISK_MEASURES", range("1; 2; 3"), 99.5).failsWith(CellError.NUM, "level");
    call("RISK_MEASURES", range("loss; Total")).failsWith(CellError.VALUE, "sample");
  }
}
