package halley.dfa;

import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.read.Several;

/** The options that replace the legal rates of the margin. */
record MarginOptions(
    @Arg(
            name = "margin_premium_rate",
            optional = true,
            help = "The margin's rate on premiums. By default the legal one for the business.")
        Several premium,
    @Arg(name = "margin_claims_rate", optional = true, help = "That on claims.") Several claims,
    @Arg(
            name = "margin_provision_rate",
            optional = true,
            help = "That on the provision for claims.")
        Several provision,
    @Arg(name = "margin_floor", optional = true, help = "The least retention that counts.")
        Several floor) {

  enum Business {
    @Alias({"motor liability", "auto", "automobile", "rc auto", "rc automobile"})
    MOTOR,
    @Alias({"workers compensation", "at", "accidents du travail"})
    WORKERS_COMP,
    CREDIT,
    @Alias({"autre", "autres"})
    OTHER
  }

  MarginRule rule(Business business, LineReader line) {
    MarginRule legal =
        switch (business) {
          case MOTOR -> MarginRule.MOTOR;
          case WORKERS_COMP -> MarginRule.WORKERS_COMP;
          case CREDIT -> MarginRule.CREDIT;
          case OTHER -> MarginRule.OTHER;
        };
    return new MarginRule(
        line.number(premium, legal.premiumRate()),
        line.number(claims, legal.claimsRate()),
        line.number(provision, legal.provisionRate()),
        line.number(floor, legal.floor()),
        legal.years());
  }
}
