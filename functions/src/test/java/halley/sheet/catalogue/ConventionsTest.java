package halley.sheet.catalogue;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;

import halley.Answer;
import halley.guarantee.BlackScholes;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConventionsTest {
  private static final Grid TRIANGLE = range("100|200|300; 100|200; 100");

  private static double put(double spot, double vol) {
    return BlackScholes.put(spot, 100, 10, 0.02, vol, 0);
  }

  @Test
  void aColumnAgainstARowGivesAGrid() {
    assertThat(call("FLOOR_PUT_BS", range("90; 110"), 100, 10, 0.02, range("0.1|0.2")).grid())
        .isEqualTo(
            range(new double[][] {{put(90, 0.1), put(90, 0.2)}, {put(110, 0.1), put(110, 0.2)}}));
    call("FLOOR_PUT_BS", range("90; 110"), 100, 10, 0.02, range("0.1; 0.2; 0.3"))
        .failsWith(CellError.VALUE, "vol has 3 x 1 cells, but spot has 2 x 1");
  }

  @Test
  void aBadCellOfARangeSpoilsOnlyItsOwnResult() {
    Answer answer =
        call("FLOOR_PUT_BS", range("90; x; ; #N/A; -1; 90,5; 1,250"), 100, 10, 0.02, 0.2);
    assertThat(IntStream.range(0, 7).mapToObj(row -> answer.outcome().value().cell(row, 0)))
        .containsExactly(
            Cell.of(put(90, 0.2)),
            CellError.VALUE,
            CellError.VALUE,
            CellError.NA,
            CellError.NUM,
            Cell.of(put(90.5, 0.2)),
            Cell.of(put(1.25, 0.2)));
    assertThat(answer.why())
        .contains(
            "spot, row 2: \"x\" is not a number",
            "spot, row 3: is blank",
            "spot, row 5: must be 0 or more, but is -1");
  }

  @Test
  void aWholeColumnGivesTheRowsInUse() {
    GridBuilder column = new GridBuilder(Grid.SHEET_ROWS, 1, 2);
    column.set(0, 0, 90);
    column.set(1, 0, 110);
    assertThat(call("FLOOR_PUT_BS", column.build(), 100, 10, 0.02, 0.2).grid())
        .isEqualTo(range(new double[][] {{put(90, 0.2)}, {put(110, 0.2)}}));
  }

  @Test
  void tooManyArgumentsAreRefused() {
    call("HALLEY_VERSION", 1).failsWith(CellError.VALUE, "at most 0 arguments");
  }

  @Test
  void optionsAreATextOrARange() {
    for (Object options :
        List.of(
            "tail=1.5; output=total",
            " Tail = 1,5 ;OUTPUT=Total; ",
            "tail=150%, output=total",
            "tail=1.5 output=total",
            "tail=1.500;output=total;periods=",
            range("tail|1.5; output|total"),
            range("tail=1.5; output=total"),
            range("tail|output; 1.5|total"),
            range("Settings; Name|Value|Unit; Tail|1,5|factor;; periods; Output|total"))) {
      assertThat(call("CHAINLADDER", TRIANGLE, options).number())
          .as("%s", options)
          .isEqualTo(3 * 450 - 600);
    }
  }

  @Test
  void aWrongOptionIsAnErrorThatHelps() {
    call("CHAINLADDER", TRIANGLE, "tial=1.05")
        .failsWith(CellError.VALUE, "\"tial\" is not a known name; did you mean tail?");
    call("CHAINLADDER", TRIANGLE, range("tial|1.05"))
        .failsWith(CellError.VALUE, "did you mean tail?");
    call("CHAINLADDER", TRIANGLE, "zzzzzzzzzz=1")
        .failsWith(CellError.VALUE, "the names are output, tail");
    call("CHAINLADDER", TRIANGLE, "output=factor")
        .failsWith(CellError.VALUE, "did you mean factors?");
    call("CHAINLADDER", TRIANGLE, "total").failsWith(CellError.VALUE, "did you mean output=total?");
    call("CHAINLADDER", TRIANGLE, 1.05).failsWith(CellError.VALUE, "not of the form name=value");
    call("CHAINLADDER", TRIANGLE, range("1.05|1.1")).failsWith(CellError.VALUE, "not a known name");
    call("CHAINLADDER", TRIANGLE, "tail=1.1; tail=1.2").failsWith(CellError.VALUE, "twice");
    call("CHAINLADDER", TRIANGLE, "tail=1,050").failsWith(CellError.VALUE, "could be 1050 or 1.05");
    call("CHAINLADDER", TRIANGLE, "cumulative=perhaps").failsWith(CellError.VALUE, "true or false");
    call("CHAINLADDER", TRIANGLE, range("tail|#REF!")).failsWith(CellError.REF, "options, tail");
  }

  @Test
  void theHeaderCanBeDropped() {
    assertThat(call("CHAINLADDER", TRIANGLE, "header=false; output=factors").grid())
        .isEqualTo(range("1|2|3; 2|1.5|1.5"));
    assertThat(
            call("CIR_SIM", 0.03, 0.1, 0.03, 0.1, 2, 10, 1, "header=false; output=summary")
                .grid()
                .rows())
        .isEqualTo(3);
  }

  @Test
  void tablePickFindsACellByItsLabels() {
    Grid table = call("CHAINLADDER", TRIANGLE).grid();
    assertThat(call("TABLE_PICK", table, "Total ", "RESERVE").number()).isEqualTo(300);
    assertThat(call("TABLE_PICK", table, "3", "reserve").number()).isEqualTo(200);
    assertThat(call("TABLE_PICK", table, range("2; 3"), range("latest|reserve")).grid())
        .isEqualTo(range("200|100; 100|200"));
    assertThat(call("TABLE_PICK", range("Title; time|at_risk; 0.3|7"), 0.1 * 3, "At risk").number())
        .isEqualTo(7);
    assertThat(call("TABLE_PICK", range("rate|0.02; vol|0.2"), "rate").number()).isEqualTo(0.02);
    assertThat(call("TABLE_PICK", range("name|se|value; a|1|2"), "a").number()).isEqualTo(2);
    call("TABLE_PICK", table, "totl", "reserve")
        .failsWith(CellError.NA, "no row \"totl\"; it has 1, 2, 3, total");
    call("TABLE_PICK", table, "total", "ibnr").failsWith(CellError.NA, "no column \"ibnr\"");
    call("TABLE_PICK", table, "total").failsWith(CellError.VALUE, "column: is needed");
    call("TABLE_PICK", range("t|s; 1|5; 1|6"), 1, "s").failsWith(CellError.VALUE, "rows 2 and 3");
    call("TABLE_PICK", range("t|s; 1|"), 1, "s").failsWith(CellError.NA, "blank");
    call("TABLE_PICK", CellError.NUM, "total", "reserve").failsWith(CellError.NUM, "table");
  }

  @Test
  void theVersionIsTheBuilds() {
    assertThat(call("HALLEY_VERSION").grid().first().display()).matches("\\d+\\.\\d+\\.\\d+");
  }

  @Test
  void theSignaturesAreTheReleasedOnes() {
    assertThat(Catalogue.standard().functions())
        .extracting(Definition::signature)
        .contains(
            "FLOOR_PUT_BS(spot, strike, years, rate, vol, [fee], [drift])",
            "LAPSE_KM(data, [options])",
            "CHAINLADDER(triangle, [options])",
            "CIR_SIM(r0, speed, mean, vol, years, [paths], [seed], [options])",
            "CIR_SIM_SYNC(r0, speed, mean, vol, years, [paths], [seed], [options])",
            "HALLEY_WHY([cell])",
            "HALLEY_VERSION()",
            "TABLE_PICK(table, row, [column], [group])",
            "TABLE_SELECT(data, [options])");
  }
}
