package halley.headless.xlsx;

import static java.util.Objects.requireNonNull;

import halley.headless.book.Book;
import halley.headless.format.NumberFormat;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The number format of each style of a workbook. */
final class Styles {
  private static final String ISO_DATE = "yyyy-mm-dd";
  private static final int FIRST_OWN_FORMAT = 164;

  /** The formats that a file knows by their number alone, from 0, as ECMA-376 lists them. */
  private static final List<String> BUILT_IN =
      Stream.of(
              List.of(
                  "General",
                  "0",
                  "0.00",
                  "#,##0",
                  "#,##0.00",
                  "#,##0",
                  "#,##0",
                  "#,##0.00",
                  "#,##0.00",
                  "0%",
                  "0.00%",
                  "0.00E+00",
                  "# ?/?",
                  "# ??/??"),
              List.of(
                  "m/d/yyyy",
                  "d-mmm-yy",
                  "d-mmm",
                  "mmm-yy",
                  "h:mm AM/PM",
                  "h:mm:ss AM/PM",
                  "h:mm",
                  "h:mm:ss",
                  "m/d/yyyy h:mm"),
              Collections.nCopies(4, "General"),
              Collections.nCopies(10, "m/d/yyyy"),
              List.of(
                  "#,##0",
                  "#,##0",
                  "#,##0.00",
                  "#,##0.00",
                  "#,##0",
                  "#,##0",
                  "#,##0.00",
                  "#,##0.00",
                  "mm:ss",
                  "[h]:mm:ss",
                  "mm:ss.0",
                  "##0.0E+0",
                  "@"))
          .flatMap(List::stream)
          .toList();

  private final Book book;
  private final @Nullable Element xml;
  private final Map<Integer, String> own = new HashMap<>();
  private final Map<Integer, Integer> dated = new HashMap<>();
  private final Map<Integer, Boolean> showsDate = new HashMap<>();

  Styles(Book book, @Nullable Element xml) {
    this.book = book;
    this.xml = xml;
    inside("numFmts")
        .forEach(format -> own.put(format.integer("numFmtId", 0), format.get("formatCode")));
    inside("cellXfs")
        .mapToInt(style -> style.integer("numFmtId", 0))
        .forEach(
            id ->
                book.addStyle(
                    own.getOrDefault(id, BUILT_IN.get(id >= 0 && id < BUILT_IN.size() ? id : 0))));
  }

  private Stream<Element> inside(String list) {
    return Stream.ofNullable(xml).flatMap(root -> root.children(list)).flatMap(Element::children);
  }

  boolean showsDate(int style) {
    return showsDate.computeIfAbsent(style, unused -> NumberFormat.showsDate(book.format(style)));
  }

  /**
   * Returns a style that is like another, but shows a date. A workbook with no styles gets none.
   */
  int withDateFormat(int style) {
    return dated.computeIfAbsent(
        style,
        unused -> inside("cellXfs").skip(style).findFirst().map(this::addDated).orElse(style));
  }

  /** Returns a style that is like another, but has no number format. */
  int withGeneralFormat(int style) {
    return inside("cellXfs")
        .skip(style)
        .findFirst()
        .map(model -> addLike(model, 0, BUILT_IN.get(0)))
        .orElse(style);
  }

  private int addDated(Element model) {
    int id =
        own.entrySet().stream()
            .filter(format -> format.getValue().equals(ISO_DATE))
            .mapToInt(Map.Entry::getKey)
            .findFirst()
            .orElseGet(this::addFormat);
    return addLike(model, id, ISO_DATE);
  }

  private int addLike(Element model, int id, String format) {
    Element styles = model.parent().orElseThrow();
    styles.addCopy(model).set("numFmtId", Integer.toString(id)).set("applyNumberFormat", "1");
    styles.set("count", Long.toString(styles.children().count()));
    return book.addStyle(format);
  }

  private int addFormat() {
    int id = own.keySet().stream().reduce(FIRST_OWN_FORMAT - 1, Math::max) + 1;
    own.put(id, ISO_DATE);
    Element formats =
        requireNonNull(xml)
            .ensure("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs");
    formats.add("numFmt").set("numFmtId", Integer.toString(id)).set("formatCode", ISO_DATE);
    formats.set("count", Integer.toString(own.size()));
    return id;
  }
}
