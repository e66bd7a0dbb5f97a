package halley.headless.xlsx;

import halley.headless.formula.Parser;
import halley.headless.formula.SyntaxException;
import halley.sheet.Cell;
import halley.sheet.catalogue.Address;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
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
  private final Map<Address, Integer> lineOfCell = new HashMap<>();
  private final Map<String, Integer> lineOfQuoted = new HashMap<>();
  private final Set<Integer> picked = new HashSet<>();

  private Pickers(NameBlock block, int[] lines) {
    this.block = block;
    for (int line : lines) {
      for (int place = 0; place < block.places(); place++) {
        if (place > 0) {
          lineOfCell.put(block.address(line, place), line);
        }
        if (block.cell(line, place) instanceof Cell.Text text && place < block.places() - 1) {
          lineOfQuoted.put('"' + text.value().toUpperCase(Locale.ROOT) + '"', line);
        }
      }
    }
  }

  /** Returns how many of some lines have a cell that a formula refers to, or looks up by name. */
  static int linesPicked(NameBlock block, int[] lines) {
    Pickers pickers = new Pickers(block, lines);
    XSSFWorkbook workbook = block.data().sheet().getWorkbook();
    IntStream.range(0, workbook.getNumberOfSheets())
        .mapToObj(workbook::getSheetAt)
        .flatMap(SheetFormulas::cellsWithFormulas)
        .forEach(pickers::read);
    return pickers.picked.size();
  }

  private void read(XSSFCell home) {
    String formula = home.getCTCell().getF().getStringValue();
    String upper = formula.toUpperCase(Locale.ROOT);
    if (LOOKUP.matcher(upper).find()) {
      lineOfQuoted.entrySet().stream()
          .filter(name -> upper.contains(name.getKey()))
          .forEach(name -> picked.add(name.getValue()));
    }
    String sheet = home.getSheet().getSheetName();
    try {
      Parser.rewrite(
          formula,
          reference -> {
            Address area = reference.on(Objects.requireNonNullElse(reference.sheet(), sheet));
            Integer line = lineOfCell.get(area);
            if (line != null && !isBeside(home, area)) {
              picked.add(line);
            }
            return reference;
          });
    } catch (SyntaxException e) {
      // A formula that cannot be parsed is reported when the workbook is calculated.
    }
  }

  /** A formula beside a row of a list works on whatever that row gets. */
  private boolean isBeside(XSSFCell home, Address cell) {
    return home.getSheet().equals(block.data().sheet()) && home.getRowIndex() == cell.firstRow();
  }
}
