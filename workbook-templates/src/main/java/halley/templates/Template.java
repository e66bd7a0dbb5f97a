package halley.templates;

import halley.headless.Report;
import halley.headless.WorkbookFile;
import halley.headless.xlsx.PlainWorkbook;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Catalogue;
import halley.templates.alm.LifeAlm;
import halley.templates.dfa.NonLifeDfa;
import halley.templates.floor.FloorGuarantee;
import halley.templates.kit.Kit;
import halley.templates.kit.Language;
import halley.templates.lapse.LapseStudy;
import halley.templates.pension.PensionProjection;
import halley.templates.profit.UnitLinkedProfit;
import halley.templates.reserving.ClaimsReserving;
import halley.templates.savings.SavingsCalculator;
import halley.templates.scenarios.EconomicScenarios;
import halley.templates.selftest.SelfTest;
import halley.templates.starter.Starter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * A workbook that Halley can write.
 *
 * @param headline what its main figure is
 * @param headlineName the defined name of the cell that holds that figure
 * @param owner the class beside which its wording lies
 * @param layout describes its sheets
 */
public record Template(
    String name,
    String summary,
    String headline,
    String headlineName,
    Class<?> owner,
    Consumer<Kit> layout) {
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

  /** Returns the content of the workbook, with no formula calculated yet. */
  public byte[] uncalculated(Language language, Catalogue catalogue) {
    Kit kit = new Kit(name, owner, language, catalogue);
    layout.accept(kit);
    return PlainWorkbook.bytesOf(kit.finish());
  }

  /** Builds the workbook and calculates it. */
  public WorkbookFile build(Language language, Calculator calculator) {
    WorkbookFile workbook =
        WorkbookFile.of(
            Path.of(name + ".xlsx"), uncalculated(language, calculator.catalogue()), calculator);
    Report report = workbook.refresh(share -> {});
    if (!report.isClean()) {
      throw new IllegalStateException(
          "the template "
              + name
              + " does not calculate: "
              + report.findings().stream()
                  .filter(finding -> finding.kind() != Report.Kind.NOTE)
                  .limit(5)
                  .toList());
    }
    return workbook;
  }
}
