package halley.sheet.catalogue;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;

import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OptionBlockTest {
  private static final Grid TRIANGLE =
      range("origin|1|2|3; 2021|100|150|160; 2022|110|170; 2023|120");

  private static Grid options(Object... items) {
    return call("HALLEY_OPTIONS", items).grid();
  }

  private static String shown(Grid grid) {
    return IntStream.range(0, grid.rows())
        .mapToObj(row -> grid.cell(row, 0).display() + "=" + grid.cell(row, 1).display())
        .collect(Collectors.joining(" "));
  }

  private static double reserve(Object... items) {
    return call("CHAINLADDER", TRIANGLE, options(items)).at("total", "reserve");
  }

  @Test
  void aLaterItemWinsWhateverTheFormOfEach() {
    assertThat(
            shown(
                options(
                    range("tail|1; average|simple"),
                    "periods=2; output=factors",
                    null,
                    " Tail ",
                    1.025,
                    range("periods|output; 3|total"))))
        .isEqualTo("average=simple Tail=1.025 periods=3 output=total");
  }

  @Test
  void aBlankValueRestoresTheDefault() {
    assertThat(reserve("tail=1.5", "tail", null))
        .isEqualTo(reserve())
        .isEqualTo(call("CHAINLADDER", TRIANGLE).at("total", "reserve"));
  }

  /** As a text, 1.025 could be a thousand and twenty-five. */
  @Test
  void aNumberArrivesToTheBit() {
    SplittableRandom random = new SplittableRandom(19);
    for (int i = 0; i < 200; i++) {
      double tail = i == 0 ? 1.025 : 1 + random.nextDouble();
      assertThat(
              call("CHAINLADDER", TRIANGLE, options(options("tail", 3), "tail", tail))
                  .at("2021", "ultimate"))
          .isEqualTo(160 * tail);
    }
  }

  @Test
  void aListKeepsItsBlanksInPlaceAndIsReplacedWhole() {
    Grid list = options("penalty", range(";0.05;;0.02;"));
    assertThat(shown(list)).isEqualTo("penalty[2]=0.05 penalty[4]=0.02 penalty[5]=");
    assertThat(shown(options("penalty", range("|0.05||0.02|")))).isEqualTo(shown(list));
    assertThat(shown(options(list))).isEqualTo(shown(list));
    assertThat(shown(options(list, "penalty", 0.01))).isEqualTo("penalty=0.01");
  }

  @Test
  void aFunctionReadsAListAsItReadsARowOfOptions() {
    Function<Object, double[]> rates =
        options ->
            call("LAPSE_TABLE", range("duration|event; 0.5|1; 1.5|1; 2.5|0; 3|0"), options)
                .column("expected");
    assertThat(rates.apply(options("expected", range("0.1;0.3;0.2"))))
        .containsExactly(rates.apply(range("expected|0.1|0.3|0.2")))
        .doesNotHaveDuplicates();
  }

  @Test
  void aBadItemIsNamed() {
    call("HALLEY_OPTIONS", "tail", CellError.DIV0).failsWith(CellError.DIV0, "item2");
    call("HALLEY_OPTIONS", "tail", range("1|2;3|4"))
        .failsWith(CellError.VALUE, "the value of tail", "2 rows and 2 columns");
    call("HALLEY_OPTIONS", 1.05, "tail")
        .failsWith(CellError.VALUE, "item1", "a name comes before each value");
    call("HALLEY_OPTIONS", range("tail|1; tail|2"))
        .failsWith(CellError.VALUE, "tail is given twice");
    call("CHAINLADDER", TRIANGLE, options("tial", 1.05)).failsWith(CellError.VALUE, "tial", "tail");
  }

  @Test
  void minRowsAddsEmptyRowsAndNeverCuts() {
    Grid padded = call("CHAINLADDER", TRIANGLE, "min_rows=8").grid();
    assertThat(padded.rows()).isEqualTo(8);
    assertThat(shown(padded)).isEqualTo(shown(call("CHAINLADDER", TRIANGLE).grid()) + " = = =");
    assertThat(call("CHAINLADDER", TRIANGLE, "min_rows=2").grid().rows()).isEqualTo(5);
    call("CHAINLADDER", TRIANGLE, "min_rows=2000000").failsWith(CellError.NUM, "rows");
  }
}
