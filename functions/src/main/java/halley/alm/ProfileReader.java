package halley.alm;

import static java.util.Objects.requireNonNull;

import halley.numerics.internal.Ties;
import halley.sheet.Notes;
import halley.sheet.read.Field;
import halley.sheet.read.Percents;
import halley.sheet.read.Portfolio;
import halley.sheet.read.internal.Headers;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the premiums and the costs of policies or model points. */
final class ProfileReader {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The terms that a table of segments may give, besides those of {@link ContractReader}. */
  static final List<Field> TERMS =
      List.of(
          Headers.EXPENSE,
          Headers.EURO_EXPENSE,
          Headers.UNIT_EXPENSE,
          Headers.COMMISSION,
          Headers.PREMIUM_YEARS,
          Headers.PREMIUM_CHARGE,
          Headers.PREMIUM_COMMISSION,
          Headers.PERSISTENCY,
          Headers.UNIT_SHARE);

  /** A yearly premium that is the floor itself was more likely paid already. */
  private static final double LIKE_THE_FLOOR = 0.005;

  private final Portfolio rows;
  private final List<Contract> contracts;

  /** Each term that was read, with infinity where nothing gives it. */
  final Map<Field, IntToDoubleFunction> terms = new LinkedHashMap<>();

  final List<Premium> premiums;

  ProfileReader(ContractReader points, PremiumOptions assumed, Notes notes) {
    rows = points.rows;
    contracts = points.contracts;
    terms.put(Headers.EXPENSE, rows.amounts(Headers.EXPENSE, null, NONE));
    rate(Headers.EURO_EXPENSE, null, Percents.COMMON_FEE);
    rate(Headers.UNIT_EXPENSE, null, Percents.COMMON_FEE);
    rate(Headers.COMMISSION, null, 1);
    if (rows.has(Headers.PREMIUM)) {
      premiums = readPremiums(assumed);
    } else {
      premiums = Collections.nCopies(contracts.size(), Premium.NONE);
      if (!assumed.equals(PremiumOptions.NONE)) {
        notes.add(
            rows.range().name()
                + ": has no column premium, so the assumptions on premiums were not used");
      }
    }
  }

  private void rate(Field field, @Nullable Double assumed, double common) {
    terms.put(field, rows.rates(field, assumed, NONE, Portfolio.Blank.USUAL, common));
  }

  private double term(Field field, int record, double usual) {
    double value = requireNonNull(terms.get(field)).applyAsDouble(record);
    return value == NONE ? usual : value;
  }

  private List<Premium> readPremiums(PremiumOptions assumed) {
    IntToDoubleFunction amounts = rows.yearly(Headers.PREMIUM);
    terms.put(
        Headers.PREMIUM_YEARS,
        rows.years(Headers.PREMIUM_YEARS, assumed.years(), NONE, Portfolio.Blank.USUAL));
    rate(Headers.PREMIUM_CHARGE, assumed.charge(), 0.1);
    rate(Headers.PREMIUM_COMMISSION, assumed.commission(), 1);
    rate(Headers.PERSISTENCY, assumed.persistency(), 1);
    rate(Headers.UNIT_SHARE, assumed.unitShare(), 1);
    return IntStream.range(0, contracts.size())
        .mapToObj(i -> rows.at(i, () -> premium(i, amounts.applyAsDouble(i))))
        .toList();
  }

  private Premium premium(int i, double amount) {
    Contract contract = contracts.get(i);
    double savings = contract.euro() + contract.fund();
    double years = term(Headers.PREMIUM_YEARS, i, NONE);
    Premium premium =
        new Premium(
            amount,
            term(Headers.UNIT_SHARE, i, savings > 0 ? contract.fund() / savings : 0),
            new Premium.Terms(
                years > 0 && years != NONE ? Math.max(1, Math.rint(Ties.snapped(years))) : years,
                term(Headers.PREMIUM_CHARGE, i, 0),
                term(Headers.PREMIUM_COMMISSION, i, 0),
                term(Headers.PERSISTENCY, i, 1)));
    if (amount == 0 || years == 0) {
      return Premium.NONE;
    }
    if (savings == 0 && term(Headers.UNIT_SHARE, i, NONE) == NONE) {
      rows.tally("with no savings and no unit_share, whose premiums go to the euro account", i);
    }
    if (contract.seniority() > 1
        && Math.abs(amount - contract.floor()) <= LIKE_THE_FLOOR * amount) {
      rows.tally(
          "whose premium is its floor, though premium is what will be paid each year, and not what"
              + " was paid",
          i);
    }
    if (premium.terms().persistency() < 0.5) {
      rows.tally(
          "whose persistency is under a half, though it is the share that goes on paying", i);
    }
    return premium;
  }

  /**
   * Returns a contract's costs.
   *
   * @param prices what multiplies a cost by policy that is not the contract's own cell
   */
  Insurer.Costs costs(int i, Insurer.Costs assumed, double prices) {
    return rows.at(
        i,
        () ->
            new Insurer.Costs(
                term(Headers.EXPENSE, i, assumed.perPolicy())
                    * (rows.gives(Headers.EXPENSE.name(), i) ? 1 : prices),
                term(Headers.EURO_EXPENSE, i, assumed.onEuro()),
                term(Headers.UNIT_EXPENSE, i, assumed.onUnits()),
                term(Headers.COMMISSION, i, assumed.commission()),
                assumed.investment()));
  }
}
