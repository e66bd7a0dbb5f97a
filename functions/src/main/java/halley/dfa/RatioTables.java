package halley.dfa;

import static halley.dfa.Figure.CLAIMS;
import static halley.dfa.Figure.EXPENSES;
import static halley.dfa.Figure.NET_CLAIMS;
import static halley.dfa.Figure.NET_PREMIUMS;
import static halley.dfa.Figure.PREMIUMS;
import static halley.dfa.Figure.TECHNICAL;

import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Each year's claims and expenses as shares of its premiums, gross and net of reinsurance. */
final class RatioTables {
  static final YearlyTables VIEW =
      new YearlyTables(
          Stream.of("loss_ratio", "combined_ratio", "net_loss_ratio", "net_combined_ratio")
              .flatMap(name -> Stream.of(name, name + YearlyTables.ERROR))
              .toList(),
          Set.of(PREMIUMS, EXPENSES, CLAIMS, TECHNICAL, NET_PREMIUMS, NET_CLAIMS),
          Set.of(),
          paths -> year -> year(paths, year));

  private RatioTables() {}

  private static double[] year(DfaPaths paths, int year) {
    double[] gross = paths.values(PREMIUMS, year);
    double[] expenses = paths.values(EXPENSES, year);
    double[] claims = paths.values(CLAIMS, year);
    double[] net = paths.values(NET_PREMIUMS, year);
    double[] netClaims = paths.values(NET_CLAIMS, year);
    double[] technical = paths.values(TECHNICAL, year);
    return Stream.of(
            ratio(paths, path -> claims[path], gross),
            ratio(paths, path -> claims[path] + expenses[path], gross),
            ratio(paths, path -> netClaims[path], net),
            ratio(paths, path -> net[path] - technical[path], net))
        .flatMapToDouble(ratio -> ratio)
        .toArray();
  }

  /** Returns the ratio of two means and its standard error, which are NaN with no premiums. */
  private static DoubleStream ratio(DfaPaths paths, IntToDoubleFunction cost, double[] premiums) {
    double earned = paths.sample(path -> premiums[path]).moments().mean();
    if (!paths.isNegative(-earned)) {
      return DoubleStream.of(Double.NaN, Double.NaN);
    }
    double ratio = paths.sample(cost).moments().mean() / earned;
    return DoubleStream.of(
        ratio,
        paths.sample(path -> cost.applyAsDouble(path) - ratio * premiums[path]).standardError()
            / earned);
  }
}
