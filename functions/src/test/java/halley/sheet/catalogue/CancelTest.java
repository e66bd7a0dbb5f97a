package halley.sheet.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import halley.Answer;
import halley.Formulas;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.simulation.Jobs;
import halley.simulation.Pool;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The quick functions that can be long. Each call here would take seconds if left alone. */
@Timeout(120)
class CancelTest {
  private static final String MARKET = "rate=0.02; vol=0.2; jumps=0.5; jump_vol=0.1; fee=0.004";

  private final Calculator calculator = new Calculator(Catalogue.standard(), () -> Pool.of(2));

  /** Every policy has a fund of its own, so none shares its work with another. */
  private static Grid policies(int count, String last) {
    List<String> headers = List.of("age", "fund", "floor", last);
    return Grid.view(
        count + 1,
        headers.size(),
        (row, column) ->
            row == 0
                ? Cell.of(headers.get(column))
                : Cell.of(List.of(40 + row % 20, 9000 + row, 10_000, 40).get(column)));
  }

  static Stream<Arguments> longCalls() {
    Grid spots = Grid.view(1_000_000, 1, (row, column) -> Cell.of(1 + row));
    return Stream.of(
        Arguments.of("FLOOR_VALUE", Formulas.grids(policies(20_000, "years"), "TD 88-90", MARKET)),
        Arguments.of("FLOOR_FEE", Formulas.grids(policies(5000, "years"), "TD 88-90", MARKET)),
        Arguments.of(
            "FLOOR_FEE",
            Formulas.grids(policies(5000, "years"), "TD 88-90", MARKET, "output=pooled")),
        Arguments.of(
            "MODEL_POINTS", Formulas.grids(policies(50_000, "seniority"), "output=report")),
        Arguments.of("FLOOR_PUT_MERTON", Formulas.grids(spots, 100, 10, 0.02, 0.15, 5, 0.1)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("longCalls")
  void stoppingTheJobsStopsIt(String name, List<Grid> arguments) throws InterruptedException {
    Definition function = calculator.catalogue().find(name).orElseThrow();
    CompletableFuture<Outcome> call =
        CompletableFuture.supplyAsync(() -> calculator.call(function, Call.of(arguments)));
    while (calculator.running().isEmpty() && !call.isDone()) {
      Thread.sleep(1);
    }
    assertThat(calculator.running()).extracting(Jobs.Running::key).containsExactly(name);
    assertThat(calculator.stopJobs()).isOne();
    new Answer(call.join()).failsWith(CellError.NA, "interrupted");
    assertThat(calculator.running()).isEmpty();
  }
}
