package halley.guarantee;

import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import org.jspecify.annotations.Nullable;

/** The assumptions that stand for a column that the policies lack, or for a blank in it. */
record PolicyOptions(
    @Arg(
            name = "vol",
            optional = true,
            rate = true,
            help =
                "The fund's volatility. This and those down to `maturity_share` can also be"
                    + " columns, whose cells come first.")
        @Within(Span.NOT_NEGATIVE)
        @Nullable Double vol,
    @Arg(
            name = "fee",
            optional = true,
            rate = true,
            help = "The guarantee's yearly share of the account. By default 0.")
        @Within(Span.FEE)
        @Nullable Double fee,
    @Arg(
            name = "management_fee",
            optional = true,
            rate = true,
            help = "The share that other charges take. By default 0.")
        @Within(Span.FEE)
        @Nullable Double managementFee,
    @Arg(
            name = "risk_charge",
            optional = true,
            help =
                "A charge on the sum at risk, as a multiple of its cost by the table: 1 is at cost."
                    + " By default 0.")
        @Within(Span.MULTIPLE)
        @Nullable Double riskCharge,
    @Arg(
            name = "seniority",
            optional = true,
            help =
                "The years in force, for lapses and anniversaries. Without it, anniversaries count"
                    + " back from the term.")
        @Within(Span.AGE)
        @Nullable Double seniority,
    @Arg(
            name = "frequency",
            optional = true,
            help = "In how many instalments a year's `premium` is paid. By default 1.")
        @Within(Span.NOT_NEGATIVE)
        @Nullable Double frequency,
    @Arg(
            name = "unit_share",
            optional = true,
            help = "The share of a premium that buys units. By default 1.")
        @Within(Span.SHARE)
        @Nullable Double unitShare,
    @Arg(
            name = "covers",
            byDefault = "account",
            help =
                "Whether the floor and the fees are on the whole account, `euro` included, or on"
                    + " the fund alone.")
        Covers covers,
    @Arg(name = "type", byDefault = "plain", help = "The kind of floor.") Type type,
    @Arg(
            name = "multiple",
            optional = true,
            help = "An enhanced floor is this times `floor` and later premiums: 1.5 for 150%.")
        @Within(Span.MULTIPLE)
        @Nullable Double multiple,
    @Arg(
            name = "index_rate",
            optional = true,
            rate = true,
            help = "The annual growth of an indexed floor.")
        @Within(Span.RATE)
        @Nullable Double indexRate,
    @Arg(
            name = "ratchet_frequency",
            optional = true,
            help = "How many times a year a ratchet rises to the account. By default 1.")
        @Within(Span.NOT_NEGATIVE)
        @Nullable Double ratchetFrequency,
    @Arg(
            name = "cap",
            optional = true,
            help = "The most that the floor adds to one policy's account.")
        @Within(Span.POSITIVE)
        @Nullable Double cap,
    @Arg(name = "age_limit", optional = true, help = "The age at which the floor on death ends.")
        @Within(Span.AGE_LIMIT)
        @Nullable Double ageLimit,
    @Arg(
            name = "maturity_share",
            optional = true,
            help = "The share of the floor that is also guaranteed at the term. By default 0.")
        @Within(Span.SHARE)
        @Nullable Double maturityShare,
    @Arg(
            name = "fee_deducted",
            byDefault = "true",
            help =
                "Whether `fee` leaves the account. It does not if it is part of `management_fee`.")
        boolean feeDeducted,
    @Arg(
            name = "risk_deducted",
            byDefault = "false",
            help = "Whether `risk_charge` leaves the fund, which only `FLOOR_SIM` can value.")
        boolean riskDeducted) {

  enum Covers {
    @Alias({"whole account", "whole", "total", "compte", "contrat"})
    ACCOUNT,
    @Alias({"units", "unit", "uc"})
    FUND
  }

  enum Type {
    @Alias({"simple", "standard", "plancher", "plancher simple"})
    PLAIN,
    @Alias({"majoré", "majorée", "plancher majoré"})
    ENHANCED,
    @Alias({"indexé", "indexée", "plancher indexé", "roll-up"})
    INDEXED,
    @Alias({"cliquet", "plancher cliquet"})
    RATCHET
  }
}
