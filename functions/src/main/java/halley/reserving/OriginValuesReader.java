package halley.reserving;

import halley.numerics.Decimals;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Field;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Series;
import halley.sheet.read.internal.Headers;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Reads a figure for each origin of a triangle: by label if both have labels, or else in order. */
final class OriginValuesReader {
  private OriginValuesReader() {}

  static double[] read(Range range, Field field, TriangleReader.Labelled claims, Notes notes) {
    Series series = Series.read(range, field, true, notes);
    List<Label> origins = claims.origins().stream().map(Label::of).toList();
    List<Label> labels = series.labels();
    IntUnaryOperator position;
    if (field.equals(Headers.LOSS_RATIO) && series.size() == 1 && labels.isEmpty()) {
      position = origin -> 0;
    } else if (!labels.isEmpty() && claims.hasOriginLabels()) {
      position = origin -> find(range, labels, origins.get(origin));
    } else if (series.size() != origins.size()) {
      throw SheetException.wrongInput(
          range.name()
              + ": has "
              + Words.count(series.size(), "value")
              + ", but the triangle has "
              + Words.count(origins.size(), "origin"));
    } else {
      // Unlabelled values stand beside the triangle's rows, so they turn over with them.
      position = origin -> claims.wasNewestFirst() ? origins.size() - 1 - origin : origin;
    }
    return IntStream.range(0, origins.size())
        .map(position)
        .mapToDouble(index -> notNegative(series, index))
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
