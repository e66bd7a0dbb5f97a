package halley.lapse;

import halley.numerics.Convention;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.TextFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that say how to read lapse data. */
record LapseDataOptions(
    @Arg(
            name = "as_of",
            optional = true,
            help =
                "For a policy file, the date at which the study ends. Needed when a policy is in"
                    + " force.")
        @Nullable Cell asOf,
    Rules rules) {

  /** What ends a policy's time. */
  enum Study {
    EXITS,
    PREMIUMS
  }

  /** The options that pick the rows and the lapses of a policy file. */
  record Cleaning(
      @Arg(
              name = "event_codes",
              optional = true,
              help =
                  "The codes that are lapses, as in `event_codes=4,71`, or `all`. Other exits are"
                      + " censored. Needed when the data hold several codes.")
          List<Cell> eventCodes,
      @Arg(
              name = "earliest",
              optional = true,
              help =
                  "For a policy file, the earliest start date that can be true. Earlier rows are"
                      + " left out.")
          @Nullable Cell earliest,
      @Arg(
              name = "count",
              optional = true,
              help =
                  "The header of the column that says how many policies a row stands for, if it is"
                      + " not `count`.")
          @Nullable String count,
      @Arg(
              name = "convention",
              byDefault = "corrected",
              help = "`thesis` gives the printed figures of the 2011 study, with its errors.")
          Convention convention,
      TextFormat format) {}

  /** The options that turn dates into durations. */
  record Rules(
      @Arg(
              name = "unit",
              optional = true,
              help =
                  "The unit of the durations, given or calculated. By default what their header"
                      + " says, or years.")
          @Nullable PolicyTime unit,
      @Arg(
              name = "study_start",
              optional = true,
              help = "For a policy file, the first day of the study. Older policies enter late.")
          @Nullable Cell studyStart,
      @Arg(
              name = "study",
              optional = true,
              help =
                  "Whether a lapse is an exit, or premiums that stop. By default exits, unless the"
                      + " file has only payment dates.")
          @Nullable Study study,
      @Arg(
              name = "gap_days",
              optional = true,
              help =
                  "The days without a payment after which premiums have stopped. By default 180.")
          @Within(Span.COUNT)
          @Nullable Integer gapDays,
      Cleaning cleaning) {}

  /** The options that divide the data. */
  record Groups(
      @Arg(
              name = "group",
              optional = true,
              help =
                  "The header of the column to group by, if it is not `group`; several, as"
                      + " `product|channel`; or `none`.")
          @Nullable String column,
      @Arg(
              name = "split",
              optional = true,
              help =
                  "For a policy file, a year or a date: the groups are the policies issued before"
                      + " it, and from it.")
          @Nullable Cell split) {}

  /** The option that weighs the data. */
  record Weights(
      @Arg(
              name = "weight",
              optional = true,
              help =
                  "The header of a column of amounts, such as reserves, to weigh each policy by, if"
                      + " it is not `weight`; or `none`.")
          @Nullable String column) {}

  Cleaning cleaning() {
    return rules.cleaning();
  }
}
