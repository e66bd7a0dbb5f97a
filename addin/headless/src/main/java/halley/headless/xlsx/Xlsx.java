package halley.headless.xlsx;

import static java.util.Objects.requireNonNull;

import halley.headless.book.Book;
import halley.headless.book.DefinedName;
import halley.headless.book.Formula;
import halley.headless.book.Sheet;
import halley.headless.calc.Result;
import halley.headless.calc.Results;
import halley.headless.files.FileException;
import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.catalogue.Address;
import halley.sheet.read.Dates;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An open .xlsx or .xlsm file. Its book is the truth about its cells and names. */
public final class Xlsx {
  private static final int USUAL_ITERATIONS = 100;
  private static final String USUAL_CHANGE = "0.001";
  private static final String SIGNATURES = "origin";

  /**
   * A parsed and compiled formula takes a kilobyte or two, and all of them may have a sixth of the
   * heap.
   */
  private static final long HEAP_PER_PARSE = 10_000;

  /** The elements of a workbook's part that come after its settings of calculation. */
  private static final String[] AFTER_SETTINGS =
      "oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes webPublishing fileRecoveryPr webPublishObjects extLst"
          .split(" ");

  private final Archive archive;
  private final String part;
  private final Element xml;
  private final Book book;
  private final Styles styles;
  private final List<Worksheet> sheets = new ArrayList<>();
  private final List<String> allSheetParts = new ArrayList<>();
  private final Map<DefinedName, Element> names = new HashMap<>();
  private final Pivots pivots;
  private final boolean isSigned;
  private String spillMetadata = "1";
  private long parsedFormulas;

  private Xlsx(Path file, byte[] bytes) {
    archive = new Archive(file, bytes);
    part = archive.linked("", "officeDocument").findFirst().orElse("xl/workbook.xml");
    xml = archive.tree(part);
    if (!xml.name().equals("workbook")) {
      throw new FileException(file, "is damaged, or is not an Excel workbook");
    }
    if (xml.get("conformance").equals("strict") || xml.get("xmlns").contains("purl.oclc.org")) {
      throw new FileException(file, "is a Strict Open XML workbook; save it as an ordinary .xlsx");
    }
    book = new Book(settings(xml));
    styles =
        new Styles(
            book, archive.linked(part, "styles").findFirst().map(archive::tree).orElse(null));
    isSigned = archive.linked("", SIGNATURES).findAny().isPresent();
    readSheets(file);
    pivots = new Pivots(archive, sheets);
  }

  /** Opens a file, or says quickly and plainly why it cannot. The file itself is only read. */
  public static Xlsx open(Path file) {
    return of(file, FileKind.read(file));
  }

  /** Opens the content of a file. The path is only for messages. */
  public static Xlsx of(Path file, byte[] bytes) {
    FileKind.check(file, bytes);
    try {
      return new Xlsx(file, bytes);
    } catch (IllegalArgumentException e) {
      throw new FileException(file, "is damaged: " + e.getMessage(), e);
    }
  }

  private static Book.Settings settings(Element workbook) {
    Element calculation = workbook.child("calcPr").orElse(workbook.sibling("calcPr"));
    return new Book.Settings(
        workbook.children("workbookPr").anyMatch(properties -> properties.is("date1904"))
            ? Dates.FROM_1904
            : Dates.FROM_1900,
        calculation.is("iterate")
            ? Math.max(
                1, Math.min(Short.MAX_VALUE, calculation.integer("iterateCount", USUAL_ITERATIONS)))
            : 0,
        Double.parseDouble(
            calculation.get("iterateDelta").isEmpty()
                ? USUAL_CHANGE
                : calculation.get("iterateDelta")),
        !calculation.get("fullPrecision").isEmpty() && !calculation.is("fullPrecision"));
  }

  /** Charts and macro sheets count among the sheets, although no cell of theirs is read. */
  private void readSheets(Path file) {
    List<Cell> strings =
        archive
            .linked(part, "sharedStrings")
            .findFirst()
            .map(found -> archive.read(found, Xlsx::readStrings))
            .orElse(List.of());
    Map<String, Archive.Link> links =
        archive.links(part).stream()
            .collect(Collectors.toMap(Archive.Link::id, link -> link, (first, second) -> first));
    for (Element entry : xml.children("sheets").flatMap(Element::children).toList()) {
      Sheet sheet = book.addSheet(Xstring.decode(entry.get("name")));
      Archive.Link link = links.get(entry.relationship());
      if (link == null && !entry.relationship().isEmpty()) {
        throw new FileException(file, "is damaged: it lacks the part of its sheet " + sheet.name());
      }
      if (link != null) {
        allSheetParts.add(link.part());
        if (link.kind().equals("worksheet")) {
          sheets.add(new Worksheet(this, archive, link.part(), sheet));
        }
      }
    }
    if (sheets.isEmpty()) {
      throw new FileException(file, "has no worksheet");
    }
    sheets.forEach(sheet -> sheet.read(strings));
    xml.children("definedNames").flatMap(Element::children).forEach(this::readName);
  }

  private static List<Cell> readStrings(XMLStreamReader in) throws XMLStreamException {
    List<Cell> strings = new ArrayList<>();
    while (CellsReader.nextChild(in)) {
      strings.add(Cell.of(Xstring.decode(StoredValues.plainText(Element.read(in)))));
    }
    return strings;
  }

  private void readName(Element name) {
    int sheet = name.integer("localSheetId", -1);
    if (sheet < book.sheets().size()) {
      String text = name.text().isBlank() ? "#REF!" : Xstring.decode(name.text());
      names.put(
          book.define(
              sheet < 0 ? null : book.sheets().get(sheet).name(),
              Xstring.decode(name.get("name")),
              text),
          name);
    }
  }

  /** Returns the cells, names and tables. */
  public Book book() {
    return book;
  }

  /** Returns the sheets that have cells. */
  public List<Worksheet> sheets() {
    return Collections.unmodifiableList(sheets);
  }

  /** Returns the sheet that some cells are on. */
  public Worksheet sheetOf(Address area) {
    return sheets.stream()
        .filter(sheet -> sheet.name().equals(area.sheet()))
        .findFirst()
        .orElseThrow(() -> SheetException.wrongInput(area.sheet() + " is not a worksheet"));
  }

  /** Gives a name another formula. */
  public void redefine(DefinedName name, String formula) {
    if (!formula.equals(name.text())) {
      name.redefine(formula);
      requireNonNull(names.get(name)).setText(Xstring.encode(formula));
    }
  }

  /**
   * Returns the parts of the charts, of the classic kinds and the newer. What is changed in them is
   * saved.
   */
  public List<Element> charts() {
    return allSheetParts.stream()
        .flatMap(sheet -> archive.linked(sheet, "drawing"))
        .flatMap(
            drawing ->
                Stream.concat(archive.linked(drawing, "chart"), archive.linked(drawing, "chartEx")))
        .distinct()
        .map(archive::tree)
        .toList();
  }

  /** Returns the pivot tables. */
  public Pivots pivots() {
    return pivots;
  }

  /** Tells whether the file came with a digital signature, which saving drops. */
  public boolean isSigned() {
    return isSigned;
  }

  /** Counts one more formula that is no copy, and tells whether all so far can be kept parsed. */
  boolean hasRoomForParse() {
    return ++parsedFormulas <= Runtime.getRuntime().maxMemory() / HEAP_PER_PARSE;
  }

  Styles styles() {
    return styles;
  }

  /** Keeps the mark by which this file tells a formula that spills. */
  void noteMetadata(String index) {
    spillMetadata = index.equals("0") ? spillMetadata : index;
  }

  String spillMetadata() {
    return spillMetadata;
  }

  /** Returns the content of the file, with the edits and with the results of some formulas. */
  public byte[] bytes(Results results) {
    List<Formula> formulas = book.formulas();
    for (Formula formula : formulas) {
      if (results.plain(formula) == null && !(results.of(formula) instanceof Result.Calculated)) {
        // What could not be calculated here must not stay stale once Excel has the file.
        xml.ensure("calcPr", AFTER_SETTINGS).set("fullCalcOnLoad", "1");
        pivots.refreshOnLoad(formula.area());
      }
    }
    if (book.sheets().stream().anyMatch(Sheet::formulasWereEdited)) {
      // Excel's list of the cells with formulas must not name one without. It rebuilds a missing
      // list.
      archive.drop(part, "calcChain");
    }
    archive.drop("", SIGNATURES);
    // Excel would restart the saved topics of RTD, whose cells now hold their results.
    archive.drop(part, "volatileDependencies");
    Map<String, List<Formula>> bySheet =
        formulas.stream().collect(Collectors.groupingBy(formula -> formula.area().sheet()));
    Map<String, Consumer<XmlWriter>> rewritten = new HashMap<>();
    sheets.forEach(
        sheet ->
            sheet
                .writer(bySheet.getOrDefault(sheet.name(), List.of()), results)
                .ifPresent(writer -> rewritten.put(sheet.part(), writer)));
    return archive.write(rewritten);
  }
}
