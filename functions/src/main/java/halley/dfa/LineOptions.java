package halley.dfa;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.reserving.ChainLadder;
import halley.reserving.FactorRule;
import halley.reserving.Tail;
import halley.reserving.Triangle;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Scalars;
import halley.sheet.read.Several;
import java.util.stream.IntStream;

/** The assumptions that have a value for each line of business. */
record LineOptions(
    @Arg(
            name = "business",
            help =
                "The kind of business, for the margin: `motor`, `workers_comp`, `credit` or"
                    + " `other`.")
        Several business,
    ClaimsOptions claims,
    @Arg(
            name = "xl_loading",
            byDefault = "0",
            help = "What its premium adds to the expected recoveries, as a share of them.")
        @Within(value = Span.RATE, usualUpTo = 5)
        Several coverLoading,
    SalesTerms sales,
    @Arg(
            name = "cession",
            byDefault = "0",
            help = "The quota share ceded, of premiums, claims and expenses.")
        Several cession,
    RunOffTerms runOff,
    MarginOptions margin) {

  /** Beyond these ratios of a past year's claims to a new one's, the units seem to differ. */
  private static final double SURPRISING = 10;

  private static final double IMPLAUSIBLE = 200;

  record SalesTerms(
      @Arg(
              name = "loading",
              optional = true,
              rate = true,
              help = "What premiums add to the expected claims, as a share of them.")
          Several loading,
      @Arg(
              name = "premium",
              optional = true,
              help = "Last year's premiums, in the place of a loading.")
          Several premium,
      @Arg(
              name = "tariff_increase",
              byDefault = "0",
              rate = true,
              help = "The yearly rise of the tariff, from the first year.")
          Several tariff,
      @Arg(
              name = "new_business",
              byDefault = "0",
              rate = true,
              help = "The share of contracts gained each year, from the first.")
          Several gained,
      @Arg(name = "lapse", byDefault = "0", help = "The share lost.") Several lost,
      @Arg(
              name = "acquisition_cost",
              byDefault = "0",
              help = "The cost of selling, as a share of premiums.")
          Several acquisition,
      @Arg(name = "admin_cost", byDefault = "0", help = "That of running the policies.")
          Several admin,
      @Arg(
              name = "claims_cost",
              byDefault = "0",
              help = "That of handling claims, also as a share of premiums.")
          Several handling) {

    BusinessLine.Sales read(LineReader line, ClaimsLaw law) {
      if (line.isGiven(premium)) {
        line.refuse("cannot be given with premium; choose one", loading);
      }
      return new BusinessLine.Sales(
          line.isGiven(premium)
              ? line.number(premium)
              : (1 + Check.rate("loading", line.required(loading, "it or premium is required")))
                  * law.mean(ClaimsLaw.Part.GROSS),
          Check.notNegative("new_business", line.number(gained))
              - Check.probability("lapse", line.number(lost)),
          line.number(tariff),
          Check.probability("acquisition_cost", line.number(acquisition))
              + Check.probability("admin_cost", line.number(admin))
              + Check.probability("claims_cost", line.number(handling)));
    }
  }

  record RunOffTerms(
      @Arg(
              name = "triangle_unit",
              optional = true,
              help = "What 1 in the triangle is worth: 1000 if it is in thousands. By default 1.")
          Several unit,
      @Arg(
              name = "tail",
              byDefault = "1",
              help = "The factor beyond its last development, paid in one more year.")
          Several tail,
      @Arg(
              name = "reserve_load",
              byDefault = "0",
              rate = true,
              help =
                  "What the booked provision adds to the chain ladder's reserve, as a share of it.")
          Several load,
      @Arg(
              name = "past_inflation",
              optional = true,
              rate = true,
              help =
                  "The yearly inflation that the triangle already holds. By default the economy's"
                      + " in the long run.")
          Several inflation) {}

  BusinessLine read(LineReader line, Triangle triangle, double longRunInflation, Notes notes) {
    ClaimsLaw law = claims.law(line, line.number(coverLoading), notes);
    ChainLadder paid =
        ChainLadder.fit(triangle, FactorRule.STANDARD, Tail.of(line.number(runOff.tail())));
    paid.notes().forEach(note -> notes.add(line.prefix() + note));
    BusinessLine.RunOff past =
        new BusinessLine.RunOff(
            paid,
            line.number(runOff.unit(), 1),
            line.number(runOff.load()),
            line.number(runOff.inflation(), longRunInflation));
    checkUnit(line, past, law.mean(ClaimsLaw.Part.GROSS), notes);
    BusinessLine.Sales sold = sales.read(line, law);
    if (line.isGiven(sales.premium())
        && apart(sold.premiums(), law.mean(ClaimsLaw.Part.GROSS)) > SURPRISING) {
      notes.add(
          "%s: is %s, against expected claims of %s"
              .formatted(
                  line.place(sales.premium()),
                  Decimals.grouped(sold.premiums()),
                  Decimals.grouped(law.mean(ClaimsLaw.Part.GROSS))));
    }
    MarginOptions.Business kind =
        Scalars.choice(
            MarginOptions.Business.class,
            business.cells(line.lines()).get(line.line()),
            () -> line.place(business));
    return new BusinessLine(
        line.lines().get(line.line()),
        law,
        sold,
        past,
        line.number(cession),
        margin.rule(kind, line));
  }

  private static double apart(double first, double second) {
    return first > 0 && second > 0 ? Math.max(first / second, second / first) : 1;
  }

  /** A triangle in thousands, read as units, would leave out nearly all the provisions. */
  private void checkUnit(LineReader line, BusinessLine.RunOff past, double expected, Notes notes) {
    double yearly =
        past.unit()
            * IntStream.range(0, past.paid().triangle().origins())
                .mapToDouble(past.paid()::ultimate)
                .max()
                .orElseThrow();
    String doubt =
        "%s: the triangle's costliest year comes to %s, but a new year's claims to %s; give what 1 in the triangle is worth"
            .formatted(
                line.place(runOff.unit()), Decimals.grouped(yearly), Decimals.grouped(expected));
    if (apart(yearly, expected) > IMPLAUSIBLE && !line.isGiven(runOff.unit())) {
      throw SheetException.wrongInput(doubt);
    }
    if (apart(yearly, expected) > SURPRISING) {
      notes.add(doubt);
    }
  }
}
