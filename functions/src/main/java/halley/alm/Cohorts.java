package halley.alm;

import halley.numerics.internal.Ties;
import halley.simulation.Limits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The contracts, laid out in arrays for the inner loops. Those that differ only in their amounts
 * leave and grow alike on every path, so they are projected as one cohort. Only the floor, which is
 * not linear in the amounts, is worked out contract by contract.
 */
final class Cohorts {
  private static final int TABLES = 10;

  record Key(
      int age,
      int seniority,
      Contract.Terms terms,
      Premium.Terms premiums,
      Business.Basis basis,
      boolean hasEuro,
      boolean hasFloor,
      boolean shocked) {}

  private final List<Key> keys;

  final int size;
  final List<Contract> contracts;
  final Insurer.Decrement decrement;
  final LifeShock shock;
  final Business business;
  final boolean midYear;
  final Insurer.Costs fundCosts;

  /**
   * Whether there are no premiums, all flows fall at the end of the year, and all contracts have
   * the fund's costs.
   */
  final boolean isPlain;

  final @Nullable CohortPremiums premiums;

  /** Each contract's cohort, and its fund after any fall. */
  final int[] owner;

  final double[] funds;

  /** By cohort: opening totals, then terms. */
  final double[] policies;

  final double[] euro;
  final double[] units;
  final double[] guaranteedRate;
  final double[] profitShare;
  final double[] unitEquity;
  final double[] creditedRate;
  final double[] cap;
  final double[] lapseFactor;
  final Insurer.Costs[] costs;
  final double[] commission;
  final int[] segment;

  /** Whether any contract can be owed more than its guaranteed rate under its own terms. */
  final boolean promisesProfit;

  /** The share that a mass lapse leaves. */
  final double[] staying;

  /** By year from 0, then by cohort. */
  final double[][] deathRate;

  final double[][] lapseRate;

  /** 1 while lapses are dynamic, and 0 after. */
  final double[][] dynamic;

  /** 1 until the year of the term, and 0 from then. */
  final double[][] continuing;

  /** What the floor has been indexed by when the year's deaths fall, or 0 once it has ended. */
  final double[][] floorIndex;

  final double[][] euroFee;
  final double[][] unitFee;
  final double[][] floorFee;

  /**
   * The contracts that have a floor, the likeliest to claim first so that branches are foreseen.
   */
  final int[] floored;

  /** Their count, euro account, fund and floor, in turn. */
  final double[] floors;

  final int[] flooredOwner;

  Cohorts(
      Insurer insurer,
      Business business,
      int years,
      double unitFall,
      LifeShock shock,
      IntPredicate shocked) {
    this.shock = shock;
    this.business = business;
    midYear = business.midYear();
    fundCosts = insurer.costs();
    contracts = insurer.contracts();
    decrement = insurer.decrement();
    owner = new int[contracts.size()];
    keys = pool(contracts, business, shocked, owner);
    size = keys.size();
    Limits.checkMemory("model_points", (double) TABLES * size * years * Double.BYTES);

    funds =
        contracts.stream()
            .mapToDouble(one -> one.fund() * (1 - unitFall * one.terms().unitEquity()))
            .toArray();
    policies = totals(i -> 1);
    euro = totals(i -> contracts.get(i).euro());
    units = totals(i -> funds[i]);
    guaranteedRate = each(key -> key.terms().guaranteedRate());
    profitShare = each(key -> key.terms().profitShare());
    promisesProfit =
        IntStream.range(0, size).anyMatch(c -> profitShare[c] > 0 || guaranteedRate[c] < 0);
    unitEquity = each(key -> key.terms().unitEquity());
    creditedRate = each(key -> key.terms().creditedRate());
    cap = each(key -> key.terms().cover().cap());
    lapseFactor = each(key -> key.shocked() ? shock.lapses() : 1);
    costs = keys.stream().map(key -> key.basis().costs()).toArray(Insurer.Costs[]::new);
    commission = each(key -> key.basis().costs().commission());
    segment = keys.stream().mapToInt(key -> key.basis().segment()).toArray();
    staying = each(key -> key.shocked() ? 1 - shock.massLapse() : 1);

    deathRate = table(years, this::deathRate);
    lapseRate = table(years, (key, year) -> key.basis().lapses().rate(key.seniority() + year));
    dynamic =
        table(
            years,
            (key, year) ->
                key.hasEuro() && Ties.isBelow(key.age() + year, decrement.dynamicAge()) ? 1 : 0);
    continuing = table(years, (key, year) -> year + 1 < key.terms().years() ? 1 : 0);
    floorIndex =
        table(
            years,
            (key, year) ->
                isCovered(key, year)
                    ? StrictMath.pow(
                        1 + key.terms().cover().indexRate(), year + (midYear ? 0.5 : 1))
                    : 0);
    euroFee = table(years, (key, year) -> key.terms().euroFee() + floorFee(key, year));
    unitFee = table(years, (key, year) -> key.terms().unitFee() + floorFee(key, year));

    floorFee = table(years, Cohorts::floorFee);
    floored =
        IntStream.range(0, owner.length)
            .filter(i -> contracts.get(i).isCovered())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i -> (contracts.get(i).euro() + funds[i] / 2) / contracts.get(i).floor()))
            .mapToInt(i -> i)
            .toArray();
    flooredOwner = Arrays.stream(floored).map(i -> owner[i]).toArray();
    floors =
        Arrays.stream(floored)
            .boxed()
            .flatMapToDouble(
                i ->
                    DoubleStream.of(
                        contracts.get(i).count(),
                        contracts.get(i).euro(),
                        funds[i],
                        contracts.get(i).floor()))
            .toArray();
    premiums = business.hasPremiums() ? new CohortPremiums(this, business, years) : null;
    isPlain = premiums == null && !midYear && Arrays.stream(costs).allMatch(fundCosts::equals);
  }

  /** Returns the cohorts, and writes that of each contract. */
  private static List<Key> pool(
      List<Contract> contracts, Business business, IntPredicate shocked, int[] owner) {
    Map<Key, Integer> found = new LinkedHashMap<>();
    for (int i = 0; i < owner.length; i++) {
      Contract one = contracts.get(i);
      Premium premium = business.premium(i);
      Key key =
          new Key(
              one.age(),
              one.seniority(),
              one.terms(),
              premium.terms(),
              business.basis(i),
              one.hasEuro() || premium.toEuro() > Ties.WIDTH,
              one.hasFloor(),
              shocked.test(i));
      owner[i] = found.computeIfAbsent(key, unused -> found.size());
    }
    return List.copyOf(found.keySet());
  }

  Key key(int cohort) {
    return keys.get(cohort);
  }

  private static boolean isCovered(Key key, int year) {
    return key.hasFloor() && Ties.isBelow(key.age() + year, key.terms().cover().ageLimit());
  }

  private static double floorFee(Key key, int year) {
    return isCovered(key, year) ? key.terms().cover().fee() : 0;
  }

  private double deathRate(Key key, int year) {
    if (year >= key.terms().years()) {
      return 0;
    }
    double rate = key.basis().mortality().forAge(key.age()).deathRate(key.age() + year);
    // The end of the table stays the end, whatever the shock.
    return key.shocked() && rate < 1
        ? Math.min(1, rate * shock.deaths() + (year == 0 ? shock.catastrophe() : 0))
        : rate;
  }

  double[] totals(IntToDoubleFunction amount) {
    double[] totals = new double[size];
    for (int i = 0; i < owner.length; i++) {
      totals[owner[i]] += contracts.get(i).count() * amount.applyAsDouble(i);
    }
    return totals;
  }

  double[] each(ToDoubleFunction<Key> figure) {
    return keys.stream().mapToDouble(figure).toArray();
  }

  /** A year that is like the last shares its array, which spares the processor's cache. */
  private double[][] table(int years, ToDoubleBiFunction<Key, Integer> figure) {
    double[][] table = new double[years][];
    for (int year = 0; year < years; year++) {
      int now = year;
      double[] row = each(key -> figure.applyAsDouble(key, now));
      table[year] = year > 0 && Arrays.equals(row, table[year - 1]) ? table[year - 1] : row;
    }
    return table;
  }
}
