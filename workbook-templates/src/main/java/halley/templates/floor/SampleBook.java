package halley.templates.floor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** The floor template's policies, drawn from a seed. */
final class SampleBook {
  private static final int SAMPLE = 150;

  private SampleBook() {}

  static List<List<Object>> policies() {
    Random random = new Random(1);
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "policy",
                    "age",
                    "years",
                    "seniority",
                    "fund",
                    "euro",
                    "floor",
                    "fee",
                    "management_fee",
                    "type",
                    "index_rate")));
    for (int i = 1; i <= SAMPLE; i++) {
      int seniority = random.nextInt(10);
      double paid = 1000.0 * (20 + random.nextInt(280));
      double units = 0.25 * (2 + random.nextInt(3));
      boolean indexed = i % 10 == 0;
      rows.add(
          List.of(
              String.format(Locale.ROOT, "F-%03d", i),
              35 + random.nextInt(45),
              20 - seniority,
              seniority,
              Math.rint(
                  paid
                      * units
                      * StrictMath.exp(
                          0.01 * seniority
                              + 0.17 * Math.sqrt(seniority + 0.5) * random.nextGaussian())),
              Math.rint(paid * (1 - units) * (1 + 0.015 * seniority)),
              paid,
              indexed ? 0.005 : 0.002,
              0.009,
              indexed ? "indexed" : "plain",
              indexed ? 0.02 : 0));
    }
    return rows;
  }
}
