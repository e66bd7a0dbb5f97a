package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.read.Field;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns that functions look for. {@code headers.txt} says what each holds, and spells it. */
public final class Headers {
  public static final Field POLICY_NUMBER = Vocabulary.field("POLICY_NUMBER");
  public static final Field POLICY = Vocabulary.field("POLICY");
  public static final Field MODEL_POINT = Vocabulary.field("MODEL_POINT");
  public static final Field MEMBER = Vocabulary.field("MEMBER");
  public static final Field COUNT = Vocabulary.field("COUNT");
  public static final Field MEMBERS = Vocabulary.field("MEMBERS");
  public static final Field AGE = Vocabulary.field("AGE");
  public static final Field BIRTH_DATE = Vocabulary.field("BIRTH_DATE");
  public static final Field GENERATION = Vocabulary.field("GENERATION");
  public static final Field ENTRY_YEAR = Vocabulary.field("ENTRY_YEAR");
  public static final Field SENIORITY = Vocabulary.field("SENIORITY");
  public static final Field YEARS_LEFT = Vocabulary.field("YEARS_LEFT");
  public static final Field TERM = Vocabulary.field("TERM");
  public static final Field PRODUCT = Vocabulary.field("PRODUCT");
  public static final Field SEX = Vocabulary.field("SEX");
  public static final Field GROUP = Vocabulary.field("GROUP");
  public static final Field WEIGHT = Vocabulary.field("WEIGHT");
  public static final Field FUND = Vocabulary.field("FUND");
  public static final Field EURO = Vocabulary.field("EURO");
  public static final Field FLOOR = Vocabulary.field("FLOOR");
  public static final Field FLOOR_TYPE = Vocabulary.field("FLOOR_TYPE");
  public static final Field TYPE_OF_FLOOR = Vocabulary.field("TYPE_OF_FLOOR");
  public static final Field COVERS = Vocabulary.field("COVERS");
  public static final Field MULTIPLE = Vocabulary.field("MULTIPLE");
  public static final Field INDEX_RATE = Vocabulary.field("INDEX_RATE");
  public static final Field RATCHET_FREQUENCY = Vocabulary.field("RATCHET_FREQUENCY");
  public static final Field CAP = Vocabulary.field("CAP");
  public static final Field AGE_LIMIT = Vocabulary.field("AGE_LIMIT");
  public static final Field MATURITY_SHARE = Vocabulary.field("MATURITY_SHARE");
  public static final Field TAKE_UP = Vocabulary.field("TAKE_UP");
  public static final Field SINGLE_PREMIUM = Vocabulary.field("SINGLE_PREMIUM");
  public static final Field REGULAR_PREMIUM = Vocabulary.field("REGULAR_PREMIUM");
  public static final Field PREMIUM = Vocabulary.field("PREMIUM");
  public static final Field EXCEPTIONAL_PREMIUM = Vocabulary.field("EXCEPTIONAL_PREMIUM");
  public static final Field PREMIUM_YEARS = Vocabulary.field("PREMIUM_YEARS");
  public static final Field PREMIUM_CHARGE = Vocabulary.field("PREMIUM_CHARGE");
  public static final Field PREMIUM_COMMISSION = Vocabulary.field("PREMIUM_COMMISSION");
  public static final Field PERSISTENCY = Vocabulary.field("PERSISTENCY");
  public static final Field FREQUENCY = Vocabulary.field("FREQUENCY");
  public static final Field UNIT_SHARE = Vocabulary.field("UNIT_SHARE");
  public static final Field EURO_SHARE = Vocabulary.field("EURO_SHARE");
  public static final Field EQUITY_SHARE = Vocabulary.field("EQUITY_SHARE");
  public static final Field UNIT_EQUITY = Vocabulary.field("UNIT_EQUITY");
  public static final Field BOND_SHARE = Vocabulary.field("BOND_SHARE");
  public static final Field MIXED_SHARE = Vocabulary.field("MIXED_SHARE");
  public static final Field FLOOR_FEE = Vocabulary.field("FLOOR_FEE");
  public static final Field FEE = Vocabulary.field("FEE");
  public static final Field MANAGEMENT_FEE = Vocabulary.field("MANAGEMENT_FEE");
  public static final Field EURO_FEE = Vocabulary.field("EURO_FEE");
  public static final Field UNIT_FEE = Vocabulary.field("UNIT_FEE");
  public static final Field EXPENSE = Vocabulary.field("EXPENSE");
  public static final Field EURO_EXPENSE = Vocabulary.field("EURO_EXPENSE");
  public static final Field UNIT_EXPENSE = Vocabulary.field("UNIT_EXPENSE");
  public static final Field COMMISSION = Vocabulary.field("COMMISSION");
  public static final Field RISK_CHARGE = Vocabulary.field("RISK_CHARGE");
  public static final Field GUARANTEED_RATE = Vocabulary.field("GUARANTEED_RATE");
  public static final Field YEAR_GUARANTEED = Vocabulary.field("YEAR_GUARANTEED");
  public static final Field CREDITED_RATE = Vocabulary.field("CREDITED_RATE");
  public static final Field YEAR_AWARDED = Vocabulary.field("YEAR_AWARDED");
  public static final Field PROFIT_SHARE = Vocabulary.field("PROFIT_SHARE");
  public static final Field DURATION = Vocabulary.field("DURATION");
  public static final Field EVENT = Vocabulary.field("EVENT");
  public static final Field ENTRY = Vocabulary.field("ENTRY");
  public static final Field START_DATE = Vocabulary.field("START_DATE");
  public static final Field ENTRY_DATE = Vocabulary.field("ENTRY_DATE");
  public static final Field EXIT_DATE = Vocabulary.field("EXIT_DATE");
  public static final Field EXIT_CODE = Vocabulary.field("EXIT_CODE");
  public static final Field FIRST_PAYMENT = Vocabulary.field("FIRST_PAYMENT");
  public static final Field LAST_PAYMENT = Vocabulary.field("LAST_PAYMENT");
  public static final Field POLICY_YEAR = Vocabulary.field("POLICY_YEAR");
  public static final Field SHORT_PERIOD = Vocabulary.field("SHORT_PERIOD");
  public static final Field TIME = Vocabulary.field("TIME");
  public static final Field LAPSE_RATE = Vocabulary.field("LAPSE_RATE");
  public static final Field LAW = Vocabulary.field("LAW");
  public static final Field SURVIVORS = Vocabulary.field("SURVIVORS");
  public static final Field DEATH_RATE = Vocabulary.field("DEATH_RATE");
  public static final Field CENTRAL_RATE = Vocabulary.field("CENTRAL_RATE");
  public static final Field ISSUE_AGE = Vocabulary.field("ISSUE_AGE");
  public static final Field RETIREMENT_RATE = Vocabulary.field("RETIREMENT_RATE");
  public static final Field PENSION = Vocabulary.field("PENSION");
  public static final Field CONTRIBUTIONS = Vocabulary.field("CONTRIBUTIONS");
  public static final Field SYSTEM_AGE = Vocabulary.field("SYSTEM_AGE");
  public static final Field SYSTEM_PENSION = Vocabulary.field("SYSTEM_PENSION");
  public static final Field SYSTEM_RESERVE = Vocabulary.field("SYSTEM_RESERVE");
  public static final Field CALENDAR_YEAR = Vocabulary.field("CALENDAR_YEAR");
  public static final Field AMOUNT = Vocabulary.field("AMOUNT");
  public static final Field CONTRIBUTION = Vocabulary.field("CONTRIBUTION");
  public static final Field VALUE_DATE = Vocabulary.field("VALUE_DATE");
  public static final Field MOVEMENT = Vocabulary.field("MOVEMENT");
  public static final Field CONSENT = Vocabulary.field("CONSENT");
  public static final Field BAND_FROM = Vocabulary.field("BAND_FROM");
  public static final Field BAND_TO = Vocabulary.field("BAND_TO");
  public static final Field TAX_RATE = Vocabulary.field("TAX_RATE");
  public static final Field ORIGIN_DATE = Vocabulary.field("ORIGIN_DATE");
  public static final Field PAYMENT_DATE = Vocabulary.field("PAYMENT_DATE");
  public static final Field PAID = Vocabulary.field("PAID");
  public static final Field ORIGIN = Vocabulary.field("ORIGIN");
  public static final Field DEVELOPMENT = Vocabulary.field("DEVELOPMENT");
  public static final Field TRIANGLE_VALUE = Vocabulary.field("TRIANGLE_VALUE");
  public static final Field EARNED_PREMIUM = Vocabulary.field("EARNED_PREMIUM");
  public static final Field BESIDE_TRIANGLE = Vocabulary.field("BESIDE_TRIANGLE");
  public static final Field LOSS_RATIO = Vocabulary.field("LOSS_RATIO");
  public static final Field CLAIMS = Vocabulary.field("CLAIMS");
  public static final Field SECURITY = Vocabulary.field("SECURITY");
  public static final Field ASSET_CLASS = Vocabulary.field("ASSET_CLASS");
  public static final Field MARKET_VALUE = Vocabulary.field("MARKET_VALUE");
  public static final Field BOOK_VALUE = Vocabulary.field("BOOK_VALUE");
  public static final Field CLEAN_PRICE = Vocabulary.field("CLEAN_PRICE");
  public static final Field NOMINAL = Vocabulary.field("NOMINAL");
  public static final Field COUPON = Vocabulary.field("COUPON");
  public static final Field MATURITY = Vocabulary.field("MATURITY");
  public static final Field TENOR = Vocabulary.field("TENOR");
  public static final Field RATING = Vocabulary.field("RATING");
  public static final Field FOREIGN = Vocabulary.field("FOREIGN");
  public static final Field FUND_NAME = Vocabulary.field("FUND_NAME");
  public static final Field FUND_INDEX = Vocabulary.field("FUND_INDEX");
  public static final Field ALLOCATION = Vocabulary.field("ALLOCATION");
  public static final Field MEAN_RETURN = Vocabulary.field("MEAN_RETURN");
  public static final Field DRIFT = Vocabulary.field("DRIFT");
  public static final Field VOL = Vocabulary.field("VOL");
  public static final Field ZERO_RATE = Vocabulary.field("ZERO_RATE");
  public static final Field DISCOUNT = Vocabulary.field("DISCOUNT");
  public static final Field OBSERVED = Vocabulary.field("OBSERVED");
  public static final Field SHORT_RATE = Vocabulary.field("SHORT_RATE");
  public static final Field PRICE = Vocabulary.field("PRICE");
  public static final Field INFLATION = Vocabulary.field("INFLATION");
  public static final Field PATH = Vocabulary.field("PATH");
  public static final Field SCENARIO_YEAR = Vocabulary.field("SCENARIO_YEAR");
  public static final Field DEFLATOR = Vocabulary.field("DEFLATOR");
  public static final Field EQUITY_INDEX = Vocabulary.field("EQUITY_INDEX");
  public static final Field PROPERTY_INDEX = Vocabulary.field("PROPERTY_INDEX");
  public static final Field VALUE = Vocabulary.field("VALUE");
  public static final Field SERIES = Vocabulary.field("SERIES");
  public static final Field SAMPLE = Vocabulary.field("SAMPLE");
  public static final Field LEVEL = Vocabulary.field("LEVEL");
  public static final Field GROSS = Vocabulary.field("GROSS");
  public static final Field NET = Vocabulary.field("NET");
  public static final Field SCR = Vocabulary.field("SCR");
  public static final Field CHARGE = Vocabulary.field("CHARGE");
  public static final Field BEST_ESTIMATE = Vocabulary.field("BEST_ESTIMATE");

  /** The contributions of each quarter of a year. */
  public static final List<Field> QUARTERS =
      IntStream.rangeClosed(1, 4)
          .mapToObj(j -> Field.of("q" + j, "t" + j, "quarter " + j, "trimestre " + j))
          .toList();

  private Headers() {}

  /** Returns the column whose header the user has typed, as in the option {@code column}. */
  public static Field typed(String header) {
    return Field.of(header);
  }

  /** Returns the column that is headed by a name of the user's, or else as another field is. */
  public static Field typed(String header, Field otherwise) {
    return new Field(
        header, Stream.concat(Stream.of(otherwise.name()), otherwise.synonyms().stream()).toList());
  }

  /** Tells whether a cell is the corner of a table that the Society of Actuaries exported. */
  public static boolean isSoaCorner(Cell cell) {
    return cell instanceof Cell.Text corner
        && corner.value().strip().equalsIgnoreCase("Row\\Column");
  }
}
