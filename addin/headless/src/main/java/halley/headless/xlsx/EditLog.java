package halley.headless.xlsx;

import halley.headless.book.Calculation;
import halley.headless.book.Formula;
import halley.headless.book.Influence;
import halley.headless.book.Result;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** What was set and loaded, so that an edit which reaches no result can be named. */
final class EditLog {
  private record Edit(String what, Influence.Input input, Address place, boolean isNewValue) {}

  private final List<Edit> edits = new ArrayList<>();

  /**
   * Records an edit.
   *
   * @param what starts a sentence, as "tax was set" does
   * @param isNewValue whether it is known to differ from what the workbook held
   */
  void add(String what, Influence.Input input, Address place, boolean isNewValue) {
    edits.add(new Edit(what, input, place, isNewValue));
  }

  /** Follows the edits through a calculation that has not begun. */
  Influence follow(Calculation calculation) {
    Influence influence = new Influence(edits.stream().map(Edit::input).toList());
    if (!edits.isEmpty()) {
      calculation.follow(influence);
    }
    return influence;
  }

  /**
   * Returns a note on each edit that no formula read, or that changed nothing.
   *
   * @param stored the workbook, before the results are written to it
   */
  List<Report.Finding> idle(
      Influence influence, Map<Formula, Result> results, XSSFWorkbook stored) {
    BitSet read = influence.ofFormulas();
    boolean whole = results.values().stream().allMatch(Result.Calculated.class::isInstance);
    IntPredicate tried = i -> read.get(i) && edits.get(i).isNewValue();
    boolean unmoved =
        IntStream.range(0, edits.size()).anyMatch(tried)
            && results.values().stream().allMatch(result -> isAsStored(result, stored));
    return Stream.concat(
            notes(
                i -> !read.get(i),
                whole
                    ? "no formula read it, so it changed no result"
                    : "none of the formulas that could be calculated read it"),
            notes(i -> unmoved && tried.test(i), "it changed no result"))
        .toList();
  }

  /** Returns a note on each edit, among some, that the results read from outside do not rest on. */
  List<Report.Finding> unprinted(Influence influence, IntPredicate among) {
    BitSet read = influence.ofDirectReads();
    return notes(i -> among.test(i) && !read.get(i), "no printed result read it").toList();
  }

  private Stream<Report.Finding> notes(IntPredicate applies, String but) {
    return IntStream.range(0, edits.size())
        .filter(applies)
        .mapToObj(edits::get)
        .map(
            edit ->
                new Report.Finding(
                    Report.Kind.NOTE, edit.place(), null, edit.what() + ", but " + but));
  }

  private static boolean isAsStored(Result result, XSSFWorkbook workbook) {
    if (!(result instanceof Result.Calculated fresh)) {
      return false;
    }
    Address area = fresh.area();
    XSSFSheet sheet = workbook.getSheet(area.sheet());
    Grid values = fresh.values();
    for (int row = 0; row < values.usedRows(); row++) {
      for (int column = 0; column < values.columns(); column++) {
        Cell old = StoredCells.read(sheet, area.firstRow() + row, area.firstColumn() + column);
        if (!Results.same(old, values.cell(row, column))) {
          return false;
        }
      }
    }
    return true;
  }
}
