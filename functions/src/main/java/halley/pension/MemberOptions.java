package halley.pension;

import halley.mortality.Mortality;
import halley.mortality.MortalityArgument;
import halley.numerics.Convention;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.Range;
import halley.sheet.read.Scalars;
import halley.sheet.read.TextFormat;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The options that say how to read members. */
record MemberOptions(
    @Arg(
            name = "as_of",
            optional = true,
            help =
                "The valuation date. Needed for birth dates, entry years, contributions by year and"
                    + " generational tables.")
        @Nullable Cell asOf,
    @Arg(
            name = "age_rule",
            byDefault = "nearest",
            help = "Which birthday gives the whole age of a birth date or a fractional age.")
        AgeRule ageRule,
    @Arg(
            name = "convention",
            byDefault = "corrected",
            help = "`thesis` follows the 2011 study, with its errors.")
        Convention convention,
    TextFormat format) {

  enum AgeRule {
    NEAREST,
    LAST,
    NEXT;

    int whole(double age) {
      return (int) Math.floor(age + (this == NEAREST ? 0.5 : this == NEXT ? 1 : 0));
    }
  }

  /** Returns the valuation date, which something needs. */
  LocalDate date(Range members, String need) {
    if (asOf == null) {
      throw SheetException.wrongInput("options: as_of, the valuation date, is needed for " + need);
    }
    return Scalars.date(asOf, members.dates(), format::dates, () -> "options, as_of");
  }

  /** Returns the calendar year whose end is nearest to the valuation date. */
  int year(Range members, String need) {
    return date(members, need).plusMonths(6).getYear() - 1;
  }

  Mortality mortality(Range tables, Range members, Notes notes) {
    Integer year =
        MortalityArgument.isGenerational(tables) ? year(members, "a generational table") : null;
    MortalityArgument.Choice choice =
        new MortalityArgument.Choice(null, null, year, format.decimal());
    return MortalityArgument.read(tables, choice, notes);
  }
}
