package halley.installer;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import halley.testing.Processes;
import halley.testing.Shared;
import halley.testing.Wine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The Windows machine that Wine plays: its registry, and the user's folders. */
final class Machine {
  static final Path TARGET = Shared.projectRoot().resolve("installer/target");
  static final String OPTIONS =
      "HKEY_CURRENT_USER\\Software\\Microsoft\\Office\\16.0\\Excel\\Options";

  private final Path scratch;

  Machine(Path scratch) {
    this.scratch = scratch;
  }

  static Processes.Ended run(Map<String, String> variables, Object... words) {
    return Processes.run(
        Wine.command(variables, Stream.of(words).map(Object::toString).toArray(String[]::new))
            .directory(TARGET.toFile()));
  }

  /** Returns the folder that a variable such as APPDATA names. */
  static Path folder(String variable) {
    String path = run(Map.of(), "cmd", "/c", "echo %" + variable + "%").out().strip();
    return Shared.projectRoot()
        .resolve(".cache/wine/drive_c")
        .resolve(path.substring(3).replace('\\', '/'));
  }

  /** Takes the lines of a .reg file. */
  void set(String... lines) throws IOException {
    Path file =
        Files.writeString(
            scratch.resolve("set.reg"),
            "\uFEFFWindows Registry Editor Version 5.00\r\n" + String.join("\r\n", lines) + "\r\n",
            StandardCharsets.UTF_16LE);
    Processes.Ended imported = run(Map.of(), "reg", "import", Wine.path(file));
    assertThat(imported.status()).as("reg import: %s", imported).isZero();
  }

  /** Returns a key's values as NAME=TEXT, or none if it is not there. */
  List<String> values(String key) throws IOException {
    Path file = scratch.resolve("get.reg");
    Processes.Ended export = run(Map.of(), "reg", "export", key, Wine.path(file), "/y");
    if (foundNoKey(export)) {
      return List.of();
    }
    assertThat(export.status()).as("reg export: %s", export).isZero();
    return Files.readString(file, UTF_16)
        .lines()
        .filter(line -> line.startsWith("\""))
        .map(
            line -> line.replaceFirst("^\"(\\w+)\"=\"(.*)\"$", "$1=$2").replaceAll("\\\\(.)", "$1"))
        .toList();
  }

  private static boolean foundNoKey(Processes.Ended export) {
    return (export.out() + export.err()).contains("Unable to find");
  }
}
