package halley.dfa;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.internal.Amounts;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.read.Input;
import halley.sheet.read.Scalars;
import halley.sheet.read.Several;
import java.util.List;

/** The assumptions that describe a year's claims. */
record ClaimsOptions(
    @Arg(name = "contracts", help = "The number of contracts.") Several contracts,
    @Arg(name = "frequency", help = "The ordinary claims expected of one in a year.")
        Several frequency,
    @Arg(name = "claim_mu", help = "The mean of the logarithm of a claim's cost.") Several mu,
    @Arg(name = "claim_sigma", help = "Its standard deviation.") Several sigma,
    @Arg(
            name = "large_claims",
            optional = true,
            help = "The large claims expected in a year, besides the ordinary ones.")
        Several large,
    @Arg(name = "large_threshold", optional = true, help = "The least that one costs.")
        Several threshold,
    @Arg(
            name = "large_alpha",
            optional = true,
            help = "Their Pareto index: the lower, the heavier the tail.")
        Several alpha,
    @Arg(
            name = "large_cap",
            optional = true,
            help = "The most that one can cost. By default there is no end.")
        Several cap,
    @Arg(
            name = "xl_priority",
            optional = true,
            help =
                "What the company keeps of a large claim before its excess-of-loss cover pays. By"
                    + " default it has none.")
        Several priority,
    @Arg(
            name = "xl_limit",
            optional = true,
            help = "The most that the cover pays on one. By default there is no limit.")
        Several limit,
    @Arg(
            name = "xl_covers",
            optional = true,
            help =
                "The claims that the cover pays on: `large`, or `all` to include ordinary claims"
                    + " above the priority. By default `large`.")
        Several covers) {

  /** The share of the recoveries, and of all claims, from which uncovered ones are noted. */
  private static final double OF_RECOVERIES = 0.01;

  private static final double OF_CLAIMS = 1e-4;

  /** A shifted gamma is doubted if one claim exceeds so many deviations with this probability. */
  private static final int FAR = 4;

  private static final double RARE = 1e-5;

  enum Covered {
    LARGE,
    ALL
  }

  boolean coversOrdinary(LineReader line) {
    Cell cell = covers.cells(line.lines()).get(line.line());
    return !cell.isBlank()
        && Scalars.choice(Covered.class, cell, () -> line.place(covers)) == Covered.ALL
        && line.isGiven(priority);
  }

  ClaimsLaw law(LineReader line, double coverLoading, Notes notes) {
    double count =
        Check.notNegative("contracts", line.number(contracts))
            * Check.notNegative("frequency", line.number(frequency));
    if (line.number(frequency) >= 2 && line.number(contracts) > 1) {
      notes.add(Input.percentNote(line.place(frequency), line.number(frequency)));
    }
    if (!line.isGiven(large)) {
      line.refuse("needs large_claims, their number in a year", threshold, alpha, cap);
    }
    if (!line.isGiven(large) && !coversOrdinary(line)) {
      line.refuse("needs large_claims, their number in a year, or xl_covers=all", priority);
    }
    LargeClaims claims =
        line.number(large, 0) == 0
            ? LargeClaims.NONE
            : new LargeClaims(
                line.number(large),
                line.required(threshold, "large claims need it"),
                line.required(alpha, "large claims need it"),
                line.number(cap, Double.POSITIVE_INFINITY));
    if (!line.isGiven(priority)) {
      line.refuse("needs xl_priority", limit);
    }
    Layer cover =
        line.isGiven(priority)
            ? new Layer(
                line.number(priority), line.number(limit, Double.POSITIVE_INFINITY), coverLoading)
            : Layer.NONE;
    ClaimsLaw law = new ClaimsLaw(count, line.number(mu), line.number(sigma), claims, cover);
    if (!coversOrdinary(line) && cover.limit() > 0) {
      noteUncovered(line, law, notes);
    }
    if (Double.isInfinite(law.deviation(ClaimsLaw.Part.LARGE))) {
      notes.add(
          line.prefix()
              + "with large_alpha at 2 or less and no large_cap, claims have no variance, so the"
              + " standard errors of means are too small");
    }
    return law;
  }

  private static void noteUncovered(LineReader line, ClaimsLaw law, Notes notes) {
    if (law.large().count() > 0 && law.cover().priority() < law.large().threshold()) {
      notes.add(
          line.prefix()
              + "xl_priority is below large_threshold, but the cover pays on large claims only");
    }
    double missed = OrdinaryClaims.of(law).recovered(1, law.cover());
    double recovered = law.mean(ClaimsLaw.Part.RECOVERED);
    if (missed > OF_RECOVERIES * recovered && missed > OF_CLAIMS * law.mean(ClaimsLaw.Part.GROSS)) {
      notes.add(
          "%sthe cover recovers %s a year on large claims; ordinary claims above xl_priority would add %s, and xl_covers=all includes them"
              .formatted(line.prefix(), Amounts.text(recovered), Amounts.text(missed)));
    }
  }

  /** Notes a year whose far tail is made by single claims, which a shifted gamma does not have. */
  static void noteThinTail(LineReader line, List<ClaimsYear> years, String option, Notes notes) {
    double expected =
        years.stream()
            .filter(ClaimsYear::isGamma)
            .map(ClaimsYear::law)
            .mapToDouble(
                law ->
                    OrdinaryClaims.of(law).above(0, FAR * law.deviation(ClaimsLaw.Part.ORDINARY)))
            .max()
            .orElse(0);
    if (expected > RARE) {
      notes.add(
          "%sordinary claims are totalled by a shifted gamma, whose tail is too thin here: one claim alone exceeds %d standard deviations of the total about once in %s years, so probabilities below 0.5%% are understated; %s=split draws the largest claims one by one"
              .formatted(line.prefix(), FAR, Decimals.rounded(1 / expected, 2), option));
    }
  }
}
