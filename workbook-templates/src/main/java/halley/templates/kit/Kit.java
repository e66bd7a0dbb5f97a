package halley.templates.kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import halley.sheet.catalogue.Catalogue;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackagePartName;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.opc.TargetMode;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** A workbook being built. */
public final class Kit {
  /**
   * The version of Excel's calculation engine since 2019. An older one makes Excel recalculate on
   * opening.
   */
  private static final int CALCULATION_ENGINE = 191_029;

  /** A text in quotes, or a function's name. */
  private static final Pattern CALL =
      Pattern.compile("\"[^\"]*\"|(?<![\\w.])([A-Z][A-Z0-9_]*)(?=\\()");

  /**
   * The record that a cell's cm="1" points to, which marks its array formula as one that spills.
   */
  private static final String DYNAMIC_ARRAYS =
      """
      <?xml version="1.0" encoding="UTF-8" standalone="yes"?>
      <metadata xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"
          xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">
      <metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1"
          pasteAll="1" pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1"
          clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes>
      <futureMetadata name="XLDAPR" count="1"><bk><extLst>
      <ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">
      <xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>
      <cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata>
      </metadata>
      """;

  private final XSSFWorkbook workbook = new XSSFWorkbook();
  private final Styles styles = new Styles(workbook);
  private final Catalogue catalogue;

  /** Starts an empty workbook. The same template always gives the same bytes. */
  public Kit(Catalogue catalogue) {
    this.catalogue = catalogue;
    workbook.getProperties().getCoreProperties().setCreator("Halley");
    workbook
        .getProperties()
        .getCoreProperties()
        .getUnderlyingProperties()
        .setCreatedProperty(Optional.empty());
    workbook.getCTWorkbook().addNewCalcPr().setCalcId(CALCULATION_ENGINE);
    addDynamicArrayMetadata();
  }

  private void addDynamicArrayMetadata() {
    try {
      PackagePartName name = PackagingURIHelper.createPartName("/xl/metadata.xml");
      PackagePart part =
          workbook
              .getPackage()
              .createPart(
                  name,
                  "application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml");
      try (OutputStream out = part.getOutputStream()) {
        out.write(DYNAMIC_ARRAYS.getBytes(UTF_8));
      }
      workbook
          .getPackagePart()
          .addRelationship(
              name,
              TargetMode.INTERNAL,
              "http://schemas.openxmlformats.org/officeDocument/2006/relationships/sheetMetadata");
    } catch (IOException | InvalidFormatException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Adds a sheet. The workbook opens on the first. */
  public SheetKit sheet(String name) {
    return new SheetKit(this, workbook.createSheet(name));
  }

  /** Returns the workbook, with no formula calculated yet. */
  public XSSFWorkbook workbook() {
    return workbook;
  }

  Styles styles() {
    return styles;
  }

  void define(String name, String reference) {
    XSSFName defined = workbook.createName();
    defined.setNameName(name);
    defined.setRefersToFormula(reference);
  }

  /** Writes Halley's functions as a file has them, behind {@code _xll.}. */
  String stored(String formula) {
    return CALL.matcher(formula)
        .replaceAll(
            found ->
                found.group(1) != null && catalogue.find(found.group(1)).isPresent()
                    ? "_xll.$1"
                    : "$0");
  }
}
