package halley.lapse;

import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Label;
import halley.sheet.read.internal.Headers;
import halley.simulation.Limits;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the explanatory columns of lapse data: numbers as they are, and words as categories. */
final class CovariateReader {
  private static final int MOST_LEVELS = 100;
  private static final int MOST_TERMS = 200;
  private static final Set<String> MISSING =
      Set.of("na", "n/a", "nd", "n/d", "nan", "null", "-", ".", "?");

  /** The options that shape the covariates. */
  record Options(
      @Arg(
              name = "categories",
              optional = true,
              help =
                  "The covariates whose numbers are codes. Columns of words are categories anyway.")
          List<Cell> categories,
      @Arg(
              name = "reference",
              optional = true,
              help =
                  "The levels that the others are compared with, as `bank` or `channel:bank`. By"
                      + " default each category's first in order.")
          List<Cell> references) {}

  private final LapseReader reader;
  private final List<Column> columns;
  private final boolean[] categorical;
  private final List<Cell> references;

  CovariateReader(LapseReader reader, List<Column> columns, Options options) {
    this.reader = reader;
    this.columns = columns;
    references = options.references();
    Set<Integer> own = reader.ownColumns();
    List<Integer> indexes = columns.stream().map(Column::index).toList();
    List<Integer> forced = named(reader, options.categories()).stream().map(Column::index).toList();
    if (!indexes.containsAll(forced)) {
      throw SheetException.wrongInput(
          "options, categories: names a column that is not a covariate");
    }
    categorical = new boolean[columns.size()];
    for (int k = 0; k < categorical.length; k++) {
      Column column = columns.get(k);
      if (own.contains(column.index())) {
        reader.notes.add("the covariate " + column.header() + " is also part of what is observed");
      }
      categorical[k] = forced.contains(column.index()) || holdsWords(column);
    }
  }

  static List<Column> named(LapseReader reader, List<Cell> names) {
    return names.stream()
        .filter(name -> !name.isBlank())
        .map(name -> reader.records.column(Headers.typed(name.display())))
        .toList();
  }

  /** Returns the columns that have no other role. */
  static List<Column> others(LapseReader reader, List<Column> strata) {
    Set<Integer> taken = new HashSet<>(reader.ownColumns());
    strata.forEach(column -> taken.add(column.index()));
    List<Column> others =
        reader.records.columns().stream()
            .filter(column -> !taken.contains(column.index()))
            .toList();
    if (others.isEmpty()) {
      throw SheetException.wrongInput(reader.name + ": has no column left to be a covariate");
    }
    return others;
  }

  /** A few words among numbers are typing errors, which reading the numbers will name. */
  private boolean holdsWords(Column column) {
    int balance = 0;
    for (int record = 0; record < reader.records.size(); record++) {
      if (column.looksNumeric(record)) {
        balance--;
      } else if (!isMissing(column, record, false)) {
        balance++;
      }
    }
    return balance > 0;
  }

  /** In a category, NA may be a level such as North America. */
  private static boolean isMissing(Column column, int record, boolean category) {
    if (!Double.isNaN(column.storedNumber(record))) {
      return false;
    }
    Label label = column.label(record);
    return label == null || (!category && label.isOneOf(MISSING));
  }

  /** Says why a record cannot be used, or null. */
  @Nullable String objection(int record) {
    for (int k = 0; k < categorical.length; k++) {
      if (isMissing(columns.get(k), record, categorical[k])) {
        return "for having no " + columns.get(k).header();
      }
    }
    return null;
  }

  Covariates read(int[] records) {
    Covariates covariates = Covariates.NONE;
    Set<Cell> unused = new LinkedHashSet<>(references);
    for (int k = 0; k < categorical.length; k++) {
      Column column = columns.get(k);
      if (categorical[k]) {
        covariates = withLevels(covariates, column, records, unused);
      } else {
        covariates =
            covariates.and(
                column.header(),
                column.header(),
                Arrays.stream(records).mapToDouble(column::number).toArray());
      }
      if (covariates.size() > MOST_TERMS) {
        throw SheetException.outOfDomain(
            "covariates: have more terms than the limit of " + MOST_TERMS);
      }
    }
    if (!unused.isEmpty()) {
      throw SheetException.wrongInput(
          "options, reference: no category has the level " + Words.quote(unused.iterator().next()));
    }
    return covariates;
  }

  private Covariates withLevels(
      Covariates covariates, Column column, int[] records, Set<Cell> unused) {
    List<Label> labels =
        Arrays.stream(records).mapToObj(record -> GroupReader.label(column, record)).toList();
    List<Label> levels = labels.stream().distinct().sorted().toList();
    if (levels.size() > MOST_LEVELS) {
      throw SheetException.outOfDomain(
          "%s: the column %s has %s, past the limit of %d; name the columns to use with the option covariates"
              .formatted(
                  reader.name,
                  column.header(),
                  Words.count(levels.size(), "different value"),
                  MOST_LEVELS));
    }
    Limits.checkMemory(
        "covariates", 2.0 * Double.BYTES * records.length * (covariates.size() + levels.size()));
    Label reference = reference(column, levels, unused);
    if (levels.size() == 1) {
      return covariates.and(column.header(), column.header(), new double[records.length]);
    }
    reader.notes.add(column.header() + " is a category, compared with its level " + reference);
    Covariates more = covariates;
    for (Label level : levels) {
      if (!level.equals(reference)) {
        more =
            more.and(
                column.header(),
                column.header() + "=" + level.cell().display(),
                labels.stream().mapToDouble(label -> label.equals(level) ? 1 : 0).toArray());
      }
    }
    return more;
  }

  private Label reference(Column column, List<Label> levels, Set<Cell> unused) {
    for (Cell given : references) {
      String text = given.display();
      int colon = text.indexOf(':');
      boolean own =
          colon > 0 && Words.name(text.substring(0, colon)).equals(Words.name(column.header()));
      int found = levels.indexOf(Label.of(own ? Cell.of(text.substring(colon + 1)) : given));
      if (found >= 0) {
        unused.remove(given);
        return levels.get(found);
      }
    }
    return levels.get(0);
  }

  /** Notes the terms that have no finite estimate. */
  static List<String> remarks(List<Coefficient> coefficients) {
    return coefficients.stream()
        .filter(term -> !Double.isFinite(term.value()))
        .map(
            term ->
                Double.isNaN(term.value())
                    ? term.name()
                        + " is constant, or follows from the other covariates or the strata, so it"
                        + " has no estimate"
                    : "the estimate for %s is infinite (%s): it separates the lapses from the policies that stay"
                        .formatted(term.name(), term.value() > 0 ? "plus" : "minus"))
        .toList();
  }
}
