package halley;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static org.assertj.core.api.Assertions.assertThat;

import halley.kernels.Kernels;
import halley.sheet.Grid;
import halley.testing.Javas;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole functions, with vectors warmed up and with none, on every Java of this machine. */
@Tag("slow")
class VectorBitsTest {
  private static int digest() {
    SplittableRandom random = new SplittableRandom(1);
    Grid spots = Grid.ofColumns(new double[][] {random.doubles(1000, 1, 500).toArray()});
    return Stream.of(
            call("FLOOR_PUT_BS", spots, 100, 10, 0.02, 0.2),
            call("CIR_SIM", 0.03, 0.15, 0.04, 0.2, 5, 300, 1, "scheme=milstein"),
            call("CIR_SIM", 0.03, 0.15, 0.04, 0.2, 5, 300, 1, "output=summary"),
            call("FUND_SIM", 100, 0.05, 0.2, 5, 300),
            call(
                "FLOOR_VALUE",
                range("age|fund|floor|years;60|90|100|10;70|120|100|7"),
                "TH 00-02",
                "rate=0.02; vol=0.2; fee=0.004"),
            call(
                "ALM_RUN",
                range(
                    "age|seniority|euro|fund|floor"
                        + IntStream.range(40, 80)
                            .mapToObj(age -> ";" + age + "|1|10|10|25")
                            .collect(Collectors.joining())),
                range("type|market_value|book_value;equity|400|400"),
                "own_funds=0; euro_fee=0.005; rate_vol=0.007; equity_vol=0.15; horizon=10",
                "TH 00-02",
                0.05,
                0.03,
                64))
        .map(Answer::grid)
        .toList()
        .hashCode();
  }

  public static void main(String[] args) {
    Kernels.warmUp();
    System.out.print(Kernels.hasVectors() + " " + digest());
  }

  @ParameterizedTest
  @MethodSource("halley.testing.Javas#installed")
  void theFiguresAreTheSame(Path java) {
    assertThat(Javas.run(java, VectorBitsTest.class, Javas.VECTORS)).isEqualTo("true " + digest());
    assertThat(Javas.run(java, VectorBitsTest.class)).isEqualTo("false " + digest());
  }
}
