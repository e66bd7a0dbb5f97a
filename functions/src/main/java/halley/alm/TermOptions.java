package halley.alm;

import halley.sheet.Arg;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import org.jspecify.annotations.Nullable;

/** The assumptions that stand for a column that the model points lack, or for a blank in it. */
record TermOptions(
    @Arg(
            name = "guaranteed_rate",
            optional = true,
            help =
                "The least yearly rate on the euro account, before its fee. This and those down to"
                    + " `age_limit` can also be columns, whose cells come first. By default 0.")
        @Within(Span.RATE)
        @Nullable Double guaranteedRate,
    @Arg(
            name = "profit_share",
            optional = true,
            help =
                "The share of the fund's yield that a contract promises. By default only the legal"
                    + " minimum holds.")
        @Within(Span.SHARE)
        @Nullable Double profitShare,
    @Arg(
            name = "credited_rate",
            optional = true,
            help =
                "Last year's rate, net of fees, for the first dynamic lapses. By default the"
                    + " ten-year rate.")
        @Within(Span.RATE)
        @Nullable Double creditedRate,
    @Arg(
            name = "euro_fee",
            optional = true,
            help = "The yearly share of the euro account that the insurer takes. By default 0.")
        @Within(Span.SHARE)
        @Nullable Double euroFee,
    @Arg(name = "unit_fee", optional = true, help = "That of the units. By default 0.")
        @Within(Span.SHARE)
        @Nullable Double unitFee,
    @Arg(
            name = "unit_equity",
            optional = true,
            help =
                "The share of the units that follows equity; the rest earns the one-year rate. By"
                    + " default 1.")
        @Within(Span.SHARE)
        @Nullable Double unitEquity,
    @Arg(
            name = "floor_fee",
            optional = true,
            help = "What a floor adds to both fees while it lasts. By default 0.")
        @Within(Span.SHARE)
        @Nullable Double floorFee,
    @Arg(
            name = "index_rate",
            optional = true,
            help = "The yearly growth of the floor. By default 0.")
        @Within(Span.RATE)
        @Nullable Double indexRate,
    @Arg(
            name = "cap",
            optional = true,
            help = "The most that the floor adds to one policy's account.")
        @Within(Span.POSITIVE)
        @Nullable Double cap,
    @Arg(name = "age_limit", optional = true, help = "The age at which the floor ends.")
        @Within(Span.AGE_LIMIT)
        @Nullable Double ageLimit) {}
