package halley.lapse;

import static halley.Formulas.range;

import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Sixty rows made by a rule, so that R could be given the same. */
final class Book {
  private Book() {}

  /** Returns time, event and the named columns. */
  static Grid with(String... columns) {
    List<String> headers = Stream.concat(Stream.of("time", "event"), Stream.of(columns)).toList();
    List<List<String>> rows = new ArrayList<>(List.of(headers));
    for (int i = 1; i <= 60; i++) {
      int time = i * 37 % 23 + 1;
      Map<String, Object> row =
          Map.of(
              "time",
              time,
              "event",
              i * 7 % 10 < 7 ? 1 : 0,
              "x",
              i * 13 % 17,
              "year",
              2000 + i * 13 % 17,
              "channel",
              List.of("agent", "bank", "web").get(i % 3),
              "region",
              i % 2,
              "count",
              i % 5 % 3 + 1,
              "amount",
              i * 29 % 50 + 10,
              "entry",
              i % 4 == 0 ? time / 2 : 0,
              "constant",
              0.1);
      rows.add(headers.stream().map(header -> row.get(header).toString()).toList());
    }
    return range(rows);
  }

  /** Returns entry, duration, event, count and x, with many ties. */
  static List<List<String>> random(long seed, int size) {
    SplittableRandom random = new SplittableRandom(seed);
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("entry", "duration", "event", "count", "x")));
    for (int i = 0; i < size; i++) {
      double entry = random.nextBoolean() ? 0 : random.nextInt(8) / 4.0;
      rows.add(
          Stream.of(
                  entry,
                  entry + (1 + random.nextInt(16)) / 4.0,
                  random.nextInt(2),
                  1 + random.nextInt(3),
                  random.nextInt(5))
              .map(String::valueOf)
              .toList());
    }
    return rows;
  }
}
