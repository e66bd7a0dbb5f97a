package halley.alm;

import static halley.sheet.read.Portfolio.Blank.USUAL;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.internal.Ties;
import halley.rates.Bond;
import halley.sheet.Alias;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Portfolio;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import halley.solvency.CreditStep;
import halley.solvency.RulesArgument;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Reads the lines of assets. */
final class HoldingReader {
  static final String HELP =
      "A row for each line: type, market_value and book_value; for a bond also nominal, coupon,"
          + " maturity and rating; perhaps foreign, its share in other currencies.";

  private static final double APART = 20;
  private static final double NONE = Double.POSITIVE_INFINITY;

  enum Type {
    @Alias({"bonds", "corporate", "corporate bond", "obligation", "obligations"})
    BOND,
    @Alias({"government bond", "sovereign", "oat", "état", "souverain"})
    GOVERNMENT,
    @Alias({"equities", "action", "actions", "type 1", "equity type 1"})
    EQUITY,
    @Alias({"type 2", "equity type 2", "alternative", "private equity"})
    OTHER_EQUITY,
    @Alias({"participation", "long-term equity"})
    STRATEGIC,
    INFRASTRUCTURE,
    INFRASTRUCTURE_CORPORATE,
    @Alias({"real estate", "immobilier"})
    PROPERTY,
    @Alias({"trésorerie", "monétaire", "liquidités"})
    CASH,
    @Alias({"uc", "units"})
    UNIT_LINKED
  }

  final Portfolio rows;
  private final IntToDoubleFunction nominals;
  private final IntToDoubleFunction coupons;
  private final IntToDoubleFunction maturities;
  private final List<Cell> ratings;

  final List<Holding> holdings = new ArrayList<>();

  /** Each holding's record. */
  final List<Integer> records = new ArrayList<>();

  /**
   * Reads a range. Any unit-linked lines must add up to the model points' funds, unless those are
   * NaN.
   */
  HoldingReader(Range range, double units, @Nullable DecimalMark decimal, Notes notes) {
    rows =
        new Portfolio(
            range,
            List.of(Headers.ASSET_CLASS, Headers.MARKET_VALUE, Headers.BOOK_VALUE),
            new TextFormat(decimal, null),
            notes);
    rows.identifiers(Headers.SECURITY);
    IntFunction<Type> types = rows.choices(Headers.ASSET_CLASS, Type.CASH);
    IntToDoubleFunction markets = rows.amounts(Headers.MARKET_VALUE, null, Double.NaN);
    IntToDoubleFunction books = rows.amounts(Headers.BOOK_VALUE, null, Double.NaN);
    nominals = rows.amounts(Headers.NOMINAL, null, NONE);
    coupons = rows.rates(Headers.COUPON, null, NONE, USUAL, 0.15);
    maturities = rows.years(Headers.MATURITY, null, NONE, USUAL);
    ratings = rows.labels(Headers.RATING);
    IntToDoubleFunction foreign = rows.rates(Headers.FOREIGN, null, 0, USUAL, 1);
    double backing = 0;
    for (int record = 0; record < rows.size(); record++) {
      int i = record;
      Type type = types.apply(i);
      if (!rows.gives(Headers.ASSET_CLASS.name(), i)) {
        throw SheetException.wrongInput(rows.place(i) + ": has no type");
      } else if (type == Type.UNIT_LINKED) {
        backing += markets.applyAsDouble(i);
      } else {
        records.add(i);
        holdings.add(
            rows.at(
                i,
                () ->
                    holding(
                        i,
                        type,
                        markets.applyAsDouble(i),
                        books.applyAsDouble(i),
                        foreign.applyAsDouble(i))));
      }
    }
    if (backing != 0 && Math.abs(backing - units) > 1e-6 * units) {
      throw SheetException.outOfDomain(
          "%s: the unit-linked lines are out by %s, against the model points' funds of %s"
              .formatted(range.name(), Decimals.brief(backing - units), Decimals.brief(units)));
    }
    rows.report();
  }

  private Holding holding(int i, Type type, double market, double book, double foreign) {
    if (type != Type.BOND && type != Type.GOVERNMENT) {
      if (Math.max(market, book) > APART * Math.min(market, book) && type != Type.CASH) {
        rows.tally("whose market and book values are over 20 times apart", i);
      }
      if (coupons.applyAsDouble(i) > 0 && coupons.applyAsDouble(i) != NONE) {
        rows.tally("with a coupon that was not used, since the type is not bond or government", i);
      }
      return new Holding(
          Holding.Kind.valueOf(type.name()), market, book, null, CreditStep.UNRATED, foreign);
    }
    double coupon = required("coupon", coupons, i);
    if (coupon >= 0.3) {
      throw new DomainException(
          "coupon",
          "must be a decimal share of the nominal, as 0.03 for 3%, but is "
              + Decimals.brief(coupon));
    }
    double maturity = required("maturity", maturities, i);
    if (maturity > 200) {
      throw new DomainException(
          "maturity", "must be the years left, and not a date, but is " + Decimals.brief(maturity));
    }
    Bond bond = new Bond(required("nominal", nominals, i), coupon, maturity, 1);
    if (maturity != Math.rint(maturity)) {
      rows.tally("whose flows were moved to the nearest ends of years", i);
    }
    if (market < 0.3 * bond.nominal() || market > 2 * bond.nominal()) {
      rows.tally("of bonds priced below 30% or above 200% of their nominal", i);
    }
    return new Holding(Holding.Kind.BOND, market, book, bond, step(i, type, foreign), foreign);
  }

  /** Only a state of the EEA, in its own currency, is free of spread risk. */
  private CreditStep step(int i, Type type, double foreign) {
    boolean rated = rows.gives(Headers.RATING.name(), i);
    CreditStep step =
        rated
            ? RulesArgument.step(ratings.get(i), () -> rows.place(i) + ", rating")
            : CreditStep.UNRATED;
    if (type == Type.GOVERNMENT && foreign <= Ties.WIDTH) {
      if (step == CreditStep.STEP_4 || step == CreditStep.STEP_5) {
        rows.tally(
            "of government bonds below BBB, taken as of the EEA and so free of spread risk", i);
      }
      return CreditStep.SOVEREIGN;
    }
    if (type == Type.GOVERNMENT && step != CreditStep.SOVEREIGN) {
      rows.tally("of foreign government bonds, shocked as a company's unless rated sovereign", i);
    }
    if (!rated) {
      rows.tally("of bonds with no rating, taken as unrated", i);
    }
    return step;
  }

  private static double required(String name, IntToDoubleFunction column, int record) {
    if (column.applyAsDouble(record) == NONE) {
      throw new DomainException(name, "is blank, but a bond needs it");
    }
    return column.applyAsDouble(record);
  }
}
