package halley.guarantee;

import static halley.sheet.read.Portfolio.Blank.ERROR;
import static halley.sheet.read.Portfolio.Blank.USUAL;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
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
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Reads a policy file. */
final class FloorReader {
  private static final double APART = 100;
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The terms that a table of segments may give. */
  private static final List<Field> TERMS =
      List.of(
          Headers.VOL,
          Headers.FEE,
          Headers.MANAGEMENT_FEE,
          Headers.RISK_CHARGE,
          Headers.FREQUENCY,
          Headers.UNIT_SHARE,
          Headers.MULTIPLE,
          Headers.INDEX_RATE,
          Headers.RATCHET_FREQUENCY,
          Headers.CAP,
          Headers.AGE_LIMIT,
          Headers.MATURITY_SHARE);

  final Portfolio rows;
  final List<Cell> ids;
  final List<Policy> policies = new ArrayList<>();

  private final PolicyOptions terms;
  private final Set<PolicyOptions.Type> types = new HashSet<>();

  /** Reads the policies. Those that follow a table of scenarios need no volatility. */
  FloorReader(
      Range range,
      PolicyOptions terms,
      @Nullable Range segments,
      boolean onTable,
      @Nullable DecimalMark decimal,
      Notes notes) {
    this.terms = terms;
    rows =
        new Portfolio(
            range,
            List.of(Headers.AGE, Headers.FUND, Headers.FLOOR, Headers.YEARS_LEFT),
            new TextFormat(decimal, null),
            notes);
    SegmentTerms.join(rows, segments, TERMS, new TextFormat(decimal, null), notes);
    ids = rows.identifiers(Headers.POLICY);
    IntToDoubleFunction ages = rows.years(Headers.AGE, null, Double.NaN, ERROR);
    IntToDoubleFunction years = rows.years(Headers.YEARS_LEFT, null, Double.NaN, ERROR);
    IntToDoubleFunction seniorities = rows.years(Headers.SENIORITY, terms.seniority(), NONE, ERROR);
    IntToDoubleFunction counts = rows.numbers(Headers.COUNT, null, 1, ERROR);
    IntToDoubleFunction vols =
        onTable ? record -> 0 : rows.rates(Headers.VOL, terms.vol(), Double.NaN, ERROR, 1);
    IntFunction<Policy.Savings> savings = savings();
    IntFunction<Policy.Floor> floors = floors();
    IntFunction<Policy.Fees> fees = fees();
    for (int record = 0; record < rows.size(); record++) {
      int i = record;
      double seniority = seniorities.applyAsDouble(i);
      policies.add(
          rows.at(
              i,
              () ->
                  new Policy(
                      ages.applyAsDouble(i),
                      seniority == NONE ? Double.NaN : seniority,
                      years.applyAsDouble(i),
                      counts.applyAsDouble(i),
                      vols.applyAsDouble(i),
                      savings.apply(i),
                      floors.apply(i),
                      fees.apply(i))));
    }
    checkUsed("multiple", terms.multiple(), PolicyOptions.Type.ENHANCED);
    checkUsed("index_rate", terms.indexRate(), PolicyOptions.Type.INDEXED);
    checkUsed("ratchet_frequency", terms.ratchetFrequency(), PolicyOptions.Type.RATCHET);
    if (types.contains(PolicyOptions.Type.ENHANCED)) {
      notes.add(
          "an enhanced floor is multiple times the column floor, which must not be enhanced"
              + " already");
    }
    if (rows.has(Headers.COUNT)) {
      notes.add(
          range.name()
              + ": a row's amounts were taken as those of each of its policies, not as their"
              + " total");
    }
  }

  /**
   * A figure for a kind of floor that was not chosen most often means that the choice was
   * forgotten.
   */
  private void checkUsed(String name, @Nullable Double value, PolicyOptions.Type type) {
    if (value != null && !types.contains(type) && !rows.has(Headers.TYPE_OF_FLOOR)) {
      throw SheetException.wrongInput(
          "assumptions: " + name + " is for " + choice(type) + "; choose that, or leave it blank");
    }
  }

  private static String choice(PolicyOptions.Type type) {
    return "type=" + type.name().toLowerCase(Locale.ROOT);
  }

  private IntFunction<Policy.Savings> savings() {
    IntToDoubleFunction funds = rows.amounts(Headers.FUND, null, Double.NaN);
    IntToDoubleFunction euros = rows.amounts(Headers.EURO, null, 0);
    IntToDoubleFunction premiums = rows.yearly(Headers.PREMIUM);
    IntToDoubleFunction shares = rows.rates(Headers.UNIT_SHARE, terms.unitShare(), 1, USUAL, 1);
    IntToDoubleFunction frequencies = rows.numbers(Headers.FREQUENCY, terms.frequency(), 1, USUAL);
    IntFunction<PolicyOptions.Covers> covers = rows.choices(Headers.COVERS, terms.covers());
    return i -> {
      int whole = covers.apply(i) == PolicyOptions.Covers.ACCOUNT ? 1 : 0;
      double premium = Check.notNegative("premium", premiums.applyAsDouble(i));
      double share = Check.probability("unit_share", shares.applyAsDouble(i));
      return new Policy.Savings(
          funds.applyAsDouble(i),
          whole * Check.notNegative("euro", euros.applyAsDouble(i)),
          share * premium,
          whole * (1 - share) * premium,
          premium == 0 ? 1 : timesAYear("frequency", frequencies.applyAsDouble(i)));
    };
  }

  private static int timesAYear(String name, double times) {
    if (times != Math.rint(times) || times < 1 || times > Integer.MAX_VALUE) {
      throw new DomainException(
          name, "must be a whole number of times a year, but is " + Decimals.brief(times));
    }
    return (int) times;
  }

  private IntFunction<Policy.Floor> floors() {
    IntToDoubleFunction amounts = rows.amounts(Headers.FLOOR, null, Double.NaN);
    IntFunction<PolicyOptions.Type> kinds = rows.choices(Headers.TYPE_OF_FLOOR, terms.type());
    IntToDoubleFunction multiples = rows.rates(Headers.MULTIPLE, terms.multiple(), NONE, USUAL, 5);
    IntToDoubleFunction indexRates =
        rows.rates(Headers.INDEX_RATE, terms.indexRate(), NONE, USUAL, 0.15);
    IntToDoubleFunction ratchets =
        rows.numbers(Headers.RATCHET_FREQUENCY, terms.ratchetFrequency(), 1, USUAL);
    IntToDoubleFunction caps = rows.amounts(Headers.CAP, terms.cap(), NONE);
    IntToDoubleFunction limits = rows.numbers(Headers.AGE_LIMIT, terms.ageLimit(), NONE, USUAL);
    IntToDoubleFunction atTerm =
        rows.rates(Headers.MATURITY_SHARE, terms.maturityShare(), 0, USUAL, 1);
    return i -> {
      PolicyOptions.Type type = kinds.apply(i);
      types.add(type);
      return new Policy.Floor(
          amounts.applyAsDouble(i),
          only(PolicyOptions.Type.ENHANCED, type, "multiple", multiples.applyAsDouble(i), 1, i),
          only(PolicyOptions.Type.INDEXED, type, "index_rate", indexRates.applyAsDouble(i), 0, i),
          type == PolicyOptions.Type.RATCHET
              ? timesAYear("ratchet_frequency", ratchets.applyAsDouble(i))
              : 0,
          caps.applyAsDouble(i),
          limits.applyAsDouble(i),
          atTerm.applyAsDouble(i));
    };
  }

  /** Returns a term that one type needs and that no other has. */
  private double only(
      PolicyOptions.Type owner,
      PolicyOptions.Type type,
      String name,
      double value,
      double neutral,
      int record) {
    if (type == owner && value == NONE) {
      throw new DomainException(name, "is blank, but " + choice(owner) + " needs it");
    }
    if (type != owner && rows.gives(name, record) && value != neutral && value != 0) {
      throw new DomainException(
          name, "is for " + choice(owner) + ", but this policy has " + choice(type));
    }
    return type == owner ? value : neutral;
  }

  private IntFunction<Policy.Fees> fees() {
    IntToDoubleFunction management =
        rows.rates(Headers.MANAGEMENT_FEE, terms.managementFee(), 0, ERROR, Percents.COMMON_FEE);
    IntToDoubleFunction fees = rows.rates(Headers.FEE, terms.fee(), 0, ERROR, Percents.COMMON_FEE);
    IntToDoubleFunction charges = rows.rates(Headers.RISK_CHARGE, terms.riskCharge(), 0, USUAL, 5);
    return i ->
        new Policy.Fees(
            belowAll("management_fee", management.applyAsDouble(i)),
            belowAll("fee", fees.applyAsDouble(i)),
            terms.feeDeducted(),
            charges.applyAsDouble(i),
            terms.riskDeducted());
  }

  private static double belowAll(String name, double fee) {
    if (fee >= 1) {
      throw new DomainException(
          name, "must be a decimal below 1, as 0.01 for 1%, but is " + Decimals.brief(fee));
    }
    return fee;
  }

  /** Refuses a policy that a basis cannot value, and notes the rules that it applies. */
  void check(FloorBook book, boolean inClosedForm) {
    Market market = book.market();
    for (int record = 0; record < policies.size(); record++) {
      Policy policy = policies.get(record);
      FloorBasis basis = book.bases().get(record);
      rows.at(
          record,
          () -> {
            if (inClosedForm) {
              Strip.checkClosed(policy, market.jumps);
            }
            return Coverage.check(policy, basis);
          });
      double account = policy.savings().fund() + policy.savings().euro();
      double floor = policy.floor().amount();
      if (Math.min(account, floor) > 0 && Math.max(account / floor, floor / account) > APART) {
        rows.tally(
            "whose floor and account are over 100 times apart, though both must be amounts in one"
                + " unit",
            record);
      }
      if (policy.coverYears() == 0) {
        rows.tally("with no cover left", record);
      } else if (Math.abs(market.time(market.stepsIn(policy.coverYears())) - policy.coverYears())
          > 0.001) {
        rows.tally("whose cover was rounded to a whole number of steps", record);
      }
      if (inClosedForm && policy.savings().toFund() > 0) {
        rows.tally(
            "with regular premiums, whose claims are a close lower bound that FLOOR_SIM can"
                + " confirm",
            record);
      }
    }
    rows.report();
  }
}
