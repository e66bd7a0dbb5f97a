package halley.reserving;

import halley.numerics.Check;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Mack's (1993, 1999) standard errors of the chain ladder, and Merz and Wüthrich's (2008, 2014)
 * split of them into the claims development results of the years to come.
 *
 * <p>Each error is a sum over steps of development of a variance times the squared factor from the
 * end of that step to the ultimate. Nothing is divided by an amount or a factor, so zeros are safe.
 */
public final class Mack {
  private final ChainLadder fit;
  private final Triangle triangle;
  private final Average average;
  private final LinkVariances variances;
  private final List<String> notes;

  /** The squared factor to the ultimate from the end of each step, the tail being the last. */
  private final double[] onward;

  /** The standard error of a reserve, in its two independent parts. */
  public record Uncertainty(double process, double parameter) {
    /** Returns the whole standard error. */
    public double total() {
      return Math.sqrt(process * process + parameter * parameter);
    }
  }

  /** A ratio's distance from its factor, in sigmas. */
  public record Residual(int origin, int development, double fitted, double value) {}

  private Mack(ChainLadder fit, SigmaRule rule, double tailSigma, double tailError) {
    this.fit = fit;
    triangle = fit.triangle();
    average = fit.rule().average();
    notes = new ArrayList<>(fit.notes());
    variances = new LinkVariances(fit, rule, tailSigma, tailError, notes);
    int last = triangle.developments() - 1;
    onward =
        IntStream.rangeClosed(0, last)
            .mapToDouble(j -> j < last ? fit.appliedToUltimate(j + 1) : 1)
            .map(f -> f * f)
            .toArray();
    if (fit.rule().dropsRatios()) {
      notes.add("dropping high or low ratios lowers sigma, and so understates the errors");
    }
    Check.finite("triangle", total().total());
  }

  /** Fits the errors. Those of a tail are read off the trend of the others. */
  public static Mack fit(ChainLadder fit, SigmaRule rule) {
    return new Mack(fit, rule, Double.NaN, Double.NaN);
  }

  /** Fits the errors, with the tail's sigma and standard error given. NaN estimates either. */
  public static Mack fit(ChainLadder fit, SigmaRule rule, double tailSigma, double tailError) {
    Check.notNegative("tail_sigma", Double.isNaN(tailSigma) ? 0 : tailSigma);
    Check.notNegative("tail_se", Double.isNaN(tailError) ? 0 : tailError);
    return new Mack(fit, rule, tailSigma, tailError);
  }

  /** Returns the projection whose errors these are. */
  public ChainLadder chainLadder() {
    return fit;
  }

  /** Returns sigma for the step from a development period; from the last one, for the tail. */
  public double sigma(int development) {
    return Math.sqrt(variances.process[development]);
  }

  /** Returns the standard error of that step's factor. */
  public double factorError(int development) {
    return Math.sqrt(variances.factor[development]);
  }

  /** Returns the error of one origin's reserve. */
  public Uncertainty of(int origin) {
    return ofOrigins(origin, origin + 1);
  }

  /** Returns the error of the total reserve. */
  public Uncertainty total() {
    return ofOrigins(0, triangle.origins());
  }

  private Uncertainty ofOrigins(int from, int to) {
    double process = 0;
    double parameter = 0;
    for (int j = 0; j < onward.length; j++) {
      double open = 0;
      for (int i = from; i < to; i++) {
        if (stepsAway(i, j) >= 0) {
          open += fit.amount(i, j);
          process += onward[j] * variances.process[j] * average.spread(fit.amount(i, j));
        }
      }
      parameter += onward[j] * variances.factor[j] * open * open;
    }
    return new Uncertainty(Math.sqrt(process), Math.sqrt(parameter));
  }

  /** Returns the standard error of one origin's claims development result over the next period. */
  public double oneYear(int origin) {
    return developmentResult(origin, origin + 1, 0);
  }

  /** Returns the error of the result of some origins over the next so many periods together. */
  double over(int periods, int from, int to) {
    return periods == 1
        ? developmentResult(from, to, 0)
        : Math.sqrt(
            IntStream.range(0, Math.min(periods, onward.length))
                .mapToDouble(period -> developmentResult(from, to, period))
                .map(se -> se * se)
                .sum());
  }

  /**
   * Returns that of the total result of each future period. Their squares add up to the total's.
   */
  public double[] runOff() {
    int periods = onward.length - triangle.known(triangle.origins() - 1) + 1;
    return IntStream.range(0, periods)
        .mapToDouble(period -> developmentResult(0, triangle.origins(), period))
        .toArray();
  }

  /**
   * In a period, the origins that take a step meet its process variance and all that is still
   * unknown of its factor. The younger ones meet only what the factor learns from them.
   */
  private double developmentResult(int from, int to, int period) {
    double variance = 0;
    for (int j = 0; j < onward.length; j++) {
      double stepping = 0;
      double younger = 0;
      for (int i = from; i < to; i++) {
        if (stepsAway(i, j) == period) {
          stepping += fit.amount(i, j);
          variance += onward[j] * variances.process[j] * average.spread(fit.amount(i, j));
        } else if (stepsAway(i, j) > period) {
          younger += fit.amount(i, j);
        }
      }
      double all = stepping + younger;
      variance +=
          onward[j]
              * (all * all * unknownAfter(j, period)
                  - younger * younger * unknownAfter(j, period + 1));
    }
    return Math.sqrt(Math.max(0, variance));
  }

  /** Returns a factor's variance once so many more diagonals are seen. None informs the tail. */
  private double unknownAfter(int j, int periods) {
    if (j == onward.length - 1 || variances.factor[j] == 0) {
      return variances.factor[j];
    }
    double seen = 0;
    for (int i = 0; i < triangle.origins(); i++) {
      seen +=
          stepsAway(i, j) >= 0 && stepsAway(i, j) < periods && fit.amount(i, j) != 0
              ? Math.abs(average.weight(fit.amount(i, j)))
              : 0;
    }
    return 1 / (1 / variances.factor[j] + seen / variances.process[j]);
  }

  /** Returns in how many periods an origin takes the step from j; below 0 if it already has. */
  private int stepsAway(int origin, int j) {
    return j - (triangle.known(origin) - 1);
  }

  /** Returns the standardised residual of each ratio that a sigma was estimated from. */
  public List<Residual> residuals() {
    List<Residual> residuals = new ArrayList<>();
    for (int j = 0; j < onward.length - 1; j++) {
      int[] origins = LinkVariances.usable(fit, j);
      for (int i : origins.length < 2 ? new int[0] : origins) {
        double from = triangle.amount(i, j);
        double gap = (triangle.ratio(i, j) - fit.factor(j)) * Math.sqrt(average.weight(from));
        residuals.add(new Residual(i, j, from * fit.factor(j), sigma(j) == 0 ? 0 : gap / sigma(j)));
      }
    }
    return residuals;
  }

  /** Returns the rules that were applied to unusual data. */
  public List<String> notes() {
    return List.copyOf(notes);
  }
}
