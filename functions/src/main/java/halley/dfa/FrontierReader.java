package halley.dfa;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Input;
import halley.sheet.read.Label;
import halley.sheet.read.Scalars;
import halley.sheet.read.Series;
import halley.sheet.read.SquareMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the assets of a frontier, and their limits. */
final class FrontierReader {
  private static final Pattern LIMIT = Pattern.compile("([^<>≤≥]+)([<>]=?|[≤≥])([^<>≤≥]+)");
  private static final double ROUNDING = 1e-10;

  private FrontierReader() {}

  static List<String> names(Series means, SquareMatrix matrix) {
    if (means.size() != matrix.size()) {
      throw SheetException.wrongInput(
          "covariance: has %s, but means has %s"
              .formatted(Words.count(matrix.size(), "asset"), means.size()));
    }
    List<Label> labels = means.labels().isEmpty() ? matrix.labels() : means.labels();
    if (means.labels().stream().anyMatch(label -> label.number() % 1 > 0)) {
      throw SheetException.wrongInput(
          "means: has more than names and one column of returns; head that column mean");
    }
    if (Set.copyOf(labels).size() < labels.size()) {
      throw SheetException.wrongInput(
          "means: two assets have the same name, among " + Words.list(labels));
    }
    return IntStream.range(0, means.size())
        .mapToObj(i -> labels.isEmpty() ? "asset_" + (i + 1) : labels.get(i).cell().display())
        .toList();
  }

  /** The weights do not depend on the units, but a reader would take mean and vol to share one. */
  static void checkUnits(double[] means, double[][] covariances, Notes notes) {
    if (means.length > 1
        && IntStream.range(0, means.length).allMatch(i -> covariances[i][i] == 1)) {
      throw SheetException.wrongInput(
          "covariance: has 1 all down its diagonal, as correlations do; multiply each by the two"
              + " volatilities");
    }
    boolean meansInPercent = Arrays.stream(means).anyMatch(mean -> Math.abs(mean) >= 1);
    if (meansInPercent != IntStream.range(0, means.length).anyMatch(i -> covariances[i][i] >= 1)) {
      notes.add(
          (meansInPercent ? "means" : "covariance")
              + ": looks to be in per cent, unlike the other; mean and vol are each in the unit"
              + " given");
    }
  }

  static List<Frontier.Limit> limits(
      FrontierFunctions.FrontierOptions options, List<String> names) {
    double[] lower = options.lower().numbers(names);
    double[] upper =
        Arrays.stream(options.upper().numbers(names))
            .map(most -> Double.isNaN(most) ? Double.POSITIVE_INFINITY : most)
            .toArray();
    boolean longOnly = Arrays.stream(lower).allMatch(least -> least >= 0);
    List<Frontier.Limit> limits = new ArrayList<>();
    for (int i = 0; i < lower.length; i++) {
      share(lower[i], longOnly, options.lower().place(names, i));
      share(upper[i], longOnly, options.upper().place(names, i));
      if (lower[i] > upper[i]) {
        throw SheetException.outOfDomain(
            "%s: %s is above its upper bound of %s"
                .formatted(
                    options.lower().place(names, i),
                    Decimals.brief(lower[i]),
                    Decimals.brief(upper[i])));
      }
      limits.add(new Frontier.Limit(Set.of(i), lower[i], upper[i]));
    }
    double least = Arrays.stream(lower).sum();
    double most = Arrays.stream(upper).reduce(0, Double::sum);
    if (least > 1 + ROUNDING || most < 1 - ROUNDING) {
      throw SheetException.outOfDomain(
          "options, %s: the bounds sum to %s, so the weights cannot sum to 1"
              .formatted(least > 1 ? "lower" : "upper", Decimals.brief(least > 1 ? least : most)));
    }
    double base = Check.positive("limits_base", options.base());
    if (base > 5) {
      throw SheetException.outOfDomain(Input.percentNote("options, limits_base", base));
    }
    options
        .limits()
        .filled()
        .forEach(cell -> limits.add(limit(cell, names, base, longOnly, options.limits().place())));
    return limits;
  }

  private static double share(double value, boolean longOnly, String place) {
    if (longOnly && value > 1 && Double.isFinite(value)) {
      throw SheetException.outOfDomain(Input.percentNote(place, value));
    }
    return value;
  }

  private static Frontier.Limit limit(
      Cell cell, List<String> names, double base, boolean longOnly, String place) {
    Matcher parts = LIMIT.matcher(cell.display());
    if (!parts.matches()) {
      throw SheetException.wrongInput(
          "%s: %s is not of the form equity+funds<=50%%; put | between limits"
              .formatted(place, Words.quote(cell)));
    }
    Set<Integer> assets =
        Arrays.stream(parts.group(1).split("\\+", -1))
            .map(name -> asset(name, names, place))
            .collect(Collectors.toSet());
    double bound =
        base
            * share(
                Scalars.number(Cell.of(Words.trim(parts.group(3))), () -> place), longOnly, place);
    return parts.group(2).matches("[<≤].*")
        ? new Frontier.Limit(assets, Double.NEGATIVE_INFINITY, bound)
        : new Frontier.Limit(assets, bound, Double.POSITIVE_INFINITY);
  }

  private static int asset(String name, List<String> names, String place) {
    String key = Words.name(name);
    return IntStream.concat(
            IntStream.range(0, names.size()).filter(i -> Words.name(names.get(i)).equals(key)),
            IntStream.range(0, names.size()).filter(i -> Integer.toString(i + 1).equals(key)))
        .findFirst()
        .orElseThrow(
            () ->
                SheetException.wrongInput(
                    "%s: %s is not one of %s"
                        .formatted(
                            place, Words.quote(Cell.of(Words.trim(name))), Words.list(names))));
  }
}
