package halley.sheet.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import halley.sheet.SheetFunction;
import halley.sheet.read.Scalars;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The worksheet functions. They are the annotated methods of the classes that are listed, one a
 * line, in every {@code META-INF/halley/functions} on the class path.
 */
public final class Catalogue {
  private static final String INDEX = "META-INF/halley/functions";
  private static final List<String> FILE_PREFIXES = List.of("_XLL.", "_XLDUDF_", "_XLDUDF_HALLEY_");

  private final Map<String, Definition> functions = new TreeMap<>();

  private Catalogue() {}

  /** Returns every function on the class path. */
  public static Catalogue standard() {
    ClassLoader loader = Catalogue.class.getClassLoader();
    List<Class<?>> classes = new ArrayList<>();
    try {
      for (URL index : Collections.list(loader.getResources(INDEX))) {
        try (InputStream in = index.openStream()) {
          for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
            if (!line.isBlank() && !line.startsWith("#")) {
              classes.add(Class.forName(line.strip(), false, loader));
            }
          }
        }
      }
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("cannot read the list of functions: " + e, e);
    }
    return of(classes);
  }

  /** Returns the functions that these classes declare. */
  public static Catalogue of(List<Class<?>> classes) {
    Catalogue catalogue = new Catalogue();
    for (Class<?> type : classes) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.isAnnotationPresent(SheetFunction.class)) {
          catalogue.add(method);
        }
      }
    }
    return catalogue;
  }

  /**
   * Adds a method's function and any twin, or neither. Only a catalogue that is being built may.
   */
  void add(Method method) {
    List<Definition> declared = Definition.of(method);
    for (Definition function : declared) {
      if (functions.containsKey(function.name())) {
        throw new IllegalArgumentException("two functions are named " + function.name());
      }
    }
    declared.forEach(function -> functions.put(function.name(), function));
  }

  /** Returns Halley's version. */
  public static String version() {
    try (InputStream in = Catalogue.class.getResourceAsStream("version.txt")) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the functions in alphabetical order, twins included. */
  public List<Definition> functions() {
    return List.copyOf(functions.values());
  }

  /**
   * Finds a function by its name in any case, with or without what a file puts before it: {@code
   * _xll.} for the XLL, and {@code _xldudf_} and perhaps a namespace for an Office.js add-in.
   */
  public Optional<Definition> find(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    return upper.startsWith("_")
        ? FILE_PREFIXES.stream()
            .filter(upper::startsWith)
            .map(prefix -> functions.get(upper.substring(prefix.length())))
            .filter(Objects::nonNull)
            .findFirst()
        : Optional.ofNullable(functions.get(upper));
  }

  /** Returns "; did you mean NAME?" for an unknown name, or nothing if none is close. */
  public String suggestion(String name) {
    return Scalars.suggestion(name.replaceFirst("(?i)^_xll\\.", ""), functions.keySet());
  }
}
