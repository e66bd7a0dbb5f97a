package halley.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DetachedTest {
  private static final double[] VALUES = {1.5, -0.0, Double.NaN, Double.POSITIVE_INFINITY};

  @Test
  void aDetachedGridHasTheSameCellsAndNumbers() {
    Table table =
        Table.withRows(VALUES.length)
            .cells("label", row -> row == 0 ? Cell.of(true) : Cell.of("row " + row))
            .numbers("numbers", row -> VALUES[row])
            .estimates("estimates", row -> VALUES[row])
            .optional("optional", row -> VALUES[row])
            .stored("stored", VALUES)
            .build();
    Table empty = Table.withRows(0).numbers("x", row -> VALUES[-1]).build();
    for (Grid grid :
        List.of(table, table.withoutHeader(), table.withTotal("optional"), empty, Grid.BLANK)) {
      Grid copy = grid.detached();
      assertThat(copy).isEqualTo(grid);
      for (int row = 0; row < grid.rows(); row++) {
        for (int column = 0; column < grid.columns(); column++) {
          assertThat((Double) copy.number(row, column))
              .isEqualTo((Double) grid.number(row, column));
        }
      }
    }
  }

  @Test
  void aGridWeighsItsNumbersAndItsTexts() {
    Table numbers = Table.withRows(10_000).numbers("x", row -> row).build();
    assertThat(numbers.bytes()).isBetween(80_000L, 81_000L);
    assertThat(Grid.view(100, 1, (row, column) -> Cell.of("é".repeat(1000) + row)).bytes())
        .isBetween(100_000L, 220_000L);
    assertThat(Table.withRows(1).stored("x", new double[10_000]).build().bytes())
        .isGreaterThan(80_000);
  }
}
