package halley.workbooks;

import halley.headless.files.FileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which workbooks a refresh reads, and where it writes each. */
public final class RefreshFiles {
  /** Not Excel's lock files, hidden files, or what an earlier refresh wrote. */
  private static final Pattern IN_FOLDER =
      Pattern.compile("(?i)(?!~\\$|\\.)(?!.*\\.refreshed\\.\\w+$).*\\.xls[xmb]?");

  /** A workbook to refresh. */
  public record Job(Path source, Path target) {}

  private RefreshFiles() {}

  /** Returns the usual name of a workbook's refreshed copy. */
  public static String refreshedName(Path source) {
    return String.valueOf(source.getFileName()).replaceFirst("(\\.\\w+)?$", ".refreshed$1");
  }

  /** Returns a job for each workbook, named or in a named folder. */
  public static List<Job> plan(List<Path> given, @Nullable Path output, boolean inPlace) {
    if (output != null && inPlace) {
      throw new UsageException("give -o or --in-place, not both");
    }
    List<Path> sources =
        given.stream().flatMap(RefreshFiles::expand).map(Path::normalize).distinct().toList();
    boolean toFolder =
        output != null
            && (Files.isDirectory(output)
                || given.size() > 1
                || Files.isDirectory(given.get(0))
                || extension(output).isEmpty());
    if (output != null && toFolder && extension(output).startsWith(".xls")) {
      throw new UsageException("-o must be a folder when there are several workbooks");
    }
    List<Job> jobs =
        sources.stream()
            .map(source -> new Job(source, inPlace ? source : target(source, output, toFolder)))
            .toList();
    checkTargetsDiffer(jobs, sources);
    if (output == null && !inPlace) {
      jobs.forEach(RefreshFiles::checkIsNoLink);
    }
    return jobs;
  }

  private static void checkTargetsDiffer(List<Job> jobs, List<Path> sources) {
    Set<Path> taken = new HashSet<>();
    for (Job job : jobs) {
      if (!taken.add(job.target().toAbsolutePath().normalize())
          || (!job.target().equals(job.source()) && sources.contains(job.target()))) {
        throw new UsageException("two workbooks would end up as " + job.target());
      }
    }
  }

  private static void checkIsNoLink(Job job) {
    if (isSameFile(job.target(), job.source())) {
      throw new UsageException(
          job.target()
              + " is a link to "
              + job.source()
              + "; give --in-place to replace that, or -o");
    }
  }

  /** Fails if writing a file would replace one that the command reads. */
  public static void checkIsNoInput(Path output, Stream<Path> inputs) {
    inputs
        .filter(input -> isSameFile(output, input))
        .findFirst()
        .ifPresent(
            input -> {
              throw new UsageException("-o would replace " + input + " with the results");
            });
  }

  static boolean isSameFile(Path one, Path other) {
    try {
      return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
    } catch (IOException e) {
      throw FileException.of(one, e);
    }
  }

  private static Stream<Path> expand(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    try (Stream<Path> files = Files.list(path)) {
      List<Path> found =
          files
              .filter(file -> IN_FOLDER.matcher(String.valueOf(file.getFileName())).matches())
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw new FileException(path, "holds no workbook");
      }
      return found.stream();
    } catch (IOException e) {
      throw FileException.of(path, e);
    }
  }

  private static Path target(Path source, @Nullable Path output, boolean toFolder) {
    String name = refreshedName(source);
    if (output == null) {
      return source.resolveSibling(name);
    }
    if (!toFolder
        && !extension(output).equals(extension(source))
        && extension(source).matches("\\.xls[xm]")) {
      throw new UsageException(
          output
              + " must end in "
              + extension(source)
              + " like "
              + source
              + ", or Excel will not open it");
    }
    return toFolder ? output.resolve(name) : output;
  }

  /** Returns the end of a file's name in lower case, with its dot. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.contains(".") ? name.substring(name.lastIndexOf('.')) : "";
  }
}
