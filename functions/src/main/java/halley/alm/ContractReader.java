package halley.alm;

import static halley.sheet.read.Portfolio.Blank.ERROR;
import static halley.sheet.read.Portfolio.Blank.USUAL;

import halley.numerics.internal.Ties;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Field;
import halley.sheet.read.Percents;
import halley.sheet.read.Portfolio;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.SegmentTerms;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads policies or model points. */
final class ContractReader {
  static final String HELP =
      "A row for each: age, seniority, and one policy's euro, fund and floor; perhaps count, years"
          + " (left to its term), premium (a year's), and its rates, fees and costs.";

  /** The terms that a table of segments may give, besides those of {@link ProfileReader}. */
  static final List<Field> TERMS =
      List.of(
          Headers.GUARANTEED_RATE,
          Headers.PROFIT_SHARE,
          Headers.CREDITED_RATE,
          Headers.EURO_FEE,
          Headers.UNIT_FEE,
          Headers.UNIT_EQUITY,
          Headers.FLOOR_FEE,
          Headers.INDEX_RATE,
          Headers.CAP,
          Headers.AGE_LIMIT);

  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double APART = 20;

  /** The optional columns that were there, with each row's value or else the assumption's. */
  final Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();

  final Portfolio rows;
  final List<Contract> contracts;
  final List<Cell> products;

  /** The columns by which a table of segments gives terms. */
  final List<Cell> segmentHeaders;

  /** Reads the contracts. The caller reads any further columns, and then has the rows report. */
  ContractReader(
      Range range,
      TermOptions assumed,
      @Nullable Range segments,
      @Nullable DecimalMark decimal,
      Notes notes) {
    rows =
        new Portfolio(
            range, List.of(Headers.AGE, Headers.SENIORITY), new TextFormat(decimal, null), notes);
    rows.identifiers(Headers.MODEL_POINT);
    if (!rows.has(Headers.EURO) && !rows.has(Headers.FUND)) {
      throw SheetException.wrongInput(
          range.name() + ": has no column euro or fund" + rows.remedy(Headers.EURO));
    }
    if (rows.has(Headers.FLOOR) && !rows.has(Headers.FUND)) {
      throw SheetException.wrongInput(
          range.name()
              + ": has floors but no column fund; with no unit-linked accounts, add such a column"
              + " of 0; otherwise"
              + rows.remedy(Headers.FUND).replaceFirst("^;", ""));
    }
    if (rows.has(Headers.FLOOR_TYPE)) {
      throw SheetException.wrongInput(
          range.name()
              + ": has a column for the kind of floor, but only plain and indexed ones are"
              + " projected; use index_rate in its place");
    }
    segmentHeaders =
        SegmentTerms.join(
            rows,
            segments,
            Stream.concat(TERMS.stream(), ProfileReader.TERMS.stream()).toList(),
            new TextFormat(decimal, null),
            notes);
    products = rows.labels(Headers.PRODUCT);
    IntToDoubleFunction ages = rows.years(Headers.AGE, null, Double.NaN, ERROR);
    IntToDoubleFunction seniorities = rows.years(Headers.SENIORITY, null, Double.NaN, ERROR);
    IntToDoubleFunction counts = rows.numbers(Headers.COUNT, null, 1, ERROR);
    IntToDoubleFunction euros = rows.amounts(Headers.EURO, null, 0);
    IntToDoubleFunction funds = rows.amounts(Headers.FUND, null, 0);
    IntToDoubleFunction floors = rows.amounts(Headers.FLOOR, null, 0);
    IntFunction<Contract.Terms> terms = terms(assumed);
    // Equal terms are one object, so that a large file takes little memory.
    Map<Contract.Terms, Contract.Terms> shared = new HashMap<>();
    contracts =
        IntStream.range(0, rows.size())
            .mapToObj(
                i ->
                    rows.at(
                        i,
                        () ->
                            new Contract(
                                whole("age", ages.applyAsDouble(i), Math::rint, i),
                                whole(
                                    "seniority",
                                    seniorities.applyAsDouble(i),
                                    years -> Math.floor(years + 1e-9),
                                    i),
                                counts.applyAsDouble(i),
                                euros.applyAsDouble(i),
                                funds.applyAsDouble(i),
                                floors.applyAsDouble(i),
                                shared.computeIfAbsent(terms.apply(i), same -> same))))
            .toList();
    List<Field> amounts =
        Stream.of(Headers.EURO, Headers.FUND, Headers.FLOOR).filter(rows::has).toList();
    IntStream.range(0, contracts.size()).forEach(i -> checkRow(i, amounts));
    Stream.of(Headers.EURO, Headers.FUND, Headers.FLOOR)
        .filter(field -> !rows.has(field))
        .forEach(
            field ->
                notes.add(
                    "%s: has no column %s, so no policy has one"
                        .formatted(range.name(), field.name())));
    // With euro accounts, the balance sheet catches totals.
    if (rows.has(Headers.COUNT) && contracts.stream().allMatch(contract -> contract.euro() == 0)) {
      notes.add(
          range.name()
              + ": a row's amounts were taken as those of each of its policies, not as their"
              + " total");
    }
  }

  private void checkRow(int i, List<Field> amounts) {
    Contract contract = contracts.get(i);
    if (contract.seniority() > contract.age() + 1) {
      throw SheetException.outOfDomain(
          "%s: a seniority of %d is more than the age of %d"
              .formatted(rows.place(i), contract.seniority(), contract.age()));
    }
    // New business has no rate of last year.
    if (contract.seniority() > 0
        && columns.containsKey(Headers.CREDITED_RATE.name())
        && Double.isNaN(contract.terms().creditedRate())) {
      throw SheetException.wrongInput(
          rows.records().column(Headers.CREDITED_RATE).place(i) + ": is blank, but is required");
    }
    double account = contract.euro() + contract.fund();
    if (contract.floor() > 0
        && Math.max(account / contract.floor(), contract.floor() / account) > APART) {
      rows.tally(
          "whose floor and account are over 20 times apart, though both must be amounts in one"
              + " unit",
          i);
    }
    amounts.stream()
        .filter(field -> !rows.gives(field.name(), i))
        .forEach(field -> rows.tally("with a blank " + field.name() + ", taken as 0", i));
  }

  private int whole(String name, double value, DoubleUnaryOperator rounding, int record) {
    double whole = Contract.wholeYears(name, value, rounding);
    if (Math.abs(value - whole) > 1e-9) {
      rows.tally("whose " + name + " was made a whole number", record);
    }
    return (int) whole;
  }

  private IntToDoubleFunction kept(Field field, IntToDoubleFunction values) {
    if (rows.has(field)) {
      columns.put(field.name(), values);
    }
    return values;
  }

  private IntToDoubleFunction rate(
      Field field, @Nullable Double assumed, double usual, double common) {
    return kept(field, rows.rates(field, assumed, usual, ERROR, common));
  }

  private IntFunction<Contract.Terms> terms(TermOptions assumed) {

    IntToDoubleFunction left = rows.years(Headers.YEARS_LEFT, null, NONE, USUAL);
    IntToDoubleFunction years =
        kept(
            Headers.YEARS_LEFT,
            i ->
                left.applyAsDouble(i) > 0
                    ? Math.max(1, Math.rint(Ties.snapped(left.applyAsDouble(i))))
                    : left.applyAsDouble(i));
    IntToDoubleFunction guaranteed =
        rate(Headers.GUARANTEED_RATE, assumed.guaranteedRate(), 0, 0.05);
    IntToDoubleFunction share = rate(Headers.PROFIT_SHARE, assumed.profitShare(), 0, 1);
    IntToDoubleFunction credited =
        kept(
            Headers.CREDITED_RATE,
            rows.rates(Headers.CREDITED_RATE, assumed.creditedRate(), NONE, USUAL, 0.1));
    IntToDoubleFunction euroFee = rate(Headers.EURO_FEE, assumed.euroFee(), 0, Percents.COMMON_FEE);
    IntToDoubleFunction unitFee = rate(Headers.UNIT_FEE, assumed.unitFee(), 0, Percents.COMMON_FEE);
    IntToDoubleFunction equity = rate(Headers.UNIT_EQUITY, assumed.unitEquity(), 1, 1);

    IntToDoubleFunction floorFee =
        kept(
            Headers.FLOOR_FEE,
            rows.rates(Headers.FLOOR_FEE, assumed.floorFee(), 0, USUAL, Percents.COMMON_FEE));

    IntToDoubleFunction index =
        kept(
            Headers.INDEX_RATE,
            rows.rates(Headers.INDEX_RATE, assumed.indexRate(), 0, USUAL, 0.15));

    IntToDoubleFunction cap = kept(Headers.CAP, rows.amounts(Headers.CAP, assumed.cap(), NONE));

    IntToDoubleFunction limit =
        kept(Headers.AGE_LIMIT, rows.numbers(Headers.AGE_LIMIT, assumed.ageLimit(), NONE, USUAL));
    return i ->
        new Contract.Terms(
            years.applyAsDouble(i),
            guaranteed.applyAsDouble(i),
            share.applyAsDouble(i),
            euroFee.applyAsDouble(i),
            unitFee.applyAsDouble(i),
            equity.applyAsDouble(i),
            credited.applyAsDouble(i) == NONE ? Double.NaN : credited.applyAsDouble(i),
            new Contract.Guarantee(
                floorFee.applyAsDouble(i),
                index.applyAsDouble(i),
                cap.applyAsDouble(i),
                limit.applyAsDouble(i)));
  }
}
