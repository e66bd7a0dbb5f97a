package halley.installer;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the release in installer/target. What needs a tool that is missing is left out, saying so.
 */
public final class Release {
  private Release() {}

  /**
   * Takes the project's folder. The properties halley.runtime and halley.sign are as in the pom.
   */
  public static void main(String[] args) throws IOException {
    Path root = Path.of(args[0]).toAbsolutePath().normalize();
    Path target = root.resolve("installer/target");
    Path runtime = property("halley.runtime");
    Path signer = property("halley.sign");
    Path setup = target.resolve("halley-setup.exe");
    Path archive = target.resolve("halley-portable.zip");
    try {
      Files.deleteIfExists(setup);
      Files.deleteIfExists(archive);
      if (runtime != null) {
        WindowsRuntime.check(runtime);
      }
      Path folder = ProgramFolder.build(root, target.resolve("halley"));
      boolean forWindows = Files.exists(folder.resolve("halley.xll"));
      if (forWindows) {
        Path programs = Tools.emptied(target.resolve("windows"));
        Tools.run(root, "sh", root.resolve("installer/build-programs"), programs);
        Files.copy(programs.resolve("halley.exe"), folder.resolve("halley.exe"));
        for (Path program :
            signer == null
                ? List.<Path>of()
                : List.of(
                    folder.resolve("halley.xll"),
                    folder.resolve("halley.exe"),
                    programs.resolve("steps.dll"))) {
          Tools.run(root, requireNonNull(signer), program);
        }
      }
      Archive.write(folder, archive);
      System.out.println("Wrote " + archive);
      if (forWindows && Tools.has("makensis")) {
        Setup.build(root, runtime, signer, setup);
        System.out.println("Wrote " + setup);
      } else {
        System.err.println(
            "halley-setup.exe was left out: it needs MinGW and NSIS, which installer/build"
                + " installs.");
      }
    } catch (Tools.Failure e) {
      System.err.println("The release was not built: " + e.getMessage());
      System.exit(1);
    }
  }

  private static @Nullable Path property(String name) {
    String value = System.getProperty(name, "");
    return value.isEmpty() ? null : Path.of(value);
  }
}
