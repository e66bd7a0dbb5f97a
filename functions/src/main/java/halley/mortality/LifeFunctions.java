package halley.mortality;

import static java.util.Objects.requireNonNull;

import halley.numerics.DomainException;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import org.jspecify.annotations.Nullable;

/** The worksheet functions for annuities and insurances. */
final class LifeFunctions {
  private LifeFunctions() {}

  enum Instalments {
    @Alias({"immediate", "end", "échu"})
    ARREARS,
    @Alias({"due", "start", "avance"})
    ADVANCE
  }

  enum Method {
    EXACT,
    WOOLHOUSE
  }

  enum Benefit {
    DEATH,
    @Alias("pure_endowment")
    SURVIVAL,
    ENDOWMENT
  }

  enum Claims {
    @Alias("arrears")
    END,
    MIDDLE
  }

  record CoverOptions(
      @Arg(
              name = "term",
              optional = true,
              help = "The years for which it runs, after any deferral. By default for life.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Double term,
      @Arg(name = "deferral", byDefault = "0", help = "The years before it starts.")
          @Within(Span.NOT_NEGATIVE)
          double deferral,
      @Arg(
              name = "growth",
              byDefault = "0",
              rate = true,
              help = "Its rise after each year that it has run.")
          @Within(Span.RATE)
          double growth) {

    Cover cover() {
      return new Cover(deferral, term == null ? Double.POSITIVE_INFINITY : term, growth);
    }
  }

  record SpouseOptions(
      @Arg(
              name = "reversion",
              byDefault = "0",
              help =
                  "The share that goes on to the spouse of an annuitant who dies once it has"
                      + " started.")
          @Within(Span.SHARE)
          double reversion,
      @Arg(name = "spouse_age", optional = true, help = "The spouse's age today.")
          @UsedWith("reversion")
          @Within(Span.AGE)
          @Nullable Double age,
      @Arg(
              name = "spouse_gap",
              optional = true,
              help = "Or the spouse's age less the annuitant's: -3 for three years younger.")
          @UsedWith("reversion")
          @Within(value = Span.ANY, min = -130, max = 130)
          @Nullable Double gap,
      @Arg(
              name = "spouse_mortality",
              optional = true,
              help =
                  "The spouse's built-in table, which is not abated or shifted. By default the"
                      + " annuitant's.")
          @UsedWith("reversion")
          @Nullable Cell table) {

    SpouseOptions {
      if (reversion != 0 && (age == null) == (gap == null)) {
        throw SheetException.wrongInput(
            "options: a reversion needs spouse_age or spouse_gap, and not both");
      }
    }

    Life spouse(Life annuitant, Mortality mortality, MortalityArgument.Choice choice) {
      double years = age != null ? age : annuitant.age() + requireNonNull(gap);
      if (table == null && choice.generation() != null && years != annuitant.age()) {
        throw SheetException.wrongInput(
            "options: the spouse is of another generation; give year in place of generation");
      }
      if (table == null && choice.selectAge() != null && years != annuitant.age()) {
        throw SheetException.wrongInput(
            "options: the spouse was selected at another age than select_age; give"
                + " spouse_mortality, or column=ultimate");
      }
      LifeTable own =
          table == null
              ? mortality.forAge(years)
              : MortalityReader.builtIn("options, spouse_mortality", table);
      try {
        return new Life(own, years, annuitant.fractional());
      } catch (DomainException e) {
        throw new DomainException("spouse_age", e.problem());
      }
    }
  }

  record AnnuityOptions(
      @Arg(
              name = "timing",
              byDefault = "arrears",
              help = "When in each period its instalment is paid.")
          Instalments timing,
      CoverOptions cover,
      @Arg(name = "frequency", byDefault = "1", help = "Instalments a year.") @Within(Span.COUNT)
          int frequency,
      @Arg(
              name = "method",
              byDefault = "exact",
              help =
                  "Value each instalment, or correct the yearly annuity by (frequency - 1) / (2"
                      + " frequency).")
          Method method,
      @Arg(
              name = "guaranteed",
              byDefault = "0",
              help = "The first years, which are paid even after a death.")
          @Within(Span.NOT_NEGATIVE)
          double guaranteed,
      SpouseOptions spouse,
      MortalityFunctions.LifeOptions life) {}

  @SheetFunction(
      name = "LIFE_ANNUITY",
      category = MortalityFunctions.CATEGORY,
      summary = "The value of a life annuity of 1 a year.",
      details = {
        "It is paid yearly in arrears unless the options say otherwise, and has no loading."
      },
      example = "=LIFE_ANNUITY(\"TV 88-90\", {60;65}, 0.02, \"frequency=4\")")
  static double annuity(
      @Arg(name = "mortality", help = MortalityArgument.HELP) Range mortality,
      @Arg(name = "age", help = "The age today.") @Within(Span.NOT_NEGATIVE) double age,
      @Arg(name = "rate", rate = true, help = "The technical rate.") @Within(Span.RATE) double rate,
      @Arg(name = "options", optional = true, help = "For example \"timing=advance; term=10\".")
          AnnuityOptions options,
      Notes notes) {
    Annuity annuity =
        new Annuity(
            options.cover().cover(),
            options.frequency(),
            options.timing() == Instalments.ADVANCE,
            options.guaranteed(),
            options.method() == Method.WOOLHOUSE);
    Life life = options.life().life(mortality, age, notes);
    double instalments = annuity.cover().term() * annuity.frequency();
    if (Math.abs(instalments - Math.rint(instalments)) > 1e-9) {
      notes.add(
          "term: is not a whole number of instalments; those that fall within it are paid in full");
    }
    SpouseOptions spouse = options.spouse();
    if (spouse.reversion() == 0) {
      if (spouse.age() != null || spouse.gap() != null || spouse.table() != null) {
        notes.add("the reversion is 0, so the spouse does not count");
      }
      return annuity.value(life, rate);
    }
    MortalityArgument.Choice choice = options.life().choice();
    Mortality tables = MortalityArgument.read(mortality, choice, options.life().changes(), notes);
    return annuity.value(life, spouse.spouse(life, tables, choice), spouse.reversion(), rate);
  }

  record InsuranceOptions(
      @Arg(
              name = "type",
              byDefault = "death",
              help = "What is paid for: death, living to the term, or whichever comes first.")
          Benefit type,
      @Arg(name = "timing", byDefault = "end", help = "When in the year of death the sum is paid.")
          Claims timing,
      CoverOptions cover,
      MortalityFunctions.LifeOptions life) {}

  @SheetFunction(
      name = "LIFE_INSURANCE",
      category = MortalityFunctions.CATEGORY,
      summary = "The value of 1 paid on death, on survival, or on either.",
      details = {"It is a whole-life insurance unless `term` is given, and has no loading."},
      example = "=LIFE_INSURANCE(\"TD 88-90\", 40, 0.02, \"term=20\")")
  static double insurance(
      @Arg(name = "mortality", help = MortalityArgument.HELP) Range mortality,
      @Arg(name = "age", help = "The age today.") @Within(Span.NOT_NEGATIVE) double age,
      @Arg(name = "rate", rate = true, help = "The technical rate.") @Within(Span.RATE) double rate,
      @Arg(name = "options", optional = true, help = "For example \"type=endowment; term=20\".")
          InsuranceOptions options,
      Notes notes) {
    Life life = options.life().life(mortality, age, notes);
    Cover cover = options.cover().cover();
    double paidAt = options.timing() == Claims.END ? 1 : 0.5;
    return (options.type() == Benefit.DEATH ? 0 : Insurance.onSurvival(life, rate, cover))
        + (options.type() == Benefit.SURVIVAL ? 0 : Insurance.onDeath(life, rate, cover, paidAt));
  }
}
