package halley.libreoffice.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The licences and notices of other people's jars, read from the jars themselves. The Calc
 * extension, the portable archive and the installer each ship them for the jars that they hold.
 */
public final class ThirdPartyNotices {
  /** The name of the file, at the top of each. */
  public static final String FILE = "THIRD-PARTY-NOTICES.txt";

  /**
   * These jars hold no licence text. The pom of each names the Apache License 2.0, which for Jetty
   * is one of two to choose from.
   */
  private static final Pattern APACHE_BY_POM =
      Pattern.compile(
          "SparseBitSet|(error_prone_)?annotations|gson|jetty-.+|jspecify|kotlin-stdlib|picocli");

  /** These jars only say where their licence can be found. */
  private static final Map<String, String> POINTING_ELSEWHERE =
      Map.of(
          "aalto-xml",
          "Apache-2.0.txt",
          "stax2-api",
          "stax2-api.txt",
          "jakarta.servlet-api",
          "EPL-2.0.txt");

  /** What a licence asks to be said, where the jar has no notice that says it. */
  private static final Map<String, String> NOTICES =
      Map.of(
          "jakarta.servlet-api",
          "Its source code is at https://github.com/eclipse-ee4j/servlet-api, under the same"
              + " licence.\n");

  /** The licences that Halley may pass on, by a pattern for the start of their texts. */
  private static final Map<String, String> LICENCES =
      Map.of(
          "Apache License Version 2\\.0", "Apache License 2.0",
          "(The )?MIT License|Copyright .{0,100} Permission is hereby granted, free of charge",
              "MIT License",
          "BSD 2-Clause License|Copyright .{0,100} Redistribution and use in source(?!.*endorse)",
              "BSD 2-Clause License",
          "Eclipse Public License - v 2\\.0", "Eclipse Public License 2.0");

  private static final String RULE = "\n" + "=".repeat(80) + "\n";

  private ThirdPartyNotices() {}

  /**
   * Returns the text for some jars, of which Halley's own are passed over.
   *
   * @throws IOException if a jar's version or licence cannot be told, so it must not be shipped
   */
  public static String of(List<Path> jars) throws IOException {
    StringBuilder entries =
        new StringBuilder("Halley comes with these libraries, each under its own licence.\n");
    List<String> texts = new ArrayList<>();
    for (Path path : jars.stream().sorted(Comparator.comparing(ThirdPartyNotices::name)).toList()) {
      if (!name(path).startsWith("halley")) {
        try (JarFile jar = new JarFile(path.toFile())) {
          entries.append(RULE).append(entry(name(path), jar, texts));
        }
      }
    }
    for (int k = 0; k < texts.size(); k++) {
      entries
          .append(RULE)
          .append("Licence text ")
          .append(k + 1)
          .append("\n\n")
          .append(texts.get(k));
    }
    return entries.toString();
  }

  private static String name(Path jar) {
    return String.valueOf(jar.getFileName()).replaceFirst("(-\\d[\\w.]*)?\\.jar$", "");
  }

  /** Adds the jar's licence to the texts, unless another jar has the same. */
  private static String entry(String name, JarFile jar, List<String> texts) throws IOException {
    String text = read(jar, "META-INF/(resources/webjars/[^/]+/[^/]+/)?LICEN[CS]E(\\.\\w+)?");
    if (text.isEmpty() && APACHE_BY_POM.matcher(name).matches()) {
      text = tidy(requireNonNull(ThirdPartyNotices.class.getResourceAsStream("Apache-2.0.txt")));
    }
    if (POINTING_ELSEWHERE.containsKey(name)) {
      text =
          tidy(
              requireNonNull(
                  ThirdPartyNotices.class.getResourceAsStream(POINTING_ELSEWHERE.get(name))));
    }
    String words = text.strip().replaceAll("\\s+", " ");
    String licence =
        LICENCES.entrySet().stream()
            .filter(known -> Pattern.compile(known.getKey()).matcher(words).lookingAt())
            .map(Map.Entry::getValue)
            .findAny()
            .orElseThrow(() -> unknown(name, "licence"));
    if (!texts.contains(text)) {
      texts.add(text);
    }
    String notice = read(jar, "META-INF/NOTICE(\\.\\w+)?") + NOTICES.getOrDefault(name, "");
    return "%s %s\n%s: see licence text %s below.\n%s"
        .formatted(
            name,
            version(jar).orElseThrow(() -> unknown(name, "version")),
            licence,
            texts.indexOf(text) + 1,
            notice.isEmpty() ? "" : "\n" + notice);
  }

  private static IOException unknown(String name, String what) {
    return new IOException(
        "%s cannot be shipped, since its %s is not known; see ThirdPartyNotices"
            .formatted(name, what));
  }

  private static Optional<String> version(JarFile jar) throws IOException {
    Manifest manifest = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new);
    return Stream.concat(
            read(jar, "META-INF/maven/.*/pom\\.properties")
                .lines()
                .filter(line -> line.startsWith("version="))
                .map(line -> line.substring(line.indexOf('=') + 1)),
            Stream.of("Implementation-Version", "Bundle-Version")
                .flatMap(
                    key ->
                        Stream.concat(
                                Stream.of(manifest.getMainAttributes()),
                                manifest.getEntries().values().stream())
                            .map(section -> section.getValue(key)))
                .filter(Objects::nonNull))
        .findFirst();
  }

  private static String read(JarFile jar, String pattern) throws IOException {
    StringBuilder text = new StringBuilder();
    for (JarEntry entry : jar.stream().filter(one -> one.getName().matches(pattern)).toList()) {
      text.append(tidy(jar.getInputStream(entry)));
    }
    return text.toString();
  }

  private static String tidy(InputStream file) throws IOException {
    try (file) {
      return new String(file.readAllBytes(), UTF_8)
          .stripTrailing()
          .lines()
          .dropWhile(String::isBlank)
          .collect(Collectors.joining("\n", "", "\n"));
    }
  }
}
