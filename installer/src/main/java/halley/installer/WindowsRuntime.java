package halley.installer;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Windows JDK or JRE to bundle. */
final class WindowsRuntime {
  private static final int OLDEST = 17;
  private static final int PE_OFFSET = 60;
  private static final short AMD64 = (short) 0x8664;

  /** What only a programmer needs. */
  private static final List<String> LEFT_OUT =
      List.of("jmods", "include", "demo", "man", "lib/src.zip", "lib/ct.sym");

  private WindowsRuntime() {}

  /** Refuses one that Excel could not load, before any user finds out. */
  static void check(Path home) throws IOException {
    Path jvm = home.resolve("bin/server/jvm.dll");
    if (!Stream.of(jvm, home.resolve("bin/java.exe"), home.resolve("release"))
        .allMatch(Files::isRegularFile)) {
      throw new Tools.Failure(
          home
              + " is not a Java for Windows; expected the folder that holds release, bin/java.exe"
              + " and bin/server/jvm.dll");
    }
    Matcher version =
        Pattern.compile("JAVA_VERSION=\"(?:1\\.)?(\\d+)")
            .matcher(Files.readString(home.resolve("release")));
    if (!version.find() || Integer.parseInt(version.group(1)) < OLDEST) {
      throw new Tools.Failure(home + " is older than Java " + OLDEST);
    }
    ByteBuffer header = ByteBuffer.wrap(Files.readAllBytes(jvm)).order(ByteOrder.LITTLE_ENDIAN);
    if (header.limit() < 1024
        || header.getShort(Math.floorMod(header.getInt(PE_OFFSET), 1000) + 4) != AMD64) {
      throw new Tools.Failure(home + " is not for x64, as 64-bit Excel needs");
    }
  }

  static void copy(Path home, Path to) throws IOException {
    Tools.copy(home, to, file -> LEFT_OUT.stream().noneMatch(file::startsWith));
  }
}
