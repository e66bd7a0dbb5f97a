package halley.mortality;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.Picks;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a select table that has a column for each year since selection, and perhaps one of ultimate
 * rates.
 */
final class SelectHeaderReader {
  private static final Pattern DURATION =
      Pattern.compile(
          "(?:(?:duration|dur|duree|policy year|year|yr|select|sel|d)["
              + " ._]*)?(\\d{1,2})|q_?\\[x(?:-\\d+)?\\](?:\\+(\\d{1,2}))?");
  private static final Pattern ULTIMATE =
      Pattern.compile(
          "ult\\w*\\.?( rates?| qx)?|(durations? )?\\d{1,2} ?\\+|q_?\\(?x(\\+\\d{1,2})?\\)?");

  private final HeaderRow header;
  private final Range range;
  private final int[] durations;
  private final int ultimate;

  private SelectHeaderReader(HeaderRow header, int[] durations) {
    this.header = header;
    this.durations = durations;
    range = header.range();
    int next = durations[durations.length - 1] + 1;
    ultimate = next < range.grid().columns() && ULTIMATE.matcher(text(next)).matches() ? next : -1;
  }

  /** Returns the reader of a range that is headed so. */
  static Optional<SelectHeaderReader> of(Range range) {
    for (int row : HeaderRow.top(range)) {
      if (range.looksNumeric(row, range.firstFilled(row))) {
        continue;
      }
      int[] filled = range.filledColumns(row);
      int[] durations =
          Arrays.stream(filled).filter(column -> duration(range.cell(row, column)) >= 0).toArray();
      if (durations.length == 0 || durations[0] == filled[0]) {
        continue;
      }
      int first = duration(range.cell(row, durations[0]));
      SelectHeaderReader reader = new SelectHeaderReader(new HeaderRow(range, row), durations);
      if (first <= 1
          && IntStream.range(0, durations.length)
              .allMatch(k -> duration(range.cell(row, durations[k])) == first + k)
          && reader.ages() >= 0
          && reader.isPlainlySelect()) {
        return Optional.of(reader);
      }
    }
    return Optional.empty();
  }

  private static int duration(Cell header) {
    Matcher duration =
        DURATION.matcher(Words.label(header.display()).replaceAll(" ?([-+]) ?", "$1"));
    return !duration.matches()
        ? -1
        : Integer.parseInt(
            Objects.requireNonNullElse(
                duration.group(1), Objects.requireNonNullElse(duration.group(2), "0")));
  }

  /** Two columns headed 1 and 2 may as well be men and women. */
  private boolean isPlainlySelect() {
    return ultimate >= 0
        || durations.length > 2
        || (durations.length == 2
            && (saysIssueAge() || !range.looksNumeric(header.row(), durations[0])));
  }

  private String text(int column) {
    return Words.label(range.cell(header.row(), column).display());
  }

  private int ages() {
    return Arrays.stream(range.filledColumns(header.row()))
        .filter(column -> column < durations[0])
        .filter(
            column ->
                Stream.of(Headers.ISSUE_AGE, Headers.AGE)
                        .anyMatch(
                            field ->
                                Arrays.stream(field.columnsIn(range, header.row()))
                                    .anyMatch(found -> found == column))
                    || text(column).equals("[x]"))
        .findFirst()
        .orElse(-1);
  }

  /** Tells whether the headers say that a row follows one life. */
  private boolean saysIssueAge() {
    return Headers.ISSUE_AGE.matches(range.cell(header.row(), ages()))
        || text(ages()).contains("[x]")
        || (ultimate >= 0 && text(ultimate).contains("x+"))
        || Arrays.stream(durations).anyMatch(column -> text(column).contains("[x]+"))
        || Arrays.stream(range.filledColumns(header.row()))
            .anyMatch(
                column ->
                    column > durations[0]
                        && text(column).matches("(att\\w*\\.? ?age|x ?\\+ ?\\d+).*"));
  }

  private boolean saysAttainedAge() {
    return text(ages()).contains("attained")
        || text(ages()).contains("atteint")
        || Arrays.stream(durations).anyMatch(column -> text(column).contains("x-"));
  }

  /**
   * Tells whether the ordinary reader's choice of one column is sound: any but the ultimate rates
   * of a later age.
   */
  boolean leavesColumn(@Nullable String column, @Nullable Integer selectAge, Notes notes) {
    if (column == null) {
      boolean plain =
          selectAge == null && ultimate >= 0 && text(ultimate).equals("qx") && !saysIssueAge();
      if (plain) {
        notes.add(
            range.name()
                + ": its ultimate rates, qx, were used; the option select_age uses its select rates"
                + " too");
      }
      return plain;
    }
    boolean namesUltimate =
        ultimate >= 0
            && (Words.name(column).equals("ultimate")
                || Arrays.stream(header.columns(column)).anyMatch(found -> found == ultimate));
    if (namesUltimate
        && !saysIssueAge()
        && !saysAttainedAge()
        && header.columns(column).length > 0) {
      notes.add(
          "%s: each ultimate rate was taken for the age on its row; if that is the age at selection, say so with %s"
              .formatted(range.name(), option(Headers.ISSUE_AGE.name())));
      return true;
    }
    return !namesUltimate;
  }

  private String option(String part) {
    return range.picks().columnsOption(List.of(part + ":" + Picks.typed(header.written(ages()))));
  }

  SelectRatesReader read(TextFormat format, @Nullable Double per, Notes notes) {
    boolean byIssueAge = saysIssueAge() || !saysAttainedAge();
    if (!saysIssueAge() && !saysAttainedAge()) {
      // British tables count durations from 0, and print the lives of one attained age on a row.
      if (duration(range.cell(header.row(), durations[0])) == 0) {
        throw SheetException.wrongInput(
            "%s: is a select table whose rows could be ages at selection or attained ages; say which with %s, or %s"
                .formatted(range.name(), option(Headers.ISSUE_AGE.name()), option("attained_age")));
      }
      notes.add(
          "%s: its ages were taken as ages at selection, so that a life goes along its row; if they are attained ages, say so with %s"
              .formatted(range.name(), option("attained_age")));
    }
    Records records = header.records(format, notes);
    SelectRatesReader table = new SelectRatesReader(range.name(), per, notes);
    table.addSelect(
        records,
        records.at(ages()),
        Arrays.stream(durations).mapToObj(records::at).toList(),
        byIssueAge);
    if (ultimate >= 0) {
      table.addUltimate(
          records, records.at(ages()), records.at(ultimate), byIssueAge ? durations.length : 0);
    }
    return table;
  }
}
