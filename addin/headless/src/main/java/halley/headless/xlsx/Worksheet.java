package halley.headless.xlsx;

import static java.util.Objects.requireNonNull;

import halley.headless.book.Formula;
import halley.headless.book.Sheet;
import halley.headless.calc.Results;
import halley.headless.syntax.Expr;
import halley.headless.syntax.FormulaText;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sheet of an open file: its cells, which can be edited, and the rest of its part. */
public final class Worksheet {
  private static final String DATA = "sheetData";

  private final Xlsx file;
  private final Archive archive;
  private final String part;
  private final Sheet sheet;
  private final List<TablePart> tables = new ArrayList<>();
  private @Nullable Element frame;
  private int @Nullable [] columnStyles;
  private boolean isInOrder = true;

  Worksheet(Xlsx file, Archive archive, String part, Sheet sheet) {
    this.file = file;
    this.archive = archive;
    this.part = part;
    this.sheet = sheet;
  }

  void read(List<Cell> strings) {
    frame =
        archive.read(
            part,
            in ->
                Element.read(
                    in,
                    (element, reader) -> {
                      if (element.name().equals(DATA)) {
                        new CellsReader(this, strings).read(reader);
                      }
                      return element.name().equals(DATA);
                    }));
    frame
        .children("mergeCells")
        .flatMap(Element::children)
        .forEach(merged -> sheet.merged().add(area(merged.get("ref"))));
    archive
        .linked(part, "table")
        .forEach(table -> tables.add(new TablePart(this, archive.tree(table))));
    readFilters();
  }

  /** Finds the filters that have a criterion, as they now stand. */
  public void readFilters() {
    sheet.filters().clear();
    Stream.concat(Stream.of(frame()), tables.stream().map(TablePart::xml))
        .flatMap(holder -> holder.children("autoFilter"))
        .filter(
            filter ->
                !filter.get("ref").isEmpty()
                    && filter
                        .children("filterColumn")
                        .flatMap(Element::children)
                        .findAny()
                        .isPresent())
        .forEach(filter -> sheet.filters().add(area(filter.get("ref"))));
  }

  void checkOrder(boolean follows) {
    isInOrder &= follows;
  }

  boolean isInOrder() {
    return isInOrder;
  }

  String part() {
    return part;
  }

  /** Returns the open file. */
  public Xlsx file() {
    return file;
  }

  /** Returns the cells. */
  public Sheet sheet() {
    return sheet;
  }

  /** Returns the sheet's name. */
  public String name() {
    return sheet.name();
  }

  /** Returns the part without its cells. What is changed in it is saved. */
  public Element frame() {
    return requireNonNull(frame);
  }

  /** Returns the sheet's tables. */
  public List<TablePart> tables() {
    return Collections.unmodifiableList(tables);
  }

  /** Returns the cells of a reference such as B2:C9. */
  public Address area(String cells) {
    if (FormulaText.of(cells).expr() instanceof Expr.Cells reference) {
      return reference.on(sheet.name());
    }
    throw new IllegalArgumentException("\"" + cells + "\" names no cells");
  }

  /** Returns a cell's style, or for one that does not exist the style that its column gives. */
  public int style(int row, int column) {
    int own = sheet.style(row, column);
    if (own >= 0) {
      return own;
    }
    if (columnStyles == null) {
      int[] styles = new int[Grid.SHEET_COLUMNS];
      frame()
          .children("cols")
          .flatMap(Element::children)
          .forEach(
              run ->
                  IntStream.range(
                          Math.max(0, run.integer("min", 1) - 1),
                          Math.min(styles.length, run.integer("max", 0)))
                      .forEach(at -> styles[at] = run.integer("style", 0)));
      columnStyles = styles;
    }
    return columnStyles[column];
  }

  /** Tells whether a cell's format shows a date or a time. */
  public boolean showsDate(int row, int column) {
    return file.styles().showsDate(style(row, column));
  }

  /** Returns a style that is like another, but has no number format. */
  public int withGeneralFormat(int style) {
    return file.styles().withGeneralFormat(style);
  }

  /** Gives a cell a date format, and keeps the rest of its style. */
  public void showAsDate(int row, int column) {
    setStyle(row, column, file.styles().withDateFormat(style(row, column)));
  }

  /** Gives a cell a style. */
  public void setStyle(int row, int column, int style) {
    sheet.edit(row, column, sheet.at(row, column), style);
  }

  /** Enters a constant as typing would, except that a text is never taken for a formula. */
  public void enter(int row, int column, Cell value) {
    sheet.edit(row, column, value, style(row, column));
  }

  /** Enters a plain formula, or an array formula, which has no result yet. */
  public void enter(Formula.Kind kind, Address area, FormulaText text, Cell stored) {
    sheet.edit(
        area.firstRow(),
        area.firstColumn(),
        file.book().newFormula(kind, area, text, stored),
        style(area.firstRow(), area.firstColumn()));
  }

  /** Returns what writes the part anew, or nothing if it has not changed. */
  Optional<Consumer<XmlWriter>> writer(List<Formula> formulas, Results results) {
    SheetChanges changes = new SheetChanges(sheet, formulas, results);
    if (!changes.any() && !frame().isChanged()) {
      return Optional.empty();
    }
    frame().child("dimension").ifPresent(dimension -> widen(dimension, changes));
    return Optional.of(
        out ->
            frame()
                .write(
                    out,
                    element -> {
                      if (element.name().equals(DATA)) {
                        archive.read(
                            part,
                            in ->
                                Element.read(
                                    in,
                                    (old, reader) -> {
                                      if (old.name().equals(DATA)) {
                                        new CellsWriter(this, changes, element, out).copy(reader);
                                      }
                                      return old.name().equals(DATA);
                                    }));
                      }
                    }));
  }

  private void widen(Element dimension, SheetChanges changes) {
    if (FormulaText.of(dimension.get("ref")).expr() instanceof Expr.Cells old) {
      dimension.set(
          "ref",
          changes.placed().entrySet().stream()
              .map(
                  row ->
                      new Address(
                          name(),
                          row.getKey(),
                          row.getValue().nextSetBit(0),
                          row.getKey(),
                          row.getValue().length() - 1))
              .reduce(old.on(name()), Address::around)
              .cells());
    }
  }
}
