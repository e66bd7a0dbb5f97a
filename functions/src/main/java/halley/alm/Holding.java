package halley.alm;

import static java.util.Objects.requireNonNull;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.rates.Bond;
import halley.solvency.CreditStep;
import org.jspecify.annotations.Nullable;

/**
 * A line of the general fund's assets. Values include accrued interest.
 *
 * @param bond its terms, if it is one
 * @param foreign the share of it that is in another currency
 */
public record Holding(
    Kind kind,
    double marketValue,
    double bookValue,
    @Nullable Bond bond,
    CreditStep rating,
    double foreign) {
  /** What a line is. All kinds of equity follow one index, and differ in their shock. */
  public enum Kind {
    /** A fixed-rate bond. */
    BOND,
    /** Listed equity of the EEA or the OECD: type 1. */
    EQUITY,
    /** Type 2. */
    OTHER_EQUITY,
    /** A strategic participation, or long-term equity. */
    STRATEGIC,
    /** Qualifying infrastructure. */
    INFRASTRUCTURE,
    /** A qualifying infrastructure company. */
    INFRASTRUCTURE_CORPORATE,
    /** Property. */
    PROPERTY,
    /** Cash, which earns the one-year rate. */
    CASH
  }

  /** Checks the figures. */
  public Holding {
    Check.probability("foreign", foreign);
    if ((kind == Kind.BOND) != (bond != null)) {
      throw new DomainException("type", "a bond needs its terms, and nothing else has any");
    }
    if (kind != Kind.CASH) {
      Check.notNegative("market_value", marketValue);
      Check.notNegative("book_value", bookValue);
    } else if (Check.finite("market_value", marketValue) != bookValue) {
      throw new DomainException("book_value", "of cash must be its market value");
    }
    if (bond != null) {
      nearPar("market_value", marketValue, bond);
      nearPar("book_value", bookValue, bond);
    }
  }

  private static void nearPar(String name, double value, Bond bond) {
    if (value < 0.02 * bond.nominal() || value > 5 * bond.nominal()) {
      throw new DomainException(
          name,
          "is %s, against a nominal of %s; both must be amounts in one unit"
              .formatted(Decimals.brief(value), Decimals.brief(bond.nominal())));
    }
  }

  boolean isEquity() {
    return kind != Kind.BOND && kind != Kind.PROPERTY && kind != Kind.CASH;
  }

  /** Returns a bond's modified duration at its market yield. */
  double duration() {
    double rate = requireNonNull(bond).yieldAt(marketValue);
    return bond.duration(rate) / (1 + rate);
  }
}
