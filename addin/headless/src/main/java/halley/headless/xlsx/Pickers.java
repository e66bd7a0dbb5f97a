package halley.headless.xlsx;

import halley.headless.formula.Parser;
import halley.headless.formula.SyntaxException;
import halley.sheet.Cell;
import halley.sheet.catalogue.Address;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Finds formulas that pick single values out of a block, and so rely on each being there. */
final class Pickers {
  private static final Pattern LOOKUP = Pattern.compile("(?:LOOKUP|MATCH|TABLE_PICK)\\(");

  private final NameBlock block;
  private final Set<Address> cells = new HashSet<>();
  private final Set<String> quoted = new HashSet<>();

  private Pickers(NameBlock block, int[] lines) {
    this.block = block;
    for (int line : lines) {
      for (int place = 0; place < block.places(); place++) {
        if (place > 0) {
          cells.add(block.address(line, place));
        }
        if (block.cell(line, place) instanceof Cell.Text text && place < block.places() - 1) {
          quoted.add('"' + text.value().toUpperCase(Locale.ROOT) + '"');
        }
      }
    }
  }

  /** Tells whether a formula refers to one cell of some lines, or looks one up by its name. */
  static boolean pickFrom(NameBlock block, int[] lines) {
    Pickers pickers = new Pickers(block, lines);
    XSSFWorkbook workbook = block.data().sheet().getWorkbook();
    return IntStream.range(0, workbook.getNumberOfSheets())
        .mapToObj(workbook::getSheetAt)
        .flatMap(SheetFormulas::cellsWithFormulas)
        .anyMatch(pickers::picks);
  }

  private boolean picks(XSSFCell home) {
    String formula = home.getCTCell().getF().getStringValue();
    String upper = formula.toUpperCase(Locale.ROOT);
    if (LOOKUP.matcher(upper).find() && quoted.stream().anyMatch(upper::contains)) {
      return true;
    }
    String sheet = home.getSheet().getSheetName();
    boolean[] found = {false};
    try {
      Parser.rewrite(
          formula,
          reference -> {
            Address area = reference.on(Objects.requireNonNullElse(reference.sheet(), sheet));
            // A formula beside a row of a list works on whatever that row gets.
            found[0] |= cells.contains(area) && !isBeside(home, area);
            return reference;
          });
    } catch (SyntaxException e) {
      return false;
    }
    return found[0];
  }

  private boolean isBeside(XSSFCell home, Address cell) {
    return home.getSheet().equals(block.data().sheet()) && home.getRowIndex() == cell.firstRow();
  }
}
