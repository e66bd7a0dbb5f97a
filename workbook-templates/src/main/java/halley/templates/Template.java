package halley.templates;

import halley.headless.Report;
import halley.headless.WorkbookFile;
import halley.headless.xlsx.PlainWorkbook;
import halley.sheet.catalogue.Calculator;
import halley.templates.kit.Kit;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * A workbook that Halley can write.
 *
 * @param headline what its main figure is
 * @param headlineName the defined name of the cell that holds that figure
 * @param layout describes its sheets
 */
public record Template(
    String name, String summary, String headline, String headlineName, Consumer<Kit> layout) {
  /** Returns every template. */
  public static List<Template> all() {
    return List.of(
        Starter.TEMPLATE,
        ClaimsReserving.TEMPLATE,
        LapseStudy.TEMPLATE,
        PensionProjection.TEMPLATE,
        EconomicScenarios.TEMPLATE,
        SavingsCalculator.TEMPLATE,
        FloorGuarantee.TEMPLATE,
        UnitLinkedProfit.TEMPLATE,
        NonLifeDfa.TEMPLATE,
        LifeAlm.TEMPLATE,
        SelfTest.TEMPLATE);
  }

  /** Builds the workbook and calculates it. */
  public WorkbookFile build(Calculator calculator) {
    Kit kit = new Kit(calculator.catalogue());
    layout.accept(kit);
    WorkbookFile workbook =
        WorkbookFile.of(Path.of(name + ".xlsx"), PlainWorkbook.bytesOf(kit.workbook()), calculator);
    Report report = workbook.refresh(share -> {});
    if (!report.isClean()) {
      throw new IllegalStateException(
          "the template " + name + " does not calculate: " + report.findings().get(0).reason());
    }
    return workbook;
  }
}
