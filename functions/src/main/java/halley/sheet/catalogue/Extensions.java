package halley.sheet.catalogue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import halley.sheet.SheetFunction;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Adds the annotated methods of a team's jars to a catalogue. What fails is reported, and stops
 * nothing else.
 */
final class Extensions {
  private static final String MARK = SheetFunction.class.descriptorString();

  /** Excel takes 255 operands to register a function, of which 11 are not its arguments' help. */
  private static final int MOST_ARGUMENTS = 244;

  private final Catalogue catalogue;
  private final Consumer<String> problems;
  private final Map<Path, List<String>> classes = new LinkedHashMap<>();
  private final List<URL> jars = new ArrayList<>();

  /** The names that were added. */
  final List<String> added = new ArrayList<>();

  /** The jars share one class loader, so that a team's libraries can lie beside its functions. */
  Extensions(List<Path> folders, Catalogue catalogue, Consumer<String> problems) {
    this.catalogue = catalogue;
    this.problems = problems;
    folders.stream().filter(Files::isDirectory).distinct().forEach(this::list);
    if (!classes.isEmpty()) {
      ClassLoader loader =
          new URLClassLoader(jars.toArray(URL[]::new), Catalogue.class.getClassLoader());
      Set<String> excels = excelsFunctions();
      Map<String, Path> first = new HashMap<>();
      classes.forEach(
          (jar, names) ->
              names.forEach(
                  name -> {
                    Path other = first.putIfAbsent(name, jar);
                    if (other == null) {
                      load(jar, name, loader, excels);
                    } else {
                      problems.accept(
                          "%s: %s is left out, since %s has it too; remove the older jar"
                              .formatted(jar, name, other.getFileName()));
                    }
                  }));
    }
  }

  private void list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      files
          .filter(file -> file.getFileName().toString().matches("(?i)[^.].*\\.jar"))
          .sorted()
          .forEach(this::scan);
    } catch (IOException | UncheckedIOException e) {
      problems.accept(folder + ": cannot be listed: " + e);
    }
  }

  /** Only classes that mention the annotation are loaded, so a library's are left alone. */
  private void scan(Path jar) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      List<String> names = new ArrayList<>();
      for (ZipEntry entry :
          zip.stream()
              .filter(one -> one.getName().matches("(?!META-INF/|halley/).*\\.class"))
              .toList()) {
        try (InputStream in = zip.getInputStream(entry)) {
          if (new String(in.readAllBytes(), ISO_8859_1).contains(MARK)) {
            names.add(entry.getName().replaceFirst("\\.class$", "").replace('/', '.'));
          }
        }
      }
      jars.add(jar.toUri().toURL());
      classes.put(jar, names);
    } catch (IOException | RuntimeException e) {
      problems.accept(
          jar + ": is not a whole jar; copy or build it again (" + e.getMessage() + ")");
    }
  }

  private void load(Path jar, String name, ClassLoader loader, Set<String> excels) {
    try {
      Stream.of(Class.forName(name, true, loader).getDeclaredMethods())
          .filter(method -> method.isAnnotationPresent(SheetFunction.class))
          .sorted(Comparator.comparing(Method::toString))
          .forEach(method -> add(jar, method, excels));
    } catch (UnsupportedClassVersionError e) {
      problems.accept(
          "%s: %s was compiled for a later Java; compile it with --release 17"
              .formatted(jar, name));
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      problems.accept(
          "%s: %s needs the class %s; put its jar in the same folder"
              .formatted(jar, name, e.getMessage()));
    } catch (RuntimeException | Error e) {
      problems.accept(
          "%s: %s failed to start: %s"
              .formatted(jar, name, Objects.requireNonNullElse(e.getCause(), e)));
    }
  }

  private void add(Path jar, Method method, Set<String> excels) {
    String name = method.getAnnotation(SheetFunction.class).name();
    try {
      if (excels.contains(name)) {
        throw new IllegalArgumentException("Excel has a function of that name");
      }
      if (method.getParameterCount() > MOST_ARGUMENTS) {
        throw new IllegalArgumentException("it has over " + MOST_ARGUMENTS + " arguments");
      }
      catalogue.add(method);
      added.add(name);
    } catch (RuntimeException | LinkageError e) {
      problems.accept("%s: %s is left out: %s".formatted(jar, name, e.getMessage()));
    }
  }

  private static Set<String> excelsFunctions() {
    try (InputStream in =
        requireNonNull(Extensions.class.getResourceAsStream("excel-functions.txt"))) {
      return Set.copyOf(List.of(new String(in.readAllBytes(), ISO_8859_1).split("\\s+")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
