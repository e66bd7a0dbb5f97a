package halley.sheet.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import halley.Answer;
import halley.Formulas;
import halley.numerics.Check;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetFunction;
import halley.sheet.Work;
import halley.simulation.Execution;
import halley.simulation.Pool;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CalculatorTest {
  private static final Address A1 = Address.of("Sheet1", 0, 0);
  private static final AtomicInteger RUNS = new AtomicInteger();
  private static volatile boolean blocked;

  private final Catalogue catalogue =
      Catalogue.of(List.of(GeneralFunctions.class, Probes.class, Endless.class));
  private final Calculator calculator = new Calculator(catalogue, () -> Pool.of(1));

  static final class Probes {
    @SheetFunction(name = "ROOT", category = "", summary = "", example = "")
    static double root(@Arg(name = "x", help = "") double x, Notes notes) {
      if (x == 0) {
        notes.add("zero");
      }
      return x == 13 ? Double.NaN : Math.sqrt(Check.notNegative("x", x));
    }

    @SheetFunction(name = "BROKEN", category = "", summary = "", example = "")
    static double broken(@Arg(name = "memory", help = "") boolean memory) {
      return memory ? new long[Integer.MAX_VALUE - 8].length : List.<Double>of().get(0);
    }

    @SheetFunction(name = "HEAVY", category = "", summary = "", example = "")
    static Work heavy(
        @Arg(name = "x", help = "") double x, @Arg(name = "y", byDefault = "0", help = "") int y) {
      Check.positive("x", x);
      return execution -> {
        RUNS.incrementAndGet();
        while (blocked) {
          Thread.yield();
        }
        return Grid.of(Cell.of(x + y));
      };
    }
  }

  static final class Endless {
    @SheetFunction(name = "ENDLESS", category = "", summary = "", example = "")
    static double endless(Execution execution) {
      while (true) {
        execution.forEach(8, item -> Thread.yield());
      }
    }
  }

  static final class Misnamed {
    @SheetFunction(name = "VAR95", category = "", summary = "", example = "")
    static double var() {
      return 0;
    }
  }

  @BeforeEach
  void reset() {
    RUNS.set(0);
    blocked = false;
  }

  private Definition function(String name) {
    return catalogue.find(name).orElseThrow();
  }

  private Cell enter(Address cell, String name, Object... arguments) {
    return calculator
        .call(function(name), new Call(Formulas.grids(arguments), cell, null))
        .value()
        .first();
  }

  private String why(Address cell, Cell value) {
    return calculator
        .call(function("HALLEY_WHY"), new Call(List.of(Grid.of(value)), null, cell))
        .value()
        .first()
        .display();
  }

  @Test
  void nothingThrownEscapes() {
    Formulas.call(calculator, "BROKEN", false)
        .failsWith(CellError.VALUE, "internal error", "IndexOutOfBounds");
    Formulas.call(calculator, "BROKEN", true).failsWith(CellError.NUM, "memory");
    Formulas.call(calculator, "ROOT", 13).failsWith(CellError.NUM, "number");
  }

  @Test
  void whyGivesTheReasonUntilTheCellIsMended() {
    assertThat(why(A1, enter(A1, "ROOT", -1))).isEqualTo("ROOT: x: must be 0 or more, but is -1");
    assertThat(why(A1, enter(A1, "ROOT", 0))).isEqualTo("ROOT: zero");
    assertThat(why(A1, enter(A1, "ROOT", 4))).isEmpty();
  }

  @Test
  void whyKeepsTheFirstReasonOfANestedFormula() {
    assertThat(why(A1, enter(A1, "ROOT", enter(A1, "ROOT", -1))))
        .startsWith("ROOT: x: must be 0 or more");
    enter(A1, "ROOT", 0);
    assertThat(why(A1, enter(A1, "ROOT", 4))).isEqualTo("ROOT: zero");
  }

  @Test
  void whyForgetsAnEarlierCalculationAndAnOverwrittenCell() {
    enter(A1, "ROOT", -1);
    calculator.endCalculation();
    assertThat(why(A1, enter(A1, "ROOT", -2))).doesNotContain("-1").contains("-2");
    assertThat(why(A1, Cell.of(5))).isEmpty();
    assertThat(why(A1.cell(5, 5), CellError.DIV0))
        .contains("No reason is on record for this #DIV/0!");
  }

  @Test
  void whyExplainsACellInsideASpill() {
    enter(A1, "ROOT", Formulas.range("4; -9"));
    assertThat(why(A1.cell(1, 0), CellError.NUM)).contains("x, row 2");
  }

  @Test
  void whyWithNoArgumentListsTheRecentMessages() {
    enter(A1, "ROOT", -1);
    enter(A1.cell(1, 27), "ROOT", 0);
    Answer recent = Formulas.call(calculator, "HALLEY_WHY");
    assertThat(recent.texts("cell")).containsExactly("Sheet1!AB2", "Sheet1!A1");
    assertThat(recent.texts("kind")).containsExactly("note", "error");
  }

  @Test
  void twinsAndBlankArgumentsShareOneJob() {
    assertThat(
            List.of(
                enter(A1, "HEAVY", 2),
                enter(A1, "heavy_sync", 2),
                enter(A1, "_xll.HEAVY", 2, null)))
        .containsOnly(Cell.of(2));
    assertThat(RUNS).hasValue(1);
  }

  @Test
  void badInputFailsAtOnceWhileThePoolIsBusy() {
    blocked = true;
    CompletableFuture<Outcome> busy =
        calculator.start(function("HEAVY"), Call.of(Formulas.grids(1)));
    CompletableFuture<Outcome> bad =
        calculator.start(function("HEAVY"), Call.of(Formulas.grids(-1)));
    assertThat(bad).isDone();
    assertThat(busy).isNotDone();
    blocked = false;
    new Answer(bad.join()).failsWith(CellError.NUM, "x: must be more than 0");
    assertThat(new Answer(busy.join()).number()).isOne();
  }

  @Test
  void aQuickFunctionStopsWhenItsCallerGivesUpOrIsInterrupted() {
    Caller escaping =
        new Caller() {
          @Override
          public boolean hasGivenUp() {
            return true;
          }
        };
    new Answer(calculator.call(function("ENDLESS"), Call.of(List.of()), escaping))
        .failsWith(CellError.NA, "interrupted");
    Thread.currentThread().interrupt();
    Answer interrupted = Formulas.call(calculator, "ENDLESS");
    assertThat(Thread.interrupted()).isTrue();
    interrupted.failsWith(CellError.NA, "interrupted");
    assertThat(calculator.running()).isEmpty();
  }

  @Test
  void aPreviewStartsNothing() {
    Call call = Call.of(Formulas.grids(3));
    new Answer(calculator.preview(function("HEAVY"), call)).failsWith(CellError.NA, "dialog");
    calculator.call(function("HEAVY"), Call.of(Formulas.grids(4)));
    assertThat(RUNS).hasValue(1);
    calculator.call(function("HEAVY"), call);
    assertThat(new Answer(calculator.preview(function("HEAVY"), call)).number()).isEqualTo(3);
  }

  @Test
  void faultyDeclarationsAreRefused() {
    assertThatThrownBy(() -> Catalogue.of(List.of(Misnamed.class))).hasMessageContaining("VAR95");
    assertThatThrownBy(() -> Catalogue.of(List.of(Probes.class, Probes.class)))
        .hasMessageContaining("two functions");
  }
}
