package halley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * How a file is saved does not change a result. Each seed draws the data, and another way to save
 * them.
 */
class FileFormsTest {
  @TempDir private Path folder;

  private record Sample(List<String> header, List<List<Object>> rows, String formula) {}

  static IntStream seeds() {
    return IntStream.range(0, 120);
  }

  private static Sample sample(int kind, Random random) {
    List<List<Object>> rows = new ArrayList<>();
    if (kind == 0) {
      for (String line : List.of("Côte d'Azur", "Rhône, Alpes")) {
        for (int origin = 0; origin < 5; origin++) {
          double paid = 0;
          for (int lag = 1; origin + lag <= 5; lag++) {
            paid += random.nextInt(200_000) / 4.0;
            rows.add(List.of(line, 2019 + origin, lag, paid + 0.0625));
          }
        }
      }
      return new Sample(
          List.of("Région", "Année de survenance", "Délai", "Réglé"),
          rows,
          "RESERVE_MACK(d, \"columns=value:regle; group=region\")");
    }
    if (kind == 1) {
      IntStream.range(0, 60)
          .forEach(
              id ->
                  rows.add(
                      List.of(
                          "P" + id,
                          random.nextInt(4000) / 16.0,
                          random.nextInt(2),
                          id % 3 == 0 ? "épargne" : "retraite")));
      return new Sample(
          List.of("Police", "Âge du contrat", "Racheté", "Produit"),
          rows,
          "LAPSE_KM(d, \"columns=duration:âge du contrat|event:racheté; where=produit:Épargne\")");
    }
    if (kind == 2) {
      for (String sex : List.of("F", "H")) {
        IntStream.rangeClosed(60, 70)
            .forEach(
                age ->
                    rows.add(
                        List.of(age, sex, age == 70 ? 1 : (age - 55 + random.nextInt(3)) / 64.0)));
      }
      return new Sample(
          List.of("Âge", "Sexe", "Taux de décès"),
          rows,
          "LIFE_ANNUITY(d, 62, 0.02, \"group=sexe\")");
    }
    IntStream.rangeClosed(1, 12)
        .forEach(
            year ->
                rows.add(List.of(year, random.nextInt(40) / 1024.0, random.nextInt(40) / 1024.0)));
    return new Sample(
        List.of("Maturité", "Suède", "Tchéquie"),
        rows,
        "CURVE_RATE(d, {1;2.5;11}, \"column=Suède\")");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void separatorEncodingDecimalMarkOrderTitlesAndBlankRowsChangeNothing(int seed)
      throws IOException {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Sample sample = sample(seed % 4, random);
    List<Integer> order =
        IntStream.range(0, sample.header().size()).boxed().collect(Collectors.toList());
    List<List<?>> lines = new ArrayList<>(sample.rows());
    lines.add(0, sample.header());
    String clean =
        result(
            sample,
            lines.stream()
                .map(row -> line(row, order, ",", "."))
                .collect(Collectors.joining("\n"))
                .getBytes(UTF_8));

    Collections.shuffle(order, random);
    String separator = pick(random, ",", ";", "\t", "|");
    String mark = pick(random, ".", ",");
    List<String> saved =
        lines.stream().map(row -> line(row, order, separator, mark)).collect(Collectors.toList());
    random
        .ints(random.nextInt(4), 0, saved.size())
        .forEach(at -> saved.add(at, pick(random, "", separator.repeat(order.size() - 1))));
    saved.addAll(
        0,
        List.of("Arrêté des comptes 2023", "", "Source : entrepôt de données")
            .subList(0, random.nextInt(4)));
    String encoding =
        pick(
            random,
            "UTF-8",
            "UTF-8 marked",
            "UTF-16LE marked",
            "UTF-16BE marked",
            "UTF-16LE",
            "windows-1252");
    String text =
        (encoding.endsWith("marked") ? "\uFEFF" : "")
            + String.join(pick(random, "\n", "\r\n", "\r"), saved);
    assertThat(result(sample, text.getBytes(encoding.replace(" marked", ""))))
        .as("%s:%n%s", encoding, text)
        .isEqualTo(clean);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String line(List<?> cells, List<Integer> order, String separator, String mark) {
    return order.stream()
        .map(cells::get)
        .map(
            cell ->
                cell instanceof Double number
                    ? BigDecimal.valueOf(number).toPlainString().replace(".", mark)
                    : cell.toString())
        .map(text -> text.contains(separator) ? '"' + text + '"' : text)
        .collect(Collectors.joining(separator));
  }

  private String result(Sample sample, byte[] bytes) throws IOException {
    return Run.of(
            "eval", "-r", "d=" + Files.write(folder.resolve("d.csv"), bytes), sample.formula())
        .done();
  }
}
