package halley.dfa;

import halley.numerics.Check;
import halley.numerics.DomainException;
import halley.numerics.internal.Ties;
import halley.scenarios.Economy;
import halley.scenarios.EconomyBlock;
import halley.simulation.Execution;
import halley.simulation.Limits;
import halley.simulation.RandomStream;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A company projected year by year in an economy. Ruined paths keep running. A seed gives the
 * economy that {@link Economy#blocks} gives to any other model.
 */
public final class DfaModel {
  private static final int MOST_YEARS = 200;

  private final Company company;
  private final Economy economy;
  private final Risks risks;
  private final int years;

  final List<LinePlan> plans;
  final Copula copula;
  final Refinements refinements;

  /**
   * The insurance risks.
   *
   * @param claims whether new claims are drawn, or cost their mean
   * @param reserves whether past claims are a bootstrap replicate, or the chain ladder's
   * @param correlations of the lines: none, one for all pairs, or each pair's, row by row
   */
  public record Risks(boolean claims, boolean reserves, List<Double> correlations) {
    /** Copies the list. */
    public Risks {
      correlations = List.copyOf(correlations);
    }
  }

  /** Prepares a projection over so many years. */
  public DfaModel(Company company, Economy economy, Risks risks, int years) {
    this(company, economy, risks, years, Refinements.NONE);
  }

  DfaModel(Company company, Economy economy, Risks risks, int years, Refinements refinements) {
    if (Check.atLeastOne("years", years) > MOST_YEARS) {
      throw new DomainException("years", years + " is past the limit of " + MOST_YEARS);
    }
    this.company = company;
    this.economy = economy;
    this.risks = risks;
    this.years = years;
    this.refinements = refinements;
    List<BusinessLine> lines = company.lines();
    plans =
        IntStream.range(0, lines.size())
            .mapToObj(k -> new LinePlan(lines.get(k), k, years, risks.reserves(), refinements))
            .toList();
    copula = new Copula(lines.size(), risks.correlations());
  }

  Company company() {
    return company;
  }

  Economy economy() {
    return economy;
  }

  Risks risks() {
    return risks;
  }

  int years() {
    return years;
  }

  /** Returns how far below 0 an amount must be to count as a loss, as ruin or as an overdraft. */
  double rounding() {
    return Ties.WIDTH
        * (company.investments().value()
            + Math.abs(company.ownFunds())
            + company.lines().stream()
                .mapToDouble(line -> Math.abs(line.runOff().provision()) + line.sales().premiums())
                .sum());
  }

  /** Returns about how many steps and draws a path takes. */
  long steps() {
    return economy.grid(years, 1).steps() + plans.stream().mapToLong(LinePlan::draws).sum();
  }

  /** Refuses a simulation that is past a limit, if so many figures are kept for every path. */
  public void checkSize(int paths, int kept) {
    Limits.checkSimulation(paths, steps());
    double sums =
        (double) RandomStream.blocksFor(paths) * (plans.size() + 1) * Figure.values().length;
    Limits.checkMemory("paths", (years + 1.0) * Double.BYTES * ((double) paths * kept + sums));
  }

  /**
   * Simulates. The same seed gives the same bits on any execution.
   *
   * @param kept the figures to keep for every path
   * @param averaged those of which the mean is enough
   */
  public DfaPaths simulate(
      int paths, long seed, Set<Figure> kept, Set<Figure> averaged, Execution execution) {
    checkSize(paths, kept.size());
    IntFunction<EconomyBlock> economies = economy.blocks(economy.grid(years, 1), paths, seed);
    DfaPaths outcome = new DfaPaths(this, paths, kept, averaged);
    execution.forEach(
        RandomStream.blocksFor(paths),
        index -> {
          CompanyBlock block = new CompanyBlock(this, economies.apply(index), seed, index);
          outcome.record(index, 0, block);
          for (int year = 1; year <= years; year++) {
            execution.checkCancelled();
            block.projectYear(year, execution);
            outcome.record(index, year, block);
          }
        });
    return outcome;
  }
}
