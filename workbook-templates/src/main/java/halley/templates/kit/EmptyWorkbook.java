package halley.templates.kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackagePartName;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.opc.TargetMode;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** A workbook with no sheet yet, in which formulas can spill, and whose bytes hold no date. */
public final class EmptyWorkbook {
  /**
   * The version of Excel's calculation engine since 2019. An older one makes Excel recalculate on
   * opening.
   */
  private static final int CALCULATION_ENGINE = 191_029;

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

  private EmptyWorkbook() {}

  /** Returns a new one. */
  public static XSSFWorkbook create() {
    XSSFWorkbook workbook = new XSSFWorkbook();
    workbook.getProperties().getCoreProperties().setCreator("Halley");
    workbook
        .getProperties()
        .getCoreProperties()
        .getUnderlyingProperties()
        .setCreatedProperty(Optional.empty());
    workbook.getCTWorkbook().addNewCalcPr().setCalcId(CALCULATION_ENGINE);
    addDynamicArrayMetadata(workbook);
    return workbook;
  }

  private static void addDynamicArrayMetadata(XSSFWorkbook workbook) {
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
}
