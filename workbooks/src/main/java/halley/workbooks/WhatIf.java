package halley.workbooks;

import halley.headless.CaseNotes;
import halley.headless.Sweep;
import halley.headless.WorkbookFile;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.read.TextFormat;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A sweep whose cases are ready to be calculated. The workbook's file is not changed. */
public final class WhatIf {
  private final Cases cases;
  private final List<String> outputs;
  private final Sweep sweep;

  private final boolean hasStatus;

  /**
   * One case.
   *
   * @param inputs its labels, then the values that were tried
   * @param why the reasons for its errors, then the notes of its functions
   * @param status that of the workbook in this case, or null if it has none or it was not asked for
   */
  public record Case(
      Map<String, Cell> inputs,
      Map<String, Grid> values,
      List<String> why,
      @Nullable Status status) {}

  /**
   * What a sweep gave.
   *
   * @param table a row for each case, below a header, with any status in the last column
   * @param failures why some results are errors; it is empty if none is
   * @param causes those of the statuses, each once, after the cases that have it
   */
  public record Answer(
      Grid table,
      List<Case> cases,
      List<String> failures,
      List<String> notes,
      List<String> causes) {
    /** Tells whether a result is an error, or whether the status of a case fails. */
    public boolean hasFailed(boolean strict) {
      return !failures.isEmpty()
          || cases.stream().anyMatch(one -> one.status() != null && one.status().fails(strict));
    }
  }

  private WhatIf(Cases cases, List<String> outputs, Sweep sweep, boolean hasStatus) {
    this.cases = cases;
    this.outputs = outputs;
    this.sweep = sweep;
    this.hasStatus = hasStatus;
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
    return new WhatIf(
        cases, outputs, workbook.sweep(cases.inputs(), outputs, format), Status.isIn(workbook));
  }

  /** Returns the number of cases. */
  public int size() {
    return cases.rows().size();
  }

  /**
   * Calculates every case.
   *
   * @param withStatus whether to calculate the status of each, which takes the whole workbook
   * @param progress told what share of the work is done
   */
  public Answer run(boolean withStatus, DoubleConsumer progress) {
    double passes = withStatus && hasStatus ? 2 : 1;
    List<Sweep.Case> done =
        sweep.run(
            cases.rows().stream().map(Cases.Row::values).toList(),
            count -> progress.accept(count / (passes * size())));
    List<Status> statuses =
        passes == 1
            ? List.of()
            : sweep
                .read(Status.NAMES, count -> progress.accept(0.5 + count / (passes * size())))
                .stream()
                .map(Status::of)
                .toList();
    SweepTable results = new SweepTable(cases, outputs);
    CaseNotes causes = new CaseNotes();
    for (int i = 0; i < size(); i++) {
      Status status = statuses.isEmpty() ? null : statuses.get(i);
      results.add(cases.rows().get(i).labels(), done.get(i), status);
      for (String cause : status == null ? List.<String>of() : status.causes()) {
        causes.add(i + 1, cause);
      }
    }
    List<Status> distinct = statuses.stream().distinct().toList();
    List<String> notes =
        sweep.notes().stream()
            .filter(
                note ->
                    distinct.stream()
                        .noneMatch(
                            status -> status.tells(note.replaceFirst("^cases? [^:]*: ", ""))))
            .toList();
    return new Answer(
        results.table(), results.cases(), results.reasons(), notes, causes.lines(size()));
  }
}
