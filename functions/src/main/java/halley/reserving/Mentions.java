package halley.reserving;

import halley.reserving.Design.Place;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names parts of a triangle in a note, by the user's labels. An empty text means none. */
final class Mentions {
  /** Keeps a note on a monthly triangle within what a cell can hold. */
  private static final int MAX_CELLS = 200;

  private Mentions() {}

  /** Returns the origins that pass a test: "2021, 2022". */
  static String origins(Triangle triangle, IntPredicate test) {
    return joined(triangle.origins(), test, triangle::originName);
  }

  /** Returns the development periods that pass a test: "12, 36". */
  static String developments(Triangle triangle, IntPredicate test) {
    return joined(triangle.developments(), test, triangle::developmentName);
  }

  /** Returns the steps of development that pass a test: "12 to 24, 36 to 48". */
  static String links(Triangle triangle, IntPredicate test) {
    return joined(triangle.developments() - 1, test, triangle::linkName);
  }

  /** Returns "development 12 to 24 (origin 2021, 2022)" for each step that has such ratios. */
  static String ratios(Triangle triangle, List<Place> starts) {
    return grouped(triangle, starts, triangle::linkName);
  }

  /** Returns "development 12 (origin 2021, 2022)" for each period that has such cells. */
  static String cells(Triangle triangle, List<Place> cells) {
    return grouped(triangle, cells, triangle::developmentName);
  }

  /** Returns ": origin 2021; development 36" for such lists, leaving out one that is empty. */
  static String lines(String origins, String developments) {
    String first = origins.isEmpty() ? "" : ": origin " + origins;
    return developments.isEmpty()
        ? first
        : first + (first.isEmpty() ? ":" : ";") + " development " + developments;
  }

  private static String joined(int count, IntPredicate test, IntFunction<String> name) {
    return IntStream.range(0, count).filter(test).mapToObj(name).collect(Collectors.joining(", "));
  }

  private static String grouped(Triangle triangle, List<Place> cells, IntFunction<String> column) {
    String named =
        cells.stream()
            .limit(MAX_CELLS)
            .collect(
                Collectors.groupingBy(
                    Place::development,
                    TreeMap::new,
                    Collectors.mapping(
                        cell -> triangle.originName(cell.origin()), Collectors.joining(", "))))
            .entrySet()
            .stream()
            .map(
                group ->
                    "development %s (origin %s)"
                        .formatted(column.apply(group.getKey()), group.getValue()))
            .collect(Collectors.joining(", "));
    return cells.size() > MAX_CELLS
        ? named + " and " + (cells.size() - MAX_CELLS) + " more"
        : named;
  }
}
