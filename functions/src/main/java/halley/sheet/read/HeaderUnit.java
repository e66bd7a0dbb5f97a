package halley.sheet.read;

import halley.sheet.Words;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The unit of time that a header states, as "Durée (mois)" or "maturity_days" do. */
public enum HeaderUnit {
  /** Of which 365.25 make a year. */
  DAYS(365.25, "days?|jours?|j|d|daily"),
  /** Weeks. */
  WEEKS(365.25 / 7, "weeks?|semaines?|sem|weekly|hebdomadaire"),
  /** Months. */
  MONTHS(12, "months?|mois|mths?|monthly|mensuel(le)?s?"),
  /** Quarters. */
  QUARTERS(4, "quarters?|trimestres?|trim|quarterly|trimestriel(le)?s?"),
  /** Half years. */
  HALF_YEARS(2, "semestres?|semestriel(le)?s?"),
  /** Years. */
  YEARS(1, "years?|yrs?|ans?|annees?|yearly|annual|annuel(le)?s?");

  private final double perYear;
  private final Pattern words;

  HeaderUnit(double perYear, String words) {
    this.perYear = perYear;
    this.words = Pattern.compile("(.*[^a-z])?(" + words + ")([^a-z'’].*)?");
  }

  /** Returns how many make a year. */
  public double perYear() {
    return perYear;
  }

  /** Returns the unit that a column's header states, if it does. */
  public static Optional<HeaderUnit> of(Column column) {
    return column.unit();
  }

  /** Returns the unit that a header states, if it does. */
  public static Optional<HeaderUnit> of(String written) {
    String header = Words.label(written.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " "));
    return Arrays.stream(values()).filter(unit -> unit.words.matcher(header).matches()).findFirst();
  }

  /** Returns how many of a column's units make a year: 1 unless its header says otherwise. */
  public static double perYear(Column column) {
    return of(column).orElse(YEARS).perYear;
  }
}
