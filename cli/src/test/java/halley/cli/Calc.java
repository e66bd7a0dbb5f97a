package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.star.beans.PropertyValue;
import com.sun.star.beans.XPropertySet;
import com.sun.star.bridge.UnoUrlResolver;
import com.sun.star.comp.helper.Bootstrap;
import com.sun.star.connection.NoConnectException;
import com.sun.star.container.XNameAccess;
import com.sun.star.frame.XComponentLoader;
import com.sun.star.frame.XDesktop;
import com.sun.star.frame.XStorable;
import com.sun.star.lang.DisposedException;
import com.sun.star.lang.XComponent;
import com.sun.star.lang.XMultiServiceFactory;
import com.sun.star.sheet.XCalculatable;
import com.sun.star.sheet.XCellRangeData;
import com.sun.star.sheet.XCellRangeReferrer;
import com.sun.star.sheet.XFunctionDescriptions;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.XCell;
import com.sun.star.table.XCellRange;
import com.sun.star.text.XText;
import com.sun.star.uno.UnoRuntime;
import com.sun.star.uno.XComponentContext;
import com.sun.star.util.XChangesBatch;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.GridBuilder;
import halley.testing.Processes;
import halley.testing.Shared;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * A headless LibreOffice with a profile of its own, into which the real command installed Halley.
 */
final class Calc implements AutoCloseable {
  private final Path home;
  private final Process process;
  private final XComponentContext context;
  private final Object desktop;

  Calc(Path home) throws Exception {
    this.home = home;
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxrwxrwx"));
    Processes.succeed(
        new ProcessBuilder(
                "cp", "-r", "--no-preserve=mode", "halley", "cli/target/lib", home.toString())
            .directory(Shared.projectRoot().toFile()));
    assertThat(Processes.run(asUser("bash", "halley", "install", "libreoffice")).err())
        .contains("Installed Halley in LibreOffice for this user");

    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String connection = "socket,host=127.0.0.1,port=" + port + ",tcpNoDelay=1;urp;";
    process =
        asUser("soffice", "--headless", "--norestore", "--accept=" + connection)
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("soffice.log").toFile())
            .start();
    context = connect("uno:" + connection + "StarOffice.ComponentContext");
    desktop = service("com.sun.star.frame.Desktop");
  }

  /** LibreOffice installs no extension for root alone, so root runs it as nobody. */
  private ProcessBuilder asUser(String... words) {
    List<String> command = new ArrayList<>(List.of(words));
    if (System.getProperty("user.name").equals("root")) {
      command.addAll(0, List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
    }
    ProcessBuilder program = new ProcessBuilder(command).directory(home.toFile());
    program.environment().keySet().removeIf(name -> name.startsWith("XDG_"));
    program.environment().put("HOME", home.toString());
    return program;
  }

  private XComponentContext connect(String url) throws Exception {
    var resolver =
        UnoUrlResolver.create(Bootstrap.createInitialComponentContext((Map<String, Object>) null));
    for (int tries = 0; ; tries++) {
      try {
        return as(XComponentContext.class, resolver.resolve(url));
      } catch (NoConnectException e) {
        assertThat(process.isAlive() && tries < 600).as("LibreOffice started").isTrue();
        Thread.sleep(100);
      }
    }
  }

  static <T> T as(Class<T> type, Object object) {
    return UnoRuntime.queryInterface(type, object);
  }

  private Object service(String name) throws Exception {
    return context.getServiceManager().createInstanceWithContext(name, context);
  }

  /** Sets the regional settings of the documents that are opened next. */
  void useLocale(String tag) throws Exception {
    Object settings =
        as(XMultiServiceFactory.class, service("com.sun.star.configuration.ConfigurationProvider"))
            .createInstanceWithArguments(
                "com.sun.star.configuration.ConfigurationUpdateAccess",
                properties("nodepath", "/org.openoffice.Setup/L10N"));
    as(XPropertySet.class, settings).setPropertyValue("ooSetupSystemLocale", tag);
    as(XChangesBatch.class, settings).commitChanges();
  }

  /** Returns what the function wizard knows, by function. */
  Map<String, Map<String, Object>> wizard() throws Exception {
    XFunctionDescriptions all =
        as(XFunctionDescriptions.class, service("com.sun.star.sheet.FunctionDescriptions"));
    Map<String, Map<String, Object>> entries = new HashMap<>();
    for (int i = 0; i < all.getCount(); i++) {
      Map<String, Object> entry =
          Arrays.stream((PropertyValue[]) all.getByIndex(i))
              .collect(Collectors.toMap(p -> p.Name, p -> p.Value));
      entries.put((String) entry.get("Name"), entry);
    }
    return entries;
  }

  /** Opens a copy of a workbook, and calculates all of it: stored values would prove nothing. */
  Book open(Path file) throws Exception {
    Path copy = Files.copy(file, home.resolve(System.nanoTime() + "-" + file.getFileName()));
    Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rw-rw-rw-"));
    Book book =
        new Book(
            as(XComponentLoader.class, desktop)
                .loadComponentFromURL(
                    copy.toUri().toString(), "_blank", 0, properties("Hidden", true)),
            home);
    as(XCalculatable.class, book.document()).calculateAll();
    return book;
  }

  private static PropertyValue[] properties(String name, Object value) {
    return new PropertyValue[] {
      new PropertyValue(name, 0, value, com.sun.star.beans.PropertyState.DIRECT_VALUE)
    };
  }

  /** An open document. */
  record Book(XComponent document, Path home) implements AutoCloseable {
    XCellRange sheet(String name) throws Exception {
      return as(
          XCellRange.class, as(XSpreadsheetDocument.class, document).getSheets().getByName(name));
    }

    XCell named(String name) throws Exception {
      XNameAccess names =
          as(XNameAccess.class, as(XPropertySet.class, document).getPropertyValue("NamedRanges"));
      return as(XCellRangeReferrer.class, names.getByName(name))
          .getReferredCells()
          .getCellByPosition(0, 0);
    }

    /** Returns the top left of a sheet, with "" for an empty cell. */
    Grid read(String sheet, int rows, int columns) throws Exception {
      XCellRange area = sheet(sheet).getCellRangeByPosition(0, 0, columns - 1, rows - 1);
      Object[][] data = as(XCellRangeData.class, area).getDataArray();
      GridBuilder cells = new GridBuilder(rows, columns);
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          if (data[row][column] instanceof Double number) {
            cells.set(row, column, number);
          } else if (data[row][column] instanceof String text) {
            cells.set(row, column, Cell.of(text));
          } else {
            String shown = as(XText.class, area.getCellByPosition(column, row)).getString();
            cells.set(
                row, column, CellError.parse(shown).map(Cell.class::cast).orElse(Cell.of(shown)));
          }
        }
      }
      return cells.build();
    }

    /** Saves through one of LibreOffice's export filters. */
    Path export(String filter, Path target) throws Exception {
      Path written = home.resolve(System.nanoTime() + "-" + target.getFileName());
      as(XStorable.class, document)
          .storeToURL(written.toUri().toString(), properties("FilterName", filter));
      return Files.copy(written, target, StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public void close() {
      document.dispose();
    }
  }

  @Override
  public void close() throws InterruptedException {
    try {
      as(XDesktop.class, desktop).terminate();
    } catch (DisposedException e) {
      // It may hang up before it answers.
    }
    boolean ended = process.waitFor(60, TimeUnit.SECONDS);
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    assertThat(ended).as("LibreOffice could quit").isTrue();
  }
}
