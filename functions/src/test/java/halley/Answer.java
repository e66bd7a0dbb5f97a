package halley;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Message;
import halley.sheet.catalogue.Outcome;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The outcome of a call, with ways to look at it that fail the test on an unexpected error. */
public record Answer(Outcome outcome) {
  public Grid grid() {
    assertThat(outcome.messages()).filteredOn(message -> message.error() != null).isEmpty();
    return outcome.value();
  }

  public double number() {
    assertThat(grid().isSingle()).isTrue();
    return ((Cell.Numeric) grid().first()).value();
  }

  public List<String> headers() {
    return IntStream.range(0, grid().columns()).mapToObj(c -> grid().cell(0, c).display()).toList();
  }

  public List<Cell> cells(String header) {
    assertThat(headers()).contains(header);
    int column = headers().indexOf(header);
    return IntStream.range(1, grid().rows())
        .mapToObj(row -> outcome.value().cell(row, column))
        .toList();
  }

  public List<String> texts(String header) {
    return cells(header).stream().map(Cell::display).toList();
  }

  /** Returns every cell, row after row. One that is not a number reads as NaN. */
  public double[] values() {
    Grid all = grid();
    return IntStream.range(0, all.rows() * all.columns())
        .mapToDouble(i -> all.number(i / all.columns(), i % all.columns()))
        .toArray();
  }

  /** A cell that is not a number reads as NaN. */
  public double[] column(String header) {
    return cells(header).stream()
        .mapToDouble(cell -> cell instanceof Cell.Numeric n ? n.value() : Double.NaN)
        .toArray();
  }

  public double at(String row, String header) {
    assertThat(texts(headers().get(0))).contains(row);
    return column(header)[texts(headers().get(0)).indexOf(row)];
  }

  public String why() {
    return outcome.messages().stream().map(Message::text).collect(Collectors.joining("\n"));
  }

  public void failsWith(CellError error, String... words) {
    assertThat(outcome.value()).as(why()).isEqualTo(Grid.of(error));
    assertThat(why()).contains(words);
  }

  /** Asserts agreement to a relative tolerance, NaN with NaN. */
  public static void assertClose(double[] actual, double[] expected, double relative) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      if (Double.isNaN(expected[i])) {
        assertThat(actual[i]).as("item %d", i).isNaN();
      } else {
        assertThat(actual[i])
            .as("item %d", i)
            .isCloseTo(expected[i], within(relative * Math.abs(expected[i])));
      }
    }
  }
}
