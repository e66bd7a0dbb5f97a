package halley;

import static halley.Answer.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import halley.sheet.Grid;
import halley.testing.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The printed tables and cases of one of the studies. */
public record Study(JsonObject file) {
  public static Study of(String name) {
    return new Study(Shared.json(name + ".json"));
  }

  /** A case that the reference marks as reproduced. */
  public record Case(JsonObject json) {
    public JsonObject inputs() {
      return json.getAsJsonObject("inputs");
    }

    public double input(String name) {
      return inputs().get(name).getAsDouble();
    }

    public double[] inputs(String name) {
      return flat(inputs().get(name));
    }

    public double[] printed() {
      return flat(json.get("printed"));
    }

    /** Asserts the printed figures, row after row, to the case's own tolerance. */
    public void isMatchedBy(double... actual) {
      JsonObject tolerance =
          json.has("tolerance") ? json.getAsJsonObject("tolerance") : new JsonObject();
      if (json.has("abs_tolerance")) {
        tolerance.add("abs", json.get("abs_tolerance"));
      }
      String kind = tolerance.keySet().iterator().next();
      if (kind.startsWith("rel")) {
        assertClose(actual, printed(), tolerance.get(kind).getAsDouble());
      } else {
        assertThat(actual)
            .as(json.get("id").getAsString())
            .containsExactly(printed(), within(tolerance.get(kind).getAsDouble() + 1e-12));
      }
    }
  }

  public Case reproduced(String id) {
    JsonObject found =
        file.getAsJsonArray("cases").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .filter(json -> json.get("id").getAsString().equals(id))
            .findFirst()
            .orElseThrow();
    assertThat(found.get("status").getAsString()).isEqualTo("reproduced");
    return new Case(found);
  }

  public static double[] flat(JsonElement element) {
    return element.isJsonArray()
        ? element.getAsJsonArray().asList().stream()
            .flatMapToDouble(item -> Arrays.stream(flat(item)))
            .toArray()
        : new double[] {element.isJsonNull() ? Double.NaN : element.getAsDouble()};
  }

  /** Returns a printed table, header first. */
  public List<List<String>> lines(String name) {
    JsonObject table = file.getAsJsonObject("data").getAsJsonObject(name);
    return Stream.concat(
            Stream.of(table.get("columns")), table.getAsJsonArray("rows").asList().stream())
        .map(
            row ->
                row.getAsJsonArray().asList().stream()
                    .map(cell -> cell.isJsonNull() ? "" : cell.getAsString())
                    .toList())
        .toList();
  }

  public Grid table(String name) {
    return Formulas.range(lines(name));
  }

  public double[] column(String name, String header) {
    List<List<String>> lines = lines(name);
    int column = lines.get(0).indexOf(header);
    return lines.stream().skip(1).mapToDouble(row -> Double.parseDouble(row.get(column))).toArray();
  }

  /** Returns columns row after row. */
  public static double[] interleaved(double[]... columns) {
    return IntStream.range(0, columns[0].length * columns.length)
        .mapToDouble(i -> columns[i % columns.length][i / columns.length])
        .toArray();
  }
}
