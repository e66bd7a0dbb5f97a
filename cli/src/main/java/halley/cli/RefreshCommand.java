package halley.cli;

import halley.headless.files.FileException;
import halley.headless.files.SafeWrite;
import halley.headless.xlsx.Report;
import halley.headless.xlsx.WorkbookFile;
import halley.sheet.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "refresh",
    description = "Recalculates workbooks, and saves each as NAME.refreshed.xlsx.")
final class RefreshCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "An .xlsx or .xlsm workbook.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write.")
  private @Nullable Path output;

  @Override
  public Integer call() {
    if (output != null && files.size() > 1) {
      throw new UsageException("-o names one file, but " + files.size() + " workbooks were given");
    }
    int status = Halley.DONE;
    for (Path file : files) {
      try {
        status = Math.max(status, refresh(file));
      } catch (FileException e) {
        status = halley().report(e);
      }
    }
    return status;
  }

  private int refresh(Path file) {
    WorkbookFile workbook = WorkbookFile.open(file);
    Report report = workbook.refresh(calculator());
    Path target =
        output != null
            ? output
            : Path.of(file.toString().replaceFirst("(\\.\\w+)?$", ".refreshed$1"));
    SafeWrite.to(target, workbook.bytes());
    report
        .findings()
        .forEach(
            finding ->
                console()
                    .say(
                        finding.cell()
                            + ": "
                            + finding.kind().name().toLowerCase(Locale.ROOT)
                            + ": "
                            + finding.reason()));
    console().say("Wrote " + target + ": " + Words.count(report.formulas(), "formula"));
    return report.isClean() ? Halley.DONE : Halley.HAS_ERRORS;
  }
}
