package halley.lapse;

import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.read.TextFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that say how to read lapse data. */
record LapseDataOptions(
    @Arg(
            name = "event_codes",
            optional = true,
            help =
                "The codes that are lapses, as in `event_codes=4,71`, or `all`. Other exits are"
                    + " censored. Needed when the data hold several codes.")
        List<Cell> eventCodes,
    @Arg(
            name = "as_of",
            optional = true,
            help =
                "For a policy file, the date at which the study ends. Needed when a policy is in"
                    + " force.")
        @Nullable Cell asOf,
    @Arg(
            name = "unit",
            optional = true,
            help =
                "For a policy file, the unit of time. By default years, counted by policy"
                    + " anniversaries.")
        @Nullable PolicyTime unit,
    @Arg(
            name = "group",
            optional = true,
            help = "The header of the column to group by, if it is not `group`.")
        @Nullable String group,
    @Arg(
            name = "count",
            optional = true,
            help =
                "The header of the column that says how many policies a row stands for, if it is"
                    + " not `count`.")
        @Nullable String count,
    TextFormat format) {}
