package halley.workbooks;

import halley.headless.Report;
import halley.headless.WorkbookFile;
import halley.headless.calc.Result;
import halley.headless.files.FileException;
import halley.headless.files.SafeWrite;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A workbook that was changed, calculated and saved.
 *
 * @param printed the values that were asked for, by name
 * @param status that of the workbook, or null if it has none
 */
public record Refresh(
    RefreshFiles.Job job, Report report, Map<String, Grid> printed, @Nullable Status status) {
  /** Reads the files of some changes, unless a job would write over one of them. */
  public static Consumer<WorkbookFile> prepare(
      List<RefreshFiles.Job> jobs, Changes changes, Workspace workspace) {
    jobs.stream()
        .filter(job -> !RefreshFiles.isSameFile(job.source(), job.target()))
        .forEach(job -> RefreshFiles.checkIsNoInput(job.target(), changes.files()));
    return changes.prepare(workspace);
  }

  /**
   * Refreshes one workbook.
   *
   * @param prints the names or references whose values are wanted
   * @param progress told what share of the work is done
   */
  public static Refresh run(
      RefreshFiles.Job job,
      Consumer<WorkbookFile> edit,
      List<String> prints,
      Workspace workspace,
      DoubleConsumer progress) {
    SafeWrite target = SafeWrite.planned(job.target(), job.source());
    WorkbookFile workbook = workspace.open(job.source());
    if (workbook.isSigned() && RefreshFiles.isSameFile(job.source(), job.target())) {
      throw new FileException(
          job.source(),
          "has a digital signature, which a refresh would destroy; write a copy, without"
              + " --in-place");
    }
    edit.accept(workbook);
    Refresh done = calculate(job, workbook, prints, progress);
    target.write(workbook.bytes()).ifPresent(workspace::note);
    return done;
  }

  /** Returns what is known of a workbook that could not be refreshed. */
  public static Refresh notDone(RefreshFiles.Job job) {
    return new Refresh(job, new Report(0, List.of()), Map.of(), null);
  }

  /** Calculates an open workbook as {@link #run} does, and leaves saving it to the caller. */
  public static Refresh calculate(
      RefreshFiles.Job job, WorkbookFile workbook, List<String> prints, DoubleConsumer progress) {
    prints.forEach(workbook::check);
    // Reading and saving take about as long as calculating.
    Report report = workbook.refresh(share -> progress.accept(0.25 + share / 2));
    List<Report.Finding> findings = new ArrayList<>(report.findings());
    Map<String, Grid> printed = new LinkedHashMap<>();
    for (String name : prints) {
      Result result = workbook.read(name);
      printed.put(
          name, result instanceof Result.Calculated fresh ? fresh.values() : Grid.of(CellError.NA));
      if (result instanceof Result.Stale stale) {
        findings.add(
            new Report.Finding(
                Report.Kind.ERROR,
                stale.cause(),
                CellError.NA,
                "is printed for " + name + ", because " + stale.reason()));
      }
    }
    findings.addAll(workbook.remarksOnPrinting(prints));
    ReleasedTemplates.caution(workbook).ifPresent(findings::add);
    Status status = Status.of(workbook, report).orElse(null);
    return new Refresh(job, new Report(report.formulas(), findings), printed, status);
  }

  /** Tells whether a formula is in error or was not calculated, or whether the status fails. */
  public boolean hasFailed(boolean strict) {
    return !report.isClean() || (status != null && status.fails(strict));
  }
}
