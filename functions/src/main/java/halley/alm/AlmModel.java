package halley.alm;

import static java.util.Objects.requireNonNull;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.internal.Ties;
import halley.rates.TermStructure;
import halley.scenarios.Economy;
import halley.scenarios.EconomyBlock;
import halley.simulation.Draws;
import halley.simulation.Execution;
import halley.simulation.Limits;
import halley.simulation.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/**
 * A fund and its assets, projected together in a risk-neutral economy, perhaps after a shock. A
 * seed gives the economy that {@link Economy#blocks} gives to any other model.
 */
public final class AlmModel {
  private static final int MOST_YEARS = 120;

  /** Blocks whose markets are held at a time. It changes no figure. */
  private static final int WAVE = 4;

  private static final double MOST_POINT_YEARS = 1e11;

  private final Insurer insurer;
  private final Economy economy;
  private final TermStructure curve;
  private final int years;
  private final MarketShock shock;
  private final IntPredicate struck;
  private final Economy shocked;
  private final List<AssetLine> lines;
  private final double cash;

  /** What a shock takes from foreign cash, which is a realised loss. */
  private final double cashLoss;

  private final int longest;
  private final double openingAssets;

  final Cohorts cohorts;
  final double openingEuro;

  /** The amount below which a balance is rounding, and decides no rule. */
  final double negligible;

  /** Those given, and the rounding by which the books missed. */
  final double ownFunds;

  /** Prepares a projection over so many years. The economy's rates must be Gaussian. */
  public AlmModel(Insurer insurer, Economy economy, TermStructure curve, int years) {
    this(insurer, economy, curve, years, MarketShock.NONE, LifeShock.NONE, point -> false);
  }

  private AlmModel(
      Insurer insurer,
      Economy economy,
      TermStructure curve,
      int years,
      MarketShock shock,
      LifeShock life,
      IntPredicate points) {
    if (Check.atLeastOne("horizon", years) > MOST_YEARS) {
      throw new DomainException("horizon", years + " is past the limit of " + MOST_YEARS);
    }
    this.insurer = insurer;
    this.economy = economy;
    this.curve = curve;
    this.years = years;
    this.shock = shock;
    struck = points;
    TermStructure after = shock.curve().apply(curve);
    shocked = economy.on(after);
    Map<Boolean, List<Holding>> isCash =
        insurer.holdings().stream()
            .collect(Collectors.partitioningBy(holding -> holding.kind() == Holding.Kind.CASH));
    lines =
        requireNonNull(isCash.get(false)).stream()
            .map(
                holding -> AssetLine.of(holding, curve, after, shock.fall().applyAsDouble(holding)))
            .toList();
    List<Holding> deposits = requireNonNull(isCash.get(true));
    cash = deposits.stream().mapToDouble(Holding::marketValue).sum();
    cashLoss =
        deposits.stream()
            .mapToDouble(holding -> holding.marketValue() * shock.fall().applyAsDouble(holding))
            .sum();
    longest =
        lines.stream()
            .filter(line -> line.group == AssetLine.Group.BONDS)
            .mapToInt(line -> line.maturity)
            .max()
            .orElse(0);
    cohorts = new Cohorts(insurer, years, shock.unitFall(), life, points);
    openingEuro = Arrays.stream(cohorts.euro).sum();
    negligible =
        Ties.WIDTH
            * (insurer.holdings().stream().mapToDouble(Holding::marketValue).map(Math::abs).sum()
                + Arrays.stream(cohorts.units).sum());
    openingAssets = openFund().marketValue() + Arrays.stream(cohorts.units).sum();
    ownFunds =
        insurer.reserves().ownFunds()
            + (insurer.holdings().stream().mapToDouble(Holding::bookValue).sum()
                - openingEuro
                - insurer.reserves().total());
  }

  /** Returns the model after shocks, of which the second strikes the contracts of some indexes. */
  public AlmModel after(MarketShock market, LifeShock life, IntPredicate points) {
    return new AlmModel(insurer, economy, curve, years, market, life, points);
  }

  /** Returns the model with no volatility, and any shock that this one has. */
  public AlmModel certain() {
    return new AlmModel(
        insurer, economy.certainOn(curve), curve, years, shock, cohorts.shock, struck);
  }

  /** Returns the model with no floor on any contract. */
  public AlmModel withoutFloors() {
    return new AlmModel(
        insurer.with(Contract::withoutFloor), economy, curve, years, shock, cohorts.shock, struck);
  }

  Insurer insurer() {
    return insurer;
  }

  TermStructure curve() {
    return curve;
  }

  int years() {
    return years;
  }

  Draws draws() {
    return economy.draws();
  }

  /** Returns the market value of all assets, those of unit-linked accounts included. */
  public double openingAssets() {
    return openingAssets;
  }

  GeneralFund openFund() {
    GeneralFund fund =
        new GeneralFund(
            lines,
            cash - cashLoss,
            insurer.management(),
            -StrictMath.expm1(-economy.equity().income()),
            -StrictMath.expm1(-economy.property().income()),
            negligible);
    fund.otherGains = -cashLoss;
    return fund;
  }

  private int longestAfter(int year) {
    return Math.max(insurer.management().bondTerm(), longest - year);
  }

  MarketYear newMarket() {
    return new MarketYear(longestAfter(0));
  }

  /** Refuses so many runs if they are past a limit. */
  public void checkSize(int paths, int runs) {
    Limits.checkSimulation(paths, (long) runs * years * economy.stepsPerYear() * longestAfter(0));
    double work =
        (double) runs * paths * years * (cohorts.size + cohorts.floored.length + lines.size());
    if (work > MOST_POINT_YEARS) {
      throw new DomainException(
          "paths",
          "%s model-point-years is past the limit of %s; use fewer paths, or MODEL_POINTS"
              .formatted(Decimals.grouped(work), Decimals.grouped(MOST_POINT_YEARS)));
    }
    Limits.checkMemory(
        "paths",
        (double) paths * Double.BYTES * (runs * (Measure.values().length + 4.0) + 3.0 * years));
  }

  /** Returns what simulates the markets of each block. */
  IntFunction<Scenarios> scenarios(int paths, long seed, Execution execution) {
    IntFunction<EconomyBlock> blocks = shocked.blocks(shocked.grid(years, 1), paths, seed);
    return index ->
        new Scenarios(
            blocks.apply(index), shocked.stepsPerYear(), years, this::longestAfter, execution);
  }

  /**
   * Simulates. The same seed gives the same bits on any execution.
   *
   * @param detailed whether to keep the mean yearly accounts, and to check each path's books
   */
  public AlmPaths simulate(int paths, long seed, boolean detailed, Execution execution) {
    checkSize(paths, 1);
    IntFunction<Scenarios> markets = scenarios(paths, seed, execution);
    AlmPaths outcome = new AlmPaths(this, paths, detailed);
    int perBlock = RandomStream.BLOCK / AlmPaths.TASK;
    for (int start = 0; start < RandomStream.blocksFor(paths); start += WAVE) {
      int first = start;
      Scenarios[] wave = new Scenarios[Math.min(WAVE, RandomStream.blocksFor(paths) - first)];
      execution.part(0).forEach(wave.length, k -> wave[k] = markets.apply(first + k));
      int tasks = Math.min(wave.length * perBlock, outcome.tasks() - first * perBlock);
      execution
          .part((double) tasks / outcome.tasks())
          .forEach(
              tasks,
              k -> {
                int task = first * perBlock + k;
                Liabilities book = new Liabilities(cohorts);
                for (int path = task * AlmPaths.TASK;
                    path < Math.min(paths, (task + 1) * AlmPaths.TASK);
                    path++) {
                  execution.checkCancelled();
                  int index = path;
                  project(
                      wave[k / perBlock],
                      path % RandomStream.BLOCK,
                      book,
                      detailed,
                      (year, projection) -> outcome.record(index, year, projection));
                }
              });
    }
    outcome.control();
    return outcome;
  }

  /** What is shown each year of a path, from year 0. */
  interface Observer {
    void see(int year, PathProjection projection);
  }

  /** Projects one path. */
  void project(Scenarios markets, int path, Liabilities book, boolean detailed, Observer observer) {
    MarketYear market = newMarket();
    markets.read(path, 0, market);
    PathProjection projection = new PathProjection(this, book, market, detailed);
    observer.see(0, projection);

    for (int year = 1; year <= years; year++) {
      markets.read(path, year, market);
      projection.projectYear();
      if (year == years) {
        projection.liquidate();
      }
      observer.see(year, projection);
    }
  }

  /** Returns the accounts of one path, counted from 0, for each year from 0. */
  List<YearAccounts> path(int path, int paths, long seed, Execution execution) {
    List<YearAccounts> accounts = new ArrayList<>();
    project(
        scenarios(paths, seed, execution).apply(path / RandomStream.BLOCK),
        path % RandomStream.BLOCK,
        new Liabilities(cohorts),
        true,
        (year, projection) -> accounts.add(projection.accounts));
    return accounts;
  }
}
