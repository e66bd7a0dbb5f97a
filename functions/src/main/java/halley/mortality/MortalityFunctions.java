package halley.mortality;

import halley.numerics.Convention;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet functions for life tables. */
final class MortalityFunctions {
  static final String CATEGORY = "Lapses, mortality, pensions";
  private static final int USUAL_FIT_FROM = 30;
  private static final int USUAL_FIT_TO = 90;

  private MortalityFunctions() {}

  enum Output {
    TABLE,
    MAKEHAM
  }

  enum Smoothing {
    NONE,
    MAKEHAM
  }

  record MakehamOptions(
      @Arg(
              name = "a",
              optional = true,
              help =
                  "For the table \"makeham\", the force a + b c^x has this constant. By default 0,"
                      + " which is Gompertz's law.")
          @Within(Span.ANY)
          @Nullable Double a,
      @Arg(name = "b", optional = true, help = "Its factor.") @Within(Span.POSITIVE)
          @Nullable Double b,
      @Arg(name = "c", optional = true, help = "Its yearly ratio.") @Within(Span.POSITIVE)
          @Nullable Double c,
      @Arg(name = "smooth", byDefault = "none", help = "Replace the table by the law fitted to it.")
          Smoothing smooth,
      @Arg(
              name = "fit_from",
              optional = true,
              help =
                  "The first age of the fit. By default 30, or the table's first if it ends before"
                      + " 90.")
          @UsedWith({"smooth", "output=makeham"})
          @Within(Span.AGE)
          @Nullable Integer from,
      @Arg(
              name = "fit_to",
              optional = true,
              help = "Its last age. By default 90, or the table's last.")
          @UsedWith({"smooth", "output=makeham"})
          @Within(Span.AGE)
          @Nullable Integer to,
      @Arg(
              name = "convention",
              byDefault = "corrected",
              help = "With `thesis`, a + b c^x is -ln(1 - qx) and not the force.")
          Convention convention) {

    Makeham given() {
      if (b == null || c == null) {
        throw SheetException.wrongInput("options: Makeham's law needs b and c, and perhaps a");
      }
      double constant = a == null ? 0 : a;
      return convention == Convention.THESIS
          ? Makeham.ofYearlyForce(constant, b, c)
          : new Makeham(constant, b, c);
    }

    Makeham fit(LifeTable table, Notes notes) {
      int last = table.isClosed() ? table.lastAge() - 1 : table.lastAge();
      int usualFrom =
          last < USUAL_FIT_TO ? table.firstAge() : Math.max(USUAL_FIT_FROM, table.firstAge());
      int first = from == null ? usualFrom : from;
      int end = to == null ? Math.min(USUAL_FIT_TO, last) : to;
      notes.add("Makeham's law was fitted to ages " + first + " to " + end);
      return Makeham.fit(table, first, end);
    }
  }

  record TableOptions(
      @Arg(name = "output", byDefault = "table", help = "Which result to show.") Output output,
      @Arg(
              name = "rate",
              optional = true,
              rate = true,
              help = "The technical rate, which adds the commutation columns.")
          @Within(Span.RATE)
          @Nullable Double rate,
      MortalityArgument.Changes changes,
      MakehamOptions makeham,
      MortalityArgument.Choice choice) {}

  @SheetFunction(
      name = "MORT_TABLE",
      category = CATEGORY,
      summary = "A life table, abated, blended or smoothed, with its commutation columns.",
      details = {
        "The result is `age, lx, qx, ex`, where `ex` is the expected number of whole years still to"
            + " live; add 0.5 for the complete expectation. It is itself a `mortality` for any"
            + " other function. `rate` adds the commutation columns `dx, nx, sx, cx, mx, rx`, that"
            + " is D, N, S, C, M and R, with deaths paid at the end of the year.",
        "The name `\"makeham\"` builds the table from `a`, `b` and `c`. `smooth=makeham` fits that"
            + " law to a table and extends it to ages 0 to 130; `output=makeham` gives the fit as"
            + " `parameter, value` with the rows `a`, `b` and `c`."
      },
      example = "=MORT_TABLE(\"TH 00-02\", \"blend=TF 00-02; abatement=0.2\")")
  static Table table(
      @Arg(name = "mortality", help = MortalityArgument.HELP) Range mortality,
      @Arg(name = "options", optional = true, help = "For example \"rate=0.02; abatement=0.2\".")
          TableOptions options,
      Notes notes) {
    MakehamOptions makeham = options.makeham();
    boolean byLaw =
        mortality.grid().isSingle() && Words.name(mortality.cell(0, 0).display()).equals("makeham");
    if (!byLaw && (makeham.a() != null || makeham.b() != null || makeham.c() != null)) {
      throw SheetException.wrongInput("options: a, b and c are for the table \"makeham\"");
    }
    LifeTable table =
        byLaw
            ? options.changes().applyTo(makeham.given().table())
            : MortalityArgument.read(mortality, options.choice(), options.changes(), notes)
                .forAge(Double.NaN);
    if (options.output() == Output.MAKEHAM) {
      Makeham law = makeham.fit(table, notes);
      double[] values = {
        law.a(), makeham.convention() == Convention.THESIS ? law.yearlyB() : law.b(), law.c()
      };
      return Table.withRows(values.length)
          .cells("parameter", row -> Cell.of(List.of("a", "b", "c").get(row)))
          .numbers("value", row -> values[row])
          .build();
    }
    return layOut(
        makeham.smooth() == Smoothing.MAKEHAM ? makeham.fit(table, notes).table() : table,
        options.rate(),
        notes);
  }

  private static Table layOut(LifeTable table, @Nullable Double rate, Notes notes) {
    int first = table.firstAge();
    if (!table.isClosed()) {
      notes.add(
          "the table stops at age "
              + (table.lastAge() + 1)
              + " with lives left, so sums over all later ages are #N/A; a last lx of 0 or qx of 1"
              + " closes it");
    }
    Table.Builder result =
        Table.withRows(table.lastAge() - first + 1)
            .numbers("age", row -> first + row)
            .numbers("lx", row -> table.survivors(first + row))
            .numbers("qx", row -> table.deathRate(first + row))
            .estimates("ex", row -> table.expectancy(first + row));
    if (rate != null) {
      List<double[]> columns = Commutation.columns(table, rate);
      IntStream.range(0, columns.size())
          .forEach(c -> result.estimates(Commutation.NAMES.get(c), row -> columns.get(c)[row]));
    }
    return result.build();
  }

  record LifeOptions(
      @Arg(
              name = "fractional",
              byDefault = "linear",
              help = "How the survivors fall between whole ages.")
          Fractional fractional,
      MortalityArgument.Changes changes,
      MortalityArgument.Choice choice) {

    Life life(Range mortality, double age, Notes notes) {
      return new Life(
          MortalityArgument.read(mortality, choice, changes, notes).forAge(age), age, fractional);
    }
  }

  @SheetFunction(
      name = "MORT_SURVIVAL",
      category = CATEGORY,
      summary = "The probability that a life of some age lives so many more years.",
      details = {"Ages and years may be fractional."},
      example = "=MORT_SURVIVAL(\"TD 88-90\", 40, {1,10,20.5})")
  static double survival(
      @Arg(name = "mortality", help = MortalityArgument.HELP) Range mortality,
      @Arg(name = "age", help = "The age today.") @Within(Span.NOT_NEGATIVE) double age,
      @Arg(name = "years", help = "The years to survive.") @Within(Span.NOT_NEGATIVE) double years,
      @Arg(name = "options", optional = true, help = "For example \"abatement=0.2\".")
          LifeOptions options,
      Notes notes) {
    return options.life(mortality, age, notes).survival(years);
  }
}
