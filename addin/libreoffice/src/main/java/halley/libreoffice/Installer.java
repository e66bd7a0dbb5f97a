package halley.libreoffice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Installs halley.oxt with LibreOffice's own tools. */
public final class Installer {
  private static final int PATIENCE_SECONDS = 180;
  private static final String IDENTIFIER = "halley.calc";
  private static final List<String> USUAL_FOLDERS =
      List.of(
          "/usr/lib/libreoffice/program",
          "/usr/lib64/libreoffice/program",
          "/Applications/LibreOffice.app/Contents/MacOS",
          "C:\\Program Files\\LibreOffice\\program");

  /** The extension could not be installed; the message says why. */
  public static final class Failure extends RuntimeException {
    Failure(String message) {
      super(message);
    }
  }

  private Installer() {}

  /** Installs or upgrades the extension: for this user, or when run as root for every user. */
  public static String install() {
    boolean shared = "root".equals(System.getProperty("user.name"));
    List<String> scope = shared ? List.of("--shared") : List.of();
    Path unopkg = find("unopkg");
    try {
      Path folder = Files.createTempDirectory("halley");
      Path oxt = folder.resolve("halley.oxt");
      try (InputStream content = Installer.class.getResourceAsStream("halley.oxt")) {
        Files.copy(requireNonNull(content), oxt);
        if (!shared) {
          // Added to a profile that LibreOffice has never started with, an extension vanishes.
          run(folder, find("soffice"), List.of("--headless", "--terminate_after_init"), List.of());
        }
        run(folder, unopkg, List.of("add", "--force", oxt.toString()), scope);
        String listed = run(folder, unopkg, List.of("list", IDENTIFIER), scope);
        if (!listed.contains("is registered: yes") || listed.contains("is registered: no")) {
          throw new Failure("LibreOffice did not register the extension: " + listed);
        }
      } finally {
        Files.deleteIfExists(oxt);
        Files.deleteIfExists(folder.resolve("output"));
        Files.delete(folder);
      }
    } catch (IOException | InterruptedException e) {
      throw new Failure("the extension could not be installed: " + e.getMessage());
    }
    return shared ? "every user" : "this user";
  }

  private static Path find(String program) {
    Stream<String> path =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""));
    return Stream.concat(path, USUAL_FOLDERS.stream())
        .filter(folder -> new File(folder).isAbsolute())
        .flatMap(folder -> Stream.of(program + ".com", program).map(name -> new File(folder, name)))
        .filter(File::canExecute)
        .map(File::toPath)
        .findFirst()
        .orElseThrow(
            () ->
                new Failure(
                    "LibreOffice was not found; install it, or add the folder that holds "
                        + program
                        + " to PATH"));
  }

  private static String run(Path folder, Path program, List<String> arguments, List<String> scope)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(arguments);
    command.addAll(2, scope);
    Path log = folder.resolve("output");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    process.getOutputStream().close();
    if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
      throw new Failure(program.getFileName() + " did not finish; close LibreOffice and try again");
    }
    String output = new String(Files.readAllBytes(log), UTF_8).strip();
    if (process.exitValue() != 0) {
      throw new Failure(
          program.getFileName()
              + " failed. LibreOffice must be closed, and needs Java 17 or later and its Java"
              + " support (Debian: libreoffice-java-common). It said: "
              + output);
    }
    return output;
  }
}
