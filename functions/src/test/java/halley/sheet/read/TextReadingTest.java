package halley.sheet.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextReadingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "12|12",
        "-3.5|-3.5",
        "1 234,5|1234.5",
        "1\u202f234\u00a0567|1234567",
        "4,5 %|0.045",
        "4.1%|0.041",
        "3,125 %|0.03125",
        "2‰|0.002",
        "1,234.5|1234.5",
        "1.234,5|1234.5",
        "1.234.567|1234567",
        "1'234.50|1234.5",
        "0,125|0.125",
        "1234,567|1234.567",
        "(1 200)|-1200",
        "−7|-7",
        "250-|-250",
        "$1,200.00|1200",
        "-€5|-5",
        "12,5 MAD|12.5",
        "1.234E+03|1234",
        "1e-3|0.001",
        ".5|0.5",
        "+5.|5",
        "１２|12"
      })
  void plainNumbersAreRead(String text, double expected) {
    assertThat(NumberText.of(text).value(null)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        ".",
        "n/a",
        "NaN",
        "Infinity",
        "1e999",
        "12 34",
        "1,2,3",
        "1.2.3",
        "10²",
        "0x10",
        "1d",
        "(-5)",
        "(5",
        "about 5",
        "2024-01-31",
        "5k"
      })
  void otherTextsAreNot(String text) {
    assertThat(NumberText.of(text).isNumber()).isFalse();
  }

  @Test
  void aLoneMarkBeforeThreeDigitsNeedsItsColumn() {
    NumberText text = NumberText.of("1,234");
    assertThat(text.value(null)).isNaN();
    assertThat(text.value(DecimalMark.POINT)).isEqualTo(1234);
    assertThat(text.value(DecimalMark.COMMA)).isEqualTo(1.234);
  }

  @Property(seed = "8")
  void numbersFormattedByTheJdkInAnyLocaleReadBack(
      @ForAll @LongRange(min = -99_999_999_999L, max = 99_999_999_999L) long cents) {
    for (String tag : List.of("en-US", "fr-FR", "de-DE", "de-CH")) {
      String text = String.format(Locale.forLanguageTag(tag), "%,.2f", cents / 100.0);
      assertThat(NumberText.of(text).value(null)).as(text).isEqualTo(cents / 100.0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "31/12/2023|2023-12-31", "12/31/23|2023-12-31", "04-avr-02|2002-04-04",
            "1er août 1998|1998-08-01", "4 févr. 2021|2021-02-04",
        "2023/1/2|2023-01-02", "January 2nd, 2024|2024-01-02", "20240229|2024-02-29",
            "2023-12-31 23:59:00|2023-12-31", "05.05.45|1945-05-05"
      })
  void plainDatesAreRead(String text, LocalDate expected) {
    assertThat(DateText.of(text).value(null)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"31/02/2023", "13/13/2020", "4 jui 2020", "soon", "2023", "1/2/3", "jan feb 2020"})
  void otherTextsAreNotDates(String text) {
    assertThat(DateText.of(text).isDate()).isFalse();
  }

  /** Excel shows serial 45,291 as 31 December 2023. */
  @Test
  void serialsAreExcels() {
    assertThat(Dates.FROM_1900.ofNumber(45_291.75)).isEqualTo(LocalDate.of(2023, 12, 31));
    assertThat(Dates.FROM_1904.ofNumber(43_829)).isEqualTo(LocalDate.of(2023, 12, 31));
    assertThat(Dates.FROM_1900.ofNumber(60)).isNull();
  }
}
