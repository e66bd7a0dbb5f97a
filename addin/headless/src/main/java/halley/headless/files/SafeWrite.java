package halley.headless.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** Writes a file whole or not at all: a kill or a full disk leaves what was there before. */
public final class SafeWrite {
  private SafeWrite() {}

  /** Writes the bytes beside the file, forces them to disk, then renames them over it. */
  public static void to(Path file, byte[] content) {
    try {
      if (Files.isDirectory(file)) {
        throw new FileException(file, "is a folder");
      }
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Files.createDirectories(requireNonNull(target.getParent()));
      Path temporary =
          target.resolveSibling(
              ".halley-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".tmp");
      try {
        write(temporary, content, target);
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
  }

  private static void write(Path temporary, byte[] content, Path target) throws IOException {
    try (FileChannel out =
        FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
      }
      ByteBuffer bytes = ByteBuffer.wrap(content);
      while (bytes.hasRemaining()) {
        out.write(bytes);
      }
      out.force(true);
    }
  }
}
