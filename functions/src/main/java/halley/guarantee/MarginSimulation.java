package halley.guarantee;

import static java.util.Objects.requireNonNull;

import halley.kernels.Kernels;
import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.Moments;
import halley.simulation.Execution;
import halley.simulation.Limits;
import halley.simulation.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The real-world fees and claims of a floor on an account that is spread over several funds, by
 * year. Each year: premiums, growth, management fees, the floor's fee and claims, then exits.
 *
 * @param correlation that of any two funds' shocks, from 0 to 1
 */
public record MarginSimulation(
    List<Holding> funds, List<Year> years, double fee, double correlation, int paths, long seed) {
  /** One fund, with its share of each premium and its continuous drift. */
  public record Holding(double weight, double drift, double vol, double managementFee) {
    /** Checks the figures. */
    public Holding {
      Check.probability("weight", weight);
      Check.finite("drift", drift);
      Check.notNegative("vol", vol);
      Check.probability("management_fee", managementFee);
    }
  }

  /**
   * One year: what is paid in at its start, who leaves at its end, and what discounts its flows.
   */
  public record Year(
      double premium, double deathRate, double lapseRate, double discount, boolean covered) {}

  /** The figures of a year, before its exits. */
  public enum Figure {
    ACCOUNT,
    FLOOR,
    DEATH_CAPITAL,
    FEES,
    CLAIMS,
    MARGIN
  }

  /** Each path's discounted fees less claims, and the moments of each figure by year. */
  public static final class Result {
    final double[] margins;
    final List<Map<Figure, Moments>> years;

    private Result(double[] margins, List<Map<Figure, Moments>> years) {
      this.margins = margins;
      this.years = years;
    }
  }

  /** Checks the figures and the limits. */
  public MarginSimulation {
    Check.probability("fee", fee);
    Check.probability("correlation", correlation);
    double total = funds.stream().mapToDouble(Holding::weight).sum();
    if (Math.abs(total - 1) > 1e-6) {
      throw new DomainException(
          "funds", "the weights must add up to 1, but come to " + Decimals.brief(total));
    }
    Limits.checkSimulation(paths, (long) years.size() * funds.size());
    Limits.checkMemory("paths", (double) paths * (3 * Double.BYTES + years.size()));
  }

  /** Simulates. The figures do not depend on the execution. */
  public Result run(Execution execution) {
    double[] margins = new double[paths];
    List<List<Map<Figure, Moments>>> blocks =
        new ArrayList<>(Collections.nCopies(RandomStream.blocksFor(paths), List.of()));
    execution.forEach(blocks.size(), block -> blocks.set(block, run(block, margins)));
    List<Map<Figure, Moments>> sums = blocks.get(0);
    execution.forEach(
        sums.size(),
        year -> {
          for (List<Map<Figure, Moments>> block : blocks.subList(1, blocks.size())) {
            sums.get(year)
                .replaceAll((figure, sum) -> sum.plus(requireNonNull(block.get(year).get(figure))));
          }
        });
    return new Result(margins, sums);
  }

  private List<Map<Figure, Moments>> run(int block, double[] margins) {
    int first = block * RandomStream.BLOCK;
    int count = Math.min(RandomStream.BLOCK, paths - first);
    RandomStream market = RandomStream.of(seed, block, "equity");
    List<RandomStream> own =
        IntStream.range(0, funds.size())
            .mapToObj(k -> RandomStream.of(seed, block, "fund" + k))
            .toList();
    double[][] values = new double[funds.size()][RandomStream.BLOCK];
    double[] shared = new double[RandomStream.BLOCK];
    double[] shocks = new double[RandomStream.BLOCK];
    List<Map<Figure, Moments>> figures = new ArrayList<>();
    double floor = 0;
    for (Year year : years) {
      double staying = (1 - year.deathRate()) * (1 - year.lapseRate());
      double[] accounts = new double[RandomStream.BLOCK];
      market.normals(shared);
      for (int k = 0; k < values.length; k++) {
        Holding fund = funds.get(k);
        own.get(k).normals(shocks);
        for (int i = 0; i < count; i++) {
          double shock =
              Math.sqrt(correlation) * shared[i] + Math.sqrt(1 - correlation) * shocks[i];
          double value =
              (values[k][i] + fund.weight() * year.premium())
                  * (1 - fund.managementFee())
                  * Kernels.exp(fund.drift() + fund.vol() * (shock - fund.vol() / 2));
          accounts[i] += value;
          values[k][i] = staying * value;
        }
      }
      double guaranteed = floor + year.premium();
      Map<Figure, Moments> moments = new EnumMap<>(Figure.class);
      for (Figure figure : Figure.values()) {
        moments.put(
            figure,
            Moments.of(
                Arrays.stream(accounts)
                    .map(account -> figure(figure, account, guaranteed, year))
                    .toArray(),
                count));
      }
      figures.add(moments);
      for (int i = 0; i < count; i++) {
        margins[first + i] += figure(Figure.MARGIN, accounts[i], guaranteed, year);
      }
      floor = staying * guaranteed;
    }
    return figures;
  }

  private double figure(Figure figure, double account, double floor, Year year) {
    double claims = year.covered() ? year.deathRate() * Math.max(0, floor - account) : 0;
    double fees = year.covered() ? fee * account : 0;
    return switch (figure) {
      case ACCOUNT -> account;
      case FLOOR -> floor;
      case DEATH_CAPITAL -> year.deathRate() * account;
      case FEES -> fees;
      case CLAIMS -> claims;
      case MARGIN -> year.discount() * (fees - claims);
    };
  }
}
