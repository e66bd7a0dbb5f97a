package halley.excel;

import halley.testing.Processes;
import halley.testing.Shared;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compiles the test programs. test.sh installs what they need. */
public final class Programs {
  static final Path MODULE = Shared.projectRoot().resolve("addin/excel");
  static final Path ADD_IN = MODULE.resolve("target/halley");

  private static final String MINGW = "x86_64-w64-mingw32-gcc";
  private static final Map<String, Path> BUILT = new HashMap<>();

  private Programs() {}

  public static Path host() {
    return compile(
        "host.exe",
        MINGW,
        "-static",
        "src/test/c/host/calls.c",
        "src/test/c/host/callbacks.c",
        "src/test/c/host/host.c",
        "src/test/c/host/machine.c",
        "src/test/c/host/registry.c",
        "src/test/c/host/timing.c",
        "-Isrc/main/c",
        "-isystem",
        System.getProperty("java.home") + "/include",
        "src/test/c/host/values.c",
        "src/test/c/host/window.c",
        "-lpsapi");
  }

  static Path rogue() {
    return compile("rogue.xll", MINGW, "-shared", "-static", "-Isrc/main/c", "src/test/c/rogue.c");
  }

  static Path sanitizedTests() {
    return compile(
        "portable-test",
        "gcc",
        "-g",
        "-fsanitize=address,undefined",
        "-fno-sanitize-recover=all",
        "-no-pie",
        "-Isrc/main/c",
        "src/test/c/portable_test.c",
        "src/main/c/wire.c",
        "src/main/c/settings.c");
  }

  private static synchronized Path compile(String name, String compiler, String... arguments) {
    return BUILT.computeIfAbsent(
        name,
        unused -> {
          Path program = MODULE.resolve("target").resolve(name);
          List<String> command =
              new ArrayList<>(
                  List.of(
                      compiler,
                      "-std=c11",
                      "-O1",
                      "-Wall",
                      "-Wextra",
                      "-Werror",
                      "-o",
                      program.toString()));
          command.addAll(List.of(arguments));
          Processes.succeed(new ProcessBuilder(command).directory(MODULE.toFile()));
          return program;
        });
  }
}
