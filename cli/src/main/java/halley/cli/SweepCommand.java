package halley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import halley.headless.WorkbookFile;
import halley.headless.files.SafeWrite;
import halley.headless.xlsx.PlainWorkbook;
import halley.sheet.Grid;
import halley.sheet.Words;
import halley.workbooks.Assignment;
import halley.workbooks.Changes;
import halley.workbooks.Csv;
import halley.workbooks.DataSource;
import halley.workbooks.Json;
import halley.workbooks.RefreshFiles;
import halley.workbooks.UsageException;
import halley.workbooks.WhatIf;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    description =
        "Calculates a workbook for many values of its inputs, and gives a row for each case.",
    footer =
        "%nExample: halley sweep starter.xlsx --vary vol=10%%,20%% --vary term=5,10 --print"
            + " floor_value")
final class SweepCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "An .xlsx or .xlsm workbook. It is not changed.")
  private Path file = Path.of("");

  @Option(
      names = "--vary",
      paramLabel = "NAME=V1,V2,...",
      description = "Tries each value, with every value of the other inputs.")
  private List<String> lists = new ArrayList<>();

  @Option(
      names = "--scenarios",
      paramLabel = "FILE",
      description = "A CSV file with a header of inputs, then one case a row.")
  private @Nullable String scenarios;

  @Option(
      names = "--print",
      required = true,
      paramLabel = "NAME",
      description = "A result to give for each case.")
  private List<String> prints = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "A .csv or .xlsx file to write, in place of printing.")
  private @Nullable Path output;

  @Option(
      names = "--json",
      description = "Prints one line of JSON for each case, with its notes and its status.")
  private boolean json;

  @Option(names = "--strict", description = "Exits with 1 if the status of a case is REVIEW too.")
  private boolean strict;

  @Option(
      names = "--no-status",
      description =
          "Leaves out the status of each case, which needs the whole workbook calculated.")
  private boolean noStatus;

  @Mixin private Edits edits = new Edits();

  @Override
  public Integer call() {
    Changes changes = edits.changes();
    checkCall(changes);
    WorkbookFile workbook = halley().open(file);
    changes.prepare(halley()).accept(workbook);
    workbook.remarks().forEach(remark -> console().say(RefreshReporter.describe(remark)));
    List<Assignment> varied =
        lists.stream().map(list -> Assignment.parse(list, "--vary NAME=V1,V2,...")).toList();
    WhatIf whatIf = WhatIf.of(workbook, scenarios, varied, prints, changes.format(), halley());
    WhatIf.Answer answer;
    try (ProgressBar progress = new ProgressBar(console(), Words.count(whatIf.size(), "case"))) {
      answer = whatIf.run(!noStatus, progress);
    }
    if (json) {
      answer.cases().forEach(one -> Json.sweep(one, console().out()));
    }
    write(answer.table());
    answer.failures().forEach(console()::say);
    answer.notes().forEach(halley()::note);
    answer.causes().forEach(console()::say);
    return answer.hasFailed(strict) ? Halley.HAS_ERRORS : Halley.DONE;
  }

  private void checkCall(Changes changes) {
    if (strict && noStatus) {
      throw new UsageException("--strict needs the status, which --no-status leaves out");
    }
    if (lists.isEmpty() && scenarios == null) {
      throw new UsageException("say what to vary, with --vary or --scenarios");
    }
    if (output != null && !RefreshFiles.extension(output).matches("\\.csv|\\.xlsx")) {
      throw new UsageException(output + " must end in .csv or .xlsx");
    }
    if (output != null) {
      RefreshFiles.checkIsNoInput(
          output,
          Stream.of(
                  Stream.of(file),
                  Stream.ofNullable(scenarios).map(DataSource::file),
                  changes.files())
              .flatMap(files -> files));
    }
  }

  private void write(Grid table) {
    if (output == null && !json) {
      Tables.print(table, console());
    } else if (output != null) {
      SafeWrite.to(
          output,
          RefreshFiles.extension(output).equals(".csv")
              ? Csv.of(table).getBytes(UTF_8)
              : PlainWorkbook.of("Sweep", table));
      console().say("Wrote " + output + ": " + Words.count(table.rows() - 1, "case"));
    }
  }
}
