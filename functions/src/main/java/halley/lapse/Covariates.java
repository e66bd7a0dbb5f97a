package halley.lapse;

import halley.numerics.Check;
import halley.numerics.Cholesky;
import halley.numerics.DomainException;
import halley.simulation.Limits;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The explanatory variables of each observation. A category is a column of 0 and 1 for each level.
 */
public final class Covariates {
  /** No variable at all. */
  public static final Covariates NONE = new Covariates(List.of());

  private final List<Term> terms;

  /** One column, with the mean and the range that the fits standardise it by. */
  static final class Term {
    final String variable;
    final String name;
    final double mean;
    final double range;
    private final double[] values;

    private Term(String variable, String name, double[] values) {
      this.variable = variable;
      this.name = name;
      this.values = values;
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      double sum = 0;
      for (double value : values) {
        least = Math.min(least, value);
        most = Math.max(most, value);
        sum += value;
      }
      mean = Check.finite(name, sum / values.length);
      // Values that differ only by rounding are one constant.
      range = most - least > Observations.TIE * Math.abs(mean) ? most - least : 0;
    }

    double standardised(int index) {
      return range == 0 ? 0 : (values[index] - mean) / range;
    }
  }

  private Covariates(List<Term> terms) {
    this.terms = terms;
  }

  /** Returns these variables and one more, with a value for each observation. */
  public Covariates and(String name, double... values) {
    return and(name, name, values.clone());
  }

  Covariates and(String variable, String name, double[] values) {
    return new Covariates(
        Stream.concat(terms.stream(), Stream.of(new Term(variable, name, values))).toList());
  }

  List<Term> terms() {
    return terms;
  }

  int size() {
    return terms.size();
  }

  /** Returns the terms that a factorisation kept. */
  Covariates keptBy(Cholesky factor) {
    return new Covariates(
        IntStream.range(0, size()).filter(factor::keeps).mapToObj(terms::get).toList());
  }

  /** Returns the standardised values of some observations, one row after the other. */
  double[] rows(int[] order) {
    Limits.checkMemory("covariates", (double) Double.BYTES * order.length * size());
    double[] rows = new double[order.length * size()];
    for (int k = 0; k < size(); k++) {
      Term term = terms.get(k);
      if (term.values.length != order.length) {
        throw new DomainException(term.name, "needs one value for each observation");
      }
      for (int i = 0; i < order.length; i++) {
        rows[i * size() + k] = term.standardised(order[i]);
      }
    }
    return rows;
  }

  /**
   * Returns every term's coefficient in the user's units, from a fit whose first parameters are the
   * terms kept.
   */
  List<Coefficient> coefficients(Covariates kept, Newton fit) {
    Cholesky factor = fit.maximum().factor();
    return terms.stream()
        .map(
            term -> {
              int k = kept.terms.indexOf(term);
              double value = k < 0 ? Double.NaN : fit.estimate(k) / term.range;
              return new Coefficient(
                  term.name,
                  value,
                  Double.isFinite(value)
                      ? Math.sqrt(factor.inverseDiagonal(k)) / term.range
                      : Double.NaN);
            })
        .toList();
  }
}
