package halley.workbooks;

import static org.assertj.core.api.Assertions.assertThat;

import halley.headless.calc.Result;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusTest {
  private static Status of(String verdict, String causes) {
    return Status.of(
        Stream.of(verdict, causes)
            .<Result>map(
                text ->
                    new Result.Calculated(Address.of("S", 0, 0), Grid.of(Cell.of(text)), List.of()))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "OK, '', OK",
    "REVIEW, 'REVIEW: x', REVIEW",
    "OK, 'ERROR: x', ERROR",
    "OK, 'REVIEW: x', REVIEW",
    "#NAME?, '', ERROR",
    "'', '', ERROR"
  })
  void aVerdictThatIsTypedOverOrUnreadableHidesNothing(
      String verdict, String causes, Status.Level level) {
    assertThat(of(verdict, causes).level()).isEqualTo(level);
  }

  @Test
  void aNoteIsToldWhicheverFunctionGaveItAndWithWhicheverFigures() {
    Status status = of("REVIEW", "REVIEW: Reserve: triangle: 3 cells are negative");
    assertThat(status.tells("RESERVE_MACK: triangle: 12 cells are negative")).isTrue();
    assertThat(status.tells("RESERVE_MACK: triangle: 3 cells are zero")).isFalse();
  }
}
