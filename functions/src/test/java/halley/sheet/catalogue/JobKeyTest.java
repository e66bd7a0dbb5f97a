package halley.sheet.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.read.Dates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class JobKeyTest {
  private static final Definition FUNCTION = Catalogue.standard().find("CIR_SIM").orElseThrow();
  private static final List<Cell> CELLS =
      List.of(Cell.BLANK, Cell.of(""), Cell.of("1"), Cell.of(1), Cell.of(true), CellError.NA);

  private static Grid any(Random random) {
    int rows = 1 + random.nextInt(2);
    int columns = 1 + random.nextInt(2);
    int used = random.nextInt(rows + 1);
    int[] picks = random.ints(4, 0, CELLS.size()).toArray();
    return Grid.view(
        rows, columns, used, (r, c) -> r < used ? CELLS.get(picks[2 * r + c]) : Cell.BLANK);
  }

  @Test
  void keysAreEqualExactlyWhenArgumentsAre() {
    Random random = new Random(1);
    Map<List<Grid>, JobKey> keys = new HashMap<>();
    for (int i = 0; i < 20_000; i++) {
      List<Grid> arguments = List.of(any(random), any(random));
      JobKey key = JobKey.of(FUNCTION, Call.of(arguments));
      assertThat(keys.computeIfAbsent(arguments, unused -> key)).isEqualTo(key);
    }
    assertThat(keys.values().stream().distinct().count()).isEqualTo(keys.size());
    assertThat(JobKey.of(FUNCTION, new Call(List.of(), null, null, Dates.FROM_1904)))
        .isNotEqualTo(JobKey.of(FUNCTION, Call.of(List.of())));
  }

  @Test
  void aCallThatFindsItsResultReadsEachCellOnce() {
    AtomicInteger reads = new AtomicInteger();
    Grid counted = Grid.view(1, 1, (r, c) -> Cell.of(reads.incrementAndGet() * 0 + 0.03));
    Grid one = Grid.of(Cell.of(1));
    Call call = Call.of(List.of(counted, one, Grid.of(Cell.of(0.04)), Grid.of(Cell.of(0.1)), one));
    Calculator calculator = Calculator.standard();
    Grid first = calculator.call(FUNCTION, call).value();
    reads.set(0);
    assertThat(calculator.call(FUNCTION, call).value()).isSameAs(first);
    assertThat(reads).hasValue(1);
  }
}
