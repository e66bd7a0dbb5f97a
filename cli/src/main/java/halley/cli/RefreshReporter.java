package halley.cli;

import static java.util.Objects.requireNonNull;

import halley.headless.Report;
import halley.sheet.Grid;
import halley.sheet.Words;
import halley.workbooks.Csv;
import halley.workbooks.Json;
import halley.workbooks.Refresh;
import halley.workbooks.RefreshFiles.Job;
import halley.workbooks.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells a person, or a script, what became of each workbook. */
record RefreshReporter(Console console, boolean json) {
  private static final int MOST_OF_A_KIND = 50;

  void done(Refresh done) {
    if (json) {
      Json.refresh(done, console.out());
      return;
    }
    Report report = done.report();
    Map<String, Grid> printed = done.printed();
    printed.forEach(
        (name, values) -> {
          if (printed.size() > 1) {
            console
                .out()
                .println(Csv.inert(name) + (values.isSingle() ? "," + Csv.of(values).strip() : ""));
          }
          if (printed.size() == 1 || !values.isSingle()) {
            Tables.print(values, console);
          }
        });
    for (Report.Kind kind : Report.Kind.values()) {
      List<String> lines =
          lines(
              report.of(kind).stream().filter(finding -> !isTold(finding, done.status())).toList());
      lines.stream().limit(MOST_OF_A_KIND).forEach(console::say);
      if (lines.size() > MOST_OF_A_KIND) {
        console.say(
            "... and " + (lines.size() - MOST_OF_A_KIND) + " more like that; --json lists all");
      }
    }
    console.say(
        "Wrote %s: %s, %s in error, %s not calculated"
            .formatted(
                done.job().target(),
                Words.count(report.formulas(), "formula"),
                report.of(Report.Kind.ERROR).size(),
                report.of(Report.Kind.STALE).size()));
    if (done.status() != null) {
      status(done.status());
    }
  }

  /**
   * Where a workbook lists the causes of its errors, the cells that they spoil are only counted.
   */
  private static boolean isTold(Report.Finding finding, @Nullable Status status) {
    return status != null
        && switch (finding.kind()) {
          case STALE -> false;
          case ERROR -> status.explainsErrors();
          case NOTE -> status.tells(finding.reason());
        };
  }

  private void status(Status status) {
    status.notes().forEach(note -> console.say("note: " + note));
    console.say("Status: " + status.level());
    status.causes().forEach(cause -> console.say("  " + cause));
    if (!status.unconfirmed().isEmpty()) {
      console.say(
          "  Give your own "
              + String.join(", ", status.unconfirmed())
              + " with --set or --load, and add --set basis_confirmed=yes for those that are right"
              + " as they are.");
    }
  }

  /** Many cells may pick from one call, so a note that they share is told once, at the first. */
  private static List<String> lines(List<Report.Finding> findings) {
    Map<Object, List<Report.Finding>> alike =
        findings.stream()
            .collect(
                Collectors.groupingBy(
                    finding -> finding.kind() == Report.Kind.NOTE ? finding.reason() : finding,
                    LinkedHashMap::new,
                    Collectors.toList()));
    return alike.values().stream()
        .map(
            same ->
                describe(same.get(0))
                    + (same.size() == 1
                        ? ""
                        : " (also in %s)"
                            .formatted(
                                same.size() == 2
                                    ? same.get(1).cell()
                                    : Words.count(same.size() - 1L, "other cell"))))
        .toList();
  }

  void failed(Job job, String problem) {
    if (json) {
      Json.failure(job, problem, console.out());
    }
  }

  static String describe(Report.Finding finding) {
    String what =
        switch (finding.kind()) {
          case STALE -> "not calculated, keeps its stored value: ";
          case ERROR -> requireNonNull(finding.error()).display() + " ";
          case NOTE -> "note: ";
        };
    return finding.cell() + ": " + what + finding.reason();
  }
}
