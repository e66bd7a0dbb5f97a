package halley.workbooks;

import halley.headless.Sweep;
import halley.headless.WorkbookFile;
import halley.sheet.Grid;
import halley.sheet.read.TextFormat;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A sweep whose cases are ready to be calculated. The workbook's file is not changed. */
public final class WhatIf {
  private final Cases cases;
  private final List<String> outputs;
  private final Sweep sweep;

  /**
   * What a sweep gave.
   *
   * @param table a row for each case, below a header
   * @param failures why some results are errors; it is empty if none is
   */
  public record Answer(Grid table, List<String> failures, List<String> notes) {}

  private WhatIf(Cases cases, List<String> outputs, Sweep sweep) {
    this.cases = cases;
    this.outputs = outputs;
    this.sweep = sweep;
  }

  /**
   * Crosses each row of a file of scenarios, if there is one, with each value of each list.
   *
   * @param lists inputs with their values, which commas or else semicolons separate
   */
  public static WhatIf of(
      WorkbookFile workbook,
      @Nullable String scenarios,
      List<Assignment> lists,
      List<String> outputs,
      TextFormat format,
      Workspace workspace) {
    Cases cases =
        scenarios == null
            ? Cases.BASE
            : Cases.of(
                DataSource.open(scenarios, format.decimal(), workspace), workbook, workspace::note);
    for (Assignment list : lists) {
      cases = cases.varying(list);
    }
    return new WhatIf(cases, outputs, workbook.sweep(cases.inputs(), outputs, format));
  }

  /** Returns the number of cases. */
  public int size() {
    return cases.rows().size();
  }

  /**
   * Calculates every case.
   *
   * @param progress told what share of the cases is done
   */
  public Answer run(DoubleConsumer progress) {
    List<Sweep.Case> done =
        sweep.run(
            cases.rows().stream().map(Cases.Row::values).toList(),
            count -> progress.accept((double) count / size()));
    SweepTable results = new SweepTable(cases, outputs);
    for (int i = 0; i < size(); i++) {
      results.add(cases.rows().get(i).labels(), done.get(i));
    }
    return new Answer(results.table(), results.reasons(), sweep.notes());
  }
}
