package halley.excel;

import halley.testing.Processes;
import halley.testing.Shared;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Compiles the test programs. test.sh installs what they need. */
public final class Programs {
  static final Path MODULE = Shared.projectRoot().resolve("addin/excel");
  static final Path ADD_IN = MODULE.resolve("target/halley");

  private static final String MINGW = "x86_64-w64-mingw32-gcc";
  private static final Map<String, Path> BUILT = new HashMap<>();

  private Programs() {}

  public static Path host() {
    Stream<String> sources =
        Stream.of(MODULE.resolve("src/test/c/host").toFile().list())
            .filter(name -> name.endsWith(".c"))
            .map(name -> "src/test/c/host/" + name);
    Stream<String> flags =
        Stream.of(
            "-static",
            "-Isrc/main/c",
            "-isystem",
            System.getProperty("java.home") + "/include",
            "-lpsapi",
            "-lole32",
            "-loleaut32",
            "-luuid");
    return compile("host.exe", MINGW, Stream.concat(sources, flags).toArray(String[]::new));
  }

  static Path rogue() {
    return compile("rogue.xll", MINGW, "-shared", "-static", "-Isrc/main/c", "src/test/c/rogue.c");
  }

  static Path faultyLibrary() {
    return compile(
        "faulty.dll",
        MINGW,
        "-shared",
        "-static",
        "-Isrc/main/c",
        "-isystem",
        System.getProperty("java.home") + "/include",
        "src/test/c/faulty_library.c");
  }

  /** Compiles a program that includes the add-in's headers. */
  static Path against(Path source) {
    return compile(
        source.getFileName() + ".exe",
        MINGW,
        "-static",
        "-Isrc/main/c",
        source.toString(),
        "-lole32");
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
