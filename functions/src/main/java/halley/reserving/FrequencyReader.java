package halley.reserving;

import halley.numerics.Check;
import halley.reserving.CalendarReader.When;
import halley.reserving.TriangleReader.Labelled;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Dates;
import halley.sheet.read.Label;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads from a triangle's labels and shape how many development periods make a year. */
final class FrequencyReader {
  static final String HELP =
      "Development periods a year. By default what the triangle shows, by origins such as 2023Q1,"
          + " headers such as 3, 6, 9 or the steps between its rows; or else 1.";

  private static final Pattern MONTHS =
      Pattern.compile("(?i)(?:m|months?|mois) ?\\d+|\\d+ ?(?:m|mo|mths?|months?|mois)");
  private static final Pattern QUARTERS =
      Pattern.compile(
          "(?i)(?:[qt]|qtr|quarter|trim\\.?|trimestre) ?\\d+|\\d+ ?(?:q|quarters?|trimestres?)");
  private static final Pattern HALVES =
      Pattern.compile("(?i)(?:[hs]|half|half-year|semestre) ?\\d+");
  private static final Pattern COUNT = Pattern.compile("\\D*(\\d{1,4})\\D*");
  private static final Pattern MONTH_NAME =
      Pattern.compile("(?iu)jan|f[eé][bv]|mar|a[pv]r|ma[iy]|ju[inl]|aug|ao[uû]|sep|oct|nov|d[eé]c");

  private FrequencyReader() {}

  /** Returns the periods in a year. Origins that share years, but unclearly, are refused. */
  static int forDiscounting(Labelled claims, Notes notes) {
    int periods =
        find(claims, notes)
            .orElseThrow(
                () ->
                    SheetException.wrongInput(
                        "options: the triangle has several origins a year, so discounting needs"
                            + " periods_per_year"));
    if (periods != originsPerYear(claims.origins()).orElse(0)) {
      notes.add(
          "the triangle was discounted with %s a year, as its headers or the steps between its rows show; periods_per_year overrides this"
              .formatted(Words.count(periods, "development period")));
    }
    return periods;
  }

  /**
   * Returns how many periods a one-year figure spans.
   *
   * @param figure names it in the notes
   */
  static int forOneYear(Labelled claims, @Nullable Integer given, String figure, Notes notes) {
    if (given != null) {
      return Check.atLeastOne("periods_per_year", given);
    }
    OptionalInt found = find(claims, notes);
    if (found.isEmpty()) {
      notes.add(
          figure
              + " spans one development period, not a year: the triangle has several origins a"
              + " year, so give periods_per_year");
    } else if (found.getAsInt() > 1) {
      notes.add(
          "%s spans the %s development periods of a year; periods_per_year=1 gives the next period alone"
              .formatted(figure, found.getAsInt()));
    }
    return found.orElse(1);
  }

  /** Returns the development periods in a year, or nothing if the origins leave that unclear. */
  static OptionalInt find(Labelled claims, Notes notes) {
    OptionalInt origins = originsPerYear(claims.origins());
    if (origins.isEmpty()) {
      return origins;
    }
    OptionalInt headed = byHeaders(claims.developments());
    List<When> dates = dates(claims.origins());
    boolean dated = dates.size() > 1 && dates.size() == claims.origins().size();
    if (!dated && headed.isPresent()) {
      return headed;
    }
    int months = 12 / origins.getAsInt();
    int periods =
        origins.getAsInt()
            * stepBetweenRows(
                claims.triangle(),
                i -> dated ? dates.get(i).monthsSince(dates.get(i - 1)) / months : 1,
                dated ? 1 : 2);
    if (headed.orElse(periods) != periods) {
      notes.add(
          "the headers suggest %s a year, but the origins show %s, which was used; periods_per_year overrides this"
              .formatted(Words.count(headed.getAsInt(), "development period"), periods));
    }
    return OptionalInt.of(periods);
  }

  /**
   * Returns how many cells shorter most rows are than that of the origin before, or 1.
   *
   * @param gap how many origin periods lie between a row and the row above
   * @param least how many pairs of rows must agree
   */
  private static int stepBetweenRows(Triangle triangle, IntUnaryOperator gap, int least) {
    int full = triangle.originsKnownAt(triangle.developments() - 1);
    // The last row of full width may be cut short by the triangle's edge, so it votes last.
    int from = triangle.origins() - full > least ? full + 1 : full;
    double[] steps =
        IntStream.range(from, triangle.origins())
            .mapToDouble(
                i -> (double) (triangle.known(i - 1) - triangle.known(i)) / gap.applyAsInt(i))
            .toArray();
    for (int step : List.of(2, 3, 4, 6, 12)) {
      long votes = Arrays.stream(steps).filter(found -> found == step).count();
      if (votes >= least && 2 * votes > steps.length) {
        return step;
      }
    }
    return 1;
  }

  /** Reads headers that count months, as 3, 6, 9 or 1m, 2m do, or quarters, as Q1, Q2 do. */
  static OptionalInt byHeaders(List<Cell> headers) {
    int[] counts =
        headers.stream()
            .map(header -> COUNT.matcher(header.display()))
            .filter(Matcher::matches)
            .mapToInt(count -> Integer.parseInt(count.group(1)))
            .toArray();
    int[] steps =
        IntStream.range(1, counts.length).map(j -> counts[j] - counts[j - 1]).distinct().toArray();
    if (steps.length != 1) {
      return byFractions(headers);
    }
    String last = headers.get(headers.size() - 1).display();
    int months =
        steps[0] * (QUARTERS.matcher(last).matches() ? 3 : HALVES.matcher(last).matches() ? 6 : 1);
    boolean inMonths =
        months == 3
            || months == 6
            || months == 12
            || (months == 1 && MONTHS.matcher(last).matches());
    return inMonths ? OptionalInt.of(12 / months) : OptionalInt.empty();
  }

  /** Reads headers in years, such as 0.25, 0.5, 0.75. */
  private static OptionalInt byFractions(List<Cell> headers) {
    double[] years = headers.stream().mapToDouble(header -> Label.of(header).number()).toArray();
    return IntStream.of(2, 4, 12)
        .filter(
            periods ->
                years.length > 1
                    && IntStream.range(1, years.length)
                        .allMatch(j -> Math.abs(years[j] - years[j - 1] - 1.0 / periods) < 0.011))
        .findFirst();
  }

  private static List<When> dates(List<Cell> origins) {
    return origins.stream()
        .map(
            origin ->
                CalendarReader.within(origin)
                    .or(
                        () ->
                            origin instanceof Cell.Text && origin.display().matches("(?i).*[qt].*")
                                ? CalendarReader.of(origin, Dates.FROM_1900)
                                : Optional.empty()))
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * Labels that say nothing are taken as years. Those that share years, but unclearly, give
   * nothing.
   */
  private static OptionalInt originsPerYear(List<Cell> origins) {
    List<When> labels = dates(origins);
    int step =
        IntStream.range(1, labels.size())
            .map(i -> labels.get(i).monthsSince(labels.get(i - 1)))
            .min()
            .orElse(12);
    if (labels.size() > 1
        && labels.stream().allMatch(label -> label.month() > 0)
        && step > 0
        && 12 % step == 0) {
      return OptionalInt.of(12 / step);
    }
    boolean namesParts =
        origins.stream()
            .filter(origin -> dates(List.of(origin)).isEmpty())
            .map(Cell::display)
            .anyMatch(
                text ->
                    CalendarReader.QUARTER.matcher(text).find()
                        || MONTH_NAME.matcher(text).lookingAt());
    if (namesParts || labels.stream().map(When::year).distinct().count() < labels.size()) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(1);
  }
}
