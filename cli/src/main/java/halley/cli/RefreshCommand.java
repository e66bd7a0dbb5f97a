package halley.cli;

import halley.headless.WorkbookFile;
import halley.headless.files.FileException;
import halley.workbooks.Refresh;
import halley.workbooks.RefreshFiles;
import halley.workbooks.RefreshFiles.Job;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "refresh",
    description = "Recalculates workbooks, and saves each as NAME.refreshed.xlsx.",
    footer = "%nExample: halley refresh q3.xlsx --load triangle=paid.csv --print reserve")
final class RefreshCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "An .xlsx or .xlsm workbook, or a folder of them.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write, or for several workbooks the folder.")
  private @Nullable Path output;

  @Option(names = "--in-place", description = "Replaces each workbook.")
  private boolean inPlace;

  @Mixin private Edits edits = new Edits();

  @Option(
      names = "--print",
      paramLabel = "NAME",
      description = "Prints a defined name, a table or Sheet!A1:B9.")
  private List<String> prints = new ArrayList<>();

  @Option(
      names = "--json",
      description = "Prints the report as one line of JSON for each workbook.")
  private boolean json;

  @Option(names = "--strict", description = "Exits with 1 if a workbook's status is REVIEW too.")
  private boolean strict;

  @Override
  public Integer call() {
    List<Job> jobs = RefreshFiles.plan(files, output, inPlace);
    Consumer<WorkbookFile> edit = Refresh.prepare(jobs, edits.changes(), halley());
    RefreshReporter reporter = new RefreshReporter(console(), json);
    int status = Halley.DONE;
    for (Job job : jobs) {
      try {
        status = Math.max(status, refresh(job, edit, reporter));
      } catch (RuntimeException | OutOfMemoryError e) {
        Throwable named =
            e instanceof FileException
                ? e
                : e instanceof OutOfMemoryError
                    ? FileException.tooLarge(job.source())
                    : new FileException(job.source(), Halley.describe(e), e);
        status = halley().report(named);
        reporter.failed(job, Halley.describe(named));
      }
    }
    return status;
  }

  private int refresh(Job job, Consumer<WorkbookFile> edit, RefreshReporter reporter) {
    Refresh done;
    try (ProgressBar progress = new ProgressBar(console(), job.source().toString())) {
      done = Refresh.run(job, edit, prints, halley(), progress);
    }
    reporter.done(done);
    return done.hasFailed(strict) ? Halley.HAS_ERRORS : Halley.DONE;
  }
}
