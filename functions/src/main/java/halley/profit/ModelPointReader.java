package halley.profit;

import static halley.sheet.read.Portfolio.Blank.ERROR;
import static halley.sheet.read.Portfolio.Blank.USUAL;

import halley.mortality.Life;
import halley.mortality.Mortality;
import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.numerics.internal.Ties;
import halley.sheet.Notes;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Portfolio;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the model points of a profit test. */
final class ModelPointReader {

  private ModelPointReader() {}

  static List<ModelPoint> read(
      Range range,
      ProfitOptions.Points assumed,
      Mortality mortality,
      @Nullable DecimalMark decimal,
      Notes notes) {
    Portfolio rows =
        new Portfolio(
            range, List.of(Headers.AGE, Headers.COUNT), new TextFormat(decimal, null), notes);
    rows.identifiers(Headers.MODEL_POINT);
    IntToDoubleFunction ages = rows.numbers(Headers.AGE, null, Double.NaN, ERROR);
    IntToDoubleFunction counts = rows.numbers(Headers.COUNT, null, Double.NaN, ERROR);
    IntToDoubleFunction years = rows.years(Headers.TERM, assumed.years(), Double.NaN, ERROR);
    IntToDoubleFunction singles = rows.amounts(Headers.SINGLE_PREMIUM, null, 0);
    IntToDoubleFunction regulars = rows.yearly(Headers.REGULAR_PREMIUM);
    IntToDoubleFunction extras = rows.yearly(Headers.EXCEPTIONAL_PREMIUM);
    IntToDoubleFunction euro = rows.rates(Headers.EURO_SHARE, assumed.euro(), 0, USUAL, 1);
    IntToDoubleFunction equity = rows.rates(Headers.EQUITY_SHARE, assumed.equity(), 0, USUAL, 1);
    IntToDoubleFunction bond = rows.rates(Headers.BOND_SHARE, assumed.bond(), 0, USUAL, 1);
    IntToDoubleFunction mixed = rows.rates(Headers.MIXED_SHARE, assumed.mixed(), 0, USUAL, 1);
    IntToDoubleFunction takeUp = rows.rates(Headers.TAKE_UP, assumed.takeUp(), 1, ERROR, 1);
    List<ModelPoint> points =
        IntStream.range(0, rows.size())
            .mapToObj(
                i ->
                    rows.at(
                        i,
                        () -> {
                          ModelPoint point =
                              new ModelPoint(
                                  whole("age", ages.applyAsDouble(i), rows, i),
                                  whole("years", years.applyAsDouble(i), rows, i),
                                  counts.applyAsDouble(i),
                                  new ModelPoint.Premiums(
                                      singles.applyAsDouble(i),
                                      regulars.applyAsDouble(i),
                                      extras.applyAsDouble(i)),
                                  new ModelPoint.Mix(
                                      euro.applyAsDouble(i),
                                      equity.applyAsDouble(i),
                                      bond.applyAsDouble(i),
                                      mixed.applyAsDouble(i)),
                                  takeUp.applyAsDouble(i));
                          Life.of(mortality.forAge(point.age()), point.age())
                              .survival(point.years());
                          if (point.premiums().equals(new ModelPoint.Premiums(0, 0, 0))
                              && point.count() > 0) {
                            throw new DomainException(
                                "premiums",
                                "needs one in the column single, regular or exceptional"
                                    + (rows.has(Headers.SINGLE_PREMIUM)
                                        ? ""
                                        : rows.remedy(Headers.SINGLE_PREMIUM)));
                          }
                          return point;
                        }))
            .toList();
    rows.report();
    return points;
  }

  private static int whole(String name, double value, Portfolio rows, int record) {
    if (name.equals("years") && Ties.isBelow(value, 1)) {
      throw new DomainException(name, "must be at least 1, but is " + Decimals.brief(value));
    }
    if (Math.abs(Check.notNegative(name, value) - Math.rint(value)) > 1e-9) {
      rows.tally("whose " + name + " was rounded to a whole number", record);
    }
    return (int) Math.round(Ties.snapped(Math.min(value, 1e6)));
  }
}
