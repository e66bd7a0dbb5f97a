package halley.solvency;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.internal.Ties;
import halley.rates.TermStructure;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/** The figures of the standard formula, by name. Each is one number or a row of them. */
public final class Rulebook {
  /** The years from which the built-in figures apply. Each file changes those before it. */
  public static final List<Integer> EDITIONS = List.of(2016, 2027);

  /** The correlation matrices. A row's name is "corr_", one of these, "_" and its risk. */
  public static final List<String> MATRICES = List.of("bscr", "market_up", "market_down", "life");

  private static final String MATURITIES = "rate_maturities";
  private static final String DURATIONS = "spread_durations";

  private final int edition;
  private final Map<String, double[]> rows;

  private Rulebook(int edition, Map<String, double[]> rows) {
    this.edition = edition;
    this.rows = rows;
    rows.forEach(Rulebook::check);
    rows.forEach(this::checkLength);
    MATRICES.forEach(name -> Aggregation.check("rules, corr_" + name, matrix(name)));
  }

  /** Returns the figures that apply from one of the {@link #EDITIONS}. */
  public static Rulebook of(int edition) {
    if (!EDITIONS.contains(edition)) {
      throw new DomainException("edition", "must be one of " + EDITIONS + ", but is " + edition);
    }
    Map<String, double[]> rows = new LinkedHashMap<>();
    EDITIONS.stream().filter(year -> year <= edition).forEach(year -> load(year, rows));
    return new Rulebook(edition, rows);
  }

  private static void load(int edition, Map<String, double[]> rows) {
    try (InputStream file = requireNonNull(Rulebook.class.getResourceAsStream(edition + ".txt"))) {
      new String(file.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split(" ", -1))
          .forEach(
              words ->
                  rows.put(
                      words[0],
                      Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns these rules with some figures replaced. */
  public Rulebook with(Map<String, double[]> changes) {
    Map<String, double[]> changed = new LinkedHashMap<>(rows);
    changes.forEach(
        (name, values) -> {
          row(name);
          changed.put(name, values.clone());
        });
    return new Rulebook(edition, changed);
  }

  private static void check(String name, double[] values) {
    boolean isAxis = name.equals(MATURITIES) || name.equals(DURATIONS);
    for (int k = 0; k < values.length; k++) {
      if (isAxis
          ? values[k] < 0 || (k > 0 && values[k] <= values[k - 1])
          : Math.abs(values[k]) > 1) {
        throw new DomainException(
            "rules, " + name,
            (isAxis ? "must be rising years" : "must be decimals, as 0.39 for 39%")
                + ", but has "
                + Decimals.brief(values[k]));
      }
      if (values[k] < 0 && !name.startsWith("corr_") && !name.equals("rate_floor")) {
        throw new DomainException(
            "rules, " + name,
            "is a size, so must be 0 or more, but has " + Decimals.brief(values[k]));
      }
    }
  }

  private void checkLength(String name, double[] values) {
    boolean byMaturity = name.startsWith("rate_") && !name.equals("rate_least_rise");
    int length =
        byMaturity
            ? row(MATURITIES).length
            : name.startsWith("spread_")
                ? row(DURATIONS).length
                : MATRICES.stream()
                    .filter(matrix -> name.startsWith("corr_" + matrix))
                    .mapToInt(matrix -> risks(matrix).size())
                    .findFirst()
                    .orElse(1);
    if (values.length != length && !(byMaturity && values.length == 1)) {
      throw new DomainException(
          "rules, " + name, "has %d values; expected %d".formatted(values.length, length));
    }
  }

  int edition() {
    return edition;
  }

  /** Returns the names, in order. */
  public List<String> names() {
    return List.copyOf(rows.keySet());
  }

  /** Returns a row. */
  public double[] row(String name) {
    double[] row = rows.get(name);
    if (row == null) {
      throw new DomainException("rules", name + " is not one of them");
    }
    return row.clone();
  }

  /** Returns a figure that is one number. */
  public double number(String name) {
    return row(name)[0];
  }

  /**
   * Returns a figure of the rate shocks, on a straight line between maturities and flat outside.
   */
  double atMaturity(String name, double maturity) {
    double[] values = row(name);
    double[] years = row(MATURITIES);
    return values.length == 1
        ? values[0]
        : new LinearInterpolator()
            .interpolate(years, values)
            .value(Math.max(years[0], Math.min(years[years.length - 1], maturity)));
  }

  /** Returns the risks of one of the {@link #MATRICES}, in order. */
  public List<String> risks(String matrix) {
    String prefix = "corr_" + matrix + "_";
    return rows.keySet().stream()
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()))
        .toList();
  }

  /** Returns its correlations. */
  public double[][] matrix(String matrix) {
    return risks(matrix).stream()
        .map(risk -> row("corr_" + matrix + "_" + risk))
        .toArray(double[][]::new);
  }

  /** Returns the share of its value that a bond loses when spreads widen. */
  public double spreadFactor(CreditStep step, double modifiedDuration) {
    double duration = Math.max(1, Check.notNegative("duration", modifiedDuration));
    if (step == CreditStep.SOVEREIGN) {
      return 0;
    }
    double[] starts = row(DURATIONS);
    int band =
        (int)
            Math.max(
                0,
                Arrays.stream(starts).filter(start -> Ties.isBelow(start, duration)).count() - 1);
    return Math.min(
        1,
        row("spread_a_" + step.row)[band]
            + row("spread_b_" + step.row)[band] * (duration - starts[band]));
  }

  /** Returns the cost of holding the capital of each year from 0, which is paid at its end. */
  public double riskMargin(double[] capital, TermStructure curve) {
    double sum = 0;
    for (int year = 0; year < capital.length; year++) {
      double weight =
          Math.max(StrictMath.pow(number("margin_decay"), year), number("margin_least_weight"));
      sum += weight * Check.notNegative("scr", capital[year]) * curve.discount(year + 1.0);
    }
    return number("cost_of_capital") * sum;
  }
}
