package halley.templates;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import halley.templates.kit.Language;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The texts of the kit and of each template, in every language. */
class WordingTest {
  private static final Pattern FIELD = Pattern.compile("\\{\\w+}|%[sd]|::|^@.*|&[PN]");

  static Stream<Class<?>> owners() {
    return Stream.concat(Stream.of(Language.class), Template.all().stream().map(Template::owner));
  }

  private static Map<String, String> texts(Class<?> owner, Language language) throws IOException {
    try (InputStream in = owner.getResourceAsStream("wording_" + language.code() + ".properties")) {
      // A key that stands twice fails here, where Properties would take the later one.
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.contains(" = "))
          .map(line -> line.split(" = ", 2))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
  }

  private static List<String> fields(String text) {
    return FIELD.matcher(text).results().map(MatchResult::group).toList();
  }

  @ParameterizedTest
  @MethodSource("owners")
  void noTextLacksItsTranslation(Class<?> owner) throws IOException {
    Map<String, String> english = texts(owner, Language.EN);
    Map<String, String> french = texts(owner, Language.FR);
    assertThat(french.keySet()).isNotEmpty().containsExactlyInAnyOrderElementsOf(english.keySet());
    english.forEach(
        (key, text) -> {
          assertThat(fields(french.get(key))).as(key).isEqualTo(fields(text));
          String[] parts = text.split("::", -1);
          String[] translated = french.get(key).split("::", -1);
          for (int i = 0; i < parts.length; i++) {
            if (!parts[i].isBlank()) {
              assertThat(translated[i]).as(key).isNotBlank();
            }
            // A name or a term of two words may be the same in both languages.
            if (parts[i].strip().split(" ", -1).length > 2) {
              assertThat(translated[i]).as(key).isNotEqualTo(parts[i]);
            }
          }
        });
  }
}
