package halley.dfa;

import halley.simulation.RandomStream;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** One array across a block's paths for each {@link Figure} that is asked for. */
final class Figures {
  private final Map<Figure, double[]> arrays = new EnumMap<>(Figure.class);

  double[] of(Figure figure) {
    return arrays.computeIfAbsent(figure, key -> new double[RandomStream.BLOCK]);
  }

  /** Sets the figures that lines have to their sums. One line's arrays are simply shared. */
  void total(List<Figures> lines) {
    for (Figure figure : Figure.values()) {
      if (figure.isByLine() && lines.size() == 1) {
        arrays.put(figure, lines.get(0).of(figure));
      } else if (figure.isByLine()) {
        double[] sums = of(figure);
        Arrays.fill(sums, 0);
        for (Figures line : lines) {
          double[] own = line.of(figure);
          for (int i = 0; i < sums.length; i++) {
            sums[i] += own[i];
          }
        }
      }
    }
  }
}
