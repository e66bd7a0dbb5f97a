package halley.alm;

import halley.sheet.Arg;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import org.jspecify.annotations.Nullable;

/**
 * The assumptions on future premiums, which stand for a column that the model points lack, or for a
 * blank in it.
 */
record PremiumOptions(
    @Arg(
            name = "premium_years",
            optional = true,
            help =
                "For how many more years the column `premium` is paid. By default to the term. This"
                    + " and the next four can also be columns.")
        @Within(Span.NOT_NEGATIVE)
        @Nullable Double years,
    @Arg(
            name = "premium_charge",
            optional = true,
            help = "The share of a premium that the insurer keeps. By default 0.")
        @Within(Span.SHARE)
        @Nullable Double charge,
    @Arg(
            name = "premium_commission",
            optional = true,
            help = "The share of a premium that is paid to distributors. By default 0.")
        @Within(Span.SHARE)
        @Nullable Double commission,
    @Arg(
            name = "persistency",
            optional = true,
            help =
                "The share of a year's payers who pay again a year later, of those still in force."
                    + " The first premium is paid by all. By default 1.")
        @Within(Span.SHARE)
        @Nullable Double persistency,
    @Arg(
            name = "unit_share",
            optional = true,
            help =
                "The share of a premium that buys units. By default their share of the policy's"
                    + " savings today.")
        @Within(Span.SHARE)
        @Nullable Double unitShare) {
  static final PremiumOptions NONE = new PremiumOptions(null, null, null, null, null);
}
