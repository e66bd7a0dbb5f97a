package halley.reserving;

import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.TextFormat;
import org.jspecify.annotations.Nullable;

/** The options that say how to read a triangle. */
record TriangleOptions(
    @Arg(
            name = "cumulative",
            byDefault = "true",
            help = "Whether the amounts are cumulative, or increments.")
        boolean cumulative,
    @Arg(
            name = "labels",
            byDefault = "auto",
            help =
                "Which labels the range has: origins in its first column, developments in its first"
                    + " row.")
        Labels labels,
    @Arg(name = "decimal", optional = true, help = TextFormat.DECIMAL_HELP)
        @Nullable DecimalMark decimal,
    @Arg(
            name = "as_of",
            optional = true,
            help = "A year or a date: the triangle is cut to what was known then.")
        @Nullable Cell asOf,
    @Arg(
            name = "sum",
            byDefault = "false",
            help =
                "In long form, whether rows with the same origin and development are added up, as"
                    + " those of several lines.")
        boolean sum) {

  enum Labels {
    AUTO,
    @Alias({"true", "yes"})
    BOTH,
    @Alias({"origins", "rows"})
    ORIGIN,
    @Alias({"developments", "columns"})
    DEVELOPMENT,
    @Alias({"false", "no"})
    NONE
  }
}
