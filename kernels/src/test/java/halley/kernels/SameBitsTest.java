package halley.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import halley.testing.Javas;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The two forms on every Java of this machine and at every width of vector, before and after they
 * are compiled.
 */
@Tag("slow")
class SameBitsTest {
  private static final double[] ODD = {
    0,
    -0.0,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.MIN_VALUE,
    Double.MAX_VALUE,
    -707.1,
    709.9,
    39,
    -39.5
  };

  private static int digest(Loops loops) {
    SplittableRandom random = new SplittableRandom(1);
    int digest = 0;
    for (int count = 0; count < 300; count++) {
      int odd = count % 3 == 0 ? 40 : 1_000_000;
      Function<Double, double[]> draw =
          size ->
              random
                  .doubles(300, -size, size)
                  .map(x -> random.nextInt(odd) == 0 ? ODD[random.nextInt(ODD.length)] : x)
                  .toArray();
      double[][] results = {
        draw.apply(720.0),
        Arrays.stream(draw.apply(1e3)).map(Math::abs).toArray(),
        draw.apply(count % 2 == 0 ? 40.0 : 3),
        new double[300],
        draw.apply(0.1),
        draw.apply(3.0)
      };
      loops.exp(results[0], 0, count);
      loops.log(results[1], 0, count);
      loops.bell(results[2], results[3], 0, count);
      loops.normal(results[2], results[3], 0, count);
      loops.rootStep(results[4], results[5], 0, 0.01, 0.04, 0.02, 0.001);
      double[] sums = {
        loops.largest(results[5], count),
        loops.dot(results[4], results[5], count),
        loops.dot(results[2], results[4], results[5], count)
      };
      digest = Objects.hash(digest, Arrays.deepHashCode(results), Arrays.hashCode(sums));
    }
    return digest;
  }

  public static void main(String[] args) {
    Loops vectors = Choice.vectors();
    int cold = digest(vectors);
    System.out.println(
        Kernels.warmUp() + " " + cold + " " + digest(vectors) + " " + digest(new Loops()));
  }

  static Stream<Arguments> javasAndWidths() {
    return Javas.installed().stream()
        .flatMap(java -> Stream.of(16, 32, 64).map(bytes -> Arguments.of(java, bytes)));
  }

  @ParameterizedTest
  @MethodSource("javasAndWidths")
  void theVectorFormGivesTheScalarFormsBits(Path java, int bytes) {
    String printed =
        Javas.run(java, SameBitsTest.class, Javas.VECTORS, "-XX:MaxVectorSize=" + bytes);
    assertThat(printed.strip()).endsWith(" %1$s %1$s %1$s".formatted(digest(new Loops())));
  }
}
