package halley.alm;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.internal.Ties;
import halley.rates.TermStructure;
import halley.scenarios.Economy;
import halley.scenarios.internal.YearlyBlock;
import halley.simulation.Draws;
import halley.simulation.Execution;
import halley.simulation.Limits;
import halley.simulation.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A fund and its assets, projected together in a risk-neutral economy, perhaps after a shock. A
 * seed gives the economy that {@link Economy#blocks} gives to any other model.
 */
public final class AlmModel {
  private static final int MOST_YEARS = 120;

  /** Blocks whose markets are held at a time. It changes no figure. */
  private static final int WAVE = 4;

  /** The tasks of so many blocks. No more run at a time. */
  static final int TASKS_AT_ONCE = WAVE * RandomStream.BLOCK / AlmPaths.TASK;

  private static final double MOST_POINT_YEARS = 1e11;

  private final Insurer insurer;
  private final Business business;
  private final Markets markets;
  private final TermStructure curve;
  private final int years;
  private final MarketShock shock;
  private final IntPredicate struck;
  private final TermStructure after;
  private final Markets shocked;
  private final List<AssetLine> lines;
  private final double cash;

  /** What a shock takes from foreign cash, which is a realised loss. */
  private final double cashLoss;

  private final int longest;
  private final double openingAssets;

  final Cohorts cohorts;

  /** The euro accounts, with a year's premiums to them. */
  final double euroScale;

  /** The premiums of the coming year, if every policy pays. */
  final double yearsPremiums;

  /** The amount below which a balance is rounding, and decides no rule. */
  final double negligible;

  /** Those given, and the rounding by which the books missed. */
  final double ownFunds;

  /** Prepares a projection over so many years. The economy's rates must be Gaussian. */
  public AlmModel(Insurer insurer, Economy economy, TermStructure curve, int years) {
    this(insurer, Business.of(insurer), new Markets(economy, null), curve, years);
  }

  AlmModel(Insurer insurer, Business business, Markets markets, TermStructure curve, int years) {
    this(
        new Subject(insurer, business, markets, curve, years),
        MarketShock.NONE,
        LifeShock.NONE,
        point -> false);
  }

  /** What is projected, before any shock. */
  private record Subject(
      Insurer insurer, Business business, Markets markets, TermStructure curve, int years) {}

  private AlmModel(Subject subject, MarketShock shock, LifeShock life, IntPredicate points) {
    years = subject.years();
    if (Check.atLeastOne("horizon", years) > MOST_YEARS) {
      throw new DomainException("horizon", years + " is past the limit of " + MOST_YEARS);
    }
    insurer = subject.insurer();
    business = subject.business();
    markets = subject.markets();
    curve = subject.curve();
    this.shock = shock;
    struck = points;
    after = shock.curve().apply(curve);
    shocked = markets.on(after);
    List<Holding> holdings = insurer.holdings();
    lines =
        IntStream.range(0, holdings.size())
            .filter(i -> holdings.get(i).kind() != Holding.Kind.CASH)
            .mapToObj(
                i ->
                    AssetLine.of(
                            holdings.get(i),
                            curve,
                            after,
                            shock.fall().applyAsDouble(holdings.get(i)))
                        .from(i))
            .toList();
    List<Holding> deposits =
        holdings.stream().filter(holding -> holding.kind() == Holding.Kind.CASH).toList();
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
    cohorts = new Cohorts(insurer, business, years, shock.unitFall(), life, points);
    double openingEuro = Arrays.stream(cohorts.euro).sum();
    CohortPremiums premiums = cohorts.premiums;
    euroScale = openingEuro + (premiums == null ? 0 : Arrays.stream(premiums.toEuro).sum());
    yearsPremiums =
        premiums == null
            ? 0
            : Arrays.stream(premiums.euroGross).sum() + Arrays.stream(premiums.unitGross).sum();
    negligible =
        Ties.WIDTH
            * (insurer.holdings().stream().mapToDouble(Holding::marketValue).map(Math::abs).sum()
                + Arrays.stream(cohorts.units).sum()
                + yearsPremiums);
    openingAssets = openFund().marketValue() + Arrays.stream(cohorts.units).sum();
    ownFunds =
        insurer.reserves().ownFunds()
            + (insurer.holdings().stream().mapToDouble(Holding::bookValue).sum()
                - openingEuro
                - insurer.reserves().total());
  }

  /** Returns the model after shocks, of which the second strikes the contracts of some indexes. */
  public AlmModel after(MarketShock market, LifeShock life, IntPredicate points) {
    return new AlmModel(
        new Subject(insurer, business, markets, curve, years), market, life, points);
  }

  /** Returns the model with no volatility, and any shock that this one has. */
  public AlmModel certain() {
    return new AlmModel(
        new Subject(insurer, business, markets.certainOn(curve), curve, years),
        shock,
        cohorts.shock,
        struck);
  }

  /** Returns the model with no floor on any contract. */
  public AlmModel withoutFloors() {
    return new AlmModel(
        new Subject(insurer.with(Contract::withoutFloor), business, markets, curve, years),
        shock,
        cohorts.shock,
        struck);
  }

  Insurer insurer() {
    return insurer;
  }

  TermStructure curve() {
    return curve;
  }

  TermStructure shockedCurve() {
    return after;
  }

  Business business() {
    return business;
  }

  Markets markets() {
    return markets;
  }

  /** Returns the longest maturity of the bonds that are held or bought. */
  int longestBond() {
    return longestAfter(0);
  }

  /** Returns the furthest date that the projection reads of today's curve. */
  int reach() {
    return years + Math.max(Scenarios.BENCHMARK, longestBond());
  }

  int years() {
    return years;
  }

  Draws draws() {
    return markets.economy().draws();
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
            -StrictMath.expm1(-markets.economy().equity().income()),
            -StrictMath.expm1(-markets.economy().property().income()),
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
    Limits.checkSimulation(
        paths, (long) runs * years * markets.economy().stepsPerYear() * longestAfter(0));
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
    IntFunction<YearlyBlock> blocks = shocked.blocks(years, paths, seed, execution);
    return index -> new Scenarios(blocks.apply(index), years, this::longestAfter);
  }

  /**
   * Simulates. The same seed gives the same bits on any execution.
   *
   * @param detailed whether to keep the mean yearly accounts, and to check each path's books
   */
  public AlmPaths simulate(int paths, long seed, boolean detailed, Execution execution) {
    checkSize(paths, 1);
    AlmPaths outcome = new AlmPaths(this, paths, detailed);
    forEachPath(
        paths,
        seed,
        detailed ? PathProjection.Detail.ACCOUNTS : PathProjection.Detail.NONE,
        execution,
        path -> (year, projection) -> outcome.record(path, year, projection));
    outcome.control();
    return outcome;
  }

  /** Projects every path, and shows each to its observer. */
  void forEachPath(
      int paths,
      long seed,
      PathProjection.Detail detail,
      Execution execution,
      IntFunction<Observer> observers) {
    IntFunction<Scenarios> blocks = scenarios(paths, seed, execution);
    int perBlock = RandomStream.BLOCK / AlmPaths.TASK;
    int all = (paths - 1) / AlmPaths.TASK + 1;
    for (int start = 0; start < RandomStream.blocksFor(paths); start += WAVE) {
      int first = start;
      Scenarios[] wave = new Scenarios[Math.min(WAVE, RandomStream.blocksFor(paths) - first)];
      execution.part(0).forEach(wave.length, k -> wave[k] = blocks.apply(first + k));
      int tasks = Math.min(wave.length * perBlock, all - first * perBlock);
      execution
          .part((double) tasks / all)
          .forEach(
              tasks,
              k -> {
                int task = first * perBlock + k;
                Liabilities book = new Liabilities(cohorts, detail != PathProjection.Detail.NONE);
                for (int path = task * AlmPaths.TASK;
                    path < Math.min(paths, (task + 1) * AlmPaths.TASK);
                    path++) {
                  execution.checkCancelled();
                  project(
                      wave[k / perBlock],
                      path % RandomStream.BLOCK,
                      book,
                      detail,
                      observers.apply(path));
                }
              });
    }
  }

  /** What is shown each year of a path, from year 0. */
  interface Observer {
    void see(int year, PathProjection projection);
  }

  /** Projects one path. */
  void project(
      Scenarios block,
      int path,
      Liabilities book,
      PathProjection.Detail detail,
      Observer observer) {
    MarketYear market = newMarket();
    block.read(path, 0, market);
    PathProjection projection = new PathProjection(this, book, market, detail);
    observer.see(0, projection);

    for (int year = 1; year <= years; year++) {
      block.read(path, year, market);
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
        PathProjection.Detail.ACCOUNTS,
        (year, projection) -> accounts.add(projection.accounts));
    return accounts;
  }
}
