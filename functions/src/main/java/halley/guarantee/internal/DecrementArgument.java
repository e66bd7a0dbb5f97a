package halley.guarantee.internal;

import halley.lapse.LapseArgument;
import halley.lapse.LapseLaw;
import halley.mortality.Mortality;
import halley.mortality.MortalityArgument;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.Portfolio;
import halley.sheet.read.Range;
import halley.sheet.read.internal.SegmentedRange;
import halley.sheet.read.internal.Segments;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads the arguments {@code mortality} and {@code lapses} of a book, which may hold a table for
 * each segment.
 */
public final class DecrementArgument {
  /** The words that end the help of both. */
  public static final String BY_SEGMENT = " Or one for each segment.";

  private final Portfolio rows;
  private final By by;
  private final Notes notes;

  /** The assumptions that say which columns of the contracts choose their tables. */
  public record By(
      @Arg(
              name = "lapses_by",
              optional = true,
              help =
                  "The column of the policies that chooses their lapse law, or several as"
                      + " `product|channel`. `lapses` then has that column too, or is a grouped"
                      + " `LAPSE_TABLE`, or has a column for each label.")
          List<Cell> lapses,
      @Arg(
              name = "mortality_by",
              optional = true,
              help =
                  "The column that chooses their life table. `mortality` is then laid out likewise,"
                      + " or is a text such as \"M=TH 00-02; F=TF 00-02\".")
          List<Cell> mortality) {}

  /** Prepares to read the tables of some contracts. */
  public DecrementArgument(Portfolio rows, By by, Notes notes) {
    this.rows = rows;
    this.by = by;
    this.notes = notes;
  }

  /** Returns the life tables of each contract. */
  public IntFunction<Mortality> mortality(
      Range range, MortalityArgument.Choice choice, MortalityArgument.Changes changes) {
    if (!Segments.names(by.mortality()).isEmpty() && changes.blend() != null) {
      notes.add(
          "assumptions, blend: was mixed into the table of every segment of mortality_by; leave it"
              + " blank if those tables are by sex");
    }
    return read(
        range,
        by.mortality(),
        "mortality_by",
        table -> MortalityArgument.read(table, choice, changes, notes));
  }

  /** Returns the lapse law of each contract. With no range, nobody lapses. */
  public IntFunction<LapseLaw> lapses(@Nullable Range range) {
    if (range != null) {
      return read(range, by.lapses(), "lapses_by", table -> LapseArgument.read(table, notes));
    }
    if (!Segments.names(by.lapses()).isEmpty()) {
      throw SheetException.wrongInput("lapses: is blank, but the assumption lapses_by needs it");
    }
    LapseLaw none = LapseLaw.of(0);
    return record -> none;
  }

  private <T> IntFunction<T> read(
      Range range, List<Cell> columns, String option, Function<Range, T> reader) {
    return SegmentedRange.read(
        range, new Segments(rows, columns, "assumptions, " + option), option, reader, notes);
  }
}
