package halley.reserving;

import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Field;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.Series;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a figure for each origin of a triangle: by label if both have labels, or else in order. */
final class OriginValuesReader {
  private OriginValuesReader() {}

  static double[] read(Range range, Field field, TriangleReader.Labelled claims, Notes notes) {
    if (claims.hasOriginLabels() && Records.hasHeader(range, Headers.ORIGIN, field)) {
      return byOrigin(
          Records.read(
              range,
              List.of(List.of(Headers.ORIGIN, field)),
              List.of(),
              new TextFormat(null, null),
              notes),
          range.name(),
          field,
          claims,
          notes);
    }
    Series series = Series.read(range, field, true, notes);
    List<Label> origins = claims.origins().stream().map(Label::of).toList();
    List<Label> labels = series.labels();
    IntUnaryOperator position;
    if (field.equals(Headers.LOSS_RATIO) && series.size() == 1 && labels.isEmpty()) {
      position = origin -> 0;
    } else if (!labels.isEmpty() && claims.hasOriginLabels()) {
      noteOthers(labels.stream(), range.name(), claims, notes);
      position = origin -> find(range, labels, origins.get(origin));
    } else if (series.size() != origins.size()
        && series.size() != claims.rowsBefore() + origins.size() + claims.rowsAfter()) {
      throw SheetException.wrongInput(
          range.name()
              + ": has "
              + Words.count(series.size(), "value")
              + ", but the triangle has "
              + Words.count(origins.size(), "origin"));
    } else {
      // Unlabelled values stand beside the triangle's rows, so they turn over with them.
      int before = series.size() == origins.size() ? 0 : claims.rowsBefore();
      position =
          origin -> claims.wasNewestFirst() ? series.size() - 1 - before - origin : before + origin;
    }
    return IntStream.range(0, origins.size())
        .map(position)
        .mapToDouble(index -> notNegative(series, index))
        .toArray();
  }

  /**
   * Reads a table with a column of origins. In long form, it repeats an origin's figure on each of
   * its rows.
   */
  private static double[] byOrigin(
      Records records, String name, Field field, TriangleReader.Labelled claims, Notes notes) {
    Column labels = records.column(Headers.ORIGIN);
    Column values = records.column(field);
    Set<Label> wanted = claims.origins().stream().map(Label::of).collect(Collectors.toSet());
    noteOthers(
        IntStream.range(0, records.size())
            .filter(record -> values.storedNumber(record) > 0)
            .mapToObj(labels::label),
        name,
        claims,
        notes);
    if (claims.isSum() && field.equals(Headers.EARNED_PREMIUM)) {
      return summed(records, labels, values, claims, name);
    }
    Map<Label, Integer> found = new HashMap<>();
    for (int record = 0; record < records.size(); record++) {
      Label origin = labels.label(record);
      Integer earlier =
          origin == null || !wanted.contains(origin) || values.isBlank(record)
              ? null
              : found.putIfAbsent(origin, record);
      if (earlier != null && values.number(earlier) != values.number(record)) {
        throw SheetException.wrongInput(
            "%s: must have one row for origin %s, or one figure, but rows %d and %d differ%s"
                .formatted(
                    name,
                    origin,
                    records.rowNumber(earlier),
                    records.rowNumber(record),
                    records.apart(earlier, record, values, labels)));
      }
    }
    return claims.origins().stream()
        .map(Label::of)
        .mapToDouble(
            origin -> {
              Integer record = found.get(origin);
              if (record == null) {
                throw SheetException.wrongInput(
                    name
                        + ": must have one row for origin "
                        + origin
                        + ", but has 0 with a figure");
              }
              return values.required(record);
            })
        .toArray();
  }

  /** A year that has premiums and no claim yet has a reserve, which the total would miss. */
  private static void noteOthers(
      Stream<@Nullable Label> labels, String name, TriangleReader.Labelled claims, Notes notes) {
    List<Label> origins = claims.origins().stream().map(Label::of).toList();
    List<Label> others =
        labels
            .filter(
                label ->
                    label != null
                        && label.number() > origins.get(0).number()
                        && !origins.contains(label))
            .map(Objects::requireNonNull)
            .distinct()
            .toList();
    if (!others.isEmpty() && claims.rowsAfter() == 0) {
      notes.add(
          "%s: the triangle has no origin %s, so the total holds no reserve for it; give it a row of 0, or with increments in long form the option as_of"
              .formatted(name, Words.list(others)));
    }
  }

  /**
   * Adds up the lines' premiums as their claims were. In long form, each development must give the
   * same sum.
   */
  private static double[] summed(
      Records records, Column labels, Column values, TriangleReader.Labelled claims, String name) {
    Column developments =
        records.columns().stream()
            .filter(
                column ->
                    column.index() != labels.index()
                        && Headers.DEVELOPMENT.matches(Cell.of(column.header())))
            .findFirst()
            .orElse(labels);
    Map<Label, Map<Cell, Double>> sums = new HashMap<>();
    for (int record = 0; record < records.size(); record++) {
      Label origin = labels.label(record);
      if (origin != null && !values.isBlank(record)) {
        sums.computeIfAbsent(origin, unused -> new HashMap<>())
            .merge(developments.cell(record), values.required(record), Double::sum);
      }
    }
    return claims.origins().stream()
        .map(Label::of)
        .mapToDouble(
            origin -> {
              DoubleSummaryStatistics found =
                  sums.getOrDefault(origin, Map.of()).values().stream()
                      .mapToDouble(Double::doubleValue)
                      .summaryStatistics();
              if (found.getCount() == 0
                  || found.getMax() - found.getMin() > 1e-12 * found.getMax()) {
                throw SheetException.wrongInput(
                    "%s: its rows do not add up to one premium for origin %s; give a table with a row for each origin and line"
                        .formatted(name, origin));
              }
              return found.getMax();
            })
        .toArray();
  }

  private static int find(Range range, List<Label> labels, Label origin) {
    if (Collections.frequency(labels, origin) != 1) {
      throw SheetException.wrongInput(
          range.name()
              + ": must have one row for origin "
              + origin
              + ", but has "
              + Collections.frequency(labels, origin));
    }
    return labels.indexOf(origin);
  }

  private static double notNegative(Series series, int index) {
    if (series.at(index) < 0) {
      throw SheetException.outOfDomain(
          series.place(index) + ": must be 0 or more, but is " + Decimals.brief(series.at(index)));
    }
    return series.at(index);
  }
}
