package halley.dfa;

import halley.numerics.DomainException;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import halley.sheet.read.Series;
import halley.sheet.read.Several;
import halley.sheet.read.SquareMatrix;
import halley.sheet.read.internal.Headers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The worksheet function of the efficient frontier. */
final class FrontierFunctions {
  private static final int MOST_POINTS = 1000;

  private FrontierFunctions() {}

  record FrontierOptions(
      @Arg(
              name = "points",
              byDefault = "11",
              help = "How many portfolios, with evenly spaced means.")
          @Within(Span.COUNT)
          int points,
      @Arg(
              name = "targets",
              optional = true,
              help = "Chosen means in their place, as in `targets=4%|4.5%`.")
          Several targets,
      @Arg(
              name = "lower",
              byDefault = "0",
              help = "The least weight: one for all assets, or each one's, as in `lower=20%|0|0`.")
          Several lower,
      @Arg(name = "upper", optional = true, help = "The most likewise. By default there is none.")
          Several upper,
      @Arg(
              name = "limits",
              optional = true,
              help =
                  "Limits on assets or on their sums, by name or number, as in"
                      + " `limits=bonds>=30%|equity+funds<=50%`.")
          Several limits,
      @Arg(
              name = "limits_base",
              byDefault = "1",
              help =
                  "What those limits are shares of, over the investments: in Morocco, technical"
                      + " provisions over investments.")
          @Within(Span.POSITIVE)
          double base) {}

  @SheetFunction(
      name = "MARKOWITZ_FRONTIER",
      category = DfaFunctions.CATEGORY,
      summary =
          "The portfolios with the least risk for their mean, within bounds and regulatory limits.",
      details =
          "The result is `mean, vol`, then a weight for each asset, from the safest efficient"
              + " portfolio to the one with the highest mean. Where those are the same, there is"
              + " one row. Riskless assets are allowed. `DFA_RUN` with `output=returns` can stand"
              + " for both of the first two arguments.",
      example =
          "=MARKOWITZ_FRONTIER({\"bonds\",0.04;\"equity\",0.08;\"cash\",0.02},"
              + " {0.0025,0.001,0;0.001,0.04,0;0,0,0}, \"points=5; limits=equity<=50%\")")
  static Table frontier(
      @Arg(name = "means", help = "Each asset's expected return, perhaps with its name beside it.")
          Range means,
      @Arg(
              name = "covariance",
              help = "The covariances of the returns, perhaps with names. One half may be blank.")
          Range covariance,
      @Arg(name = "options", optional = true, help = "For example \"upper=60%; points=21\".")
          FrontierOptions options,
      Notes notes) {
    Series returns = Series.read(means, Headers.MEAN_RETURN, true, notes);
    SquareMatrix matrix = SquareMatrix.read(covariance);
    List<String> names = FrontierReader.names(returns, matrix);
    double[][] covariances = matrix.orderedAs(returns.labels(), covariance.name());
    FrontierReader.checkUnits(returns.values(), covariances, notes);
    Frontier frontier =
        new Frontier(returns.values(), covariances, FrontierReader.limits(options, names));
    List<double[]> portfolios =
        Arrays.stream(targets(frontier, options, notes)).mapToObj(frontier::weights).toList();
    Table.Builder table =
        Table.withRows(portfolios.size())
            .numbers("mean", row -> frontier.mean(portfolios.get(row)))
            .numbers("vol", row -> frontier.volatility(portfolios.get(row)));
    IntStream.range(0, names.size())
        .forEach(asset -> table.numbers(names.get(asset), row -> portfolios.get(row)[asset]));
    return table.build();
  }

  private static double[] targets(Frontier frontier, FrontierOptions options, Notes notes) {
    int points = options.points();
    if (points < 2 || points > MOST_POINTS) {
      throw new DomainException(
          "points", "must be from 2 to " + MOST_POINTS + ", but is " + points);
    }
    double[] chosen = options.targets().numbers();
    if (chosen.length > 0) {
      return chosen;
    }
    if (frontier.isOnePoint()) {
      notes.add("the safest portfolio also has the highest mean, so the frontier is one point");
      return new double[] {frontier.leastMean()};
    }
    return IntStream.range(0, points)
        .mapToDouble(
            k ->
                frontier.leastMean()
                    + (frontier.mostMean() - frontier.leastMean()) * k / (points - 1))
        .toArray();
  }
}
