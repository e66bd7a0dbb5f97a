package halley.solvency;

import java.util.Locale;

/** A loss of own funds that enters the standard formula. */
public enum RiskCharge {
  /** Rates rise. */
  RATE_UP,
  /** Rates fall. */
  RATE_DOWN,
  /** Type 1 equity falls. */
  EQUITY_TYPE1,
  /** Type 2 equity falls. */
  EQUITY_TYPE2,
  /** Qualifying infrastructure falls. */
  INFRASTRUCTURE,
  /** Qualifying infrastructure companies fall. */
  INFRASTRUCTURE_CORPORATE,
  /** Property falls. */
  PROPERTY,
  /** Spreads widen. */
  SPREAD,
  /** Concentration on one name. */
  CONCENTRATION,
  /** Other currencies move. */
  CURRENCY,
  /** More deaths. */
  MORTALITY,
  /** Fewer deaths. */
  LONGEVITY,
  /** Disability and morbidity. */
  DISABILITY,
  /** Higher costs. */
  EXPENSE,
  /** Revision of annuities. */
  REVISION,
  /** More lapses. */
  LAPSE_UP,
  /** Fewer lapses. */
  LAPSE_DOWN,
  /** Many surrenders at once. */
  MASS_LAPSE,
  /** More deaths for one year. */
  CATASTROPHE,
  /** The module of counterparty default. */
  DEFAULT,
  /** That of health. */
  HEALTH,
  /** That of non-life. */
  NON_LIFE;

  /** Returns its name in a worksheet. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Tells whether it is part of the market module. */
  public boolean isMarket() {
    return compareTo(CURRENCY) <= 0;
  }
}
