package halley.server;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** Keeps files from everyone but their owner. */
final class PrivateFiles {
  private PrivateFiles() {}

  static void restrict(Path file) throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    AclFileAttributeView acl = Files.getFileAttributeView(file, AclFileAttributeView.class);
    if (posix != null) {
      var own = PosixFilePermissions.fromString("rw-------");
      // A file that is private already may be read-only, or another user's.
      if (!own.containsAll(posix.readAttributes().permissions())) {
        posix.setPermissions(own);
      }
    } else if (acl != null) {
      // An administrator's files belong to the group, which the same user is not in without
      // elevation.
      var user =
          file.getFileSystem()
              .getUserPrincipalLookupService()
              .lookupPrincipalByName(System.getProperty("user.name"));
      acl.setAcl(
          List.of(
              AclEntry.newBuilder()
                  .setType(AclEntryType.ALLOW)
                  .setPrincipal(user)
                  .setPermissions(AclEntryPermission.values())
                  .build()));
    }
  }

  /** Returns a private file beside another, with this content, to be moved into its place. */
  static Path draft(Path file, byte[] content) throws IOException {
    Path folder = Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    Path draft = Files.createTempFile(folder, "draft", ".tmp");
    restrict(draft);
    return Files.write(draft, content);
  }
}
