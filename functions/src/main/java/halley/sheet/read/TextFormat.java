package halley.sheet.read;

import halley.sheet.Arg;
import org.jspecify.annotations.Nullable;

/** The options that settle text which a whole column leaves ambiguous. */
public record TextFormat(
    @Arg(name = "decimal", optional = true, help = DECIMAL_HELP) @Nullable DecimalMark decimal,
    @Arg(
            name = "dates",
            optional = true,
            help =
                "The order of day and month, for a table that holds only texts like"
                    + " \"01/02/2024\".")
        @Nullable DateOrder dates) {
  /** The help of the {@code decimal} option, for a reader that has no dates. */
  public static final String DECIMAL_HELP =
      "The decimal mark, for a column that holds only texts like \"1,234\".";
}
