package halley.guarantee;

import static halley.Formulas.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import halley.testing.Shared;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FloorPutTest {
  @Test
  void matchesTheExactReferenceGrid() {
    List<Map<String, String>> cases = Shared.records("public/options/black_scholes.csv");
    assertThat(cases).hasSize(48);
    for (Map<String, String> row : cases) {
      Object[] arguments =
          Stream.of("spot", "strike", "maturity", "rate", "vol", "dividend")
              .map(row::get)
              .map(Double::valueOf)
              .toArray();
      double exact = Double.parseDouble(row.get("exact_put"));
      assertThat(call("FLOOR_PUT_BS", arguments).number()).isCloseTo(exact, within(1e-12 * exact));
    }
  }

  @Test
  void matchesTheIndependentChecksWithADrift() {
    List<JsonObject> cases =
        Shared.json("floor-guarantee.json")
            .getAsJsonObject("independent_checks")
            .getAsJsonArray("cases")
            .asList()
            .stream()
            .map(JsonElement::getAsJsonObject)
            .filter(c -> c.get("id").getAsString().startsWith("put_bs"))
            .toList();
    assertThat(cases).hasSize(3);
    for (JsonObject check : cases) {
      JsonObject in = check.getAsJsonObject("inputs");
      Object[] arguments =
          Stream.of("spot", "strike", "years", "rate", "vol", "fee", "drift")
              .map(name -> in.has(name) ? in.get(name).getAsDouble() : 0)
              .toArray();
      assertThat(call("FLOOR_PUT_BS", arguments).number())
          .isCloseTo(check.getAsJsonObject("expected").get("put").getAsDouble(), within(1e-9));
    }
  }

  /** Expected values are from mpmath at 50 digits. */
  @Test
  void staysAccurateFarFromTheMoneyAndAtNegativeRates() {
    assertThat(call("FLOOR_PUT_BS", 100, 20, 1, 0.02, 0.1).number())
        .isCloseTo(1.457325134589096e-60, withinPercentage(1e-8));
    assertThat(call("FLOOR_PUT_BS", 100, 100, 30, -0.01, 0.25).number())
        .isCloseTo(78.198173745284379, within(1e-12));
  }

  @Test
  void limitsAreTheDiscountedShortfall() {
    assertThat(call("FLOOR_PUT_BS", 80, 100, 0, 0.02, 0.2).number()).isEqualTo(20);
    assertThat(call("FLOOR_PUT_BS", 100, 100, 0, 0.02, 0.2).number()).isZero();
    assertThat(call("FLOOR_PUT_BS", 100, 0, 5, 0.02, 0.2).number()).isZero();
    assertThat(call("FLOOR_PUT_BS", 0, 100, 5, 0.02, 0.2).number())
        .isCloseTo(100 * Math.exp(-0.1), within(1e-12));
    for (double vol : new double[] {0, 1e-320, 1e-12}) {
      assertThat(call("FLOOR_PUT_BS", 80, 100, 5, 0.02, vol, 0.01).number())
          .isCloseTo(100 * Math.exp(-0.1) - 80 * Math.exp(-0.05), within(1e-12));
    }
  }

  @Property(seed = "3", tries = 60)
  void equalsTheIntegralOfThePayoff(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double spot = random.nextDouble(50, 150);
    double years = random.nextDouble(0.1, 30);
    double vol = random.nextDouble(0.02, 0.5);
    double fee = random.nextDouble(0, 0.03);
    double drift = random.nextDouble(-0.02, 0.08);
    double sum = 0;
    double h = 2e-4;
    for (double z = -9; z < 9; z += h) {
      double fund =
          spot * Math.exp((drift - fee - vol * vol / 2) * years + vol * Math.sqrt(years) * z);
      sum += Math.max(100 - fund, 0) * Math.exp(-z * z / 2) * h;
    }
    double expected = Math.exp(-0.03 * years) * sum / Math.sqrt(2 * Math.PI);
    assertThat(BlackScholes.put(spot, 100, years, 0.03, vol, fee, drift))
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void badInputNamesTheArgument() {
    call("FLOOR_PUT_BS", 100, 100, 10, 0.02, -0.2)
        .failsWith(CellError.NUM, "vol: must be 0 or more, but is -0.2");
    call("FLOOR_PUT_BS", 100, 100, -1, 0.02, 0.2).failsWith(CellError.NUM, "years");
    call("FLOOR_PUT_BS", 100, 100, 1e6, -0.02, 0.2).failsWith(CellError.NUM, "overflows");
    call("FLOOR_PUT_BS", "abc", 100, 10, 0.02, 0.2)
        .failsWith(CellError.VALUE, "spot: \"abc\" is not a number");
    call("FLOOR_PUT_BS", 100, true, 10, 0.02, 0.2)
        .failsWith(CellError.VALUE, "strike: TRUE is not a number");
    call("FLOOR_PUT_BS", 100, 100, 10, null, 0.2).failsWith(CellError.VALUE, "rate: is blank");
    call("FLOOR_PUT_BS", 100, 100, 10, 0.02).failsWith(CellError.VALUE, "vol: is blank");
    call("FLOOR_PUT_BS", 100, 100, 10, CellError.DIV0, 0.2)
        .failsWith(CellError.DIV0, "rate: holds #DIV/0!");
  }

  @Test
  void aPercentageWithoutItsSignEarnsANote() {
    assertThat(call("FLOOR_PUT_BS", 100, 100, 10, 0.02, 20).why())
        .isEqualTo("vol: 20 means 2000%; if 20% was meant, type 0.2");
  }

  /** A long range takes another route, which must give each cell's own bits, errors and notes. */
  @Property(seed = "4", tries = 20)
  void aRangeGivesWhatItsCellsGiveOneByOne(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Cell> odd =
        List.of(
            Cell.of(0),
            Cell.of(-1),
            Cell.of(20),
            Cell.BLANK,
            Cell.of("0,3"),
            Cell.of("x"),
            CellError.NA,
            Cell.of(1e6));
    int rows = 300;
    double[] sizes = {200, 200, 30, 0.1, 0.5, 0.03, 0.1};
    Grid[] terms = new Grid[5 + random.nextInt(3)];
    for (int k = 0; k < terms.length; k++) {
      GridBuilder cells =
          new GridBuilder(k == 1 || random.nextInt(4) == 0 ? 1 : rows, k == 1 ? 2 : 1);
      Grid shape = cells.build();
      for (int i = 0; i < shape.rows() * shape.columns(); i++) {
        cells.set(
            i % shape.rows(),
            i / shape.rows(),
            i > 1 && random.nextInt(60) == 0
                ? odd.get(random.nextInt(odd.size()))
                : Cell.of(sizes[k] * random.nextDouble()));
      }
      terms[k] = cells.build();
    }
    Grid all = call("FLOOR_PUT_BS", (Object[]) terms).outcome().value();
    assertThat(all)
        .isEqualTo(
            Grid.view(
                all.rows(),
                2,
                (row, column) ->
                    call(
                            "FLOOR_PUT_BS",
                            Stream.of(terms)
                                .map(
                                    term ->
                                        Grid.of(
                                            term.cell(row % term.rows(), column % term.columns())))
                                .toArray())
                        .outcome()
                        .value()
                        .first()));
  }

  @Test
  void aLongRangeKeepsItsNotes() {
    double[] vols = DoubleStream.iterate(0.02, vol -> vol + 0.02).limit(60).toArray();
    assertThat(
            call("FLOOR_PUT_BS", 100, 100, 10, 0.02, Grid.ofColumns(new double[][] {vols})).why())
        .contains("vol, row 50", "was meant");
  }
}
