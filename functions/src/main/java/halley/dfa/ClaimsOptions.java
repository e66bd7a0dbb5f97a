package halley.dfa;

import halley.numerics.Check;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.read.Input;
import halley.sheet.read.Several;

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
        Several limit) {

  ClaimsLaw law(LineReader line, double coverLoading, Notes notes) {
    double count =
        Check.notNegative("contracts", line.number(contracts))
            * Check.notNegative("frequency", line.number(frequency));
    if (line.number(frequency) >= 2 && line.number(contracts) > 1) {
      notes.add(Input.percentNote(line.place(frequency), line.number(frequency)));
    }
    if (!line.isGiven(large)) {
      line.refuse(
          "needs large_claims, their number in a year", threshold, alpha, cap, priority, limit);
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
    if (claims.count() > 0 && cover.limit() > 0 && cover.priority() < claims.threshold()) {
      notes.add(
          line.prefix()
              + "xl_priority is below large_threshold, but the cover pays on large claims only");
    }
    if (Double.isInfinite(law.deviation(ClaimsLaw.Part.LARGE))) {
      notes.add(
          line.prefix()
              + "with large_alpha at 2 or less and no large_cap, claims have no variance, so the"
              + " standard errors of means are too small");
    }
    return law;
  }
}
