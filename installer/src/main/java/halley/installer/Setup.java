package halley.installer;

import halley.sheet.catalogue.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Builds halley-setup.exe from the program's folder, which must be there. */
final class Setup {
  private Setup() {}

  static void build(Path root, @Nullable Path runtime, @Nullable Path signer, Path out)
      throws IOException {
    Path target = root.resolve("installer/target");
    Path files = Tools.emptied(target.resolve("setup"));
    Tools.copy(
        target.resolve("halley"),
        files,
        file -> !List.of("halley", "halley.cmd", "halley.service").contains(file.toString()));
    if (runtime != null) {
      WindowsRuntime.copy(runtime, files.resolve("jre"));
    }
    // An upgrade and the uninstaller remove what this lists, and nothing else.
    StringBuilder list = new StringBuilder();
    for (Path file : Tools.filesIn(files)) {
      CRC32 checksum = new CRC32();
      checksum.update(Files.readAllBytes(files.resolve(file)));
      list.append("%08x %s\r\n".formatted(checksum.getValue(), file.toString().replace('/', '\\')));
    }
    Files.writeString(files.resolve("files.txt"), list);

    Path script = root.resolve("installer/src/main/nsis");
    List<String> command =
        new ArrayList<>(
            List.of(
                "makensis",
                "-V2",
                "-WX",
                "-DFILES=" + files,
                "-DSTEPS=" + target.resolve("windows/steps.dll"),
                "-DSETTINGS=" + script.resolve("halley.ini"),
                "-DOUT=" + out,
                "-DVERSION=" + Catalogue.version()));
    if (signer != null) {
      command.add("-DSIGN=" + signer);
    }
    command.add("halley.nsi");
    Tools.run(script, command.toArray());
    Tools.emptied(files);
  }
}
