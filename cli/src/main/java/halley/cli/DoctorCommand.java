package halley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import halley.headless.files.FileException;
import halley.headless.files.SafeWrite;
import halley.kernels.Kernels;
import halley.numerics.DomainException;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Words;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Host;
import halley.sheet.catalogue.Outcome;
import halley.workbooks.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "doctor", description = "Checks the set-up, and says how to mend each fault.")
final class DoctorCommand extends Subcommand {
  /** Hull's example of the Black-Scholes formula, 0.81, to more digits. */
  private static final double PUT = 0.8085993729;

  @Option(
      names = "--report",
      description =
          "Also writes one file to send: these findings, Excel's version, the self-test's results"
              + " and the log. It holds no cell and no user name.")
  private boolean report;

  @Parameters(
      arity = "0..1",
      paramLabel = "SELF_TEST",
      description =
          "The self-test workbook as Excel saved it. By default the newest self-test*.xlsx here, in"
              + " Documents or on the desktop.")
  private @Nullable Path selfTest;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where to write the report. By default halley-report.txt.")
  private @Nullable Path output;

  @Override
  public Integer call() {
    if (!report && (selfTest != null || output != null)) {
      throw new UsageException("a workbook and -o go with --report");
    }
    Path file = Objects.requireNonNullElse(output, Path.of("halley-report.txt"));
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".txt")) {
      throw new FileException(file, "must end in .txt");
    }
    if (selfTest != null && selfTest.toString().toLowerCase(Locale.ROOT).endsWith(".txt")) {
      throw new UsageException("to name the report's file, write -o " + selfTest);
    }
    Halley.Setup setup = halley().setup();
    Host host = setup.host().get();
    List<Finding> findings = findings(setup, host);
    List<String> lines = findings.stream().flatMap(DoctorCommand::lines).toList();
    lines.forEach(console().out()::println);
    if (report) {
      SafeWrite.to(
          file, DoctorReport.of(lines, verdicts(host), host, setup.program()).getBytes(UTF_8));
      console().say("Wrote " + file.toAbsolutePath());
    }
    return findings.stream().anyMatch(Finding::isFault) ? Halley.HAS_ERRORS : Halley.DONE;
  }

  /** A workbook that was only found must not prevent the report. */
  private List<String> verdicts(Host host) {
    if (selfTest != null) {
      return DoctorReport.verdicts(selfTest, host);
    }
    Optional<Path> found = DoctorReport.newestSelfTest();
    try {
      List<String> verdicts =
          found.map(file -> DoctorReport.verdicts(file, host)).orElse(List.of());
      console()
          .say(
              found
                  .map(file -> "The self-test's results are those of " + file)
                  .orElse("No saved self-test was found; name its file after --report"));
      return verdicts;
    } catch (FileException e) {
      console().say("warning: the report has no self-test, since " + e.getMessage());
      return List.of();
    }
  }

  private static Stream<String> lines(Finding finding) {
    String found =
        "%-5s %-12s %s"
            .formatted(
                finding.isFault() ? "FAULT" : "ok",
                finding.subject(),
                Tables.printable(finding.found()));
    return finding.isFault()
        ? Stream.of(found, "%18s %s".formatted("To mend:", finding.mend()))
        : Stream.of(found);
  }

  private static List<Finding> findings(Halley.Setup setup, Host host) {
    List<Finding> findings = new ArrayList<>(List.of(java()));
    String excel = setup.excel();
    if (excel != null) {
      findings.addAll(ExcelChecks.of(excel, setup.program().resolve("halley.xll")));
    } else {
      findings.add(
          Finding.fine(
              "Excel",
              "was not checked: its bitness, its security settings and the add-in's registration"
                  + " need halley.exe, on Windows"));
    }
    findings.add(
        Finding.fine(
            "Settings",
            host.settingsFile()
                + (Files.exists(host.settingsFile())
                    ? ""
                    : " is not there, so the defaults hold")));
    findings.add(
        Finding.fine(
            "Extensions",
            host.extensions().isEmpty() ? "none" : String.join(", ", host.extensions())));
    host.problems()
        .forEach(
            problem ->
                findings.add(
                    new Finding("Your files", problem, "correct or remove it, and restart Excel")));
    findings.add(
        host.logStart("halley doctor")
            ? Finding.fine("Log", host.logFile().toString())
            : new Finding(
                "Log",
                host.logFile() + " cannot be written",
                "set the variable HALLEY_HOME to a folder of your own"));
    findings.add(calculation(host));
    return findings;
  }

  /** The launchers refuse a Java that is missing or too old, and say which to get. */
  private static Finding java() {
    return "32".equals(System.getProperty("sun.arch.data.model"))
        ? new Finding(
            "Java",
            "32-bit " + Host.java(),
            "install a 64-bit Java, such as Temurin from adoptium.net")
        : Finding.fine(
            "Java",
            "64-bit "
                + Host.java()
                + (Kernels.hasVectors() ? ", and" : ", but no")
                + " vector instructions");
  }

  /** With no volatility a rate that starts at its mean stays there. */
  private static Finding calculation(Host host) {
    int threads;
    try {
      threads = host.pool().threads();
    } catch (DomainException e) {
      return new Finding(
          "Calculation", String.valueOf(e.getMessage()), "correct or remove that variable");
    }
    Outcome put = call(host, "FLOOR_PUT_BS", 42, 40, 0.5, 0.1, 0.2);
    Outcome rates = call(host, "CIR_SIM", 0.03, 0.1, 0.03, 0, 2, 1);
    if (Math.abs(put.value().number(0, 0) - PUT) < 1e-9
        && Math.abs(rates.value().number(0, rates.value().columns() - 1) - 0.03) < 1e-12) {
      return Finding.fine(
          "Calculation",
          "a put and a background simulation are right, with " + Words.count(threads, "thread"));
    }
    return new Finding(
        "Calculation",
        "a sample is wrong: "
            + put.value().first().display()
            + " "
            + put.messages()
            + " "
            + rates.messages(),
        "raise any limit that it names in halley.ini, or else install Halley again");
  }

  private static Outcome call(Host host, String function, double... arguments) {
    Calculator calculator = host.calculator();
    return calculator.call(
        calculator.catalogue().find(function).orElseThrow(),
        Call.of(Arrays.stream(arguments).mapToObj(Cell::of).map(Grid::of).toList()));
  }
}
