package halley.benchmarks;

import halley.headless.files.CsvFile;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Times the reading of a million policies beside pandas, and a chain ladder for each of 800
 * triangles in one file. Exits with 1 if a target is missed.
 */
public final class DataFiles {
  private static final int POLICIES = 1_000_000;
  private static final int ROUNDS = 8;
  private static final String STUDY = "as_of=2025-12-31; event_codes=lapse; step=1";
  private static final String BY_COMPANY = "group=company; output=total";

  private DataFiles() {}

  /** Takes a folder for the files, and runs in the project's folder. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    System.out.printf(
        Locale.ROOT,
        "%n%-26s %6s %10s %10s %16s  (heap %d MB)%n",
        "A million policies",
        "MB",
        "pandas ms",
        "read ms",
        "and LAPSE_KM ms",
        Runtime.getRuntime().maxMemory() >> 20);
    boolean met =
        beside(
            "an extract with dates",
            write(
                folder.resolve("policies.csv"),
                "policy_id,product,sex,start_date,exit_date,exit_code,reserve",
                DataFiles::policy),
            STUDY);
    met &=
        beside(
            "durations and flags alone",
            write(
                folder.resolve("durations.csv"),
                "duration,event",
                (id, random) ->
                    Math.round(80_000 * random.nextExponential()) / 10_000.0
                        + ","
                        + random.nextInt(2)),
            "step=1");
    double few = groups(100);
    double many = groups(800);
    // One pass reads each cell as often however many groups there are.
    met &= many <= 1.05 * few;
    System.exit(met ? 0 : 1);
  }

  private static String policy(int id, SplittableRandom random) {
    LocalDate start = LocalDate.of(2005, 1, 1).plusDays(random.nextInt(7000));
    LocalDate exit = start.plusDays(1 + (long) (3500 * random.nextExponential()));
    return String.join(
        ",",
        "P" + (10_000_000 + id),
        List.of("euro", "unit-linked", "mixed").get(random.nextInt(3)),
        random.nextBoolean() ? "F" : "M",
        start.toString(),
        exit.getYear() > 2025 ? "," : exit + (random.nextInt(3) == 0 ? ",death" : ",lapse"),
        Double.toString(random.nextInt(9_000_000) / 100.0));
  }

  private static Path write(
      Path file, String header, BiFunction<Integer, SplittableRandom, String> row)
      throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(header + "\n");
      for (int id = 0; id < POLICIES; id++) {
        out.write(row.apply(id, random) + "\n");
      }
    }
    return file;
  }

  private static boolean beside(String name, Path file, String options)
      throws IOException, InterruptedException {
    List<Double> peer =
        Peer.script(
            DoubleStream.empty(),
            "/usr/bin/python3",
            "benchmarks/peers/read_csv.py",
            file.toString(),
            Integer.toString(ROUNDS));
    boolean agrees = CsvFile.read(file, note -> {}).rows() == peer.get(1) + 1;
    double read = Calls.best(ROUNDS, () -> CsvFile.read(file, note -> {}));
    double whole =
        Calls.best(ROUNDS, () -> Calls.read("LAPSE_KM", CsvFile.read(file, note -> {}), options));
    System.out.printf(
        Locale.ROOT,
        "%-26s %6d %10.0f %10.0f %16.0f %s%s%n",
        name,
        Files.size(file) >> 20,
        1000 * peer.get(0),
        1000 * read,
        1000 * whole,
        read < peer.get(0) ? "" : "MISSED ",
        agrees ? "" : "ROWS DIFFER");
    return agrees && read < peer.get(0);
  }

  /**
   * Prints the time for so many long triangles of ten years, and returns how often a cell is read.
   */
  private static double groups(int count) {
    SplittableRandom random = new SplittableRandom(1);
    GridBuilder cells = new GridBuilder(1 + 55 * count, 4);
    List<String> header = List.of("company", "origin", "development", "value");
    IntStream.range(0, header.size())
        .forEach(column -> cells.set(0, column, Cell.of(header.get(column))));
    int row = 0;
    for (int company = 0; company < count; company++) {
      for (int origin = 0; origin < 10; origin++) {
        double paid = 0;
        for (int lag = 1; origin + lag <= 10; lag++) {
          paid += random.nextInt(1, 1000 / lag);
          cells.set(++row, 0, company);
          cells.set(row, 1, 2010 + origin);
          cells.set(row, 2, lag);
          cells.set(row, 3, paid);
        }
      }
    }
    Grid table = cells.build();
    AtomicLong reads = new AtomicLong();
    Calls.read(
        "CHAINLADDER",
        Grid.view(
            table.rows(),
            table.columns(),
            (line, column) -> {
              reads.incrementAndGet();
              return table.cell(line, column);
            }),
        BY_COMPANY);
    double each = reads.doubleValue() / (table.rows() * table.columns());
    System.out.printf(
        Locale.ROOT,
        "group= over %d triangles: %.0f ms, and %.1f reads of each cell%n",
        count,
        1000 * Calls.best(4 * ROUNDS, () -> Calls.read("CHAINLADDER", table, BY_COMPANY)),
        each);
    return each;
  }
}
